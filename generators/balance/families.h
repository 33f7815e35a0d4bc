/* Families of matrices to balance. Each is strongly connected, with independent entries
 * ln A_ij = spread * u_ij + hide * (s_i - s_j), where u and s are uniform on [-1, 1]. */
#ifndef OTB_GENERATORS_BALANCE_FAMILIES_H
#define OTB_GENERATORS_BALANCE_FAMILIES_H

#include "core/base/random.h"
#include "core/problems/balance/balance.h"
#include "generators/family.h"

extern const otb_family otb_matrix_random_family;
extern const otb_family otb_matrix_ring_family;
extern const otb_family otb_matrix_grid_family;

/* The settings that every family starts with. */
enum { OTB_MATRIX_SPREAD, OTB_MATRIX_HIDE, OTB_MATRIX_OWN_PARAMS };
#define OTB_MATRIX_PARAMS                                                                          \
    [OTB_MATRIX_SPREAD] = {.name = "spread",                                                       \
                           .kind = OTB_PARAM_REAL,                                                 \
                           .fallback = "2",                                                        \
                           .help = "the logarithms of the entries lie within this of 0",           \
                           .max = 1e9},                                                            \
    [OTB_MATRIX_HIDE] = {.name = "hide",                                                           \
                         .kind = OTB_PARAM_REAL,                                                   \
                         .fallback = "0",                                                          \
                         .help = "then apply a diagonal similarity with logarithms within this",   \
                         .max = 1e9}

/* A pattern that is being drawn. An entry's value is added to its logarithm. */
typedef struct otb_matrix_draft {
    size_t n, count;
    otb_triplet *entries;
    gsl_rng *rng;
} otb_matrix_draft;

otb_status otb_matrix_draft_new(otb_pool *pool, size_t n, size_t room, uint64_t seed,
                                otb_matrix_draft *draft, otb_error *error);

static inline void otb_matrix_draft_add(otb_matrix_draft *draft, size_t i, size_t j, double bias) {
    draft->entries[draft->count++] = (otb_triplet){(uint32_t)i, (uint32_t)j, bias};
}

/* Merges repeated positions, drops the diagonal, draws the entries and fills the instance. */
otb_status otb_matrix_draft_finish(otb_matrix_draft *draft, const otb_setting *settings,
                                   otb_instance *instance, otb_error *error);

#endif
