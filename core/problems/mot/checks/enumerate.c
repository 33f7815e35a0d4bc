#include "core/problems/mot/checks/enumerate.h"

#include "core/base/numeric.h"
#include "core/problems/checks/effort.h"
#include "core/problems/mot/costs/factors.h"

static bool enumerable(const otb_mot *mot) {
    return mot->type == &otb_mot_dense_cost ||
           otb_mot_tuple_count(&mot->marginals) * (double)mot->marginals.count <= 1e9;
}

typedef struct walk {
    uint32_t *tuple;
    void *workspace;
    otb_effort effort;
} walk;

static otb_status start_walk(otb_pool *pool, const otb_mot *mot, otb_run *clock, walk *at,
                             otb_error *error) {
    if (!enumerable(mot))
        return OTB_FAIL(error, OTB_TOO_LARGE, "%.3g tuples are too many to visit",
                        otb_mot_tuple_count(&mot->marginals));
    at->tuple = OTB_NEW(pool, mot->marginals.count, uint32_t);
    at->workspace = otb_pool_alloc(pool, mot->workspace_bytes, 1);
    at->effort = (otb_effort){.limit = INFINITY, .clock = clock};
    return otb_pool_status(pool, error);
}

/* False after the last tuple, or once time is up. */
static bool walk_on(const otb_mot_marginals *marginals, walk *at) {
    at->effort.work += (double)(marginals->count * marginals->count);
    return otb_mot_next_tuple(marginals, at->tuple) && !otb_effort_spent(&at->effort);
}

otb_status otb_mot_enumerate_min(const otb_mot *mot, const double *weights, otb_run *clock,
                                 double *least, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    walk at;
    OTB_TRY(start_walk(&scratch, mot, clock, &at, error));
    *least = INFINITY;
    do {
        const double reduced = mot->type->value(mot, at.tuple, at.workspace) -
                               otb_mot_weight(&mot->marginals, weights, at.tuple);
        if (reduced < *least || isnan(reduced))
            *least = reduced;
    } while (walk_on(&mot->marginals, &at));
    if (otb_effort_spent(&at.effort))
        *least = -INFINITY;
    return OTB_OK;
}

otb_status otb_mot_enumerate_moments(const otb_mot *mot, const double *weights, double eta,
                                     otb_mot_moments *moments, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    otb_sum *sums = OTB_NEW(&scratch, marginals->total, otb_sum);
    walk at;
    OTB_TRY(start_walk(&scratch, mot, moments->clock, &at, error));
    otb_sum cost = {0};
    do {
        const double value = mot->type->value(mot, at.tuple, at.workspace);
        const double mass = exp(eta * (otb_mot_weight(marginals, weights, at.tuple) - value));
        if (mass == 0)
            continue;
        otb_sum_add(&cost, mass * value);
        for (size_t i = 0; i < marginals->count; i++)
            otb_sum_add(&sums[marginals->start[i] + at.tuple[i]], mass);
    } while (walk_on(marginals, &at));
    moments->cut_short = otb_effort_spent(&at.effort);
    for (size_t r = 0; r < marginals->total; r++)
        moments->marginals[r] = otb_sum_total(sums[r]);
    moments->cost = otb_sum_total(cost);
    moments->slack = 0;
    return OTB_OK;
}

otb_status otb_mot_enumerate_product_cost(const otb_mot *mot, const double *factors,
                                          otb_mot_moments *moments, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    walk at;
    OTB_TRY(start_walk(&scratch, mot, moments->clock, &at, error));
    otb_sum sum = {0};
    do {
        double mass = 1;
        for (size_t i = 0; i < mot->marginals.count; i++)
            mass *= factors[mot->marginals.start[i] + at.tuple[i]];
        if (mass > 0)
            otb_sum_add(&sum, mass * mot->type->value(mot, at.tuple, at.workspace));
    } while (walk_on(&mot->marginals, &at));
    moments->cut_short = otb_effort_spent(&at.effort);
    moments->cost = otb_sum_total(sum);
    return OTB_OK;
}
