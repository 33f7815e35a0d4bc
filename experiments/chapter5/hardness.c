/* The figure and the claims of the experiment `hardness`. */
#include "experiments/chapter5/ladder.h"

#include <math.h>

/* The curve y = factor * x^exponent over the levels of a column. */
static otb_curve power_curve(otb_rows rows, const char *column, double factor, double exponent) {
    const otb_vector x = otb_rows_levels(rows, column);
    double *y = OTB_NEW(rows.pool, x.count, double);
    for (size_t i = 0; y && i < x.count; i++)
        y[i] = factor * pow(x.values[i], exponent);
    return (otb_curve){x.values, y, y ? x.count : 0};
}

static void draw_decisions(otb_rows results, otb_figure *figure) {
    const otb_rows rows = otb_rows_where(results, "part=decide agree=0|1");
    const otb_vector entries = otb_rows_levels(rows, "entry");
    const otb_panel_style style = {
        .title = otb_format(rows.pool, "End to end: %zu of %zu answers agree",
                            otb_rows_where(rows, "agree=1").count, rows.count),
        .x = {.label = "reduction",
              .min = -0.5,
              .max = otb_rows_summary(results, "entry", OTB_MAXIMUM) + 0.5},
        .y = {.label = "seconds",
              .log_base = 10,
              .min = NAN,
              .max = 30 * otb_rows_summary(rows, "seconds", OTB_MAXIMUM)},
        .legend = OTB_LEGEND_TOP_RIGHT};
    otb_panel *panel = otb_figure_panel(figure, &style);
    otb_panel_series(panel, &(otb_series){.label = "by transport",
                                          .colour = otb_palette(0),
                                          .mark = OTB_MARK_POINTS,
                                          .curve = otb_rows_points(rows, "entry", "seconds")});
    otb_panel_series(panel,
                     &(otb_series){.label = "by backtracking",
                                   .colour = otb_palette(1),
                                   .mark = OTB_MARK_POINTS,
                                   .curve = otb_rows_points(rows, "entry", "direct_seconds")});
    otb_figure_table(figure, "Decoded answers against backtracking on the source");
    otb_figure_table_row(figure, "reduction\tfamily\tyes\tno\tdisagree");
    for (size_t e = 0; e < entries.count; e++) {
        const otb_rows own = otb_rows_with_real(rows, "entry", entries.values[e]);
        const char *name = otb_rows_text(own, 0, "reduction");
        otb_panel_tick(panel, entries.values[e], name);
        otb_figure_table_row(
            figure, "%s\t%s\t%zu\t%zu\t%zu", name, otb_rows_text(own, 0, "instance"),
            otb_rows_where(own, "agree=1 direct=yes").count,
            otb_rows_where(own, "agree=1 direct=no").count, otb_rows_where(own, "agree=0").count);
    }
}

static void draw_gap(otb_rows results, otb_figure *figure) {
    const otb_rows rows = otb_rows_where(results, "part=gap");
    const otb_panel_style style = {.title = "The gap of (7.7) and (7.8)",
                                   .x = {.label = "clique size k",
                                         .min = 1.5,
                                         .max = otb_rows_summary(rows, "k", OTB_MAXIMUM) + 0.5},
                                   .y = {.label = "F* − (M − k + 1)", .min = -1.1, .max = 1.6},
                                   .legend = OTB_LEGEND_TOP_RIGHT};
    otb_panel *panel = otb_figure_panel(figure, &style);
    otb_panel_series(panel, &(otb_series){.label = "+2/k",
                                          .mark = OTB_MARK_LINE,
                                          .curve = power_curve(rows, "k", 2, -1)});
    otb_panel_series(panel, &(otb_series){.label = "−2/k, as printed",
                                          .mark = OTB_MARK_LINE,
                                          .curve = power_curve(rows, "k", -2, -1),
                                          .dash = 1});
    for (size_t no = 0; no < 2; no++) {
        const otb_rows own = otb_rows_with_text(rows, "answer", no ? "no" : "yes");
        otb_panel_series(panel, &(otb_series){.label = no ? "no k-clique" : "a k-clique",
                                              .colour = otb_palette(no),
                                              .mark = OTB_MARK_POINTS,
                                              .curve = otb_rows_points(own, "k", "excess")});
    }
}

