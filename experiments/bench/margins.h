/* What has no place on a log axis: exact answers go on a line under the errors, and failures on a
 * line over all else. So neither stretches the axis, and neither vanishes. */
#ifndef OTB_EXPERIMENTS_BENCH_MARGINS_H
#define OTB_EXPERIMENTS_BENCH_MARGINS_H

#include "drawing/figure.h"
#include "experiments/results/rows.h"

/* The y axis of the rows' checked errors, with the lines "exact" and "failed" if they are needed.
 */
otb_panel_style otb_error_style(otb_rows rows, bool failures);

/* The height of each row on that axis; NaN where there is no checked error. */
otb_vector otb_error_heights(otb_rows rows, const otb_panel_style *style);

/* The line "failed", over values from `least` to `most`, which may be NaN. */
otb_level otb_failure_level(double least, double most);

/* A cross on that line at each x. */
void otb_panel_failures(otb_panel *panel, const char *solver, const char *label, otb_vector x);

#endif
