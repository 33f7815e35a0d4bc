#include "experiments/chapter2/race.h"

#include <math.h>

static const struct image_set {
    const char *name, *settings, *title;
    otb_claim claim;
} sets[] = {
    {"mnist",
     "",
     "MNIST, 28 × 28",
     {"greenkhorn-beats-sinkhorn-on-mnist", "2.4.1", OTB_EMPIRICAL,
      "On MNIST, Greenkhorn is well ahead of Sinkhorn in the short and the long term.",
      "after the first pass and after the last, it is closer to the polytope on nine pairs in "
      "ten, and at the median by a factor of 1.5 or more."}},
    {"synthetic",
     " foreground=0.2",
     "Synthetic, 20 × 20, 20% foreground",
     {"greenkhorn-beats-sinkhorn-on-synthetic", "2.4.2", OTB_EMPIRICAL,
      "On synthetic images, Greenkhorn is well ahead of Sinkhorn in the short and the long "
      "term.",
      "after the first pass and after the last, it is closer to the polytope on nine pairs in "
      "ten, and at the median by a factor of 1.5 or more."}},
};

static void plan(otb_plan *tasks, otb_scale scale) {
    static const size_t pairs[] = {[OTB_SMOKE] = 2, [OTB_QUICK] = 40, [OTB_THESIS] = 100};
    for (size_t k = 0; k < OTB_COUNT(sets); k++)
        for (size_t pair = 0; pair < pairs[scale]; pair++)
            otb_plan_add(tasks, "images=%s%s pair=%zu passes=15", sets[k].name, sets[k].settings,
                         pair);
}

static void draw_distances(otb_rows rows, const char *title, otb_figure *figure) {
    otb_panel *panel = otb_figure_panel(
        figure,
        &(otb_panel_style){.title = title,
                           .x = {.label = "row or column updates"},
                           .y = {.label = "mean ℓ₁ distance to the polytope", .log_base = 10}});
    static const char *const solvers[] = {"sinkhorn", "greenkhorn"};
    for (size_t k = 0; k < OTB_COUNT(solvers); k++)
        otb_panel_series(
            panel, &(otb_series){.label = solvers[k],
                                 .colour = solvers[k],
                                 .curve = otb_rows_curve(rows, "updates", solvers[k], OTB_MEAN)});
}

static void draw_ratios(otb_rows rows, const char *title, otb_figure *figure) {
    otb_panel *panel = otb_figure_panel(
        figure, &(otb_panel_style){.title = title,
                                   .x = {.label = "row or column updates"},
                                   .y = {.label = "ln(Sinkhorn's distance / Greenkhorn's)"},
                                   .legend = OTB_LEGEND_TOP_LEFT});
    static const otb_statistic statistics[] = {OTB_MAXIMUM, OTB_MEDIAN, OTB_MINIMUM};
    static const char *const labels[] = {"maximum", "median", "minimum"};
    static const size_t dashes[] = {1, 0, 2};
    for (size_t k = 0; k < OTB_COUNT(statistics); k++)
        otb_panel_series(
            panel,
            &(otb_series){.label = labels[k],
                          .mark = dashes[k] ? OTB_MARK_LINE : OTB_MARK_LINE_POINTS,
                          .dash = dashes[k],
                          .curve = otb_rows_curve(rows, "updates", "log_ratio", statistics[k])});
}

static void draw(otb_rows results, otb_figure *figure) {
    for (size_t k = 0; k < OTB_COUNT(sets); k++) {
        const otb_rows rows = otb_rows_with_text(results, "images", sets[k].name);
        draw_distances(rows, sets[k].title, figure);
        draw_ratios(rows, sets[k].title, figure);
    }
}

static otb_ruling is_well_ahead(otb_rows rows, double updates, otb_text *evidence) {
    otb_pool *pool = rows.pool;
    const otb_vector ratios =
        otb_rows_column(otb_rows_with_real(rows, "updates", updates), "log_ratio");
    const otb_estimate median = otb_estimate_exp(otb_estimate_quantile(pool, ratios, 0.5));
    const otb_estimate decile = otb_estimate_exp(otb_estimate_quantile(pool, ratios, 0.1));
    otb_text_add(evidence, "; after %.0f updates, median %s and lowest decile %s", updates,
                 otb_estimate_text(pool, median), otb_estimate_text(pool, decile));
    return otb_both(otb_is_above(median, 1.5), otb_is_above(decile, 1));
}

static void judge(otb_rows results, otb_claims *claims) {
    for (size_t k = 0; k < OTB_COUNT(sets); k++) {
        const otb_rows rows = otb_rows_where(results, "images=%s task_status=ok", sets[k].name);
        const otb_vector updates = otb_rows_levels(rows, "updates");
        otb_text evidence = {.pool = results.pool};
        otb_cases cases = {0};
        if (updates.count >= 3) {
            cases.count[is_well_ahead(rows, updates.values[1], &evidence)]++;
            cases.count[is_well_ahead(rows, updates.values[updates.count - 1], &evidence)]++;
        }
        otb_claims_add(claims, &sets[k].claim, otb_verdict_on(cases),
                       "Sinkhorn's distance over Greenkhorn's, on %zu pairs%s",
                       otb_rows_levels(rows, "pair").count, otb_text_string(&evidence));
    }
}

const otb_experiment otb_fig2_1 = {
    .name = "fig2.1",
    .title = "Greenkhorn against Sinkhorn",
    .caption = "Left: the mean ℓ₁ distance to the transport polytope over random pairs of images. "
               "Right: the competitive ratio over the same pairs; above 0, Greenkhorn is ahead.",
    .method =
        "15 Sinkhorn steps of n updates each. The thesis has 10 pairs, too few to fix a "
        "verdict; here there are 100 at thesis scale, 40 at quick and 2 at smoke. The thesis "
        "gives no η; as in the authors' scripts it is ln n, on the ℓ₁ pixel distance divided by "
        "the side. Digits are drawn from the first 200 MNIST test images, with 0.01 on each "
        "empty pixel. The checker measures every distance.",
    .plan = plan,
    .run = otb_race_to_polytope,
    .draw = draw,
    .judge = judge,
};
