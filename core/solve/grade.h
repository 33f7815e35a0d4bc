/* Turning a checker's findings into a report. This is the only place that awards an outcome. */
#ifndef OTB_CORE_SOLVE_GRADE_H
#define OTB_CORE_SOLVE_GRADE_H

#include "core/solve/problem.h"

/* A gap within this share of the problem's scale is optimal. */
#define OTB_OPTIMAL_GAP 1e-9

/* In a proof of infeasibility, a smaller excess of mass could be rounding, and proves nothing. */
#define OTB_HALL_MARGIN 1e-14

/* A marginal error of this size says nothing of a plan, so no message names such a --tol. */
#define OTB_LOOSEST_ADVICE 0.5

/* The least of 1, 2 and 5 times a power of ten that is above `error`, for a message to name. */
double otb_round_up_accuracy(double error);

/* Runs the problem's checker, and rejects findings that contradict each other. */
otb_status otb_check_answer(const otb_instance *instance, const void *answer, otb_check *check,
                            otb_error *error);

/* Checks the answer, and fills the verdict of the report against report.eps. The check ends with
 * `clock`, or takes its time if that is null. */
otb_status otb_grade(const otb_instance *instance, otb_solution *solution, otb_stop stop,
                     otb_run *clock, otb_check *check, otb_error *error);

#endif
