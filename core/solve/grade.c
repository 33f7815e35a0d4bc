#include "core/solve/grade.h"

#include <math.h>

static const otb_check no_findings = {.value = NAN,
                                      .lower_bound = NAN,
                                      .upper_bound = NAN,
                                      .scale = NAN,
                                      .error = NAN,
                                      .target = NAN};

const char *otb_outcome_name(otb_outcome outcome) {
    static const char *const names[] = {"optimal",    "converged",       "infeasible",
                                        "time_limit", "iteration_limit", "failed"};
    return (size_t)outcome < OTB_COUNT(names) ? names[outcome] : "unknown";
}

static otb_status check_until(const otb_instance *instance, const void *answer, otb_run *clock,
                              otb_check *check, otb_error *error) {
    otb_run unlimited = otb_run_start(NULL);
    *check = no_findings;
    check->clock = clock ? clock : &unlimited;
    const otb_status status = instance->problem->check(instance->data, answer, check, error);
    check->clock = NULL;
    OTB_TRY(status);
    if (check->rejected || check->infeasible)
        return OTB_OK;
    if (isnan(check->value))
        return otb_reject(check, "the value is not a number");
    const double gap = check->upper_bound - check->lower_bound;
    if (gap < -OTB_OPTIMAL_GAP * check->scale)
        return otb_reject(check, "the lower bound %.17g is above the upper bound %.17g",
                          check->lower_bound, check->upper_bound);
    if (isnan(check->error) && !isnan(gap))
        check->error = fmax(gap, 0);
    return OTB_OK;
}

otb_status otb_check_answer(const otb_instance *instance, const void *answer, otb_check *check,
                            otb_error *error) {
    return check_until(instance, answer, NULL, check, error);
}

static otb_outcome limit_outcome(otb_stop stop) {
    return stop == OTB_STOP_TIME ? OTB_TIME_LIMIT : OTB_ITERATION_LIMIT;
}

static otb_outcome accepted_outcome(const otb_check *check, double eps, otb_stop stop) {
    if (check->infeasible)
        return OTB_INFEASIBLE;
    if (stop != OTB_STOP_NONE)
        return limit_outcome(stop);
    const double gap = check->upper_bound - check->lower_bound;
    const bool reached = isinf(eps) || check->error <= eps;
    /* Where eps bounds something other than the gap, a small gap does not excuse missing it. */
    const bool error_is_gap = check->error == fmax(gap, 0);
    if (isfinite(gap) && gap <= OTB_OPTIMAL_GAP * check->scale &&
        (reached || error_is_gap || eps == 0))
        return OTB_OPTIMAL;
    return reached ? OTB_CONVERGED : OTB_FAILED;
}

static double finite_or_none(double bound) {
    return isfinite(bound) ? bound : (double)NAN;
}

otb_status otb_grade(const otb_instance *instance, otb_solution *solution, otb_stop stop,
                     otb_run *clock, otb_check *check, otb_error *error) {
    otb_report *report = &solution->report;
    *check = no_findings;
    if (solution->empty)
        otb_reject(check, "the solver stopped before it had an answer");
    else
        OTB_TRY(check_until(instance, solution->answer, clock, check, error));
    report->verified = !check->rejected;
    solution->unchecked = check->abandoned;
    if (check->rejected) {
        report->outcome = check->abandoned                           ? OTB_TIME_LIMIT
                          : solution->empty && stop != OTB_STOP_NONE ? limit_outcome(stop)
                                                                     : OTB_FAILED;
        report->value = report->lower_bound = report->upper_bound = report->error = NAN;
        report->message = otb_format(&solution->pool, "%s", check->reason);
        return otb_pool_status(&solution->pool, error);
    }
    if (!isnan(check->target))
        report->eps = check->target;
    report->outcome = accepted_outcome(check, report->eps, stop);
    report->value = check->value;
    report->lower_bound = finite_or_none(check->lower_bound);
    report->upper_bound = finite_or_none(check->upper_bound);
    report->error = check->error;
    report->scale = check->scale;
    if (clock && clock->stop != OTB_STOP_NONE && report->outcome > OTB_INFEASIBLE) {
        report->outcome = OTB_TIME_LIMIT;
        report->message =
            otb_format(&solution->pool, "the check was cut short, so `verify` may prove more%s%s",
                       *report->message ? "; " : "", report->message);
    }
    if (report->outcome == OTB_FAILED)
        report->message = otb_format(
            &solution->pool, "the answer is valid, but its proved error is %.3g, not %s%s%s",
            isnan(check->error) ? (double)INFINITY : check->error,
            report->eps > 0 ? otb_real_digits(report->eps).chars : "that of an optimum",
            *report->message ? "; " : "", report->message);
    return otb_pool_status(&solution->pool, error);
}
