/* Rounding (Algorithm 2.2): scale down the rows that are too heavy, then the columns, and spread
 * what is missing as a rank-one matrix. The result has the wanted marginals, and is within twice
 * the l1 marginal error of the input. It stays in factored form. */
#include "core/base/numeric.h"
#include "core/kernels/convolution.h"
#include "solvers/ot/entropic/approx_ot.h"

/* Under the rounding of the least other cost between pixels, which is 1. */
static const double tiny_cost = 1e-20;

static void shrink(const otb_system_side *lines, const double *log_sums, double *potential) {
    for (size_t i = 0; i < lines->count; i++)
        potential[i] = fmin(potential[i], lines->log_mass[i] - log_sums[i]);
}

otb_status otb_round_plan(otb_pool *pool, otb_scaling *scaling, otb_rounded_plan *plan,
                          otb_error *error) {
    const otb_system_side *sides = scaling->system.side;
    for (size_t side = 0; side < 2; side++) {
        plan->potential[side] = OTB_COPY(pool, scaling->potential[side], sides[side].count, double);
        plan->deficit[side] = OTB_NEW(pool, sides[side].count, double);
    }
    OTB_TRY(otb_pool_status(pool, error));
    otb_gibbs *gibbs = scaling->gibbs;
    double *const *log_sums = scaling->log_sums;
    for (size_t side = 0; side < 2; side++) {
        gibbs->sums(gibbs, side, plan->potential[1 - side], log_sums[side]);
        shrink(&sides[side], log_sums[side], plan->potential[side]);
    }
    gibbs->sums(gibbs, OTB_ROWS, plan->potential[OTB_COLS], log_sums[OTB_ROWS]);
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < sides[side].count; i++)
            plan->deficit[side][i] =
                fmax(sides[side].mass[i] - exp(plan->potential[side][i] + log_sums[side][i]), 0);
    const double missing = otb_sum_array(plan->deficit[OTB_ROWS], sides[OTB_ROWS].count);
    for (size_t i = 0; missing > 0 && i < sides[OTB_ROWS].count; i++)
        plan->deficit[OTB_ROWS][i] /= missing;
    return OTB_OK;
}

static otb_status cost_by_rows(const otb_system *system, double eta, const otb_rounded_plan *plan,
                               double *cost, otb_error *error) {
    const size_t count = system->side[OTB_COLS].count;
    OTB_SCOPED_POOL(scratch);
    double *buffer = OTB_NEW(&scratch, count, double), *row = OTB_NEW(&scratch, count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < system->side[OTB_ROWS].count && !otb_system_gives_up(system, i); i++) {
        const otb_line line = otb_system_line(system, OTB_ROWS, i, buffer);
        otb_line_exponents(system, line, eta, plan->potential[OTB_COLS], row);
        system->dense->weights(row, row, -plan->potential[OTB_ROWS][i], count);
        system->vector->axpy(row, plan->deficit[OTB_ROWS][i], plan->deficit[OTB_COLS], count);
        *cost += system->vector->dot(row, line.cost, count);
    }
    return OTB_OK;
}

/* Adds the cost of exp(x_i + y_j - eta C_ij) between images. Along each axis that is the mass under
 * a kernel multiplied by the axis's cost, where a tiny cost stands in for 0. */
static otb_status add_image_cost(const otb_system *system, double eta, double *const logs[2],
                                 double *cost, otb_error *error) {
    const size_t count = system->side[OTB_ROWS].count;
    for (size_t k = 0; k < 2 && !otb_deadline_check(system->deadline); k++) {
        OTB_SCOPED_POOL(scratch);
        otb_dense plain[2], axes[2];
        OTB_TRY(otb_axis_costs(&scratch, system, OTB_ROWS, 1, plain, error));
        OTB_TRY(otb_axis_costs(&scratch, system, OTB_ROWS, eta, axes, error));
        for (size_t at = 0; at < axes[k].rows * axes[k].cols; at++)
            axes[k].values[at] -= log(fmax(plain[k].values[at], tiny_cost));
        double *sums = OTB_NEW(&scratch, count, double);
        otb_convolution convolution;
        OTB_TRY(
            otb_convolution_new(&scratch, system->level, &axes[0], &axes[1], &convolution, error));
        otb_convolve_log(&convolution, logs[OTB_COLS], sums);
        *cost += exp(system->vector->log_dot_exp(logs[OTB_ROWS], sums, count));
    }
    return OTB_OK;
}

otb_status otb_rounded_cost(const otb_scaling *scaling, const otb_rounded_plan *plan, double *cost,
                            otb_error *error) {
    const otb_system *system = &scaling->system;
    *cost = 0;
    if (system->side[OTB_ROWS].height == 0)
        return cost_by_rows(system, scaling->gibbs->eta, plan, cost, error);
    OTB_SCOPED_POOL(scratch);
    double *const logs[] = {OTB_NEW(&scratch, system->side[OTB_ROWS].count, double),
                            OTB_NEW(&scratch, system->side[OTB_COLS].count, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t side = 0; side < 2; side++)
        system->vector->log(logs[side], plan->deficit[side], system->side[side].count);
    OTB_TRY(add_image_cost(system, 0, logs, cost, error));
    return add_image_cost(system, scaling->gibbs->eta, plan->potential, cost, error);
}
