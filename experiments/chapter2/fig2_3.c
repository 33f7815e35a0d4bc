#include "experiments/chapter2/race.h"

#include <math.h>

static const double foregrounds[] = {0.2, 0.5, 0.8}, etas[] = {1, 5, 9};
static const char *const solvers[] = {"sinkhorn", "greenkhorn"};
static const size_t budgets[] = {1,  2,  3,  4,   6,   8,   12,  16,  24,  32,
                                 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024};
static const double near_enough = 0.01;

static void plan(otb_plan *tasks, otb_scale scale) {
    static const size_t races[] = {2, 40, 200}, digits[] = {1, 2, 10}, longest[] = {32, 1024, 1024};
    for (size_t k = 0; k < OTB_COUNT(foregrounds); k++)
        for (size_t pair = 0; pair < races[scale]; pair++)
            otb_plan_add(tasks, "images=synthetic foreground=%g pair=%zu passes=10", foregrounds[k],
                         pair);
    for (size_t k = 0; k < OTB_COUNT(etas); k++)
        for (size_t pair = 0; pair < digits[scale]; pair++)
            otb_plan_add(tasks, "images=mnist eta=%g pair=%zu passes=%zu", etas[k], pair,
                         longest[scale]);
}

static otb_status round_after_budgets(otb_task *task, otb_error *error) {
    const char *pair = otb_image_pair(task);
    const char *settings = otb_format(otb_task_pool(task), "eta=%s", otb_task_text(task, "eta"));
    otb_instance *instance = NULL;
    otb_solution *exact = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "%s", pair));
    OTB_TRY(otb_task_solve(task, instance, NULL, NULL, &exact, error));
    const otb_report *optimum = otb_solution_report(exact);
    if (optimum->outcome != OTB_OPTIMAL)
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "the exact solve ended as %s",
                        otb_outcome_name(optimum->outcome));
    for (size_t k = 0; k < OTB_COUNT(budgets) && budgets[k] <= otb_task_size(task, "passes"); k++) {
        const otb_report *reports[OTB_COUNT(solvers)];
        for (size_t s = 0; s < OTB_COUNT(solvers); s++)
            OTB_TRY(otb_solve_for_passes(task, instance, solvers[s], settings, budgets[k],
                                         &reports[s], error));
        otb_task_row(task);
        otb_task_put_text(task, "instance", pair);
        otb_task_put_real(task, "updates", (double)budgets[k] * 28 * 28);
        otb_task_put_real(task, "optimum", optimum->value);
        for (size_t s = 0; s < OTB_COUNT(solvers); s++)
            otb_task_put_real(task, solvers[s], reports[s]->value);
    }
    return OTB_OK;
}

static otb_status run(otb_task *task, otb_error *error) {
    return otb_task_is(task, "images", "mnist") ? round_after_budgets(task, error)
                                                : otb_race_to_polytope(task, error);
}

static otb_curve median_ratio(otb_rows results, double foreground) {
    return otb_rows_curve(otb_rows_with_real(results, "foreground", foreground), "updates",
                          "log_ratio", OTB_MEDIAN);
}

static otb_curve mean_cost(otb_rows results, double eta, const char *column) {
    return otb_rows_curve(otb_rows_with_real(results, "eta", eta), "updates", column, OTB_MEAN);
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_panel *left = otb_figure_panel(
        figure, &(otb_panel_style){.title = "Synthetic images",
                                   .x = {.label = "row or column updates"},
                                   .y = {.label = "median ln(Sinkhorn's distance / Greenkhorn's)"},
                                   .legend = OTB_LEGEND_TOP_LEFT});
    for (size_t k = 0; k < OTB_COUNT(foregrounds); k++)
        otb_panel_series(left, &(otb_series){.label = otb_format(results.pool, "%g%% foreground",
                                                                 100 * foregrounds[k]),
                                             .colour = otb_palette(k + 2),
                                             .curve = median_ratio(results, foregrounds[k])});
    otb_panel *right = otb_figure_panel(
        figure, &(otb_panel_style){.title = "MNIST",
                                   .x = {.label = "row or column updates", .log_base = 10},
                                   .y = {.label = "mean cost of the rounded plan (pixels)"}});
    for (size_t s = 0; s < OTB_COUNT(solvers); s++)
        for (size_t k = 0; k < OTB_COUNT(etas); k++)
            otb_panel_series(
                right,
                &(otb_series){.label = otb_format(results.pool, "%s, η = %g", solvers[s], etas[k]),
                              .colour = solvers[s],
                              .mark = OTB_MARK_LINE,
                              .dash = k,
                              .curve = mean_cost(results, etas[k], solvers[s])});
    otb_panel_series(right, &(otb_series){.label = "exact optimum",
                                          .mark = OTB_MARK_LINE,
                                          .curve = mean_cost(results, etas[0], "optimum")});
}

