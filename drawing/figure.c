/* Building a figure. After a failed allocation a panel is null, and adding to it does nothing. */
#include "drawing/model.h"

#include <string.h>

static const char *copy_text(otb_pool *pool, const char *text) {
    return text ? otb_format(pool, "%s", text) : NULL;
}

static const double *copy_reals(otb_pool *pool, const double *values, size_t count) {
    return values ? OTB_COPY(pool, values, count, double) : NULL;
}

void otb_figure_layout(otb_figure *figure, size_t columns, size_t panel_width,
                       size_t panel_height) {
    figure->columns = columns;
    figure->panel_width = panel_width;
    figure->panel_height = panel_height;
}

otb_panel *otb_figure_panel(otb_figure *figure, const otb_panel_style *style) {
    otb_pool *pool = figure->pool;
    otb_panel *panel = OTB_NEW(pool, 1, otb_panel);
    if (!panel)
        return NULL;
    *panel = (otb_panel){.pool = pool, .style = *style};
    panel->style.title = copy_text(pool, style->title);
    panel->style.x.label = copy_text(pool, style->x.label);
    panel->style.y.label = copy_text(pool, style->y.label);
    panel->style.floor.name = copy_text(pool, style->floor.name);
    panel->style.ceiling.name = copy_text(pool, style->ceiling.name);
    *(figure->last ? &figure->last->next : &figure->first) = panel;
    figure->last = panel;
    figure->panel_count++;
    return panel;
}

static void add_layer(otb_panel *panel, const otb_layer *layer) {
    if (OTB_RESERVE(panel->pool, panel->layers, panel->layer_capacity, panel->layer_count + 1,
                    otb_layer))
        panel->layers[panel->layer_count++] = *layer;
}

void otb_panel_series(otb_panel *panel, const otb_series *series) {
    if (!panel)
        return;
    otb_pool *pool = panel->pool;
    const size_t count = series->curve.count;
    const bool paired = series->mark == OTB_MARK_SEGMENTS || series->mark == OTB_MARK_ARROWS;
    otb_layer layer = {.series = *series};
    layer.series.label = copy_text(pool, series->label);
    layer.series.colour = copy_text(pool, series->colour);
    layer.series.curve.x = copy_reals(pool, series->curve.x, count);
    layer.series.curve.y = copy_reals(pool, series->curve.y, count);
    layer.series.low = copy_reals(pool, series->low, count);
    layer.series.high = copy_reals(pool, series->high, count);
    layer.series.sizes = copy_reals(pool, series->sizes, paired ? count / 2 : count);
    add_layer(panel, &layer);
}

void otb_panel_heatmap(otb_panel *panel, const double *values, size_t rows, size_t cols) {
    if (panel && values && rows > 0 && cols > 0)
        add_layer(panel, &(otb_layer){.grid = copy_reals(panel->pool, values, rows * cols),
                                      .rows = rows,
                                      .cols = cols});
}

static void add_label(otb_panel *panel, otb_label label) {
    if (OTB_RESERVE(panel->pool, panel->labels, panel->label_capacity, panel->label_count + 1,
                    otb_label))
        panel->labels[panel->label_count++] = label;
}

void otb_panel_label(otb_panel *panel, double x, double y, double size, const char *format, ...) {
    if (!panel)
        return;
    otb_text text = {.pool = panel->pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&text, format, arguments);
    va_end(arguments);
    add_label(panel, (otb_label){x, y, size > 0 ? size : 1, otb_text_string(&text), false});
}

void otb_panel_tick(otb_panel *panel, double x, const char *name) {
    if (panel)
        add_label(panel,
                  (otb_label){.x = x, .text = copy_text(panel->pool, name), .is_tick = true});
}

void otb_figure_table(otb_figure *figure, const char *title) {
    if (OTB_RESERVE(figure->pool, figure->tables, figure->table_capacity, figure->table_count + 1,
                    otb_display_table))
        figure->tables[figure->table_count++] =
            (otb_display_table){.title = otb_format(figure->pool, "%s", title ? title : "")};
}

void otb_figure_table_row(otb_figure *figure, const char *format, ...) {
    if (figure->table_count == 0)
        return;
    otb_pool *pool = figure->pool;
    otb_text line = {.pool = pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&line, format, arguments);
    va_end(arguments);
    otb_words cells = {0};
    for (char *rest = line.chars; rest;)
        otb_words_add(pool, &cells, strsep(&rest, "\t"));
    otb_display_table *table = &figure->tables[figure->table_count - 1];
    if (OTB_RESERVE(pool, table->rows, table->capacity, table->count + 1, otb_words))
        table->rows[table->count++] = cells;
}

const char *otb_display_cell(otb_pool *pool, const char *text) {
    otb_text cell = {.pool = pool};
    otb_text_add(&cell, "%s", text);
    for (size_t i = 0; i < cell.length; i++)
        if ((unsigned char)cell.chars[i] < ' ')
            cell.chars[i] = ' ';
    return otb_text_string(&cell);
}
