/* Figure 7.1: the cheapest hub of three sets of three points, and a dearer one. */
#include "experiments/chapter7/figures.h"

enum { SETS = 3, POINTS = 3, TUPLES = 27 };
static const double sets[SETS][POINTS][2] = {{{0.10, 0.80}, {0.30, 0.12}, {0.66, 0.60}},
                                             {{0.42, 0.90}, {0.86, 0.46}, {0.08, 0.30}},
                                             {{0.28, 0.46}, {0.88, 0.90}, {0.64, 0.32}}};

static void plan(otb_plan *tasks, otb_scale scale __attribute__((unused))) {
    otb_plan_add(tasks, "sets=%d points=%d", SETS, POINTS);
}

/* The point that tuple number `tuple` takes from a set. */
static size_t chosen(size_t tuple, size_t set) {
    for (size_t later = set + 1; later < SETS; later++)
        tuple /= POINTS;
    return tuple % POINTS;
}

static otb_status run(otb_task *task, otb_error *error __attribute__((unused))) {
    for (size_t tuple = 0; tuple < TUPLES; tuple++) {
        double hub[2] = {0}, cost = 0;
        for (size_t a = 0; a < 2; a++) {
            for (size_t i = 0; i < SETS; i++)
                hub[a] += sets[i][chosen(tuple, i)][a] / SETS;
            for (size_t i = 0; i < SETS; i++) {
                const double offset = sets[i][chosen(tuple, i)][a] - hub[a];
                cost += offset * offset;
            }
        }
        otb_task_row(task);
        otb_task_put_real(task, "tuple", (double)tuple);
        otb_task_put_real(task, "x", hub[0]);
        otb_task_put_real(task, "y", hub[1]);
        otb_task_put_real(task, "cost", cost);
    }
    return OTB_OK;
}

static void draw_hub(otb_figure *figure, otb_rows row, const char *name) {
    static const char *const subscripts[] = {"₁", "₂", "₃"};
    if (row.count == 0)
        return;
    const size_t tuple = (size_t)otb_rows_real(row, 0, "tuple");
    const double x = otb_rows_real(row, 0, "x"), y = otb_rows_real(row, 0, "y");
    otb_panel *panel = otb_unit_square_panel(
        figure,
        otb_format(row.pool, "%s: tuple (%zu, %zu, %zu), cost %.3f", name, chosen(tuple, 0) + 1,
                   chosen(tuple, 1) + 1, chosen(tuple, 2) + 1, otb_rows_real(row, 0, "cost")));
    for (size_t i = 0; i < SETS; i++) {
        const double *end = sets[i][chosen(tuple, i)];
        const double xs[] = {x, end[0]}, ys[] = {y, end[1]};
        otb_panel_series(panel,
                         &(otb_series){.mark = OTB_MARK_LINE, .curve = {xs, ys, 2}, .width = 0.6});
        for (size_t j = 0; j < POINTS; j++) {
            const double *point = sets[i][j];
            otb_panel_series(panel, &(otb_series){.colour = otb_palette(i),
                                                  .mark = OTB_MARK_POINTS,
                                                  .curve = {point, point + 1, 1},
                                                  .width = 2});
            otb_panel_label(panel, point[0], point[1] + (point[1] > 0.5 ? 0.06 : -0.06), 1.3,
                            "x%s,%s", subscripts[i], subscripts[j]);
        }
    }
    otb_panel_series(panel,
                     &(otb_series){.mark = OTB_MARK_CROSSES, .curve = {&x, &y, 1}, .width = 1.5});
    otb_panel_label(panel, x + 0.04, y + (y > 0.5 ? -0.03 : 0.05), 1.3, "y");
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 2, 480, 480);
    const double least = otb_rows_summary(results, "cost", OTB_MINIMUM);
    draw_hub(figure, otb_rows_with_real(results, "cost", least), "Cheapest hub");
    draw_hub(figure, otb_rows_with_real(results, "tuple", 0), "Another hub");
}

const otb_experiment otb_fig7_1 = {
    .name = "fig7.1",
    .title = "The CHEAPEST-HUB problem",
    .caption = "Three sets of three points, one colour each. A tuple takes a point from each set, "
               "and costs their summed squared distance to the hub y, which is their mean.",
    .method = "The thesis gives no coordinates, so the points are ours. All 27 tuples are priced; "
              "the left panel shows the cheapest and the right one (1, 1, 1).",
    .plan = plan,
    .run = run,
    .draw = draw,
};
