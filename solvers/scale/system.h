/* What matrix scaling and entropic transport share: find potentials x and y for which the matrix
 * exp(x_i + y_j - eta C_ij) has given row and column sums. For a matrix A, C = -ln A and eta = 1.
 * A line is a row or a column. */
#ifndef OTB_SOLVERS_SCALE_SYSTEM_H
#define OTB_SOLVERS_SCALE_SYSTEM_H

#include "core/base/matrix.h"
#include "core/base/measure.h"
#include "core/kernels/dense.h"
#include "core/kernels/vector.h"
#include "solvers/scale/deadline.h"

/* Indices of the two sides; 1 - side is the other. */
enum { OTB_ROWS, OTB_COLS };

/* The costs are a dense matrix, a sparse one that forbids all other pairs, or else the metric. */
typedef struct otb_system_input {
    const otb_measure *measure[2];
    const double *dense;
    const otb_sparse *sparse;
    otb_metric metric;
    bool as_images;         /* keep both grids whole, for convolution */
    bool keep_empty;        /* keep the lines without mass */
    bool by_columns;        /* prepare for otb_system_line on columns too */
    otb_deadline *deadline; /* may be null */
} otb_system_input;

typedef struct otb_system_side {
    size_t count;
    uint32_t *origin;        /* each line's index in the input */
    double *mass, *log_mass; /* 0 and -inf on an empty line that is kept */
    size_t height, width;    /* 0 unless as_images */
    otb_point_columns points;
    const double *dense;
    otb_sparse sparse;
} otb_system_side;

typedef struct otb_system {
    otb_system_side side[2];
    otb_metric metric;
    double least_cost, greatest_cost; /* of the finite ones; unset with keep_empty */
    bool has_forbidden;
    /* Some line with mass has no allowed pair. The sides then hold just one thing: the rows of a
     * Hall set. */
    bool stranded;
    otb_deadline *deadline;
    otb_simd_level level;
    const otb_dense_kernels *dense;
    const otb_vector_kernels *vector;
} otb_system;

/* The costs of one line: entry k pairs it with line index[k], or k if there is no index. */
typedef struct otb_line {
    size_t count;
    const uint32_t *index;
    const double *cost;
} otb_line;

/* Masses under 1e-60 count as empty. The system may point into the input. */
otb_status otb_system_new(otb_pool *pool, const otb_system_input *input, otb_system *system,
                          otb_error *error);

/* A pass looks at the deadline after about so many entries, which take some milliseconds. */
enum { OTB_ENTRIES_BETWEEN_CLOCKS = 1 << 21 };

/* For a pass that is about to read this row: whether the deadline is missed. */
bool otb_system_gives_up(const otb_system *system, size_t row);

/* `buffer` has room for the other side. */
otb_line otb_system_line(const otb_system *system, size_t side, size_t i, double *buffer);

/* out[k] = other[index k] - eta cost[k], which may overwrite the cost. Returns the largest. */
double otb_line_exponents(const otb_system *system, otb_line line, double eta, const double *other,
                          double *out);

/* top[index k] = max(top[index k], own - eta cost[k]). */
void otb_line_raise(const otb_system *system, otb_line line, double eta, double own, double *top);

/* out[origin i] = factor values[i], and `fill` on the rest of its `count` entries. */
void otb_side_expand(const otb_system_side *side, const double *values, double factor, double fill,
                     double *out, size_t count);

#endif
