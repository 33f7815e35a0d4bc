/* Multimarginal transport: minimise <P, C> over the tensors P with k given marginals.
 *
 * A tuple is k indices, one into each marginal. Masses, duals and oracle weights are flat vectors,
 * in which entry j of marginal i is at start[i] + j. The reduced cost of a tuple t under weights p
 * is C(t) - sum_i p[start[i] + t[i]], and MIN(p) is the least of them. A weight of -inf excludes
 * its entry; a cost of +inf forbids its tuple. Any p proves the bound <p, mass> + MIN(p). */
#ifndef OTB_CORE_PROBLEMS_MOT_MOT_H
#define OTB_CORE_PROBLEMS_MOT_MOT_H

#include "core/base/measure.h"
#include "core/solve/problem.h"

enum { OTB_MOT_MAX_MARGINALS = 1 << 14 };

typedef struct otb_mot_marginals {
    size_t count;        /* k */
    size_t total;        /* the length of a flat vector: start[count] */
    const size_t *start; /* count + 1 offsets */
    const double *mass;  /* each marginal is non-negative and sums to 1 */
} otb_mot_marginals;

typedef struct otb_mot_cost_type otb_mot_cost_type;

/* The data of an instance. Whoever makes the cost fills every field after `marginals`. */
typedef struct otb_mot {
    otb_mot_marginals marginals;
    const otb_mot_cost_type *type;
    const void *cost;       /* the type's own struct */
    double lowest, highest; /* bounds on the finite entries of C */
    double scale;           /* the size of an ordinary entry; 0: that of the two bounds */
    size_t workspace_bytes; /* what type->value needs */
    bool forbids;           /* some entry may be +inf */
} otb_mot;

/* A sparse plan: atom a has mass[a] on the tuple that starts at tuples[a * k]. */
typedef struct otb_mot_plan {
    size_t count;
    uint32_t *tuples;
    double *mass;
} otb_mot_plan;

/* The dense plan (6.9): P(t) = exp(-eta * reduced cost of t) + prod_i rank_one[start[i] + t[i]]. */
typedef struct otb_mot_implicit {
    double eta; /* 0: there is no such plan */
    double *weights, *rank_one;
} otb_mot_implicit;

typedef struct otb_mot_answer {
    otb_mot_plan plan; /* ignored if there is an implicit plan */
    otb_mot_implicit implicit;
    double *duals; /* null: no certificate. A bound above `highest` proves infeasibility. */
} otb_mot_answer;

/* What the checker learns about the tensor G(t) = exp(-eta * reduced cost of t). */
typedef struct otb_mot_moments {
    double *marginals; /* a zeroed flat vector to fill */
    double cost;       /* <G, C> */
    double slack;      /* a bound on the error of `cost`, where it is approximated; else 0 */
    otb_run *clock;    /* given, or null: a long sum stops once it expires */
    bool cut_short;    /* it did, and the rest means nothing */
} otb_mot_moments;

/* A request for a lower bound on MIN(weights). A routine that approximates should try to reach
 * `goal`, which would close the gap, and otherwise come as near to MIN as it can afford. Its
 * rounding errors must be a few ulps of the terms of the tuples that they affect. */
typedef struct otb_mot_min_query {
    const double *weights;
    double goal;
    double slack;   /* it may fall this far short of either */
    otb_run *clock; /* once it expires, any bound will do, even -inf; null: it never does */
} otb_mot_min_query;

static inline bool otb_mot_query_expired(const otb_mot_min_query *query) {
    return query->clock && otb_run_expired(query->clock);
}

typedef otb_status otb_mot_min_bound_fn(const otb_mot *mot, const otb_mot_min_query *query,
                                        double *bound, otb_error *error);
typedef otb_status otb_mot_moments_fn(const otb_mot *mot, const double *weights, double eta,
                                      otb_mot_moments *moments, otb_error *error);
/* <v_1 x ... x v_k, C>, or a bound above it, for a flat vector of probability vectors. */
typedef otb_status otb_mot_product_cost_fn(const otb_mot *mot, const double *factors, double *cost,
                                           otb_error *error);

