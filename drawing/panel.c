/* A panel's axes, legend and labels as gnuplot commands. */
#include "drawing/layers.h"

#include "core/base/numeric.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* Octal escapes keep quotes, backquotes and macros from ever reaching gnuplot's parser. */
void otb_gnuplot_string(otb_text *script, const char *text) {
    otb_text_add(script, "\"");
    for (; *text; text++) {
        const unsigned char byte = (unsigned char)*text;
        if (byte > 127 || isalnum(byte) || strchr(" .,:=+-*/()[]<>_^|", byte))
            otb_text_add(script, "%c", byte);
        else if (byte == '\n')
            otb_text_add(script, "\\n");
        else
            otb_text_add(script, "\\%03o%s", byte < ' ' ? ' ' : byte,
                         isdigit((unsigned char)text[1]) ? "\".\"" : "");
    }
    otb_text_add(script, "\"");
}

static void set_text(otb_text *script, const char *what, const char *text) {
    otb_text_add(script, "set %s ", what);
    otb_gnuplot_string(script, text ? text : "");
    otb_text_add(script, " noenhanced\n");
}

/* The data's span with a margin, except at an end that the axis fixes. */
static otb_extent axis_range(const otb_axis *axis, otb_extent data, double margin) {
    const bool logarithmic = axis->log_base > 0;
    const bool fitted = axis->min == 0 && axis->max == 0;
    const bool has_min = !fitted && otb_axis_shows(axis, axis->min);
    const bool has_max = !fitted && otb_axis_shows(axis, axis->max);
    if (has_min && has_max && axis->min != axis->max)
        return (otb_extent){axis->min, axis->max};
    if (data.min > data.max)
        data = (otb_extent){1, 10};
    double low = has_min ? axis->min : has_max ? fmin(data.min, axis->max) : data.min;
    double high = has_max ? axis->max : fmax(data.max, low);
    if (logarithmic) {
        low = log(low);
        high = log(high);
    }
    const bool flat = high - low <= 1e-9 * fmax(fabs(low), fabs(high));
    const double pad = !flat                     ? margin * (high - low)
                       : logarithmic || low == 0 ? 0.7
                                                 : 0.1 * fabs(low);
    low -= has_min && !flat ? 0 : pad;
    high += has_max && !flat ? 0 : pad;
    return logarithmic ? (otb_extent){exp(low), exp(high)} : (otb_extent){low, high};
}

/* Powers of the base, thinned to at most eight; over a short span, plain numbers between them. */
static void set_log_ticks(otb_text *script, char name, double base, otb_extent range,
                          otb_extent numbered) {
    enum { MAX_TICKS = 8 };
    const double low = log(fmin(range.min, range.max)) / log(base);
    const double high = log(fmax(range.min, range.max)) / log(base);
    const int stride = (int)fmax(1, ceil((high - low) / MAX_TICKS));
    const bool short_span = base == 10 && high - low < 2.2;
    const bool plain = short_span ? low > -4 && high < 5 : base != 10 && low > -1 && high < 11;
    const char *separator = "";
    otb_text_add(script, "set logscale %c\nset %ctics (", name, name);
    for (int power = (int)floor(low); power <= (int)ceil(high) + stride; power++) {
        for (int digit = 1; digit <= (base == 10 && stride == 1 ? 9 : 1); digit++) {
            const bool named = digit == 1
                                   ? power % stride == 0
                                   : short_span && (digit == 2 || digit == 5 || high - low < 0.6);
            const double value = digit * pow(base, power);
            if (value < numbered.min || value > numbered.max)
                continue;
            otb_text_add(script, "%s\"", separator);
            if (named && plain)
                otb_text_add(script, "%g", value);
            else if (named && digit > 1)
                otb_text_add(script, "%d·10^{%d}", digit, power);
            else if (named)
                otb_text_add(script, "%g^{%d}", base, power);
            otb_text_add(script, "\" %g %d", value, !named);
            separator = ", ";
        }
    }
    otb_text_add(script, "%s)\n", *separator ? "" : "\"\" 1e-300");
}

