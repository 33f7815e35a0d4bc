#include "experiments/bench/margins.h"

#include "core/base/numeric.h"
#include "core/solve/grade.h"
#include "drawing/model.h"

#include <string.h>

/* The factor between a line and the nearest value: an eighth of the axis, or more on a short one.
 */
static double clearance(double least, double most) {
    return fmax(pow(most / least, 0.14), 1.3);
}

otb_level otb_failure_level(double least, double most) {
    return (otb_level){"failed", most > 0 ? most * clearance(least, most) : 1};
}

/* Only a gap can be optimal; a marginal error has no upper bound beside it. */
static bool is_exact(otb_rows rows, size_t row) {
    const double gap = otb_rows_real(rows, row, "gap");
    return gap <= 0 || (!isnan(otb_rows_real(rows, row, "upper_bound")) &&
                        gap <= OTB_OPTIMAL_GAP * otb_rows_real(rows, row, "scale"));
}

static const char *error_name(otb_rows rows) {
    const char *problem = otb_rows_text(rows, 0, "problem");
    if (strcmp(problem, "balance") == 0)
        return "checked ℓ₁ imbalance";
    const bool entropic =
        strcmp(problem, "ot") == 0 && otb_rows_where(rows, "upper_bound!=").count == 0;
    return entropic || strcmp(problem, "scale") == 0 ? "checked ℓ₁ marginal error"
                                                     : "proved gap to the optimum";
}

otb_panel_style otb_error_style(otb_rows rows, bool failures) {
    otb_panel_style style = {.y = {.label = error_name(rows), .log_base = 10},
                             .legend = OTB_LEGEND_BELOW};
    double least = NAN, most = NAN;
    bool exact = false;
    for (size_t row = 0; row < rows.count; row++) {
        const double gap = otb_rows_real(rows, row, "gap");
        if (is_exact(rows, row)) {
            exact = true;
        } else if (isfinite(gap)) {
            least = fmin(least, gap);
            most = fmax(most, gap);
        }
    }
    if (isnan(least)) { /* an axis between 1 and 2 has no numbers */
        least = most = 1.45;
        style.y = (otb_axis){style.y.label, 10, 1.01, 1.99};
    } else if (most < 10 * least && (exact || failures)) {
        least /= 3;
        most *= 3;
        style.y = (otb_axis){style.y.label, 10, exact ? (double)NAN : least,
                             failures ? (double)NAN : most};
    }
    if (exact)
        style.floor = (otb_level){"exact", least / clearance(least, most)};
    if (failures)
        style.ceiling = otb_failure_level(least, most);
    return style;
}

otb_vector otb_error_heights(otb_rows rows, const otb_panel_style *style) {
    const otb_vector heights = otb_rows_column(rows, "gap");
    for (size_t row = 0; row < heights.count; row++)
        if (is_exact(rows, row))
            heights.values[row] = style->floor.y;
    return heights;
}

void otb_panel_failures(otb_panel *panel, const char *solver, const char *label, otb_vector x) {
    double *y = panel ? OTB_NEW(panel->pool, x.count, double) : NULL;
    if (!y)
        return;
    otb_fill(y, x.count, panel->style.ceiling.y);
    otb_panel_series(panel, &(otb_series){.label = label,
                                          .colour = solver,
                                          .mark = OTB_MARK_CROSSES,
                                          .width = 0.8,
                                          .curve = {x.values, y, x.count}});
}
