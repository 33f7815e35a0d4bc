#include "solvers/mot/view.h"

#include "core/base/numeric.h"

static const double *full_weights(const otb_mot_view *view, const double *weights) {
    if (!view->hides)
        return weights;
    for (size_t r = 0; r < view->oracle.marginals.total; r++)
        view->weights[view->place[r]] = weights[r];
    return view->weights;
}

static void expand_tuple(const otb_mot_view *view, const uint32_t *tuple, uint32_t *full) {
    for (size_t i = 0; i < view->full.marginals.count; i++)
        full[i] = (uint32_t)(view->place[view->oracle.marginals.start[i] + tuple[i]] -
                             view->full.marginals.start[i]);
}

/* A hidden index becomes the first visible one. An oracle gives one only at an infinite cost. */
static void shrink_tuple(const otb_mot_view *view, uint32_t *tuple) {
    for (size_t i = 0; view->hides && i < view->full.marginals.count; i++) {
        const uint32_t rank = view->rank[view->full.marginals.start[i] + tuple[i]];
        tuple[i] = rank == UINT32_MAX ? 0 : rank;
    }
}

static double view_cost(void *state, const uint32_t *tuple) {
    const otb_mot_view *view = state;
    if (view->hides)
        expand_tuple(view, tuple, view->tuple);
    const double cost = view->full.cost(view->full.state, view->hides ? view->tuple : tuple);
    return cost > view->cap ? view->cap : cost;
}

static otb_status view_min(void *state, const double *weights, double accuracy, double *bound,
                           otb_error *error) {
    const otb_mot_view *view = state;
    return view->full.min(view->full.state, full_weights(view, weights), accuracy, bound, error);
}

static otb_status view_argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                              double *bound, otb_error *error) {
    const otb_mot_view *view = state;
    OTB_TRY(view->full.argmin(view->full.state, full_weights(view, weights), accuracy, tuple, bound,
                              error));
    shrink_tuple(view, tuple);
    return OTB_OK;
}

static otb_status view_columns(void *state, const otb_mot_pricing *pricing, otb_mot_tuples *found,
                               double *bound, otb_error *error) {
    otb_mot_view *view = state;
    const size_t k = found->width, before = found->count;
    otb_mot_pricing full = *pricing;
    otb_mot_plan support;
    full.weights = full_weights(view, pricing->weights);
    if (view->hides && pricing->support) {
        view->support.count = 0;
        for (size_t a = 0; a < pricing->support->count; a++) {
            expand_tuple(view, pricing->support->tuples + a * k, view->tuple);
            otb_mot_tuples_add(&view->support, view->tuple);
        }
        OTB_TRY(otb_pool_status(view->support.pool, error));
        support = (otb_mot_plan){view->support.count, view->support.items, pricing->support->mass};
        full.support = &support;
    }
    OTB_TRY(view->full.columns(view->full.state, &full, found, bound, error));
    for (size_t a = before; a < found->count; a++)
        shrink_tuple(view, found->items + a * k);
    return otb_pool_status(found->pool, error);
}

static otb_status view_smin(void *state, const double *weights, double eta, double *value,
                            otb_error *error) {
    const otb_mot_view *view = state;
    return view->full.smin(view->full.state, full_weights(view, weights), eta, value, error);
}

static otb_status view_marg(void *state, const double *weights, double eta, size_t i, double *soft,
                            otb_error *error) {
    const otb_mot_view *view = state;
    const otb_mot_marginals *visible = &view->oracle.marginals;
    OTB_TRY(view->full.marg(view->full.state, full_weights(view, weights), eta, i,
                            view->soft + view->full.marginals.start[i], error));
    for (size_t j = 0; j < otb_mot_size(visible, i); j++)
        soft[j] = view->soft[view->place[visible->start[i] + j]];
    return OTB_OK;
}

