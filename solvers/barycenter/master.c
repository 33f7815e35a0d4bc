/* Which tuples the master problem holds. */
#include "solvers/barycenter/master.h"

#include "core/base/numeric.h"

#include <string.h>

enum { KEPT_PER_ROW = 7, NEW_PER_ROW = 4, MAX_DOUBLINGS = 8, BUCKETS = 256 };

/* The part of a violation that is repaired at once. The next step sees to the rest. */
static const double repair_share = 0.5;

/* Appends a tuple with its true slack, and no mass yet. */
static size_t append(otb_master *master, const uint32_t *tuple) {
    const otb_reduced *reduced = master->reduced;
    const size_t t = master->columns.count++;
    memcpy(master->columns.rows + t * reduced->k, tuple, reduced->k * sizeof *tuple);
    master->cost[t] = master->slack[t] = otb_reduced_cost_of(reduced, tuple);
    master->weight[t] = otb_reduced_least_mass(reduced, tuple);
    for (size_t i = 0; i < reduced->k; i++)
        master->slack[t] -= master->duals[tuple[i]];
    return t;
}

/* Lowers each dual by master->residual. */
static void lower_duals(otb_master *master) {
    const size_t k = master->reduced->k;
    for (size_t e = 0; e < master->reduced->rows; e++)
        master->duals[e] -= master->residual[e];
    for (size_t t = 0; t < master->columns.count; t++)
        for (size_t i = 0; i < k; i++)
            master->slack[t] += master->residual[master->columns.rows[t * k + i]];
}

/* An input's duals are about as large as its weight, but a light input's must move too. */
static void find_shares(const otb_reduced *reduced, double *share) {
    const double even = 0.01;
    for (size_t i = 0; i < reduced->k; i++)
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++)
            share[e] = (1 - even) * reduced->weights[i] + even / (double)reduced->k;
}

static otb_status make_room(otb_master *master, size_t needed, const otb_run *run,
                            otb_error *error) {
    const size_t k = master->reduced->k;
    double **arrays[] = {&master->columns.values, &master->cost,
                         &master->weight,         &master->slack,
                         &master->scale,          &master->target,
                         &master->direction.mass, &master->direction.slack,
                         &master->trial.mass,     &master->trial.slack};
    if (needed <= master->capacity)
        return OTB_OK;
    needed += needed / 4;
    /* Pricing and the best plans hold about as many tuples again, each. */
    OTB_TRY(
        otb_run_afford(run, (double)needed * (16 * (double)k + 128), "the master problem", error));
    for (size_t a = 0; a < OTB_COUNT(arrays); a++) {
        size_t capacity = master->capacity;
        OTB_RESERVE(master->pool, *arrays[a], capacity, needed, double);
    }
    OTB_RESERVE(master->pool, master->columns.rows, master->columns.row_capacity, needed * k,
                uint32_t);
    master->capacity = needed;
    return otb_pool_status(master->pool, error);
}

otb_status otb_master_new(otb_pool *pool, const otb_reduced *reduced, const otb_tuple_list *plan,
                          const double *duals, double finest, const otb_run *run,
                          otb_master *master, otb_error *error) {
    *master = (otb_master){.pool = pool,
                           .reduced = reduced,
                           .columns.k = reduced->k,
                           .fixed = plan->count,
                           .duals = OTB_COPY(pool, duals, reduced->rows, double),
                           .share = OTB_NEW(pool, reduced->rows, double),
                           .finest = finest,
                           .widest = 100 * otb_reduced_highest_cost(reduced),
                           .milestone = INFINITY,
                           .direction.duals = OTB_NEW(pool, reduced->rows, double),
                           .trial.duals = OTB_NEW(pool, reduced->rows, double),
                           .damping = OTB_NEW(pool, reduced->rows, double),
                           .residual = OTB_NEW(pool, reduced->rows, double)};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(make_room(master, plan->count, run, error));
    for (size_t t = 0; t < plan->count; t++)
        master->columns.values[append(master, plan->rows + t * reduced->k)] = plan->values[t];
    /* Steps inside, from the boundary on which both starts lie. */
    find_shares(reduced, master->share);
    const double margin = 0.2 * fabs(otb_master_gap(master)) + 1000 * finest;
    for (size_t e = 0; e < reduced->rows; e++)
        master->residual[e] = margin * master->share[e];
    lower_duals(master);
    master->direction.primal_reach = master->direction.dual_reach = 1;
    master->level = otb_master_gap(master);
    master->radius = fmax(15 * master->level, 1e-3);
    for (size_t t = 0; t < plan->count; t++)
        master->columns.values[t] = fmax(plan->values[t], 0.1 * master->weight[t]);
    return otb_normal_new(pool, reduced, run, &master->normal, error);
}

double otb_master_gap(const otb_master *master) {
    double gap = 0;
    for (size_t t = 0; t < master->columns.count; t++)
        gap += master->columns.values[t] * master->slack[t];
    return gap;
}

/* A column is idle if its share of each of its rows is small, and its slack is above the mean.
 */
