/* The tasks of a benchmark. */
#include "core/base/numeric.h"
#include "core/base/random.h"
#include "experiments/bench/bench.h"

#include <inttypes.h>
#include <string.h>

static void add_setting(otb_text *line, const char *key, const char *value) {
    otb_text_add(line, "%s%s=", line->length ? " " : "", key);
    otb_text_add_word(line, value);
}

static void add_number(otb_text *line, const char *key, double value) {
    add_setting(line, key, isnan(value) ? "" : otb_real_digits(value).chars);
}

/* The accuracy that a trial is held to, even if it gives no answer. NaN if that is not yet known.
 */
static double promise_of(const otb_trial *trial) {
    const otb_entrant *entrant = &trial->entrant;
    const double asked[] = {trial->source->tolerance, entrant->eps, trial->eps};
    for (size_t i = 0; i < OTB_COUNT(asked); i++)
        if (asked[i] > 0)
            return asked[i];
    if (entrant->plugin)
        return entrant->plugin->default_eps;
    return entrant->solver ? entrant->solver->default_eps : (double)NAN;
}

static const char *labels_of(otb_pool *pool, const otb_trial *trial) {
    const otb_case *source = trial->source;
    const otb_solver_line *solver = &trial->entrant.line;
    otb_text labels = {.pool = pool};
    add_setting(&labels, "size_name", source->size.key);
    add_number(&labels, "size", source->size.value);
    add_setting(&labels, "configuration", source->configuration);
    otb_text_add(&labels, " seed=%" PRIu64, trial->seed);
    add_number(&labels, "promise", promise_of(trial));
    if (solver->pattern) {
        add_setting(&labels, "solver_pattern", solver->pattern);
        add_setting(&labels, "option_name", solver->key);
        add_setting(&labels, "option_value", solver->value);
    }
    return otb_text_string(&labels);
}

/* With --against, this line names the task to an older build, so it must never change. */
static const char *line_of(otb_pool *pool, const otb_trial *trial, size_t repeat) {
    const otb_case *source = trial->source;
    otb_text line = {.pool = pool};
    add_setting(&line, "problem", source->problem ? source->problem->name : "probe");
    add_setting(&line, "case", source->name);
    add_setting(&line, "instance", source->instance);
    add_setting(&line, "size_name", source->first_number.key);
    add_number(&line, "size", source->first_number.value);
    add_setting(&line, "solver", trial->entrant.line.text);
    add_number(&line, "eps", trial->eps);
    add_number(&line, "time_limit", source->limits.time_limit);
    otb_text_add(&line, " threads=%zu repeat=%zu", trial->threads, repeat);
    return otb_text_string(&line);
}

static void add_job(const otb_bench *bench, const otb_trial *trial, size_t repeat, otb_plan *plan) {
    const otb_case *source = trial->source;
    const otb_plugin *plugin = trial->entrant.plugin;
    const uint64_t depends_on[] = {source->fingerprint, source->limits.max_iterations,
                                   source->limits.warm_up, plugin ? plugin->fingerprint : 0,
                                   otb_hash_bytes(0, bench->pairing, strlen(bench->pairing))};
    const bool traced = plan->next.run == otb_trial_trace;
    /* A trace's checks may take as long as its repeats. */
    const size_t untimed_runs =
        (plugin ? plugin->untimed_runs : 0) + (traced ? 2 * OTB_MAX_REPLAY : 0);
    plan->next.context = trial;
    plan->next.fingerprint = otb_hash_bytes(0, depends_on, sizeof depends_on);
    plan->next.threads = trial->threads;
    plan->next.labels = labels_of(plan->pool, trial);
    plan->next.untimed_seconds = (double)untimed_runs * source->limits.time_limit;
    plan->next.batch = otb_seed_mix(traced ? 0 : repeat, (uint64_t)(source - bench->suite.cases));
    plan->next.retry_rejected = plugin != NULL;
    otb_plan_limits(plan, source->limits.time_limit, source->limits.memory_gb);
    otb_plan_add(plan, "%s", line_of(plan->pool, trial, repeat));
}

static bool is_raced(const otb_trial *trial) {
    return !trial->source->absent && strcmp(trial->entrant.line.text, OTB_REFERENCE_LABEL) != 0;
}

static size_t repeats_of(const otb_bench *bench, const otb_trial *trial) {
    if (!is_raced(trial))
        return 1;
    return bench->repeats ? bench->repeats : trial->source->limits.repeats;
}

otb_status otb_bench_plan(const otb_bench *bench, otb_plan *plan, otb_error *error) {
    otb_plan_group(plan, bench->group, otb_trial_run);
    for (size_t repeat = 1, most = 1; repeat <= most; repeat++) {
        for (size_t i = 0; i < bench->count; i++) {
            most = otb_max_size(most, repeats_of(bench, &bench->trials[i]));
            if (repeat <= repeats_of(bench, &bench->trials[i]))
                add_job(bench, &bench->trials[i], repeat, plan);
        }
    }
    otb_plan_group(plan, bench->trace_group, otb_trial_trace);
    for (size_t i = 0; bench->trace && i < bench->count; i++)
        if (is_raced(&bench->trials[i]) && !bench->trials[i].source->probe)
            add_job(bench, &bench->trials[i], 1, plan);
    return otb_pool_status(plan->pool, error);
}
