#include "solvers/barycenter/normal.h"

#include "core/base/numeric.h"
#include "solvers/ot/exact/order.h"

#include <cblas.h>
#include <string.h>

enum { TILE = OTB_TILE, AREA = TILE * TILE, PARALLEL_TILES = 24 };

static void clear_storage(void *storage) {
    otb_pool_clear(storage);
}

otb_status otb_normal_new(otb_pool *pool, const otb_reduced *reduced, const otb_run *run,
                          otb_normal *normal, otb_error *error) {
    const size_t tiles = (reduced->rows + TILE - 1) / TILE;
    OTB_TRY(otb_run_afford(run, 5 * (double)tiles * (double)tiles, "the master problem", error));
    *normal =
        (otb_normal){.pool = pool,
                     .storage = otb_pool_adopt(pool, OTB_NEW(pool, 1, otb_pool), clear_storage),
                     .reduced = reduced,
                     .kernels = otb_tile_kernels_at(otb_simd_active()),
                     .positions = tiles * TILE,
                     .tiles = tiles,
                     .by_place = OTB_NEW(pool, reduced->rows, uint32_t),
                     .position = OTB_NEW(pool, reduced->rows, uint32_t),
                     .start = OTB_NEW(pool, tiles + 1, size_t),
                     .slot = OTB_NEW(pool, tiles * tiles, uint32_t),
                     .diagonal = OTB_NEW(pool, tiles * TILE, double),
                     .work = OTB_NEW(pool, tiles * TILE, double)};
    return otb_pool_status(pool, error);
}

/* Places each row at the mean of its tuples, and numbers the rows so that tiles are compact. */
static otb_status group_rows(otb_normal *normal, const otb_tuple_list *columns, otb_error *error) {
    const otb_reduced *reduced = normal->reduced;
    const size_t d = reduced->d;
    OTB_SCOPED_POOL(scratch);
    double *places = OTB_NEW(&scratch, reduced->rows * d, double);
    double *totals = OTB_NEW(&scratch, reduced->rows, double);
    double *mean = OTB_NEW(&scratch, d, double);
    uint32_t *order = normal->by_place;
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t t = 0; t < columns->count; t++) {
        const uint32_t *tuple = columns->rows + t * reduced->k;
        otb_reduced_mean(reduced, tuple, mean);
        for (size_t i = 0; i < reduced->k; i++) {
            totals[tuple[i]] += columns->values[t];
            for (size_t a = 0; a < d; a++)
                places[tuple[i] * d + a] += columns->values[t] * mean[a];
        }
    }
    for (size_t e = 0; e < reduced->rows; e++) {
        order[e] = (uint32_t)e;
        for (size_t a = 0; a < d && totals[e] > 0; a++)
            places[e * d + a] /= totals[e];
    }
    otb_kd_order(places, d, order, reduced->rows, TILE / 4);
    for (size_t e = 0; e < reduced->rows; e++)
        normal->position[order[e]] = (uint32_t)e;
    return OTB_OK;
}

typedef struct tile_graph {
    size_t count;
    bool *joined; /* count by count, with the fill so far */
    size_t *degree;
    uint32_t *members; /* of the clique in hand */
    size_t *stamp;
} tile_graph;

static void join_members(const tile_graph *graph, size_t count) {
    for (size_t a = 0; a < count; a++) {
        bool *row = graph->joined + graph->members[a] * graph->count;
        for (size_t b = 0; b < count; b++) {
            graph->degree[graph->members[a]] += !row[graph->members[b]];
            row[graph->members[b]] = true;
        }
    }
}

static void join_tuples(const tile_graph *graph, const otb_tuple_list *columns,
                        const uint32_t *position) {
    for (size_t t = 0; t < columns->count; t++) {
        size_t count = 0;
        for (size_t i = 0; i < columns->k; i++) {
            const uint32_t tile = position[columns->rows[t * columns->k + i]] / TILE;
            graph->members[count] = tile;
            count += graph->stamp[tile] != t + 1;
            graph->stamp[tile] = t + 1;
        }
        join_members(graph, count);
    }
}

