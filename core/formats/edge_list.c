/* Graphs as a row for each arc: which columns are its ends, and which its weight. */
#include "core/formats/graph_parts.h"

#include <string.h>

/* Seconds since 1970, from 1989 to 2039. */
static const double earliest_time = 6e8;
static const double latest_time = 2.2e9;
/* Days written as YYYYMMDD, over the same years. */
static const double earliest_day = 19890101;
static const double latest_day = 20391231;
/* Fewer arcs may have the weights 0, 1, 2 by chance. */
enum { MIN_COUNTED_ARCS = 4 };

typedef struct arc_columns {
    size_t ends[2], weight;
} arc_columns;

/* By its whole name, or as the only column with such a word, as in from_node. */
static size_t find_end(const otb_table *table, const char *names) {
    size_t found = otb_table_find(table, names);
    if (found != OTB_NO_COLUMN)
        return found;
    for (size_t col = table->index_cols; table->names && col < table->cols; col++) {
        if (!otb_name_has_word(table->names[col], names) ||
            otb_name_has_word(table->names[col], OTB_DATE_WORDS "|time|" OTB_LENGTH_NAMES))
            continue;
        if (found != OTB_NO_COLUMN)
            return OTB_NO_COLUMN;
        found = col;
    }
    return found;
}

static bool find_named_ends(const otb_table *table, size_t ends[2]) {
    ends[0] = find_end(table, OTB_TAIL_NAMES);
    ends[1] = find_end(table, OTB_HEAD_NAMES);
    return ends[0] != OTB_NO_COLUMN && ends[1] != OTB_NO_COLUMN && ends[0] != ends[1];
}

bool otb_table_names_ends(const otb_table *table) {
    size_t ends[2];
    return find_named_ends(table, ends);
}

/* The first two columns that are neither the weights nor the arcs' own keys. */
static otb_status take_first_as_ends(const otb_table *table, otb_column_set *rest,
                                     arc_columns *found, otb_notes *notes, otb_error *error) {
    const char *first = rest->count > 2 ? otb_table_name(table, rest->items[0]) : "";
    if (otb_name_is(first, OTB_EDGE_KEY_NAMES) ||
        (otb_name_is(first, "id") && (rest->count > 3 || found->weight != OTB_NO_COLUMN)))
        otb_column_set_remove(rest, rest->items[0]);
    else if (otb_name_is(first, "id"))
        otb_warn(notes,
                 "%s: column '%s' is read as the tails, but may only number the arcs; give "
                 "--columns TAIL,HEAD or --columns TAIL,HEAD,WEIGHT",
                 table->path, first);
    if (rest->count < 2 && found->weight != OTB_NO_COLUMN)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: expected two columns of vertices beside '%s'",
                        table->path, table->names[found->weight]);
    const bool placed = found->weight == OTB_NO_COLUMN
                            ? rest->count == 2 || rest->count == 3
                            : rest->count == 2 || found->weight == rest->items[1] + 1;
    if (!placed)
        return OTB_ROW_FAIL(table, 0, error,
                            "%zu columns; expected u,v or u,v,weight, a header with those names, "
                            "--columns TAIL,HEAD,WEIGHT, --as adjacency, or DIMACS with its line "
                            "'p sp VERTICES ARCS'",
                            table->cols);
    memcpy(found->ends, rest->items, sizeof found->ends);
    return OTB_OK;
}

static bool is_no_weight(const otb_table *table, size_t col) {
    const char *name = otb_table_name(table, col);
    return table->names &&
           (otb_name_is_key(name) || otb_name_is(name, OTB_LABEL_NAMES "|" OTB_EDGE_KEY_NAMES) ||
            otb_name_is_index(name) || otb_name_has_word(name, OTB_DATE_WORDS) ||
            otb_table_holds_text(table, col));
}

/* What a column that no name makes a weight may be instead; or null. */
static const char *other_meaning(const otb_table *table, size_t col) {
    const bool is_class = otb_name_has_word(otb_table_name(table, col), OTB_CLASS_WORDS);
    double first;
    if (!otb_table_number(table, 0, col, &first) ||
        (!is_class && first != 0 && first < earliest_day))
        return NULL;
    const otb_column_facts facts = otb_table_facts(table, col);
    if (facts.whole && facts.least >= earliest_day && facts.greatest <= latest_day)
        return "dates";
    for (size_t power = 0; power <= 9; power += 3) { /* down to nanoseconds */
        const double unit = pow(10, (double)power);
        if (facts.least >= earliest_time * unit && facts.greatest <= latest_time * unit)
            return "timestamps";
    }
    const bool counts = facts.counting && facts.first == 0 && table->rows >= MIN_COUNTED_ARCS;
    return counts || (facts.whole && is_class) ? "labels" : NULL;
}

