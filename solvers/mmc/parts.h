/* What the solvers of one strongly connected graph share: the split of any digraph into such parts,
 * and cycles found by following one arc out of each vertex. */
#ifndef OTB_SOLVERS_MMC_PARTS_H
#define OTB_SOLVERS_MMC_PARTS_H

#include "core/base/run.h"
#include "core/problems/mmc/digraph.h"

/* The answer for a part. Both arrays have room for all of its vertices. */
typedef struct otb_mmc_found {
    uint32_t *cycle;
    size_t length;
    long double mean;
    double *potentials;
} otb_mmc_found;

/* The part is strongly connected and has its arcs in both directions. `found` starts as a greedy
 * cycle, of a mean above the least cost, with zero potentials. */
typedef otb_status (*otb_mmc_part_fn)(const otb_mmc_digraph *part, otb_run *run,
                                      otb_mmc_found *found, const void *context, otb_error *error);

typedef struct otb_mmc_method {
    otb_mmc_part_fn solve;
    const void *context;
    /* For a method whose precision is relative to found->mean - part->least at its start: run it
     * again when that has shrunk a lot, as after a greedy cycle through huge costs. */
    bool refine;
} otb_mmc_method;

/* Solves each component that could matter and fills the answer, in O(n + m) beyond the method. */
otb_status otb_mmc_solve_parts(const otb_mmc *mmc, const otb_mmc_method *method, otb_run *run,
                               otb_pool *pool, otb_mmc_answer *answer, otb_error *error);

/* The `accepts` of solvers that cannot work through oracles. */
otb_status otb_mmc_accepts_stored(const otb_instance *instance, otb_error *error);

/* The cost of the cheapest arc from the cycle's i-th vertex to the next. */
double otb_mmc_step_cost(const otb_mmc_digraph *part, const otb_mmc_found *found, size_t i);

/* Sets found->mean from the cycle's vertices. Equal costs give exactly their value. */
void otb_mmc_measure(const otb_mmc_digraph *part, otb_mmc_found *found);

/* Shows a part's mean and lower bound (NaN: none) in the run's progress. */
void otb_mmc_show(const otb_mmc_digraph *part, otb_run *run, long double mean, double bound);

/* One arc out of each vertex. */
typedef struct otb_mmc_policy {
    size_t vertex_count;
    uint32_t *next, *mark;
    double *cost;
} otb_mmc_policy;

otb_status otb_mmc_policy_new(otb_pool *pool, size_t vertex_count, otb_mmc_policy *policy,
                              otb_error *error);

/* Picks the arcs of least reduced cost, and returns the least of all: the potentials' bound. */
double otb_mmc_policy_greedy(otb_mmc_policy *policy, const otb_mmc_digraph *part,
                             const double *potentials);

/* A vertex on the policy's cycle of least mean, and that mean. O(n). */
uint32_t otb_mmc_policy_best(otb_mmc_policy *policy, long double *mean);

/* Stores the vertices of the cycle through `root`. */
void otb_mmc_policy_trace(const otb_mmc_policy *policy, uint32_t root, otb_mmc_found *found);

/* Takes the policy's best cycle if it beats the one found. */
void otb_mmc_policy_offer(otb_mmc_policy *policy, otb_mmc_found *found);

#endif
