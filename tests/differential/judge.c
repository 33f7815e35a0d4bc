#include "tests/differential/judge.h"

static const fault no_fault = {FAULT_NONE, ""};

static fault mismatch(const trial *t, fault_kind kind, const char *what, double stated, exact right,
                      exact rounding) {
    return (fault){kind,
                   otb_format(t->pool, "%s is %.17g; the reference has %.17g, rounding %.2g", what,
                              stated, exact_to_double(right), exact_to_double(rounding))};
}

static bool farther(exact a, exact b, exact distance) {
    return !a || !b || exact_less(distance, exact_abs(exact_sub(a, b)));
}

/* The value and the upper bound are those of a feasible answer, so never under the optimum. */
static fault judge_bounds(const trial *t, const json_t *report) {
    const truth *known = &t->truth;
    const double sign = known->negated ? -1 : 1;
    const char *proved = known->negated ? "upper_bound" : "lower_bound";
    const char *attained[] = {known->negated ? "lower_bound" : "upper_bound", "value"};
    const exact optimum = known->optimum ? known->optimum : known->least;
    const exact shown = exact_mul(exact_of(sign), optimum);
    const exact rounding = exact_sub(optimum, known->least);
    for (size_t i = 0; i < OTB_COUNT(attained); i++) {
        const double figure = report_number(report, attained[i]);
        if (!isnan(figure) && exact_less(exact_of(sign * figure), known->least))
            return mismatch(t, FAULT_BOUND, attained[i], figure, shown, rounding);
    }
    if (!known->optimum)
        return no_fault;
    const double bound = report_number(report, proved), value = report_number(report, "value");
    if (!isnan(bound) && exact_less(exact_add(optimum, rounding), exact_of(sign * bound)))
        return mismatch(t, FAULT_BOUND, proved, bound, shown, rounding);
    const exact near = exact_add(rounding, exact_mul(exact_of(OPTIMAL_SHARE), known->paid));
    if (report_says(report, "optimal") && (isnan(value) || farther(exact_of(value), shown, near)))
        return mismatch(t, FAULT_OPTIMAL, "the optimal value", value, shown, rounding);
    const double eps = report_number(report, "eps");
    if (report_says(report, "converged") && !t->measure && !isnan(eps) &&
        farther(exact_of(value), shown, exact_add(rounding, exact_of(eps))))
        return mismatch(t, FAULT_CLAIM, "the converged value", value, shown, rounding);
    return no_fault;
}

static fault judge_measured(const trial *t, const json_t *report, const json_t *answer) {
    const measured found = t->measure(t, answer);
    const double error = report_number(report, "error"), eps = report_number(report, "eps");
    const double value = report_number(report, "value");
    if (isnan(error) || farther(exact_of(error), found.error, found.error_rounding))
        return mismatch(t, FAULT_CLAIM, "the error", error, found.error, found.error_rounding);
    if (!isnan(value) && farther(exact_of(value), found.value, found.value_rounding))
        return mismatch(t, FAULT_CLAIM, "the value", value, found.value, found.value_rounding);
    if ((report_says(report, "converged") || report_says(report, "optimal")) && eps > 0 &&
        exact_less(exact_add(exact_of(eps), found.error_rounding), found.error))
        return mismatch(t, FAULT_CLAIM, "the accuracy met", eps, found.error, found.error_rounding);
    return no_fault;
}

fault judge_report(const trial *t, const json_t *report, const json_t *answer) {
    if (!report_is_verified(report))
        return no_fault;
    if (report_says(report, "infeasible"))
        return t->truth.optimum ? (fault){FAULT_INFEASIBLE, "infeasible, but it has a solution"}
                                : no_fault;
    if (!t->truth.least && !t->unbounded)
        return (fault){FAULT_INFEASIBLE, "an answer was accepted, but there is none"};
    fault found = t->unbounded ? no_fault : judge_bounds(t, report);
    if (found.kind == FAULT_NONE && t->measure)
        found = judge_measured(t, report, answer);
    const char *reason = found.kind == FAULT_NONE && t->inspect ? t->inspect(t, report) : NULL;
    return reason ? (fault){FAULT_CLAIM, reason} : found;
}
