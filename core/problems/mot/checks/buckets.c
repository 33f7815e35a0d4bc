/* The checker's view of a graphical cost: plain bucket elimination, one entry at a time.
 *
 * Eliminating marginal v replaces the tables that mention it by their (soft) minimum over v. Going
 * back through the buckets, the law of a bucket's other indices gives that of v too. */
#include "core/problems/mot/costs/factors.h"

#include "core/base/numeric.h"
#include "core/problems/checks/effort.h"
#include "core/problems/mot/checks/routines.h"

#include <fenv.h>

static const double max_steps = 2e10;

typedef struct table {
    otb_mot_factor factor;
    double *law;   /* for a bucket's result: the probability of each entry */
    size_t bucket; /* the step that uses it up, or k for a constant */
} table;

typedef struct elimination {
    otb_pool *pool;
    const otb_mot_marginals *marginals;
    const otb_mot_factors *factors;
    const double *weights;
    double eta;    /* infinite for the minimum */
    table *tables; /* the factors, then one result for each step */
    size_t *step_of;
    uint32_t *tuple;
    double *line; /* the bucket's sum along the marginal being eliminated */
    size_t *members, member_count;
    otb_effort effort;
} elimination;

static size_t first_step(const elimination *e, const otb_mot_factor *factor) {
    size_t first = e->marginals->count;
    for (size_t a = 0; a < factor->arity; a++)
        first = otb_min_size(first, e->step_of[factor->scope[a]]);
    return first;
}

static void list_members(elimination *e, size_t step) {
    e->member_count = 0;
    for (size_t t = 0; t < e->factors->count + step; t++)
        if (e->tables[t].bucket == step)
            e->members[e->member_count++] = t;
}

/* The table's entry for the present tuple with v at 0, and its stride along v. */
static size_t locate(const elimination *e, const otb_mot_factor *factor, size_t v, size_t *stride) {
    size_t entry = 0;
    *stride = 0;
    for (size_t a = 0; a < factor->arity; a++) {
        const size_t i = factor->scope[a], size = otb_mot_size(e->marginals, i);
        entry = entry * size + (i == v ? 0 : e->tuple[i]);
        *stride = i == v ? 1 : *stride * size;
    }
    return entry;
}

/* Fills the line for entry `entry` of the result. */
static void sum_line(elimination *e, const otb_mot_factor *result, size_t entry, size_t v) {
    for (size_t a = result->arity; a-- > 0;) {
        const size_t size = otb_mot_size(e->marginals, result->scope[a]);
        e->tuple[result->scope[a]] = (uint32_t)(entry % size);
        entry /= size;
    }
    const size_t size = otb_mot_size(e->marginals, v);
    for (size_t j = 0; j < size; j++)
        e->line[j] = -e->weights[e->marginals->start[v] + j];
    for (size_t m = 0; m < e->member_count; m++) {
        const otb_mot_factor *factor = &e->tables[e->members[m]].factor;
        size_t stride;
        const double *values = factor->values + locate(e, factor, v, &stride);
        for (size_t j = 0; j < size; j++)
            e->line[j] += values[j * stride];
    }
}

static double soft_minimum(const double *values, size_t count, double eta) {
    double least = INFINITY, sum = 0;
    for (size_t j = 0; j < count; j++)
        least = values[j] < least ? values[j] : least;
    if (isinf(eta) || isinf(least))
        return least;
    for (size_t j = 0; j < count; j++)
        sum += exp(eta * (least - values[j]));
    return least - log(sum) / eta;
}

static otb_status result_scope(elimination *e, size_t v, otb_mot_factor *result, otb_error *error) {
    uint32_t *scope = NULL;
    size_t capacity = 0, arity = 0;
    for (size_t m = 0; m < e->member_count; m++) {
        const otb_mot_factor *factor = &e->tables[e->members[m]].factor;
        for (size_t a = 0; a < factor->arity; a++) {
            bool known = factor->scope[a] == v;
            for (size_t b = 0; b < arity; b++)
                known |= scope[b] == factor->scope[a];
            if (!known && OTB_RESERVE(e->pool, scope, capacity, arity + 1, uint32_t))
                scope[arity++] = factor->scope[a];
        }
    }
    *result = (otb_mot_factor){.arity = arity, .scope = scope};
    return otb_pool_status(e->pool, error);
}

static otb_status eliminate(elimination *e, size_t step, otb_error *error) {
    const size_t v = e->factors->order[step], size = otb_mot_size(e->marginals, v);
    table *result = &e->tables[e->factors->count + step];
    list_members(e, step);
    OTB_TRY(result_scope(e, v, &result->factor, error));
    size_t count;
    OTB_TRY(otb_mot_table_size(e->marginals, result->factor.scope, result->factor.arity, &count,
                               error));
    if ((double)count * (double)size > max_steps)
        return OTB_FAIL(error, OTB_TOO_LARGE, "the cost's graph is too wide to check");
    double *values = OTB_NEW(e->pool, count, double);
    result->law = OTB_NEW(e->pool, isinf(e->eta) ? 1 : count, double);
    OTB_TRY(otb_pool_status(e->pool, error));
    for (size_t entry = 0; entry < count; entry++) {
        e->effort.work += (double)(size * (e->member_count + 1));
        if (otb_effort_spent(&e->effort))
            return OTB_OK;
        sum_line(e, &result->factor, entry, v);
        values[entry] = soft_minimum(e->line, size, e->eta);
    }
    result->factor.values = values;
    result->bucket = first_step(e, &result->factor);
    return OTB_OK;
}

