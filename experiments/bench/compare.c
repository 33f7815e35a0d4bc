#include "experiments/bench/compare.h"

#include "core/solve/grade.h"
#include "experiments/bench/summary.h"
#include "experiments/runner/manifest.h"

#include <math.h>
#include <string.h>

/* The chance that any interval of a comparison misses its ratio; each gets an equal share. */
static const double family_alpha = 0.05;

typedef struct side {
    otb_rows results, summary;
} side;

typedef struct pairing {
    otb_pool *pool;
    const otb_compare_options *options;
    side old, new;
    bool interleaved;
    double alpha;
} pairing;

static double number(otb_rows row, const char *column) {
    return otb_rows_real(row, 0, column);
}

static bool has_outcome(otb_rows row, const char *outcome) {
    return strcmp(otb_rows_text(row, 0, "outcome"), outcome) == 0;
}

/* Whether two checked answers cannot both be to the same instance. */
static bool values_conflict(otb_rows old, otb_rows new) {
    const double scale = fmax(number(old, "scale"), fabs(number(old, "value")));
    const double slack = 2 * OTB_OPTIMAL_GAP * scale;
    if (!isnan(number(old, "lower_bound") + number(old, "upper_bound") +
               number(new, "lower_bound") + number(new, "upper_bound")))
        return number(new, "lower_bound") > number(old, "upper_bound") + slack ||
               number(new, "upper_bound") < number(old, "lower_bound") - slack;
    /* Without bounds the error is relative, and moves the value by a modest multiple of it. */
    const double reach = 100 * (number(old, "gap") + number(new, "gap")) * fmax(scale, 1);
    return isnan(number(old, "value")) != isnan(number(new, "value")) ||
           fabs(number(new, "value") - number(old, "value")) > reach + slack;
}

static void regress(otb_finding *finding, const char *kind, const char *detail) {
    finding->regression = kind;
    finding->detail = detail;
}

static void judge_answers(const pairing *pair, otb_rows old, otb_rows new, otb_finding *finding) {
    const char *outcome = otb_rows_text(new, 0, "outcome");
    const bool had_answer = !isnan(number(old, "value")) || has_outcome(old, "solved");
    const bool same_outcome = has_outcome(old, outcome);
    const bool promised = isfinite(number(new, "accuracy")) && has_outcome(new, "solved");
    const double worst_gap = (1 + pair->options->threshold) * number(old, "gap") +
                             OTB_OPTIMAL_GAP * number(old, "scale");
    const char *gaps = otb_format(pair->pool, "the gap went from %.3g to %.3g", number(old, "gap"),
                                  number(new, "gap"));
    const bool repeatable = same_outcome && !has_outcome(new, "time_limit");
    if ((has_outcome(old, "solved") && has_outcome(new, "inaccurate")) ||
        (repeatable && !promised && number(new, "gap") > worst_gap))
        regress(finding, "lost_accuracy", gaps);
    else if (!same_outcome && !has_outcome(new, "solved") &&
             (has_outcome(old, "solved") || !strstr(outcome, "_limit")))
        regress(finding, "new_failure",
                otb_format(pair->pool, "%s %s", outcome, otb_rows_text(new, 0, "message")));
    else if (had_answer && repeatable && values_conflict(old, new))
        regress(finding, "changed_value",
                otb_format(pair->pool, "the value went from %.12g to %.12g", number(old, "value"),
                           number(new, "value")));
    else if (!has_outcome(new, "solved") || !same_outcome)
        finding->detail =
            otb_format(pair->pool, "%s, was %s", outcome, otb_rows_text(old, 0, "outcome"));
}

static const char *verdict_of(otb_confidence_interval change, double threshold, double drift) {
    const double past = 1 + threshold;
    if (change.low > 1 && change.ratio > past)
        return "slower";
    if (change.high < 1 && change.ratio < 1 / past)
        return "faster";
    const double widest = past * (1 + drift);
    return change.high <= widest && change.low >= 1 / widest ? "same" : "inconclusive";
}

static void judge_speed(const pairing *pair, otb_rows old, otb_rows new, otb_finding *finding) {
    const otb_compare_options *options = pair->options;
    const double work =
        number(old, "work") == number(new, "work") ? 1 : number(new, "work") / number(old, "work");
    finding->work_ratio = work;
    finding->verdict =
        verdict_of((otb_confidence_interval){work, work, work}, options->threshold, 0);
    const bool more_work = strcmp(finding->verdict, "slower") == 0;
    if (options->times) {
        const double drift = pair->interleaved ? 0 : options->drift;
        finding->time = otb_ratio_interval(
            pair->pool, otb_rows_column(otb_bench_matching(pair->old.results, old, 0), "seconds"),
            otb_rows_column(otb_bench_matching(pair->new.results, new, 0), "seconds"),
            pair->interleaved, pair->alpha);
        finding->time.low /= 1 + drift;
        finding->time.high *= 1 + drift;
        /* More work is a slowdown whatever the noise, unless the clock proves a gain. */
        const char *by_time = verdict_of(finding->time, options->threshold, drift);
        if (!more_work || strcmp(by_time, "faster") == 0)
            finding->verdict = by_time;
    }
    if (strcmp(finding->verdict, "slower") == 0 && !finding->regression)
        regress(finding, "slowdown", more_work ? "more work" : "more time");
}

