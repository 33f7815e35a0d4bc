#include "solvers/ot/exact/pricer.h"

#include "core/base/numeric.h"

#include <float.h>
#include <string.h>

enum { PARALLEL_LINES = 4096, TABULATED_COLUMNS = 64 };

otb_status otb_pricer_new(otb_pool *pool, const otb_ot_data *data, size_t widest, bool ordered,
                          otb_pricer *pricer, otb_error *error) {
    pricer->data = data;
    pricer->kernels = otb_pricing_kernels_at(otb_simd_active());
    for (otb_side side = OTB_SOURCES; side <= OTB_TARGETS; side++) {
        const otb_measure *measure = otb_side_measure(data, side);
        const size_t lines = measure->count;
        pricer->lists[side] = (otb_shortlist){.lines = lines,
                                              .length = OTB_NEW(pool, lines, uint32_t),
                                              .index = OTB_NEW(pool, (lines * widest), uint32_t),
                                              .key = OTB_NEW(pool, (lines * widest), double),
                                              .bar = OTB_NEW(pool, lines, double)};
        if (!data->cost)
            OTB_TRY(
                otb_kd_tree_new(pool, measure, data->metric, ordered, &pricer->trees[side], error));
    }
    return otb_pool_status(pool, error);
}

static void search_side(otb_pricer *pricer, otb_side side, const double *dual) {
    const otb_side other = otb_other_side(side);
    const otb_measure *measure = otb_side_measure(pricer->data, side);
    const double *own = dual + otb_side_start(pricer->data, side);
    otb_kd_tree_fit(&pricer->trees[other], dual + otb_side_start(pricer->data, other));
#pragma omp parallel for schedule(dynamic, 256) if (measure->count >= PARALLEL_LINES)
    for (size_t i = 0; i < measure->count; i++)
        pricer->kernels->search(&pricer->trees[other], measure->points + i * measure->dimension,
                                own[i], i, &pricer->lists[side]);
}

/* A side whose bar is -inf is not searched. */
static void scan(otb_pricer *pricer, const double *dual, size_t width, const double bars[2]) {
    const otb_ot_data *data = pricer->data;
    const size_t n = data->source.count;
    double magnitude = 0;
    for (size_t v = 0; v < n + data->target.count; v++)
        magnitude = fabs(dual[v]) > magnitude && isfinite(dual[v]) ? fabs(dual[v]) : magnitude;
    for (otb_side side = OTB_SOURCES; side <= OTB_TARGETS; side++) {
        otb_shortlist *list = &pricer->lists[side];
        list->width = width;
        list->margin = 16 * DBL_EPSILON * magnitude;
        memset(list->length, 0, list->lines * sizeof *list->length);
        otb_fill(list->bar, list->lines, bars[side]);
        if (!data->cost && bars[side] > -INFINITY)
            search_side(pricer, side, dual);
    }
    for (size_t i = 0; data->cost && i < n; i++)
        pricer->kernels->scan_row(data->cost + i * data->target.count, dual[i], dual + n, i,
                                  &pricer->lists[OTB_SOURCES], &pricer->lists[OTB_TARGETS]);
}

void otb_pricer_scan(otb_pricer *pricer, const double *dual, size_t width, double bar) {
    const double bars[2] = {bar, bar};
    scan(pricer, dual, width, bars);
}

void otb_pricer_transform(otb_pricer *pricer, otb_side side, double *dual) {
    const otb_shortlist *list = &pricer->lists[side];
    double *own = dual + otb_side_start(pricer->data, side);
    double bars[2] = {-INFINITY, -INFINITY};
    bars[side] = INFINITY;
    otb_fill(own, list->lines, 0);
    scan(pricer, dual, 1, bars);
    for (size_t i = 0; i < list->lines; i++)
        own[i] = list->length[i] ? list->key[i] : 0;
}

otb_status otb_tabulate_cost(otb_pool *pool, otb_ot_data *data, otb_error *error) {
    const size_t n = data->source.count;
    const size_t m = data->target.count;
    const otb_pricing_kernels *kernels = otb_pricing_kernels_at(otb_simd_active());
    otb_kd_tree tree;
    OTB_TRY(otb_kd_tree_new(pool, &data->target, data->metric, true, &tree, error));
    double *cost = OTB_NEW(pool, otb_size_product(n, m), double);
    OTB_TRY(otb_pool_status(pool, error));
    /* A strip of targets at a time, whose coordinates stay in the cache. */
    for (size_t first = 0; first < m; first += TABULATED_COLUMNS) {
        const size_t end = otb_min_size(first + TABULATED_COLUMNS, tree.padded);
        for (size_t i = 0; i < n; i++) {
            double strip[TABULATED_COLUMNS];
            kernels->costs(&tree, data->source.points + i * tree.dimension, first, end, strip);
            memcpy(cost + i * m + first, strip, (otb_min_size(end, m) - first) * sizeof *strip);
        }
    }
    *data = (otb_ot_data){.source = {.count = n}, .target = {.count = m}, .cost = cost};
    return OTB_OK;
}
