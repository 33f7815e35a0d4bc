/* Osborne's algorithm on K = exp(-eta * cost), in terms of the potentials p = -x / eta. A stored
 * graph goes to the balancing engine. With oracles each update queries its row and column again,
 * and the memory is O(n). Loops are balanced whatever p is, and are left out. */
#ifndef OTB_SOLVERS_MMC_BALANCER_H
#define OTB_SOLVERS_MMC_BALANCER_H

#include "core/base/random.h"
#include "core/kernels/vector.h"
#include "solvers/balance/osborne.h"
#include "solvers/mmc/parts.h"

typedef struct otb_mmc_balancer {
    const otb_mmc_digraph *part;
    double eta;
    otb_osborne engine;
    /* With oracles: */
    double *x, *terms, *log_sums;
    uint32_t *order;
    gsl_rng *rng;
    const otb_vector_kernels *kernels;
} otb_mmc_balancer;

/* Starts from p = 0. */
otb_status otb_mmc_balancer_new(otb_pool *pool, const otb_mmc_digraph *part, double eta,
                                const otb_run *run, otb_mmc_balancer *balancer, otb_error *error);

/* Goes on from these potentials at another eta. */
void otb_mmc_balancer_restart(otb_mmc_balancer *balancer, double eta, double *potentials);

/* n updates. */
void otb_mmc_balancer_sweep(otb_mmc_balancer *balancer, otb_osborne_order order);

double otb_mmc_balancer_imbalance(otb_mmc_balancer *balancer);
void otb_mmc_balancer_potentials(const otb_mmc_balancer *balancer, double *potentials);

#endif
