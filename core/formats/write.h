/* Writers of the formats that read.h reads. Each file appears whole or not at all, and doubles read
 * back exactly. Where a writer has several formats, the ending of the name chooses; a table has
 * tabs in a .tsv file, and otherwise commas. */
#ifndef OTB_CORE_FORMATS_WRITE_H
#define OTB_CORE_FORMATS_WRITE_H

#include "core/formats/file_names.h"
#include "core/formats/output.h"
#include "core/formats/read.h"

/* A table with the columns x, y, z (x1, x2, ... past three dimensions) and mass; those numbers as
 * .npy; or the arrays points and mass in a .npz file. */
otb_status otb_write_measure(const char *path, const otb_measure *measure, otb_error *error);

/* Row-major values, as a table or .npy. `header` is the first line, such as "u,v,q", or null for
 * none. */
otb_status otb_write_table(const char *path, const char *header, const double *values, size_t rows,
                           size_t cols, otb_error *error);

/* A table that is already spelled as CSV. */
otb_status otb_write_csv(const char *path, const otb_text *csv, otb_error *error);

/* One number to a line. */
otb_status otb_write_vector(const char *path, const double *values, size_t count, otb_error *error);

typedef enum otb_npy_type { OTB_NPY_F64, OTB_NPY_U32, OTB_NPY_I64, OTB_NPY_S3 } otb_npy_type;

typedef struct otb_named_array {
    const char *name;
    otb_npy_type type;
    const void *values;
    size_t rank, shape[2];
} otb_named_array;

otb_status otb_write_npz(const char *path, const otb_named_array *arrays, size_t count,
                         otb_error *error);

/* A row-major array with `rank` sides. */
otb_status otb_write_npy(const char *path, otb_npy_type type, const void *values,
                         const size_t *shape, size_t rank, otb_error *error);

/* A table with the three columns of `header`, and a row for each entry; or as otb_write_sparse, if
 * the name says .npy, .npz or .mtx. */
otb_status otb_write_entries(const char *path, const char *header, const otb_sparse *matrix,
                             otb_error *error);

/* Matrix Market in coordinate form, SciPy's csr in a .npz file, or in dense form .npy or a table.
 */
otb_status otb_write_sparse(const char *path, const otb_sparse *matrix, otb_error *error);

/* Refuses a dense form of over OTB_MAX_WRITTEN_ENTRIES. */
otb_status otb_check_dense_size(const char *path, size_t rows, size_t cols, otb_error *error);

/* DIMACS `p sp` and `a u v w`, an edge list or Matrix Market, with vertex v as v + 1. Null weights
 * are all 1. */
otb_status otb_write_graph(const char *path, const otb_graph *graph, otb_error *error);

#endif
