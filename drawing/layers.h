/* The layers of a panel as gnuplot data and plot clauses. */
#ifndef OTB_DRAWING_LAYERS_H
#define OTB_DRAWING_LAYERS_H

#include "drawing/model.h"

/* The span of the values drawn on an axis; min > max while there are none. */
typedef struct otb_extent {
    double min, max;
} otb_extent;

typedef struct otb_drawing {
    const otb_figure *figure;
    const otb_panel *panel;
    otb_text *data; /* receives data blocks */
    otb_text plot;  /* the clauses of the plot command */
    size_t blocks;
    otb_extent x, y;
} otb_drawing;

/* Whether the axis can show the value. */
bool otb_axis_shows(const otb_axis *axis, double value);

void otb_draw_layer(otb_drawing *drawing, const otb_layer *layer);

#endif
