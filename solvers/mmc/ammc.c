/* AMMC (Algorithm 4.4): balance K = exp(-eta W), round the flow to a quantised circulation, and
 * round that to a cycle. The cycle's mean is within eps of the bound that the balancing potentials
 * prove. With random Osborne it takes O(m d^2 (w_max / eps)^2 log n) operations in expectation, on
 * a graph of diameter d (Theorem 4.6.2). */
#include "solvers/mmc/ammc.h"

#include "solvers/mmc/solvers.h"

#include <string.h>

/* Doubles cannot show a smaller imbalance. */
static const double least_delta = 1e-13;
/* Algorithm 4.4's own constants: eta = 2.5 log(m) / eps, and delta = eps / (16 w d). */
static const double eta_factor = 2.5, delta_divisor = 16;
static const double max_exponent = 1e300;
enum { RANGE_OVER_DEFAULT_EPS = 10 };
/* A test costs a sweep, and a trial rounding several, so both are spaced ever wider. The solve
 * overshoots by at most one sweep in so many. */
enum { TEST_SPACING = 8, ROUNDING_SPACING = 4 };

double otb_ammc_resolve_eps(const otb_mmc *mmc, otb_run *run) {
    const double one_end = otb_mmc_value_of(mmc, mmc->least);
    const double other_end = otb_mmc_value_of(mmc, mmc->greatest);
    if (isinf(run->options.eps) && mmc->least < mmc->greatest)
        run->options.eps = fabs(one_end - other_end) / RANGE_OVER_DEFAULT_EPS;
    /* An error g in the logarithm is one of at most w (e^g - 1) in a geometric mean of at most w.
     */
    return mmc->geometric ? log1p(run->options.eps / fmax(one_end, other_end)) : run->options.eps;
}

otb_status otb_ammc_new(otb_pool *pool, const otb_mmc_digraph *part, const otb_ammc_plan *plan,
                        const otb_run *run, otb_ammc *ammc, otb_error *error) {
    const double size = otb_mmc_cost_size(part);
    ammc->plan = *plan;
    const double eps = ammc->plan.eps = fmin(plan->eps, 2 * size);
    OTB_TRY(otb_mmc_circulation_new(pool, part, &ammc->circulation, error));
    OTB_TRY(otb_mmc_policy_new(pool, part->vertex_count, &ammc->policy, error));
    ammc->delta =
        fmax(eps / (delta_divisor * size * (double)ammc->circulation.diameter), least_delta);
    ammc->eta = eta_factor * log((double)part->arc_count) / eps;
    if (!(ammc->eta * fmax(fabs(part->least), fabs(part->greatest)) < max_exponent))
        return OTB_FAIL(error, OTB_UNSUPPORTED,
                        "eps = %g is too small for these weights; use the exact solver", eps);
    return otb_mmc_balancer_new(pool, part, ammc->eta, run, &ammc->balancer, error);
}

static otb_status round_potentials(otb_ammc *ammc, otb_mmc_cancel cancel, otb_run *run,
                                   otb_mmc_found *found, otb_error *error) {
    otb_mmc_circulation *circulation = &ammc->circulation;
    otb_mmc_balancer_potentials(&ammc->balancer, found->potentials);
    otb_mmc_round_to_circulation(circulation, found->potentials, ammc->eta, ammc->plan.eps);
    run->progress.work += 3 * circulation->part->arc_count;
    OTB_TRY(otb_mmc_round_to_cycle(circulation, cancel, run, found, error));
    otb_mmc_show(circulation->part, run, found->mean, circulation->bound);
    return OTB_OK;
}

/* Offers the best cycle among the arcs of least reduced cost, which takes one pass and no rounding.
 * Returns the bound that the potentials prove. */
static double offer_greedy_cycle(otb_ammc *ammc, otb_mmc_found *found) {
    const otb_mmc_digraph *part = ammc->circulation.part;
    otb_mmc_balancer_potentials(&ammc->balancer, found->potentials);
    const double bound = otb_mmc_policy_greedy(&ammc->policy, part, found->potentials);
    if (bound < part->least)
        memset(found->potentials, 0, part->vertex_count * sizeof *found->potentials);
    otb_mmc_policy_offer(&ammc->policy, found);
    return fmax(bound, part->least);
}

