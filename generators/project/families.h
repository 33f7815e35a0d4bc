#ifndef OTB_GENERATORS_PROJECT_FAMILIES_H
#define OTB_GENERATORS_PROJECT_FAMILIES_H

#include "generators/family.h"

extern const otb_family otb_mixture_family;

#endif
