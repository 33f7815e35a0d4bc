/* Matrices as rows of a row, a column and a value: from Hi-C tools, pandas' stack and R's melt. */
#include "core/formats/matrix_parts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { ROW, COL, VALUE, PARTS };
/* Fewer entries than this may lie in one triangle, or repeat their rows, by chance. */
enum { MIN_TELLING = 3 };

/* pandas writes a stacked matrix as an index of two levels and one column, and a melted one as
 * its index, `variable` and `value`. */
static bool is_stacked(const otb_table *table) {
    if (table->cols != PARTS || table->index_cols != 1)
        return table->cols == PARTS && table->index_cols == 2;
    return (*table->names[0] && otb_name_is(table->names[1], "variable")) ||
           (otb_table_holds_text(table, 0) && otb_table_holds_text(table, 1));
}

/* Says whether the columns were found by name. The value's may be OTB_NO_COLUMN. */
static bool find_columns(const otb_table *table, size_t columns[PARTS]) {
    columns[ROW] = otb_table_find(table, OTB_ROW_NAMES);
    columns[COL] = otb_table_find(table, OTB_COL_NAMES);
    columns[VALUE] = otb_table_find(table, OTB_ENTRY_NAMES);
    const size_t first = is_stacked(table) ? 0 : table->index_cols;
    const bool named = columns[ROW] != OTB_NO_COLUMN && columns[COL] != OTB_NO_COLUMN;
    if (!named) {
        columns[ROW] = first;
        columns[COL] = first + 1;
        columns[VALUE] = OTB_NO_COLUMN;
    }
    if (table->cols == first + PARTS)
        columns[VALUE] = 3 * first + 3 - columns[ROW] - columns[COL];
    return named;
}

static bool holds_keys(const otb_table *table, size_t col) {
    const otb_column_facts facts = otb_table_facts(table, col);
    return (facts.whole && facts.non_negative) || otb_table_holds_text(table, col);
}

/* The labels of one column, ranked: the graph has a loop for each row of the table. */
static otb_status rank_labels(otb_pool *pool, const otb_table *table, size_t col, otb_graph *ranks,
                              otb_error *error) {
    return otb_graph_from_table(pool, table, col, col, ranks, error);
}

/* Whether the numbers are all those from 0 or 1 up. */
static bool is_compact(const otb_graph *ranks) {
    return !ranks->names && !ranks->numbers && ranks->first_number <= 1;
}

static int compare_pairs(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* No pair comes twice, and the labels count up from 0 or 1, or else come again and again. */
static otb_status look_like_indices(const otb_table *table, const size_t columns[PARTS],
                                    bool *alike, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_graph rows;
    otb_graph cols;
    uint64_t *pairs = OTB_NEW(&scratch, table->rows, uint64_t);
    OTB_TRY(rank_labels(&scratch, table, columns[ROW], &rows, error));
    OTB_TRY(rank_labels(&scratch, table, columns[COL], &cols, error));
    for (size_t at = 0; at < table->rows; at++)
        pairs[at] = (uint64_t)rows.tail[at] << 32 | cols.tail[at];
    qsort(pairs, table->rows, sizeof *pairs, compare_pairs);
    const size_t labels = otb_max_size(rows.vertex_count, cols.vertex_count);
    *alike = (is_compact(&rows) && is_compact(&cols)) ||
             (table->rows > MIN_TELLING && 3 * labels <= 2 * table->rows);
    for (size_t at = 1; at < table->rows; at++)
        *alike &= pairs[at] != pairs[at - 1];
    return OTB_OK;
}

/* Whether two columns hold names that come again, as the keys of a long table do. */
static bool has_two_factors(const otb_table *table) {
    size_t factors = 0;
    for (size_t col = 0; table->cells && col < table->cols; col++) {
        if (!otb_table_holds_text(table, col))
            continue;
        size_t times = 0;
        for (size_t row = 0; row < table->rows; row++)
            times += strcmp(otb_table_cell(table, row, col), otb_table_cell(table, 0, col)) == 0;
        if (times == 1)
            return false; /* it names the rows */
        factors += times < table->rows;
    }
    return factors > 1;
}

otb_status otb_table_is_triplets(const otb_table *table, otb_verdict *verdict, otb_error *error) {
    size_t columns[PARTS];
    const bool named = find_columns(table, columns);
    *verdict = OTB_SURELY_NOT;
    if (otb_table_find(table, "chrom1") != OTB_NO_COLUMN &&
        otb_table_find(table, "chrom2") != OTB_NO_COLUMN)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s names each bin by its chromosome and position; dump it without --join, "
                        "so that bins have numbers",
                        table->path);
    const bool has_row_names =
        table->index_cols == 1 && !is_stacked(table) && otb_table_holds_text(table, 0);
    if (columns[VALUE] == OTB_NO_COLUMN && has_two_factors(table))
        *verdict = OTB_PERHAPS;
    if (columns[VALUE] == OTB_NO_COLUMN || has_row_names || !holds_keys(table, columns[ROW]) ||
        !holds_keys(table, columns[COL]))
        return OTB_OK;
    /* Letters such as i, j, k may head the columns of a small square as well. */
    if (named && table->rows == PARTS && strlen(table->names[columns[ROW]]) == 1 &&
        !otb_name_is(table->names[columns[VALUE]], OTB_ENTRY_NAMES) &&
        !otb_table_holds_text(table, columns[ROW]) && !otb_table_holds_text(table, columns[COL])) {
        *verdict = OTB_PERHAPS;
        return OTB_OK;
    }
    if (named ||
        (otb_table_holds_text(table, columns[ROW]) && otb_table_holds_text(table, columns[COL]))) {
        *verdict = OTB_SURELY;
        return OTB_OK;
    }
    bool alike;
    OTB_TRY(look_like_indices(table, columns, &alike, error));
    /* A small square of like numbers is an everyday matrix. */
    if (table->rows <= MIN_TELLING && !is_stacked(table)) {
        const otb_column_facts values = otb_table_facts(table, columns[VALUE]);
        alike &=
            !values.whole || values.least > fmax(otb_table_facts(table, columns[ROW]).greatest,
                                                 otb_table_facts(table, columns[COL]).greatest);
    }
    *verdict = !alike ? OTB_SURELY_NOT : is_stacked(table) ? OTB_SURELY : OTB_PERHAPS;
    return OTB_OK;
}

