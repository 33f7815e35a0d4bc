#ifndef OTB_GENERATORS_SCALE_FAMILIES_H
#define OTB_GENERATORS_SCALE_FAMILIES_H

#include "generators/family.h"

extern const otb_family otb_scalable_family;

#endif