/* Runs every elimination; `total` is the (soft) minimum of the reduced costs. */
static otb_status eliminate_all(elimination *e, double *total, otb_error *error) {
    const size_t k = e->marginals->count, given = e->factors->count;
    e->tables = OTB_NEW(e->pool, given + k, table);
    e->members = OTB_NEW(e->pool, given + k, size_t);
    e->step_of = OTB_NEW(e->pool, k, size_t);
    e->tuple = OTB_NEW(e->pool, k, uint32_t);
    e->line = OTB_NEW(e->pool, e->marginals->total, double);
    OTB_TRY(otb_pool_status(e->pool, error));
    for (size_t step = 0; step < k; step++)
        e->step_of[e->factors->order[step]] = step;
    for (size_t f = 0; f < given; f++)
        e->tables[f] =
            (table){.factor = e->factors->items[f], .bucket = first_step(e, &e->factors->items[f])};
    for (size_t step = 0; step < k && !otb_effort_spent(&e->effort); step++)
        OTB_TRY(eliminate(e, step, error));
    *total = -INFINITY;
    if (otb_effort_spent(&e->effort))
        return OTB_OK;
    list_members(e, k);
    *total = 0;
    for (size_t m = 0; m < e->member_count; m++)
        *total += e->tables[e->members[m]].factor.values[0];
    return OTB_OK;
}

otb_status otb_mot_buckets_min(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                               otb_error *error) {
    OTB_TRY(otb_audit_elimination_order(mot, error));
    OTB_SCOPED_POOL(scratch);
    elimination e = {.pool = &scratch,
                     .marginals = &mot->marginals,
                     .factors = mot->cost,
                     .weights = query->weights,
                     .eta = INFINITY,
                     .effort = {.limit = INFINITY, .clock = query->clock}};
    /* The minimum only adds and compares, so rounding down makes it a bound for any number of
     * tables. */
    const int rounding = fegetround();
    fesetround(FE_DOWNWARD);
    const otb_status status = eliminate_all(&e, bound, error);
    fesetround(rounding);
    return status;
}

/* Hands the law along the line to a member: a result stores it, and a factor pays its cost. */
static void credit(const elimination *e, const table *member, size_t v, otb_sum *cost) {
    size_t stride;
    const size_t entry = locate(e, &member->factor, v, &stride);
    for (size_t j = 0; j < otb_mot_size(e->marginals, v); j++)
        if (member->law)
            member->law[entry + j * stride] += e->line[j];
        else if (e->line[j] > 0)
            otb_sum_add(cost, e->line[j] * member->factor.values[entry + j * stride]);
}

static void distribute(elimination *e, size_t step, double *marginals, otb_sum *cost) {
    const size_t v = e->factors->order[step], size = otb_mot_size(e->marginals, v);
    const table *result = &e->tables[e->factors->count + step];
    size_t count = 1;
    for (size_t a = 0; a < result->factor.arity; a++)
        count *= otb_mot_size(e->marginals, result->factor.scope[a]);
    list_members(e, step);
    for (size_t entry = 0; entry < count; entry++) {
        if (result->law[entry] == 0)
            continue;
        e->effort.work += (double)(size * (e->member_count + 1));
        if (otb_effort_spent(&e->effort))
            return;
        sum_line(e, &result->factor, entry, v);
        for (size_t j = 0; j < size; j++) {
            e->line[j] =
                result->law[entry] * exp(e->eta * (result->factor.values[entry] - e->line[j]));
            marginals[e->marginals->start[v] + j] += e->line[j];
        }
        for (size_t m = 0; m < e->member_count; m++)
            credit(e, &e->tables[e->members[m]], v, cost);
    }
}

otb_status otb_mot_buckets_moments(const otb_mot *mot, const double *weights, double eta,
                                   otb_mot_moments *moments, otb_error *error) {
    OTB_TRY(otb_audit_elimination_order(mot, error));
    OTB_SCOPED_POOL(scratch);
    elimination e = {.pool = &scratch,
                     .marginals = &mot->marginals,
                     .factors = mot->cost,
                     .weights = weights,
                     .eta = eta,
                     .effort = {.limit = INFINITY, .clock = moments->clock}};
    double total;
    OTB_TRY(eliminate_all(&e, &total, error));
    moments->cut_short = otb_effort_spent(&e.effort);
    if (moments->cut_short)
        return OTB_OK;
    const double mass = exp(-eta * total);
    otb_sum cost = {0};
    for (size_t m = 0; mass != 0 && m < e.member_count; m++) {
        const table *constant = &e.tables[e.members[m]];
        if (constant->law)
            constant->law[0] = mass;
        else
            otb_sum_add(&cost, mass * constant->factor.values[0]);
    }
    for (size_t step = mot->marginals.count; step-- > 0 && !otb_effort_spent(&e.effort);)
        distribute(&e, step, moments->marginals, &cost);
    moments->cut_short = otb_effort_spent(&e.effort);
    moments->cost = otb_sum_total(cost);
    return OTB_OK;
}
