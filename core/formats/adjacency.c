/* Graphs as square matrices, whose entry (i, j) is the weight of an arc from i to j. */
#include "core/formats/graph_parts.h"

/* An edge list has two or three columns, or a few more with times and the like. */
enum { MAX_PLAIN_COLUMNS = 3, MAX_LIKELY_COLUMNS = 5 };

typedef enum zero_rule { ZEROS_ABSENT, ZEROS_OFF_DIAGONAL, ZEROS_ARCS } zero_rule;

/* A zero is no arc, unless the file has another way to say so. */
static zero_rule choose_zero_rule(const char *path, const otb_market *market,
                                  otb_reading *reading) {
    if (otb_reading_take(reading, OTB_READ_ZEROS))
        return otb_reading_says(reading, OTB_READ_ZEROS, "arcs")     ? ZEROS_ARCS
               : otb_reading_says(reading, OTB_READ_ZEROS, "absent") ? ZEROS_ABSENT
                                                                     : ZEROS_OFF_DIAGONAL;
    size_t zeros = 0;
    size_t zero_loops = 0;
    bool marked = false;
    for (size_t at = 0; at < market->count; at++) {
        const otb_triplet entry = market->entries[at];
        marked |= !isfinite(entry.value);
        zeros += entry.value == 0;
        zero_loops += entry.value == 0 && entry.row == entry.col;
    }
    if (market->is_sparse || (marked && zero_loops < market->rows))
        return ZEROS_ARCS;
    if (marked)
        otb_warn(reading->notes,
                 "%s: the zeros of the diagonal are read as no loops, as in a table of distances, "
                 "but may be loops of weight 0; give --zeros off-diagonal or --zeros arcs",
                 path);
    else if (zeros > 0)
        otb_note(reading->notes, "%s: the zeros of a dense matrix are read as missing arcs", path);
    return marked ? ZEROS_OFF_DIAGONAL : ZEROS_ABSENT;
}

static otb_status take_arcs(otb_pool *pool, const char *path, const otb_market *market,
                            otb_reading *reading, otb_graph *graph, otb_error *error) {
    if (market->rows != market->cols)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is %zu x %zu; a graph's matrix must be square",
                        path, market->rows, market->cols);
    const zero_rule rule = choose_zero_rule(path, market, reading);
    double infinity = 0;
    OTB_TRY(otb_graph_allocate(pool, market->count, graph, error));
    graph->vertex_count = market->rows;
    graph->arc_count = 0;
    for (size_t at = 0; at < market->count; at++) {
        const otb_triplet entry = market->entries[at];
        if (isinf(entry.value) && entry.value == -infinity)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s holds both inf and -inf; only one of them can mean no arc", path);
        infinity = isinf(entry.value) ? entry.value : infinity;
        const bool zero_is_arc =
            rule == ZEROS_ARCS || (rule == ZEROS_OFF_DIAGONAL && entry.row != entry.col);
        if (!isfinite(entry.value) || (entry.value == 0 && !zero_is_arc))
            continue;
        graph->tail[graph->arc_count] = entry.row;
        graph->head[graph->arc_count] = entry.col;
        graph->weight[graph->arc_count++] = entry.value;
    }
    return OTB_OK;
}

otb_status otb_graph_of_market(otb_pool *pool, const char *path, const otb_market *market,
                               otb_reading *reading, otb_graph *graph, otb_error *error) {
    otb_reading_says(reading, OTB_READ_AS, "adjacency");
    OTB_TRY(take_arcs(pool, path, market, reading, graph, error));
    OTB_TRY(otb_graph_drop_unused(pool, path, graph, reading->notes, error));
    otb_graph_record(path, graph, "in an adjacency matrix", reading->notes);
    return OTB_OK;
}

static size_t count_label_columns(const otb_table *table) {
    if (table->index_cols > 0)
        return table->index_cols;
    return table->cols == table->rows + 1 && (table->names || otb_table_holds_text(table, 0));
}

