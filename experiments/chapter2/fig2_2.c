#include "core/problems/ot/ot.h"
#include "experiments/chapter2/race.h"

enum { SIDE = 20 };

static void plan(otb_plan *tasks, otb_scale scale) {
    (void)scale;
    otb_plan_add(tasks, "images=synthetic foreground=0.2 pair=0");
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, otb_task_size(task, "pair"), &instance, error, "%s",
                              otb_image_pair(task)));
    const otb_measure *image = &((const otb_ot_data *)instance->data)->source;
    for (size_t i = 0; i < image->count; i++) {
        otb_task_row(task);
        otb_task_put_real(task, "row", image->points[2 * i]);
        otb_task_put_real(task, "column", image->points[2 * i + 1]);
        otb_task_put_real(task, "mass", image->mass[i]);
    }
    return OTB_OK;
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 1, 440, 440);
    otb_panel *panel =
        otb_figure_panel(figure, &(otb_panel_style){.title = "20% foreground",
                                                    .x = {"column", 0, -0.5, SIDE - 0.5},
                                                    .y = {"row", 0, SIDE - 0.5, -0.5},
                                                    .legend = OTB_LEGEND_NONE,
                                                    .equal_units = true});
    const otb_vector mass = otb_rows_column(results, "mass");
    if (mass.count == (size_t)SIDE * SIDE)
        otb_panel_heatmap(panel, mass.values, SIDE, SIDE);
}

const otb_experiment otb_fig2_2 = {
    .name = "fig2.2",
    .title = "A synthetic image",
    .caption = "The first synthetic image of Figure 2.1. Darker pixels hold more mass.",
    .method = "20 × 20 pixels, uniform on [0, 1], but on [0, 50] in a randomly placed square of "
              "about 20% of the area.",
    .plan = plan,
    .run = run,
    .draw = draw,
};