struct otb_mot_cost_type {
    const char *name; /* "type" in the file */
    /* Fills `mot`, whose marginals and type are set, from the file's "cost" object. */
    otb_status (*read)(otb_pool *pool, const json_t *object, otb_mot *mot, otb_error *error);
    /* Adds every field but "type". */
    otb_status (*write)(const otb_mot *mot, json_t *object, otb_error *error);
    /* C(tuple). `workspace` has mot->workspace_bytes, holding anything. */
    double (*value)(const otb_mot *mot, const uint32_t *tuple, void *workspace);
    /* Optional: the sum of the sizes of the terms of C(tuple), which its rounding is relative to.
     */
    double (*term_size)(const otb_mot *mot, const uint32_t *tuple, void *workspace);

    /* The checker's routines, which share no logic with an oracle. One that is null, or returns
     * OTB_UNSUPPORTED or OTB_TOO_LARGE, is replaced by enumeration if that is small enough. Weights
     * are finite or -inf, and each marginal has a finite one. */
    otb_mot_min_bound_fn *min_bound;
    otb_mot_moments_fn *moments;
    otb_mot_product_cost_fn *product_cost;
};

extern const otb_problem otb_mot_problem;

static inline size_t otb_mot_size(const otb_mot_marginals *marginals, size_t i) {
    return marginals->start[i + 1] - marginals->start[i];
}

/* sum_i weights[start[i] + tuple[i]] */
static inline double otb_mot_weight(const otb_mot_marginals *marginals, const double *weights,
                                    const uint32_t *tuple) {
    double sum = 0;
    for (size_t i = 0; i < marginals->count; i++)
        sum += weights[marginals->start[i] + tuple[i]];
    return sum;
}

/* Steps through all tuples from the zero one, last index fastest. False after the last. */
static inline bool otb_mot_next_tuple(const otb_mot_marginals *marginals, uint32_t *tuple) {
    for (size_t i = marginals->count; i-- > 0;) {
        if (++tuple[i] < otb_mot_size(marginals, i))
            return true;
        tuple[i] = 0;
    }
    return false;
}

double otb_mot_tuple_count(const otb_mot_marginals *marginals);

/* mot->scale with its default resolved; positive. */
double otb_mot_scale(const otb_mot *mot);

/* Copies, validates and normalises k marginals that lie end to end in `mass` (null: uniform).
 * `notes` may be null. */
otb_status otb_mot_marginals_new(otb_pool *pool, size_t count, const size_t *sizes,
                                 const double *mass, otb_notes *notes, otb_mot_marginals *marginals,
                                 otb_error *error);

/* The masses of two measures as two marginals, copied as they are. */
otb_status otb_pair_marginals(otb_pool *pool, const otb_measure *first, const otb_measure *second,
                              otb_mot_marginals *marginals, otb_error *error);

/* A flat vector as a list of k lists, and back. */
json_t *otb_mot_flat_to_json(const otb_mot_marginals *marginals, const double *flat);
otb_status otb_mot_flat_from_json(otb_pool *pool, const otb_mot_marginals *marginals,
                                  const json_t *lists, const char *name, double **flat,
                                  otb_error *error);

/* Refuses a "cost" with a field other than "type" and `names`, which ends with null. A misspelt
 * optional field would otherwise change the cost silently. */
otb_status otb_mot_only_fields(const json_t *cost, const char *const *names, otb_error *error);

/* An instance as the object {"marginals": ..., "cost": ...}, and back. */
otb_status otb_mot_from_json(otb_pool *pool, const json_t *root, otb_notes *notes, otb_mot *mot,
                             otb_error *error);
otb_status otb_mot_to_json(const otb_mot *mot, json_t *root, otb_error *error);

/* The members of otb_mot_problem, for a problem that extends it. */
otb_status otb_mot_export(const void *data, const char *folder, json_t *fields, otb_error *error);
otb_status otb_mot_check(const void *data, const void *answer, otb_check *check, otb_error *error);
otb_status otb_mot_save_answer(const void *data, const void *answer, json_t *object,
                               otb_error *error);
otb_status otb_mot_load_answer(const void *data, const json_t *object, otb_solution *solution,
                               otb_error *error);
otb_status otb_mot_describe(const void *data, const void *answer, json_t *fields, otb_error *error);
otb_status otb_mot_write_table(const void *data, const void *answer, const char *path,
                               otb_error *error);

#endif