static otb_status entry_columns(otb_pool *pool, const otb_table *table, otb_reading *reading,
                                otb_column_set *set, otb_error *error) {
    OTB_TRY(otb_table_chosen_columns(pool, table, reading, set, error));
    for (size_t col = count_label_columns(table); !set->chosen && col < table->cols; col++)
        set->items[set->count++] = col;
    return OTB_OK;
}

/* pandas' pivot leaves a cell empty where there is no arc. */
static bool is_blank(const otb_table *table, size_t row, size_t col) {
    return table->cells && table->names && !*otb_table_cell(table, row, col);
}

/* Blank cells become NaN. */
static otb_status read_entries(otb_pool *pool, const otb_table *table, const otb_column_set *set,
                               otb_dense *dense, otb_error *error) {
    OTB_TRY(otb_dense_new(pool, table->rows, set->count, dense, error));
    for (size_t i = 0; i < table->rows; i++) {
        for (size_t j = 0; j < set->count; j++) {
            double *value = &dense->values[i * set->count + j];
            if (is_blank(table, i, set->items[j]))
                *value = NAN;
            else if (!otb_table_number(table, i, set->items[j], value) || isnan(*value))
                return otb_table_real(table, i, set->items[j], value, error);
        }
    }
    return OTB_OK;
}

static otb_status label_vertices(otb_pool *pool, const char *path, const char *const *labels,
                                 otb_graph *graph, otb_error *error) {
    graph->first_number = 0;
    if (!labels)
        return OTB_OK;
    graph->numbers = OTB_NEW(pool, graph->vertex_count, int64_t);
    const char **names = OTB_COPY(pool, labels, graph->vertex_count, const char *);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t v = 0; v < graph->vertex_count; v++) {
        if (graph->numbers && !otb_cell_integer(labels[v], false, &graph->numbers[v]))
            graph->numbers = NULL;
        if (!*labels[v])
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s: vertex %zu has no label, as the others have",
                            path, v + 1);
    }
    graph->names = graph->numbers ? NULL : otb_copy_labels(pool, names, graph->vertex_count);
    return otb_pool_status(pool, error);
}

otb_status otb_graph_of_adjacency(otb_pool *pool, const otb_table *table, otb_reading *reading,
                                  otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_table body = *table;
    otb_column_set set;
    otb_dense dense;
    OTB_TRY(entry_columns(&scratch, &body, reading, &set, error));
    OTB_TRY(otb_table_drop_margins(&body, &set, true, "adjacency", reading, error));
    OTB_TRY(read_entries(&scratch, &body, &set, &dense, error));
    const char **rows = otb_table_row_labels(&scratch, &body, &set, OTB_NO_COLUMN);
    const char **cols = otb_table_column_labels(&scratch, &body, &set);
    otb_market market = {.rows = dense.rows,
                         .cols = dense.cols,
                         .count = dense.rows * dense.cols,
                         .entries = OTB_NEW(&scratch, dense.rows * dense.cols, otb_triplet)};
    OTB_TRY(otb_pool_status(&scratch, error));
    if (dense.rows == dense.cols)
        OTB_TRY(otb_match_square_sides(body.path, &dense, rows, cols, reading, error));
    for (size_t at = 0; at < market.count; at++)
        market.entries[at] = (otb_triplet){(uint32_t)(at / dense.cols), (uint32_t)(at % dense.cols),
                                           dense.values[at]};
    OTB_TRY(take_arcs(pool, body.path, &market, reading, graph, error));
    OTB_TRY(label_vertices(pool, body.path, rows ? rows : cols, graph, error));
    otb_graph_record(body.path, graph,
                     rows || cols ? "in an adjacency matrix with labels"
                                  : "in an adjacency matrix; vertices count from 0",
                     reading->notes);
    return OTB_OK;
}

