/* Building and validating an ot instance, and its costs. */
#include "core/base/numeric.h"
#include "core/formats/read.h"
#include "core/problems/ot/ot.h"

/* Sums of squares of such coordinates, and sums of such costs, cannot overflow. */
static const double max_coordinate = 1e140, max_cost = 1e300;
static const double default_tol = 1e-9;

void otb_ot_configure(otb_ot_data *data, const otb_setting *settings) {
    data->metric = (otb_metric)settings[0].choice;
    data->reg = settings[1].present ? settings[1].real : 0;
    data->tol = settings[2].real;
}

double otb_ot_cost(const otb_ot_data *data, size_t i, size_t j) {
    if (data->cost)
        return data->cost[i * data->target.count + j];
    const size_t dimension = data->source.dimension;
    return otb_metric_cost(data->metric, data->source.points + i * dimension,
                           data->target.points + j * dimension, dimension);
}

void otb_ot_cost_row(const otb_ot_data *data, size_t i, double *row) {
    for (size_t j = 0; j < data->target.count; j++)
        row[j] = otb_ot_cost(data, i, j);
}

static otb_status validate_cost(const otb_ot_data *data, otb_error *error) {
    const size_t cols = data->target.count;
    for (size_t at = 0; at < data->source.count * cols; at++)
        if (!(fabs(data->cost[at]) <= max_cost) && data->cost[at] != INFINITY)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "the cost in row %zu, column %zu is %g; use a number within %g of 0, "
                            "or inf to forbid the pair",
                            at / cols + 1, at % cols + 1, data->cost[at], max_cost);
    return OTB_OK;
}

static otb_status validate_points(const otb_measure *measure, const char *name, otb_error *error) {
    if (measure->dimension == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the %s has no coordinates; give points, or a cost matrix", name);
    for (size_t at = 0; at < measure->count * measure->dimension; at++)
        if (!(fabs(measure->points[at]) <= max_coordinate))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "point %zu of the %s has the coordinate %g; the limit is %g",
                            at / measure->dimension + 1, name, measure->points[at], max_coordinate);
    return OTB_OK;
}

static otb_status validate_counts(size_t sources, size_t targets, otb_error *error) {
    if (sources == 0 || targets == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "each measure needs at least one point");
    if (sources > INT32_MAX || targets > INT32_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "a measure has more than 2^31 - 1 points");
    return OTB_OK;
}

otb_status otb_ot_finish(otb_instance *instance, otb_error *error) {
    otb_ot_data *data = instance->data;
    const otb_measure *source = &data->source, *target = &data->target;
    OTB_TRY(validate_counts(source->count, target->count, error));
    if (!(data->reg == 0 || (data->reg >= 1e-300 && data->reg <= 1e300)) || !(data->tol >= 0))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "reg and tol must be positive numbers, or 0 to leave them out");
    if (!otb_metric_describe(data->metric).name)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the metric is not an otb_metric");
    if (data->cost) {
        OTB_TRY(validate_cost(data, error));
    } else {
        OTB_TRY(validate_points(source, "source", error));
        OTB_TRY(validate_points(target, "target", error));
        if (source->dimension != target->dimension)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "the source has %zu coordinates a point and the target has %zu; they "
                            "must agree (a column of masses must be headed 'mass'; see also "
                            "--mass, --columns and --as grid)",
                            source->dimension, target->dimension);
    }
    OTB_TRY(otb_normalise_masses(source->mass, source->count, "source", &instance->notes, error));
    OTB_TRY(otb_normalise_masses(target->mass, target->count, "target", &instance->notes, error));
    if (data->tol == 0)
        data->tol = default_tol;
    data->view = (otb_ot_input){.size = sizeof data->view,
                                .source_count = source->count,
                                .target_count = target->count,
                                .source_mass = source->mass,
                                .target_mass = target->mass,
                                .cost = data->cost,
                                .dimension = source->dimension,
                                .source_points = source->points,
                                .target_points = target->points,
                                .metric = data->metric,
                                .reg = data->reg,
                                .tol = data->tol};
    return otb_pool_status(&instance->pool, error);
}

/* Marks points that are the pixels of an image, in row-major order. */
static void recognise_image(otb_measure *measure) {
    size_t width = 1;
    while (width < measure->count && measure->points[2 * width] == 0)
        width++;
    if (width < 2 || width == measure->count || measure->count % width != 0)
        return;
    for (size_t i = 0; i < measure->count; i++) {
        const size_t row = i / width, col = i % width;
        if (measure->points[2 * i] != (double)row || measure->points[2 * i + 1] != (double)col)
            return;
    }
    measure->height = measure->count / width;
    measure->width = width;
}

static otb_status copy_measure(otb_pool *pool, size_t count, size_t dimension, const double *points,
                               const double *mass, otb_measure *measure, otb_error *error) {
    *measure = (otb_measure){.count = count, .dimension = points ? dimension : 0};
    measure->mass = mass ? OTB_COPY(pool, mass, count, double) : OTB_NEW(pool, count, double);
    if (points)
        measure->points = OTB_COPY(pool, points, otb_size_product(count, dimension), double);
    OTB_TRY(otb_pool_status(pool, error));
    if (!mass)
        otb_fill(measure->mass, count, 1 / (double)count);
    if (points && dimension == 2)
        recognise_image(measure);
    return OTB_OK;
}

static otb_status copy_input(const otb_ot_input *input, otb_instance *instance, otb_error *error) {
    otb_ot_data *data = instance->data;
    otb_pool *pool = &instance->pool;
    *data = (otb_ot_data){.metric = input->metric, .reg = input->reg, .tol = input->tol};
    if (input->cost)
        data->cost = OTB_COPY(pool, input->cost, input->source_count * input->target_count, double);
    OTB_TRY(copy_measure(pool, input->source_count, input->dimension, input->source_points,
                         input->source_mass, &data->source, error));
    OTB_TRY(copy_measure(pool, input->target_count, input->dimension, input->target_points,
                         input->target_mass, &data->target, error));
    return otb_ot_finish(instance, error);
}

otb_status otb_ot_new(const otb_ot_input *input, otb_instance **instance, otb_error *error) {
    if (!input || !instance || input->size < offsetof(otb_ot_input, tol) + sizeof input->tol)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "give an otb_ot_input with its size set, and a place for the instance");
    *instance = NULL;
    if (input->cost && (input->source_points || input->target_points))
        return OTB_FAIL(error, OTB_BAD_INPUT, "give a cost matrix or points, not both");
    OTB_TRY(validate_counts(input->source_count, input->target_count, error));
    OTB_TRY(otb_instance_new(&otb_ot_problem, instance, error));
    return otb_instance_finish(instance, copy_input(input, *instance, error));
}

const otb_ot_input *otb_ot_get_input(const otb_instance *instance) {
    if (!instance || instance->problem != &otb_ot_problem)
        return NULL;
    return &((const otb_ot_data *)instance->data)->view;
}
