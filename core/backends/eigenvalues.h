/* LAPACK's balancing and eigenvalues of a general real matrix. */
#ifndef OTB_CORE_BACKENDS_EIGENVALUES_H
#define OTB_CORE_BACKENDS_EIGENVALUES_H

#include "core/base/matrix.h"

/* dgebal without its permutations. Overwrites the square matrix A with S^-1 A S, and stores the
 * diagonal of S, which holds powers of two. */
otb_status otb_lapack_balance(otb_dense *matrix, double *scale, otb_error *error);

/* The QR algorithm on the matrix as it is, with no balancing. Destroys the matrix. O(n^3). */
otb_status otb_lapack_eigenvalues(otb_dense *matrix, double *real, double *imaginary,
                                  otb_error *error);

#endif
