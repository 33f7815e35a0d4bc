/* Figure 7.3: three power diagrams and their intersection. */
#include "experiments/chapter7/figures.h"

enum { DIAGRAMS = 3, SITES = 3, TUPLES = 27 };
static const double points[DIAGRAMS][2 * SITES] = {{0.10, 0.85, 0.55, 0.75, 0.25, 0.35},
                                                   {0.50, 0.75, 0.90, 0.70, 0.72, 0.35},
                                                   {0.48, 0.50, 0.28, 0.15, 0.72, 0.15}};
static const double weights[DIAGRAMS][SITES] = {{0, 0.01, 0}, {0.01, 0, 0}, {0, 0, 0.01}};

/* Diagram 0 is the intersection. */
static void plan(otb_plan *tasks, otb_scale scale __attribute__((unused))) {
    for (int diagram = 0; diagram <= DIAGRAMS; diagram++)
        otb_plan_add(tasks, "diagram=%d", diagram);
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_power_sites diagrams[DIAGRAMS];
    for (size_t i = 0; i < DIAGRAMS; i++)
        diagrams[i] = (otb_power_sites){SITES, points[i], weights[i]};
    const size_t which = otb_task_size(task, "diagram");
    return which ? otb_emit_cells(task, &diagrams[which - 1], 1, error)
                 : otb_emit_cells(task, diagrams, DIAGRAMS, error);
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 2, 480, 480);
    for (int diagram = 1; diagram <= DIAGRAMS; diagram++)
        otb_draw_cells(
            otb_unit_square_panel(figure, otb_format(results.pool, "Power diagram %d", diagram)),
            otb_rows_where(results, "diagram=%d", diagram), true);
    const otb_rows overlay = otb_rows_where(results, "diagram=0");
    const char *title = otb_format(results.pool, "Intersection: %zu cells of %d tuples",
                                   otb_rows_distinct(overlay, "tuple").count, TUPLES);
    otb_draw_cells(otb_unit_square_panel(figure, title), overlay, true);
}

const otb_experiment otb_fig7_3 = {
    .name = "fig7.3",
    .title = "Intersecting power diagrams",
    .caption = "Three power diagrams of three cells each, and their intersection, whose cells bear "
               "their tuples. Most tuples have no cell, so the oracle need not price them.",
    .method = "The sites and weights are ours, so the number of cells need not be the thesis's 13. "
              "The cells come from the code behind the barycenter oracle, cut to the unit square.",
    .plan = plan,
    .run = run,
    .draw = draw,
};
