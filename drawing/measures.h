/* Pictures of measures, for the figures and for `solve --plot`. */
#ifndef OTB_DRAWING_MEASURES_H
#define OTB_DRAWING_MEASURES_H

#include "core/problems/barycenter/barycenter.h"
#include "drawing/figure.h"

/* A disc for each point, of radius `unit` * sqrt(mass). Those too small to see are left out. */
void otb_draw_discs(otb_pool *pool, otb_panel *panel, otb_curve points, const double *mass,
                    double unit, const char *colour);

/* Two panels: the inputs and the atoms. A line is drawn as stems, a plane as discs, and more
 * dimensions on the inputs' two principal axes. Images stand upright. */
otb_status otb_draw_barycenter(otb_pool *pool, otb_figure *figure, const otb_barycenter *problem,
                               const otb_measure *atoms, const char *title, otb_error *error);

#endif
