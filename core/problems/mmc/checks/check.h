#ifndef OTB_CORE_PROBLEMS_MMC_CHECKS_CHECK_H
#define OTB_CORE_PROBLEMS_MMC_CHECKS_CHECK_H

#include "core/problems/mmc/digraph.h"

/* A mean of whole costs, in lowest terms. */
typedef struct otb_mmc_fraction {
    __int128 numerator, denominator;
} otb_mmc_fraction;

/* What the checker knows of an accepted answer, beyond its value and bounds. */
typedef struct otb_mmc_findings {
    otb_mmc_fraction mean; /* for whole costs */
    bool exact;            /* integer arithmetic proved that nothing is better */
    double *times;         /* the cycle-time vector, if the instance asks for it */
} otb_mmc_findings;

otb_status otb_mmc_check(otb_pool *pool, const otb_mmc *mmc, const otb_mmc_answer *answer,
                         otb_check *check, otb_mmc_findings *findings, otb_error *error);

/* That no cycle in one block has a mean under `bound`. */
typedef struct otb_mmc_claim {
    const otb_mmc_digraph *graph;
    const otb_components *components;
    size_t block;
    double bound;
    const double *potentials; /* which nearly prove it */
    size_t passes;            /* over the block's arcs, at most */
    uint32_t *place;          /* room for a number for each vertex */
} otb_mmc_claim;

otb_status otb_mmc_prove_bound(const otb_mmc_claim *claim, otb_run *clock, bool *proved,
                               otb_error *error);

/* OTB_INTERNAL_ERROR unless both are those of the instance's arcs. The order of the components is
 * left to the caller. */
otb_status otb_mmc_audit_graph(const otb_mmc_digraph *graph, const otb_components *components,
                               otb_error *error);

#endif
