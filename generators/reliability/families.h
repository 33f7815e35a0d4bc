#ifndef OTB_GENERATORS_RELIABILITY_FAMILIES_H
#define OTB_GENERATORS_RELIABILITY_FAMILIES_H

#include "generators/family.h"

extern const otb_family otb_network_family;

#endif
