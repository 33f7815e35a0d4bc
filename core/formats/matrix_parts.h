/* What the readers of matrices and of their weights share. */
#ifndef OTB_CORE_FORMATS_MATRIX_PARTS_H
#define OTB_CORE_FORMATS_MATRIX_PARTS_H

#include "core/formats/table_parts.h"

typedef struct otb_labelled_matrix {
    otb_matrix matrix;
    const char **row_labels, **col_labels; /* null if the file has none */
    size_t top_line;                       /* of a first row 0,1,2 that was read as data; else 0 */
} otb_labelled_matrix;

/* Opens a source that is neither an array nor Matrix Market as a table. */
otb_status otb_parse_matrix_table(otb_pool *pool, const otb_source *source, otb_table_hints hints,
                                  otb_table *table, otb_reading *reading, otb_error *error);

otb_status otb_read_labelled_matrix(otb_pool *pool, const char *path, unsigned allow,
                                    otb_table_hints hints, otb_labelled_matrix *file,
                                    otb_reading *reading, otb_error *error);

/* Puts the columns of a square matrix in the order of its rows. The labels may be null. */
otb_status otb_match_square_sides(const char *path, otb_dense *matrix,
                                  const char *const *row_labels, const char *const *col_labels,
                                  otb_reading *reading, otb_error *error);

typedef enum otb_verdict { OTB_SURELY_NOT, OTB_PERHAPS, OTB_SURELY } otb_verdict;

/* Whether the table's rows are triplets of a row, a column and a value. */
otb_status otb_table_is_triplets(const otb_table *table, otb_verdict *verdict, otb_error *error);

otb_status otb_matrix_of_triplets(otb_pool *pool, const otb_table *table, unsigned allow,
                                  otb_table_hints hints, otb_reading *reading,
                                  otb_labelled_matrix *file, otb_error *error);

#endif
