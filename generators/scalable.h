#ifndef OTB_GENERATORS_SCALABLE_H
#define OTB_GENERATORS_SCALABLE_H

#include "generators/family.h"

extern const otb_family otb_scalable_family;

#endif
