/* The steps of AMMC on one strongly connected graph, for its two solvers and the figures. */
#ifndef OTB_SOLVERS_MMC_AMMC_H
#define OTB_SOLVERS_MMC_AMMC_H

#include "solvers/mmc/balancer.h"
#include "solvers/mmc/rounding.h"

/* An early stop leaves the rest of eps for the checker's rounding. */
#define OTB_AMMC_SHARE_OF_EPS 0.999

typedef struct otb_ammc_plan {
    double eps; /* in the units of the costs */
    otb_osborne_order order;
    otb_mmc_cancel cancel;
    bool early; /* stop as soon as the gap is proved */
} otb_ammc_plan;

typedef struct otb_ammc {
    otb_ammc_plan plan;
    double eta, delta; /* of Algorithm 4.4 */
    otb_mmc_balancer balancer;
    otb_mmc_circulation circulation;
    otb_mmc_policy policy; /* for the arcs of least reduced cost */
} otb_ammc;

/* The run's eps as an error in the mean cost. If it has none, it gets a tenth of the weights'
 * range. */
double otb_ammc_resolve_eps(const otb_mmc *mmc, otb_run *run);

/* Lines 1 and 2 of Algorithm 4.4. */
otb_status otb_ammc_new(otb_pool *pool, const otb_mmc_digraph *part, const otb_ammc_plan *plan,
                        const otb_run *run, otb_ammc *ammc, otb_error *error);

/* Lines 3 to 5, from the balancer's present potentials. Afterwards `circulation` is the F that was
 * rounded, unless the run stopped. */
otb_status otb_ammc_finish(otb_ammc *ammc, otb_run *run, otb_mmc_found *found, otb_error *error);

#endif
