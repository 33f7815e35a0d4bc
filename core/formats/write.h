/* Writers of the formats that read.h reads. Each file appears whole or not at all, and doubles read
 * back exactly. */
#ifndef OTB_CORE_FORMATS_WRITE_H
#define OTB_CORE_FORMATS_WRITE_H

#include "core/formats/output.h"
#include "core/formats/read.h"

/* CSV with the columns x, y, z (x1, x2, ... past three dimensions) and mass. */
otb_status otb_write_measure(const char *path, const otb_measure *measure, otb_error *error);

/* CSV of row-major values. `header` is the first line, such as "u,v,q", or null for none. */
otb_status otb_write_table(const char *path, const char *header, const double *values, size_t rows,
                           size_t cols, otb_error *error);

/* One number to a line. */
otb_status otb_write_vector(const char *path, const double *values, size_t count, otb_error *error);

typedef enum otb_npy_type { OTB_NPY_F64, OTB_NPY_U32, OTB_NPY_I64 } otb_npy_type;

/* A row-major array with `rank` sides. */
otb_status otb_write_npy(const char *path, otb_npy_type type, const void *values,
                         const size_t *shape, size_t rank, otb_error *error);

/* Matrix Market, in coordinate form. */
otb_status otb_write_sparse(const char *path, const otb_sparse *matrix, otb_error *error);

/* DIMACS `p sp` and `a u v w`, with vertex v as v + 1. Null weights are all 1. */
otb_status otb_write_graph(const char *path, const otb_graph *graph, otb_error *error);

#endif
