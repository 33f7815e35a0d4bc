/* ApproxOT (Algorithm 2.1): scale exp(-eta C) with eta = 2 ln(n m) / eps to an l1 marginal error of
 * eps / (8 max |C|), then round. The plan is feasible and within eps of the optimum (Theorem 2.2.1,
 * with the factor 2 that Theorem 2.2.4 lacks), and the potentials give duals that prove it.
 *
 * A method that anneals does the same for falling values of eps, each from the last one's
 * potentials, and stops as soon as its best plan and best duals are within the eps asked for. */
#include "solvers/ot/entropic/approx_ot.h"

#include "core/base/numeric.h"

#include <string.h>

enum { EARLY_LOOKS = 2 };

typedef struct approximation {
    otb_scaling *scaling;
    otb_system whole; /* with the empty lines, on which duals must be feasible too */
    otb_ot_answer *answer;
    double upper, lower; /* of the answer */
} approximation;

static otb_status keep_better_plan(approximation *best, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_rounded_plan plan;
    double cost = 0;
    OTB_TRY(otb_round_plan(&scratch, best->scaling, &plan, error));
    OTB_TRY(otb_rounded_cost(best->scaling, &plan, &cost, error));
    if (cost >= best->upper)
        return OTB_OK;
    otb_ot_answer *answer = best->answer;
    double *const potentials[] = {answer->f, answer->g}, *const deficits[] = {answer->p, answer->q};
    best->upper = cost;
    answer->reg = 1 / best->scaling->gibbs->eta;
    for (size_t side = 0; side < 2; side++) {
        const otb_system_side *lines = &best->scaling->system.side[side];
        const size_t count = best->whole.side[side].count;
        otb_side_expand(lines, plan.potential[side], answer->reg, -INFINITY, potentials[side],
                        count);
        otb_side_expand(lines, plan.deficit[side], 1, 0, deficits[side], count);
    }
    return OTB_OK;
}

static otb_status keep_better_duals(approximation *best, otb_error *error) {
    const otb_scaling *scaling = best->scaling;
    const size_t rows = best->whole.side[OTB_ROWS].count, cols = best->whole.side[OTB_COLS].count;
    OTB_SCOPED_POOL(scratch);
    double *u = OTB_NEW(&scratch, double, rows), *v = OTB_NEW(&scratch, double, cols);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_side_expand(&scaling->system.side[OTB_COLS], scaling->potential[OTB_COLS],
                    1 / scaling->gibbs->eta, -INFINITY, v, cols);
    double bound = 0;
    OTB_TRY(otb_tighten_duals(&best->whole, u, v, &bound, error));
    if (bound > best->lower) {
        best->lower = bound;
        memcpy(best->answer->u, u, rows * sizeof(double));
        memcpy(best->answer->v, v, cols * sizeof(double));
    }
    return OTB_OK;
}

static otb_status new_answer(const otb_system *whole, otb_solution *solution, otb_error *error) {
    otb_ot_answer *answer = solution->answer;
    double **const arrays[] = {&answer->f, &answer->g, &answer->p,
                               &answer->q, &answer->u, &answer->v};
    for (size_t k = 0; k < OTB_COUNT(arrays); k++)
        *arrays[k] = OTB_NEW(&solution->pool, double, whole->side[k % 2].count);
    return otb_pool_status(&solution->pool, error);
}

static bool is_done(const approximation *best, const otb_run *run) {
    return best->upper - best->lower <= 0.999 * run->options.eps || run->stop != OTB_STOP_NONE;
}

static otb_status scale_and_round(approximation *best, double eta, double tolerance, otb_run *run,
                                  otb_error *error) {
    otb_scaling *scaling = best->scaling;
    OTB_TRY(otb_scaling_stage(scaling, eta, fmin(tolerance, 0.5), run, error));
    OTB_TRY(keep_better_plan(best, error));
    OTB_TRY(keep_better_duals(best, error));
    run->progress.value = run->progress.upper_bound = best->upper;
    run->progress.lower_bound = best->lower;
    if (scaling->error <= scaling->goal && best->upper - best->lower <= run->options.eps)
        run->stop = OTB_STOP_NONE; /* the last step that was allowed sufficed */
    return OTB_OK;
}

otb_status otb_approx_ot(const otb_system_input *input, otb_scaling *scaling, double eta,
                         otb_run *run, otb_solution *solution, otb_error *error) {
    const otb_system *system = &scaling->system;
    const double norm = fmax(fabs(system->greatest_cost), fabs(system->least_cost));
    const double eps = fmin(run->options.eps, 1e300);
    if (system->has_forbidden || eps < 1e-12 * norm)
        return OTB_FAIL(error, OTB_UNSUPPORTED,
                        "rounding may use any pair, so eps (%g) must be at least 1e-12 of the "
                        "largest cost (%g); use an exact solver, or --reg",
                        eps, system->has_forbidden ? (double)INFINITY : norm);
    const double pairs =
        (double)system->side[OTB_ROWS].count * (double)system->side[OTB_COLS].count;
    const double last = eta > 0 ? eta : 2 * log(fmax(pairs, 2)) / eps;

    OTB_SCOPED_POOL(scratch);
    approximation best = {
        .scaling = scaling, .answer = solution->answer, .upper = INFINITY, .lower = -INFINITY};
    otb_system_input whole = *input;
    whole.keep_empty = true;
    OTB_TRY(otb_system_new(&scratch, &whole, &best.whole, error));
    OTB_TRY(new_answer(&best.whole, solution, error));
    double stage = otb_scaling_first_eta(scaling, last);
    for (;;) {
        const double tolerance = eps * (last / stage) / (8 * norm);
        /* That tolerance is for the worst case, so the last stages look at the gap on the way. */
        const int looks = scaling->method.anneals && last <= 16 * stage ? EARLY_LOOKS : 0;
        for (int k = looks; k >= 0; k--) {
            OTB_TRY(scale_and_round(&best, stage, ldexp(tolerance, 2 * k), run, error));
            if (is_done(&best, run))
                return OTB_OK;
        }
        if (stage >= last)
            return OTB_OK;
        stage = otb_scaling_next_eta(scaling);
    }
}
