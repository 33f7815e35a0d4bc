/* What the figures of Chapter 4 share. */
#ifndef OTB_EXPERIMENTS_CHAPTER4_FIGURES_H
#define OTB_EXPERIMENTS_CHAPTER4_FIGURES_H

#include "experiments/experiment.h"
#include "otbench/mmc.h"

/* The greatest exponent that counts as the thesis's "close to linear". */
#define OTB_NEAR_LINEAR_EXPONENT 1.25

/* The optimum of a normalised planted graph, from its construction: -1/n before normalising. */
double otb_planted_optimum(const otb_instance *instance);

/* The mean of `y` at each `x` in the given style, over a band of one standard deviation. For log
 * axes, the band stops at a tenth of the mean. */
void otb_draw_mean_and_deviation(otb_panel *panel, otb_rows rows, const char *x, const char *y,
                                 otb_series style);

/* The column's mean at each `n` against that of `arcs`, and the exponent of its growth. */
otb_curve otb_curve_in_arcs(otb_rows rows, const char *column);
otb_estimate otb_exponent_in_arcs(otb_rows rows, const char *column);

#endif
