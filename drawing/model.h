/* A figure as the plotting and report code see it. */
#ifndef OTB_DRAWING_MODEL_H
#define OTB_DRAWING_MODEL_H

#include "drawing/figure.h"

typedef struct otb_layer {
    otb_series series;
    const double *grid; /* a heat map, in place of the series */
    size_t rows, cols;
} otb_layer;

typedef struct otb_label {
    double x, y, size;
    const char *text;
    bool is_tick;
} otb_label;

struct otb_panel {
    otb_pool *pool;
    otb_panel_style style;
    otb_layer *layers;
    size_t layer_count, layer_capacity;
    otb_label *labels;
    size_t label_count, label_capacity;
    otb_panel *next;
};

/* A table for readers. The first row is the heading. */
typedef struct otb_display_table {
    const char *title;
    otb_words *rows;
    size_t count, capacity;
} otb_display_table;

/* Starts as {.pool = pool}. */
struct otb_figure {
    otb_pool *pool;
    size_t columns, panel_width, panel_height;
    otb_panel *first, *last;
    size_t panel_count;
    otb_display_table *tables;
    size_t table_count, table_capacity;
};

/* A user's name made fit for a cell of otb_figure_table_row. */
const char *otb_display_cell(otb_pool *pool, const char *text);

static inline bool otb_cell_is_bold(const char *cell) {
    return *cell == *OTB_BOLD;
}

static inline const char *otb_cell_text(const char *cell) {
    return cell + otb_cell_is_bold(cell);
}

typedef struct otb_look {
    const char *colour; /* "#rrggbb" */
    size_t symbol;      /* gnuplot's point type */
} otb_look;

otb_look otb_series_look(const otb_figure *figure, const char *colour);

/* Appends a gnuplot string that is `text` and nothing else, whatever it holds. */
void otb_gnuplot_string(otb_text *script, const char *text);

/* Appends the commands that draw a panel. */
void otb_gnuplot_panel(otb_text *script, const otb_figure *figure, const otb_panel *panel);

/* Writes FOLDER/NAME.gp, a script that holds its own data, and runs it to NAME.svg and NAME.png. */
otb_status otb_figure_render(const otb_figure *figure, const char *folder, const char *name,
                             otb_error *error);

/* "svg", "png" or "pdf" by the ending of the path, or null. */
const char *otb_picture_format(const char *path);

/* Draws to one file, whose name ends in .svg, .png or .pdf. */
otb_status otb_figure_save(const otb_figure *figure, const char *path, otb_error *error);

#endif
