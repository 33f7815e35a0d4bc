/* What the reference knows of an instance.
 *
 * The optimum is that of the doubles in the files, with the masses normalised exactly.
 *
 * The rounding of the data is how far that optimum can fall when each mass, and each term of each
 * cost, moves by DATA_ROUNDING of itself. The optimum is convex in the masses, so it can rise at
 * least as far. A tiny mass thus stays tiny, and a huge cost that no good plan pays adds nothing.
 */
#ifndef OTB_TESTS_DIFFERENTIAL_TRUTH_H
#define OTB_TESTS_DIFFERENTIAL_TRUTH_H

#include "tests/differential/exact.h"

#include <float.h>

#define DATA_ROUNDING (8 * DBL_EPSILON)

/* How far from the optimum `optimal` may be, as a share of what the optimum pays. */
#define OPTIMAL_SHARE 1e-9

typedef struct truth {
    exact optimum; /* null: infeasible */
    exact least;   /* the optimum less the rounding of the data; null: infeasible even then */
    exact paid;    /* the mean of |cost| at the optimum, of which "relative" is a share */
    bool negated;  /* the product maximises, and these are the figures of minus its objective */
} truth;

/* A cost, null if it is forbidden, and the sum of the sizes of its terms. */
typedef struct priced {
    exact cost, size;
} priced;

static inline priced priced_term(exact term) {
    return (priced){term, term ? exact_abs(term) : NULL};
}

static inline priced priced_add(priced sum, exact term) {
    return (priced){exact_add(sum.cost, term), exact_add(sum.size, priced_term(term).size)};
}

enum { MAX_MARGINALS = 8, MAX_POINTS = 12, MAX_TUPLES = 256 };

/* A multimarginal problem, written out. Tuples are numbered with the last index running fastest. */
typedef struct tensor {
    size_t count, sizes[MAX_MARGINALS], tuples;
    const exact *mass[MAX_MARGINALS];
    priced entries[MAX_TUPLES];
} tensor;

/* Index i of tuple number t. */
size_t tensor_index(const tensor *problem, size_t t, size_t i);

static inline void tensor_clear(tensor *problem) {
    for (size_t e = 0; e < problem->tuples; e++)
        problem->entries[e] = priced_term(exact_of(0));
}

/* Solves the full linear program by the simplex method in rationals. */
truth transport_truth(const tensor *problem);

#endif