static void judge_background(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {

        "greenkhorn-gains-with-background", "2.4.2", OTB_EMPIRICAL,
        "Greenkhorn's lead over Sinkhorn grows with the share of background pixels.",
        "the final median competitive ratio falls from 20% foreground to 50%, and from 50% to "
        "80%."};
    const otb_rows races = otb_rows_where(results, "images=synthetic");
    const otb_rows ends =
        otb_rows_with_real(races, "updates", otb_rows_summary(races, "updates", OTB_MAXIMUM));
    otb_text evidence = {.pool = results.pool};
    otb_cases cases = {0};
    otb_estimate last[OTB_COUNT(foregrounds)];
    for (size_t k = 0; k < OTB_COUNT(foregrounds); k++) {
        const otb_rows pairs = otb_rows_with_real(ends, "foreground", foregrounds[k]);
        last[k] = otb_estimate_quantile(results.pool, otb_rows_column(pairs, "log_ratio"), 0.5);
        otb_text_add(&evidence, "%s %s at %g%%", k ? "," : "",
                     otb_estimate_text(results.pool, last[k]), 100 * foregrounds[k]);
        if (k > 0)
            cases.count[otb_is_above(otb_estimate_difference(last[k - 1], last[k]), 0)]++;
    }
    otb_claims_add(claims, &claim, otb_verdict_on(cases),
                   "final median log ratios over %zu pairs:%s foreground",
                   otb_rows_levels(ends, "pair").count, otb_text_string(&evidence));
}

/* The first budget at which the cost is at most `level`. */
static double updates_to_reach(otb_curve cost, double level) {
    for (size_t k = 0; k < cost.count; k++)
        if (cost.y[k] <= level)
            return cost.x[k];
    return INFINITY;
}

static otb_ruling is_faster_and_as_good(otb_rows rows, otb_text *evidence) {
    otb_pool *pool = rows.pool;
    const otb_vector pairs = otb_rows_levels(rows, "pair");
    otb_vector speedups = {OTB_NEW(pool, pairs.count, double), 0};
    otb_vector excesses = {OTB_NEW(pool, pairs.count, double), 0};
    for (size_t p = 0; p < pairs.count; p++) {
        const otb_rows pair = otb_rows_with_real(rows, "pair", pairs.values[p]);
        const otb_curve plain = otb_rows_points(pair, "updates", "sinkhorn");
        const otb_curve greedy = otb_rows_points(pair, "updates", "greenkhorn");
        if (pool->failed)
            return OTB_NO_DATA;
        const double final = plain.y[plain.count - 1], level = (1 + near_enough) * final;
        speedups.values[speedups.count++] =
            updates_to_reach(plain, level) / updates_to_reach(greedy, level);
        excesses.values[excesses.count++] = 100 * (greedy.y[greedy.count - 1] / final - 1);
    }
    const otb_estimate speedup = otb_estimate_quantile(pool, speedups, 0.5);
    const otb_estimate excess = otb_estimate_quantile(pool, excesses, 0.5);
    otb_text_add(evidence, "Sinkhorn takes %s times the updates, and Greenkhorn ends %s%% above it",
                 otb_estimate_text(pool, speedup), otb_estimate_text(pool, excess));
    return otb_both(otb_is_above(speedup, 1), otb_is_at_most(excess, 100 * near_enough));
}

static void judge_small_eta(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {

        "greenkhorn-faster-at-small-eta", "2.4.2", OTB_EMPIRICAL,
        "At small η Greenkhorn needs fewer updates than Sinkhorn, with no loss of accuracy.",
        "for each η, on the median pair, its rounded cost comes within 1% of Sinkhorn's final "
        "one after fewer updates than Sinkhorn's does, and ends within that 1%."};
    otb_text evidence = {.pool = results.pool};
    otb_cases cases = {0};
    for (size_t k = 0; k < OTB_COUNT(etas); k++) {
        otb_text_add(&evidence, "%sη = %g: ", k ? "; " : "", etas[k]);
        cases.count[is_faster_and_as_good(otb_rows_where(results, "eta=%g task_status=ok", etas[k]),
                                          &evidence)]++;
    }
    otb_claims_add(claims, &claim, otb_verdict_on(cases), "%s", otb_text_string(&evidence));
}

static void judge(otb_rows results, otb_claims *claims) {
    judge_background(results, claims);
    judge_small_eta(results, claims);
}

const otb_experiment otb_fig2_3 = {
    .name = "fig2.3",
    .title = "Salient pixels and small η",
    .caption =
        "Left: the median competitive ratio on synthetic images with more and less foreground. "
        "Right: the cost of the rounded plan as the updates go on, beside the exact optimum.",
    .method =
        "Left: 10 Sinkhorn steps, with η as in Figure 2.1, on 200 pairs (40 at quick scale and "
        "2 at smoke), since the medians of 10 change order with the seed. Right: η = 1, 5 and 9 "
        "on the ℓ₁ distance in pixels, averaged over 10 MNIST pairs (2 at quick scale; 1 and a "
        "shorter run at smoke scale). The thesis does not say which images this panel uses. "
        "Each point is a feasible plan whose cost the checker computed.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
