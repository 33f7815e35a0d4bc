#include "drawing/layers.h"

#include <math.h>

bool otb_axis_shows(const otb_axis *axis, double value) {
    return isfinite(value) && (axis->log_base == 0 || value > 0);
}

static void widen(otb_extent *extent, const otb_axis *axis, double value) {
    if (otb_axis_shows(axis, value))
        *extent = (otb_extent){fmin(extent->min, value), fmax(extent->max, value)};
}

static void include(otb_drawing *drawing, double x, double y) {
    widen(&drawing->x, &drawing->panel->style.x, x);
    widen(&drawing->y, &drawing->panel->style.y, y);
}

static bool shows(const otb_drawing *drawing, otb_curve curve, size_t i) {
    return otb_axis_shows(&drawing->panel->style.x, curve.x[i]) &&
           otb_axis_shows(&drawing->panel->style.y, curve.y[i]);
}

static bool is_paired(const otb_series *series) {
    return series->mark == OTB_MARK_SEGMENTS || series->mark == OTB_MARK_ARROWS;
}

static double line_width(const otb_series *series) {
    return series->width > 0 ? series->width : 1;
}

/* Segments of varying width are drawn in this many classes, since a clause has one width. */
enum { WIDTH_CLASSES = 12 };
enum { MAX_EXACT_DISCS = 100 };

static double widest(const otb_series *series) {
    double largest = 0;
    for (size_t i = 0; i < series->curve.count / 2; i++)
        largest = fmax(largest, series->sizes[i]);
    return largest;
}

/* Appends the segments with a size in (least, most], or all if there are no sizes. */
static size_t add_segments(otb_drawing *drawing, const otb_series *series, otb_text *rows,
                           double least, double most) {
    const otb_curve curve = series->curve;
    size_t count = 0;
    for (size_t i = 0; i + 1 < curve.count; i += 2) {
        if (!shows(drawing, curve, i) || !shows(drawing, curve, i + 1) ||
            (series->sizes && !(series->sizes[i / 2] > least && series->sizes[i / 2] <= most)))
            continue;
        include(drawing, curve.x[i], curve.y[i]);
        include(drawing, curve.x[i + 1], curve.y[i + 1]);
        otb_text_add(rows, "%.8g %.8g %.8g %.8g\n", curve.x[i], curve.y[i],
                     curve.x[i + 1] - curve.x[i], curve.y[i + 1] - curve.y[i]);
        count++;
    }
    return count;
}

/* Appends rows of x, y, low, high and size. */
static size_t add_points(otb_drawing *drawing, const otb_series *series, otb_text *rows) {
    const otb_axis *y_axis = &drawing->panel->style.y;
    otb_curve curve = series->curve;
    if (series->mark == OTB_MARK_BAND && series->high)
        curve.y = series->high;
    size_t count = 0;
    for (size_t i = 0; i < curve.count; i++) {
        if (!shows(drawing, curve, i))
            continue;
        const double x = curve.x[i];
        const double y = curve.y[i];
        const double low =
            series->low && otb_axis_shows(y_axis, series->low[i]) ? series->low[i] : y;
        const double high = series->high && isfinite(series->high[i]) ? series->high[i] : y;
        const double radius =
            series->mark == OTB_MARK_DISCS && series->sizes ? series->sizes[i] : 0;
        include(drawing, x - radius, low - radius);
        include(drawing, x + radius, high + radius);
        if (series->mark == OTB_MARK_BARS) {
            include(drawing, x - 0.5 * line_width(series), 0);
            include(drawing, x + 0.5 * line_width(series), 0);
        }
        otb_text_add(rows, "%.10g %.10g", x, y);
        if (series->low || series->high)
            otb_text_add(rows, " %.10g %.10g", low, high);
        else if (series->mark == OTB_MARK_DISCS)
            otb_text_add(rows, " %.5g", radius);
        otb_text_add(rows, "\n");
        count++;
    }
    if (series->mark == OTB_MARK_POLYGON && count > 0 && shows(drawing, curve, 0))
        otb_text_add(rows, "%.10g %.10g\n", curve.x[0], curve.y[0]);
    return count;
}

static void add_block(otb_drawing *drawing, const otb_text *rows) {
    otb_text_add(drawing->data, "$d%zu << END\n%sEND\n", ++drawing->blocks, otb_text_string(rows));
}

/* Appends a clause on the newest block. */
static void add_clause(otb_drawing *drawing, const char *style, const char *label) {
    otb_text *plot = &drawing->plot;
    otb_text_add(plot, "%s$d%zu %s ", plot->length ? ", \\\n     " : "plot ", drawing->blocks,
                 style);
    otb_text_add(plot, label ? "title " : "notitle");
    if (label)
        otb_gnuplot_string(plot, label);
}

/* gnuplot's alpha is a transparency, and stands before the colour. */
static const char *pen(otb_pool *pool, const otb_series *series, otb_look look) {
    const double opacity = series->opacity > 0 ? fmin(series->opacity, 1) : 1;
    /* Short patterns, so that a legend's sample shows them. */
    static const char *const dashes[] = {"solid", "(6,4)", "(1.5,3)", "(6,3,1.5,3)", "(12,4)"};
    return otb_format(pool, "lc rgb \"#%02x%s\" dt %s", (unsigned)lround(255 * (1 - opacity)),
                      look.colour + 1, dashes[series->dash % OTB_COUNT(dashes)]);
}

