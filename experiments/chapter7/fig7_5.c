/* Figure 7.5: five of the ten nested ellipses. */
#include "core/problems/barycenter/barycenter.h"
#include "experiments/chapter7/figures.h"

static void plan(otb_plan *tasks, otb_scale scale __attribute__((unused))) {
    for (int image = 0; image < 10; image += 2)
        otb_plan_add(tasks, "image=%d", image);
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "ellipses"));
    const otb_barycenter *problem = instance->data;
    otb_emit_atoms(task, &problem->inputs[otb_task_size(task, "image")]);
    return OTB_OK;
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 5, 320, 320);
    const otb_vector images = otb_rows_levels(results, "image");
    for (size_t i = 0; i < images.count; i++)
        otb_draw_atoms(figure, otb_rows_with_real(results, "image", images.values[i]),
                       otb_format(results.pool, "Image %g", images.values[i]));
}

const otb_experiment otb_fig7_5 = {
    .name = "fig7.5",
    .title = "The nested ellipses",
    .caption = "Five of the ten 60 × 60 images of Janati, Cuturi and Gramfort, each a uniform "
               "measure on the pixels of two outlines.",
    .method = "Generated from the authors' recipe and seed. The thesis does not say which five it "
              "shows; these are every second one, counted from 0.",
    .plan = plan,
    .run = run,
    .draw = draw,
};
