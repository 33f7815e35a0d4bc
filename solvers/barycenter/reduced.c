#include "solvers/barycenter/reduced.h"

#include "core/base/numeric.h"

#include <stdlib.h>
#include <string.h>

void otb_tuple_list_add(otb_tuple_list *list, const uint32_t *tuple, double value) {
    const size_t used = list->count * list->k;
    if (used + list->k > list->row_capacity &&
        !OTB_RESERVE(list->pool, list->rows, list->row_capacity, used + list->k, uint32_t))
        return;
    if (list->count == list->value_capacity &&
        !OTB_RESERVE(list->pool, list->values, list->value_capacity, list->count + 1, double))
        return;
    memcpy(list->rows + used, tuple, list->k * sizeof *tuple);
    list->values[list->count++] = value;
}

static int compare_coordinates(const otb_measure *input, size_t left, size_t right) {
    const double *x = input->points + left * input->dimension;
    const double *y = input->points + right * input->dimension;
    for (size_t a = 0; a < input->dimension; a++)
        if (x[a] != y[a])
            return x[a] < y[a] ? -1 : 1;
    return 0;
}

static int compare_points(const void *left, const void *right, void *input) {
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    const int order = compare_coordinates(input, a, b);
    return order ? order : (a > b) - (a < b);
}

/* Appends a row for each distinct point of positive mass. */
static void add_rows(otb_reduced *reduced, const otb_measure *input, double *mass) {
    const size_t used = reduced->first[reduced->rows];
    uint32_t *members = reduced->members + used;
    size_t count = 0;
    for (size_t j = 0; j < input->count; j++)
        if (input->mass[j] > 0)
            members[count++] = (uint32_t)j;
    qsort_r(members, count, sizeof *members, compare_points, (void *)input);
    for (size_t m = 0; m < count; m++) {
        if (m == 0 || compare_coordinates(input, members[m - 1], members[m]) != 0)
            memcpy(reduced->points + reduced->rows++ * reduced->d,
                   input->points + members[m] * reduced->d, reduced->d * sizeof(double));
        mass[reduced->rows - 1] += input->mass[members[m]];
        reduced->first[reduced->rows] = used + m + 1;
    }
}

/* Centres coordinate a. Only differences are summed, so a far origin costs no digits. */
static void centre(otb_reduced *reduced, size_t a) {
    const size_t d = reduced->d;
    const size_t *start = reduced->marginals.start;
    const double origin = reduced->points[a];
    double overall = 0;
    for (size_t i = 0; i < reduced->k; i++) {
        const double anchor = reduced->points[start[i] * d + a];
        otb_sum mean = {0};
        for (size_t e = start[i]; e < start[i + 1]; e++)
            otb_sum_add(&mean, reduced->marginals.mass[e] * (reduced->points[e * d + a] - anchor));
        for (size_t e = start[i]; e < start[i + 1]; e++)
            reduced->points[e * d + a] =
                (reduced->points[e * d + a] - anchor) - otb_sum_total(mean);
        reduced->offsets[i * d + a] = (anchor - origin) + otb_sum_total(mean);
        overall += reduced->weights[i] * reduced->offsets[i * d + a];
    }
    for (size_t i = 0; i < reduced->k; i++) {
        const double offset = reduced->offsets[i * d + a] -= overall;
        reduced->base += reduced->weights[i] * offset * offset;
    }
}

static void rescale(otb_reduced *reduced) {
    const size_t d = reduced->d;
    const size_t *start = reduced->marginals.start;
    for (size_t i = 0; i < reduced->k; i++)
        for (size_t c = start[i] * d; c < start[i + 1] * d; c++)
            reduced->unit += reduced->weights[i] * reduced->marginals.mass[c / d] *
                             reduced->points[c] * reduced->points[c];
    if (reduced->unit == 0)
        reduced->unit = 1;
    const double length = sqrt(reduced->unit);
    for (size_t i = 0; i < reduced->k; i++) {
        for (size_t c = start[i] * d; c < start[i + 1] * d; c++) {
            reduced->points[c] /= length;
            reduced->pull[c] = reduced->weights[i] * reduced->points[c];
            reduced->moment[c / d] += reduced->pull[c] * reduced->points[c];
        }
    }
}

