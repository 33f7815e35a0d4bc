/* The sums over all pairs that the ot checker needs, in O(n + m) memory. No solver uses them. */
#ifndef OTB_CORE_PROBLEMS_OT_CHECKS_AUDIT_H
#define OTB_CORE_PROBLEMS_OT_CHECKS_AUDIT_H

#include "core/problems/mot/accuracy.h"
#include "core/problems/ot/ot.h"

/* What the parts of a plan add up to. */
typedef struct otb_ot_tally {
    otb_sum *rows, *cols;
    otb_sum cost, absolute_cost;
    otb_run *clock;
} otb_ot_tally;

/* Each sum is abandoned once the clock runs out, which the caller learns from clock->stop. */
typedef struct otb_ot_audit {
    /* Adds the marginals and cost of exp((f_i + g_j - C_ij) / reg). */
    otb_status (*gibbs)(const otb_ot_data *data, const otb_ot_answer *answer, otb_ot_tally *tally,
                        otb_error *error);
    /* Adds the cost of p_i q_j. */
    otb_status (*rank_one)(const otb_ot_data *data, const otb_ot_answer *answer,
                           otb_ot_tally *tally, otb_error *error);
    /* u_i = min over j of C_ij - v_j, for each source with mass; v_j may be -inf. */
    otb_status (*transform)(const otb_ot_data *data, const double *v, double *u, otb_run *clock,
                            otb_error *error);
} otb_ot_audit;

/* Pair by pair, in O(n m) time; and axis by axis for two images of side s, in O(s^3). */
extern const otb_ot_audit otb_ot_pair_audit, otb_ot_image_audit;
bool otb_ot_image_audit_applies(const otb_ot_data *data);

static inline const otb_ot_audit *otb_ot_audit_for(const otb_ot_data *data) {
    return otb_ot_image_audit_applies(data) ? &otb_ot_image_audit : &otb_ot_pair_audit;
}

double otb_ot_audit_cost(const otb_ot_data *data, size_t i, size_t j);

/* Sets the value and any upper bound, for an answer whose arrays are well formed. */
otb_status otb_ot_check_plan(const otb_ot_data *data, const otb_ot_answer *answer,
                             otb_payment *paid, otb_check *check, otb_error *error);

#endif