/* Eliminates a tile of least degree, again and again. Tile v goes at step rank[v]. */
static void order_tiles(const tile_graph *graph, uint32_t *order, uint32_t *rank) {
    memset(rank, 0xff, graph->count * sizeof *rank);
    for (uint32_t step = 0; step < graph->count; step++) {
        size_t least = SIZE_MAX;
        for (uint32_t v = 0; v < graph->count; v++) {
            if (rank[v] == UINT32_MAX && graph->degree[v] < least) {
                least = graph->degree[v];
                order[step] = v;
            }
        }
        rank[order[step]] = step;
        size_t count = 0;
        for (uint32_t v = 0; v < graph->count; v++) {
            if (rank[v] == UINT32_MAX && graph->joined[order[step] * graph->count + v]) {
                graph->members[count++] = v;
                graph->degree[v]--;
            }
        }
        join_members(graph, count);
    }
}

otb_status otb_normal_analyse(otb_normal *normal, const otb_tuple_list *columns, otb_error *error) {
    const size_t tiles = normal->tiles;
    OTB_SCOPED_POOL(scratch);
    const tile_graph graph = {
        tiles, OTB_NEW(&scratch, tiles * tiles, bool), OTB_NEW(&scratch, tiles, size_t),
        OTB_NEW(&scratch, tiles + 1, uint32_t), OTB_NEW(&scratch, tiles, size_t)};
    uint32_t *order = OTB_NEW(&scratch, tiles, uint32_t);
    uint32_t *rank = OTB_NEW(&scratch, tiles, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(group_rows(normal, columns, error));
    join_tuples(&graph, columns, normal->position);
    order_tiles(&graph, order, rank);
    for (size_t e = 0; e < normal->reduced->rows; e++)
        normal->position[e] = rank[normal->position[e] / TILE] * TILE + normal->position[e] % TILE;
    size_t stored = 0;
    for (size_t c = 0; c < tiles; c++) {
        OTB_RESERVE(normal->pool, normal->tile_row, normal->row_capacity, stored + tiles, uint32_t);
        OTB_TRY(otb_pool_status(normal->pool, error));
        for (size_t r = c; r < tiles; r++) {
            if (r == c || graph.joined[order[c] * tiles + order[r]]) {
                normal->slot[c * tiles + r] = (uint32_t)stored;
                normal->tile_row[stored++] = (uint32_t)r;
            }
        }
        normal->start[c + 1] = stored;
    }
    return OTB_OK;
}

/* Tiles are column-major. */
static double *tile_at(const otb_normal *normal, size_t row, size_t col) {
    return normal->values + (size_t)normal->slot[col * normal->tiles + row] * AREA;
}

/* The tuples through position e are tuples[start[e]] to tuples[start[e + 1] - 1]. */
typedef struct incidence {
    size_t *start;
    uint32_t *tuples;
    uint32_t *positions; /* of each tuple's rows */
} incidence;

static otb_status find_incidence(otb_pool *pool, const otb_normal *normal,
                                 const otb_tuple_list *columns, incidence *found,
                                 otb_error *error) {
    const size_t entries = columns->count * columns->k;
    *found = (incidence){OTB_NEW(pool, normal->positions + 2, size_t),
                         OTB_NEW(pool, entries, uint32_t), OTB_NEW(pool, entries, uint32_t)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < entries; e++) {
        found->positions[e] = normal->position[columns->rows[e]];
        found->start[found->positions[e] + 2]++;
    }
    for (size_t e = 0; e < normal->positions; e++)
        found->start[e + 2] += found->start[e + 1];
    for (size_t t = 0; t < columns->count; t++)
        for (size_t i = 0; i < columns->k; i++)
            found->tuples[found->start[found->positions[t * columns->k + i] + 1]++] = (uint32_t)t;
    return OTB_OK;
}

/* Sums one column of the matrix at a time in normal->work, which stays in cache. What lands above
 * the diagonal tile is never read again. */
static void assemble(const otb_normal *normal, const incidence *through, const double *scale) {
    const size_t k = normal->reduced->k;
    double *sums = normal->work;
    otb_fill(sums, normal->positions, 0);
    for (size_t e = 0; e < normal->positions; e++) {
        for (size_t j = through->start[e]; j < through->start[e + 1]; j++) {
            const uint32_t *positions = through->positions + through->tuples[j] * k;
            const double amount = scale[through->tuples[j]];
#pragma GCC unroll 4
            for (size_t i = 0; i < k; i++)
                sums[positions[i]] += amount;
        }
        /* A few units in the last place keep rounding errors from posing as pivots. */
        normal->diagonal[e] = sums[e] += normal->diagonal[e] + 4e-15 * sums[e];
        for (size_t s = normal->start[e / TILE]; s < normal->start[e / TILE + 1]; s++) {
            double *part = sums + normal->tile_row[s] * TILE;
            memcpy(normal->values + s * AREA + e % TILE * TILE, part, TILE * sizeof *part);
            memset(part, 0, TILE * sizeof *part);
        }
    }
}

/* Each tile is written by one thread, in one order, so the thread count changes nothing. */
static void eliminate(const otb_normal *normal, size_t c) {
    const size_t first = normal->start[c];
    const size_t end = normal->start[c + 1];
    double *values = normal->values;
    normal->kernels->factor(values + first * AREA, normal->diagonal + c * TILE);
    for (size_t s = first + 1; s < end; s++)
        normal->kernels->divide(values + s * AREA, values + first * AREA);
#pragma omp parallel for schedule(dynamic) if (end - first > PARALLEL_TILES)
    for (size_t b = first + 1; b < end; b++)
        for (size_t a = b; a < end; a++)
            cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, TILE, TILE, TILE, -1,
                        values + a * AREA, TILE, values + b * AREA, TILE, 1,
                        tile_at(normal, normal->tile_row[a], normal->tile_row[b]), TILE);
}

