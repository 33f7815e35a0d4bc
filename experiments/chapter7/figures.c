#include "experiments/chapter7/figures.h"

#include "core/base/numeric.h"
#include "drawing/measures.h"

otb_panel *otb_unit_square_panel(otb_figure *figure, const char *title) {
    return otb_figure_panel(figure, &(otb_panel_style){.title = title,
                                                       .x = {NULL, 0, -0.01, 1.01},
                                                       .y = {NULL, 0, -0.01, 1.01},
                                                       .equal_units = true,
                                                       .bare = true});
}

otb_status otb_emit_cells(otb_task *task, const otb_power_sites *diagrams, size_t k,
                          otb_error *error) {
    const otb_power_window window = {.dimension = 2, .high = {1, 1}};
    otb_power_cells cells;
    OTB_TRY(otb_power_overlay(otb_task_pool(task), diagrams, k, &window, &cells, error));
    for (size_t c = 0; c < cells.count; c++) {
        otb_text tuple = {.pool = otb_task_pool(task)};
        for (size_t i = 0; i < k; i++)
            otb_text_add(&tuple, "%s%u", i ? "," : "", cells.tuples[c * k + i] + 1);
        for (size_t corner = cells.start[c]; corner < cells.start[c + 1]; corner++) {
            otb_task_row(task);
            otb_task_put_text(task, "kind", "corner");
            otb_task_put_real(task, "cell", (double)c);
            otb_task_put_text(task, "tuple", otb_text_string(&tuple));
            otb_task_put_real(task, "x", cells.corners[2 * corner]);
            otb_task_put_real(task, "y", cells.corners[2 * corner + 1]);
        }
    }
    return OTB_OK;
}

/* At the centroid, in type that shrinks with the cell. */
static void label_cell(otb_panel *panel, otb_curve corners, const char *text) {
    double area = 0, x = 0, y = 0;
    for (size_t a = 0; a < corners.count; a++) {
        const size_t b = (a + 1) % corners.count;
        const double part = (corners.x[a] * corners.y[b] - corners.x[b] * corners.y[a]) / 2;
        area += part;
        x += part * (corners.x[a] + corners.x[b]) / 3;
        y += part * (corners.y[a] + corners.y[b]) / 3;
    }
    otb_panel_label(panel, x / area, y / area, fmin(1.2, 0.4 + 3 * sqrt(area)), "%s", text);
}

void otb_draw_cells(otb_panel *panel, otb_rows rows, bool labelled) {
    const otb_words tuples = otb_rows_distinct(rows, "tuple");
    for (size_t c = 0; c < tuples.count; c++) {
        const otb_curve corners =
            otb_rows_points(otb_rows_with_text(rows, "tuple", tuples.items[c]), "x", "y");
        /* A lone diagram's cell has the colour of its site. */
        double site;
        const size_t colour = otb_parse_real(tuples.items[c], &site) ? (size_t)site - 1 : c;
        otb_panel_series(panel, &(otb_series){.colour = otb_palette(colour),
                                              .mark = OTB_MARK_POLYGON,
                                              .curve = corners,
                                              .opacity = 0.25});
        if (labelled)
            label_cell(panel, corners, tuples.items[c]);
    }
}

void otb_emit_atoms(otb_task *task, const otb_measure *measure) {
    for (size_t j = 0; j < measure->count; j++) {
        if (measure->mass[j] < 1e-7)
            continue;
        otb_task_row(task);
        otb_task_put_text(task, "kind", "atom");
        otb_task_put_real(task, "x", measure->points[2 * j]);
        otb_task_put_real(task, "y", measure->points[2 * j + 1]);
        otb_task_put_real(task, "mass", measure->mass[j]);
    }
}

void otb_draw_atoms(otb_figure *figure, otb_rows rows, const char *title) {
    const otb_rows atoms = otb_rows_where(rows, "kind=atom");
    const double low = -0.02, high = 1;
    otb_panel *panel = otb_figure_panel(figure, &(otb_panel_style){.title = title,
                                                                   .x = {"y", 0, low, high},
                                                                   .y = {"x", 0, high, low},
                                                                   .equal_units = true});
    otb_draw_discs(rows.pool, panel, otb_rows_points(atoms, "y", "x"),
                   otb_rows_column(atoms, "mass").values, 0.1, "#222222");
}
