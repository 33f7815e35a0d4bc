/* The normal equations A D A^T z = r of an interior-point step, where each column of A is a tuple.
 *
 * Two rows meet in a tuple only if their parts of the barycenter are close. So rows are grouped by
 * place into tiles, the tiles are ordered by minimum degree, and the Cholesky factor keeps only the
 * tiles that fill in. All arithmetic is on dense tiles; at worst it is the dense factorisation. */
#ifndef OTB_SOLVERS_BARYCENTER_NORMAL_H
#define OTB_SOLVERS_BARYCENTER_NORMAL_H

#include "core/base/run.h"
#include "solvers/barycenter/reduced.h"
#include "solvers/barycenter/tile.h"

typedef struct otb_normal {
    otb_pool *pool;
    otb_pool *storage; /* of `values` alone, which a larger array may replace */
    const otb_reduced *reduced;
    const otb_tile_kernels *kernels;
    size_t positions;   /* the rows, rounded up to whole tiles */
    size_t tiles;       /* along a side */
    uint32_t *by_place; /* all rows, with neighbours mostly close together */
    uint32_t *position; /* of each row in the order of elimination, which has gaps */
    /* Tile column c holds the stored tiles start[c] to start[c + 1] - 1, the diagonal one first.
     * Stored tile s lies in tile row tile_row[s], and tile (r, c) is stored as slot[c * tiles + r].
     */
    size_t *start;
    uint32_t *tile_row, *slot;
    double *values;
    size_t row_capacity, value_capacity;
    double *diagonal, *work;
} otb_normal;

otb_status otb_normal_new(otb_pool *pool, const otb_reduced *reduced, const otb_run *run,
                          otb_normal *normal, otb_error *error);

/* Orders the rows for these tuples, whose values are masses. */
otb_status otb_normal_analyse(otb_normal *normal, const otb_tuple_list *columns, otb_error *error);

/* Factors A diag(scale) A^T + diag(damping), for the tuples last analysed. A row that depends on
 * earlier ones gets 0 in every solution. The factor is unusable if the run has expired on return.
 */
otb_status otb_normal_factor(otb_normal *normal, const otb_tuple_list *columns, const double *scale,
                             const double *damping, otb_run *run, otb_error *error);

/* Overwrites r with z. */
void otb_normal_solve(const otb_normal *normal, double *vector);

#endif
