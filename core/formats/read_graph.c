/* Graphs, from whichever format holds them. */
#include "core/formats/graph_parts.h"

void otb_graph_record(const char *path, const otb_graph *graph, const char *form,
                      otb_notes *notes) {
    otb_note_input(notes, "%s: %s and %s %s", path,
                   otb_count_of(graph->vertex_count, "vertex", "vertices").chars,
                   otb_count_of(graph->arc_count, "arc", "arcs").chars, form);
}

static otb_status parse_rows(otb_pool *pool, otb_table *table, otb_reading *reading,
                             otb_graph *graph, otb_error *error) {
    bool is_adjacency;
    OTB_TRY(otb_table_is_adjacency(table, reading, &is_adjacency, error));
    return is_adjacency ? otb_graph_of_adjacency(pool, table, reading, graph, error)
                        : otb_graph_of_edge_list(pool, table, reading, graph, error);
}

static otb_status parse_text(otb_pool *pool, const otb_source *source, otb_reading *reading,
                             otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_lines lines = otb_source_lines(source);
    otb_table table;
    if (otb_is_networkx_list(&lines)) {
        otb_reading_says(reading, OTB_READ_AS, "edges");
        OTB_TRY(otb_parse_networkx_list(&scratch, &lines, &table, error));
        return otb_graph_of_edge_list(pool, &table, reading, graph, error);
    }
    if (otb_is_dimacs_graph(&lines)) {
        otb_reading_says(reading, OTB_READ_AS, "edges");
        OTB_TRY(otb_parse_dimacs_graph(pool, &lines, graph, reading->notes, error));
        otb_graph_record(source->path, graph, "in DIMACS", reading->notes);
        return OTB_OK;
    }
    const bool square = otb_reading_says(reading, OTB_READ_AS, "adjacency");
    const otb_table_hints hints = {.is_matrix = square, .is_square = square};
    OTB_TRY(otb_parse_table(&scratch, &lines, hints, &table, reading, error));
    return parse_rows(pool, &table, reading, graph, error);
}

otb_status otb_read_graph(otb_pool *pool, const char *path, otb_graph *graph, otb_reading *reading,
                          otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_reading plain = {0};
    reading = reading ? reading : &plain;
    otb_source source;
    OTB_TRY(otb_source_open(&scratch, path, &source, error));
    if (source.kind != OTB_FILE_NPY && source.kind != OTB_FILE_MARKET)
        OTB_TRY(otb_source_expect_text(&source, "DIMACS, an edge list or a matrix", error));
    if (source.kind == OTB_FILE_NPY) {
        otb_dense array;
        OTB_TRY(otb_parse_npy(&scratch, &source, OTB_ALLOW_INFINITY, &array, error));
        otb_table table = otb_table_of_array(path, &array, NULL);
        OTB_TRY(parse_rows(pool, &table, reading, graph, error));
    } else if (source.kind == OTB_FILE_MARKET || otb_ends_with(path, ".mtx")) {
        otb_market market;
        OTB_TRY(otb_parse_market(&scratch, &source, OTB_ALLOW_INFINITY, &market, error));
        OTB_TRY(otb_graph_of_market(pool, path, &market, reading, graph, error));
    } else {
        OTB_TRY(parse_text(pool, &source, reading, graph, error));
    }
    return otb_notes_status(reading->notes, error);
}
