/* Wasserstein barycenters: the measure nu that minimises sum_i weights[i] * W_2^2(nu, input i). */
#ifndef OTBENCH_BARYCENTER_H
#define OTBENCH_BARYCENTER_H

#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The inputs lie end to end: input i holds points start[i] to start[i + 1] - 1. */
typedef struct otb_barycenter_data {
    size_t count, dimension;
    const size_t *start;
    const double *points;  /* `dimension` coordinates for each point */
    const double *masses;  /* those of each input sum to 1 */
    const double *weights; /* they sum to 1 */
} otb_barycenter_data;

/* Atom a sends masses[e] to the input's point points[e], for e from start[a] to start[a + 1] - 1.
 * Points are numbered from 0 within the input. */
typedef struct otb_barycenter_plan {
    const size_t *start;
    const uint32_t *points;
    const double *masses;
} otb_barycenter_plan;

/* Copies `count` inputs, of sizes[i] points each, that lie end to end in `points` and `masses`.
 * Null masses or weights are equal; others are scaled to sum to 1. Linear time. */
OTB_API otb_status otb_barycenter_new(size_t count, const size_t *sizes, size_t dimension,
                                      const double *points, const double *masses,
                                      const double *weights, otb_instance **instance,
                                      otb_error *error);

/* Null for an instance of another problem. Constant time, as are the next three. */
OTB_API const otb_barycenter_data *otb_barycenter_get_data(const otb_instance *instance);

/* The number of atoms, and their coordinates and masses. 0 for a solution of another problem. */
OTB_API size_t otb_barycenter_get_atoms(const otb_solution *solution, const double **points,
                                        const double **masses);

/* The plan to one input. Its pointers are null if the solution holds none. */
OTB_API otb_barycenter_plan otb_barycenter_get_plan(const otb_instance *instance,
                                                    const otb_solution *solution, size_t input);

/* The certificate: one dual for each point of each input. Null if there is none. */
OTB_API const double *otb_barycenter_get_duals(const otb_solution *solution);

/* For a solver of your own: copies its atoms, and its duals if they are not null. The checker then
 * scores the atoms by exact transport. Linear time. */
OTB_API otb_status otb_barycenter_set_answer(const otb_instance *instance, otb_solution *solution,
                                             size_t count, const double *points,
                                             const double *masses, const double *duals,
                                             otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