static otb_status choose_columns(const otb_table *table, otb_reading *reading,
                                 size_t columns[PARTS], otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_column_set set;
    OTB_TRY(otb_table_chosen_columns(&scratch, table, reading, &set, error));
    find_columns(table, columns);
    for (size_t part = 0; set.count == PARTS && part < PARTS; part++)
        columns[part] = set.items[part];
    if (set.chosen ? set.count == PARTS : columns[VALUE] != OTB_NO_COLUMN)
        return OTB_OK;
    return OTB_ROW_FAIL(table, 0, error,
                        "triplets need three columns: row, column and value; name them with "
                        "--columns");
}

/* Hi-C tools store the upper triangle of a symmetric matrix. */
static bool is_mirrored(const otb_table *table, const size_t columns[PARTS], const otb_graph *pairs,
                        otb_reading *reading) {
    if (otb_reading_take(reading, OTB_READ_MIRROR))
        return otb_reading_says(reading, OTB_READ_MIRROR, "yes");
    size_t above = 0;
    size_t below = 0;
    for (size_t at = 0; at < pairs->arc_count; at++) {
        above += pairs->tail[at] < pairs->head[at];
        below += pairs->tail[at] > pairs->head[at];
    }
    const char *name = otb_table_name(table, columns[ROW]);
    if (otb_name_is(name, "bin1_id|bin1"))
        return below == 0;
    /* Rows and columns with labels of their own lie in one triangle too, but leave it empty. */
    if (!table->names && (above == 0 || below == 0) && above + below >= MIN_TELLING &&
        above + below < pairs->arc_count)
        otb_warn(reading->notes,
                 "%s: every entry lies in one triangle, and the other is read as empty, but the "
                 "matrix may be symmetric; give --mirror yes or --mirror no",
                 table->path);
    return false;
}

/* The origin, 0 or 1, if the labels are numbers that fill half of their range or more; else -1. */
static int64_t origin_of(const otb_graph *pairs) {
    if (pairs->names || otb_vertex_number(pairs, 0) < 0)
        return -1;
    const int64_t last = otb_vertex_number(pairs, pairs->vertex_count - 1);
    return last > 2 * (int64_t)pairs->vertex_count ? -1 : otb_vertex_number(pairs, 0) > 0;
}

/* One side of the matrix: the line of each triplet, and the lines' labels. */
typedef struct side {
    size_t count;
    uint32_t *line;
    const char **labels;
} side;

