/* The Gibbs kernel exp(-eta C) of a system, applied in logarithms, so that no eta is too large. */
#ifndef OTB_SOLVERS_SCALE_GIBBS_H
#define OTB_SOLVERS_SCALE_GIBBS_H

#include "solvers/scale/system.h"

typedef struct otb_gibbs otb_gibbs;

struct otb_gibbs {
    const otb_system *system;
    double eta;
    otb_status (*set_eta)(otb_gibbs *gibbs, double eta, otb_error *error); /* before any use */
    /* out_i = ln sum_j exp(other_j - eta C_ij), for each line i of the side. */
    void (*sums)(otb_gibbs *gibbs, size_t side, const double *other, double *out);
    /* The row sums at y, then the column sums at the x that makes the rows right. */
    void (*sweep)(otb_gibbs *gibbs, const double *y, double *row_sums, double *col_sums);
};

/* For a system of images: O(s^3) a product for side s, and O(s^2) memory. */
otb_status otb_gibbs_of_images(otb_pool *pool, const otb_system *system, otb_gibbs **gibbs,
                               otb_error *error);

/* For any other system. A dense kernel of more than `bytes` is recomputed at each product. */
otb_status otb_gibbs_of_matrix(otb_pool *pool, const otb_system *system, size_t bytes,
                               otb_gibbs **gibbs, otb_error *error);

/* eta times the costs along each axis, down and across, with a row for each pixel of `side`. */
otb_status otb_axis_costs(otb_pool *pool, const otb_system *system, size_t side, double eta,
                          otb_dense axes[2], otb_error *error);

#endif