static otb_status hide_empty_entries(otb_pool *pool, otb_mot_view *view, otb_error *error) {
    const otb_mot_marginals *full = &view->full.marginals;
    size_t *start = OTB_NEW(pool, full->count + 1, size_t);
    double *mass = OTB_NEW(pool, full->total, double);
    view->place = OTB_NEW(pool, full->total, size_t);
    view->rank = OTB_NEW(pool, full->total, uint32_t);
    view->weights = OTB_NEW(pool, full->total, double);
    view->soft = OTB_NEW(pool, full->total, double);
    view->tuple = OTB_NEW(pool, full->count, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    otb_fill(view->weights, full->total, -INFINITY);
    size_t visible = 0;
    for (size_t i = 0; i < full->count; i++) {
        for (size_t r = full->start[i]; r < full->start[i + 1]; r++) {
            view->rank[r] = full->mass[r] > 0 ? (uint32_t)(visible - start[i]) : UINT32_MAX;
            view->place[visible] = r;
            mass[visible] = full->mass[r];
            visible += full->mass[r] > 0;
        }
        start[i + 1] = visible;
    }
    view->hides = visible < full->total;
    view->oracle.marginals = (otb_mot_marginals){full->count, visible, start, mass};
    return OTB_OK;
}

otb_status otb_mot_view_open(otb_pool *pool, const otb_mot_oracle *oracle, otb_mot_view *view,
                             otb_error *error) {
    *view = (otb_mot_view){.full = *oracle,
                           .cap = INFINITY,
                           .support = {.pool = pool, .width = oracle->marginals.count}};
    OTB_TRY(otb_mot_oracle_complete(pool, &view->full, error));
    otb_mot_oracle *visible = &view->oracle;
    *visible = view->full;
    visible->state = view;
    visible->cost = view_cost;
    visible->min = view_min;
    visible->argmin = view_argmin;
    visible->columns = view_columns;
    visible->smin = view->full.smin ? view_smin : NULL;
    visible->marg = view->full.marg ? view_marg : NULL;
    return hide_empty_entries(pool, view, error);
}

void otb_mot_view_set_cap(otb_mot_view *view, double cap) {
    view->cap = cap;
    view->oracle.highest =
        view->full.forbids && isfinite(cap) ? cap : fmin(view->full.highest, cap);
}

otb_status otb_mot_view_start(otb_pool *pool, const otb_mot_view *view, otb_mot_job *job,
                              otb_error *error) {
    const otb_mot_marginals *visible = &view->oracle.marginals;
    job->oracle = &view->oracle;
    if (view->hides && job->start_duals) {
        double *duals = OTB_NEW(pool, visible->total, double);
        OTB_TRY(otb_pool_status(pool, error));
        for (size_t r = 0; r < visible->total; r++)
            duals[r] = job->start_duals[view->place[r]];
        job->start_duals = duals;
    }
    if (view->hides && job->start) {
        const size_t count = job->start->count;
        otb_mot_plan *start = OTB_NEW(pool, 1, otb_mot_plan);
        uint32_t *tuples = OTB_COPY(pool, job->start->tuples, count * visible->count, uint32_t);
        OTB_TRY(otb_pool_status(pool, error));
        for (size_t a = 0; a < count; a++)
            shrink_tuple(view, tuples + a * visible->count);
        *start = (otb_mot_plan){count, tuples, job->start->mass};
        job->start = start;
    }
    return OTB_OK;
}

static otb_status expand_flat(otb_pool *pool, const otb_mot_view *view, double hidden,
                              double **flat, otb_error *error) {
    if (!*flat)
        return OTB_OK;
    double *full = OTB_NEW(pool, view->full.marginals.total, double);
    OTB_TRY(otb_pool_status(pool, error));
    otb_fill(full, view->full.marginals.total, hidden);
    for (size_t r = 0; r < view->oracle.marginals.total; r++)
        full[view->place[r]] = (*flat)[r];
    *flat = full;
    return OTB_OK;
}

/* A dual so low that no tuple through its entry has a reduced cost below 0. */
static double harmless_dual(const otb_mot_view *view, const double *duals) {
    const otb_mot_marginals *visible = &view->oracle.marginals;
    double dual = fmin(view->full.lowest, 0);
    for (size_t i = 0; i < visible->count; i++) {
        double largest = 0;
        for (size_t r = visible->start[i]; r < visible->start[i + 1]; r++)
            largest = fmax(largest, duals[r]);
        dual -= largest;
    }
    return dual;
}

otb_status otb_mot_view_expand(otb_pool *pool, const otb_mot_view *view, otb_mot_answer *answer,
                               otb_error *error) {
    if (!view->hides)
        return OTB_OK;
    for (size_t a = 0; a < answer->plan.count; a++) {
        uint32_t *tuple = answer->plan.tuples + a * view->full.marginals.count;
        expand_tuple(view, tuple, tuple);
    }
    if (answer->duals)
        OTB_TRY(expand_flat(pool, view, harmless_dual(view, answer->duals), &answer->duals, error));
    OTB_TRY(expand_flat(pool, view, -INFINITY, &answer->implicit.weights, error));
    return expand_flat(pool, view, 0, &answer->implicit.rank_one, error);
}
