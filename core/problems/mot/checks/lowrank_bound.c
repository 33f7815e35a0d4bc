/* The checker's lower bound on MIN for a low-rank plus sparse cost: branch and bound over tuples,
 * on ever finer tables. Whatever is pruned or left unvisited counts with its own bound, so the
 * result is valid wherever the budget ends. The entries of S are evaluated one by one. */
#include "core/base/numeric.h"
#include "core/problems/checks/effort.h"
#include "core/problems/mot/checks/lowrank_table.h"
#include "core/problems/mot/checks/routines.h"

static const double max_table_values = 2e7, max_table_work = 3e8, work_per_bound = 32;

typedef struct branching {
    const otb_mot *mot;
    const otb_mot_min_query *query;
    otb_lowrank_table *tables;
    size_t table_count;
    double goal;
    double least_seen; /* the reduced cost of some tuple */
    double floor;      /* the least bound of what was set aside */
    otb_effort effort;
    double *products; /* [i * rank + l], over the chosen marginals below i */
    double *gained;   /* [i]: their weights */
    double *bounds;   /* a flat vector: for each choice at the open levels; +inf once taken */
    uint32_t *tuple;
} branching;

/* No use looking where the bound is this high. Far from the goal, fewer digits matter. */
static double good_enough(const branching *search) {
    const double missed = isfinite(search->goal - search->least_seen)
                              ? fmax(search->goal - search->least_seen, 0)
                              : 0;
    return fmin(search->goal, search->least_seen) - search->query->slack - 1e-3 * missed;
}

static void choose(branching *search, size_t i, size_t entry) {
    const otb_mot *mot = search->mot;
    const otb_lowrank *cost = mot->cost;
    for (size_t l = 0; l < cost->rank; l++)
        search->products[(i + 1) * cost->rank + l] =
            search->products[i * cost->rank + l] * cost->factors[l * mot->marginals.total + entry];
    search->gained[i + 1] = search->gained[i] + search->query->weights[entry];
    search->tuple[i] = (uint32_t)(entry - mot->marginals.start[i]);
}

static void open_level(branching *search, size_t i) {
    const otb_mot_marginals *marginals = &search->mot->marginals;
    const size_t rank = ((const otb_lowrank *)search->mot->cost)->rank;
    for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++) {
        choose(search, i, e);
        search->bounds[e] = -search->gained[i + 1];
        for (size_t t = 0; t < search->table_count; t++)
            search->bounds[e] +=
                otb_lowrank_table_at(&search->tables[t], i + 1, search->products + (i + 1) * rank);
    }
    search->effort.work += work_per_bound * (double)otb_mot_size(marginals, i);
}

static void explore(branching *search) {
    const otb_mot *mot = search->mot;
    const size_t *start = mot->marginals.start;
    open_level(search, 0);
    for (size_t depth = 1; depth > 0;) {
        const size_t i = depth - 1;
        size_t best = start[i];
        for (size_t e = best; e < start[i + 1]; e++)
            best = search->bounds[e] < search->bounds[best] ? e : best;
        if (!(search->bounds[best] < good_enough(search)) || otb_effort_spent(&search->effort)) {
            search->floor = fmin(search->floor, search->bounds[best]);
            depth--;
            continue;
        }
        search->bounds[best] = INFINITY;
        choose(search, i, best);
        if (depth < mot->marginals.count)
            open_level(search, depth++);
        else if (otb_lowrank_find(mot, search->tuple) == SIZE_MAX)
            search->least_seen = fmin(search->least_seen, otb_lowrank_product(mot, search->tuple) -
                                                              search->gained[depth]);
    }
}

/* One search, on tables of about `points` points a level. Too many terms for one table get a table
 * each, and equal shares of the weights. */
static otb_status search_once(branching *search, double points, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *cost = search->mot->cost;
    const size_t terms = cost->rank / search->table_count;
    search->floor = -INFINITY;
    for (size_t t = 0; t < search->table_count; t++) {
        const double side = pow(points / (double)search->table_count, 1 / (double)terms);
        search->tables[t] =
            (otb_lowrank_table){.first = t, .terms = terms, .side = (size_t)fmax(side, 2)};
        OTB_TRY(otb_lowrank_table_fill(&scratch, search->mot, search->query,
                                       1 / (double)search->table_count, &search->tables[t], error));
        if (!search->tables[t].filled)
            return OTB_OK;
    }
    search->floor = INFINITY;
    explore(search);
    return OTB_OK;
}

static otb_status bound_whole(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *cost = mot->cost;
    const size_t k = mot->marginals.count;
    const double total = (double)mot->marginals.total;
    branching search = {.mot = mot,
                        .query = query,
                        .tables = OTB_NEW(&scratch, cost->rank, otb_lowrank_table),
                        .table_count = cost->rank > OTB_LOWRANK_TABLE_TERMS ? cost->rank : 1,
                        .goal = isnan(query->goal) ? (double)INFINITY : query->goal,
                        .least_seen = INFINITY,
                        .products = OTB_NEW(&scratch, (k + 1) * cost->rank, double),
                        .gained = OTB_NEW(&scratch, k + 1, double),
                        .bounds = OTB_NEW(&scratch, mot->marginals.total, double),
                        .tuple = OTB_NEW(&scratch, k, uint32_t)};
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_fill(search.products, cost->rank, 1);
    for (size_t s = 0; s < cost->sparse.count; s++) {
        const uint32_t *tuple = cost->sparse.tuples + s * k;
        search.least_seen =
            fmin(search.least_seen, otb_lowrank_product(mot, tuple) + cost->sparse.mass[s] -
                                        otb_mot_weight(&mot->marginals, query->weights, tuple));
    }
    const double most = fmin(max_table_values / (double)(k + 1), max_table_work / total);
    *bound = -INFINITY;
    for (size_t points = 16;; points *= 6) {
        const bool last = (double)points * 6 > most;
        const double bounds =
            total * ((double)points / (last ? 1 : 4) + (double)cost->sparse.count + 1);
        search.effort = (otb_effort){.limit = work_per_bound * bounds, .clock = query->clock};
        OTB_TRY(search_once(&search, (double)points, error));
        *bound = fmax(*bound, fmin(search.floor, search.least_seen));
        if (*bound >= good_enough(&search) || last || otb_mot_query_expired(query))
            return OTB_OK;
    }
}

otb_status otb_lowrank_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                                 otb_error *error) {
    OTB_TRY(otb_audit_lowrank(mot, error));
    const otb_lowrank *cost = mot->cost;
    const double tolerance = query->slack;
    if (cost->part_count == 0)
        return bound_whole(mot, query, bound, error);
    OTB_SCOPED_POOL(scratch);
    double *own = OTB_NEW(&scratch, mot->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    /* The goal cannot be shared out, so a rough pass shows how many digits matter. */
    *bound = -INFINITY;
    for (double allowed = 1e4 * tolerance;;) {
        const otb_mot_min_query share = {own, INFINITY, allowed / (double)cost->part_count,
                                         query->clock};
        double sum = 0;
        for (size_t p = 0; p < cost->part_count; p++) {
            double part = 0;
            otb_lowrank_gather(&cost->parts[p], query->weights, own);
            OTB_TRY(bound_whole(&cost->parts[p].mot, &share, &part, error));
            sum += part;
        }
        *bound = fmax(*bound, sum);
        const double needed =
            fmax(tolerance, isfinite(query->goal) ? 1e-2 * (query->goal - sum) : 0);
        if (allowed <= needed || otb_mot_query_expired(query))
            return OTB_OK;
        allowed = fmax(tolerance, needed / 2);
    }
}
