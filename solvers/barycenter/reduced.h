/* A barycenter instance in the form that exact solvers want, and the way back to an answer.
 *
 * Inputs of weight 0 and points of mass 0 are gone, and repeated points are merged. Each input is
 * centred, which shifts the cost of every plan alike, and sorted. Lengths are scaled so that a
 * single atom at the origin costs 1. A point is a row of the linear program, and a tuple here is k
 * row numbers, one from each input. */
#ifndef OTB_SOLVERS_BARYCENTER_REDUCED_H
#define OTB_SOLVERS_BARYCENTER_REDUCED_H

#include "core/problems/barycenter/barycenter.h"
#include "solvers/mot/master/columns.h"

typedef struct otb_reduced {
    const otb_barycenter *problem;
    size_t k, d, rows;
    otb_mot_marginals marginals;
    otb_mot_oracle oracle; /* with the marginals and the cost alone */
    uint32_t *workspace;
    size_t *input;   /* the problem's number for each input */
    double *weights; /* of the inputs */
    double *points;
    /* A tuple's mean is the sum of its rows' first moments, weight * x. Its cost is the sum of
     * their second moments, weight * |x|^2, less the squared norm of that mean. */
    double *first_moment, *second_moment;
    /* Row e stands for the points members[first[e]] to members[first[e + 1] - 1] of its input. The
     * last is the heaviest. */
    size_t *first;
    uint32_t *members;
    double *offsets; /* of each input's centre from the mean of the centres */
    double light_mass;
    double unit, base; /* a value v here is base + unit * v in the problem */
} otb_reduced;

/* Points of at most `light_mass`, which must be far below 1 / n, are treated as copies of their
 * input's heaviest point. The result must stay where it is while its oracle is in use. */
otb_status otb_reduce(otb_pool *pool, const otb_barycenter *problem, double light_mass,
                      otb_reduced *reduced, otb_error *error);

double otb_reduced_cost_of(const otb_reduced *reduced, const uint32_t *tuple);
void otb_reduced_mean(const otb_reduced *reduced, const uint32_t *tuple, double *mean);

/* The range of the tuples' means along one axis, and a bound above their costs. */
void otb_reduced_span(const otb_reduced *reduced, size_t axis, double *low, double *high);
double otb_reduced_highest_cost(const otb_reduced *reduced);

/* The rounding error of a value or a bound. */
double otb_reduced_noise(const otb_reduced *reduced);

static inline double otb_reduced_to_problem(const otb_reduced *reduced, double value) {
    return reduced->base + reduced->unit * value;
}

/* Row e of input i, as the problem gave it. */
static inline const double *otb_original_point(const otb_reduced *reduced, size_t i, size_t e) {
    const otb_measure *input = &reduced->problem->inputs[reduced->input[i]];
    return input->points + reduced->members[reduced->first[e + 1] - 1] * reduced->d;
}

/* Restates duals, in place, for the problem's own cost, or back from it. */
void otb_restate_duals(const otb_reduced *reduced, bool to_problem, double *duals);

/* Fills the atoms and plans from tuples with masses, and the duals from restated ones. */
otb_status otb_reduced_answer(const otb_reduced *reduced, const otb_columns *plan,
                              const double *duals, otb_run *run, otb_solution *solution,
                              otb_error *error);

#endif
