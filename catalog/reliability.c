#include "core/problems/reliability/reliability.h"
#include "catalog/sections.h"
#include "generators/reliability/families.h"

/* Those of `mot` solve it. */
static const otb_solver *const solvers[] = {
    NULL,
};

static const otb_family *const families[] = {
    &otb_network_family,
    NULL,
};

const otb_section otb_reliability_section = {&otb_reliability_problem, solvers, families};
