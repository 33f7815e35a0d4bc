/* The families of weighted digraphs, and the list of arcs in which they are built. */
#ifndef OTB_GENERATORS_MMC_FAMILIES_H
#define OTB_GENERATORS_MMC_FAMILIES_H

#include "core/base/random.h"
#include "core/problems/mmc/mmc.h"
#include "generators/family.h"

extern const otb_family otb_planted_sparse_family;
extern const otb_family otb_planted_dense_family;
extern const otb_family otb_random_graph_family;
extern const otb_family otb_grid_graph_family;
extern const otb_family otb_ring_graph_family;

#define OTB_DIGRAPH_NORMALISE_PARAM                                                                \
    { .name = "normalise", .kind = OTB_PARAM_FLAG, .help = "shift and scale the weights to [0, 1]" }

typedef struct otb_digraph_draft {
    otb_pool *pool;
    gsl_rng *rng;
    otb_graph graph;
} otb_digraph_draft;

/* An empty graph with room for `capacity` arcs, unless that is beyond the machine's memory. */
otb_status otb_draft_new(otb_pool *pool, size_t vertex_count, double capacity, uint64_t seed,
                         otb_digraph_draft *draft, otb_error *error);

void otb_draft_arc(otb_digraph_draft *draft, size_t tail, size_t head, double weight);

/* Uniform on 1 to `most`. */
double otb_draft_weight(otb_digraph_draft *draft, size_t most);

/* Arcs between random pairs of distinct vertices, with weights from 1 to 100. */
void otb_draft_random_arcs(otb_digraph_draft *draft, size_t count);

/* A random Hamiltonian cycle. If it is planted, one arc weighs -1 and the rest 0; otherwise the
 * weights are from 1 to 100. */
otb_status otb_draft_tour(otb_digraph_draft *draft, bool planted, otb_error *error);

/* Adds p(u) - p(v) to each arc, with p uniform on 1 to 200. No cycle's weight changes. */
otb_status otb_draft_perturb(otb_digraph_draft *draft, otb_error *error);

/* Makes it the instance's graph, with the arcs sorted so that their order tells nothing. */
otb_status otb_draft_finish(otb_digraph_draft *draft, bool normalise, otb_instance *instance,
                            otb_error *error);

#endif
