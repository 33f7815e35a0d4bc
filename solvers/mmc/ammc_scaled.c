/* AMMC with eta-scaling. The thesis's eta = 2.5 log(m) / eps covers the worst case, and Osborne is
 * slow there. This starts at a small eta and doubles it whenever the matrix is roughly balanced.
 * Meanwhile the arcs of least reduced cost give both a bound and a cycle, and it stops once they
 * are within eps. If the thesis's eta is reached first, Algorithm 4.4 takes over from these
 * potentials, so the error is at most eps on every graph. */
#include "solvers/mmc/ammc.h"
#include "solvers/mmc/solvers.h"

/* These change the work and no guarantee; the suite speed-mmc measures them. */
enum { SWEEPS_PER_LOOK = 4 };        /* a look costs about one sweep */
static const double first_range = 8; /* the first eta, times the greedy cycle's excess cost */
static const double roughest_delta = 0.25;

/* By Lemma 4.4.9 the imbalance costs about its product with the spread of the potentials, which
 * need not be much below the log(m) / eta that the entropy costs. */
static double rough_delta(const otb_mmc_balancer *balancer, const double *potentials) {
    double low = potentials[0], high = low;
    for (size_t v = 1; v < balancer->part->vertex_count; v++) {
        low = potentials[v] < low ? potentials[v] : low;
        high = potentials[v] > high ? potentials[v] : high;
    }
    return fmin(roughest_delta, 1 / (balancer->eta * (high - low)));
}

/* Potentials drift by about 1 / eta. They are centred on the cycle, so that the drift of the early
 * stages does not swallow the digits of the late ones. */
static void raise_eta(otb_mmc_balancer *balancer, double eta, otb_mmc_found *found) {
    const double centre = found->potentials[found->cycle[0]];
    for (size_t v = 0; v < balancer->part->vertex_count; v++)
        found->potentials[v] -= centre;
    otb_mmc_balancer_restart(balancer, eta, found->potentials);
}

static otb_status solve_part(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                             const void *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_ammc ammc;
    OTB_TRY(otb_ammc_new(&scratch, part, plan, run, &ammc, error));
    otb_mmc_balancer *balancer = &ammc.balancer;
    const double first_eta = first_range / (double)(found->mean - part->least);
    raise_eta(balancer, fmin(first_eta, ammc.eta), found);
    while (balancer->eta < ammc.eta) {
        for (size_t sweep = 0; sweep < SWEEPS_PER_LOOK && !otb_run_expired(run); sweep++)
            otb_mmc_balancer_sweep(balancer, OTB_OSBORNE_ROUND_ROBIN);
        otb_mmc_balancer_potentials(balancer, found->potentials);
        const double bound = otb_mmc_policy_greedy(&ammc.policy, part, found->potentials);
        otb_mmc_policy_offer(&ammc.policy, found);
        otb_mmc_show(part, run, found->mean, bound);
        run->progress.work += (2 * SWEEPS_PER_LOOK + 1) * (uint64_t)part->arc_count;
        if (found->mean - bound < OTB_AMMC_SHARE_OF_EPS * ammc.plan.eps) {
            run->progress.iterations++;
            return OTB_OK;
        }
        if (!otb_run_step(run, 2 * (uint64_t)part->arc_count))
            return OTB_OK;
        if (otb_mmc_balancer_imbalance(balancer) <= rough_delta(balancer, found->potentials))
            raise_eta(balancer, fmin(2 * balancer->eta, ammc.eta), found);
    }
    return otb_ammc_finish(&ammc, run, found, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_ammc_plan plan = {.eps = otb_ammc_resolve_eps(instance->data, run),
                                .order = OTB_OSBORNE_RESHUFFLE,
                                .cancel = OTB_MMC_CANCEL_FAST,
                                .early = true};
    const otb_mmc_method method = {.solve = solve_part, .context = &plan};
    return otb_mmc_solve_parts(instance->data, &method, run, &solution->pool, solution->answer,
                               error);
}

const otb_solver otb_ammc_scaled_solver = {
    .size = sizeof(otb_solver),
    .name = "ammc-scaled",
    .problem = "mmc",
    .summary = "AMMC with a rising eta, until the gap is proved; eps defaults to a tenth of the "
               "weights' range",
    .kind = OTB_SOLVER_TUNED,
    .default_eps = INFINITY,
    .work_unit = "arc scans",
    .solve = solve,
};
