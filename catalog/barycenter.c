#include "core/problems/barycenter/barycenter.h"
#include "catalog/sections.h"
#include "generators/barycenter_families.h"

static const otb_problem *const problems[] = {&otb_barycenter_problem, NULL};
static const otb_family *const families[] = {&otb_square_family, &otb_ellipses_family, NULL};

const otb_section otb_barycenter_section = {.problems = problems, .families = families};