static void draw_calls(otb_rows results, otb_figure *figure) {
    otb_panel_style style = {.title = "MIN from values of MOT, n = 3",
                             .x = {.label = "dimension nk − k"},
                             .y = {.label = "calls of MOT", .log_base = 10},
                             .legend = OTB_LEGEND_BOTTOM_RIGHT};
    otb_panel *panel = otb_figure_panel(figure, &style);
    for (size_t noisy = 0; noisy < 2; noisy++) {
        const otb_rows own = otb_rows_where(results, "part=calls noise%s0", noisy ? "!=" : "=");
        otb_panel_series(
            panel, &(otb_series){.label = noisy ? "noise 0.01: annealing" : "exact: ellipsoid",
                                 .colour = otb_palette(noisy),
                                 .curve = otb_rows_curve(own, "axes", "calls", OTB_MEAN)});
    }
    const otb_rows rows = otb_rows_where(results, "part=noise");
    style.title = "MIN from noisy values, n = k = 3";
    style.x = (otb_axis){.label = "noise ε of the oracle", .log_base = 10};
    style.y.label = "error in MIN";
    style.legend = OTB_LEGEND_TOP_LEFT;
    panel = otb_figure_panel(figure, &style);
    const double axes = otb_rows_summary(rows, "axes", OTB_MAXIMUM);
    otb_panel_series(panel, &(otb_series){.label = "(nk − k) ε",
                                          .mark = OTB_MARK_LINE,
                                          .curve = power_curve(rows, "noise", axes, 1)});
    otb_panel_series(panel, &(otb_series){.label = "annealing",
                                          .colour = otb_palette(1),
                                          .mark = OTB_MARK_POINTS,
                                          .curve = otb_rows_points(rows, "noise", "miss")});
}

static void draw_ladders(otb_rows results, otb_figure *figure) {
    const otb_panel_style style = {
        .title = "Hard (solid) and tractable (dashed), n = 20",
        .x = {.label = "marginals k", .log_base = 2},
        .y = {.label = "seconds (×: not proved in time)", .log_base = 10},
        .legend = OTB_LEGEND_BOTTOM_RIGHT};
    otb_panel *panel = otb_figure_panel(figure, &style);
    size_t drawn = 0;
    for (const otb_ladder *ladder = otb_ladders; ladder->name; ladder++) {
        if (!ladder->raced)
            continue;
        const otb_rows own = otb_rows_with_text(results, "family", ladder->name);
        const char *colour = otb_palette(drawn++);
        otb_panel_series(panel, &(otb_series){.label = ladder->name,
                                              .colour = colour,
                                              .curve = otb_rows_points(
                                                  otb_rows_where(own, "solved=1"), "k", "seconds"),
                                              .dash = !ladder->hard});
        otb_panel_series(panel,
                         &(otb_series){.colour = colour,
                                       .mark = OTB_MARK_CROSSES,
                                       .curve = otb_rows_points(otb_rows_where(own, "solved=0"),
                                                                "k", "seconds")});
    }
}

static void draw_dimensions(otb_rows results, otb_figure *figure) {
    const otb_rows rows = otb_rows_where(results, "part=dimension status=optimal");
    const otb_vector clouds = otb_rows_levels(rows, "k");
    const otb_panel_style style = {.title = "Exact barycenters of k clouds of 10 points",
                                   .x = {.label = "dimension d", .log_base = 2},
                                   .y = {.label = "seconds", .log_base = 10},
                                   .legend = OTB_LEGEND_BOTTOM_RIGHT};
    otb_panel *panel = otb_figure_panel(figure, &style);
    for (size_t c = 0; c < clouds.count; c++) {
        const otb_rows own = otb_rows_with_real(rows, "k", clouds.values[c]);
        otb_panel_series(panel,
                         &(otb_series){.label = otb_format(rows.pool, "k = %g", clouds.values[c]),
                                       .colour = otb_palette(c),
                                       .curve = otb_rows_curve(own, "d", "seconds", OTB_MEAN)});
    }
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 3, 560, 460);
    draw_decisions(results, figure);
    draw_gap(results, figure);
    draw_calls(results, figure);
    draw_ladders(results, figure);
    draw_dimensions(results, figure);
}

static const otb_claim decide_claim = {

    "reductions-answer-their-sources", "5.4", OTB_THEOREM,
    "The reductions of sections 5.4 to 5.7 and 7.3 are right.",
    "each decoded answer is that of backtracking on the source."};
