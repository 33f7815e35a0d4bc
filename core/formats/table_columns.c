/* Telling a table's data from its labels, keys and totals, and the columns that options name. */
#include "core/formats/table_parts.h"

#include <string.h>
#include <strings.h>

/* Totals are often rounded to three or four digits. */
static const double total_tolerance = 1e-3;

size_t otb_column_set_position(const otb_column_set *set, size_t col) {
    for (size_t i = 0; i < set->count; i++)
        if (set->items[i] == col)
            return i;
    return OTB_NO_COLUMN;
}

void otb_column_set_remove(otb_column_set *set, size_t col) {
    const size_t at = otb_column_set_position(set, col);
    if (at != OTB_NO_COLUMN)
        memmove(set->items + at, set->items + at + 1, (--set->count - at) * sizeof *set->items);
}

/* A number counts from 1 even under pandas' header 0,1,2, so that it means one thing. */
size_t otb_table_column_called(const otb_table *table, const char *word) {
    int64_t number;
    if (otb_cell_integer(word, false, &number) && number > (int64_t)table->skipped_cols &&
        (size_t)number <= table->skipped_cols + table->cols)
        return (size_t)number - 1 - table->skipped_cols;
    if (!table->names || !*word || strcmp(word, "0") == 0)
        return OTB_NO_COLUMN;
    for (size_t col = 0; col < table->cols; col++)
        if (strcmp(table->names[col], word) == 0)
            return col;
    const size_t length = strlen(word);
    for (size_t col = 0; col < table->cols; col++) {
        const char *name = table->names[col];
        if (strncasecmp(name, word, length) == 0 &&
            strchr("([", name[length + strspn(name + length, " ")]))
            return col;
    }
    return OTB_NO_COLUMN;
}

otb_status otb_table_no_such_column(const otb_table *table, const char *option, const char *word,
                                    otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text names = {.pool = &scratch};
    for (size_t col = 0; table->names && col < table->cols && names.length < 200; col++)
        if (*table->names[col] && !otb_is_digit(*table->names[col]))
            otb_text_add(&names, "%s%.40s", names.length ? ", " : ", or one of ",
                         table->names[col]);
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s has no column '%.40s' for --%s; expected a number from %zu to %zu%s",
                    table->path, word, option, table->skipped_cols + 1,
                    table->skipped_cols + table->cols, otb_text_string(&names));
}

otb_status otb_table_chosen_columns(otb_pool *pool, const otb_table *table, otb_reading *reading,
                                    otb_column_set *set, otb_error *error) {
    const char *list = otb_reading_take(reading, OTB_READ_COLUMNS);
    *set = (otb_column_set){.items = OTB_NEW(pool, table->cols, size_t), .chosen = list != NULL};
    char *rest = list ? OTB_COPY(pool, list, strlen(list) + 1, char) : NULL;
    OTB_TRY(otb_pool_status(pool, error));
    /* Names are meant for the files that have them; one without, of just that width, is whole. */
    size_t words = 1;
    for (const char *at = rest; at && (at = strchr(at, ',')); at++)
        words++;
    const bool whole = rest && !table->names && words == table->cols;
    while (rest) {
        char *word = strsep(&rest, ",");
        word = otb_trim(word, word + strlen(word));
        const size_t col =
            whole && otb_cell_is_name(word) ? set->count : otb_table_column_called(table, word);
        if (col == OTB_NO_COLUMN)
            return otb_table_no_such_column(table, "columns", word, error);
        if (otb_column_set_position(set, col) != OTB_NO_COLUMN)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s: --columns names %s twice", table->path,
                            otb_table_title(table, col).chars);
        set->items[set->count++] = col;
    }
    return OTB_OK;
}

otb_status otb_table_mass_column(const otb_table *table, otb_reading *reading, size_t *column,
                                 otb_error *error) {
    *column = OTB_NO_COLUMN;
    if (otb_reading_says(reading, OTB_READ_MASS, "none"))
        return OTB_OK;
    if (reading->given[OTB_READ_MASS])
        *column = otb_table_column_called(table, reading->given[OTB_READ_MASS]);
    if (*column != OTB_NO_COLUMN) {
        otb_reading_take(reading, OTB_READ_MASS);
        return OTB_OK;
    }
    const otb_status status = otb_table_find_unique(table, OTB_MASS_NAMES, column, error);
    if (status == OTB_OK || !error)
        return status;
    const size_t length = strlen(error->message);
    strncat(error->message, ", or give --mass", sizeof error->message - length - 1);
    return status;
}

