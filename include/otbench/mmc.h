/* The cycle of least mean weight in a digraph. Vertices are numbered from 0.
 *
 * `settings` is null or holds any of "max geometric cycle-times". Solvers always minimise the mean
 * cost, where an arc's cost is its weight, or its logarithm under "geometric", negated under "max".
 * The report is in the units of the weights. */
#ifndef OTBENCH_MMC_H
#define OTBENCH_MMC_H

#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Copies the arcs tail[a] -> head[a], in O(m). Loops and parallel arcs are allowed, and an arc of
 * infinite cost is left out. */
OTB_API otb_status otb_mmc_new(size_t vertex_count, size_t arc_count, const uint32_t *tail,
                               const uint32_t *head, const double *weight, const char *settings,
                               otb_instance **instance, otb_error *error);

#define OTB_MMC_NO_VERTEX SIZE_MAX

/* A strongly connected graph without parallel arcs that is never stored. The functions must give
 * the same answers for as long as the instance lives. */
typedef struct otb_mmc_oracle {
    size_t size; /* sizeof(otb_mmc_oracle) */
    size_t vertex_count;
    /* The far end of the k-th arc out of, or into, a vertex, for k = 0, 1, ... in any fixed order;
     * OTB_MMC_NO_VERTEX from the last arc on. */
    size_t (*successor)(size_t vertex, size_t k, void *context);
    size_t (*predecessor)(size_t vertex, size_t k, void *context);
    double (*weight)(size_t tail, size_t head, void *context); /* finite; asked of arcs only */
    void *context;
} otb_mmc_oracle;

/* Copies the struct and tests the graph, in O(m) queries. The instance, the solvers that take it
 * ("ammc" and "ammc-scaled") and the checker all use O(n) memory. */
OTB_API otb_status otb_mmc_from_oracle(const otb_mmc_oracle *oracle, const char *settings,
                                       otb_instance **instance, otb_error *error);

typedef struct otb_mmc_arcs {
    size_t vertex_count, arc_count;
    const uint32_t *tail, *head; /* the three arrays are null for a graph given by oracles */
    const double *cost;
} otb_mmc_arcs;

/* Null if the instance is of another problem. */
OTB_API const otb_mmc_arcs *otb_mmc_get_arcs(const otb_instance *instance);

/* For a solver: copies the vertices of a cycle, each once and in order; a length of 0 says that
 * there is no cycle. Potentials p are optional, one for each vertex. They prove the lower bound
 * min cost(u, v) + p[u] - p[v], over the arcs inside strongly connected components. */
OTB_API otb_status otb_mmc_set_answer(const otb_instance *instance, otb_solution *solution,
                                      const uint32_t *cycle, size_t length,
                                      const double *potentials, otb_error *error);

/* Both live as long as the solution, and are null if it has none. */
OTB_API const uint32_t *otb_mmc_get_cycle(const otb_solution *solution, size_t *length);
OTB_API const double *otb_mmc_get_potentials(const otb_solution *solution);

/* For an instance made with "cycle-times": writes for each vertex the best mean among the cycles
 * that it can reach, or NaN if it reaches none. O(n + m). */
OTB_API otb_status otb_mmc_get_cycle_times(const otb_instance *instance,
                                           const otb_solution *solution, double *times,
                                           otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
