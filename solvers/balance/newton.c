/* The default solver: a damped Newton method, whose steps are Laplacian solves.
 *
 * It starts with Osborne's sweeps, which are all that a well-connected matrix needs, and turns to
 * Newton's steps when they slow down. A sweep after each step settles the light rows, which the sum
 * barely sees. If the steps keep falling short, the matrix is far from balanced along long paths,
 * or its entries span too many orders for a quadratic model. Then the solve starts again from the
 * least-squares balancing of the logarithms, and follows the balancings of the entrywise powers K^t
 * from a nearly flat matrix up to t = 1.
 *
 * Within a stage every step lowers the sum, and the last steps converge superlinearly. A step costs
 * O(m log n) and some tens of passes over the matrix. An iteration is a step or an opening sweep.
 */
#include "core/base/numeric.h"
#include "solvers/balance/newton_step.h"
#include "solvers/balance/reduce.h"
#include "solvers/balance/solvers.h"

#include <string.h>

/* These decide when one phase hands over to the next. They change the work and no guarantee; the
 * suite speed-balance measures them. */
enum {
    SLOW_SWEEPS = 3,    /* opening sweeps that may fail to cut the imbalance to `useful_ratio` */
    POOR_STEPS = 3,     /* steps that may leave the quadratic model before the path is followed */
    STAGE_STEPS = 30,   /* at most, at each t < 1 */
    STALLED_STEPS = 20, /* at the floor that rounding sets, before the solve gives up */
    DEFAULT_MAX_STEPS = 5000
};
static const double useful_ratio = 0.75;
static const double flat_range = 4; /* of the levels, from their mean to the top, at the first t */
static const double stage_eps = 1e-3; /* a stage only has to start the next one well */

typedef struct solver {
    otb_irreducible *part; /* its x is the best so far */
    otb_run *run;
    otb_osborne engine;
    otb_newton newton;
    double least_imbalance;
    uint64_t reported_work;
} solver;

static void count_iteration(solver *s) {
    const uint64_t work = s->engine.work + s->newton.system.work;
    s->run->progress.error = s->least_imbalance;
    otb_run_step(s->run, work - s->reported_work);
    s->reported_work = work;
}

static bool finished(const solver *s) {
    return s->part->balanced || s->run->stop != OTB_STOP_NONE;
}

static void open_with_sweeps(solver *s) {
    s->least_imbalance = otb_osborne_imbalance(&s->engine);
    s->part->balanced = s->least_imbalance <= s->part->eps;
    for (size_t slow = 0; slow < SLOW_SWEEPS && !finished(s);) {
        const double before = s->least_imbalance;
        otb_osborne_sweep(&s->engine, OTB_OSBORNE_ROUND_ROBIN);
        s->least_imbalance = otb_osborne_imbalance(&s->engine);
        s->part->balanced = s->least_imbalance <= s->part->eps;
        slow += s->least_imbalance <= useful_ratio * before ? 0 : 1;
        count_iteration(s);
    }
    otb_osborne_potentials(&s->engine, s->part->x);
}

/* Sweeps from the new x, evaluates it, and keeps it if it is the best answer yet. */
static void settle(solver *s) {
    otb_newton *newton = &s->newton;
    otb_osborne_restart(&s->engine, newton->factor, newton->x);
    otb_osborne_sweep(&s->engine, OTB_OSBORNE_ROUND_ROBIN);
    otb_osborne_sweep(&s->engine, OTB_OSBORNE_ROUND_ROBIN);
    otb_osborne_potentials(&s->engine, newton->x);
    otb_newton_evaluate(newton);
    if (newton->factor == s->part->factor && newton->imbalance < s->least_imbalance) {
        s->least_imbalance = newton->imbalance;
        s->part->balanced = newton->imbalance <= s->part->eps;
        memcpy(s->part->x, newton->x, s->engine.n * sizeof *newton->x);
    }
}

static otb_status advance(solver *s, double eps, double *length, otb_error *error) {
    OTB_TRY(otb_newton_step(&s->newton, eps, s->run, length, error));
    if (*length > 0 || s->run->stop == OTB_STOP_NONE)
        settle(s);
    count_iteration(s);
    return OTB_OK;
}

/* The balancing potentials grow nearly in proportion to t, so scaling them predicts the next. */
static void change_factor(solver *s, double factor) {
    for (size_t i = 0; i < s->engine.n; i++)
        s->newton.x[i] *= factor / s->newton.factor;
    s->newton.factor = factor;
    settle(s);
}

static otb_status follow_path(solver *s, otb_error *error) {
    otb_newton *newton = &s->newton;
    const size_t m = otb_sparse_count(newton->logs);
    OTB_TRY(otb_newton_level(newton, s->run, error));
    otb_newton_evaluate(newton);
    const double range = -otb_sum_array(newton->levels, m) / (double)m;
    const int stages = range > flat_range ? (int)ceil(log2(range / flat_range)) : 0;
    for (int stage = stages; stage > 0 && !finished(s); stage--) {
        change_factor(s, ldexp(s->part->factor, -stage));
        double length = 0;
        for (size_t t = 0; t < STAGE_STEPS && newton->imbalance > stage_eps && !finished(s); t++)
            OTB_TRY(advance(s, stage_eps, &length, error));
    }
    if (!finished(s))
        change_factor(s, s->part->factor);
    return OTB_OK;
}

/* The imbalance that rounding the levels alone can cause. */
static double rounding_floor(const otb_newton *newton) {
    double largest = 1 + fabs(newton->shift);
    for (size_t i = 0; i < newton->logs->rows; i++)
        largest = fmax(largest, fabs(newton->x[i]));
    return otb_balance_noise(largest);
}

static otb_status converge(solver *s, otb_error *error) {
    size_t poor = 0, stalled = 0;
    for (size_t steps = 1; !finished(s); steps++) {
        double length = 0;
        OTB_TRY(advance(s, s->part->eps, &length, error));
        if (length != 1 && ++poor == POOR_STEPS && !finished(s))
            OTB_TRY(follow_path(s, error));
        stalled += s->newton.imbalance <= rounding_floor(&s->newton);
        if (finished(s))
            break;
        s->part->stalled = stalled == STALLED_STEPS;
        if (s->part->stalled)
            break;
        if (steps == DEFAULT_MAX_STEPS && s->run->options.max_iterations == 0)
            s->run->stop = OTB_STOP_ITERATIONS;
    }
    return OTB_OK;
}

static otb_status balance(otb_irreducible *part, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_SCOPED_POOL(factors);
    solver s = {.part = part, .run = run};
    OTB_TRY(otb_irreducible_engine(&scratch, part, &s.engine, error));
    open_with_sweeps(&s);
    if (finished(&s))
        return OTB_OK;
    double *x = OTB_COPY(&scratch, part->x, s.engine.n, double);
    OTB_TRY(otb_newton_new(&scratch, &factors, &part->logs, x, part->seed, &s.newton, error));
    s.newton.factor = part->factor;
    otb_newton_evaluate(&s.newton);
    return converge(&s, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    return otb_balance_by_components(instance, balance, 0, run, solution, error);
}

const otb_solver otb_balance_newton = {
    .size = sizeof(otb_solver),
    .name = "newton",
    .problem = "balance",
    .summary = "Damped Newton steps by preconditioned conjugate gradients, after Osborne's sweeps",
    .kind = OTB_SOLVER_TUNED,
    .default_eps = 1e-9,
    .work_unit = "entries",
    .solve = solve,
};
