/* The descriptor of a family of generated instances. */
#ifndef OTB_GENERATORS_FAMILY_H
#define OTB_GENERATORS_FAMILY_H

#include "core/solve/problem.h"

typedef struct otb_family {
    const char *name;
    const otb_problem *problem;
    const char *summary;
    const otb_param *params;
    /* Settings for an instance so small that every solver of the problem takes a few milliseconds
     * on it. The conformance test runs them all there. */
    const char *tiny;
    /* Fills instance->data, which is zeroed. The same settings and seed give the same instance. */
    otb_status (*generate)(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error);
    /* Optional: replaces the problem's `write`, for a family that stores more than the instance. */
    otb_status (*write)(const otb_instance *instance, const otb_setting *settings, uint64_t seed,
                        const char *path, otb_words *arguments, otb_pool *pool, otb_error *error);
} otb_family;

#endif
