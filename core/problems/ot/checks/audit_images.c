/* The checker's sums for two images whose cost is a sum over the axes. Each pass reduces the rows
 * of an image and writes them as columns, so two passes cover both axes. */
#include "core/problems/ot/checks/audit.h"

/* Rows between two looks at the clock, and the size from which threads repay their start. */
enum { ROWS_PER_LOOK = 16, PARALLEL_PIXELS = 10000 };

/* NaN if the metric is no sum over the axes. */
static double axis_cost(otb_metric metric, size_t a, size_t b) {
    const double distance = fabs((double)a - (double)b);
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
        return distance * distance;
    case OTB_METRIC_CITYBLOCK:
        return distance;
    case OTB_METRIC_EUCLIDEAN:
        break;
    }
    return NAN;
}

bool otb_ot_image_audit_applies(const otb_ot_data *data) {
    return !data->cost && data->source.height > 0 && data->target.height > 0 &&
           !isnan(axis_cost(data->metric, 0, 1));
}

/* For each pixel, the mass weight * exp(potential / reg) gathered so far and the mean cost paid for
 * it. The weight is kept apart, since a large potential would round it away. */
typedef struct field {
    size_t height, width;
    double *potential, *weight, *paid;
} field;

/* Pixel (a, row) of `to` gathers the row of `from`: by soft maximum, or for reg = 0 the maximum. */
static void gather(otb_metric metric, double reg, const field *from, size_t row, size_t a,
                   const field *to) {
    const double *potential = from->potential + row * from->width;
    const double *paid = from->paid + row * from->width;
    double top = -INFINITY;
    for (size_t b = 0; b < from->width; b++) {
        const double term = potential[b] - axis_cost(metric, a, b);
        top = term > top ? term : top;
    }
    to->potential[a * to->width + row] = top;
    if (reg == 0 || top == -INFINITY)
        return;
    double weight = 0, cost = 0;
    for (size_t b = 0; b < from->width; b++) {
        const double step = axis_cost(metric, a, b), below = (potential[b] - top) - step;
        if (below < -60 * reg)
            continue;
        const double term = from->weight[row * from->width + b] * exp(below / reg);
        weight += term;
        cost += term * (paid[b] + step);
    }
    to->weight[a * to->width + row] = weight;
    to->paid[a * to->width + row] = cost / weight;
}

static otb_status new_field(otb_pool *pool, size_t height, size_t width, field *made,
                            otb_error *error) {
    *made = (field){height, width, OTB_NEW(pool, height * width, double),
                    OTB_NEW(pool, height * width, double), OTB_NEW(pool, height * width, double)};
    return otb_pool_status(pool, error);
}

/* Carries a potential on the image `from` to each pixel of the image `to`. */
static otb_status carry(otb_pool *pool, otb_metric metric, double reg, const otb_measure *from,
                        const double *potential, const otb_measure *to, field *result,
                        otb_run *clock, otb_error *error) {
    field fields[3];
    OTB_TRY(new_field(pool, from->height, from->width, &fields[0], error));
    OTB_TRY(new_field(pool, to->width, from->height, &fields[1], error));
    OTB_TRY(new_field(pool, to->height, to->width, &fields[2], error));
    otb_fill(fields[0].weight, from->count, 1);
    for (size_t at = 0; at < from->count; at++)
        fields[0].potential[at] = potential[at];
    for (size_t k = 0; k < 2; k++) {
        for (size_t first = 0; first < fields[k].height && !otb_run_expired(clock);
             first += ROWS_PER_LOOK) {
            const size_t end = otb_min_size(first + ROWS_PER_LOOK, fields[k].height);
#pragma omp parallel for collapse(2) schedule(static) if (from->count > PARALLEL_PIXELS)
            for (size_t row = first; row < end; row++)
                for (size_t a = 0; a < fields[k + 1].height; a++)
                    gather(metric, reg, &fields[k], row, a, &fields[k + 1]);
        }
    }
    *result = fields[2];
    return OTB_OK;
}

static void add_cost(otb_ot_tally *tally, double cost) {
    otb_sum_add(&tally->cost, cost);
    otb_sum_add(&tally->absolute_cost, cost);
}

static otb_status gibbs(const otb_ot_data *data, const otb_ot_answer *answer, otb_ot_tally *tally,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    field rows, cols;
    OTB_TRY(carry(&scratch, data->metric, answer->reg, &data->target, answer->g, &data->source,
                  &rows, tally->clock, error));
    OTB_TRY(carry(&scratch, data->metric, answer->reg, &data->source, answer->f, &data->target,
                  &cols, tally->clock, error));
    for (size_t i = 0; i < data->source.count; i++) {
        const double mass = rows.weight[i] * exp((answer->f[i] + rows.potential[i]) / answer->reg);
        otb_sum_add(&tally->rows[i], mass);
        add_cost(tally, mass * rows.paid[i]);
    }
    for (size_t j = 0; j < data->target.count; j++)
        otb_sum_add(&tally->cols[j],
                    cols.weight[j] * exp((answer->g[j] + cols.potential[j]) / answer->reg));
    return OTB_OK;
}

/* The sums of an image's rows, followed by those of its columns. */
static double *project(otb_pool *pool, const otb_measure *image, const double *values) {
    double *sums = OTB_NEW(pool, image->height + image->width, double);
    for (size_t at = 0; sums && at < image->count; at++) {
        sums[at / image->width] += values[at];
        sums[image->height + at % image->width] += values[at];
    }
    return sums;
}

static otb_status rank_one(const otb_ot_data *data, const otb_ot_answer *answer,
                           otb_ot_tally *tally, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_measure *source = &data->source, *target = &data->target;
    const double *p = project(&scratch, source, answer->p),
                 *q = project(&scratch, target, answer->q);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t a = 0; a < source->height; a++)
        for (size_t b = 0; b < target->height; b++)
            add_cost(tally, p[a] * q[b] * axis_cost(data->metric, a, b));
    for (size_t a = 0; a < source->width; a++)
        for (size_t b = 0; b < target->width; b++)
            add_cost(tally,
                     p[source->height + a] * q[target->height + b] * axis_cost(data->metric, a, b));
    return OTB_OK;
}

static otb_status transform(const otb_ot_data *data, const double *v, double *u, otb_run *clock,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    field best;
    OTB_TRY(carry(&scratch, data->metric, 0, &data->target, v, &data->source, &best, clock, error));
    for (size_t i = 0; i < data->source.count; i++)
        u[i] = -best.potential[i];
    return OTB_OK;
}

const otb_ot_audit otb_ot_image_audit = {gibbs, rank_one, transform};