static void compare_suite(const pairing *pair, const char *suite, otb_comparison *comparison) {
    const otb_rows cases = pair->old.summary;
    for (size_t row = 0; row < cases.count; row++) {
        const otb_rows old = otb_bench_matching(cases, cases, row);
        const otb_rows new = otb_bench_matching(pair->new.summary, cases, row);
        otb_finding finding = {.suite = suite,
                               .instance = otb_rows_text(old, 0, "instance"),
                               .solver = otb_rows_text(old, 0, "solver"),
                               .eps = number(old, "eps"),
                               .time = {NAN, NAN, NAN},
                               .work_ratio = NAN,
                               .verdict = "inconclusive",
                               .detail = ""};
        if (new.count == 0) {
            regress(&finding, "missing_case", "the new run lacks it or skipped it");
        } else {
            judge_answers(pair, old, new, &finding);
            const bool finished = has_outcome(old, "solved") || has_outcome(old, "iteration_limit");
            comparison->measured += finished;
            if (finished && has_outcome(new, otb_rows_text(old, 0, "outcome")))
                judge_speed(pair, old, new, &finding);
        }
        comparison->regressions += finding.regression != NULL;
        if (OTB_RESERVE(pair->pool, comparison->findings, comparison->capacity,
                        comparison->count + 1, otb_finding))
            comparison->findings[comparison->count++] = finding;
    }
}

static void warn_once(otb_pool *pool, otb_comparison *comparison, const char *warning) {
    if (!otb_words_hold(comparison->warnings, warning))
        otb_words_add(pool, &comparison->warnings, warning);
}

static void warn_if_changed(otb_pool *pool, const json_t *old, const json_t *new, const char *key,
                            const char *consequence, otb_comparison *comparison) {
    if (!json_equal(json_object_get(old, key), json_object_get(new, key)))
        warn_once(pool, comparison,
                  otb_format(pool, "the machines or set-ups differ in %s: %s before, %s now%s", key,
                             otb_manifest_shown(pool, old, key), otb_manifest_shown(pool, new, key),
                             consequence));
}

static void warn_of_differences(otb_pool *pool, const otb_stored *old, const otb_stored *new,
                                otb_comparison *comparison) {
    static const char *const keys[] = {"cpu",   "cores",   "kernels", "system", "compiler",
                                       "flags", "threads", "jobs",    "seed"};
    static const char *const lists[] = {"libraries", "plugin_versions"};
    for (size_t i = 0; i < OTB_COUNT(keys); i++)
        warn_if_changed(pool, old->manifest, new->manifest, keys[i], "", comparison);
    for (size_t i = 0; i < OTB_COUNT(lists); i++) {
        json_t *before = json_object_get(old->manifest, lists[i]);
        const json_t *after = json_object_get(new->manifest, lists[i]);
        const char *name;
        json_t *version;
        json_object_foreach(before, name, version) {
            if (json_object_get(after, name))
                warn_if_changed(pool, before, after, name,
                                "; that alone can change work counts and times", comparison);
        }
    }
    const otb_stored *sides[] = {old, new};
    for (size_t i = 0; i < OTB_COUNT(sides); i++) {
        const char *processors = otb_manifest_text(sides[i]->manifest, "processors");
        if (*processors)
            warn_once(pool, comparison, otb_format(pool, "a run mixes processors: %s", processors));
        if (json_object_get(sides[i]->manifest, "missing_tasks"))
            warn_once(pool, comparison, otb_format(pool, "a run of %s is unfinished", old->name));
    }
}

static side side_of(const otb_stored *stored) {
    const otb_rows results = otb_results_rows(&stored->table);
    return (side){results, otb_rows_where(otb_bench_summary(results), "outcome!=skipped")};
}

static otb_status read_side(otb_pool *pool, const char *folder, const char *suite,
                            otb_stored **stored, size_t *count, otb_error *error) {
    size_t all;
    OTB_TRY(otb_stored_read_all(pool, folder, "benchmark", stored, &all, error));
    *count = 0;
    for (size_t i = 0; i < all; i++)
        if (!suite || strcmp(otb_manifest_text((*stored)[i].manifest, "suite"), suite) == 0)
            (*stored)[(*count)++] = (*stored)[i];
    if (*count == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s holds no benchmark%s%s; name the --out folder of otbench bench", folder,
                        suite ? " of the suite " : "", suite ? suite : "");
    return OTB_OK;
}

otb_status otb_compare(otb_pool *pool, const char *old_folder, const char *new_folder,
                       const otb_compare_options *options, otb_comparison *comparison,
                       otb_error *error) {
    *comparison = (otb_comparison){0};
    otb_stored *old;
    otb_stored *new;
    size_t old_count;
    size_t new_count;
    OTB_TRY(read_side(pool, old_folder, options->suite, &old, &old_count, error));
    OTB_TRY(read_side(pool, new_folder, options->suite, &new, &new_count, error));
    size_t cases = 0;
    for (size_t i = 0; i < old_count; i++)
        cases += side_of(&old[i]).summary.count;
    for (size_t i = 0; i < old_count; i++) {
        const otb_rows nothing = {.pool = pool};
        pairing pair = {pool,
                        options,
                        side_of(&old[i]),
                        {nothing, nothing},
                        false,
                        family_alpha / (double)cases};
        for (size_t j = 0; j < new_count; j++) {
            if (strcmp(old[i].name, new[j].name) != 0)
                continue;
            const char *token = otb_manifest_text(old[i].manifest, "pairing");
            pair.new = side_of(&new[j]);
            pair.interleaved =
                *token && strcmp(token, otb_manifest_text(new[j].manifest, "pairing")) == 0;
            warn_of_differences(pool, &old[i], &new[j], comparison);
        }
        compare_suite(&pair, otb_manifest_text(old[i].manifest, "suite"), comparison);
    }
    return otb_pool_status(pool, error);
}
