/* Optimal transport between two discrete measures: the problem "ot". */
#ifndef OTBENCH_OT_H
#define OTBENCH_OT_H

#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum otb_metric {
    OTB_METRIC_SQEUCLIDEAN,
    OTB_METRIC_EUCLIDEAN,
    OTB_METRIC_CITYBLOCK
} otb_metric;

/* An instance with n sources and m targets. Give either `cost` or both sets of points. */
typedef struct otb_ot_input {
    size_t size; /* sizeof(otb_ot_input) */
    size_t source_count, target_count;
    const double *source_mass, *target_mass; /* normalised to sum to 1; null: uniform */
    const double *cost;                      /* n x m, row-major; +inf forbids a pair */
    size_t dimension;
    const double *source_points, *target_points; /* n x dimension and m x dimension */
    otb_metric metric;
    double reg; /* above 0: asks for the entropic plan */
    double tol; /* the l1 marginal error of that plan; 0: 1e-9 */
} otb_ot_input;

typedef struct otb_ot_entry {
    uint32_t source, target;
    double mass;
} otb_ot_entry;

/* An answer. Each part may be absent (null), and the plan is the sum of the first three:
 *
 *     P_ij = entries_ij + exp((f_i + g_j - C_ij) / reg) + p_i q_j.
 *
 * An instance with a regulariser takes the middle part alone. */
typedef struct otb_ot_answer {
    size_t size; /* sizeof(otb_ot_answer); read by otb_ot_set_answer alone */
    size_t entry_count;
    otb_ot_entry *entries;
    double reg;
    double *f, *g; /* n and m potentials; -inf empties a row or column */
    double *p, *q; /* n and m non-negative numbers: the last step of rounding */
    /* The certificate: n and m duals with u_i + v_j <= C_ij. v is enough. */
    double *u, *v;
    /* In place of a plan: sources with more mass than all the targets that they may reach. */
    size_t hall_count;
    uint32_t *hall_set;
} otb_ot_answer;

/* Copies and validates the input, in time linear in its size. No cost matrix is formed. */
OTB_API otb_status otb_ot_new(const otb_ot_input *input, otb_instance **instance, otb_error *error);

/* The instance's data, with normalised masses, or null for another problem. O(1). */
OTB_API const otb_ot_input *otb_ot_get_input(const otb_instance *instance);

/* The answer, which lives as long as the solution, or null for another problem. O(1). */
OTB_API const otb_ot_answer *otb_ot_get_answer(const otb_solution *solution);

/* For a solver: copies the answer into the solution, in time linear in its size. */
OTB_API otb_status otb_ot_set_answer(const otb_instance *instance, otb_solution *solution,
                                     const otb_ot_answer *answer, otb_error *error);

/* Writes the m entries of one row of the plan, whatever its form. O(m dimension + entries). */
OTB_API otb_status otb_ot_plan_row(const otb_instance *instance, const otb_solution *solution,
                                   size_t source, double *row, otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