/* Whether the labels of the rows are those of the columns, and not just pandas' 0, 1, 2. */
static otb_status has_same_labels(const otb_table *table, size_t first, bool *same,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_column_facts facts = otb_table_facts(table, 0);
    *same = false;
    if (first != 1 || !table->names || (facts.counting && facts.first == 0))
        return OTB_OK;
    const char **labels = OTB_NEW(&scratch, table->rows, const char *);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t row = 0; row < table->rows; row++)
        labels[row] = otb_table_cell(table, row, 0);
    otb_likeness likeness;
    size_t *order;
    OTB_TRY(otb_compare_labels(&scratch, table->names + 1, labels, table->rows, &likeness, &order,
                               error));
    *same = likeness <= OTB_REORDERED;
    return OTB_OK;
}

typedef struct square_facts {
    bool numeric, zero_diagonal, symmetric;
    bool has_ends;       /* its first two columns can be vertices */
    size_t vertex_count; /* of a small one, read as a list */
} square_facts;

static square_facts survey_square(const otb_table *table, size_t first) {
    const size_t n = table->rows;
    square_facts facts = {true, true, true, n > 1, 0};
    double ends[2 * MAX_PLAIN_COLUMNS];
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            double value = NAN;
            double mirror = NAN;
            facts.numeric &= otb_table_number(table, i, first + j, &value) ||
                             (n > MAX_PLAIN_COLUMNS && is_blank(table, i, first + j));
            facts.zero_diagonal &= i != j || value == 0;
            facts.has_ends &= j > 1 || (isfinite(value) && value == floor(value));
            if (n > MAX_PLAIN_COLUMNS)
                continue;
            facts.symmetric &= otb_table_number(table, j, first + i, &mirror) && mirror == value;
            bool known = j > 1;
            for (size_t v = 0; v < facts.vertex_count; v++)
                known |= ends[v] == value;
            if (!known)
                ends[facts.vertex_count++] = value;
        }
    }
    return facts;
}

/* Three arcs among three or four vertices are an everyday list. 0 1 / 1 0 is one graph either way.
 */
static bool list_may_be_matrix(const square_facts *facts, size_t n) {
    if (n == 2)
        return facts->vertex_count > 3 || (facts->zero_diagonal && facts->vertex_count > 2);
    return facts->zero_diagonal || facts->symmetric || facts->vertex_count > n + 1;
}

otb_status otb_table_is_adjacency(otb_table *table, otb_reading *reading, bool *is_adjacency,
                                  otb_error *error) {
    *is_adjacency = otb_reading_says(reading, OTB_READ_AS, "adjacency");
    if (*is_adjacency || otb_reading_says(reading, OTB_READ_AS, "edges") ||
        reading->given[OTB_READ_COLUMNS])
        return OTB_OK;
    if (table->doubts.numbered_top && table->rows == table->cols + 1 &&
        table->cols > MAX_PLAIN_COLUMNS) {
        table->cells += table->cols; /* pandas' header */
        table->lines++;
        table->rows--;
    }
    const size_t first = count_label_columns(table);
    const size_t n = table->rows;
    if (table->cols - first != n)
        return OTB_OK;
    OTB_TRY(has_same_labels(table, first, is_adjacency, error));
    if (*is_adjacency || otb_table_names_ends(table) || first > table->index_cols ||
        otb_table_find(table, OTB_MASS_NAMES "|" OTB_LENGTH_NAMES) != OTB_NO_COLUMN)
        return OTB_OK;
    const square_facts facts = survey_square(table, first);
    if (!facts.numeric || (n == 1 && table->cells))
        return OTB_OK;
    *is_adjacency = table->numbers || !facts.has_ends || n > MAX_PLAIN_COLUMNS;
    if (*is_adjacency ? facts.has_ends && !facts.zero_diagonal && n <= MAX_LIKELY_COLUMNS
                      : list_may_be_matrix(&facts, n))
        otb_warn(reading->notes,
                 "%s: its %zu x %zu numbers are read as %s, but may be %s; give --as adjacency or "
                 "--as edges",
                 table->path, n, n, *is_adjacency ? "an adjacency matrix" : "a list of arcs",
                 *is_adjacency ? "a list of arcs" : "an adjacency matrix");
    return OTB_OK;
}
