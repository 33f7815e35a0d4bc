#include "solvers/barycenter/reduced.h"

#include "core/base/numeric.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static int compare_coordinates(const otb_measure *input, size_t left, size_t right) {
    const double *x = input->points + left * input->dimension;
    const double *y = input->points + right * input->dimension;
    for (size_t a = 0; a < input->dimension; a++)
        if (x[a] != y[a])
            return x[a] < y[a] ? -1 : 1;
    return 0;
}

/* Repeated points come heaviest last. */
static int compare_points(const void *left, const void *right, void *measure) {
    const otb_measure *input = measure;
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    const int order = compare_coordinates(input, a, b);
    if (order == 0 && input->mass[a] != input->mass[b])
        return input->mass[a] < input->mass[b] ? -1 : 1;
    return order ? order : (a > b) - (a < b);
}

/* Appends a row for each distinct point that is not light. Light points join the heaviest's. */
static void add_rows(otb_reduced *reduced, const otb_measure *input, double *mass) {
    const size_t used = reduced->first[reduced->rows];
    uint32_t *members = reduced->members + used;
    size_t count = 0, light = 0, heaviest = 0;
    for (uint32_t j = 0; j < input->count; j++) {
        heaviest = input->mass[j] > input->mass[heaviest] ? j : heaviest;
        light += input->mass[j] > 0 && input->mass[j] <= reduced->light_mass;
    }
    /* The sorted points stand further on, so that the list can be written over them. */
    uint32_t *sorted = members + light;
    for (uint32_t j = 0; j < input->count; j++)
        if (input->mass[j] > reduced->light_mass)
            sorted[count++] = j;
    qsort_r(sorted, count, sizeof *sorted, compare_points, (void *)input);
    for (size_t m = 0, listed = 0; m < count; m++) {
        const uint32_t point = sorted[m];
        if (m == 0 || compare_coordinates(input, members[listed - 1], point) != 0) {
            memcpy(reduced->points + reduced->rows++ * reduced->d,
                   input->points + point * reduced->d, reduced->d * sizeof(double));
            const bool host = compare_coordinates(input, heaviest, point) == 0;
            for (uint32_t j = 0; host && j < input->count; j++)
                if (input->mass[j] > 0 && input->mass[j] <= reduced->light_mass)
                    members[listed++] = j;
        }
        members[listed++] = point;
        reduced->first[reduced->rows] = used + listed;
    }
    for (size_t e = reduced->marginals.start[reduced->k]; e < reduced->rows; e++) {
        otb_sum sum = {0};
        for (size_t m = reduced->first[e]; m < reduced->first[e + 1]; m++)
            otb_sum_add(&sum, input->mass[reduced->members[m]]);
        mass[e] = otb_sum_total(sum);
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
            reduced->first_moment[c] = reduced->weights[i] * reduced->points[c];
            reduced->second_moment[c / d] += reduced->first_moment[c] * reduced->points[c];
        }
    }
}

static double tuple_cost(void *state, const uint32_t *tuple) {
    const otb_reduced *reduced = state;
    for (size_t i = 0; i < reduced->k; i++)
        reduced->workspace[i] = (uint32_t)reduced->marginals.start[i] + tuple[i];
    return otb_reduced_cost_of(reduced, reduced->workspace);
}

otb_status otb_reduce(otb_pool *pool, const otb_barycenter *problem, double light_mass,
                      otb_reduced *reduced, otb_error *error) {
    const size_t total = problem->marginals.total;
    const size_t d = problem->dimension;
    size_t *start = OTB_NEW(pool, problem->count + 1, size_t);
    double *mass = OTB_NEW(pool, total, double);
    *reduced = (otb_reduced){.problem = problem,
                             .d = d,
                             .marginals.start = start,
                             .light_mass = light_mass,
                             .workspace = OTB_NEW(pool, problem->count, uint32_t),
                             .input = OTB_NEW(pool, problem->count, size_t),
                             .weights = OTB_NEW(pool, problem->count, double),
                             .points = OTB_NEW(pool, total * d, double),
                             .first_moment = OTB_NEW(pool, total * d, double),
                             .second_moment = OTB_NEW(pool, total, double),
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
    reduced->oracle =
        (otb_mot_oracle){.marginals = reduced->marginals, .state = reduced, .cost = tuple_cost};
    return OTB_OK;
}

double otb_reduced_cost_of(const otb_reduced *reduced, const uint32_t *tuple) {
    double cost = 0;
    for (size_t i = 0; i < reduced->k; i++)
        cost += reduced->second_moment[tuple[i]];
    for (size_t a = 0; a < reduced->d; a++) {
        double mean = 0;
        for (size_t i = 0; i < reduced->k; i++)
            mean += reduced->first_moment[tuple[i] * reduced->d + a];
        cost -= mean * mean;
    }
    return cost;
}

void otb_reduced_mean(const otb_reduced *reduced, const uint32_t *tuple, double *mean) {
    for (size_t a = 0; a < reduced->d; a++) {
        mean[a] = 0;
        for (size_t i = 0; i < reduced->k; i++)
            mean[a] += reduced->first_moment[tuple[i] * reduced->d + a];
    }
}

void otb_reduced_span(const otb_reduced *reduced, size_t axis, double *low, double *high) {
    *low = *high = 0;
    for (size_t i = 0; i < reduced->k; i++) {
        double least = INFINITY;
        double greatest = -INFINITY;
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++) {
            least = fmin(least, reduced->first_moment[e * reduced->d + axis]);
            greatest = fmax(greatest, reduced->first_moment[e * reduced->d + axis]);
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
            greatest = fmax(greatest, reduced->second_moment[e]);
        sum += greatest;
    }
    return sum;
}

double otb_reduced_noise(const otb_reduced *reduced) {
    return 4 * DBL_EPSILON * (otb_reduced_highest_cost(reduced) + reduced->base / reduced->unit);
}
