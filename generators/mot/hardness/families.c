#include "generators/mot/hardness/families.h"

otb_status otb_hard_pose(otb_pose_fn *pose, otb_pool *pool, const otb_setting *settings,
                         uint64_t seed, otb_notes *notes, otb_reduction *reduction,
                         otb_error *error) {
    gsl_rng *rng = otb_rng_new(pool, seed);
    OTB_TRY(otb_pool_status(pool, error));
    *reduction = (otb_reduction){.question.known = (otb_reply)settings[OTB_HARD_ANSWER].choice,
                                 .encoding = OTB_ENCODE_OWN,
                                 .form = (otb_form)settings[OTB_HARD_FORM].choice,
                                 .notes = notes};
    return pose(pool, settings, rng, reduction, error);
}

otb_status otb_hard_generate(otb_pose_fn *pose, otb_instance *instance, const otb_setting *settings,
                             uint64_t seed, otb_error *error) {
    otb_reduction reduction;
    OTB_TRY(
        otb_hard_pose(pose, &instance->pool, settings, seed, &instance->notes, &reduction, error));
    return otb_reduction_build(&reduction, instance, error);
}

otb_status otb_hard_write(otb_pose_fn *pose, const otb_instance *instance,
                          const otb_setting *settings, uint64_t seed, const char *path,
                          otb_words *arguments, otb_pool *pool, otb_error *error) {
    otb_reduction reduction;
    OTB_TRY(otb_hard_pose(pose, pool, settings, seed, NULL, &reduction, error));
    return otb_reduction_write(&reduction, instance, path, arguments, pool, error);
}

uint32_t *otb_draw_order(otb_pool *pool, gsl_rng *rng, size_t n) {
    uint32_t *order = OTB_NEW(pool, n, uint32_t);
    if (!order)
        return NULL;
    for (uint32_t j = 0; j < n; j++)
        order[j] = j;
    gsl_ran_shuffle(rng, order, n, sizeof *order);
    return order;
}
