/* The minimum mean cycle problem: its data and its answer. */
#ifndef OTB_CORE_PROBLEMS_MMC_MMC_H
#define OTB_CORE_PROBLEMS_MMC_MMC_H

#include "core/base/graph.h"
#include "core/solve/problem.h"
#include "otbench/mmc.h"

#include <math.h>

enum { OTB_MMC_MAX_VERTICES = INT32_MAX };

typedef struct otb_mmc {
    otb_graph graph;              /* as given; without arrays if there is an oracle */
    const otb_mmc_oracle *oracle; /* null for a stored graph */
    bool maximise, geometric, cycle_times;
    otb_mmc_arcs arcs;      /* with the costs whose mean is minimised */
    double least, greatest; /* of the costs */
    bool integral;          /* every cost is a whole number of at most 2^53 */
    /* Optional, from a generator: whole numbers of which the costs are a rising affine image. */
    const double *whole;
} otb_mmc;

/* A cycle is its vertices in order. From one to the next it takes the cheapest arc. */
typedef struct otb_mmc_answer {
    uint32_t *cycle;
    size_t length;
    double *potentials; /* may be null */
    size_t potential_count;
    /* For cycle times: a cycle of each strongly connected component that has one, end to end. */
    uint32_t *component_cycles;
    size_t component_length;
} otb_mmc_answer;

extern const otb_problem otb_mmc_problem;

static inline double otb_mmc_cost_of(const otb_mmc *mmc, double weight) {
    const double level = mmc->geometric ? log(weight) : weight;
    return mmc->maximise ? -level : level;
}

/* A mean of costs in the units of the weights. */
static inline double otb_mmc_value_of(const otb_mmc *mmc, double mean) {
    const double level = mmc->maximise ? 0 - mean : mean;
    return mmc->geometric ? exp(level) : level;
}

/* Takes the values of otb_mmc_problem's params. */
void otb_mmc_take_settings(otb_mmc *mmc, const otb_setting *settings);

/* Makes an instance without a graph, from a line of the problem's settings. */
otb_status otb_mmc_instance_new(const char *settings, otb_instance **instance, otb_error *error);

/* Checks the weights of the instance's graph, and derives the costs and what is known of them. */
otb_status otb_mmc_prepare(otb_instance *instance, otb_error *error);

/* Takes a cost into `least`, `greatest` and `integral`. False if it is too large to sum. */
bool otb_mmc_admit_cost(otb_mmc *mmc, double cost);

/* What a weight must be, for a message. */
const char *otb_mmc_weight_rule(const otb_mmc *mmc);

#endif
