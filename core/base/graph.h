/* A weighted graph as a list of arcs. Loops and parallel arcs are allowed. */
#ifndef OTB_CORE_BASE_GRAPH_H
#define OTB_CORE_BASE_GRAPH_H

#include <stddef.h>
#include <stdint.h>

typedef struct otb_graph {
    size_t vertex_count, arc_count;
    uint32_t *tail, *head; /* from 0 */
    double *weight;
    /* What the file called vertex v: names[v] if there are names, else numbers[v] if there are
     * numbers, else first_number + v. */
    const char **names;
    int64_t *numbers;
    int64_t first_number;
} otb_graph;

#endif