/* A round step that gives about five ticks, so that long numbers do not collide. */
static double tick_step(otb_extent range) {
    const double rough = fabs(range.max - range.min) / 6;
    const double unit = pow(10, floor(log10(rough)));
    return unit * (rough <= unit ? 1 : rough <= 2.2 * unit ? 2 : rough <= 6 * unit ? 5 : 10);
}

static void set_axis(otb_text *script, char name, const otb_axis *axis, otb_extent range,
                     otb_extent numbered) {
    set_text(script, name == 'x' ? "xlabel" : "ylabel", axis->label);
    otb_text_add(script, "set %crange [%.12g:%.12g]\n", name, range.min, range.max);
    if (axis->log_base > 0)
        set_log_ticks(script, name, axis->log_base, range, numbered);
    else
        otb_text_add(script, "set %ctics %.12g\n", name, tick_step(range));
}

/* The part of the y axis that has numbers. */
static otb_extent between_levels(const otb_panel_style *style, otb_extent range) {
    const double clearance = pow(range.max / range.min, 0.06);
    return (otb_extent){style->floor.name ? style->floor.y * clearance : 0,
                        style->ceiling.name ? style->ceiling.y / clearance : (double)INFINITY};
}

static void set_level(otb_text *script, otb_level level) {
    if (!level.name)
        return;
    otb_text_add(script, "set ytics add (");
    otb_gnuplot_string(script, level.name);
    otb_text_add(script,
                 " %.10g)\nset arrow from graph 0, first %.10g to graph 1, first %.10g nohead back "
                 "dt (1.5,3) lc rgb \"#777777\"\n",
                 level.y, level.y, level.y);
}

static void set_named_ticks(otb_text *script, const otb_panel *panel) {
    size_t count = 0;
    size_t letters = 0;
    for (size_t i = 0; i < panel->label_count; i++) {
        const otb_label *tick = &panel->labels[i];
        if (!tick->is_tick)
            continue;
        letters += strcspn(tick->text, "\n") + 1;
        otb_text_add(script, "%s", count++ ? ", " : "set xtics (");
        otb_text escaped = {.pool = script->pool};
        /* A tick's name is a format too. */
        for (const char *at = tick->text; *at; at++)
            otb_text_add(&escaped, "%s%c", *at == '%' ? "%" : "", *at);
        otb_gnuplot_string(script, otb_text_string(&escaped));
        otb_text_add(script, " %.10g", tick->x);
    }
    enum { LETTERS_THAT_FIT = 56 };
    if (count > 0)
        otb_text_add(script, ") noenhanced%s\n",
                     letters > LETTERS_THAT_FIT ? " rotate by 35 right" : "");
}

static void set_labels(otb_text *script, const otb_panel *panel) {
    for (size_t i = 0; i < panel->label_count; i++) {
        const otb_label *label = &panel->labels[i];
        if (label->is_tick || !otb_axis_shows(&panel->style.x, label->x) ||
            !otb_axis_shows(&panel->style.y, label->y))
            continue;
        size_t breaks = 0;
        for (const char *at = label->text; *at; at++)
            breaks += *at == '\n';
        otb_text_add(script, "set label ");
        otb_gnuplot_string(script, label->text);
        otb_text_add(script, " at %.10g,%.10g center front noenhanced font \",%.3g\" offset 0,%g\n",
                     label->x, label->y, 11 * label->size, 0.5 * (double)breaks * label->size);
    }
}

static bool has_points(const otb_panel *panel, const otb_series *series) {
    const double *y =
        series->mark == OTB_MARK_BAND && series->high ? series->high : series->curve.y;
    for (size_t i = 0; i < series->curve.count; i++)
        if (otb_axis_shows(&panel->style.x, series->curve.x[i]) &&
            otb_axis_shows(&panel->style.y, y[i]))
            return true;
    return false;
}

