/* LEMON's three minimum mean cycle algorithms, on its static graph and 64-bit integer costs. */
#ifndef OTB_CORE_BACKENDS_LEMON_CYCLE_H
#define OTB_CORE_BACKENDS_LEMON_CYCLE_H

#include "otbench/solver.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum otb_lemon_cycle_method {
    OTB_LEMON_KARP,
    OTB_LEMON_HARTMANN_ORLIN,
    OTB_LEMON_HOWARD
} otb_lemon_cycle_method;

/* Karp and Hartmann-Orlin keep this much for each pair of vertices in a component. */
enum { OTB_LEMON_BYTES_PER_PAIR = 16 };

/* Vertex v has the arcs start[v] to start[v + 1] - 1: for Howard those into it, and for the others
 * those out of it, which is the order in which each reads them. Counts must fit an int, and 4 n^2
 * times the largest cost must fit 63 bits. */
typedef struct otb_lemon_digraph {
    size_t vertex_count;
    const size_t *start;
    const uint32_t *end; /* the far end of each arc */
    const int64_t *cost;
} otb_lemon_digraph;

/* Writes the vertices of the best cycle; `length` is 0 if there is none. Each batch of improved
 * labels is a step of the run. When the run stops, Howard returns its present cycle, and the other
 * two return none. */
otb_status otb_lemon_mean_cycle(otb_lemon_cycle_method method, const otb_lemon_digraph *graph,
                                otb_run *run, uint32_t *cycle, size_t *length, otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
