/* Figures as a grid of panels, drawn by gnuplot to SVG and PNG. All text is plain UTF-8 ("η = 5",
 * "ℓ₁"): no markup is interpreted, so names from users are safe. Points that are not finite, or
 * not positive on a log axis, are left out. */
#ifndef OTB_DRAWING_FIGURE_H
#define OTB_DRAWING_FIGURE_H

#include "core/base/text.h"

/* Points (x[i], y[i]). */
typedef struct otb_curve {
    const double *x, *y;
    size_t count;
} otb_curve;

typedef struct otb_figure otb_figure;
typedef struct otb_panel otb_panel;

typedef enum otb_legend {
    OTB_LEGEND_TOP_RIGHT,
    OTB_LEGEND_TOP_LEFT,
    OTB_LEGEND_BOTTOM_RIGHT,
    OTB_LEGEND_BOTTOM_LEFT,
    OTB_LEGEND_BELOW, /* outside the axes */
    OTB_LEGEND_NONE
} otb_legend;

typedef struct otb_axis {
    const char *label;
    double log_base; /* 0: linear */
    double min, max; /* both 0: fit the data. One may be NaN, to fit that end. min > max flips. */
} otb_axis;

/* A named line across a panel with a log y axis, for what has no place on the scale: exact answers
 * under all errors, or failures over all times. The numbers of the axis stop short of it. */
typedef struct otb_level {
    const char *name; /* null: there is none */
    double y;
} otb_level;

typedef struct otb_panel_style {
    const char *title;
    otb_axis x, y;
    otb_legend legend;
    bool equal_units; /* a unit is as long on both axes */
    bool bare;        /* no border, ticks or grid, for a diagram */
    otb_level floor, ceiling;
} otb_panel_style;

typedef enum otb_mark {
    OTB_MARK_LINE_POINTS,
    OTB_MARK_LINE,
    OTB_MARK_POINTS,
    OTB_MARK_CROSSES, /* cut-offs */
    OTB_MARK_STEPS,
    OTB_MARK_BARS,
    OTB_MARK_BAND,     /* shades from `low` to `high` */
    OTB_MARK_DISCS,    /* of radius `sizes[i]`, in units of x */
    OTB_MARK_SEGMENTS, /* from point 2i to point 2i + 1, `sizes[i]` wide if there are sizes */
    OTB_MARK_ARROWS,   /* the same, with heads */
    OTB_MARK_POLYGON   /* filled, with an outline */
} otb_mark;

typedef struct otb_series {
    const char *label; /* for the legend; null leaves it out */
    /* A solver's name, which has one colour and symbol in every figure; or "#rrggbb", as from
     * otb_palette. Null is dark grey. */
    const char *colour;
    otb_mark mark;
    otb_curve curve;
    const double *low, *high; /* error bars on points and lines, or the edges of a band */
    const double *sizes;
    size_t dash;    /* 0: solid; 1 to 4: patterns, to tell settings of one solver apart */
    double width;   /* of lines, and the size of symbols; 0 is the usual, 1 */
    double opacity; /* 0: the mark's usual */
} otb_series;

/* Colours that colour-blind readers can tell apart; they repeat after OTB_PALETTE_SIZE. */
enum { OTB_PALETTE_SIZE = 10 };
const char *otb_palette(size_t index);

/* Optional. By default panels are 520 x 400 pixels, two to a row (three if there are 3, 5 or more).
 */
void otb_figure_layout(otb_figure *figure, size_t columns, size_t panel_width, size_t panel_height);

/* Panels and what they hold copy their arguments, and are drawn in the order of the calls. */
otb_panel *otb_figure_panel(otb_figure *figure, const otb_panel_style *style);
void otb_panel_series(otb_panel *panel, const otb_series *series);

/* A row-major grid from white at 0 to dark at its maximum; cell (i, j) is at x = j, y = i. */
void otb_panel_heatmap(otb_panel *panel, const double *values, size_t rows, size_t cols);

/* Text centred on a point, which may hold "\n". `size` is relative; 0 is the usual, 1. */
void otb_panel_label(otb_panel *panel, double x, double y, double size, const char *format, ...)
    OTB_PRINTF(5);

/* Replaces the numbers of the x axis by names, one call a tick. */
void otb_panel_tick(otb_panel *panel, double x, const char *name);

/* A table that the report shows under the figure. Cells are parted by tabs, and the first row
 * after otb_figure_table is the heading. */
#define OTB_BOLD "\001" /* at the start of a cell */
void otb_figure_table(otb_figure *figure, const char *title);
void otb_figure_table_row(otb_figure *figure, const char *format, ...) OTB_PRINTF(2);

#endif