static bool ends_in_margin(const otb_table *table, size_t col) {
    return table->cells && table->rows > 1 &&
           otb_is_one_of(otb_table_cell(table, table->rows - 1, col), OTB_MARGIN_NAMES);
}

bool otb_table_holds_text(const otb_table *table, size_t col) {
    bool names = table->cells;
    bool codes = table->cells && table->names && table->rows > 1;
    for (size_t row = 0; (names || codes) && row < table->rows; row++) {
        const char *cell = otb_table_cell(table, row, col);
        const char *dash = otb_is_digit(*cell) ? strchr(cell, '-') : NULL;
        const bool name = otb_cell_is_name(cell) || (*cell == '#' && !strpbrk(cell, "/!?"));
        names &= name;
        codes &= name || (dash && !otb_cell_is_number(cell));
    }
    return names || codes;
}

/* A label is headed as one, or holds nothing but names and is headed or comes first. */
static bool is_label(const otb_table *table, size_t col) {
    if (otb_is_one_of(otb_table_name(table, col), OTB_LABEL_NAMES))
        return true;
    return table->cells && (table->names || col == 0) &&
           (otb_table_holds_text(table, col) || (col == 0 && ends_in_margin(table, col)));
}

static bool is_key(const otb_table *table, size_t col) {
    const char *name = otb_table_name(table, col);
    if (!table->names || !(otb_name_is_key(name) || (*name && otb_name_is_index(name))))
        return false;
    const otb_column_facts facts = otb_table_facts(table, col);
    return facts.whole || !facts.numeric;
}

/* R's read.csv calls an unnamed index X, and a second one X.1. Beside a Y it is an axis. */
static bool is_index_of_r(const otb_table *table, size_t col, size_t except) {
    const char *name = otb_table_name(table, col);
    if (*name != 'X' || (name[1] && (name[1] != '.' || !otb_is_digit(name[2]))))
        return false;
    size_t others = 0;
    bool has_x = false;
    for (size_t other = col + 1; other < table->cols; other++) {
        if (strcmp(table->names[other], "Y") == 0 && !name[1] && !has_x)
            return false;
        has_x |= otb_name_is(table->names[other], "x");
        others += other != except && !otb_name_has_word(table->names[other], OTB_AMOUNT_WORDS);
    }
    const otb_column_facts facts = otb_table_facts(table, col);
    return facts.whole && (has_x || (others > 1 && facts.counting && facts.first == 1));
}

otb_status otb_table_data_columns(otb_pool *pool, const otb_table *table, size_t except,
                                  otb_reading *reading, otb_column_set *set, otb_error *error) {
    OTB_TRY(otb_table_chosen_columns(pool, table, reading, set, error));
    if (set->chosen)
        return OTB_OK;
    if (table->index_cols > 0)
        otb_note(reading->notes, "%s: skipped the first column, an index", table->path);
    for (size_t col = table->index_cols; col < table->cols; col++) {
        if (col == except)
            continue;
        const bool first = set->count == 0;
        const bool alone = table->cols - table->index_cols == 1;
        const bool last =
            first && col + 1 + (except != OTB_NO_COLUMN && except > col) == table->cols;
        if (!alone && (is_label(table, col) || (!last && is_key(table, col)) ||
                       (first && is_index_of_r(table, col, except))))
            otb_note(reading->notes, "%s: skipped column %zu, which holds labels", table->path,
                     table->skipped_cols + col + 1);
        else
            set->items[set->count++] = col;
    }
    return OTB_OK;
}

static bool is_total(double total, double sum, size_t terms) {
    const double slack = total_tolerance * fabs(total);
    return total != 0 && (fabs(sum - total) <= slack || fabs(sum / (double)terms - total) <= slack);
}

/* Whether, in some column, the last row is the sum or the mean of the others. */
static bool last_row_totals(const otb_table *table, const otb_column_set *set) {
    otb_table body = *table;
    body.rows--;
    for (size_t i = 0; i < set->count; i++) {
        double total;
        if (otb_table_number(table, body.rows, set->items[i], &total) &&
            is_total(total, otb_table_facts(&body, set->items[i]).sum, body.rows))
            return true;
    }
    return false;
}

static bool last_column_totals(const otb_table *table, const otb_column_set *set) {
    for (size_t row = 0; row < table->rows; row++) {
        double sum = 0;
        double value = 0;
        for (size_t i = 0; i < set->count; i++) {
            sum += value;
            if (!otb_table_number(table, row, set->items[i], &value))
                value = 0;
        }
        if (!(sum == 0 && value == 0) && !is_total(value, sum, set->count - 1))
            return false;
    }
    return true;
}

