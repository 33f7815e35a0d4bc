/* A solver as a plug-in: the minimum mean cycle by repeated Bellman-Ford.
 *
 * Given a cycle of mean m, relax the arcs under the costs c - m. Either the distances settle, and
 * are potentials which prove that no cycle is better, or the parent arcs close a better cycle.
 *
 *     cc -shared -fPIC bellman_plugin.c $(pkg-config --cflags otbench) -o bellman.so
 *     otbench bench mmc --plugin ./bellman.so --out race */
#include <otbench/mmc.h>
#include <otbench/solver.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const size_t none = SIZE_MAX;

typedef struct search {
    const otb_mmc_arcs *arcs;
    double *distance;
    size_t *parent; /* the arc into each vertex */
    size_t *visit;
    uint32_t *cycle;
    size_t length;
    double mean;
} search;

static bool relax(search *s, double tolerance) {
    bool changed = false;
    for (size_t a = 0; a < s->arcs->arc_count; a++) {
        const double offer = s->distance[s->arcs->tail[a]] + s->arcs->cost[a] - s->mean;
        if (offer < s->distance[s->arcs->head[a]] - tolerance) {
            s->distance[s->arcs->head[a]] = offer;
            s->parent[s->arcs->head[a]] = a;
            changed = true;
        }
    }
    return changed;
}

/* A vertex on a cycle of parent arcs, or none. */
static size_t find_cycle(search *s) {
    for (size_t v = 0; v < s->arcs->vertex_count; v++)
        s->visit[v] = none;
    for (size_t start = 0; start < s->arcs->vertex_count; start++) {
        size_t v = start;
        for (; s->visit[v] == none && s->parent[v] != none; v = s->arcs->tail[s->parent[v]])
            s->visit[v] = start;
        if (s->visit[v] == start)
            return v;
    }
    return none;
}

static void take_cycle(search *s, size_t first) {
    double total = 0;
    s->length = 0;
    for (size_t v = first; v != first || s->length == 0; v = s->arcs->tail[s->parent[v]]) {
        total += s->arcs->cost[s->parent[v]];
        s->length++;
    }
    s->mean = total / (double)s->length;
    for (size_t i = s->length, v = first; i-- > 0; v = s->arcs->tail[s->parent[v]])
        s->cycle[i] = (uint32_t)v;
}

static void restart(search *s) {
    for (size_t v = 0; v < s->arcs->vertex_count; v++) {
        s->distance[v] = 0;
        s->parent[v] = none;
    }
}

static void find_best(search *s, otb_run *run) {
    double largest = 0;
    for (size_t a = 0; a < s->arcs->arc_count; a++)
        largest = fmax(largest, fabs(s->arcs->cost[a]));
    s->mean = 2 * largest + 1;
    restart(s);
    while (relax(s, 1e-13 * largest)) {
        const size_t vertex = find_cycle(s);
        if (vertex != none) {
            take_cycle(s, vertex);
            restart(s);
        }
        if (!otb_run_step(run, s->arcs->arc_count))
            return;
    }
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_mmc_arcs *arcs = otb_mmc_get_arcs(instance);
    const size_t n = arcs->vertex_count;
    search s = {.arcs = arcs,
                .distance = calloc(n, sizeof(double)),
                .parent = calloc(n, sizeof(size_t)),
                .visit = calloc(n, sizeof(size_t)),
                .cycle = calloc(n, sizeof(uint32_t))};
    otb_status status = OTB_NO_MEMORY;
    if (s.distance && s.parent && s.visit && s.cycle) {
        find_best(&s, run);
        status = otb_mmc_set_answer(instance, solution, s.cycle, s.length, s.distance, error);
    } else if (error) {
        snprintf(error->message, sizeof error->message, "out of memory");
    }
    free(s.distance);
    free(s.parent);
    free(s.visit);
    free(s.cycle);
    return status;
}

const otb_solver otb_plugin_solver = {
    .size = sizeof(otb_solver),
    .name = "bellman",
    .problem = "mmc",
    .summary = "repeated Bellman-Ford from the best cycle so far",
    .work_unit = "arc relaxations",
    .solve = solve,
};
