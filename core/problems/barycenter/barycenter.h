/* The Wasserstein barycenter: minimise sum_i weights[i] * W_2^2(nu, input i) over measures nu.
 *
 * By Lemma 7.2.2 this is multimarginal transport, in which a tuple of one point from each input
 * costs sum_i weights[i] |x_i - m|^2, where m is its weighted mean. */
#ifndef OTB_CORE_PROBLEMS_BARYCENTER_BARYCENTER_H
#define OTB_CORE_PROBLEMS_BARYCENTER_BARYCENTER_H

#include "core/base/matrix.h"
#include "core/base/measure.h"
#include "core/problems/mot/mot.h"
#include "otbench/barycenter.h"

typedef struct otb_barycenter {
    size_t count, dimension;     /* k and d */
    const otb_measure *inputs;   /* they may hold repeated points and masses of 0 */
    const double *weights;       /* non-negative, and they sum to 1 */
    otb_mot_marginals marginals; /* the layout of a flat vector, and the masses as one */
    otb_barycenter_data flat;    /* the same arrays, as the public header shows them */
} otb_barycenter;

typedef struct otb_barycenter_answer {
    otb_measure atoms;
    /* For each input, a matrix with a row for each atom and a column for each point. If null, the
     * checker finds them by exact transport. */
    otb_sparse *plans;
    /* Two optional certificates. `duals` is a flat vector p, which proves <p, mass> + MIN(p). */
    double *duals;
    /* k flat vectors: number l holds the potentials of every point against input l, for transport
     * with the cost weights[i] * weights[l] * |x - x'|^2. They prove the sum over pairs of those
     * transport costs, which is at least half of the optimum, in any dimension. */
    double *pair_duals;
} otb_barycenter_answer;

/* Duals prove a bound up to this dimension, and beyond it while there are few enough tuples. */
enum { OTB_BARYCENTER_CHECKED_DIMENSION = 6, OTB_BARYCENTER_CHECKED_TUPLES = 1 << 26 };

extern const otb_problem otb_barycenter_problem;

/* Copies and validates the inputs into instance->data. Null weights are equal, as are the masses of
 * an input that has none. */
otb_status otb_barycenter_fill(otb_instance *instance, const otb_measure *inputs, size_t count,
                               const double *weights, otb_error *error);

/* The members of otb_barycenter_problem that have files of their own. */
otb_status otb_barycenter_check(const void *data, const void *answer, otb_check *check,
                                otb_error *error);
otb_status otb_barycenter_save_answer(const void *data, const void *answer, json_t *object,
                                      otb_error *error);
otb_status otb_barycenter_load_answer(const void *data, const json_t *object,
                                      otb_solution *solution, otb_error *error);

#endif
