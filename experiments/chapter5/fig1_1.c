/* Figure 1.1: the map of tractable and intractable costs, with the largest size solved here. */
#include "experiments/chapter5/ladder.h"

static const double map_height = 7, box_width = 0.92, box_height = 0.84;

static void plan(otb_plan *tasks, otb_scale scale) {
    static const double cutoffs[] = {1, 1, 5};
    for (const otb_ladder *ladder = otb_ladders; ladder->name; ladder++)
        otb_ladder_plan(tasks, ladder, scale, cutoffs[scale]);
}

static void draw_box(otb_panel *panel, double x, double y, double width, double height,
                     const char *colour, double opacity) {
    const double xs[] = {x - width / 2, x + width / 2, x + width / 2, x - width / 2};
    const double ys[] = {y - height / 2, y - height / 2, y + height / 2, y + height / 2};
    otb_panel_series(panel, &(otb_series){.colour = colour,
                                          .mark = OTB_MARK_POLYGON,
                                          .curve = {xs, ys, OTB_COUNT(xs)},
                                          .opacity = opacity});
}

static const char *superscript(otb_pool *pool, double exponent) {
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    otb_text text = {.pool = pool};
    for (const char *at = otb_format(pool, "%.0f", exponent); *at >= '0' && *at <= '9'; at++)
        otb_text_add(&text, "%s", digits[*at - '0']);
    return otb_text_string(&text);
}

static const char *reach_of(otb_rows rows) {
    const otb_rows solved = otb_rows_where(rows, "solved=1");
    if (solved.count == 0)
        return "none solved";
    const size_t last = solved.count - 1;
    return otb_format(rows.pool, "n = %g, k = %g: about 10%s tuples%s",
                      otb_rows_real(solved, last, "n"), otb_rows_real(solved, last, "k"),
                      superscript(rows.pool, otb_rows_real(solved, last, "log10_tuples")),
                      solved.count == rows.count ? " (the largest tried)" : "");
}

static void draw_side(otb_rows results, bool hard, otb_figure *figure, otb_panel *panel) {
    const double x = hard ? 0.5 : 1.5;
    size_t count = 0, place = 0;
    for (const otb_ladder *ladder = otb_ladders; ladder->name; ladder++)
        count += ladder->hard == hard;
    const double pitch = map_height / (double)count;
    otb_panel_label(panel, x, map_height + 0.3, 1.25, "%s", hard ? "NP-hard" : "Polynomial time");
    for (const otb_ladder *ladder = otb_ladders; ladder->name; ladder++) {
        if (ladder->hard != hard)
            continue;
        const double y = map_height - pitch * ((double)place++ + 0.5);
        const char *reach = reach_of(otb_rows_with_text(results, "family", ladder->name));
        draw_box(panel, x, y, box_width, pitch - 1 + box_height, hard ? "#d55e00" : "#0072b2",
                 0.15);
        otb_panel_label(panel, x, y + 0.17, 1.05, "%s (%s)", ladder->structure, ladder->example);
        otb_panel_label(panel, x, y - 0.17, 0.95, "%s", reach);
        otb_figure_table_row(figure, "%s\t%sSIZE\t%s", ladder->structure, ladder->generator, reach);
    }
}

static void draw(otb_rows results, otb_figure *figure) {
    const otb_panel_style style = {
        .title =
            otb_format(results.pool,
                       "Costs of multimarginal transport, and the largest size solved here in %g s",
                       otb_rows_summary(results, "cutoff", OTB_MAXIMUM)),
        .x = {.min = 0, .max = 2},
        .y = {.min = 0, .max = map_height + 0.6},
        .legend = OTB_LEGEND_NONE,
        .bare = true};
    otb_figure_layout(figure, 1, 1000, 620);
    otb_panel *panel = otb_figure_panel(figure, &style);
    otb_figure_table(figure, "The instances behind the labels");
    otb_figure_table_row(figure, "structure\tfamily\tlargest solved");
    draw_side(results, true, figure, panel);
    draw_side(results, false, figure, panel);
}

const otb_experiment otb_fig1_1 = {
    .name = "fig1.1",
    .title = "The boundary of tractability",
    .caption =
        "The structures that Part II proves NP-hard (left) or solvable in polynomial time "
        "(right). Each label is the largest instance, with k marginals of n entries, that the "
        "default solver solved within the cut-off and the checker proved. Timings illustrate "
        "the theorems and prove nothing: a random instance of a hard class may be easy.",
    .method =
        "The thesis's figure is a diagram with no measurements; this is a reconstruction from "
        "its text. Each family is solved at rising sizes until one is not proved in time: 5 "
        "seconds at thesis scale and 1 at quick scale. The hard costs are the thesis's own, "
        "with uniform marginals. Risk is solved to 0.01, and all else exactly.",
    .plan = plan,
    .run = otb_ladder_run,
    .draw = draw,
};
