/* The barycenter checker. The plans give the value, and either certificate a lower bound. */
#include "core/problems/barycenter/checks/check.h"
#include "core/base/numeric.h"

#include <float.h>

/* The l1 error that each marginal of a plan may have. The upper bound pays for mending it. */
static const double marginal_tolerance = 1e-9;
static const double largest_number = 1e250;

/* The weighted mean of all inputs, summed as offsets from a point that carries weight. */
static void find_mean(const otb_barycenter *problem, double *mean) {
    const size_t d = problem->dimension;
    for (size_t a = 0; a < d; a++) {
        double anchor = NAN;
        otb_sum offset = {0};
        for (size_t i = 0; i < problem->count; i++) {
            const otb_measure *input = &problem->inputs[i];
            for (size_t j = 0; j < input->count; j++) {
                const double share = problem->weights[i] * input->mass[j];
                if (share > 0 && isnan(anchor))
                    anchor = input->points[j * d + a];
                if (share > 0)
                    otb_sum_add(&offset, share * (input->points[j * d + a] - anchor));
            }
        }
        mean[a] = anchor + otb_sum_total(offset);
    }
}

/* Weighted squared distances from the mean: averaged over each input, and at its farthest point. */
typedef struct extent {
    double spread, farthest;
} extent;

static extent extent_of(const otb_barycenter *problem, const double *mean) {
    const size_t d = problem->dimension;
    extent size = {0};
    for (size_t i = 0; i < problem->count; i++) {
        const otb_measure *input = &problem->inputs[i];
        double farthest = 0;
        for (size_t j = 0; j < input->count; j++) {
            if (input->mass[j] == 0)
                continue;
            const double cost =
                problem->weights[i] * otb_barycenter_distance(input->points + j * d, mean, d);
            size.spread += input->mass[j] * cost;
            farthest = fmax(farthest, cost);
        }
        size.farthest += farthest;
    }
    return size;
}

/* The scale is the value, wherever the points lie and whatever their unit. Near 0 it has a floor,
 * whose billionth covers the rounding of a bound, though a far point of little mass may not raise
 * it past a hundredth of the spread. The cost of rounding atoms to doubles comes on top. */
static double scale_of(extent size, const double *mean, size_t dimension, double value) {
    double rounding = DBL_MIN;
    for (size_t a = 0; a < dimension; a++)
        rounding += (DBL_EPSILON * mean[a]) * (DBL_EPSILON * mean[a]);
    return fmax(value, fmin(5e-5 * size.farthest, size.spread / 100)) + 1e9 * rounding;
}

static void check_atoms(const otb_measure *atoms, size_t dimension, otb_check *check) {
    if (atoms->count == 0 || atoms->dimension != dimension || !atoms->points || !atoms->mass) {
        otb_reject(check, "the answer has no atoms of dimension %zu", dimension);
        return;
    }
    for (size_t e = 0; e < atoms->count * dimension; e++)
        if (!(atoms->points[e] * atoms->points[e] <= largest_number))
            otb_reject(check, "atom %zu has the coordinate %g", e / dimension, atoms->points[e]);
    for (size_t a = 0; a < atoms->count; a++)
        if (!(atoms->mass[a] >= 0))
            otb_reject(check, "atom %zu has the mass %g", a, atoms->mass[a]);
    const double total = otb_sum_array(atoms->mass, atoms->count);
    if (!(fabs(total - 1) <= marginal_tolerance))
        otb_reject(check, "the masses of the atoms sum to %.17g, not 1", total);
}

static bool well_formed(const otb_sparse *plan, size_t rows, size_t cols) {
    if (plan->rows != rows || plan->cols != cols || !plan->start || !plan->col || !plan->values ||
        plan->start[0] != 0)
        return false;
    for (size_t a = 0; a < rows; a++)
        if (plan->start[a] > plan->start[a + 1])
            return false;
    for (size_t e = 0; e < plan->start[rows]; e++)
        if (plan->col[e] >= cols)
            return false;
    return true;
}

/* One side of a plan: the measure that it should have, and what it has. */
typedef struct side {
    const otb_measure *measure;
    double total; /* of the measure's masses */
    double *sent;
    double *kept; /* after scaling each entry down until neither side has too much */
} side;

static double wanted(const side *end, size_t index) {
    return end->measure->mass[index] / end->total;
}

static double share_to_keep(const side *end, size_t index) {
    return end->sent[index] > wanted(end, index) ? wanted(end, index) / end->sent[index] : 1;
}

/* Adds the side's l1 error, and its part of the cost of matching what is missing on the two sides
 * in any way at all: |x - y|^2 <= 2 |x - mean|^2 + 2 |y - mean|^2. */
static void add_defects(const side *end, const double *mean, double *error, double *mending) {
    const otb_measure *measure = end->measure;
    for (size_t j = 0; j < measure->count; j++) {
        *error += fabs(end->sent[j] - wanted(end, j));
        *mending += 2 * fmax(wanted(end, j) - end->kept[j], 0) *
                    otb_barycenter_distance(measure->points + j * measure->dimension, mean,
                                            measure->dimension);
    }
}

static side new_side(otb_pool *pool, const otb_measure *measure) {
    return (side){measure, otb_sum_array(measure->mass, measure->count),
                  OTB_NEW(pool, measure->count, double), OTB_NEW(pool, measure->count, double)};
}

