/* The calls that both reductions make, and an MOT value oracle for them. */
#include "solvers/mot/min_from_mot.h"

#include "core/base/random.h"
#include "core/solve/grade.h"
#include "solvers/mot/loops.h"

#include <math.h>
#include <string.h>

otb_status otb_min_search_ask(otb_min_search *search, const double *mass, double *value,
                              otb_error *error) {
    search->calls++;
    OTB_TRY(search->mot_value(search->context, mass, value, error));
    for (size_t r = 0; search->weights && r < search->layout.total; r++)
        *value -= search->weights[r] * mass[r];
    if (!isfinite(*value))
        return OTB_FAIL(error, OTB_UNSUPPORTED, "the reduction needs finite costs and weights");
    return OTB_OK;
}

otb_status otb_min_search_round(otb_min_search *search, const double *mass, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *layout = &search->layout;
    double *vertex = OTB_NEW(&scratch, layout->total, double);
    uint32_t *tuple = OTB_NEW(&scratch, layout->count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < layout->count; i++) {
        const double *own = mass + layout->start[i];
        for (uint32_t j = 1; j < otb_mot_size(layout, i); j++)
            tuple[i] = own[j] > own[tuple[i]] ? j : tuple[i];
        vertex[layout->start[i] + tuple[i]] = 1;
    }
    const size_t bytes = layout->count * sizeof *tuple;
    if (isfinite(search->value) && memcmp(tuple, search->tuple, bytes) == 0)
        return OTB_OK;
    double value;
    OTB_TRY(otb_min_search_ask(search, vertex, &value, error));
    if (value < search->value) {
        search->value = value;
        memcpy(search->tuple, tuple, bytes);
    }
    return OTB_OK;
}

typedef struct value_source {
    otb_mot mot;
    otb_mot_oracle oracle;
    otb_run *run;
    double noise;
    otb_mot_tuples last; /* the tuples of the last plan, from which the next solve starts */
} value_source;

static otb_status checked_value(void *context, const double *mass, double *value,
                                otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    value_source *self = context;
    self->mot.marginals.mass = self->oracle.marginals.mass = mass;
    otb_run run = otb_run_nested(self->run);
    run.options.eps = 0;
    otb_mot_answer answer = {0};
    const otb_mot_plan start = {.count = self->last.count, .tuples = self->last.items};
    const otb_mot_job job = {
        .oracle = &self->oracle, .run = &run, .pool = &scratch, .answer = &answer, .start = &start};
    OTB_TRY(otb_mot_run(otb_mot_colgen, &job, error));
    self->last.count = 0;
    for (size_t a = 0; a < answer.plan.count; a++)
        otb_mot_tuples_add(&self->last, answer.plan.tuples + a * self->last.width);
    const uint64_t hash =
        otb_hash_bytes(run.options.seed, mass, self->mot.marginals.total * sizeof *mass);
    *value = run.progress.value + self->noise * (ldexp((double)(hash >> 11), -52) - 1);
    if (otb_run_expired(self->run))
        return OTB_OK;
    const otb_instance instance = {.problem = &otb_mot_problem, .data = &self->mot};
    otb_check check;
    OTB_TRY(otb_check_answer(&instance, &answer, &check, error));
    const double tolerance = OTB_OPTIMAL_GAP * check.scale;
    if (check.rejected || !(check.error <= tolerance) ||
        !(fabs(check.value - run.progress.value) <= tolerance))
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "the checker could not prove a value of MOT");
    return otb_pool_status(self->last.pool, error);
}

otb_status otb_min_search_open(otb_pool *pool, const otb_mot *mot, const double *weights,
                               double noise, otb_run *run, otb_min_search *search,
                               otb_error *error) {
    value_source *source = OTB_NEW(pool, 1, value_source);
    *search = (otb_min_search){.layout = mot->marginals,
                               .weights = weights,
                               .mot_value = checked_value,
                               .context = source,
                               .run = run,
                               .tuple = OTB_NEW(pool, mot->marginals.count, uint32_t)};
    OTB_TRY(otb_pool_status(pool, error));
    if (mot->forbids)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "the reduction needs finite costs");
    *source = (value_source){.mot = *mot,
                             .run = run,
                             .noise = noise,
                             .last = {.pool = pool, .width = mot->marginals.count}};
    return otb_mot_oracle_open(pool, mot, run, &source->oracle, error);
}
