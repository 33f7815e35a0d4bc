/* The families of sections 6.6 and 6.7, and of Lemma 6.3.7. */
#ifndef OTB_GENERATORS_MOT_APPLICATIONS_H
#define OTB_GENERATORS_MOT_APPLICATIONS_H

#include "core/base/random.h"
#include "core/problems/mot/lowrank.h"
#include "generators/family.h"

extern const otb_family otb_network_family, otb_portfolio_family, otb_mixture_family;
extern const otb_family otb_lowrank_family, otb_knapsack_family, otb_ising_family;

/* k marginals of n entries: uniform if `rng` is null, else with masses that differ up to fourfold.
 */
otb_status otb_draw_marginals(otb_pool *pool, size_t n, size_t k, gsl_rng *rng,
                              otb_mot_marginals *marginals, otb_error *error);

/* `count` tuples, each with a value drawn from `range`. */
otb_status otb_draw_sparse(otb_pool *pool, const otb_mot_marginals *marginals, size_t count,
                           otb_interval range, gsl_rng *rng, otb_mot_plan *sparse,
                           otb_error *error);

#endif
