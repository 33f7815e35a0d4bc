/* The best barycenter whose atoms are points of the inputs (Borgwardt's 2-approximation). It costs
 * at most twice the optimum, in any dimension. The linear program has up to (nk)^2 variables, and
 * an interior-point step on it takes O((nk)^3) time. */
#include "baselines/barycenter/baselines.h"
#include "baselines/barycenter/fixed_support.h"
#include "core/base/metric.h"

#include <math.h>
#include <string.h>

enum { TOL };
static const otb_param params[] = {
    [TOL] = {"tol", OTB_PARAM_REAL, "1e-7", "the relative gap on these atoms at which to stop",
             .min = 1e-12, .max = 1},
    {0},
};

/* Lengths are measured in this share of the diameter, about a pixel's in MAAIPM's experiments. */
static const double unit_share = 0.02;

/* Adds the point unless it is there, and returns its largest squared distance to those seen. */
static double add_point(otb_measure *nodes, const double *point) {
    const size_t d = nodes->dimension;
    double farthest = 0;
    for (size_t i = 0; i < nodes->count; i++) {
        const double distance =
            otb_metric_cost(OTB_METRIC_SQEUCLIDEAN, point, nodes->points + i * d, d);
        if (distance == 0)
            return farthest;
        farthest = fmax(farthest, distance);
    }
    memcpy(nodes->points + nodes->count++ * d, point, d * sizeof *point);
    return farthest;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_active_inputs active;
    OTB_TRY(otb_find_active_inputs(&scratch, instance->data, &active, error));
    OTB_TRY(otb_run_afford(run, 40 * (double)active.total * (double)active.largest,
                           "the fixed-support program", error));
    const size_t d = active.dimension;
    otb_measure nodes = {.dimension = d,
                         .points = OTB_NEW(&scratch, active.total * d, double),
                         .mass = OTB_NEW(&scratch, active.total, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    double farthest = 0;
    for (size_t t = 0; t < active.count; t++)
        for (size_t j = 0; j < active.inputs[t].count; j++)
            farthest = fmax(farthest, add_point(&nodes, active.inputs[t].points + j * d));
    const otb_fixed_support job = {&active, &nodes, farthest > 0 ? unit_share * sqrt(farthest) : 1,
                                   run->settings[TOL].real, OTB_ELIMINATION_SCHUR};
    OTB_TRY(otb_solve_fixed_support(&job, run, error));
    return otb_set_candidate(&nodes, solution, error);
}

const otb_solver otb_barycenter_union_solver = {
    .size = sizeof(otb_solver),
    .name = "union",
    .problem = "barycenter",
    .summary = "the best barycenter on the union of the supports; within a factor 2",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "factorisations",
    .params = params,
    .solve = solve,
    .certify = otb_certify_candidate,
};
