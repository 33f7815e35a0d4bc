#include "experiments/chapter2/race.h"

#include <math.h>

static const struct image_set {
    const char *name, *settings, *title;
    otb_claim claim;
} sets[] = {
    {"mnist",
     "",
     "MNIST, 28 × 28",
     {"greenkhorn-beats-sinkhorn-on-mnist", "2.4.1",
      "On MNIST, Greenkhorn is well ahead of Sinkhorn in the short and the long term. Test: after "
      "the first pass and after the last, it is closer to the polytope on every pair, and at the "
      "median by a factor of 1.5 or more."}},
    {"synthetic",
     " foreground=0.2",
     "Synthetic, 20 × 20, 20% foreground",
     {"greenkhorn-beats-sinkhorn-on-synthetic", "2.4.2",
      "Greenkhorn is also well ahead on synthetic images with 20% foreground. Test: after the "
      "first pass and after the last, it is closer to the polytope on every pair, and at the "
      "median by a factor of 1.5 or more."}},
};

static void plan(otb_plan *tasks, otb_scale scale) {
    for (size_t k = 0; k < OTB_COUNT(sets); k++)
        for (size_t pair = 0; pair < (scale == OTB_SMOKE ? 2U : 10U); pair++)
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

static void judge(otb_rows results, otb_claims *claims) {
    for (size_t k = 0; k < OTB_COUNT(sets); k++) {
        const otb_rows rows = otb_rows_with_text(results, "images", sets[k].name);
        const otb_curve least = otb_rows_curve(rows, "updates", "log_ratio", OTB_MINIMUM);
        const otb_curve median = otb_rows_curve(rows, "updates", "log_ratio", OTB_MEDIAN);
        if (median.count < 3) {
            otb_claims_add(claims, &sets[k].claim, OTB_NOT_MEASURED, "no race finished");
            continue;
        }
        const size_t last = median.count - 1;
        const bool early = least.y[1] > 0 && median.y[1] >= log(1.5);
        const bool late = least.y[last] > 0 && median.y[last] >= log(1.5);
        otb_claims_add(
            claims, &sets[k].claim, otb_verdict_of((size_t)early + (size_t)late, 2),
            "Sinkhorn's distance over Greenkhorn's: median %.3g (least %.3g) after %.0f updates, "
            "and %.3g (least %.3g) after %.0f; least at any point %.3g",
            exp(median.y[1]), exp(least.y[1]), median.x[1], exp(median.y[last]), exp(least.y[last]),
            median.x[last],
            exp(otb_rows_summary(otb_rows_where(rows, "updates!=0"), "log_ratio", OTB_MINIMUM)));
    }
}

const otb_experiment otb_fig2_1 = {
    .name = "fig2.1",
    .title = "Greenkhorn against Sinkhorn",
    .caption = "Left: the mean ℓ₁ distance to the transport polytope over random pairs of images. "
               "Right: the competitive ratio over the same pairs; above 0, Greenkhorn is ahead.",
    .method = "10 pairs (2 at smoke scale) and 15 Sinkhorn steps of n updates each. The thesis "
              "gives no η; as in the authors' scripts it is ln n, on the ℓ₁ pixel distance divided "
              "by the side. Digits are drawn from the first 200 MNIST test images, with 0.01 on "
              "each empty pixel. The checker measures every distance.",
    .plan = plan,
    .run = otb_race_to_polytope,
    .draw = draw,
    .judge = judge,
};
