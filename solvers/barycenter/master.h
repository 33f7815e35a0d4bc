/* The master problem on a changing set of tuples, and a point near its central path:
 * mass[t] * slack[t] = mu * weight[t]. A tuple's weight is the least mass of its rows. */
#ifndef OTB_SOLVERS_BARYCENTER_MASTER_H
#define OTB_SOLVERS_BARYCENTER_MASTER_H

#include "solvers/barycenter/pricing.h"
#include "solvers/mot/master/interior.h"

typedef struct otb_master {
    const otb_reduced *reduced;
    otb_interior point; /* its masses meet the marginals only in the limit */
    size_t fixed;       /* the first columns carry a feasible plan, and never leave */
    double *share;      /* of each row's input in a change of the duals; a tuple's rows sum to 1 */
    double level;       /* the gap, the sum of mass * slack, with its sudden rises damped */
    double finest;      /* a positive level below which there is nothing to gain */
    double defect;      /* the mean l1 error of the marginals after the last step */
    double violation;   /* how far the last step overshot, as a mean by mass */
    /* The columns are a poor model of the whole program far from the present duals, so a step pays
     * mass * change^2 / (2 * radius * share) for changing a dual. */
    double radius, widest;
    /* A stall is a few steps in which the level does not halve. Each doubles the columns kept, so
     * that dropping them cannot cycle, and a quick halving takes one back. */
    size_t stalls, steps_since;
    double milestone;
} otb_master;

/* Starts from a feasible plan and feasible duals. */
otb_status otb_master_new(otb_pool *pool, const otb_reduced *reduced, const otb_columns *plan,
                          const double *duals, double finest, const otb_run *run,
                          otb_master *master, otb_error *error);

/* Drops idle columns, lowers the duals where pricing found them too high, and admits the best of
 * the tuples that it found. */
otb_status otb_master_renew(otb_master *master, const otb_pricing *pricing, otb_error *error);

/* One step along the central path. `known_gap` is that of the best plan and duals.
 * Nothing moves if the run expires first. */
otb_status otb_master_step(otb_master *master, double known_gap, otb_run *run, otb_error *error);

#endif