static otb_status take_remaining_as_weight(const otb_table *table, otb_column_set *rest,
                                           arc_columns *found, otb_notes *notes, otb_error *error) {
    size_t kept = 0;
    for (size_t i = 0; i < rest->count; i++)
        if (!is_no_weight(table, rest->items[i]))
            rest->items[kept++] = rest->items[i];
    if (kept > 1)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: %s or %s may hold the weights; give --columns TAIL,HEAD,WEIGHT",
                        table->path, otb_table_title(table, rest->items[0]).chars,
                        otb_table_title(table, rest->items[1]).chars);
    found->weight = kept ? rest->items[0] : OTB_NO_COLUMN;
    const char *meaning = kept ? other_meaning(table, found->weight) : NULL;
    if (meaning)
        otb_warn(notes,
                 "%s: %s is read as the weights, but may hold %s; give --columns TAIL,HEAD,WEIGHT, "
                 "or --columns TAIL,HEAD for none",
                 table->path, otb_table_title(table, found->weight).chars, meaning);
    return OTB_OK;
}

static void doubt_named_weight(const otb_table *table, const otb_column_set *rest, size_t weight,
                               otb_notes *notes) {
    for (size_t i = 0; i < rest->count; i++) {
        if (!otb_name_is(table->names[rest->items[i]], OTB_LENGTH_NAMES))
            continue;
        otb_warn(notes,
                 "%s: %s is read as the weights, and %s is not; give --columns TAIL,HEAD,WEIGHT",
                 table->path, otb_table_title(table, weight).chars,
                 otb_table_title(table, rest->items[i]).chars);
        return;
    }
}

/* A first column that counts past all the vertices of the other two may be pandas' index. */
static void doubt_counted_tails(const otb_table *table, otb_notes *notes) {
    if (table->names || table->cols != 3 || table->rows < MIN_COUNTED_ARCS)
        return;
    int64_t last;
    if (!otb_table_integer(table, table->rows - 1, 0, &last) || last != (int64_t)table->rows - 1 ||
        !otb_table_facts(table, 0).counting)
        return;
    const otb_column_facts second = otb_table_facts(table, 1);
    const otb_column_facts third = otb_table_facts(table, 2);
    if (second.whole && third.whole &&
        fmax(second.greatest, third.greatest) - fmin(second.least, third.least) < (double)last)
        otb_warn(notes,
                 "%s: the first column is read as the tails, but may only number the arcs; give "
                 "--columns 2,3 or --columns 1,2,3",
                 table->path);
}

/* Columns go by --columns, else by name where the names are known, else by position. */
static otb_status find_columns(const otb_table *table, otb_reading *reading, arc_columns *found,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_column_set rest;
    OTB_TRY(otb_table_chosen_columns(&scratch, table, reading, &rest, error));
    if (rest.chosen && rest.count != 2 && rest.count != 3)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: expected --columns TAIL,HEAD or TAIL,HEAD,WEIGHT", table->path);
    if (rest.chosen) {
        *found = (arc_columns){{rest.items[0], rest.items[1]},
                               rest.count == 3 ? rest.items[2] : OTB_NO_COLUMN};
        return OTB_OK;
    }
    doubt_counted_tails(table, reading->notes);
    const bool named = find_named_ends(table, found->ends);
    OTB_TRY(otb_table_find_unique(table, OTB_MASS_NAMES, &found->weight, error));
    if (found->weight == OTB_NO_COLUMN)
        found->weight = otb_table_find(table, OTB_LENGTH_NAMES);
    if (found->weight == OTB_NO_COLUMN && named)
        found->weight = otb_table_find(table, "w"); /* beside v alone, w is a vertex */
    const bool stacked = table->index_cols == 2 && table->cols == 3;
    for (size_t col = stacked ? 0 : table->index_cols; col < table->cols; col++)
        if (col != found->weight)
            rest.items[rest.count++] = col;
    if (!named)
        OTB_TRY(take_first_as_ends(table, &rest, found, reading->notes, error));
    otb_column_set_remove(&rest, found->ends[0]);
    otb_column_set_remove(&rest, found->ends[1]);
    if (found->weight == OTB_NO_COLUMN)
        return take_remaining_as_weight(table, &rest, found, reading->notes, error);
    doubt_named_weight(table, &rest, found->weight, reading->notes);
    return OTB_OK;
}

