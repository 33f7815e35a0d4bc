/* The families of barycenter instances. */
#ifndef OTB_GENERATORS_BARYCENTER_FAMILIES_H
#define OTB_GENERATORS_BARYCENTER_FAMILIES_H

#include "generators/family.h"

extern const otb_family otb_square_family;
extern const otb_family otb_ellipses_family;

#endif