static const char *fill(otb_pool *pool, const otb_series *series, otb_look look, double usual,
                        const char *border) {
    return otb_format(pool, "fc rgb \"%s\" fs transparent solid %g %s", look.colour,
                      series->opacity > 0 ? series->opacity : usual, border);
}

static const char *point_style(otb_pool *pool, const otb_series *series, otb_look look) {
    const double width = line_width(series);
    const char *line = otb_format(pool, "%s lw %g", pen(pool, series, look), 1.8 * width);
    switch (series->mark) {
    case OTB_MARK_LINE:
        return otb_format(pool, "u 1:2 w lines %s", line);
    case OTB_MARK_POINTS:
        return otb_format(pool, "u 1:2 w points %s pt %zu ps %g", pen(pool, series, look),
                          look.symbol, 0.8 * width);
    case OTB_MARK_CROSSES:
        return otb_format(pool, "u 1:2 w points %s pt 2 ps %g", line, 1.5 * width);
    case OTB_MARK_STEPS:
        return otb_format(pool, "u 1:2 w steps %s", line);
    case OTB_MARK_BARS:
        return otb_format(pool, "u 1:2:(%g) w boxes %s", 0.8 * width,
                          fill(pool, series, look, 0.85, "noborder"));
    case OTB_MARK_BAND:
        return otb_format(pool, "u 1:3:4 w filledcurves %s",
                          fill(pool, series, look, 0.18, "noborder"));
    case OTB_MARK_DISCS:
        /* gnuplot writes a circle as a long polygon, so a crowd is drawn as symbols instead. */
        if (series->curve.count > MAX_EXACT_DISCS)
            return otb_format(pool,
                              "u 1:2:($3*unit/symbol_radius) w points pt 7 ps variable lw 0 %s",
                              pen(pool, series, look));
        return otb_format(pool, "u 1:2:3 w circles %s", fill(pool, series, look, 0.85, "noborder"));
    case OTB_MARK_POLYGON:
        return otb_format(pool, "u 1:2 w filledcurves closed %s lw %g",
                          fill(pool, series, look, 0.35, "border lc rgb \"#444444\""), 0.7 * width);
    default:
        return otb_format(pool, "u 1:2 w linespoints %s pt %zu ps %g", line, look.symbol,
                          0.7 * sqrt(width));
    }
}

static void draw_points(otb_drawing *drawing, const otb_series *series, otb_look look) {
    OTB_SCOPED_POOL(scratch);
    otb_text rows = {.pool = drawing->data->pool};
    if (add_points(drawing, series, &rows) == 0)
        return;
    add_block(drawing, &rows);
    /* gnuplot blanks out the middle of an error bar, so a symbol is drawn after it. */
    const bool on_bars = series->mark == OTB_MARK_BARS;
    if (on_bars)
        add_clause(drawing, point_style(&scratch, series, look), series->label);
    if ((series->low || series->high) && series->mark != OTB_MARK_BAND)
        add_clause(drawing,
                   otb_format(&scratch, "u 1:2:3:4 w yerrorbars lc rgb \"%s\" lw 1 pt -1",
                              on_bars ? "#222222" : look.colour),
                   NULL);
    if (!on_bars)
        add_clause(drawing, point_style(&scratch, series, look), series->label);
}

static void draw_segments(otb_drawing *drawing, const otb_series *series, otb_look look) {
    OTB_SCOPED_POOL(scratch);
    const char *label = series->label;
    const double step = series->sizes ? widest(series) / WIDTH_CLASSES : 0;
    for (size_t class = series->sizes ? WIDTH_CLASSES : 1; class > 0; class --) {
        otb_text rows = {.pool = drawing->data->pool};
        const double most = step * (double)class;
        if (add_segments(drawing, series, &rows, step * (double)(class - 1),
                         class == WIDTH_CLASSES ? (double)INFINITY : most) == 0)
            continue;
        add_block(drawing, &rows);
        add_clause(drawing,
                   otb_format(&scratch, "u 1:2:3:4 w vectors %s %s lw %g",
                              series->mark == OTB_MARK_ARROWS ? "head filled size char 1.1,18 fixed"
                                                              : "nohead",
                              pen(&scratch, series, look),
                              1.2 * line_width(series) * (series->sizes ? most : 1)),
                   label);
        label = NULL;
    }
}

static void draw_grid(otb_drawing *drawing, const otb_layer *layer) {
    double largest = 0;
    for (size_t i = 0; i < layer->rows * layer->cols; i++)
        largest = fmax(largest, layer->grid[i]);
    otb_text rows = {.pool = drawing->data->pool};
    for (size_t i = 0; i < layer->rows * layer->cols; i++)
        otb_text_add(&rows, "%.0f%c", layer->grid[i] > 0 ? 255 * layer->grid[i] / largest : 0,
                     (i + 1) % layer->cols ? ' ' : '\n');
    include(drawing, -0.5, -0.5);
    include(drawing, (double)layer->cols - 0.5, (double)layer->rows - 0.5);
    add_block(drawing, &rows);
    add_clause(drawing, "matrix w image", NULL);
}

void otb_draw_layer(otb_drawing *drawing, const otb_layer *layer) {
    const otb_series *series = &layer->series;
    if (layer->grid)
        draw_grid(drawing, layer);
    else if (is_paired(series))
        draw_segments(drawing, series, otb_series_look(drawing->figure, series->colour));
    else
        draw_points(drawing, series, otb_series_look(drawing->figure, series->colour));
}
