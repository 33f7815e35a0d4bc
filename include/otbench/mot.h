/* Multimarginal optimal transport: minimise <P, C> over the tensors P with k given marginals.
 *
 * A tuple is k indices, from 0. Masses, duals and weights are flat vectors: the k marginals end to
 * end. The reduced cost of tuple t under weights p is C(t) - sum_i p_i[t_i], and MIN(p) is the
 * least of them. Constructors copy their input and normalise each marginal; a null `mass` is
 * uniform. The accessors also take instances of the problems that extend `mot`. */
#ifndef OTBENCH_MOT_H
#define OTBENCH_MOT_H

#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A row-major tensor of costs; +inf forbids a tuple. O(its size). */
OTB_API otb_status otb_mot_new_dense(size_t k, const size_t *sizes, const double *mass,
                                     const double *costs, otb_instance **instance,
                                     otb_error *error);

/* A sum of `count` row-major tables. Table f is over arities[f] marginals; the scopes lie end to
 * end in `scopes`, and the tables in `costs`. O(their size + k^2). */
OTB_API otb_status otb_mot_new_graphical(size_t k, const size_t *sizes, const double *mass,
                                         size_t count, const size_t *arities,
                                         const uint32_t *scopes, const double *costs,
                                         otb_instance **instance, otb_error *error);

/* A cost given by its oracles. Set `cost`, the bounds, and any of the four others: the rest are
 * derived, and a solver that needs one that cannot be derived refuses the instance. `min` and
 * `argmin` get finite weights; `smin` and `marg` may get -inf, which excludes an entry. A NaN
 * result ends the solve with an error. Solves on several threads call from all of them at once. */
typedef struct otb_mot_callbacks {
    size_t size; /* sizeof(otb_mot_callbacks) */
    void *context;
    double lowest, highest; /* finite bounds on every cost */
    bool approximate;       /* `min` and `argmin` use `accuracy`: AMIN and ARGAMIN */
    double (*cost)(void *context, const uint32_t *tuple);
    /* MIN(weights), to within `accuracy` either way if approximate. */
    double (*min)(void *context, const double *weights, double accuracy);
    /* Writes a tuple whose reduced cost is MIN(weights), or within `accuracy` of it. */
    void (*argmin)(void *context, const double *weights, double accuracy, uint32_t *tuple);
    /* SMIN: -log(sum over tuples of exp(-eta * reduced cost)) / eta. */
    double (*smin)(void *context, const double *weights, double eta);
    /* MARG in the log domain: soft[j] is SMIN over the tuples whose index i is j. */
    void (*marg)(void *context, const double *weights, double eta, size_t i, double *soft);
} otb_mot_callbacks;

/* The context must outlive the instance. Up to 2^20 tuples the checker enumerates `cost`; beyond
 * that, its bounds are only as right as the oracles. O(sum of sizes). */
OTB_API otb_status otb_mot_new_oracle(size_t k, const size_t *sizes, const double *mass,
                                      const otb_mot_callbacks *callbacks, otb_instance **instance,
                                      otb_error *error);

/* k, or 0 for an instance of another problem. */
OTB_API size_t otb_mot_marginal_count(const otb_instance *instance);

/* The masses of marginal i and their number; null if there is no such marginal. */
OTB_API const double *otb_mot_marginal(const otb_instance *instance, size_t i, size_t *size);

OTB_API otb_status otb_mot_cost(const otb_instance *instance, const uint32_t *tuple, double *cost,
                                otb_error *error);

/* ARGMIN for any cost: *bound <= MIN(weights), and the tuple's reduced cost is at most *bound +
 * accuracy. The weights are finite. Costs setting the oracle up, and one call. */
OTB_API otb_status otb_mot_argmin(const otb_instance *instance, const double *weights,
                                  double accuracy, uint32_t *tuple, double *bound,
                                  otb_error *error);

/* For a plug-in: copies `count` atoms, and duals unless they are null, into the solution. */
OTB_API otb_status otb_mot_set_answer(const otb_instance *instance, otb_solution *solution,
                                      size_t count, const uint32_t *tuples, const double *mass,
                                      const double *duals, otb_error *error);

/* The number of atoms, with their tuples end to end and their masses. 0 for Sinkhorn's dense plan.
 */
OTB_API size_t otb_mot_atoms(const otb_solution *solution, const uint32_t **tuples,
                             const double **mass);

/* The duals behind the lower bound, or null. */
OTB_API const double *otb_mot_duals(const otb_solution *solution);

/* The joint law of indices a and b under the plan, row-major. O(atoms) for a sparse plan, and one
 * MARG call for each row of a dense one. */
OTB_API otb_status otb_mot_pair_marginal(const otb_instance *instance, const otb_solution *solution,
                                         size_t a, size_t b, double *joint, otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
