#include "catalog/sections.h"
#include "core/problems/ot/ot.h"

static const otb_problem *const problems[] = {&otb_ot_problem, NULL};

const otb_section otb_entropic_section = {.problems = problems};
