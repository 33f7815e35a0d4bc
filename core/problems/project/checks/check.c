/* The projection's checker. With G = P - Q, any other tensor P' has
 * f(P') = f(P) + 2 <G, P' - P> + |P' - P|^2. So the checker of multimarginal transport, run on the
 * cost G, bounds f both at the repair of P and at the optimum. */
#include "core/problems/mot/checks/check.h"
#include "core/problems/checks/effort.h"
#include "core/problems/project/project.h"

/* The most factors that a visit to every tuple may multiply. */
static const double max_visit_work = 2e8;

/* A gap beyond this multiple of what the search resolves is not due to rounding. */
static const double max_rounding = 1e5;

/* Centres the duals of each marginal, and returns <duals, mass> for masses that sum to exactly 1.
 * *spread is the mean size of what is left. */
static long double centre(const otb_mot_marginals *marginals, const double *duals,
                          long double *centred, long double *spread) {
    long double offset = 0;
    *spread = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t first = marginals->start[i], end = marginals->start[i + 1];
        long double mean = 0, left = 0;
        for (size_t r = first; r < end; r++)
            mean += marginals->mass[r] > 0 ? (long double)marginals->mass[r] * duals[r] : 0;
        for (size_t r = first; r < end; r++) {
            centred[r] = marginals->mass[r] > 0 ? duals[r] - mean : -(long double)INFINITY;
            left += marginals->mass[r] > 0 ? marginals->mass[r] * centred[r] : 0;
            *spread += marginals->mass[r] > 0 ? marginals->mass[r] * fabsl(centred[r]) : 0;
        }
        for (size_t r = first; r < end; r++)
            centred[r] -= left;
        offset += mean + left;
    }
    return offset;
}

/* The Lagrangian bound 2 <p, mass> + sum_t min over x >= 0 of (x - Q(t))^2 - 2 x p(t). It does not
 * involve P, its error is of second order in that of p, and no term of it is of the size of Q^2
 * unless the distance is. This raises the lower bound to it, if time allows. */
static otb_status bound_by_every_tuple(const otb_mot *target, const double *duals, otb_check *check,
                                       otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &target->marginals;
    const size_t k = marginals->count, rank = ((const otb_lowrank *)target->cost)->rank;
    if (otb_mot_tuple_count(marginals) * (double)(k * rank) > max_visit_work)
        return OTB_OK;
    long double *centred = OTB_NEW(&scratch, marginals->total, long double);
    uint32_t *tuple = OTB_NEW(&scratch, k, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    long double spread, terms = 0;
    const long double offset = centre(marginals, duals, centred, &spread);
    long double sum = 2 * offset, lost = 0;
    otb_effort effort = {.limit = INFINITY, .clock = check->clock};
    do {
        effort.work += (double)(k * rank);
        if (otb_effort_spent(&effort))
            return OTB_OK;
        double size;
        const long double q = otb_project_entry(target, tuple, &size);
        long double p = offset;
        for (size_t i = 0; i < k; i++)
            p += centred[marginals->start[i] + tuple[i]];
        const long double term = q + p > 0 ? -p * (p + 2 * q) : q * q;
        terms += fabsl(term) + 2 * size * fabsl(fmaxl(p, -q));
        /* Kahan's summation. */
        const long double corrected = term - lost, next = sum + corrected;
        lost = (next - sum) - corrected;
        sum = next;
    } while (otb_mot_next_tuple(marginals, tuple));
    /* Normalising has rounded each mass by half an ulp. */
    const long double rounding =
        DBL_EPSILON * (spread + fabsl(sum)) +
        (long double)(marginals->total + rank + 4) * LDBL_EPSILON * (terms + 2 * spread);
    if (isfinite((double)(sum - rounding)))
        check->lower_bound = fmax(check->lower_bound, (double)(sum - rounding));
    return OTB_OK;
}

otb_status otb_project_check(const void *data, const void *answer, otb_check *check,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_answer *given = answer;
    if (given->implicit.eta != 0 || !given->plan.count || !given->plan.tuples || !given->plan.mass)
        return otb_reject(check, "a projection must be a list of atoms");
    otb_residual residual;
    const otb_status status = otb_residual_new(&scratch, data, &given->plan, &residual, error);
    if (status == OTB_BAD_INPUT)
        return otb_reject(check, "an atom has an index out of range or a mass that is not finite");
    OTB_TRY(status);
    otb_mot_findings found;
    OTB_TRY(otb_mot_check_plan(&residual.mot, given, &found, check, error));
    if (check->rejected)
        return OTB_OK;
    const double wanted = OTB_OPTIMAL_GAP * residual.mot.scale / 2;
    OTB_TRY(otb_mot_check_duals(&residual.mot, given, &found, wanted, check, error));
    const double bound =
        (1 - OTB_MASS_ROUNDING) * residual.distance - 2 * (found.own_cost - check->lower_bound);
    check->lower_bound = bound < 0 ? 0 : bound;
    check->value =
        residual.distance + 2 * (check->value - found.own_cost) + found.moved * found.moved;
    check->upper_bound = check->value;
    check->scale = residual.optimal_gap / OTB_OPTIMAL_GAP;
    const double gap = check->upper_bound - check->lower_bound;
    if (!check->rejected && gap > residual.optimal_gap && gap <= max_rounding * wanted)
        return bound_by_every_tuple(data, given->duals, check, error);
    return OTB_OK;
}