otb_status otb_normal_factor(otb_normal *normal, const otb_tuple_list *columns, const double *scale,
                             const double *damping, otb_run *run, otb_error *error) {
    const size_t entries = normal->start[normal->tiles] * AREA;
    if (entries > normal->value_capacity) {
        OTB_TRY(otb_run_afford(run, 8 * (double)entries, "the master problem's factor", error));
        otb_pool_clear(normal->storage);
        normal->value_capacity = entries + entries / 4;
        normal->values = OTB_NEW_ALIGNED(normal->storage, normal->value_capacity, double);
        OTB_TRY(otb_pool_status(normal->storage, error));
    }
    OTB_SCOPED_POOL(scratch);
    incidence through;
    OTB_TRY(find_incidence(&scratch, normal, columns, &through, error));
    otb_fill(normal->diagonal, normal->positions, 0);
    for (size_t e = 0; e < normal->reduced->rows; e++)
        normal->diagonal[normal->position[e]] = damping[e];
    assemble(normal, &through, scale);
    for (size_t c = 0; c < normal->tiles && !otb_run_expired(run); c++)
        eliminate(normal, c);
    return OTB_OK;
}

static void solve_forward(const otb_normal *normal, size_t c) {
    const double *pivot = normal->values + normal->start[c] * AREA;
    double *part = normal->work + c * TILE;
    for (size_t j = 0; j < TILE; j++) {
        part[j] *= pivot[j * TILE + j];
        for (size_t r = j + 1; r < TILE; r++)
            part[r] -= pivot[j * TILE + r] * part[j];
    }
    for (size_t s = normal->start[c] + 1; s < normal->start[c + 1]; s++)
        cblas_dgemv(CblasColMajor, CblasNoTrans, TILE, TILE, -1, normal->values + s * AREA, TILE,
                    part, 1, 1, normal->work + normal->tile_row[s] * TILE, 1);
}

static void solve_backward(const otb_normal *normal, size_t c) {
    const double *pivot = normal->values + normal->start[c] * AREA;
    double *part = normal->work + c * TILE;
    for (size_t s = normal->start[c] + 1; s < normal->start[c + 1]; s++)
        cblas_dgemv(CblasColMajor, CblasTrans, TILE, TILE, -1, normal->values + s * AREA, TILE,
                    normal->work + normal->tile_row[s] * TILE, 1, 1, part, 1);
    for (size_t j = TILE; j-- > 0;) {
        part[j] *= pivot[j * TILE + j];
        for (size_t r = 0; r < j; r++)
            part[r] -= pivot[r * TILE + j] * part[j];
    }
}

void otb_normal_solve(const otb_normal *normal, double *vector) {
    otb_fill(normal->work, normal->tiles * TILE, 0);
    for (size_t e = 0; e < normal->reduced->rows; e++)
        normal->work[normal->position[e]] = vector[e];
    for (size_t c = 0; c < normal->tiles; c++)
        solve_forward(normal, c);
    for (size_t c = normal->tiles; c-- > 0;)
        solve_backward(normal, c);
    for (size_t e = 0; e < normal->reduced->rows; e++)
        vector[e] = normal->work[normal->position[e]];
}
