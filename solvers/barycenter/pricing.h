/* Finding tuples of low reduced cost, for the default solver. */
#ifndef OTB_SOLVERS_BARYCENTER_PRICING_H
#define OTB_SOLVERS_BARYCENTER_PRICING_H

#include "core/base/random.h"
#include "core/base/run.h"
#include "solvers/barycenter/reduced.h"

enum { OTB_BOX_DIMENSION = 3 };

/* One request, and what a search found. */
typedef struct otb_pricing {
    const otb_reduced *reduced;
    otb_run *run;
    double *height;    /* of each row: its moment less its dual */
    double threshold;  /* tuples below it are listed; it is lowered when the list is full */
    size_t limit;      /* on the length of the list */
    otb_columns found; /* with reduced costs; it may hold repeats */
    double least;      /* of all reduced costs seen */
    bool proved;       /* least is MIN, up to rounding */
    uint64_t work;     /* terms evaluated */
} otb_pricing;

/* A failed allocation marks the pool. */
otb_pricing otb_pricing_new(otb_pool *pool, const otb_reduced *reduced, otb_run *run);

/* Starts a request. */
void otb_pricing_reset(otb_pricing *pricing, const double *duals, double threshold);

/* Notes a tuple that a search met. One that sets a record is always listed. */
void otb_pricing_offer(otb_pricing *pricing, const uint32_t *tuple, double reduced_cost);

/* Branch and bound over boxes of means, up to OTB_BOX_DIMENSION. It proves, unless time runs out.
 */
otb_status otb_price_by_boxes(otb_pricing *pricing, otb_error *error);

/* Tries every tuple, and so proves, unless time runs out. */
otb_status otb_price_all(otb_pricing *pricing, otb_error *error);

/* For each heavy tuple of `seeds` and each input, the best change of that input's row. Such tuples
 * are often no local minimum, and so are missed by the boxes. O(seeds * rows * d). */
otb_status otb_price_swaps(otb_pricing *pricing, const otb_columns *seeds, otb_error *error);

/* Coordinate descent from each row, put into a random one of `seeds`. It proves nothing. */
otb_status otb_price_locally(otb_pricing *pricing, const otb_columns *seeds, gsl_rng *rng,
                             otb_error *error);

#endif
