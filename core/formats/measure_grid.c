/* Measures as densities on a grid of one to three axes, and the signs that a file is one. */
#include "core/formats/measure_parts.h"

#include <stdio.h>
#include <string.h>

/* These only decide when to warn; they are set by eye, and fitted to no suite. */
enum {
    MAX_USUAL_DIMENSION = 3, /* a table with more columns than this may be an image */
    MIN_IMAGE_SIDE = 8,
    MAX_ASPECT = 4, /* an image is rarely taller than this many widths */
    MIN_BINS = 4,
    MIN_CURVE_BINS = 10,
    MAX_SWEEPS = 4 /* a smooth curve crosses its range a few times, and a sample many times */
};
static const double light_level = 0.8;   /* of white */
static const double light_border = 0.75; /* the share of the border that makes a ground light */
/* Von Neumann's ratio of squared steps to squared deviations is near 2 for a sample in no order. */
static const double curve_ratio = 0.8;
static const double unit_tolerance = 1e-6;

otb_status otb_measure_of_grid(otb_pool *pool, const char *path, const otb_array *grid,
                               bool inverted, otb_notes *notes, otb_measure *measure,
                               otb_error *error) {
    const size_t *shape = grid->shape;
    const size_t rank = otb_max_size(grid->rank, 1);
    const size_t count = shape[0] * shape[1] * shape[2];
    *measure = (otb_measure){.count = count,
                             .dimension = rank,
                             .points = OTB_NEW(pool, otb_size_product(rank, count), double),
                             .mass = grid->values,
                             .height = rank == 2 ? shape[0] : 0,
                             .width = rank == 2 ? shape[1] : 0};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t at = 0; at < count; at++)
        for (size_t axis = rank, rest = at; axis-- > 0; rest /= shape[axis])
            measure->points[at * rank + axis] = (double)(rest % shape[axis]);
    const char *dark = inverted ? "; dark is heavy" : "";
    if (rank == 1)
        otb_note_input(notes, "%s: %s of a grid of one axis%s", path,
                       otb_count_of(count, "bin", "bins").chars, dark);
    else if (rank == 2)
        otb_note_input(notes, "%s: %s of a %zu x %zu grid%s", path,
                       otb_count_of(count, "pixel", "pixels").chars, shape[0], shape[1], dark);
    else
        otb_note_input(notes, "%s: %s of a %zu x %zu x %zu grid%s", path,
                       otb_count_of(count, "voxel", "voxels").chars, shape[0], shape[1], shape[2],
                       dark);
    return OTB_OK;
}

/* A light border round something dark. */
static bool has_light_ground(const otb_image *image) {
    size_t border = 0;
    size_t light = 0;
    double darkest = image->maximum;
    double lightest = 0;
    for (size_t row = 0; row < image->height; row++) {
        for (size_t col = 0; col < image->width; col++) {
            const double level = image->pixels[row * image->width + col];
            const bool outer =
                row == 0 || col == 0 || row + 1 == image->height || col + 1 == image->width;
            border += outer;
            light += outer && level >= light_level * image->maximum;
            darkest = fmin(darkest, level);
            lightest = fmax(lightest, level);
        }
    }
    return (double)light >= light_border * (double)border && darkest < light_level * lightest;
}

otb_status otb_measure_of_image(otb_pool *pool, const char *path, const otb_image *image,
                                otb_reading *reading, otb_measure *measure, otb_error *error) {
    otb_reading_says(reading, OTB_READ_AS, "grid");
    const bool said = otb_reading_take(reading, OTB_READ_INVERT);
    const bool inverts = otb_reading_says(reading, OTB_READ_INVERT, "yes");
    if (image->doubt)
        otb_warn(reading->notes, "%s: %s", path, image->doubt);
    if (!said && has_light_ground(image))
        otb_warn(reading->notes,
                 "%s has a light ground, and white is heavy; give --invert to weigh the dark "
                 "shapes, or --invert=no",
                 path);
    const size_t count = image->layers * image->height * image->width;
    if (!inverts && image->opacity && otb_sum_array(image->pixels, count) == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the total mass is zero, since white is heavy; give --invert for black "
                        "shapes on a transparent ground",
                        path);
    for (size_t at = 0; inverts && at < count; at++) {
        const double white = image->maximum * (image->opacity ? image->opacity[at] : 1);
        image->pixels[at] = fmax(white - image->pixels[at], 0);
    }
    const otb_array flat = {2, {image->height, image->width, 1}, image->pixels};
    const otb_array volume = {3, {image->layers, image->height, image->width}, image->pixels};
    return otb_measure_of_grid(pool, path, image->layers > 1 ? &volume : &flat, inverts,
                               reading->notes, measure, error);
}

