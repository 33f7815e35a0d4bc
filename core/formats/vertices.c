/* Turning a file's vertex numbers or names into indices, in memory that grows with the arcs. */
#include "core/base/random.h"
#include "core/formats/table_parts.h"

#include <stdlib.h>
#include <string.h>

/* Names are hashed this many at a time, so that their misses of the cache overlap. */
enum { BATCH = 16 };

/* Arc i has ends 2i, its tail, and 2i + 1, its head. */
static uint32_t *end_of(const otb_graph *graph, size_t end) {
    return (end % 2 ? graph->head : graph->tail) + end / 2;
}

otb_status otb_graph_allocate(otb_pool *pool, size_t arc_count, otb_graph *graph,
                              otb_error *error) {
    *graph = (otb_graph){.arc_count = arc_count, .first_number = 1};
    graph->tail = OTB_NEW(pool, arc_count, uint32_t);
    graph->head = OTB_NEW(pool, arc_count, uint32_t);
    graph->weight = OTB_NEW(pool, arc_count, double);
    OTB_TRY(otb_pool_status(pool, error));
    otb_fill(graph->weight, arc_count, 1);
    return OTB_OK;
}

/* Numbers that lie within `span` of the lowest are ranked by marking them. */
static otb_status rank_close(otb_pool *pool, const int64_t *ends, int64_t lowest, size_t span,
                             otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    uint32_t *rank = OTB_NEW(&scratch, span + 1, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    size_t used = 0;
    for (size_t end = 0; end < 2 * graph->arc_count; end++) {
        used += !rank[ends[end] - lowest];
        rank[ends[end] - lowest] = 1;
    }
    graph->first_number = lowest;
    graph->numbers = used <= span ? OTB_NEW(pool, used, int64_t) : NULL;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t offset = 0; offset <= span; offset++) {
        if (!rank[offset])
            continue;
        if (graph->numbers)
            graph->numbers[graph->vertex_count] = lowest + (int64_t)offset;
        rank[offset] = (uint32_t)graph->vertex_count++;
    }
    for (size_t end = 0; end < 2 * graph->arc_count; end++)
        *end_of(graph, end) = rank[ends[end] - lowest];
    return OTB_OK;
}

static int compare_numbers(const void *left, const void *right) {
    const int64_t a = *(const int64_t *)left;
    const int64_t b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

static otb_status rank_scattered(otb_pool *pool, const int64_t *ends, otb_graph *graph,
                                 otb_error *error) {
    const size_t count = 2 * graph->arc_count;
    int64_t *sorted = graph->numbers = OTB_COPY(pool, ends, count, int64_t);
    OTB_TRY(otb_pool_status(pool, error));
    qsort(sorted, count, sizeof *sorted, compare_numbers);
    for (size_t at = 0; at < count; at++)
        if (at == 0 || sorted[at] != sorted[graph->vertex_count - 1])
            sorted[graph->vertex_count++] = sorted[at];
    for (size_t end = 0; end < count; end++) {
        const int64_t *found =
            bsearch(&ends[end], sorted, graph->vertex_count, sizeof *sorted, compare_numbers);
        *end_of(graph, end) = (uint32_t)(found - sorted);
    }
    return OTB_OK;
}

static otb_status rank_numbers(otb_pool *pool, const int64_t *ends, otb_graph *graph,
                               otb_error *error) {
    int64_t lowest = INT64_MAX;
    int64_t highest = INT64_MIN;
    for (size_t end = 0; end < 2 * graph->arc_count; end++) {
        lowest = ends[end] < lowest ? ends[end] : lowest;
        highest = ends[end] > highest ? ends[end] : highest;
    }
    const uint64_t span = (uint64_t)highest - (uint64_t)lowest;
    graph->vertex_count = 0;
    return span < 16 * graph->arc_count ? rank_close(pool, ends, lowest, span, graph, error)
                                        : rank_scattered(pool, ends, graph, error);
}

otb_status otb_graph_drop_unused(otb_pool *pool, const char *path, otb_graph *graph,
                                 otb_notes *notes, otb_error *error) {
    const size_t declared = graph->vertex_count;
    if (declared <= 2 * graph->arc_count + OTB_MAX_UNUSED)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    int64_t *ends = OTB_NEW(&scratch, 2 * graph->arc_count, int64_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t end = 0; end < 2 * graph->arc_count; end++)
        ends[end] = graph->first_number + *end_of(graph, end);
    OTB_TRY(rank_numbers(pool, ends, graph, error));
    otb_note(notes, "%s: of %zu vertices, only the %zu that have arcs are kept", path, declared,
             graph->vertex_count);
    return OTB_OK;
}

static size_t home_slot(const otb_table *table, const size_t columns[2], size_t end,
                        size_t slot_count) {
    const char *name = otb_table_cell(table, end / 2, columns[end % 2]);
    return otb_hash_bytes(0, name, strlen(name)) % slot_count;
}

static otb_status index_names(otb_pool *pool, const otb_table *table, const size_t columns[2],
                              otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t slot_count = 4 * table->rows;
    uint32_t *slots = OTB_NEW(&scratch, slot_count, uint32_t); /* a vertex + 1, or 0 if free */
    const char **names = OTB_NEW(&scratch, 2 * table->rows, const char *);
    OTB_TRY(otb_pool_status(&scratch, error));
    size_t homes[BATCH];
    for (size_t end = 0; end < 2 * table->rows; end++) {
        for (size_t i = 0; end % BATCH == 0 && i < BATCH && end + i < 2 * table->rows; i++) {
            homes[i] = home_slot(table, columns, end + i, slot_count);
            __builtin_prefetch(&slots[homes[i]]);
        }
        const char *name = otb_table_cell(table, end / 2, columns[end % 2]);
        double real;
        if (!*name || (otb_cell_real(name, table->decimal_comma, &real) &&
                       (real != floor(real) || isinf(real))))
            return OTB_ROW_FAIL(table, end / 2, error,
                                "a vertex is '%.40s'; expected a whole number or a name", name);
        size_t slot = homes[end % BATCH];
        while (slots[slot] && strcmp(names[slots[slot] - 1], name) != 0)
            slot = (slot + 1) % slot_count;
        if (!slots[slot]) {
            names[graph->vertex_count++] = name;
            slots[slot] = (uint32_t)graph->vertex_count;
        }
        *end_of(graph, end) = slots[slot] - 1;
    }
    graph->names = OTB_COPY(pool, names, graph->vertex_count, const char *);
    if (graph->names)
        otb_copy_labels(pool, graph->names, graph->vertex_count);
    return otb_pool_status(pool, error);
}

otb_status otb_graph_from_table(otb_pool *pool, const otb_table *table, size_t tail_column,
                                size_t head_column, otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t columns[2] = {tail_column, head_column};
    int64_t *ends = OTB_NEW(&scratch, 2 * table->rows, int64_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_graph_allocate(pool, table->rows, graph, error));
    for (size_t end = 0; end < 2 * table->rows; end++) {
        if (otb_table_integer(table, end / 2, columns[end % 2], &ends[end]))
            continue;
        if (table->cells)
            return index_names(pool, table, columns, graph, error);
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: entry [%zu, %zu] is no whole number, so it names no vertex or row",
                        table->path, end / 2, columns[end % 2]);
    }
    return rank_numbers(pool, ends, graph, error);
}

int64_t otb_vertex_number(const otb_graph *graph, size_t vertex) {
    return graph->numbers ? graph->numbers[vertex] : graph->first_number + (int64_t)vertex;
}
