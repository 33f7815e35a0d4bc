/* Measures, from tables, arrays and images. */
#include "core/formats/parsers.h"

#include <float.h>

static void divide(double *values, size_t count, double divisor) {
    for (size_t i = 0; i < count; i++)
        values[i] /= divisor;
}

otb_status otb_normalise_masses(double *mass, size_t count, const char *name, otb_notes *notes,
                                otb_error *error) {
    for (size_t i = 0; i < count; i++) {
        const char *fault = otb_value_fault(mass[i], OTB_REFUSE_NEGATIVE);
        if (fault)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the mass at index %zu %s", name, i, fault);
    }
    const double total = otb_sum_array(mass, count);
    if (total == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the total mass is zero; at least one mass must be positive", name);
    if (isinf(total))
        divide(mass, count, 0x1p64);
    if (fabs(total - 1) > 4 * DBL_EPSILON)
        divide(mass, count, isinf(total) ? otb_sum_array(mass, count) : total);
    if (fabs(total - 1) > 1e-12)
        otb_note(notes, "%s: the masses sum to %s, and were normalised to sum to 1", name,
                 otb_real_digits(total).chars);
    return otb_notes_status(notes, error);
}

static otb_status from_image(otb_pool *pool, const otb_image *image, otb_measure *measure,
                             otb_error *error) {
    const size_t count = image->height * image->width;
    *measure = (otb_measure){
        count, 2, OTB_NEW(pool, 2 * count, double), image->pixels, image->height, image->width};
    OTB_TRY(otb_pool_status(pool, error));
    double *point = measure->points;
    for (size_t row = 0; row < image->height; row++) {
        for (size_t col = 0; col < image->width; col++) {
            *point++ = (double)row;
            *point++ = (double)col;
        }
    }
    return OTB_OK;
}

static void recognise_grid(otb_measure *measure) {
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

/* Coordinates headed x, y and z take that order, so that two files agree on it. */
static void order_axes(const otb_table *table, size_t *columns, size_t count) {
    static const char *const axes[] = {"x", "y", "z"};
    size_t found[OTB_COUNT(axes)];
    if (count > OTB_COUNT(axes))
        return;
    for (size_t axis = 0; axis < count; axis++)
        if ((found[axis] = otb_table_find(table, axes[axis])) == OTB_NO_COLUMN)
            return;
    for (size_t axis = 0; axis < count; axis++)
        columns[axis] = found[axis];
}

static otb_status parse_table(otb_pool *pool, const otb_source *source, otb_dense *points,
                              otb_dense *mass, otb_notes *notes, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_lines lines = otb_source_lines(source);
    otb_table table;
    size_t mass_column;
    size_t *columns;
    size_t count;
    OTB_TRY(otb_parse_table(&scratch, &lines, &table, notes, error));
    OTB_TRY(otb_table_mass_column(&table, &mass_column, error));
    OTB_TRY(otb_table_data_columns(&scratch, &table, mass_column, &columns, &count, notes, error));
    order_axes(&table, columns, count);
    OTB_TRY(otb_table_values(pool, &table, columns, count, OTB_ALLOW_FINITE, points, error));
    if (mass_column != OTB_NO_COLUMN)
        return otb_table_values(pool, &table, &mass_column, 1, OTB_REFUSE_NEGATIVE, mass, error);
    const size_t suspect = otb_table_find(&table, "m|w|p|prob|probability|count|density|intensity");
    if (suspect != OTB_NO_COLUMN)
        otb_note(notes, "%s: column '%s' is read as a coordinate; for masses, head it 'mass'",
                 table.path, table.names[suspect]);
    return OTB_OK;
}

static otb_status parse_points(otb_pool *pool, const otb_source *source, otb_measure *measure,
                               otb_notes *notes, otb_error *error) {
    otb_matrix points = {0};
    otb_dense mass = {0};
    if (source->kind == OTB_FILE_TEXT)
        OTB_TRY(parse_table(pool, source, &points.dense, &mass, notes, error));
    else
        OTB_TRY(otb_parse_matrix(pool, source, OTB_ALLOW_FINITE, &points, notes, error));
    if (points.is_sparse)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s is a sparse matrix; expected an image, or a row for each point",
                        source->path);
    const size_t count = points.dense.rows;
    if (!mass.values) {
        OTB_TRY(otb_dense_new(pool, count, 1, &mass, error));
        otb_fill(mass.values, count, 1 / (double)count);
    }
    *measure = (otb_measure){count, points.dense.cols, points.dense.values, mass.values, 0, 0};
    recognise_grid(measure);
    return OTB_OK;
}

otb_status otb_read_measure(otb_pool *pool, const char *path, otb_measure *measure,
                            otb_notes *notes, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    size_t index;
    OTB_TRY(otb_source_open_indexed(&scratch, path, &source, &index, error));
    if (otb_source_is_image(&source)) {
        otb_image image;
        OTB_TRY(otb_parse_image(pool, &source, index, &image, error));
        OTB_TRY(from_image(pool, &image, measure, error));
    } else {
        OTB_TRY(parse_points(pool, &source, measure, notes, error));
    }
    return otb_normalise_masses(measure->mass, measure->count, path, notes, error);
}