static void drop_idle(otb_master *master, size_t wanted) {
    const size_t k = master->reduced->k;
    double *mass = master->columns.values;
    const size_t count = master->columns.count;
    if (count <= wanted)
        return;
    size_t counts[BUCKETS] = {0};
    double *rank = master->target;
    for (size_t t = master->fixed; t < count; t++) {
        rank[t] = fmin(fmax(-8 * log2(mass[t] / master->weight[t]), 0), BUCKETS - 1);
        counts[(size_t)rank[t]]++;
    }
    size_t cut = 0;
    for (size_t kept = master->fixed; cut < BUCKETS && kept + counts[cut] <= wanted; cut++)
        kept += counts[cut];
    size_t kept = master->fixed;
    for (size_t t = master->fixed; t < count; t++) {
        if ((size_t)rank[t] >= cut && master->slack[t] > master->level)
            continue;
        memmove(master->columns.rows + kept * k, master->columns.rows + t * k,
                k * sizeof(uint32_t));
        mass[kept] = mass[t];
        master->cost[kept] = master->cost[t];
        master->weight[kept] = master->weight[t];
        master->slack[kept++] = master->slack[t];
    }
    master->columns.count = kept;
}

/* An open-addressed set of the master's columns, stored as their numbers plus 1. */
typedef struct column_set {
    uint32_t *slots;
    size_t mask;
} column_set;

static uint32_t *find_slot(const column_set *set, const otb_tuple_list *columns,
                           const uint32_t *tuple) {
    uint64_t hash = 0;
    for (size_t i = 0; i < columns->k; i++)
        hash = (hash + tuple[i]) * 0x9e3779b97f4a7c15U;
    size_t at = (hash >> 32) & set->mask;
    while (set->slots[at] && memcmp(columns->rows + (set->slots[at] - 1) * columns->k, tuple,
                                    columns->k * sizeof *tuple) != 0)
        at = (at + 1) & set->mask;
    return &set->slots[at];
}

/* The found tuples by rising reduced cost, to within a bucket. */
static void rank_found(const otb_tuple_list *found, double least, uint32_t *order) {
    double highest = least;
    for (size_t t = 0; t < found->count; t++)
        highest = found->values[t] > highest ? found->values[t] : highest;
    const double density = highest > least ? (BUCKETS - 1) / (highest - least) : 0;
    size_t start[BUCKETS + 1] = {0};
    for (size_t t = 0; t < found->count; t++)
        start[(size_t)((found->values[t] - least) * density) + 1]++;
    for (size_t b = 0; b < BUCKETS; b++)
        start[b + 1] += start[b];
    for (size_t t = 0; t < found->count; t++)
        order[start[(size_t)((found->values[t] - least) * density)]++] = (uint32_t)t;
}

/* Admits tuples, the best first, while one of their rows has had few. */
static otb_status admit(otb_master *master, const otb_pricing *pricing, otb_error *error) {
    const size_t k = master->reduced->k;
    otb_tuple_list *columns = &master->columns;
    OTB_SCOPED_POOL(scratch);
    column_set set = {.mask = 1};
    while (set.mask < 2 * (columns->count + pricing->found.count))
        set.mask = 2 * set.mask + 1;
    set.slots = OTB_NEW(&scratch, set.mask + 1, uint32_t);
    uint32_t *order = OTB_NEW(&scratch, pricing->found.count, uint32_t);
    uint32_t *admitted = OTB_NEW(&scratch, master->reduced->rows, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t t = 0; t < columns->count; t++)
        *find_slot(&set, columns, columns->rows + t * k) = (uint32_t)t + 1;
    rank_found(&pricing->found, pricing->least, order);
    /* A newcomer gets a slack near the mean, whatever its true one, and half the central mass. */
    const double floor = master->level * 0.5;
    const double mu =
        master->level / fmax(otb_sum_array(master->weight, columns->count), 3 * (double)k);
    for (size_t f = 0; f < pricing->found.count; f++) {
        const uint32_t *tuple = pricing->found.rows + order[f] * k;
        bool wanted = false;
        for (size_t i = 0; i < k; i++)
            wanted |= admitted[tuple[i]] < NEW_PER_ROW;
        uint32_t *slot = wanted ? find_slot(&set, columns, tuple) : NULL;
        if (!slot || *slot)
            continue;
        const size_t t = append(master, tuple);
        *slot = (uint32_t)t + 1;
        master->slack[t] = fmax(master->slack[t], floor);
        columns->values[t] = 0.5 * mu * master->weight[t] / master->slack[t];
        for (size_t i = 0; i < k; i++)
            admitted[tuple[i]]++;
    }
    return OTB_OK;
}

/* Splits each violation among its tuple's rows. Violations are local, and so is this repair. */
static void repair_duals(otb_master *master, const otb_tuple_list *found) {
    double *cut = master->residual;
    otb_fill(cut, master->reduced->rows, 0);
    for (size_t t = 0; t < found->count; t++) {
        for (size_t i = 0; i < found->k && found->values[t] < 0; i++) {
            const uint32_t e = found->rows[t * found->k + i];
            cut[e] = fmax(cut[e], -found->values[t] * master->share[e]);
        }
    }
    master->violation = 0;
    for (size_t e = 0; e < master->reduced->rows; e++) {
        master->violation += master->reduced->marginals.mass[e] * cut[e];
        cut[e] *= repair_share;
    }
    lower_duals(master);
}

otb_status otb_master_renew(otb_master *master, const otb_pricing *pricing, otb_error *error) {
    const size_t rows = master->reduced->rows;
    drop_idle(master,
              master->fixed + (KEPT_PER_ROW * rows << otb_min_size(master->stalls, MAX_DOUBLINGS)));
    OTB_TRY(make_room(master, master->columns.count + NEW_PER_ROW * rows, pricing->run, error));
    repair_duals(master, &pricing->found);
    return admit(master, pricing, error);
}
