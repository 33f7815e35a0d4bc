/* What the readers of measures, matrices and graphs ask of a table. */
#ifndef OTB_CORE_FORMATS_TABLE_PARTS_H
#define OTB_CORE_FORMATS_TABLE_PARTS_H

#include "core/formats/labels.h"
#include "core/formats/parsers.h"

/* What the caller knows of the data, which tells numbers that are labels from the rest. */
typedef struct otb_table_hints {
    bool is_matrix; /* so numbers may label its columns, and totals may follow its rows */
    bool is_square;
    size_t rows, cols; /* 0: unknown */
} otb_table_hints;

otb_status otb_parse_table(otb_pool *pool, otb_lines *lines, otb_table_hints hints,
                           otb_table *table, otb_reading *reading, otb_error *error);

/* networkx's edge lists with attributes in braces, and its adjacency lists, as a table. */
bool otb_is_networkx_list(const otb_lines *lines);
otb_status otb_parse_networkx_list(otb_pool *pool, otb_lines *lines, otb_table *table,
                                   otb_error *error);

/* Warns that the first row, read as data, may be a header. */
void otb_warn_of_top(const char *path, size_t line, otb_reading *reading);
void otb_table_warn_of_top(const otb_table *table, otb_reading *reading);
void otb_table_warn_of_counts(const otb_table *table, otb_reading *reading); /* as in "N M" */

/* A cell as any number, NaN and infinities too; false if it is none. */
bool otb_table_number(const otb_table *table, size_t row, size_t col, double *value);
bool otb_table_integer(const otb_table *table, size_t row, size_t col, int64_t *value);

/* The chosen columns as numbers under a set of otb_allow. */
otb_status otb_table_values(otb_pool *pool, const otb_table *table, const size_t *columns,
                            size_t count, unsigned allow, otb_dense *values, otb_error *error);

/* What holds of every cell of a column. If one is no finite number, nothing does. */
typedef struct otb_column_facts {
    bool numeric, whole, non_negative;
    bool rising;   /* strictly */
    bool counting; /* 0, 1, 2, ... or 1, 2, 3, ... */
    double first, least, greatest, sum;
} otb_column_facts;

otb_column_facts otb_table_facts(const otb_table *table, size_t col);

/* Whether every cell is a name, or under a header a date or a range, as 2024-01-31 and 10-19 are.
 */
bool otb_table_holds_text(const otb_table *table, size_t col);

static inline const char *otb_table_name(const otb_table *table, size_t col) {
    return table->names ? table->names[col] : "";
}

/* "column 'x'", or "column 3" as --columns counts. */
typedef struct otb_column_title {
    char chars[56];
} otb_column_title;
otb_column_title otb_table_title(const otb_table *table, size_t col);
otb_column_title otb_table_mention(const otb_table *table, size_t col); /* "'x'", or "column 3" */

/* The column that the user calls `word`, by name or else by number; or OTB_NO_COLUMN. */
size_t otb_table_column_called(const otb_table *table, const char *word);
otb_status otb_table_no_such_column(const otb_table *table, const char *option, const char *word,
                                    otb_error *error);

typedef struct otb_column_set {
    size_t *items; /* has room for every column of its table */
    size_t count;
    bool chosen; /* by --columns */
} otb_column_set;

size_t otb_column_set_position(const otb_column_set *set, size_t col); /* or OTB_NO_COLUMN */
void otb_column_set_remove(otb_column_set *set, size_t col);

/* The columns of --columns; an empty set without that option. */
otb_status otb_table_chosen_columns(otb_pool *pool, const otb_table *table, otb_reading *reading,
                                    otb_column_set *set, otb_error *error);

/* Those of --columns; or all but `except`, the index, labels and keys such as cell_id. */
otb_status otb_table_data_columns(otb_pool *pool, const otb_table *table, size_t except,
                                  otb_reading *reading, otb_column_set *set, otb_error *error);

/* The data columns of a matrix, without numbers that label its rows. It drops the margins, and
 * warns of a first row or column that may be labels. */
otb_status otb_table_matrix_columns(otb_pool *pool, otb_table *table, otb_table_hints hints,
                                    otb_reading *reading, otb_column_set *set, otb_error *error);

/* Drops the last row, and from a matrix the last of the columns, if they hold totals. In doubt it
 * warns, and names `layout` as the value of --as that keeps them. */
otb_status otb_table_drop_margins(otb_table *table, otb_column_set *set, bool is_matrix,
                                  const char *layout, otb_reading *reading, otb_error *error);

/* Copies of the names above these columns, and of the labels of the rows, which stand in a column
 * outside the set other than `except`. Null if there are none, or if the pool has failed. */
const char **otb_table_column_labels(otb_pool *pool, const otb_table *table,
                                     const otb_column_set *set);
const char **otb_table_row_labels(otb_pool *pool, const otb_table *table, const otb_column_set *set,
                                  size_t except);

/* The column that --mass names, or else that is headed `mass` or `weight`; or OTB_NO_COLUMN. */
otb_status otb_table_mass_column(const otb_table *table, otb_reading *reading, size_t *column,
                                 otb_error *error);

#endif