/* Tries the greedy cycle, and then the rounding's. */
static otb_status prove_early(otb_ammc *ammc, otb_run *run, otb_mmc_found *found, bool *proved,
                              otb_error *error) {
    const double goal = OTB_AMMC_SHARE_OF_EPS * ammc->plan.eps,
                 bound = offer_greedy_cycle(ammc, found);
    run->progress.work += ammc->circulation.part->arc_count;
    otb_mmc_show(ammc->circulation.part, run, found->mean, bound);
    *proved = found->mean - bound < goal;
    if (*proved)
        return OTB_OK;
    OTB_TRY(round_potentials(ammc, OTB_MMC_CANCEL_FAST, run, found, error));
    *proved = found->mean - ammc->circulation.bound < goal;
    return OTB_OK;
}

otb_status otb_ammc_finish(otb_ammc *ammc, otb_run *run, otb_mmc_found *found, otb_error *error) {
    const uint64_t sweep_work = 2 * (uint64_t)ammc->circulation.part->arc_count;
    for (uint64_t sweeps = 1, test_at = 1, round_at = 2;; sweeps++) {
        otb_mmc_balancer_sweep(&ammc->balancer, ammc->plan.order);
        run->progress.work += sweep_work;
        if (sweeps == test_at) {
            test_at += 1 + sweeps / TEST_SPACING;
            run->progress.work += sweep_work;
            if (otb_mmc_balancer_imbalance(&ammc->balancer) <= ammc->delta)
                break;
        }
        if (ammc->plan.early && sweeps == round_at && !otb_run_expired(run)) {
            round_at += 2 + sweeps / ROUNDING_SPACING;
            bool proved = false;
            OTB_TRY(prove_early(ammc, run, found, &proved, error));
            if (proved) {
                run->progress.iterations++;
                return OTB_OK;
            }
        }
        if (!otb_run_step(run, 0)) {
            offer_greedy_cycle(ammc, found); /* there is no time to round */
            return OTB_OK;
        }
    }
    run->progress.iterations++;
    /* The answer is the rounding's cycle. An earlier one stays only if time runs out first. */
    otb_mmc_found rounded = *found;
    rounded.mean = INFINITY;
    OTB_TRY(round_potentials(ammc, ammc->plan.cancel, run, &rounded, error));
    if (isfinite(rounded.mean))
        *found = rounded;
    return OTB_OK;
}

static otb_status solve_part(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                             const void *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_ammc ammc;
    OTB_TRY(otb_ammc_new(&scratch, part, plan, run, &ammc, error));
    return otb_ammc_finish(&ammc, run, found, error);
}

enum { ORDER, CANCEL, EARLY };
static const otb_param params[] = {
    [ORDER] = {.name = "order",
               .kind = OTB_PARAM_CHOICE,
               .fallback = "reshuffle",
               .choices = "random|reshuffle",
               .help = "Osborne's order: random has the proof, reshuffle is the experiments'"},
    [CANCEL] = {.name = "cancel",
                .kind = OTB_PARAM_CHOICE,
                .fallback = "fast",
                .choices = "fast|full",
                .help = "stop at the first cycle as good as the circulation, or keep the best"},
    [EARLY] = {.name = "early",
               .kind = OTB_PARAM_FLAG,
               .help = "look for a cycle now and then, and stop as soon as the gap is proved"},
    {0},
};

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_ammc_plan plan = {.eps = otb_ammc_resolve_eps(instance->data, run),
                                .order = run->settings[ORDER].choice == 0 ? OTB_OSBORNE_RANDOM
                                                                          : OTB_OSBORNE_RESHUFFLE,
                                .cancel = (otb_mmc_cancel)run->settings[CANCEL].choice,
                                .early = run->settings[EARLY].flag};
    const otb_mmc_method method = {.solve = solve_part, .context = &plan};
    return otb_mmc_solve_parts(instance->data, &method, run, &solution->pool, solution->answer,
                               error);
}

const otb_solver otb_ammc_solver = {
    .size = sizeof(otb_solver),
    .name = "ammc",
    .problem = "mmc",
    .summary = "Algorithm 4.4: matrix balancing, then rounding; eps defaults to a tenth of the "
               "weights' range",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = INFINITY,
    .work_unit = "arc scans",
    .params = params,
    .solve = solve,
};
