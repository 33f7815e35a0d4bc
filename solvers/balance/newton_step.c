/* Far from the optimum an entry can be so small that the Hessian lets a step raise it without
 * limit. So every edge of the Laplacian gets the extra weight damping * |gradient|_1, which keeps
 * each level's change below 1 / damping and vanishes as the imbalance does. The damping follows
 * the line search, as in the Levenberg-Marquardt method. */
#include "solvers/balance/newton_step.h"

#include "core/base/numeric.h"

/* The damping and the line search change the number of steps and no guarantee; the suite
 * speed-balance measures them. */
static const double first_damping = 0.1; /* over all the entries: a tenth of the gradient */
static const double least_damping = 1e-12, max_step = 64, shortest_step = 1e-12;
static const double relaxing = 0.25, max_stiffening = 100; /* of the damping, after a step */
/* The quadratic model predicts a fall of half the slope. A whole step stands between these shares
 * of it; above them a longer one is tried, and below them a shorter. */
static const double poor_fall = 0.4, good_fall = 0.55;
static const double highest_level = 25; /* ln of a sum of 7e10 entries, each at most 1 */

/* The residual of a Newton system: at most this, and no finer than this share of eps needs. */
static const double loosest_residual = 0.05, share_of_eps = 0.1;
static const double levelling_residual = 1e-6;

/* Below this the series of exp(d) - 1 - d is right to a part in two million. */
static const double short_change = 0.03;
static const double least_level = -700; /* exp is subnormal soon after, which is slow */

otb_status otb_newton_new(otb_pool *pool, otb_pool *factor_pool, const otb_sparse *logs, double *x,
                          uint64_t seed, otb_newton *newton, otb_error *error) {
    const size_t n = logs->rows, m = otb_sparse_count(logs);
    *newton = (otb_newton){.logs = logs,
                           .levels = OTB_NEW(pool, m, double),
                           .entries = OTB_NEW(pool, m, double),
                           .descent = OTB_NEW(pool, n, double),
                           .damping = first_damping / (double)m,
                           .step = OTB_NEW(pool, n, double),
                           .changes = OTB_NEW(pool, m, double)};
    newton->x = x;
    return otb_laplacian_new(pool, factor_pool, logs, seed, &newton->system, error);
}

/* Sets descent to the inflow less the outflow of a flow along the entries; returns its l1 norm. */
static double net_inflow(otb_newton *newton, const double *flow) {
    const otb_sparse *logs = newton->logs;
    otb_fill(newton->descent, logs->rows, 0);
    for (size_t i = 0; i < logs->rows; i++) {
        double outflow = 0;
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            outflow += flow[e];
            newton->descent[logs->col[e]] += flow[e];
        }
        newton->descent[i] -= outflow;
    }
    double norm = 0;
    for (size_t i = 0; i < logs->rows; i++)
        norm += fabs(newton->descent[i]);
    return norm;
}

void otb_newton_evaluate(otb_newton *newton) {
    const otb_sparse *logs = newton->logs;
    const otb_vector_kernels *vector = newton->system.vector;
    const size_t m = otb_sparse_count(logs);
    const double *x = newton->x;
    for (size_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++)
            newton->levels[e] = newton->factor * logs->values[e] + (x[i] - x[logs->col[e]]);
    const double shift = newton->shift = vector->max(newton->levels, m);
    for (size_t e = 0; e < m; e++)
        newton->levels[e] -= shift;
    newton->total = vector->exp(newton->entries, newton->levels, 0, m);
    newton->imbalance = net_inflow(newton, newton->entries) / newton->total;
    newton->system.work += m;
}

/* f(x + length * step) - f(x), as its linear part and the rest. Near the optimum the change is far
 * below the rounding of f itself. */
static double change_in_sum(otb_newton *newton, double slope, double length) {
    const size_t m = otb_sparse_count(newton->logs);
    double rest = 0;
    for (size_t e = 0; e < m; e++) {
        const double d = length * newton->changes[e], level = newton->levels[e] + d;
        if (fabs(d) < short_change)
            rest += newton->entries[e] * d * d * (0.5 + d * (1.0 / 6 + d * (1.0 / 24)));
        else
            rest += (level > least_level ? exp(level) : 0) - newton->entries[e] * (1 + d);
    }
    newton->system.work += m;
    return length * slope + rest;
}

/* The best power of two, or 0 if none lowers f. */
static double search_line(otb_newton *newton) {
    const otb_sparse *logs = newton->logs;
    double length = 1;
    for (size_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            newton->changes[e] = newton->step[i] - newton->step[logs->col[e]];
            /* No entry may grow past the present sum. */
            while (newton->levels[e] + length * newton->changes[e] > highest_level &&
                   length > shortest_step)
                length /= 2;
        }
    const double slope = -newton->system.vector->dot(newton->descent, newton->step, logs->rows);
    double change = change_in_sum(newton, slope, length);
    const double ratio = length == 1 && change < good_fall * slope ? 2 : 0.5;
    if (ratio < 1 && length == 1 && change < poor_fall * slope)
        return 1;
    while (length > shortest_step && length < max_step) {
        const double next = change_in_sum(newton, slope, length * ratio);
        if (change < 0 && !(next < change))
            break;
        change = next;
        length *= ratio;
    }
    return change < 0 ? length : 0;
}

otb_status otb_newton_step(otb_newton *newton, double eps, otb_run *run, double *length,
                           otb_error *error) {
    const double extra = newton->damping * newton->imbalance * newton->total;
    for (size_t e = 0; e < otb_sparse_count(newton->logs); e++)
        newton->system.graph.values[e] = newton->entries[e] + extra;
    const double wanted = fmax(sqrt(newton->imbalance), share_of_eps * eps / newton->imbalance);
    OTB_TRY(otb_laplacian_solve(&newton->system, newton->descent, fmin(wanted, loosest_residual),
                                run, newton->step, error));
    *length = otb_run_expired(run) ? 0 : search_line(newton);
    if (*length > 0)
        newton->system.vector->axpy(newton->x, *length, newton->step, newton->logs->rows);
    const double stiffer = *length >= 1 ? relaxing : 1 / fmax(*length, 1 / max_stiffening);
    newton->damping = fmin(fmax(newton->damping * stiffer, least_damping), 1);
    return OTB_OK;
}

otb_status otb_newton_level(otb_newton *newton, otb_run *run, otb_error *error) {
    const size_t m = otb_sparse_count(newton->logs);
    const double mean = otb_sum_array(newton->levels, m) / (double)m;
    for (size_t e = 0; e < m; e++)
        newton->changes[e] = newton->levels[e] - mean;
    net_inflow(newton, newton->changes);
    otb_fill(newton->system.graph.values, m, 1);
    OTB_TRY(otb_laplacian_solve(&newton->system, newton->descent, levelling_residual, run,
                                newton->step, error));
    newton->system.vector->axpy(newton->x, 1, newton->step, newton->logs->rows);
    return OTB_OK;
}
