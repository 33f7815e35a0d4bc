/* The barycenter's lower bound: the better of what its two kinds of duals prove. */
#include "core/problems/barycenter/checks/check.h"
#include "core/problems/checks/effort.h"
#include "core/problems/checks/refit.h"

/* A bound on the transport between inputs i and l, from the potentials of each against the other.
 * `room` is a flat vector. */
static double pair_bound(const otb_barycenter *problem, const double *pair_duals, size_t i,
                         size_t l, double *room, otb_effort *effort) {
    const otb_measure *first = &problem->inputs[i];
    const otb_measure *second = &problem->inputs[l];
    const otb_mot_marginals *layout = &problem->marginals;
    const otb_tempering how = {2, 0, INFINITY};
    double *f = room + layout->start[i], *g = room + layout->start[l];
    otb_temper_duals(&how, first->mass, pair_duals + l * layout->total + layout->start[i],
                     first->count, f);
    otb_temper_duals(&how, second->mass, pair_duals + i * layout->total + layout->start[l],
                     second->count, g);
    const double weight = problem->weights[i] * problem->weights[l];
    const size_t d = problem->dimension;
    double least = INFINITY;
    for (size_t j = 0; j < first->count; j++) {
        effort->work += (double)(second->count * d);
        if (otb_effort_spent(effort))
            return 0;
        for (size_t m = 0; m < second->count; m++) {
            const double cost =
                weight * otb_barycenter_distance(first->points + j * d, second->points + m * d, d);
            least = cost - f[j] - g[m] < least ? cost - f[j] - g[m] : least;
        }
    }
    otb_dual_sum sum = {0};
    otb_add_duals(&sum, first->mass, f, first->count);
    otb_add_duals(&sum, second->mass, g, second->count);
    return fmax(otb_bound_from_duals(sum, least, 2).value, 0);
}

typedef struct request {
    const otb_barycenter *problem;
    double wanted;
    otb_run *clock;
} request;

static otb_status bound_by(void *context, const double *duals, otb_lower_bound *bound,
                           otb_error *error) {
    const request *asked = context;
    return otb_barycenter_dual_bound(asked->problem, duals, asked->wanted, asked->clock, bound,
                                     error);
}

/* The weighted variance of a tuple's points, measured from the first. */
static double tuple_cost(void *context, const uint32_t *tuple) {
    const otb_barycenter *problem = ((const request *)context)->problem;
    const size_t d = problem->dimension;
    double cost = 0;
    for (size_t a = 0; a < d; a++) {
        double mean = 0;
        for (size_t i = 0; i < problem->count; i++) {
            const double x = problem->inputs[i].points[tuple[i] * d + a] -
                             problem->inputs[0].points[tuple[0] * d + a];
            mean += problem->weights[i] * x;
            cost += problem->weights[i] * x * x;
        }
        cost -= mean * mean;
    }
    return cost;
}

/* The atoms that send all their mass to one point of each input, as tuples. */
static otb_status list_tuples(otb_pool *pool, size_t k, const otb_measure *atoms,
                              const otb_sparse *plans, otb_mot_plan *tuples, otb_error *error) {
    *tuples = (otb_mot_plan){0, OTB_NEW(pool, atoms->count * k, uint32_t),
                             OTB_NEW(pool, atoms->count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < atoms->count; a++) {
        size_t i = 0;
        for (; i < k && plans[i].start[a + 1] == plans[i].start[a] + 1; i++)
            tuples->tuples[tuples->count * k + i] = plans[i].col[plans[i].start[a]];
        tuples->mass[tuples->count] = atoms->mass[a];
        tuples->count += i == k;
    }
    return OTB_OK;
}

otb_status otb_barycenter_check_certificates(const otb_barycenter *problem,
                                             const otb_barycenter_answer *answer,
                                             const otb_payment *paid, double wanted,
                                             otb_check *check, otb_error *error) {
    check->scale = wanted / OTB_OPTIMAL_GAP;
    if (!answer->duals && !answer->pair_duals)
        return OTB_OK;
    check->lower_bound = 0;
    if (check->value <= wanted)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    double *room = OTB_NEW(&scratch, problem->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_effort effort = {.limit = INFINITY, .clock = check->clock};
    for (size_t i = 0; answer->pair_duals && i < problem->count; i++)
        for (size_t l = 0; l < i && !otb_effort_spent(&effort); l++)
            check->lower_bound += pair_bound(problem, answer->pair_duals, i, l, room, &effort);
    if (!answer->duals)
        return OTB_OK;
    request asked = {problem, wanted, check->clock};
    otb_lower_bound bound;
    OTB_TRY(bound_by(&asked, answer->duals, &bound, error));
    const double allowed = wanted + otb_excused_gap(paid, bound.excuse, INFINITY);
    check->scale = allowed / OTB_OPTIMAL_GAP;
    bound.value = fmax(bound.value, check->lower_bound);
    otb_mot_plan tuples;
    OTB_TRY(list_tuples(&scratch, problem->count, &answer->atoms, answer->plans, &tuples, error));
    const otb_repair_job job = {.marginals = &problem->marginals,
                                .cost = tuple_cost,
                                .context = &asked,
                                .run = check->clock};
    const otb_refit refit = {&job, &tuples, bound_by, &asked};
    OTB_TRY(otb_refit_duals(&refit, answer->duals, check->value, allowed, &bound, error));
    check->lower_bound = bound.value;
    return OTB_OK;
}
