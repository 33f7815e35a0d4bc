/* Strongly connected components of a digraph given as compressed rows. */
#ifndef OTB_CORE_BASE_COMPONENTS_H
#define OTB_CORE_BASE_COMPONENTS_H

#include "core/base/pool.h"

/* Numbered in topological order: every arc u -> v has of[u] <= of[v]. */
typedef struct otb_components {
    size_t count;
    uint32_t *of; /* the component of each vertex */
    /* Component c is members[first[c]] to members[first[c + 1] - 1], by rising vertex. */
    uint32_t *first, *members;
    uint32_t *place; /* vertex v is members[first[of[v]] + place[v]] */
} otb_components;

static inline size_t otb_component_size(const otb_components *components, size_t c) {
    return components->first[c + 1] - components->first[c];
}

/* Vertex v has arcs to head[start[v]] to head[start[v + 1] - 1], in any order; loops and parallel
 * arcs are allowed. O(n + m) time, O(n) memory and no recursion. */
otb_status otb_strong_components(otb_pool *pool, size_t vertex_count, const size_t *start,
                                 const uint32_t *head, otb_components *components,
                                 otb_error *error);

#endif
