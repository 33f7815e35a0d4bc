/* The lower bound <p, mass> + MIN(p) of any transport problem, in floating point.
 *
 * The rounding error of a tuple's reduced cost is a few ulps of that tuple's own duals. So it is
 * covered by lowering each dual by a few of its own ulps, which costs in proportion to its mass:
 * a dual of 1e19 on a mass of 1e-30 costs nothing. */
#ifndef OTB_CORE_PROBLEMS_CHECKS_DUALS_H
#define OTB_CORE_PROBLEMS_CHECKS_DUALS_H

#include "core/problems/mot/accuracy.h"

/* How the duals of one marginal are prepared for MIN. Any duals prove a bound, so none of this
 * needs a proof; it only keeps the duals of light entries from spoiling the bound. */
typedef struct otb_tempering {
    size_t marginals; /* k */
    double budget;    /* what the bound may lose, for each entry, to lower its dual */
    double range;     /* the most that two costs differ by, or +inf */
} otb_tempering;

/* Centres the duals and lowers them; an entry without mass gets -inf. Returns the amount that all
 * were lowered by, which is not finite if one of them is not. */
double otb_temper_duals(const otb_tempering *how, const double *mass, const double *duals,
                        size_t count, double *tempered);

typedef struct otb_dual_sum {
    otb_sum value;
    double size;       /* of the terms */
    double least_size; /* no tuple's duals are smaller in all */
} otb_dual_sum;

/* Adds <duals, mass> for one marginal. Entries without mass do not count. */
void otb_add_duals(otb_dual_sum *sum, const double *mass, const double *duals, size_t count);

typedef struct otb_lower_bound {
    double value;
    double rounding; /* the most that it lost to rounding, in tempering too */
    double excuse;   /* that loss, and what OTB_MASS_SLACK of each mass is worth */
} otb_lower_bound;

/* The bound from tempered duals and their MIN. It holds for every feasible plan, whichever way its
 * masses are rounded. */
otb_lower_bound otb_bound_from_duals(otb_dual_sum sum, double least, size_t marginals);

#endif