/* Names hide a typing error that numbers would show. */
static void doubt_names(const otb_table *table, const otb_graph *graph, otb_reading *reading) {
    size_t names = 0;
    size_t last = 0;
    size_t uses = 0;
    for (size_t v = 0; v < graph->vertex_count; v++) {
        const bool is_name = !otb_cell_is_number(graph->names[v]);
        names += is_name;
        last = is_name ? v : last;
    }
    for (size_t arc = 0; arc < graph->arc_count; arc++)
        uses += (size_t)(graph->tail[arc] == last) + (graph->head[arc] == last);
    if (names == 0 || names == graph->vertex_count)
        return;
    if (names == 1 && uses == 1 && !reading->given[OTB_READ_NAMES])
        otb_warn(reading->notes,
                 "%s: '%.40s' is not a number, as the other vertices are, and may be mistyped; "
                 "mend it, or give --names exact",
                 table->path, graph->names[last]);
    else
        otb_note(reading->notes, "%s: vertices are read as names, since '%.40s' is not a number",
                 table->path, graph->names[last]);
}

/* Whether the arcs are listed by their tails, or open with a cycle that is written out in order. */
static bool is_orderly(const otb_graph *graph) {
    size_t walked = 1;
    while (walked < graph->arc_count && graph->head[walked - 1] != graph->tail[0] &&
           graph->tail[walked] == graph->head[walked - 1])
        walked++;
    size_t sorted = 1;
    while (sorted < graph->arc_count && graph->tail[sorted] >= graph->tail[sorted - 1])
        sorted++;
    return graph->head[walked - 1] == graph->tail[0] || sorted == graph->arc_count;
}

/* Whether the first of the pairs may be the numbers of vertices and of the arcs below it. */
static bool opens_with_counts(const otb_table *table, const otb_graph *graph) {
    if (!table->cells || table->names || table->cols != 2 || graph->names ||
        table->rows < MIN_COUNTED_ARCS ||
        otb_vertex_number(graph, graph->head[0]) != (int64_t)table->rows - 1)
        return false;
    for (size_t arc = 1; arc < graph->arc_count; arc++)
        if (graph->tail[arc] > graph->tail[0] || graph->head[arc] > graph->tail[0])
            return false;
    return true;
}

/* A header that is read as an arc seldom fits the rest of the graph. */
static void doubt_top(const otb_table *table, const otb_graph *graph, otb_reading *reading) {
    const uint32_t tail = graph->tail[0];
    const uint32_t head = graph->head[0];
    bool tail_recurs = false;
    bool head_recurs = false;
    bool arc_recurs = false;
    for (size_t arc = 1; arc < graph->arc_count; arc++) {
        tail_recurs |= graph->tail[arc] == tail || graph->head[arc] == tail;
        head_recurs |= graph->tail[arc] == head || graph->head[arc] == head;
        arc_recurs |= graph->tail[arc] == tail && graph->head[arc] == head;
    }
    /* Countless orderly lists of pairs start with 0,1. */
    if (table->doubts.numbered_top && (table->cols > 2 || table->doubts.real_below_top ||
                                       arc_recurs || !tail_recurs || !is_orderly(graph)))
        otb_table_warn_of_top(table, reading);
    if (opens_with_counts(table, graph))
        otb_table_warn_of_counts(table, reading);
    if (reading->given[OTB_READ_HEADER] || !graph->names || table->cols != 2)
        return;
    if (!table->names && graph->arc_count > 1 && !tail_recurs && !head_recurs)
        otb_warn(reading->notes,
                 "%s:%zu: this row is read as an arc, but may be a header; give --header yes or "
                 "--header no",
                 table->path, otb_table_line(table, 0));
    if (table->doubts.odd_header)
        otb_warn(reading->notes,
                 "%s: the first row is read as a header, but may be an arc; give --header yes or "
                 "--header no",
                 table->path);
}

otb_status otb_graph_of_edge_list(otb_pool *pool, otb_table *table, otb_reading *reading,
                                  otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    arc_columns found;
    OTB_TRY(find_columns(table, reading, &found, error));
    OTB_TRY(otb_graph_from_ends(pool, table, found.ends, reading, graph, error));
    const bool weighted = found.weight != OTB_NO_COLUMN;
    for (size_t row = 0; weighted && row < table->rows; row++)
        OTB_TRY(otb_table_real(table, row, found.weight, &graph->weight[row], error));
    if (graph->names)
        doubt_names(table, graph, reading);
    doubt_top(table, graph, reading);
    const char *form = otb_format(
        &scratch, "from %s to %s; %s%s", otb_table_mention(table, found.ends[0]).chars,
        otb_table_mention(table, found.ends[1]).chars, weighted ? "weights from " : "all weights 1",
        weighted ? otb_table_mention(table, found.weight).chars : "");
    otb_graph_record(table->path, graph, form, reading->notes);
    return otb_pool_status(&scratch, error);
}
