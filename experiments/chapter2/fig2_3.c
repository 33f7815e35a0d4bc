#include "experiments/chapter2/race.h"

#include <math.h>

static const double foregrounds[] = {0.2, 0.5, 0.8}, etas[] = {1, 5, 9};
static const char *const solvers[] = {"sinkhorn", "greenkhorn"};
static const size_t budgets[] = {1,  2,  3,  4,   6,   8,   12,  16,  24,  32,
                                 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024};
static const double near_enough = 0.01;

static void plan(otb_plan *tasks, otb_scale scale) {
    static const size_t races[] = {2, 10, 10}, digits[] = {1, 2, 10}, longest[] = {32, 1024, 1024};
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
        "greenkhorn-gains-with-background", "2.4.2",
        "Greenkhorn's lead grows with the share of background pixels. Test: the final median "
        "competitive ratio falls from 20% foreground to 50%, and from 50% to 80%."};
    double last[OTB_COUNT(foregrounds)];
    size_t holding = 0, cases = 0;
    for (size_t k = 0; k < OTB_COUNT(foregrounds); k++) {
        const otb_curve ratio = median_ratio(results, foregrounds[k]);
        last[k] = ratio.count > 0 ? ratio.y[ratio.count - 1] : (double)NAN;
        if (k > 0 && !isnan(last[k - 1] + last[k])) {
            cases++;
            holding += (size_t)(last[k - 1] > last[k]);
        }
    }
    otb_claims_add(claims, &claim, otb_verdict_of(holding, cases),
                   "final median log ratios %.2f, %.2f and %.2f at 20%%, 50%% and 80%% foreground",
                   last[0], last[1], last[2]);
}

/* The first budget at which the cost is at most `level`. */
static double updates_to_reach(otb_curve cost, double level) {
    for (size_t k = 0; k < cost.count; k++)
        if (cost.y[k] <= level)
            return cost.x[k];
    return INFINITY;
}

static void judge_small_eta(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {
        "greenkhorn-faster-at-small-eta", "2.4.2",
        "At small η Greenkhorn is faster than Sinkhorn, with no loss of accuracy. Test: for each "
        "η, its mean rounded cost comes within 1% of Sinkhorn's final one after fewer updates than "
        "Sinkhorn's does, and ends within that 1%."};
    otb_text numbers = {.pool = results.pool};
    size_t holding = 0, cases = 0;
    for (size_t k = 0; k < OTB_COUNT(etas); k++) {
        const otb_curve sinkhorn = mean_cost(results, etas[k], "sinkhorn"),
                        greenkhorn = mean_cost(results, etas[k], "greenkhorn");
        if (sinkhorn.count == 0 || greenkhorn.count == 0)
            continue;
        const double final = sinkhorn.y[sinkhorn.count - 1],
                     greedy_final = greenkhorn.y[greenkhorn.count - 1];
        const double level = (1 + near_enough) * final;
        const double greedy = updates_to_reach(greenkhorn, level),
                     plain = updates_to_reach(sinkhorn, level);
        holding += (size_t)(greedy < plain && greedy_final <= level);
        otb_text_add(&numbers, "%sη = %g: %.0f updates against %.0f, final costs %.4f and %.4f",
                     cases++ ? "; " : "", etas[k], greedy, plain, greedy_final, final);
    }
    otb_claims_add(claims, &claim, otb_verdict_of(holding, cases), "%s", otb_text_string(&numbers));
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
        "Left: 10 pairs (2 at smoke scale), 10 Sinkhorn steps, and η as in Figure 2.1. Right: η = "
        "1, 5 and 9 on the ℓ₁ distance in pixels, averaged over 10 MNIST pairs (2 at quick scale; "
        "1 and a shorter run at smoke scale). The thesis does not say which images this panel "
        "uses. Each point is a feasible plan whose cost the checker computed.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