otb_status otb_reduce(otb_pool *pool, const otb_barycenter *problem, otb_reduced *reduced,
                      otb_error *error) {
    const size_t total = problem->marginals.total;
    const size_t d = problem->dimension;
    size_t *start = OTB_NEW(pool, problem->count + 1, size_t);
    double *mass = OTB_NEW(pool, total, double);
    *reduced = (otb_reduced){.problem = problem,
                             .d = d,
                             .input = OTB_NEW(pool, problem->count, size_t),
                             .weights = OTB_NEW(pool, problem->count, double),
                             .points = OTB_NEW(pool, total * d, double),
                             .pull = OTB_NEW(pool, total * d, double),
                             .moment = OTB_NEW(pool, total, double),
                             .first = OTB_NEW(pool, total + 1, size_t),
                             .members = OTB_NEW(pool, total, uint32_t),
                             .offsets = OTB_NEW(pool, problem->count * d, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < problem->count; i++) {
        if (problem->weights[i] == 0)
            continue;
        add_rows(reduced, &problem->inputs[i], mass);
        reduced->input[reduced->k] = i;
        reduced->weights[reduced->k] = problem->weights[i];
        start[++reduced->k] = reduced->rows;
    }
    reduced->marginals = (otb_mot_marginals){reduced->k, reduced->rows, start, mass};
    for (size_t a = 0; a < d; a++)
        centre(reduced, a);
    rescale(reduced);
    return OTB_OK;
}

double otb_reduced_cost_of(const otb_reduced *reduced, const uint32_t *tuple) {
    double cost = 0;
    for (size_t i = 0; i < reduced->k; i++)
        cost += reduced->moment[tuple[i]];
    for (size_t a = 0; a < reduced->d; a++) {
        double mean = 0;
        for (size_t i = 0; i < reduced->k; i++)
            mean += reduced->pull[tuple[i] * reduced->d + a];
        cost -= mean * mean;
    }
    return cost;
}

double otb_reduced_value(const otb_reduced *reduced, const otb_tuple_list *plan) {
    otb_sum value = {0};
    for (size_t t = 0; t < plan->count; t++)
        otb_sum_add(&value,
                    plan->values[t] * otb_reduced_cost_of(reduced, plan->rows + t * reduced->k));
    return otb_sum_total(value);
}

void otb_reduced_mean(const otb_reduced *reduced, const uint32_t *tuple, double *mean) {
    for (size_t a = 0; a < reduced->d; a++) {
        mean[a] = 0;
        for (size_t i = 0; i < reduced->k; i++)
            mean[a] += reduced->pull[tuple[i] * reduced->d + a];
    }
}

double otb_reduced_least_mass(const otb_reduced *reduced, const uint32_t *tuple) {
    double least = 1;
    for (size_t i = 0; i < reduced->k; i++)
        least =
            reduced->marginals.mass[tuple[i]] < least ? reduced->marginals.mass[tuple[i]] : least;
    return least;
}

void otb_reduced_span(const otb_reduced *reduced, size_t axis, double *low, double *high) {
    *low = *high = 0;
    for (size_t i = 0; i < reduced->k; i++) {
        double least = INFINITY;
        double greatest = -INFINITY;
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++) {
            least = fmin(least, reduced->pull[e * reduced->d + axis]);
            greatest = fmax(greatest, reduced->pull[e * reduced->d + axis]);
        }
        *low += least;
        *high += greatest;
    }
}

double otb_reduced_highest_cost(const otb_reduced *reduced) {
    double sum = 0;
    for (size_t i = 0; i < reduced->k; i++) {
        double greatest = 0;
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++)
            greatest = fmax(greatest, reduced->moment[e]);
        sum += greatest;
    }
    return sum;
}
