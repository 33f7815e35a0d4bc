#include "tests/mmc/graphs.h"

#include "core/formats/json.h"

enum { MAX_VERTICES = 8, MAX_ARCS = 32 };

static otb_instance *adopt(size_t n, size_t m, const uint32_t *tail, const uint32_t *head,
                           const double *weight, const char *settings) {
    otb_instance *instance = NULL;
    assert_ok(otb_mmc_new(n, m, tail, head, weight, settings, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

otb_instance *test_digraph(size_t vertex_count, const char *arcs, const char *settings) {
    uint32_t tail[MAX_ARCS], head[MAX_ARCS];
    double weight[MAX_ARCS];
    size_t m = 0;
    for (char *next = (char *)arcs; *next; m++) {
        tail[m] = (uint32_t)strtoul(next, &next, 10);
        head[m] = (uint32_t)strtoul(next, &next, 10);
        weight[m] = strtod(next, &next);
    }
    return adopt(vertex_count, m, tail, head, weight, settings);
}

otb_instance *test_random_digraph(uint64_t seed, test_weights kind, const char *settings) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    const size_t n = 1 + gsl_rng_uniform_int(rng, MAX_VERTICES);
    const size_t m = gsl_rng_uniform_int(rng, 3 * n + 1);
    uint32_t tail[MAX_ARCS], head[MAX_ARCS];
    double weight[MAX_ARCS];
    for (size_t a = 0; a < m; a++) {
        tail[a] = (uint32_t)gsl_rng_uniform_int(rng, n);
        head[a] = (uint32_t)gsl_rng_uniform_int(rng, n);
        if (head[a] == tail[a] && seed % 2)
            head[a] = (uint32_t)((tail[a] + 1) % n);
        const double draw = gsl_ran_flat(rng, -1, 1);
        const double weights[] = {round(3 * draw), round(1e15 * draw), draw, exp(draw)};
        weight[a] = weights[kind];
    }
    return adopt(n, m, tail, head, weight, settings);
}

/* Every simple path from `start`, as far as `at`; `visited` is a set of bits. */
static double best_closing(const otb_mmc *mmc, size_t start, size_t at, unsigned visited,
                           long double sum) {
    const otb_graph *graph = &mmc->graph;
    double best = NAN;
    for (size_t a = 0; a < graph->arc_count; a++) {
        const size_t head = graph->head[a];
        if (graph->tail[a] != at || (head != start && visited >> head & 1))
            continue;
        const long double longer =
            sum + (mmc->geometric ? log(graph->weight[a]) : graph->weight[a]);
        const double mean = head == start
                                ? (double)(longer / __builtin_popcount(visited))
                                : best_closing(mmc, start, head, visited | 1U << head, longer);
        best = mmc->maximise ? fmax(best, mean) : fmin(best, mean);
    }
    return best;
}

double test_enumerated_mean(const otb_instance *instance, size_t from) {
    const otb_mmc *mmc = instance->data;
    const otb_graph *graph = &mmc->graph;
    unsigned reached = from == SIZE_MAX ? ~0U : 1U << from;
    for (size_t round = 0; round < graph->vertex_count; round++)
        for (size_t a = 0; a < graph->arc_count; a++)
            reached |= (reached >> graph->tail[a] & 1) << graph->head[a];
    double best = NAN;
    for (size_t v = 0; v < graph->vertex_count; v++) {
        const double mean = reached >> v & 1 ? best_closing(mmc, v, v, 1U << v, 0) : (double)NAN;
        best = mmc->maximise ? fmax(best, mean) : fmin(best, mean);
    }
    return mmc->geometric ? exp(best) : best;
}

json_t *test_described(const otb_instance *instance, const otb_solution *solution) {
    json_t *fields = otb_json_adopt(&test_pool, json_object());
    assert_ok(otb_mmc_problem.describe(instance->data, solution->answer, fields, &test_error));
    return fields;
}
