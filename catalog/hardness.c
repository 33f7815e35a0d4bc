#include "catalog/sections.h"
#include "generators/hardness/families.h"

static const otb_family *const families[] = {&otb_clique_family,      &otb_hub_family,
                                             &otb_determinant_family, &otb_coulomb_family,
                                             &otb_two_sat_family,     NULL};

const otb_section otb_hardness_section = {.families = families};
