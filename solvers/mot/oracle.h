/* The oracles of section 6.3, through which alone an outer loop sees a cost. Weights are flat
 * vectors of finite numbers and -inf, with a finite one in each marginal. */
#ifndef OTB_SOLVERS_MOT_ORACLE_H
#define OTB_SOLVERS_MOT_ORACLE_H

#include "core/base/run.h"
#include "core/problems/mot/mot.h"

/* A growing list of tuples. A failed allocation marks the pool and drops the tuple. */
typedef struct otb_mot_tuples {
    otb_pool *pool;
    size_t width; /* k */
    size_t count, capacity;
    uint32_t *items;
} otb_mot_tuples;

void otb_mot_tuples_add(otb_mot_tuples *list, const uint32_t *tuple);

/* A request for many tuples of low reduced cost. */
typedef struct otb_mot_pricing {
    const double *weights;
    double accuracy;
    /* Tuples with a reduced cost below this are of use. It may be +inf. */
    double threshold;
    size_t wanted;               /* a hint: about this many, and unlike each other */
    const otb_mot_plan *support; /* a hint, maybe null: the heavy tuples of the present plan */
    /* If false, a heuristic that finds a tuple below the threshold may give a bound of -inf. */
    bool needs_bound;
    otb_run *clock; /* maybe null; once it expires, no further tuples are sampled */
} otb_mot_pricing;

/* A cost sets `cost` and whichever calls it has; otb_mot_oracle_complete derives the others. */
typedef struct otb_mot_oracle {
    otb_mot_marginals marginals;
    double lowest, highest; /* bounds on the finite costs */
    double scale;           /* positive: a gap within 1e-9 * scale is optimal */
    bool forbids;           /* some cost may be +inf */
    bool exact;             /* min and argmin ignore `accuracy`: MIN, not only AMIN */
    void *state;            /* belongs to one solve, so calls may change it */

    double (*cost)(void *state, const uint32_t *tuple);
    /* MIN or AMIN: *bound <= MIN(weights) <= *bound + accuracy. A call that cannot afford that
     * accuracy, or runs out of time, gives a weaker bound that is still valid. */
    otb_status (*min)(void *state, const double *weights, double accuracy, double *bound,
                      otb_error *error);
    /* ARGMIN or ARGAMIN: the same, with a tuple whose reduced cost is at most *bound + accuracy. */
    otb_status (*argmin)(void *state, const double *weights, double accuracy, uint32_t *tuple,
                         double *bound, otb_error *error);
    /* Optional. Appends tuples, among them an answer of argmin. Repeats do no harm. */
    otb_status (*columns)(void *state, const otb_mot_pricing *pricing, otb_mot_tuples *found,
                          double *bound, otb_error *error);
    /* SMIN: -log(sum_t exp(-eta * reduced cost of t)) / eta. */
    otb_status (*smin)(void *state, const double *weights, double eta, double *value,
                       otb_error *error);
    /* MARG in the log domain: soft[j] is SMIN over the tuples with t[i] = j, so the marginal is
     * exp(-eta * soft[j]). Successive calls mostly differ in the weights of one marginal. */
    otb_status (*marg)(void *state, const double *weights, double eta, size_t i, double *soft,
                       otb_error *error);
} otb_mot_oracle;

/* What a cost offers without any reduction. Each implies AMIN. */
enum { OTB_MOT_AMIN = 1, OTB_MOT_MIN = 2, OTB_MOT_SMIN = 4 };

/* The oracle of one cost type. */
typedef struct otb_mot_source {
    const otb_mot_cost_type *type;
    unsigned (*offers)(const otb_mot *mot); /* cheap */
    /* Sets `state` (from the pool), `exact` and the calls. The fields above them are filled, and
     * `cost` may stay null to use the type's `value`. `run` outlives the oracle. */
    otb_status (*open)(otb_pool *pool, const otb_mot *mot, otb_run *run, otb_mot_oracle *oracle,
                       otb_error *error);
} otb_mot_source;

/* Refuses, with the reason, a cost that cannot answer `needed`: one of the three flags. */
otb_status otb_mot_require(const otb_mot *mot, unsigned needed, otb_error *error);

/* Refuses forbidden tuples and huge penalties, for a method whose rounding cannot avoid them. */
otb_status otb_mot_require_bounded(const otb_mot *mot, otb_error *error);

/* The completed oracle of an instance. */
otb_status otb_mot_oracle_open(otb_pool *pool, const otb_mot *mot, otb_run *run,
                               otb_mot_oracle *oracle, otb_error *error);

/* Fills in, by Lemmas 6.4.4, 6.4.16 and 6.4.24 and Remark 6.3.6, every call that follows from those
 * that are set: min, argmin and columns always; smin and marg if either is there. This replaces
 * `state`. */
otb_status otb_mot_oracle_complete(otb_pool *pool, otb_mot_oracle *oracle, otb_error *error);

#endif
