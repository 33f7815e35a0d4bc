/* A k-partite graph as a pairwise cost, a low-rank cost and a barycenter. */
#include "core/base/numeric.h"
#include "core/problems/barycenter/barycenter.h"
#include "core/problems/mot/costs/lowrank.h"
#include "core/problems/mot/costs/pairwise.h"
#include "generators/mot/hardness/partite.h"

/* The most numbers in a factorisation or an embedding. */
static const size_t most_numbers = 50000000;

static otb_status pair_table(otb_pool *pool, const otb_partite *graph, uint32_t i, uint32_t l,
                             otb_mot_factor *factor, otb_error *error) {
    const otb_mot_marginals *parts = &graph->parts;
    const uint32_t scope[] = {i, l};
    double *values = OTB_NEW(pool, otb_mot_size(parts, i) * otb_mot_size(parts, l), double);
    *factor = (otb_mot_factor){2, OTB_COPY(pool, scope, 2, uint32_t), values};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t r = parts->start[i]; r < parts->start[i + 1]; r++)
        for (size_t s = parts->start[l]; s < parts->start[l + 1]; s++)
            *values++ = graph->adjacent[r * parts->total + s] ? -1 : 0;
    return OTB_OK;
}

otb_status otb_partite_pairwise(otb_pool *pool, const otb_partite *graph, otb_mot *mot,
                                otb_error *error) {
    const size_t k = graph->parts.count;
    otb_mot_factor *factors = OTB_NEW(pool, k * (k - 1) / 2, otb_mot_factor);
    OTB_TRY(otb_pool_status(pool, error));
    size_t count = 0;
    for (uint32_t i = 0; i < k; i++)
        for (uint32_t l = i + 1; l < k; l++)
            OTB_TRY(pair_table(pool, graph, i, l, &factors[count++], error));
    mot->marginals = graph->parts;
    OTB_TRY(otb_mot_set_graphical(pool, factors, count, mot, error));
    return otb_pairwise_from_graphical(pool, mot, error);
}

static size_t degree_of(const otb_partite *graph, size_t r) {
    size_t degree = 0;
    for (size_t s = 0; s < graph->parts.total; s++)
        degree += graph->adjacent[r * graph->parts.total + s];
    return degree;
}

static size_t count_edges(const otb_partite *graph) {
    size_t ends = 0;
    for (size_t r = 0; r < graph->parts.total; r++)
        ends += degree_of(graph, r);
    return ends / 2;
}

static otb_status afford(size_t rows, size_t columns, otb_error *error) {
    if (otb_size_product(rows, columns) > most_numbers)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "it would take %zu x %zu numbers, and %zu is the limit", rows, columns,
                        most_numbers);
    return OTB_OK;
}

/* Leaves the part of vertex r only that vertex, with this value. */
static void indicate(const otb_mot_marginals *parts, size_t r, double value, double *term) {
    size_t i = 0;
    while (parts->start[i + 1] <= r)
        i++;
    otb_fill(term + parts->start[i], otb_mot_size(parts, i), 0);
    term[r] = value;
}

otb_status otb_partite_lowrank(otb_pool *pool, const otb_partite *graph, otb_mot *mot,
                               otb_error *error) {
    const size_t total = graph->parts.total, rank = count_edges(graph);
    OTB_TRY(afford(rank, total, error));
    double *factors = OTB_NEW(pool, rank * total, double), *term = factors;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t r = 0; r < total; r++)
        for (size_t s = r + 1; s < total; s++)
            if (graph->adjacent[r * total + s]) {
                otb_fill(term, total, 1);
                indicate(&graph->parts, r, -1, term);
                indicate(&graph->parts, s, 1, term);
                term += total;
            }
    mot->marginals = graph->parts;
    const otb_lowrank cost = {.rank = rank, .factors = factors};
    return otb_lowrank_attach(pool, &cost, mot, error);
}

otb_status otb_partite_hub(otb_instance *instance, const otb_partite *graph, bool pad,
                           double *offset, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *parts = &graph->parts;
    const size_t k = parts->count, total = parts->total, edges = count_edges(graph);
    size_t length = 0; /* the squared length that shorter points are padded to */
    for (size_t r = 0; pad && r < total; r++)
        length = otb_max_size(length, degree_of(graph, r));
    const size_t dimension = otb_max_size(pad ? length * total - edges : edges, 1);
    OTB_TRY(afford(total, dimension, error));
    double *points = OTB_NEW(&scratch, total * dimension, double);
    double *mass = OTB_COPY(&scratch, parts->mass, total, double);
    otb_measure *inputs = OTB_NEW(&scratch, k, otb_measure);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_sum lengths = {0};
    for (size_t r = 0, axis = 0; r < total; r++) {
        const size_t degree = degree_of(graph, r);
        for (size_t s = r + 1; s < total; s++)
            if (graph->adjacent[r * total + s]) {
                points[r * dimension + axis] = 1;
                points[s * dimension + axis++] = 1;
            }
        for (size_t filled = degree; filled < length; filled++)
            points[r * dimension + axis++] = 1;
        otb_sum_add(&lengths, mass[r] * (double)otb_max_size(degree, length));
    }
    *offset = otb_sum_total(lengths) * (double)(k - 1) / (double)(k * k); /* by (7.5) */
    for (size_t i = 0; i < k; i++)
        inputs[i] = (otb_measure){.count = otb_mot_size(parts, i),
                                  .dimension = dimension,
                                  .points = points + parts->start[i] * dimension,
                                  .mass = mass + parts->start[i]};
    return otb_barycenter_fill(instance, inputs, k, NULL, error);
}
