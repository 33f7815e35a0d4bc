/* Which tuples the master problem holds. The constants were fitted on the suite speed-barycenter.
 */
#include "solvers/barycenter/master.h"

#include "core/base/numeric.h"

/* The columns kept and admitted for each row. Stalls double the former, up to MAX_DOUBLINGS times.
 * Tuples are ranked to within one of BUCKETS, of which BUCKETS_PER_OCTAVE span a halving of mass.
 */
enum {
    KEPT_PER_ROW = 7,
    NEW_PER_ROW = 4,
    MAX_DOUBLINGS = 8,
    BUCKETS = 256,
    BUCKETS_PER_OCTAVE = 8
};

/* The part of a violation that is repaired at once. The next step sees to the rest. */
static const double repair_share = 0.5;

/* The first point lies inside by a share of the first gap, at least a multiple of the finest, and
 * with each mass at least a share of its weight. */
static const double first_margin = 0.2, finest_margin = 1000, first_mass = 0.1;

/* The first radius as a multiple of the level, and its least value; the widest as a multiple of the
 * highest cost. */
static const double first_radius = 15, least_first_radius = 1e-3, widest_radius = 100;

/* An input's duals are about as large as its weight, but a light input's must move too. So this
 * part of every change is shared evenly. */
static const double even_share = 0.01;

/* Appends a tuple with its true slack, and no mass yet. */
static otb_status append(otb_interior *point, const uint32_t *tuple, otb_error *error) {
    otb_columns *columns = &point->columns;
    const size_t t = columns->count;
    OTB_TRY(otb_columns_append_rows(columns, tuple, 0, error));
    point->weight[t] = otb_column_limit(columns, t);
    point->slack[t] = columns->cost[t] - otb_column_sum(columns, t, point->duals);
    return OTB_OK;
}

static void lower_duals(otb_interior *point, const double *cut) {
    for (size_t e = 0; e < point->system.rows; e++)
        point->duals[e] -= cut[e];
    for (size_t t = 0; t < point->columns.count; t++)
        point->slack[t] += otb_column_sum(&point->columns, t, cut);
}

otb_status otb_master_new(otb_pool *pool, const otb_reduced *reduced, const otb_columns *plan,
                          const double *duals, double finest, const otb_run *run,
                          otb_master *master, otb_error *error) {
    otb_interior *point = &master->point;
    *master = (otb_master){.reduced = reduced,
                           .fixed = plan->count,
                           .share = OTB_NEW(pool, reduced->rows, double),
                           .finest = finest,
                           .widest = widest_radius * otb_reduced_highest_cost(reduced),
                           .milestone = INFINITY};
    OTB_TRY(otb_interior_new(pool, &reduced->oracle, false, run, point, error));
    OTB_TRY(otb_interior_reserve(point, plan->count, run, error));
    for (size_t i = 0; i < reduced->k; i++)
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++) {
            master->share[e] =
                (1 - even_share) * reduced->weights[i] + even_share / (double)reduced->k;
            point->duals[e] = duals[e];
        }
    for (size_t t = 0; t < plan->count; t++) {
        OTB_TRY(append(point, otb_column_rows(plan, t), error));
        point->columns.mass[t] = plan->mass[t];
    }
    /* Steps inside, from the boundary on which both starts lie. */
    const double margin =
        first_margin * fabs(otb_interior_gap(point, 0, 0)) + finest_margin * finest;
    for (size_t e = 0; e < reduced->rows; e++)
        point->residual[e] = margin * master->share[e];
    lower_duals(point, point->residual);
    master->level = otb_interior_gap(point, 0, 0);
    master->radius = fmax(first_radius * master->level, least_first_radius);
    for (size_t t = 0; t < plan->count; t++)
        point->columns.mass[t] = fmax(plan->mass[t], first_mass * point->weight[t]);
    return OTB_OK;
}

