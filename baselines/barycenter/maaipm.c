/* The fixed-support variant of MAAIPM (Ge, Wang, Xiong and Ye, 2019): an interior-point method for
 * the best barycenter on a grid. It is optimal on that grid to its tolerance, which leaves it up to
 * a quarter of a cell's squared diagonal above the optimum. normal_equations.h gives the cost. */
#include "baselines/barycenter/baselines.h"
#include "baselines/barycenter/fixed_support.h"
#include "baselines/barycenter/grid.h"

#include <math.h>

enum { GRID, TOL, ELIMINATION };
static const otb_param params[] = {
    [GRID] = {"grid", OTB_PARAM_INTEGER, NULL, OTB_GRID_HELP, .min = 2, .max = OTB_GRID_MAX_SIDE},
    [TOL] = {"tol", OTB_PARAM_REAL, "1e-3", "the relative gap on the grid at which to stop",
             .min = 1e-12, .max = 1},
    [ELIMINATION] = {"elimination", OTB_PARAM_CHOICE, "cheapest",
                     "how the normal equations are solved; schur is the most accurate",
                     .choices = "cheapest|slrm|dlrm|schur"},
    {0},
};

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_setting *settings = run->settings;
    otb_active_inputs active;
    otb_support_grid grid;
    OTB_TRY(otb_find_active_inputs(&scratch, instance->data, &active, error));
    OTB_TRY(otb_support_grid_new(&scratch, instance->data, (size_t)settings[GRID].integer, 0, run,
                                 &grid, error));
    const otb_fixed_support job = {&active, &grid.nodes, grid.spacing, settings[TOL].real,
                                   (otb_elimination)settings[ELIMINATION].choice};
    OTB_TRY(otb_solve_fixed_support(&job, run, error));
    return otb_set_candidate(&grid.nodes, solution, error);
}

const otb_solver otb_barycenter_maaipm_solver = {
    .size = sizeof(otb_solver),
    .name = "maaipm",
    .problem = "barycenter",
    .summary = "the best barycenter on a grid, by a structured interior-point method; approximate",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "factorisations",
    .params = params,
    .accepts = otb_support_grid_accepts,
    .solve = solve,
    .certify = otb_certify_candidate,
};
