/* Single lines of a scaling's matrix, for a method that changes one potential at a time.
 *
 * A dense line is stored as it was at reference potentials, with 1 as its largest entry, and is
 * brought up to date by one product. When a potential strays from its reference, its side takes new
 * references and the other side's lines are recomputed as they are asked for. */
#ifndef OTB_SOLVERS_SCALE_LINE_CACHE_H
#define OTB_SOLVERS_SCALE_LINE_CACHE_H

#include "solvers/scale/scaling.h"

typedef struct otb_cached_side {
    double *reference, *drift; /* drift = exp(potential - reference) */
    uint64_t epoch;            /* of the references */
    double *lines, *shifts;    /* null if lines are not stored */
    uint64_t *stamps;          /* the other side's epoch when each line was stored */
} otb_cached_side;

typedef struct otb_line_cache {
    otb_scaling *scaling;
    otb_cached_side side[2];
} otb_line_cache;

/* Entry k, in line index[k] of the other side or line k, is weights[k] exp(own potential + shift).
 */
typedef struct otb_weighted_line {
    size_t count;
    const uint32_t *index;
    const double *weights;
    double sum, shift;
} otb_weighted_line;

/* Stores nothing if the system is sparse, or large, or needs more than `bytes`. */
otb_status otb_line_cache_new(otb_pool *pool, otb_scaling *scaling, size_t bytes,
                              otb_line_cache *cache, otb_error *error);

/* The weights are in the scaling's spare array. */
otb_weighted_line otb_cached_line(otb_line_cache *cache, size_t side, size_t i);

void otb_cache_set_potential(otb_line_cache *cache, size_t side, size_t i, double potential);

#endif
