/* Reading users' files. Every reader tells the format from the content, accepts gzip and the usual
 * text encodings, allocates its result in `pool`, and names the file and line in its errors.
 * It follows the options in `reading`, which may be null, and records there what it read and what
 * it doubts. */
#ifndef OTB_CORE_FORMATS_READ_H
#define OTB_CORE_FORMATS_READ_H

#include "core/base/graph.h"
#include "core/base/matrix.h"
#include "core/base/measure.h"
#include "core/base/notes.h"
#include "core/formats/lines.h"
#include "core/formats/table.h"

/* A table or an array with a row for each point, or a grid: an image, or an array of densities.
 * Points that are exactly the pixels of a grid of at least 2 x 2, in row-major order, come back
 * with height and width set. */
otb_status otb_read_measure(otb_pool *pool, const char *path, otb_measure *measure,
                            otb_reading *reading, otb_error *error);

/* Measures in one space: coordinates that the files name take the order of the first such file. */
otb_status otb_read_measures(otb_pool *pool, const char *const *paths, size_t count,
                             otb_measure *measures, otb_reading *reading, otb_error *error);

/* Grey levels from 0 to `maximum`, row by row. Colour becomes luma, and is multiplied by alpha. */
typedef struct otb_image {
    size_t height, width;
    double maximum;
    double *pixels;
    double *opacity;   /* from 0 to 1 for each pixel; null without alpha */
    size_t layers;     /* 1, or the pages of a volume, one after another */
    const char *doubt; /* null, or what to warn of */
} otb_image;

/* PNG, TIFF, JPEG, PGM, PPM, or FILE:INDEX of an IDX or TIFF file, with INDEX from 0; no volume. */
otb_status otb_read_image(otb_pool *pool, const char *path, otb_image *image, otb_error *error);

/* One row or one column in any matrix format, or a table's `mass` or `weight`. It is checked and
 * scaled as by otb_normalise_masses. */
otb_status otb_read_weights(otb_pool *pool, const char *path, double **mass, size_t *count,
                            otb_reading *reading, otb_error *error);

/* Checks that the masses are finite, non-negative and not all 0, and scales them to sum to 1, with
 * a note if that is more than rounding. Masses whose sum is 1 to a few ulps keep their bits, so a
 * second call changes nothing. `name` opens the message or note. */
otb_status otb_normalise_masses(double *mass, size_t count, const char *name, otb_notes *notes,
                                otb_error *error);

/* What a matrix may hold beyond finite reals; combine with |. NaN is always an error. */
typedef enum otb_allow {
    OTB_ALLOW_FINITE = 0,
    OTB_ALLOW_PLUS_INFINITY = 1,
    OTB_ALLOW_MINUS_INFINITY = 2,
    OTB_ALLOW_INFINITY = 3,
    OTB_ALLOW_COMPLEX = 4, /* each entry is read as its modulus */
    OTB_REFUSE_NEGATIVE = 8,
    OTB_EXPECT_SQUARE = 16 /* tells labels and triplets from entries; the caller checks the shape */
} otb_allow;

/* A matrix as its file stores it: triplets and Matrix Market's coordinate form are sparse.
 * Symmetric storage is mirrored, repeated entries are summed and stored zeros stay. */
typedef struct otb_matrix {
    bool is_sparse;
    otb_dense dense;
    otb_sparse sparse;
} otb_matrix;

static inline size_t otb_matrix_rows(const otb_matrix *matrix) {
    return matrix->is_sparse ? matrix->sparse.rows : matrix->dense.rows;
}

static inline size_t otb_matrix_cols(const otb_matrix *matrix) {
    return matrix->is_sparse ? matrix->sparse.cols : matrix->dense.cols;
}

/* Change the form in place, in the pool that owns the matrix. The entries that a sparse one leaves
 * out become `absent`, and the zeros of a dense one are left out. */
otb_status otb_matrix_densify(otb_pool *pool, const char *path, otb_matrix *matrix, double absent,
                              otb_error *error);
otb_status otb_matrix_sparsify(otb_pool *pool, otb_matrix *matrix, otb_error *error);

/* Matrix Market, .npy, a table or triplets; `allow` is a set of otb_allow. */
otb_status otb_read_matrix(otb_pool *pool, const char *path, unsigned allow, otb_matrix *matrix,
                           otb_reading *reading, otb_error *error);

/* Entries that a sparse file leaves out are 0. */
otb_status otb_read_dense(otb_pool *pool, const char *path, unsigned allow, otb_dense *matrix,
                          otb_reading *reading, otb_error *error);

/* The zeros of a dense file are left out; those stored in a sparse file stay. */
otb_status otb_read_sparse(otb_pool *pool, const char *path, unsigned allow, otb_sparse *matrix,
                           otb_reading *reading, otb_error *error);

typedef struct otb_weights {
    size_t count;
    double *mass;
} otb_weights;

/* A matrix, and weights for its rows and its columns, which take the order of its labels. A null
 * path gives no weights. The caller checks their counts. */
otb_status otb_read_weighted_matrix(otb_pool *pool, const char *path,
                                    const char *const weight_paths[2], unsigned allow,
                                    otb_matrix *matrix, otb_weights weights[2],
                                    otb_reading *reading, otb_error *error);

/* DIMACS (`a u v w` arcs, or `e u v` edges as one arc each), an edge list or an adjacency matrix.
 * Arcs keep the file's order; weights are finite, and 1 where the file has none. The vertices of an
 * edge list are those that occur: numbers in rising order, names in order of appearance. */
otb_status otb_read_graph(otb_pool *pool, const char *path, otb_graph *graph, otb_reading *reading,
                          otb_error *error);

/* A graph with an arc for each row, from the vertex numbers or names in two columns. The weights
 * are all 1, for the caller to overwrite. The graph does not point into the table. */
otb_status otb_graph_from_table(otb_pool *pool, const otb_table *table, size_t tail_column,
                                size_t head_column, otb_graph *graph, otb_error *error);

/* The same, where names that differ only in letter case are settled as by otb_table_settle_case. */
otb_status otb_graph_from_ends(otb_pool *pool, otb_table *table, const size_t ends[2],
                               otb_reading *reading, otb_graph *graph, otb_error *error);

/* The number by which the file called a vertex, if graph->names is null. */
int64_t otb_vertex_number(const otb_graph *graph, size_t vertex);

/* Clause c holds literals[start[c]] to literals[start[c + 1] - 1]: +v or -v, with v from 1. */
typedef struct otb_cnf {
    size_t variable_count, clause_count;
    size_t *start;
    int32_t *literals;
} otb_cnf;

otb_status otb_read_cnf(otb_pool *pool, const char *path, otb_cnf *cnf, otb_notes *notes,
                        otb_error *error);

#endif
