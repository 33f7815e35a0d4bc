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
    otb_run unlimited;
    if (!clock) {
        unlimited = otb_run_start(NULL);
        clock = &unlimited;
    }
    *check = no_findings;
    check->clock = clock;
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

double otb_round_up_accuracy(double error) {
    const double power = pow(10, floor(log10(error)));
    return power * (error < 2 * power ? 2 : error < 5 * power ? 5 : 10);
}

static const char *join(otb_pool *pool, const char *first, const char *second) {
    return otb_format(pool, "%s%s%s", first, *first && *second ? "; " : "", second);
}

/* Another solve ends at another answer, so the accuracy that is named leaves it some room. */
static const char *advice(otb_solution *solution, const otb_check *check) {
    const double room = 1.5;
    const double passing = otb_round_up_accuracy(fmax(room * check->error, solution->resolution));
    const bool is_tol = !isnan(check->target);
    if (!(check->error > solution->report.eps) || !isfinite(passing) ||
        (is_tol && passing > OTB_LOOSEST_ADVICE))
        return "";
    return otb_format(&solution->pool, "it would pass with %s %g", is_tol ? "--tol" : "--eps",
                      passing);
}

static void explain_failure(otb_solution *solution, const otb_check *check) {
    otb_report *report = &solution->report;
    const char *wanted = report->eps > 0
                             ? otb_format(&solution->pool, "%s", otb_real_digits(report->eps).chars)
                             : "that of an optimum";
    const char *failure =
        otb_format(&solution->pool, "the answer is valid, but its proved error is %.3g, not %s",
                   isnan(check->error) ? (double)INFINITY : check->error, wanted);
    report->message = join(&solution->pool, failure, report->message);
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
        report->message = join(&solution->pool, check->reason, report->message);
        return otb_pool_status(&solution->pool, error);
    }
    if (!isnan(check->target))
        report->eps = check->target;
    /* A solver that its own rounding stalled cannot tell whether it got there. The checker can. */
    const bool at_resolution = stop == OTB_STOP_ITERATIONS && report->eps < solution->resolution;
    if (at_resolution && check->error <= report->eps)
        stop = OTB_STOP_NONE;
    report->outcome = accepted_outcome(check, report->eps, stop);
    report->value = check->value;
    report->lower_bound = finite_or_none(check->lower_bound);
    report->upper_bound = finite_or_none(check->upper_bound);
    report->error = check->error;
    report->scale = check->scale;
    if (clock && clock->stop != OTB_STOP_NONE && report->outcome > OTB_INFEASIBLE) {
        report->outcome = OTB_TIME_LIMIT;
        report->message =
            join(&solution->pool, "the check was cut short, so `verify` may prove more",
                 report->message);
    }
    if (report->outcome == OTB_FAILED)
        explain_failure(solution, check);
    /* Without a clock nothing was solved, and only the instance's own accuracy can be changed. */
    if ((report->outcome == OTB_FAILED || at_resolution) && (clock || !isnan(check->target)))
        report->message = join(&solution->pool, report->message, advice(solution, check));
    return otb_pool_status(&solution->pool, error);
}
