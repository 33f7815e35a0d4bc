/* Theorems 5.3.2 and 5.3.3: MIN(p) from the optimal values of MOT alone.
 *
 * f(mu) = MOT(mu) - <p, mu> is the least mean reduced cost of a plan with marginals mu. So it is
 * convex on the product of the simplices, nowhere below MIN(p), and at the vertex of a tuple it is
 * that tuple's reduced cost. Neither method sees the cost, a plan or a dual. */
#ifndef OTB_SOLVERS_MOT_MIN_FROM_MOT_H
#define OTB_SOLVERS_MOT_MIN_FROM_MOT_H

#include "core/base/run.h"
#include "core/problems/mot/mot.h"

/* The value of MOT for a flat vector of masses. It must be finite. Once the search's run has
 * stopped, a bound above it will do. */
typedef otb_status (*otb_mot_value_fn)(void *context, const double *mass, double *value,
                                       otb_error *error);

typedef struct otb_min_search {
    otb_mot_marginals layout;
    const double *weights; /* p, finite; null: 0 */
    otb_mot_value_fn mot_value;
    void *context;
    otb_run *run; /* for its seed and time limit */

    /* The result. The caller gives room for the tuple. */
    uint32_t *tuple;
    double value; /* the oracle's word on the tuple's reduced cost */
    double bound; /* below MIN(p); -inf if none is proved */
    uint64_t calls;
} otb_min_search;

/* Theorem 5.3.2. Unless time runs out, value - bound <= accuracy: so the tuple is optimal if
 * reduced costs that differ do so by more than that. Doubles allow about 1e-6 of the cost's range.
 */
otb_status otb_min_from_exact_mot(otb_min_search *search, double accuracy, otb_error *error);

/* Theorem 5.3.3, for an oracle that errs by up to `noise` > 0 and reduced costs that span `range`.
 */
otb_status otb_min_from_noisy_mot(otb_min_search *search, double noise, double range,
                                  otb_error *error);

/* For both methods: f(mass), by one call. */
otb_status otb_min_search_ask(otb_min_search *search, const double *mass, double *value,
                              otb_error *error);

/* For both methods: tries the tuple of the heaviest entries, by at most one call. */
otb_status otb_min_search_round(otb_min_search *search, const double *mass, otb_error *error);

/* Starts a search on the cost of `mot`, with room for its tuple, and with an oracle that solves by
 * COLGEN and has the checker prove each value. The oracle then adds an error within `noise`, which
 * is a fixed function of the run's seed and the masses. */
otb_status otb_min_search_open(otb_pool *pool, const otb_mot *mot, const double *weights,
                               double noise, otb_run *run, otb_min_search *search,
                               otb_error *error);

#endif
