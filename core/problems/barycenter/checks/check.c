/* The barycenter checker. The plans give the value, and either certificate a lower bound. */
#include "core/problems/barycenter/checks/check.h"
#include "core/problems/checks/plan.h"

/* The l1 error of a plan's marginals beyond which it is wrong, and is not repaired. */
static const double marginal_tolerance = 1e-9;
static const double max_number = 1e250;

/* What it can cost to round the atoms to doubles, after the sum of k terms that gives each. */
static double rounding_of_atoms(const otb_measure *atoms, size_t k) {
    double cost = 0;
    for (size_t e = 0; e < atoms->count * atoms->dimension; e++) {
        const double ulp = DBL_EPSILON * atoms->points[e];
        cost += atoms->mass[e / atoms->dimension] * ulp * ulp;
    }
    return DBL_MIN + (double)k * cost;
}

static void check_atoms(const otb_measure *atoms, size_t dimension, otb_check *check) {
    if (atoms->count == 0 || atoms->dimension != dimension || !atoms->points || !atoms->mass) {
        otb_reject(check, "the answer has no atoms of dimension %zu", dimension);
        return;
    }
    for (size_t e = 0; e < atoms->count * dimension; e++)
        if (!(atoms->points[e] * atoms->points[e] <= max_number))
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

typedef struct ends {
    const otb_measure *atoms, *input;
    double weight;
} ends;

static double pair_cost(void *context, const uint32_t *pair) {
    const ends *self = context;
    const size_t d = self->input->dimension;
    return self->weight * otb_barycenter_distance(self->atoms->points + pair[0] * d,
                                                  self->input->points + pair[1] * d, d);
}

/* Adds what plan i pays, after any repair. The atoms keep their masses, so the value is that of the
 * measure that was given. */
static otb_status check_plan(const otb_barycenter *problem, size_t i, const otb_measure *atoms,
                             const otb_sparse *matrix, otb_payment *paid, otb_check *check,
                             otb_error *error) {
    ends both = {atoms, &problem->inputs[i], problem->weights[i]};
    if (!well_formed(matrix, atoms->count, both.input->count))
        return otb_reject(check, "plan %zu is not a %zu by %zu matrix", i, atoms->count,
                          both.input->count);
    OTB_SCOPED_POOL(scratch);
    const size_t count = matrix->start[atoms->count];
    const otb_mot_plan plan = {count, OTB_NEW(&scratch, 2 * count, uint32_t), matrix->values};
    otb_mot_marginals marginals;
    OTB_TRY(otb_pair_marginals(&scratch, atoms, both.input, &marginals, error));
    for (size_t a = 0; a < atoms->count; a++) {
        for (size_t e = matrix->start[a]; e < matrix->start[a + 1]; e++) {
            if (!(plan.mass[e] >= 0))
                return otb_reject(check, "plan %zu has the entry %g, not 0 or more", i,
                                  plan.mass[e]);
            if (isinf(plan.mass[e]))
                return otb_reject(check, "the marginals of plan %zu are off by inf", i);
            plan.tuples[2 * e] = (uint32_t)a;
            plan.tuples[2 * e + 1] = matrix->col[e];
        }
    }
    const otb_repair_job job = {
        .marginals = &marginals, .cost = pair_cost, .context = &both, .run = check->clock};
    otb_plan_audit audit;
    OTB_TRY(otb_audit_plan(&job, &plan, &audit, check, error));
    if (!(audit.error <= marginal_tolerance))
        return otb_reject(check, "the marginals of plan %zu are off by %.3g", i, audit.error);
    OTB_TRY(otb_charge_plan(&job, &plan, &audit, check, error));
    otb_sum_add(&paid->cost, otb_sum_total(audit.paid.cost));
    paid->size += audit.paid.size;
    paid->exposure += audit.paid.exposure;
    return OTB_OK;
}

static void check_duals(const otb_mot_marginals *layout, const double *duals, size_t vectors,
                        otb_check *check) {
    for (size_t e = 0; duals && e < vectors * layout->total; e++)
        if (layout->mass[e % layout->total] > 0 && !(fabs(duals[e]) <= max_number))
            otb_reject(check, "a dual is %g", duals[e]);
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
    otb_barycenter_answer whole = *found;
    if (!whole.plans)
        OTB_TRY(otb_barycenter_transport(&scratch, problem, &found->atoms, check->clock,
                                         &whole.plans, error));
    otb_payment paid = {0};
    for (size_t i = 0; i < problem->count && !check->rejected; i++)
        OTB_TRY(check_plan(problem, i, &found->atoms, &whole.plans[i], &paid, check, error));
    if (check->rejected)
        return OTB_OK;
    check->value = check->upper_bound = otb_sum_total(paid.cost);
    const double wanted =
        otb_optimal_gap(check->value, paid.size) + rounding_of_atoms(&found->atoms, problem->count);
    return otb_barycenter_check_certificates(problem, &whole, &paid, wanted, check, error);
}
