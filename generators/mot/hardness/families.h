/* The families of Chapter 5 and section 7.3. Each draws or reads a question, and reduces it. */
#ifndef OTB_GENERATORS_MOT_HARDNESS_FAMILIES_H
#define OTB_GENERATORS_MOT_HARDNESS_FAMILIES_H

#include "core/base/random.h"
#include "generators/family.h"
#include "generators/mot/hardness/reduction.h"

/* The first two parameters of every such family. Their choices follow otb_reply and otb_form. */
enum { OTB_HARD_ANSWER, OTB_HARD_FORM, OTB_HARD_OWN };
#define OTB_HARD_PARAMS                                                                            \
    [OTB_HARD_ANSWER] = {"answer", OTB_PARAM_CHOICE,                                               \
                         "yes",    "what to plant, unless a file is given",                        \
                         "yes|no", 0,                                                              \
                         0},                                                                       \
    [OTB_HARD_FORM] = {"form",                                                                     \
                       OTB_PARAM_CHOICE,                                                           \
                       "decision",                                                                 \
                       "decision: one solve answers; thesis: the plain cost, uniform marginals",   \
                       "decision|thesis",                                                          \
                       0,                                                                          \
                       0}

/* Fills the question, whose `known` holds the answer to plant, and the encoding. */
typedef otb_status otb_pose_fn(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                               otb_reduction *reduction, otb_error *error);

otb_pose_fn otb_pose_clique, otb_pose_hub, otb_pose_two_sat, otb_pose_determinant, otb_pose_coulomb;

/* The reduction, not yet built, that a family makes of its settings and a seed. */
otb_status otb_hard_pose(otb_pose_fn *pose, otb_pool *pool, const otb_setting *settings,
                         uint64_t seed, otb_notes *notes, otb_reduction *reduction,
                         otb_error *error);

/* The bodies of a family's `generate` and `write`. */
otb_status otb_hard_generate(otb_pose_fn *pose, otb_instance *instance, const otb_setting *settings,
                             uint64_t seed, otb_error *error);
otb_status otb_hard_write(otb_pose_fn *pose, const otb_instance *instance,
                          const otb_setting *settings, uint64_t seed, const char *path,
                          otb_words *arguments, otb_pool *pool, otb_error *error);

/* The numbers below n in a random order; null if the pool has failed. */
uint32_t *otb_draw_order(otb_pool *pool, gsl_rng *rng, size_t n);

extern const otb_family otb_clique_family, otb_hub_family, otb_two_sat_family,
    otb_determinant_family, otb_coulomb_family;

#endif
