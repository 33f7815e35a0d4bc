/* The problem "ot". Its answer is the public otb_ot_answer, with arrays in the solution's pool. */
#ifndef OTB_CORE_PROBLEMS_OT_OT_H
#define OTB_CORE_PROBLEMS_OT_OT_H

#include "core/base/measure.h"
#include "core/base/metric.h"
#include "core/solve/problem.h"

typedef struct otb_ot_data {
    otb_measure source, target; /* beside an explicit cost, only their counts and masses */
    const double *cost;         /* row-major, and +inf forbids a pair; null: the metric gives it */
    otb_metric metric;
    double reg; /* 0: unregularised */
    double tol;
    otb_ot_input view; /* the same, for the public interface; otb_ot_finish fills it */
} otb_ot_data;

extern const otb_problem otb_ot_problem;

/* The options "metric", "reg" and "tol": three entries of a list of otb_param, in this order. */
// clang-format off
#define OTB_OT_PARAMS(default_metric)                                                              \
    {"metric", OTB_PARAM_CHOICE, default_metric, "the cost between two points",                    \
     OTB_METRIC_NAMES, 0, 0},                                                                      \
    {"reg", OTB_PARAM_REAL, NULL, "ask for the entropic plan with this regulariser, 1/eta",        \
     NULL, 1e-300, 1e300},                                                                         \
    {"tol", OTB_PARAM_REAL, "1e-9", "the l1 marginal error of the entropic plan", NULL, 1e-15, 4}
// clang-format on

/* Takes the three settings of OTB_OT_PARAMS, which start at `settings`. */
void otb_ot_configure(otb_ot_data *data, const otb_setting *settings);

/* Ends the filling of instance->data: validates it and normalises the masses in place. */
otb_status otb_ot_finish(otb_instance *instance, otb_error *error);

/* C_ij, and the target.count costs of source i. For solvers: the checker has its own. */
double otb_ot_cost(const otb_ot_data *data, size_t i, size_t j);
void otb_ot_cost_row(const otb_ot_data *data, size_t i, double *row);

/* The problem's checker. It charges a plan that is slightly off for its repair. It lifts v to
 * feasible duals by its own c-transform, and rejects a u that is plainly above that. */
otb_status otb_ot_check(const void *data, const void *answer, otb_check *check, otb_error *error);

#endif
