/* The families of multimarginal instances, and the random draws that they share. */
#ifndef OTB_GENERATORS_MOT_FAMILIES_H
#define OTB_GENERATORS_MOT_FAMILIES_H

#include "core/base/random.h"
#include "core/problems/mot/costs/factors.h"
#include "core/problems/mot/costs/lowrank.h"
#include "generators/family.h"

extern const otb_family otb_euler_family;
extern const otb_family otb_mot_dense_family;
extern const otb_family otb_mot_graphical_family;
extern const otb_family otb_lowrank_family;
extern const otb_family otb_knapsack_family;
extern const otb_family otb_ising_family;

typedef enum otb_euler_map { OTB_EULER_SHIFT, OTB_EULER_FLIP, OTB_EULER_TENT } otb_euler_map;

/* Where the particle at position j of n ends. */
size_t otb_euler_target(otb_euler_map map, size_t n, size_t j);

/* The choices of the `marginals` option of the random families. */
#define OTB_MOT_MARGINAL_KINDS "uniform|random|ragged"

/* k marginals of size n. Ragged ones have from 1 to n entries, about a fifth of them empty. */
otb_status otb_mot_random_marginals(otb_pool *pool, size_t n, size_t k, size_t kind, gsl_rng *rng,
                                    otb_mot_marginals *marginals, otb_error *error);

/* k marginals of n entries: uniform if `rng` is null, else with masses that differ up to fourfold.
 */
otb_status otb_draw_marginals(otb_pool *pool, size_t n, size_t k, gsl_rng *rng,
                              otb_mot_marginals *marginals, otb_error *error);

/* `count` tuples, each with a value drawn from `range`. */
otb_status otb_draw_sparse(otb_pool *pool, const otb_mot_marginals *marginals, size_t count,
                           otb_interval range, gsl_rng *rng, otb_mot_plan *sparse,
                           otb_error *error);

#endif
