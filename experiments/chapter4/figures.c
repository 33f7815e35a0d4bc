#include "experiments/chapter4/figures.h"

#include "core/problems/mmc/mmc.h"

double otb_planted_optimum(const otb_instance *instance) {
    const otb_mmc *mmc = instance->data;
    double least = INFINITY, greatest = -INFINITY;
    for (size_t a = 0; a < mmc->arcs.arc_count; a++) {
        least = fmin(least, mmc->whole[a]);
        greatest = fmax(greatest, mmc->whole[a]);
    }
    return (-1 / (double)mmc->arcs.vertex_count - least) / (greatest - least);
}

void otb_draw_mean_and_deviation(otb_panel *panel, otb_rows rows, const char *x, const char *y,
                                 otb_series style) {
    style.curve = otb_rows_curve(rows, x, y, OTB_MEAN);
    const otb_curve deviation = otb_rows_curve(rows, x, y, OTB_DEVIATION);
    double *low = OTB_NEW(rows.pool, style.curve.count, double);
    double *high = OTB_NEW(rows.pool, style.curve.count, double);
    if (!low || !high || deviation.count != style.curve.count)
        return;
    for (size_t i = 0; i < style.curve.count; i++) {
        low[i] = fmax(style.curve.y[i] - deviation.y[i], style.curve.y[i] / 10);
        high[i] = style.curve.y[i] + deviation.y[i];
    }
    otb_panel_series(panel, &(otb_series){.colour = style.colour,
                                          .mark = OTB_MARK_BAND,
                                          .curve = style.curve,
                                          .low = low,
                                          .high = high});
    otb_panel_series(panel, &style);
}

otb_curve otb_curve_in_arcs(otb_rows rows, const char *column) {
    const otb_curve arcs = otb_rows_curve(rows, "n", "arcs", OTB_MEAN);
    const otb_curve means = otb_rows_curve(rows, "n", column, OTB_MEAN);
    return (otb_curve){arcs.y, means.y, arcs.count == means.count ? arcs.count : 0};
}

otb_estimate otb_exponent_in_arcs(otb_rows rows, const char *column) {
    return otb_estimate_exponent(rows.pool, otb_curve_in_arcs(rows, column));
}
