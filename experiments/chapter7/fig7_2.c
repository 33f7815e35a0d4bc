/* Figure 7.2: two power diagrams on the same nine points. */
#include "experiments/chapter7/figures.h"

enum { SITES = 9 };
static const double points[2 * SITES] = {0.16, 0.20, 0.50, 0.13, 0.82, 0.22, 0.20, 0.54, 0.53,
                                         0.48, 0.87, 0.55, 0.14, 0.86, 0.47, 0.84, 0.80, 0.83};
static const double radii[SITES] = {0.14, 0.03, 0.09, 0.04, 0.24, 0.03, 0.10, 0.05, 0.15};

static void plan(otb_plan *tasks, otb_scale scale __attribute__((unused))) {
    otb_plan_add(tasks, "weighted=0");
    otb_plan_add(tasks, "weighted=1");
}

static otb_status run(otb_task *task, otb_error *error) {
    double weights[SITES];
    for (size_t j = 0; j < SITES; j++) {
        const double radius = otb_task_real(task, "weighted") * radii[j];
        weights[j] = radius * radius;
        otb_task_row(task);
        otb_task_put_text(task, "kind", "site");
        otb_task_put_real(task, "x", points[2 * j]);
        otb_task_put_real(task, "y", points[2 * j + 1]);
        otb_task_put_real(task, "radius", radius);
    }
    return otb_emit_cells(task, &(otb_power_sites){SITES, points, weights}, 1, error);
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 2, 480, 480);
    for (int weighted = 0; weighted < 2; weighted++) {
        const otb_rows rows = otb_rows_where(results, "weighted=%d", weighted);
        const otb_rows sites = otb_rows_where(rows, "kind=site");
        const otb_curve centres = otb_rows_points(sites, "x", "y");
        otb_panel *panel = otb_unit_square_panel(
            figure, weighted ? "Weights: the squared radii" : "Zero weights: a Voronoi diagram");
        otb_draw_cells(panel, rows, false);
        if (weighted)
            otb_panel_series(panel, &(otb_series){.mark = OTB_MARK_DISCS,
                                                  .curve = centres,
                                                  .sizes = otb_rows_column(sites, "radius").values,
                                                  .opacity = 0.25});
        otb_panel_series(panel, &(otb_series){.mark = OTB_MARK_POINTS, .curve = centres});
    }
}

const otb_experiment otb_fig7_2 = {
    .name = "fig7.2",
    .title = "Power diagrams",
    .caption = "Two power diagrams on the same nine points. A larger ball around a point means a "
               "larger weight, which enlarges its cell.",
    .method = "The points and radii are ours. The cells come from the code behind the barycenter "
              "oracle, cut to the unit square.",
    .plan = plan,
    .run = run,
    .draw = draw,
};