/* gnuplot leaves too little room for a legend under the axes, so its rows are counted here. */
static void set_legend_below(otb_text *script, const otb_panel *panel) {
    enum { LETTERS_IN_ROW = 62, LETTERS_IN_SAMPLE = 8 };
    size_t entries = 0;
    size_t longest = 0;
    for (size_t i = 0; i < panel->layer_count; i++) {
        const otb_series *series = &panel->layers[i].series;
        const char *label = has_points(panel, series) ? series->label : NULL;
        entries += label != NULL;
        longest = otb_max_size(longest, label ? strlen(label) : 0);
    }
    const size_t columns = otb_max_size(1, LETTERS_IN_ROW / (longest + LETTERS_IN_SAMPLE));
    const size_t rows = (entries + columns - 1) / columns;
    otb_text_add(script, "set key bmargin center vertical maxrows %zu\nset bmargin %g\n",
                 otb_max_size(rows, 1), 4.4 + 1.05 * (double)rows);
}

static void set_legend(otb_text *script, const otb_panel *panel) {
    static const char *const corners[] = {"top right", "top left", "bottom right", "bottom left"};
    if (panel->style.legend == OTB_LEGEND_NONE)
        otb_text_add(script, "unset key\n");
    else if (panel->style.legend == OTB_LEGEND_BELOW)
        set_legend_below(script, panel);
    else
        otb_text_add(script, "set key %s\n", corners[panel->style.legend]);
}

void otb_gnuplot_panel(otb_text *script, const otb_figure *figure, const otb_panel *panel) {
    const otb_panel_style *style = &panel->style;
    otb_drawing drawing = {.figure = figure,
                           .panel = panel,
                           .data = script,
                           .plot = {.pool = script->pool},
                           .x = {INFINITY, -INFINITY},
                           .y = {INFINITY, -INFINITY}};
    otb_text_add(script, "\neval fresh_panel\n");
    bool image = false;
    for (size_t i = 0; i < panel->layer_count; i++) {
        otb_draw_layer(&drawing, &panel->layers[i]);
        image = image || panel->layers[i].grid;
    }
    set_text(script, "title", style->title);
    if (style->floor.name)
        drawing.y = (otb_extent){style->floor.y, fmax(drawing.y.max, style->floor.y)};
    if (style->ceiling.name)
        drawing.y = (otb_extent){fmin(drawing.y.min, style->ceiling.y), style->ceiling.y};
    const otb_extent x = axis_range(&style->x, drawing.x, image ? 0 : 0.03);
    const otb_extent y = axis_range(&style->y, drawing.y, image ? 0 : 0.05);
    set_axis(script, 'x', &style->x, x, (otb_extent){0, INFINITY});
    set_axis(script, 'y', &style->y, y, between_levels(style, y));
    set_level(script, style->floor);
    set_level(script, style->ceiling);
    otb_text_add(script, "unit = unit_length(%g, %g, %d)\n", fabs(x.max - x.min),
                 style->equal_units ? fabs(y.max - y.min) : 0, style->bare ? 40 : 90);
    set_named_ticks(script, panel);
    set_labels(script, panel);
    set_legend(script, panel);
    if (style->equal_units)
        otb_text_add(script, "set size ratio -1\n");
    if (image)
        otb_text_add(script, "unset grid\nset border 15\n");
    if (style->bare)
        otb_text_add(script, "unset border\nunset xtics\nunset ytics\nunset grid\n");
    if (drawing.blocks == 0 && panel->label_count == 0)
        otb_text_add(script, "set label \"no results\" at graph 0.5,0.5 center\n");
    otb_text_add(script, "%s\n", drawing.blocks ? drawing.plot.chars : "plot NaN notitle");
    if (style->floor.name || style->ceiling.name)
        otb_text_add(script, "unset arrow\n");
}
