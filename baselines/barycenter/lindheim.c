/* Von Lindheim's two approximations, from exact transport between inputs.
 *
 * Reference: each point of the heaviest input keeps its mass, and moves to the weighted mean of
 * its average destinations in all inputs. It takes k - 1 transports. Pairwise: the weighted mixture
 * of that measure over every choice of the reference. It takes k (k - 1) / 2 transports, and costs
 * at most twice the optimum. */
#include "baselines/barycenter/baselines.h"
#include "baselines/barycenter/candidate.h"
#include "solvers/barycenter/score.h"

#include <math.h>
#include <string.h>

/* The inputs end to end, each point with its share of the mixture. */
typedef struct mixture {
    otb_active_inputs active;
    otb_measure atoms;
    size_t *first;
} mixture;

static otb_status lay_out(otb_pool *pool, const otb_barycenter *problem, mixture *mix,
                          otb_error *error) {
    const otb_active_inputs *active = &mix->active;
    OTB_TRY(otb_find_active_inputs(pool, problem, &mix->active, error));
    const size_t d = active->dimension;
    mix->atoms = (otb_measure){.count = active->total,
                               .dimension = d,
                               .points = OTB_NEW(pool, active->total * d, double),
                               .mass = OTB_NEW(pool, active->total, double)};
    mix->first = OTB_NEW(pool, active->count + 1, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t t = 0; t < active->count; t++) {
        const otb_measure *input = &active->inputs[t];
        const size_t first = mix->first[t];
        memcpy(mix->atoms.points + first * d, input->points, input->count * d * sizeof(double));
        for (size_t j = 0; j < input->count; j++)
            mix->atoms.mass[first + j] = active->weights[t] * input->mass[j];
        mix->first[t + 1] = first + input->count;
    }
    return OTB_OK;
}

/* Moves the atoms of two inputs towards each other, each by the other input's weight. */
static otb_status attract(const mixture *mix, size_t s, size_t t, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_measure *source = &mix->active.inputs[s], *target = &mix->active.inputs[t];
    const size_t d = source->dimension;
    otb_ot_answer plan;
    OTB_TRY(otb_squared_transport(&scratch, source, target, run, &plan, error));
    for (size_t e = 0; e < plan.entry_count; e++) {
        const size_t from = plan.entries[e].source, to = plan.entries[e].target;
        const double forth = mix->active.weights[t] * plan.entries[e].mass / source->mass[from];
        const double back = mix->active.weights[s] * plan.entries[e].mass / target->mass[to];
        for (size_t a = 0; a < d; a++) {
            const double shift = target->points[to * d + a] - source->points[from * d + a];
            mix->atoms.points[(mix->first[s] + from) * d + a] += forth * shift;
            mix->atoms.points[(mix->first[t] + to) * d + a] -= back * shift;
        }
    }
    otb_run_step(run, 1);
    return OTB_OK;
}

static otb_status solve_reference(const otb_instance *instance, otb_run *run,
                                  otb_solution *solution, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    mixture mix;
    OTB_TRY(lay_out(&scratch, instance->data, &mix, error));
    size_t heaviest = 0;
    for (size_t t = 1; t < mix.active.count; t++)
        heaviest = mix.active.weights[t] > mix.active.weights[heaviest] ? t : heaviest;
    for (size_t t = 0; t < mix.active.count && !otb_run_expired(run); t++)
        if (t != heaviest)
            OTB_TRY(attract(&mix, heaviest, t, run, error));
    otb_measure moved = mix.active.inputs[heaviest];
    moved.points = mix.atoms.points + mix.first[heaviest] * moved.dimension;
    return otb_set_candidate(&moved, solution, error);
}

static otb_status solve_pairwise(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                 otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    mixture mix;
    OTB_TRY(lay_out(&scratch, instance->data, &mix, error));
    for (size_t s = 0; s < mix.active.count; s++)
        for (size_t t = s + 1; t < mix.active.count && !otb_run_expired(run); t++)
            OTB_TRY(attract(&mix, s, t, run, error));
    return otb_set_candidate(&mix.atoms, solution, error);
}

const otb_solver otb_barycenter_reference_solver = {
    .size = sizeof(otb_solver),
    .name = "lindheim-reference",
    .problem = "barycenter",
    .summary = "one input, moved to the mean of its destinations in the others; approximate",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "transports",
    .solve = solve_reference,
    .certify = otb_certify_candidate,
};

const otb_solver otb_barycenter_pairwise_solver = {
    .size = sizeof(otb_solver),
    .name = "lindheim-pairwise",
    .problem = "barycenter",
    .summary = "every input, moved to the mean of its destinations; within a factor 2",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "transports",
    .solve = solve_pairwise,
    .certify = otb_certify_candidate,
};
