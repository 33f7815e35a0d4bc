/* AMMC's rounding (section 4.5) in the O(n) memory of section 4.8.1: no flow is ever stored, only
 * what it takes to recompute one arc's flow. */
#ifndef OTB_SOLVERS_MMC_ROUNDING_H
#define OTB_SOLVERS_MMC_ROUNDING_H

#include "solvers/mmc/parts.h"

/* Flow that is added on the arc which joins a vertex to its parent in a tree. */
typedef struct otb_mmc_detour {
    size_t position; /* of that arc among those out of its tail */
    int64_t flow;
} otb_mmc_detour;

/* A circulation in whole units of alpha, which is F once it is divided by `total`. */
typedef struct otb_mmc_circulation {
    const otb_mmc_digraph *part;
    otb_mmc_tree trees[2];      /* from and to vertex 0, by direction */
    otb_mmc_detour *detours[2]; /* on them */
    size_t diameter;            /* ADiam: from d to 2d */
    int64_t *surplus;
    /* P / alpha = exp(level - eta * (cost + p(u) - p(v) - bound)). */
    const double *potentials;
    double eta, level;
    double bound; /* the least reduced cost, which is the dual bound */
    int64_t total;
    long double mean; /* <F, W> */
} otb_mmc_circulation;

/* Finds the two trees and the diameter estimate. O(m). */
otb_status otb_mmc_circulation_new(otb_pool *pool, const otb_mmc_digraph *part,
                                   otb_mmc_circulation *circulation, otb_error *error);

/* The w_max of the thesis's bounds. Shifting all costs changes no step, so their range serves. */
double otb_mmc_cost_size(const otb_mmc_digraph *part);

/* RoundQCirc (Algorithm 4.3) of the flow P that is proportional to exp(-eta * reduced cost). The
 * potentials must outlive the circulation's use. O(m). */
void otb_mmc_round_to_circulation(otb_mmc_circulation *circulation, const double *potentials,
                                  double eta, double eps);

/* The flow on the k-th arc out of u, whose head and cost are given. */
int64_t otb_mmc_flow_on(const otb_mmc_circulation *circulation, size_t u, size_t k, size_t head,
                        double cost);

typedef enum otb_mmc_cancel { OTB_MMC_CANCEL_FAST, OTB_MMC_CANCEL_FULL } otb_mmc_cancel;

/* RoundCycle (section 4.5.2): cancels cycles until one has a mean of at most <F, W>, or until no
 * flow is left, and keeps any that beats the one found. O(m + total). */
otb_status otb_mmc_round_to_cycle(const otb_mmc_circulation *circulation, otb_mmc_cancel cancel,
                                  otb_run *run, otb_mmc_found *found, otb_error *error);

#endif