otb_status otb_measure_of_array(otb_pool *pool, const char *path, const otb_array *array,
                                otb_reading *reading, otb_measure *measure, otb_error *error) {
    const size_t *shape = array->shape;
    const size_t count = shape[0] * shape[1] * shape[2];
    const bool said = otb_reading_says(reading, OTB_READ_AS, "grid");
    if (!said && (shape[2] == 3 || shape[2] == 4) &&
        otb_min_size(shape[0], shape[1]) >= MIN_IMAGE_SIDE)
        otb_warn(reading->notes,
                 "%s is read as a volume, but its last axis of %zu may be colours; save a grey "
                 "image, or give --as grid",
                 path, shape[2]);
    if (!said && shape[0] == 1 && shape[1] > OTB_MAX_AXES && (shape[2] == 2 || shape[2] == 3))
        otb_warn(reading->notes,
                 "%s is read as a volume, but may be a batch of one set of points; save it without "
                 "its first axis, or give --as grid",
                 path);
    otb_reading_take(reading, OTB_READ_INVERT);
    const bool inverts = otb_reading_says(reading, OTB_READ_INVERT, "yes");
    double white = 0;
    for (size_t at = 0; inverts && at < count; at++)
        white = fmax(white, array->values[at]);
    for (size_t at = 0; inverts && at < count; at++)
        array->values[at] = white - array->values[at];
    return otb_measure_of_grid(pool, path, array, inverts, reading->notes, measure, error);
}

bool otb_is_dotmark_file(const otb_table *table) {
    const char *slash = strrchr(table->path, '/');
    const char *name = slash ? slash + 1 : table->path;
    char start[48];
    const int length = snprintf(start, sizeof start, "data%zu_10", table->rows);
    return !table->names && table->rows == table->cols && otb_starts_with(name, start) &&
           strspn(name + length, OTB_DIGITS) == 2 &&
           otb_is_one_of(name + length + 2, ".csv|.csv.gz");
}

/* Counts in no order, or a smooth curve that rises and falls. */
static bool may_be_histogram(const double *values, size_t count, bool whole) {
    double rise = 0;
    double fall = 0;
    const double mean = otb_sum_array(values, count) / (double)count;
    double squared_steps = 0;
    double scatter = (values[0] - mean) * (values[0] - mean);
    double least = values[0];
    double greatest = values[0];
    for (size_t i = 1; i < count; i++) {
        const double step = values[i] - values[i - 1];
        rise += fmax(step, 0);
        fall += fmax(-step, 0);
        squared_steps += step * step;
        scatter += (values[i] - mean) * (values[i] - mean);
        least = fmin(least, values[i]);
        greatest = fmax(greatest, values[i]);
    }
    const bool smooth = count >= 8 * MAX_SWEEPS && rise + fall <= MAX_SWEEPS * (greatest - least);
    const bool humped = count >= MIN_CURVE_BINS && squared_steps <= curve_ratio * scatter;
    return rise > 0 && fall > 0 && count >= MIN_BINS && (whole || smooth || humped);
}

bool otb_points_may_be_grid(const otb_dense *points) {
    const size_t rows = points->rows;
    const size_t cols = points->cols;
    bool whole = true;
    for (size_t at = 0; at < rows * cols; at++) {
        if (points->values[at] < 0)
            return false;
        whole &= points->values[at] == floor(points->values[at]);
    }
    if (!whole && fabs(otb_sum_array(points->values, rows * cols) - 1) <= unit_tolerance)
        return true;
    if (cols == 1)
        return may_be_histogram(points->values, rows, whole);
    return rows == cols || (cols > MAX_USUAL_DIMENSION && rows <= cols) ||
           (cols >= MIN_IMAGE_SIDE && rows <= MAX_ASPECT * cols);
}

void otb_measure_recognise_grid(otb_measure *measure) {
    if (measure->dimension != 2)
        return;
    size_t width = 0;
    while (width < measure->count && measure->points[2 * width] == 0)
        width++;
    if (width < 2 || width == measure->count || measure->count % width != 0)
        return;
    const size_t height = measure->count / width;
    const double *point = measure->points;
    for (size_t row = 0; row < height; row++)
        for (size_t col = 0; col < width; col++, point += 2)
            if (point[0] != (double)row || point[1] != (double)col)
                return;
    measure->height = height;
    measure->width = width;
}
