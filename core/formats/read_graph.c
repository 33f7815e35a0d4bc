/* Graphs, from whichever format holds them. */
#include "core/formats/parsers.h"

static otb_status parse_market(otb_pool *pool, const otb_source *source, otb_graph *graph,
                               otb_notes *notes, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_market market;
    OTB_TRY(otb_parse_market(&scratch, source, OTB_ALLOW_FINITE, &market, error));
    if (market.rows != market.cols)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is %zu x %zu; a graph's matrix must be square",
                        source->path, market.rows, market.cols);
    OTB_TRY(otb_graph_allocate(pool, market.count, graph, error));
    graph->vertex_count = market.rows;
    graph->arc_count = 0;
    for (size_t at = 0; at < market.count; at++) {
        if (!market.is_sparse && market.entries[at].value == 0)
            continue;
        graph->tail[graph->arc_count] = market.entries[at].row;
        graph->head[graph->arc_count] = market.entries[at].col;
        graph->weight[graph->arc_count++] = market.entries[at].value;
    }
    if (graph->arc_count < market.count)
        otb_note(notes, "%s: the zeros of a dense matrix are read as missing arcs", source->path);
    return otb_graph_drop_unused(pool, source->path, graph, notes, error);
}

/* Columns go by name where the names are known, else by position. */
static otb_status find_columns(const otb_table *table, size_t *tail, size_t *head, size_t *weight,
                               otb_error *error) {
    *tail = otb_table_find(table, OTB_TAIL_COLUMN);
    *head = otb_table_find(table, OTB_HEAD_COLUMN);
    OTB_TRY(otb_table_mass_column(table, weight, error));
    if (*weight == OTB_NO_COLUMN)
        *weight = otb_table_find(table, OTB_LENGTH_COLUMN);
    const bool named = *tail != OTB_NO_COLUMN && *head != OTB_NO_COLUMN;
    if (named && *weight == OTB_NO_COLUMN)
        *weight = otb_table_find(table, "w"); /* beside v alone, w is a vertex */
    if (!named && table->cols == 2 && *weight != OTB_NO_COLUMN)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: expected two columns of vertices beside '%s'",
                        table->path, table->names[*weight]);
    if (!named && table->cols == 3 && *weight < 2) {
        *tail = *weight == 0;
        *head = 2;
    } else if (!named) {
        *tail = 0;
        *head = 1;
        *weight = OTB_NO_COLUMN;
    }
    if (*weight == OTB_NO_COLUMN && table->cols == 3)
        *weight = 3 - *tail - *head;
    if (table->cols < 2 || (table->cols > 3 && *weight == OTB_NO_COLUMN))
        return OTB_ROW_FAIL(table, 0, error,
                            "%zu columns; expected u,v or u,v,weight, a header with those names, "
                            "or DIMACS with its line 'p sp VERTICES ARCS'",
                            table->cols);
    return OTB_OK;
}

/* Names hide two slips that numbers would show: a typing error, and an unknown header. */
static void note_doubtful_names(const otb_table *table, const otb_graph *graph, otb_notes *notes) {
    size_t numbers = 0;
    const char *name = NULL;
    for (size_t v = 0; v < graph->vertex_count; v++) {
        const bool is_number = otb_cell_is_number(graph->names[v]);
        numbers += is_number;
        name = name || is_number ? name : graph->names[v];
    }
    if (numbers > 0 && name)
        otb_note(notes, "%s: vertices are read as names, since '%.40s' is not a number",
                 table->path, name);
    bool isolated = !table->names && table->cols == 2 && graph->arc_count > 1;
    for (size_t arc = 1; isolated && arc < graph->arc_count; arc++)
        isolated = graph->tail[arc] > 1 && graph->head[arc] > 1;
    if (isolated)
        otb_note(notes, "%s:%u: read as an arc; if it is a header, call the columns u and v",
                 table->path, table->lines[0]);
}

static otb_status parse_edge_list(otb_pool *pool, otb_lines *lines, otb_graph *graph,
                                  otb_notes *notes, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_table table;
    size_t tail;
    size_t head;
    size_t weight;
    OTB_TRY(otb_parse_table(&scratch, lines, &table, notes, error));
    OTB_TRY(find_columns(&table, &tail, &head, &weight, error));
    OTB_TRY(otb_graph_from_table(pool, &table, tail, head, graph, error));
    for (size_t row = 0; weight != OTB_NO_COLUMN && row < table.rows; row++)
        OTB_TRY(otb_table_real(&table, row, weight, &graph->weight[row], error));
    if (graph->names)
        note_doubtful_names(&table, graph, notes);
    return OTB_OK;
}

otb_status otb_read_graph(otb_pool *pool, const char *path, otb_graph *graph, otb_notes *notes,
                          otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    OTB_TRY(otb_source_open(&scratch, path, &source, error));
    if (source.kind != OTB_FILE_MARKET)
        OTB_TRY(otb_source_expect_text(&source, "DIMACS, an edge list or Matrix Market", error));
    if (source.kind == OTB_FILE_MARKET || otb_ends_with(path, ".mtx")) {
        OTB_TRY(parse_market(pool, &source, graph, notes, error));
    } else {
        otb_lines lines = otb_source_lines(&source);
        if (otb_is_dimacs_graph(&lines))
            OTB_TRY(otb_parse_dimacs_graph(pool, &lines, graph, notes, error));
        else
            OTB_TRY(parse_edge_list(pool, &lines, graph, notes, error));
    }
    return otb_notes_status(notes, error);
}