/* Whether the last cell of each row, or of each column, is the sum of the others and not 0. */
static bool lines_end_in_sums(const otb_table *table, const otb_column_set *set, bool down) {
    const size_t lines = down ? set->count : table->rows;
    const size_t length = down ? table->rows : set->count;
    for (size_t line = 0; line < lines; line++) {
        double sum = 0;
        double value = 0;
        for (size_t at = 0; at < length; at++) {
            sum += value;
            if (!otb_table_number(table, down ? at : line, set->items[down ? line : at], &value))
                return false;
        }
        if (!is_total(value, sum, 1))
            return false;
    }
    return length > 2;
}

/* Margins under another name than the usual ones, or under none. */
static bool may_have_margins(const otb_table *table, const otb_column_set *set, bool is_matrix) {
    if (!table->cells || table->rows < 3)
        return false;
    const char *label = otb_table_cell(table, table->rows - 1, 0);
    return (otb_name_has_word(label, OTB_SUMMARY_WORDS) && last_row_totals(table, set)) ||
           (is_matrix && lines_end_in_sums(table, set, false) &&
            lines_end_in_sums(table, set, true));
}

otb_status otb_table_drop_margins(otb_table *table, otb_column_set *set, bool is_matrix,
                                  const char *layout, otb_reading *reading, otb_error *error) {
    const size_t last = set->count > 1 ? set->items[set->count - 1] : OTB_NO_COLUMN;
    const bool row = ends_in_margin(table, 0);
    const bool col = is_matrix && !set->chosen && last != OTB_NO_COLUMN &&
                     otb_is_one_of(otb_table_name(table, last), OTB_MARGIN_NAMES);
    const bool drop_row = row && (col || last_row_totals(table, set));
    const bool drop_col = col && (row || last_column_totals(table, set));
    if (row && !drop_row &&
        otb_is_one_of(otb_table_cell(table, table->rows - 1, 0), OTB_TOTAL_NAMES))
        return OTB_ROW_FAIL(table, table->rows - 1, error,
                            "a row of totals is not data; remove it");
    if (drop_row || drop_col)
        otb_note(reading->notes, "%s: skipped the totals in the last %s", table->path,
                 !drop_col  ? "row"
                 : drop_row ? "row and column"
                            : "column");
    else if ((row || col) && !reading->given[OTB_READ_AS])
        otb_warn(reading->notes,
                 "%s: the last %s, '%s', is read as data, but may be a margin; remove it, or "
                 "keep it with --as %s",
                 table->path, row ? "row" : "column",
                 row ? otb_table_cell(table, table->rows - 1, 0) : table->names[last], layout);
    else if (!reading->given[OTB_READ_AS] && may_have_margins(table, set, is_matrix))
        otb_warn(reading->notes,
                 "%s: the last row is read as data, but sums up the others; remove the margins, or "
                 "keep them with --as %s",
                 table->path, layout);
    table->rows -= drop_row;
    set->count -= drop_col;
    return OTB_OK;
}

const char **otb_table_column_labels(otb_pool *pool, const otb_table *table,
                                     const otb_column_set *set) {
    const char **labels = table->names ? OTB_NEW(pool, set->count, const char *) : NULL;
    for (size_t i = 0; labels && i < set->count; i++)
        labels[i] = table->names[set->items[i]];
    return labels ? otb_copy_labels(pool, labels, set->count) : NULL;
}

/* Names say more than the numbers of an index beside them. */
const char **otb_table_row_labels(otb_pool *pool, const otb_table *table, const otb_column_set *set,
                                  size_t except) {
    size_t best = OTB_NO_COLUMN;
    for (size_t col = 0; table->cells && set->count < table->cols && col < table->cols; col++) {
        if (col == except || otb_column_set_position(set, col) != OTB_NO_COLUMN)
            continue;
        if (otb_table_holds_text(table, col)) {
            best = col;
            break;
        }
        if ((col < table->index_cols || col < set->items[0]) && otb_table_facts(table, col).numeric)
            best = col;
    }
    const char **labels = best == OTB_NO_COLUMN ? NULL : OTB_NEW(pool, table->rows, const char *);
    for (size_t row = 0; labels && row < table->rows; row++)
        labels[row] = otb_table_cell(table, row, best);
    return labels ? otb_copy_labels(pool, labels, table->rows) : NULL;
}