/* A column is idle if its share of each of its rows is small, and its slack is above the mean. */
static void drop_idle(otb_master *master, size_t wanted) {
    otb_interior *point = &master->point;
    const size_t count = point->columns.count;
    if (count <= wanted)
        return;
    size_t counts[BUCKETS] = {0};
    double *rank = point->target;
    for (size_t t = master->fixed; t < count; t++) {
        const double octaves = -log2(point->columns.mass[t] / point->weight[t]);
        rank[t] = fmin(fmax(BUCKETS_PER_OCTAVE * octaves, 0), BUCKETS - 1);
        counts[(size_t)rank[t]]++;
    }
    size_t cut = 0;
    for (size_t kept = master->fixed; cut < BUCKETS && kept + counts[cut] <= wanted; cut++)
        kept += counts[cut];
    size_t kept = master->fixed;
    for (size_t t = master->fixed; t < count; t++) {
        if ((size_t)rank[t] >= cut && point->slack[t] > master->level)
            continue;
        point->weight[kept] = point->weight[t];
        point->slack[kept] = point->slack[t];
        otb_columns_move(&point->columns, kept++, t);
    }
    otb_columns_truncate(&point->columns, kept);
}

/* The found tuples by rising reduced cost, to within a bucket. */
static void rank_found(const otb_columns *found, double least, uint32_t *order) {
    double highest = least;
    for (size_t t = 0; t < found->count; t++)
        highest = found->cost[t] > highest ? found->cost[t] : highest;
    const double density = highest > least ? (BUCKETS - 1) / (highest - least) : 0;
    size_t start[BUCKETS + 1] = {0};
    for (size_t t = 0; t < found->count; t++)
        start[(size_t)((found->cost[t] - least) * density) + 1]++;
    for (size_t b = 0; b < BUCKETS; b++)
        start[b + 1] += start[b];
    for (size_t t = 0; t < found->count; t++)
        order[start[(size_t)((found->cost[t] - least) * density)]++] = (uint32_t)t;
}

/* Admits tuples, the best first, while one of their rows has had few. */
static otb_status admit(otb_master *master, const otb_pricing *pricing, otb_error *error) {
    otb_interior *point = &master->point;
    otb_columns *columns = &point->columns;
    const size_t k = columns->k;
    OTB_SCOPED_POOL(scratch);
    uint32_t *order = OTB_NEW(&scratch, pricing->found.count, uint32_t);
    uint32_t *admitted = OTB_NEW(&scratch, master->reduced->rows, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    rank_found(&pricing->found, pricing->least, order);
    /* A newcomer gets a slack near the mean, whatever its true one, and half the central mass. */
    const double mu =
        master->level / fmax(otb_sum_array(point->weight, columns->count), 3 * (double)k);
    for (size_t f = 0; f < pricing->found.count; f++) {
        const uint32_t *tuple = otb_column_rows(&pricing->found, order[f]);
        bool wanted = false;
        for (size_t i = 0; i < k; i++)
            wanted |= admitted[tuple[i]] < NEW_PER_ROW;
        if (!wanted || otb_columns_find(columns, tuple) != SIZE_MAX)
            continue;
        const size_t t = columns->count;
        OTB_TRY(append(point, tuple, error));
        point->slack[t] = fmax(point->slack[t], master->level / 2);
        columns->mass[t] = mu * point->weight[t] / point->slack[t] / 2;
        for (size_t i = 0; i < k; i++)
            admitted[tuple[i]]++;
    }
    return OTB_OK;
}

/* Splits each violation among its tuple's rows. Violations are local, and so is this repair. */
static void repair_duals(otb_master *master, const otb_columns *found) {
    double *cut = master->point.residual;
    otb_fill(cut, master->reduced->rows, 0);
    for (size_t t = 0; t < found->count; t++) {
        for (size_t i = 0; i < found->k && found->cost[t] < 0; i++) {
            const uint32_t e = found->rows[t * found->k + i];
            cut[e] = fmax(cut[e], -found->cost[t] * master->share[e]);
        }
    }
    master->violation = 0;
    for (size_t e = 0; e < master->reduced->rows; e++) {
        master->violation += master->reduced->marginals.mass[e] * cut[e];
        cut[e] *= repair_share;
    }
    lower_duals(&master->point, cut);
}

otb_status otb_master_renew(otb_master *master, const otb_pricing *pricing, otb_error *error) {
    const size_t rows = master->reduced->rows;
    drop_idle(master,
              master->fixed + (KEPT_PER_ROW * rows << otb_min_size(master->stalls, MAX_DOUBLINGS)));
    OTB_TRY(otb_interior_reserve(&master->point, master->point.columns.count + NEW_PER_ROW * rows,
                                 pricing->run, error));
    repair_duals(master, &pricing->found);
    return admit(master, pricing, error);
}
