/* Finding whether a table writes decimal points or decimal commas. */
#include "core/formats/table_rows.h"

#include <string.h>

/* Like 1,234: with this mark, it might be a thousand or more. */
static bool could_be_grouped(const char *cell, char mark) {
    cell += *cell == '-' || *cell == '+';
    const size_t lead = strspn(cell, OTB_DIGITS);
    return lead >= 1 && lead <= 3 && *cell != '0' && cell[lead] == mark &&
           strspn(cell + lead + 1, OTB_DIGITS) == 3 && !cell[lead + 4];
}

/* The first number with this mark, or SIZE_MAX; `certain` if one of them must be a decimal. */
static size_t find_mark(const otb_table *table, char mark, bool *certain) {
    size_t first = SIZE_MAX;
    *certain = false;
    for (size_t at = 0; at < table->rows * table->cols && !*certain; at++) {
        if (!strchr(table->cells[at], mark) || !otb_cell_is_number(table->cells[at]))
            continue;
        first = otb_min_size(first, at);
        *certain = !could_be_grouped(table->cells[at], mark);
    }
    return first;
}

otb_status otb_table_find_decimal_mark(otb_table *table, char separator, otb_reading *reading,
                                       otb_error *error) {
    bool certain_comma;
    bool certain_point;
    const size_t comma = find_mark(table, ',', &certain_comma);
    const size_t point = find_mark(table, '.', &certain_point);
    table->decimal_comma = comma != SIZE_MAX;
    if (table->decimal_comma && point != SIZE_MAX)
        return OTB_ROW_FAIL(table, otb_max_size(comma, point) / table->cols, error,
                            "both '%.40s' and '%.40s' occur; use one decimal mark throughout, and "
                            "no thousands separators",
                            table->cells[comma], table->cells[point]);
    const size_t doubtful = table->decimal_comma ? comma : point;
    const char *said = otb_reading_take(reading, OTB_READ_DECIMAL);
    const char *mark = table->decimal_comma ? "comma" : "point";
    if (doubtful == SIZE_MAX || certain_comma || certain_point || (said && strcmp(said, mark) == 0))
        return OTB_OK;
    if (said || (table->decimal_comma && separator != ';'))
        return OTB_ROW_FAIL(table, doubtful / table->cols, error,
                            "the %s in '%s' may mark decimals or thousands; remove thousands "
                            "separators, or give --decimal %s",
                            mark, table->cells[doubtful], mark);
    if (separator == ';')
        otb_warn(reading->notes,
                 "%s:%u: the %s in '%s' is read as decimal, not as thousands; remove thousands "
                 "separators, or give --decimal %s",
                 table->path, table->lines[doubtful / table->cols], mark, table->cells[doubtful],
                 mark);
    return OTB_OK;
}