static side indexed_side(const otb_graph *pairs, uint32_t *ends, int64_t origin, size_t least) {
    side made = {.count = least, .line = ends};
    for (size_t at = 0; at < pairs->arc_count; at++) {
        ends[at] = (uint32_t)(otb_vertex_number(pairs, ends[at]) - origin);
        made.count = otb_max_size(made.count, (size_t)ends[at] + 1);
    }
    return made;
}

static const char **labels_of(otb_pool *pool, const otb_graph *ranks, size_t count,
                              int64_t origin) {
    OTB_SCOPED_POOL(scratch);
    const char **labels = OTB_NEW(pool, count, const char *);
    for (size_t i = 0; labels && i < count; i++) {
        const int64_t number = origin >= 0 ? origin + (int64_t)i : otb_vertex_number(ranks, i);
        labels[i] = ranks->names ? ranks->names[i] : otb_format(&scratch, "%" PRId64, number);
    }
    pool->failed |= scratch.failed;
    return labels ? otb_copy_labels(pool, labels, count) : NULL;
}

static otb_status find_sides(otb_pool *pool, otb_pool *scratch, const otb_table *table,
                             const size_t columns[PARTS], otb_graph *pairs, otb_table_hints hints,
                             side sides[2], otb_error *error) {
    const int64_t origin = origin_of(pairs);
    uint32_t *const ends[] = {pairs->tail, pairs->head};
    const size_t least[] = {hints.rows, hints.cols};
    otb_graph ranks[] = {*pairs, *pairs};
    for (size_t part = ROW; part <= COL; part++) {
        if (origin >= 0) {
            sides[part] = indexed_side(pairs, ends[part], origin, least[part]);
        } else if (hints.is_square) {
            sides[part] = (side){.count = pairs->vertex_count, .line = ends[part]};
        } else {
            OTB_TRY(rank_labels(scratch, table, columns[part], &ranks[part], error));
            sides[part] = (side){.count = ranks[part].vertex_count, .line = ranks[part].tail};
        }
    }
    if (hints.is_square)
        sides[ROW].count = sides[COL].count = otb_max_size(sides[ROW].count, sides[COL].count);
    for (size_t part = ROW; part <= COL; part++)
        if (least[part] > 0) /* only weights ask for labels */
            sides[part].labels = labels_of(pool, &ranks[part], sides[part].count, origin);
    return otb_pool_status(pool, error);
}

otb_status otb_matrix_of_triplets(otb_pool *pool, const otb_table *table, unsigned allow,
                                  otb_table_hints hints, otb_reading *reading,
                                  otb_labelled_matrix *file, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    size_t columns[PARTS];
    otb_graph pairs;
    otb_dense values;
    side sides[2];
    OTB_TRY(choose_columns(table, reading, columns, error));
    OTB_TRY(otb_graph_from_table(&scratch, table, columns[ROW], columns[COL], &pairs, error));
    OTB_TRY(otb_table_values(&scratch, table, &columns[VALUE], 1, allow, &values, error));
    const bool mirrored = is_mirrored(table, columns, &pairs, reading);
    const int64_t origin = origin_of(&pairs);
    hints.is_square |= mirrored;
    OTB_TRY(find_sides(pool, &scratch, table, columns, &pairs, hints, sides, error));
    otb_market market = {.rows = sides[ROW].count,
                         .cols = sides[COL].count,
                         .is_sparse = true,
                         .entries = OTB_NEW(&scratch, (1 + mirrored) * table->rows, otb_triplet)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t at = 0; at < table->rows; at++) {
        const otb_triplet entry = {sides[ROW].line[at], sides[COL].line[at], values.values[at]};
        market.entries[market.count++] = entry;
        if (mirrored && entry.row != entry.col)
            market.entries[market.count++] = (otb_triplet){entry.col, entry.row, entry.value};
    }
    *file = (otb_labelled_matrix){.row_labels = sides[ROW].labels, .col_labels = sides[COL].labels};
    OTB_TRY(otb_market_to_matrix(pool, table->path, &market, allow, &file->matrix, error));
    if (table->doubts.numbered_top)
        otb_table_warn_of_top(table, reading);
    otb_note_input(
        reading->notes, "%s: a %zu x %zu matrix, from %s read as triplets in %s%s; %s", table->path,
        market.rows, market.cols, otb_count_of(table->rows, "row", "rows").chars,
        otb_table_column_list(&scratch, table, columns, PARTS), mirrored ? " and mirrored" : "",
        origin < 0    ? "its rows and columns are those that occur"
        : origin == 0 ? "indices count from 0"
                      : "indices count from 1");
    return otb_pool_status(&scratch, error);
}