/* Adds plan i to check->value and check->upper_bound. */
static otb_status check_plan(const otb_barycenter *problem, size_t i, const otb_measure *atoms,
                             const otb_sparse *plan, const double *mean, otb_check *check,
                             otb_error *error) {
    const otb_measure *input = &problem->inputs[i];
    const size_t d = problem->dimension;
    if (!well_formed(plan, atoms->count, input->count))
        return otb_reject(check, "plan %zu is not a %zu by %zu matrix", i, atoms->count,
                          input->count);
    OTB_SCOPED_POOL(scratch);
    const side from = new_side(&scratch, atoms);
    const side to = new_side(&scratch, input);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_sum cost = {0};
    for (size_t a = 0; a < atoms->count; a++) {
        for (size_t e = plan->start[a]; e < plan->start[a + 1]; e++) {
            const double mass = plan->values[e];
            if (!(mass >= 0))
                return otb_reject(check, "plan %zu has the entry %g, not 0 or more", i, mass);
            from.sent[a] += mass;
            to.sent[plan->col[e]] += mass;
            otb_sum_add(&cost, mass * otb_barycenter_distance(atoms->points + a * d,
                                                              input->points + plan->col[e] * d, d));
        }
    }
    for (size_t a = 0; a < atoms->count; a++) {
        for (size_t e = plan->start[a]; e < plan->start[a + 1]; e++) {
            const double share = fmin(share_to_keep(&from, a), share_to_keep(&to, plan->col[e]));
            from.kept[a] += share * plan->values[e];
            to.kept[plan->col[e]] += share * plan->values[e];
        }
    }
    double defect = 0;
    double mending = 0;
    add_defects(&from, mean, &defect, &mending);
    add_defects(&to, mean, &defect, &mending);
    if (!(defect <= marginal_tolerance))
        return otb_reject(check, "the marginals of plan %zu are off by %.3g", i, defect);
    check->value += problem->weights[i] * otb_sum_total(cost);
    check->upper_bound += problem->weights[i] * (otb_sum_total(cost) + mending);
    return OTB_OK;
}

/* A bound on the transport between inputs i and l, from the potentials of l and the best of i. */
static double pair_bound(const otb_barycenter *problem, const double *pair_duals, size_t i,
                         size_t l) {
    const otb_measure *first = &problem->inputs[i];
    const otb_measure *second = &problem->inputs[l];
    const double *f = pair_duals + l * problem->marginals.total + problem->marginals.start[i];
    const double *g = pair_duals + i * problem->marginals.total + problem->marginals.start[l];
    const double weight = problem->weights[i] * problem->weights[l];
    const size_t d = problem->dimension;
    otb_sum bound = {0};
    double least = INFINITY;
    double size = 0;
    for (size_t j = 0; j < first->count; j++) {
        if (first->mass[j] == 0)
            continue;
        otb_sum_add(&bound, first->mass[j] * f[j]);
        for (size_t m = 0; m < second->count; m++) {
            if (second->mass[m] == 0)
                continue;
            const double cost =
                weight * otb_barycenter_distance(first->points + j * d, second->points + m * d, d);
            least = fmin(least, cost - f[j] - g[m]);
            size = fmax(size, fabs(f[j]) + fabs(g[m]));
        }
    }
    for (size_t m = 0; m < second->count; m++)
        if (second->mass[m] > 0)
            otb_sum_add(&bound, second->mass[m] * g[m]);
    return otb_sum_total(bound) + least - 8 * DBL_EPSILON * (size + fabs(least));
}

static void check_duals(const otb_mot_marginals *layout, const double *duals, size_t vectors,
                        otb_check *check) {
    for (size_t e = 0; duals && e < vectors * layout->total; e++)
        if (layout->mass[e % layout->total] > 0 && !(fabs(duals[e]) <= largest_number))
            otb_reject(check, "a dual is %g", duals[e]);
}

static otb_status check_certificates(const otb_barycenter *problem,
                                     const otb_barycenter_answer *answer, const double *mean,
                                     double slack, otb_check *check, otb_error *error) {
    if (!answer->duals && !answer->pair_duals)
        return OTB_OK;
    double bound = 0;
    for (size_t i = 0; answer->pair_duals && i < problem->count; i++)
        for (size_t l = 0; l < i; l++)
            bound += pair_bound(problem, answer->pair_duals, i, l);
    check->lower_bound = fmax(bound, 0);
    if (answer->duals) {
        OTB_TRY(otb_barycenter_dual_bound(problem, answer->duals, mean, slack, &bound, error));
        check->lower_bound = fmax(check->lower_bound, bound);
    }
    return OTB_OK;
}

otb_status otb_barycenter_check(const void *data, const void *answer, otb_check *check,
                                otb_error *error) {
    const otb_barycenter *problem = data;
    const otb_barycenter_answer *found = answer;
    check_atoms(&found->atoms, problem->dimension, check);
    check_duals(&problem->marginals, found->duals, 1, check);
    check_duals(&problem->marginals, found->pair_duals, problem->count, check);
    if (check->rejected)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    double *mean = OTB_NEW(&scratch, problem->dimension, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    find_mean(problem, mean);
    otb_sparse *plans = found->plans;
    if (!plans)
        OTB_TRY(otb_barycenter_transport(&scratch, problem, &found->atoms, &plans, error));
    check->value = check->upper_bound = 0;
    for (size_t i = 0; i < problem->count && !check->rejected; i++)
        OTB_TRY(check_plan(problem, i, &found->atoms, &plans[i], mean, check, error));
    if (check->rejected)
        return OTB_OK;
    const extent size = extent_of(problem, mean);
    check->scale = scale_of(size, mean, problem->dimension, check->value);
    const double slack = fmax(1e-13 * check->scale, 1e-15 * size.spread);
    return check_certificates(problem, found, mean, slack, check, error);
}
