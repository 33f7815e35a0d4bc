/* What the ways to solve the normal equations share. D_t holds the ratios of input t, with row sums
 * h and column sums e_t; delta holds those of w, with sum c. */
#ifndef OTB_BASELINES_BARYCENTER_ELIMINATIONS_H
#define OTB_BASELINES_BARYCENTER_ELIMINATIONS_H

#include "baselines/barycenter/normal_equations.h"

#include <cblas.h>

struct otb_node_system {
    const otb_active_inputs *active;
    otb_run *run; /* once it expires, a factorisation fails */
    otb_elimination method;
    size_t m;
    size_t ground; /* the node whose constraints are dropped, or m */
    const double *ratios, *delta;
    double *h, c;
    double *inverse_e; /* k x m, and 0 at the ground */
    double *root;      /* of 1 / delta + sum 1 / e_t */
    double *low;       /* factors of low rank, shaped like the variables */
    double *blocks;    /* SLRM: k + 1 matrices of order m. Otherwise room for one of order n. */
    double *coupled;   /* the factor of the one system that joins the inputs */
    double *z, *by_node, *by_point;
};

/* SLRM and DLRM, which end on a system in the nodes. */
bool otb_factor_by_nodes(const otb_node_system *s);
void otb_solve_by_nodes(const otb_node_system *s, double *side);

/* The Schur complement in the points. */
bool otb_factor_by_points(const otb_node_system *s);
void otb_solve_by_points(const otb_node_system *s, double *side);

/* Sets the rows of `low` for input t, which start at `first`, to D_t E^-1/2, `by_node` to E^-1/2,
 * and `blocks` to the upper triangle of diag(h) - D_t E^-1 D_t'. */
void otb_point_block(const otb_node_system *s, size_t t, size_t first);

/* The blocks are graph Laplacians. Their diagonals come from the other entries, not by a
 * subtraction that would cancel, and are raised by about the rounding of the factorisation. */
void otb_fill_laplacian_diagonal(double *matrix, size_t order);

/* The upper triangle of keep * out + sign F F', or the same with F' F. Unfinished if the run
 * expires. */
void otb_gram(const otb_node_system *s, CBLAS_TRANSPOSE side, double sign, const double *f,
              size_t rows, size_t cols, double keep, double *out);

/* out = keep * out + sign F x, or the same with F'. */
static inline void otb_multiply_add(CBLAS_TRANSPOSE side, double sign, const double *f, size_t rows,
                                    size_t cols, const double *x, double keep, double *out) {
    cblas_dgemv(CblasRowMajor, side, (blasint)rows, (blasint)cols, sign, f, (blasint)cols, x, 1,
                keep, out, 1);
}

#endif
