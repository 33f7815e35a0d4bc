/* What the figures of Chapter 7 share. */
#ifndef OTB_EXPERIMENTS_CHAPTER7_FIGURES_H
#define OTB_EXPERIMENTS_CHAPTER7_FIGURES_H

#include "core/base/measure.h"
#include "experiments/experiment.h"
#include "solvers/barycenter/power_diagram.h"

/* A bare panel that shows the unit square. */
otb_panel *otb_unit_square_panel(otb_figure *figure, const char *title);

/* Emits the k diagrams' intersection in the unit square: a row for each corner of each cell, and
 * its first again, with kind=corner, `cell`, x, y, and the cell's sites, counted from 1, as
 * `tuple`. */
otb_status otb_emit_cells(otb_task *task, const otb_power_sites *diagrams, size_t k,
                          otb_error *error);

/* Draws such rows, with each cell's tuple in it if `labelled`. */
void otb_draw_cells(otb_panel *panel, otb_rows rows, bool labelled);

/* Emits a row with kind=atom, x, y and mass for each point of a planar measure that has some. */
void otb_emit_atoms(otb_task *task, const otb_measure *measure);

/* Draws such rows as an upright image of the unit square. */
void otb_draw_atoms(otb_figure *figure, otb_rows rows, const char *title);

#endif
