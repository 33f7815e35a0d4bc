/* The instances of Tables 3.1 and 3.2, and what is measured on them. */
#include "core/base/numeric.h"
#include "core/problems/balance/balance.h"
#include "experiments/chapter3/growth.h"
#include "solvers/balance/colouring.h"

#include <string.h>

/* A study's level runs from `first` to `last[scale]`, growing by `ratio`. */
typedef struct sweep {
    size_t first, ratio, last[3];
} sweep;

static const sweep sweeps[] = {
    [OTB_GROWTH_SIZE] = {512, 4, {8192, 32768, 131072}},
    [OTB_GROWTH_ACCURACY] = {10, 10, {1000, 1000000, 100000000}},
    [OTB_GROWTH_RING_ACCURACY] = {10, 4, {160, 10240, 163840}},
    [OTB_GROWTH_DIAMETER] = {16, 2, {64, 128, 256}},
    [OTB_GROWTH_COLOURS] = {8, 2, {32, 128, 256}},
};
static const size_t repeats[] = {1, 3, 5};
static const size_t random_rows[] = {256, 2048, 4096}, ring_rows[] = {128, 512, 1024};
static const char *const study_names[] = {"size", "accuracy", "ring-accuracy", "diameter",
                                          "colours"};

/* Breadth-first searches start from this many vertices. */
enum { DIAMETER_SOURCES = 8 };

const char *otb_growth_study_name(otb_growth_study study) {
    return study_names[study];
}

static void plan_level(const otb_growth_table *table, otb_plan *plan, otb_scale scale,
                       otb_growth_study study, size_t level) {
    const bool ring = study == OTB_GROWTH_RING_ACCURACY || study == OTB_GROWTH_DIAMETER;
    const bool accuracy = study == OTB_GROWTH_RING_ACCURACY || study == OTB_GROWTH_ACCURACY;
    const size_t rows = study == OTB_GROWTH_SIZE ? level : (ring ? ring_rows : random_rows)[scale];
    const size_t degree = study == OTB_GROWTH_COLOURS ? level : ring ? 2 : 8;
    const size_t layers = study == OTB_GROWTH_DIAMETER ? level : ring ? 64 : 0;
    const double eps = accuracy ? 1 / (double)level : 1e-3;
    for (size_t v = 0; v < table->variant_count; v++)
        for (size_t repeat = 0; repeat < repeats[scale]; repeat++)
            otb_plan_add(plan, "study=%s variant=%s n=%zu degree=%zu layers=%zu eps=%g repeat=%zu",
                         study_names[study], table->variants[v].label, rows, degree, layers, eps,
                         repeat);
}

void otb_growth_plan(const otb_growth_table *table, otb_plan *plan, otb_scale scale) {
    bool planned[OTB_COUNT(sweeps)] = {false};
    for (size_t p = 0; p < table->panel_count; p++) {
        const otb_growth_study study = table->panels[p].study;
        const sweep *range = &sweeps[study];
        if (planned[study])
            continue;
        planned[study] = true;
        for (size_t level = range->first; level <= range->last[scale]; level *= range->ratio)
            plan_level(table, plan, scale, study, level);
    }
}

static uint32_t eccentricity(const otb_sparse *graph, uint32_t source, uint32_t *distance,
                             uint32_t *queue) {
    memset(distance, 0xff, graph->rows * sizeof *distance);
    size_t count = 0;
    distance[source] = 0;
    queue[count++] = source;
    for (size_t t = 0; t < count; t++)
        for (size_t e = graph->start[queue[t]]; e < graph->start[queue[t] + 1]; e++)
            if (distance[graph->col[e]] == UINT32_MAX) {
                distance[graph->col[e]] = distance[queue[t]] + 1;
                queue[count++] = graph->col[e];
            }
    return distance[queue[count - 1]];
}

static otb_status put_structure(otb_task *task, const otb_sparse *logs, double eps,
                                otb_error *error) {
    const size_t n = logs->rows, m = otb_sparse_count(logs);
    OTB_SCOPED_POOL(scratch);
    uint32_t *distance = OTB_NEW(&scratch, n, uint32_t), *queue = OTB_NEW(&scratch, n, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    double diameter = 0, least = INFINITY;
    for (size_t s = 0; s < DIAMETER_SOURCES; s++)
        diameter = fmax(diameter,
                        eccentricity(logs, (uint32_t)(s * n / DIAMETER_SOURCES), distance, queue));
    otb_osborne engine;
    otb_colouring colouring;
    OTB_TRY(otb_osborne_sparse(&scratch, logs, 1, 0, &engine, error));
    OTB_TRY(otb_colour_greedily(&scratch, &engine, &colouring, error));
    for (size_t e = 0; e < m; e++)
        least = fmin(least, logs->values[e]);
    const double log_kappa = engine.vector->log_sum_exp(logs->values, m) - least;
    otb_task_put_real(task, "m", (double)m);
    otb_task_put_real(task, "inverse_eps", 1 / eps);
    otb_task_put_real(task, "diameter", diameter);
    otb_task_put_real(task, "colours", (double)colouring.count);
    otb_task_put_real(task, "log_kappa", log_kappa);
    /* Each of n updates gains max(gap / (d ln kappa), eps)^2 / 4n (Lemma 3.4.2). */
    otb_task_put_real(task, "proved_sweeps", fmin(4 / eps, 8 * diameter) * log_kappa / eps);
    return OTB_OK;
}

otb_status otb_growth_run(const otb_growth_table *table, otb_task *task, otb_error *error) {
    const otb_growth_variant *variant = table->variants;
    while (variant + 1 < table->variants + table->variant_count &&
           !otb_task_is(task, "variant", variant->label))
        variant++;
    const size_t n = otb_task_size(task, "n"), layers = otb_task_size(task, "layers");
    const size_t degree = otb_task_size(task, "degree"), repeat = otb_task_size(task, "repeat");
    otb_instance *instance = NULL;
    if (layers > 0)
        OTB_TRY(otb_task_generate(task, repeat, &instance, error,
                                  "matrix-ring layers=%zu width=%zu degree=%zu", layers, n / layers,
                                  degree));
    else
        OTB_TRY(otb_task_generate(task, repeat, &instance, error,
                                  "matrix-random n=%zu degree=%zu hide=2", n, degree));
    otb_options options = otb_task_options(task);
    options.eps = otb_task_real(task, "eps");
    options.settings = variant->settings;
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_solve(task, instance, variant->solver, &options, &solution, error));
    const otb_sparse *logs = &((const otb_balance_data *)instance->data)->logs;
    otb_task_row(task);
    otb_task_put_report(task, &solution->report);
    otb_task_put_real(task, "passes",
                      (double)solution->report.work / (2 * (double)otb_sparse_count(logs)));
    return put_structure(task, logs, options.eps, error);
}