static const otb_claim gap_claim = {
    "cheapest-hub-gap", "7.3.1", OTB_THEOREM,
    "CHEAPEST-HUB tells graphs with a k-clique from those without.",
    "its value is M - k + 1 with one, and at least 2/k more without: (7.7), and (7.8) with "
    "its sign corrected."};
static const otb_claim exact_claim = {

    "min-from-exact-mot", "5.3", OTB_THEOREM, "Exact values of MOT give MIN (Theorem 5.3.2).",
    "it agrees with enumeration to 1e-9."};
static const otb_claim noisy_claim = {
    "min-from-noisy-mot", "5.3", OTB_THEOREM,
    "Values of MOT within ε give MIN within ε poly(n, k), with probability 2/3 (Theorem "
    "5.3.3).",
    "it is within (nk - k) ε in two runs of three."};

static void judge_gap(otb_rows results, otb_claims *claims) {
    const otb_rows rows = otb_rows_where(results, "part=gap answer=yes|no");
    size_t holding = 0;
    for (size_t r = 0; r < rows.count; r++) {
        const double excess = otb_rows_real(rows, r, "excess");
        const bool yes = *otb_rows_text(rows, r, "answer") == 'y';
        holding += yes ? fabs(excess) <= 1e-9 : excess >= 2 / otb_rows_real(rows, r, "k") - 1e-9;
    }
    otb_claims_add(claims, &gap_claim, otb_verdict_of(holding, rows.count), "%zu of %zu graphs",
                   holding, rows.count);
}

/* The runs that miss MIN by at most the dimension times the noise, and rounding. */
static size_t count_accurate(otb_rows rows) {
    size_t count = 0;
    for (size_t r = 0; r < rows.count; r++)
        count += otb_rows_real(rows, r, "miss") <=
                 otb_rows_real(rows, r, "axes") * otb_rows_real(rows, r, "noise") + 1e-9;
    return count;
}

static void judge(otb_rows results, otb_claims *claims) {
    const otb_rows decided = otb_rows_where(results, "part=decide");
    const size_t agreeing = otb_rows_where(decided, "agree=1").count;
    otb_claims_add(claims, &decide_claim, otb_verdict_of(agreeing, decided.count),
                   "%zu of %zu sources, half of them planted as a no", agreeing, decided.count);
    judge_gap(results, claims);
    const otb_rows exact = otb_rows_where(results, "part=calls noise=0");
    otb_claims_add(claims, &exact_claim, otb_verdict_of(count_accurate(exact), exact.count),
                   "%zu of %zu runs, with up to %g calls", count_accurate(exact), exact.count,
                   otb_rows_summary(exact, "calls", OTB_MAXIMUM));
    const otb_rows noisy = otb_rows_where(results, "part=calls|noise noise!=0");
    const size_t accurate = count_accurate(noisy);
    otb_claims_add(claims, &noisy_claim,
                   otb_verdict_of(3 * accurate >= 2 * noisy.count, noisy.count > 0),
                   "%zu of %zu runs, with up to %g calls", accurate, noisy.count,
                   otb_rows_summary(noisy, "calls", OTB_MAXIMUM));
}

const otb_experiment otb_hardness_experiment = {
    .name = "hardness",
    .title = "Hardness reductions that run",
    .caption = "Top: each reduction, solved as transport and decoded, beside backtracking on its "
               "source; CHEAPEST-HUB of graphs with and without a k-clique; the calls of MOT that "
               "MIN takes. Bottom: the error in MIN from noisy values; time against k for hard and "
               "tractable costs; the time of an exact barycenter against dimension. Timings "
               "illustrate the theorems and prove nothing.",
    .method =
        "The thesis has no such figure. The first panel uses the decision forms, which one "
        "solve settles. The gap is found by trying every tuple of the embedding of graphs on 7 "
        "vertices; (7.8) is printed with -2/k, which leaves no gap. MIN is that of random "
        "dense costs with random weights; at these sizes the calls outnumber the tuples. "
        "Above dimension 3 the barycenter solver tries every tuple, so its time follows 10^k.",
    .plan = otb_hardness_plan,
    .run = otb_hardness_run,
    .draw = draw,
    .judge = judge,
};
