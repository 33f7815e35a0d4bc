/* The regular grid on which a fixed-support method places its mass. */
#ifndef OTB_BASELINES_BARYCENTER_GRID_H
#define OTB_BASELINES_BARYCENTER_GRID_H

#include "baselines/barycenter/candidate.h"

enum { OTB_GRID_AXES = 6, OTB_GRID_MAX_SIDE = 1 << 20 };

#define OTB_GRID_HELP "nodes along each axis; by default sized from the inputs"
#define OTB_REG_HELP "the regulariser; by default 0.002 times the grid's squared width"

typedef struct otb_support_grid {
    size_t dimension;
    size_t side[OTB_GRID_AXES]; /* 1 along an axis on which all points agree */
    double low[OTB_GRID_AXES], step[OTB_GRID_AXES];
    double spacing;    /* the longest step, or 1 for a single node */
    double width;      /* that step times the side */
    otb_measure nodes; /* the last axis changes fastest; the masses are 0, for the caller's use */
} otb_support_grid;

/* An `accepts` for methods that take any grid. */
otb_status otb_support_grid_accepts(const otb_instance *instance, otb_error *error);

/* `side` nodes along each axis, or a number that suits the inputs if it is 0. They span the inputs'
 * bounding box, widened at each end by the share `margin`. But with no margin, inputs that lie on a
 * lattice which fits, as pixels do, get nodes on that lattice, from 0 if that covers them. */
otb_status otb_support_grid_new(otb_pool *pool, const otb_barycenter *problem, size_t side,
                                double margin, const otb_run *run, otb_support_grid *grid,
                                otb_error *error);

size_t otb_support_grid_nearest(const otb_support_grid *grid, const double *point);

/* The one given, or else 0.002 for the unit square, as published, but at least the squared spacing.
 */
otb_status otb_support_grid_regulariser(const otb_support_grid *grid, const otb_setting *given,
                                        double *reg, otb_error *error);

#endif
