/* Low-rank plus sparse costs C = R + S (section 6.7), where R is a sum of products of vectors. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_LOWRANK_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_LOWRANK_H

#include "core/problems/mot/mot.h"

enum { OTB_LOWRANK_MAX_DEGREE = 100000 };

typedef struct otb_interval {
    double low, high;
} otb_interval;

/* Terms that vary on marginals of their own, as a cost on those marginals alone. */
typedef struct otb_lowrank_part {
    otb_mot mot;
    size_t *marginal; /* the whole cost's number for each marginal of the part */
    size_t *entry;    /* the same for each place in a flat vector */
    size_t *term;     /* and for each term */
} otb_lowrank_part;

typedef struct otb_lowrank {
    size_t rank;
    const double *factors; /* a flat vector for each term */
    otb_mot_plan sparse;   /* S, with its values as the masses */
    /* If not 0, the exp(-eta R) of a dense plan stands for its Taylor polynomial of this degree
     * about range.high, where that polynomial is positive. */
    size_t degree;

    /* What otb_lowrank_attach adds. It also makes the rank at least 1, and the tuples of S distinct
     * and sorted. */
    const otb_interval *prefix; /* [i * rank + l]: the products of term l over marginals below i */
    otb_interval range;         /* of R */
    double magnitude;           /* the most that the terms' absolute values sum to */
    size_t part_count;          /* 0 unless the cost is a sum of several parts */
    const otb_lowrank_part *parts;
} otb_lowrank;

extern const otb_mot_cost_type otb_lowrank_cost;

/* Gives `mot`, whose marginals are set, the cost in the first four fields of `given`. The factors
 * must outlive it; S is copied, and repeats in it are summed. */
otb_status otb_lowrank_attach(otb_pool *pool, const otb_lowrank *given, otb_mot *mot,
                              otb_error *error);

/* Copies a sparse tensor with its tuples in order and repeats summed. Checks indices and values. */
otb_status otb_sort_tuples(otb_pool *pool, const otb_mot_marginals *marginals,
                           const otb_mot_plan *given, otb_mot_plan *sorted, otb_error *error);

/* The entry of R. */
double otb_lowrank_product(const otb_mot *mot, const uint32_t *tuple);

/* The place of a tuple in S, or SIZE_MAX. */
size_t otb_lowrank_find(const otb_mot *mot, const uint32_t *tuple);

/* The entries of a flat vector that belong to a part. */
static inline void otb_lowrank_gather(const otb_lowrank_part *part, const double *flat,
                                      double *own) {
    for (size_t e = 0; e < part->mot.marginals.total; e++)
        own[e] = flat[part->entry[e]];
}

/* Finds the parts of a cost with no sparse entries. */
otb_status otb_lowrank_split(otb_pool *pool, const otb_mot_marginals *marginals, otb_lowrank *cost,
                             otb_error *error);

#endif
