/* Entropic transport potentials between a changing list of atoms and one measure. */
#ifndef OTB_BASELINES_BARYCENTER_POTENTIALS_H
#define OTB_BASELINES_BARYCENTER_POTENTIALS_H

#include "baselines/barycenter/grid.h"
#include "core/kernels/dense.h"
#include "core/kernels/vector.h"

/* A measure and its potential g, which extends to any place x as
 *     f(x) = -ln sum_j exp(g_j - eta |x - y_j|^2).
 * Potentials are in units of the regulariser 1 / eta, and g includes the logarithm of the mass. */
typedef struct otb_potential {
    size_t count, dimension;
    size_t capacity; /* coordinate a of point j is coordinates[a * capacity + j] */
    double *coordinates;
    double *mass, *g;
} otb_potential;

typedef struct otb_potential_work {
    double eta;
    double tolerance; /* on the mean change of a potential in a sweep */
    const otb_support_grid *grid;
    const otb_dense_kernels *dense;
    const otb_vector_kernels *vector;
    double *plan;                /* atoms x points, padded */
    double *table;               /* the grid's last side x points */
    double *line, *scale, *sums; /* one for each point */
    double *row_sums, *place;
    uint64_t terms; /* kernel entries visited */
} otb_potential_work;

/* For up to `atoms` atoms and inputs of up to `points` points. Set the first three fields before.
 */
otb_status otb_potential_work_new(otb_pool *pool, size_t atoms, size_t points, const otb_run *run,
                                  otb_potential_work *work, otb_error *error);

/* Sinkhorn between the atoms and the input, from the input's present potential. */
void otb_fit_potential(otb_potential_work *work, const otb_potential *atoms,
                       const otb_potential *input);

/* The potential of the atoms' transport to themselves, from their present one. */
void otb_fit_own_potential(otb_potential_work *work, const otb_potential *atoms);

double otb_potential_at(otb_potential_work *work, const otb_potential *measure,
                        const double *place);

/* Adds weight * f at each node of the grid to `field`. */
void otb_add_potential(otb_potential_work *work, const otb_potential *measure, double weight,
                       double *field);

#endif
