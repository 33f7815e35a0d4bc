/* A second chance for duals that only just fail to prove a plan optimal. */
#ifndef OTB_CORE_PROBLEMS_CHECKS_REFIT_H
#define OTB_CORE_PROBLEMS_CHECKS_REFIT_H

#include "core/problems/checks/duals.h"
#include "core/problems/mot/repair.h"

/* What a checker needs to know to try other duals: its plan, and how to bound with a flat vector.
 */
typedef struct otb_refit {
    const otb_repair_job *job;
    const otb_mot_plan *plan;
    otb_status (*bound)(void *context, const double *duals, otb_lower_bound *bound,
                        otb_error *error);
    void *context;
} otb_refit;

/* Optimal duals are tight on the plan's atoms. If `bound`, from the flat vector `duals`, is a
 * little more than `allowed` below `value`, this tries the nearest duals that are tight. If it lost
 * that much to rounding, it tries the smallest such duals. It keeps the best bound. */
otb_status otb_refit_duals(const otb_refit *refit, const double *duals, double value,
                           double allowed, otb_lower_bound *bound, otb_error *error);

#endif
