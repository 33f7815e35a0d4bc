/* The tasks of the experiment `hardness`. */
#include "core/base/clock.h"
#include "core/problems/barycenter/checks/check.h"
#include "core/problems/mot/checks/enumerate.h"
#include "experiments/chapter5/ladder.h"
#include "generators/mot/hardness/families.h"
#include "solvers/mot/min_from_mot.h"

#include <math.h>

typedef struct entry {
    const char *name;
    otb_pose_fn *pose;
    const char *lines[3]; /* at each scale */
} entry;

static const entry entries[] = {
    {"rank",
     otb_pose_clique,
     {"clique cost=lowrank n=4 k=3", "clique cost=lowrank n=6 k=3", "clique cost=lowrank n=8 k=4"}},
    {"pairs", otb_pose_clique, {"clique n=6 k=3", "clique n=16 k=5", "clique n=30 k=6"}},
    {"hub",
     otb_pose_hub,
     {"cheapest-hub n=5 k=3", "cheapest-hub n=8 k=4", "cheapest-hub n=12 k=4"}},
    {"det",
     otb_pose_determinant,
     {"determinant n=5 k=3", "determinant n=10 k=5", "determinant n=14 k=6"}},
    {"log-det",
     otb_pose_determinant,
     {"determinant cost=log-determinant n=5 k=3", "determinant cost=log-determinant n=10 k=5",
      "determinant cost=log-determinant n=14 k=6"}},
    {"Coul.", otb_pose_coulomb, {"coulomb n=5 k=3", "coulomb n=10 k=5", "coulomb n=14 k=6"}},
    {"Buck.",
     otb_pose_coulomb,
     {"coulomb cost=coulomb-buckingham n=5 k=2", "coulomb cost=coulomb-buckingham n=10 k=4",
      "coulomb cost=coulomb-buckingham n=14 k=6"}},
    {"2-SAT", otb_pose_two_sat, {"two-sat k=8", "two-sat k=24", "two-sat k=36"}},
};

void otb_hardness_plan(otb_plan *plan, otb_scale scale) {
    static const size_t trials[] = {2, 6, 12}, largest_k[] = {3, 5, 7}, clouds[] = {4, 6, 7};
    static const size_t dimensions[] = {1, 2, 3, 4, 8, 16, 32};
    static const double cutoffs[] = {1, 0.7, 3};
    for (size_t e = 0; e < OTB_COUNT(entries); e++)
        otb_plan_add(plan, "part=decide entry=%zu size=%d trials=%zu", e, (int)scale,
                     trials[scale]);
    otb_plan_add(plan, "part=gap largest=%zu trials=%zu", largest_k[scale], trials[scale]);
    for (size_t k = 2; k <= largest_k[scale]; k++) {
        otb_plan_add(plan, "part=calls k=%zu noise=0", k);
        otb_plan_add(plan, "part=calls k=%zu noise=0.01", k);
    }
    for (int digits = 1; digits <= 2 + (int)scale; digits++)
        for (size_t trial = 0; trial < trials[scale] / 2; trial++)
            otb_plan_add(plan, "part=noise k=3 noise=1e-%d trial=%zu", digits, trial);
    for (size_t d = 0; d < OTB_COUNT(dimensions); d++)
        for (size_t k = clouds[scale] - 2; k <= clouds[scale]; k += 2)
            otb_plan_add(plan, "part=dimension k=%zu d=%zu", k, dimensions[d]);
    for (const otb_ladder *ladder = otb_ladders; ladder->name; ladder++)
        if (ladder->raced)
            otb_ladder_plan(plan, ladder, scale, cutoffs[scale]);
}

static otb_status decide_one(otb_task *task, const entry *chosen, size_t trial, otb_error *error) {
    otb_pool *pool = otb_task_pool(task);
    const char *line = chosen->lines[otb_task_size(task, "size") % OTB_COUNT(chosen->lines)];
    const otb_family *family;
    const otb_setting *settings;
    otb_reduction reduction;
    otb_instance *instance;
    OTB_TRY(otb_parse_family(pool, otb_format(pool, "%s answer=%s", line, trial % 2 ? "no" : "yes"),
                             &family, &settings, error));
    OTB_TRY(otb_hard_pose(chosen->pose, pool, settings, otb_task_seed(task, trial), NULL,
                          &reduction, error));
    OTB_TRY(otb_instance_new(family->problem, &instance, error));
    instance = otb_pool_adopt_instance(pool, instance);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_reduction_build(&reduction, instance, error));
    otb_solution *solution;
    otb_decoded decoded;
    otb_reply direct;
    OTB_TRY(otb_task_solve(task, instance, NULL, NULL, &solution, error));
    OTB_TRY(otb_reduction_decode(pool, &reduction, instance, solution, 0, &decoded, error));
    const double started = otb_wall_seconds();
    OTB_TRY(otb_question_answer(&reduction.question, &direct, error));
    const double direct_seconds = otb_wall_seconds() - started;
    otb_task_row(task);
    otb_task_put_text(task, "reduction", chosen->name);
    otb_task_put_text(task, "instance", line);
    otb_task_put_text(task, "decoded", otb_reply_name(decoded.reply));
    otb_task_put_text(task, "direct", otb_reply_name(direct));
    otb_task_put_real(task, "agree", decoded.reply == direct);
    otb_task_put_real(task, "direct_seconds", direct_seconds);
    otb_task_put_report(task, &solution->report);
    return OTB_OK;
}

static otb_status run_decide(otb_task *task, otb_error *error) {
    const entry *chosen = &entries[otb_task_size(task, "entry") % OTB_COUNT(entries)];
    for (size_t trial = 0; trial < otb_task_size(task, "trials"); trial++)
        OTB_TRY(decide_one(task, chosen, trial, error));
    return OTB_OK;
}

/* F* - (M - k + 1), where F* is CHEAPEST-HUB of the embedded points, by trying every tuple. */
static otb_status hub_excess(const otb_barycenter *hub, double *excess, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = hub->count, d = hub->dimension, total = hub->marginals.total;
    double *squares = OTB_NEW(&scratch, total * total, double), least = INFINITY, length = 0;
    uint32_t *tuple = OTB_NEW(&scratch, k, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    const double *points = hub->flat.points;
    for (size_t e = 0; e < total * total; e++)
        squares[e] = otb_barycenter_distance(points + e / total * d, points + e % total * d, d);
    for (size_t a = 0; a < d; a++)
        length += points[a] * points[a];
    const size_t *start = hub->marginals.start;
    do { /* k times the squared distances to the mean is the sum of those between pairs */
        double sum = 0;
        for (size_t i = 0; i < k; i++)
            for (size_t l = 0; l < i; l++)
                sum += squares[(start[i] + tuple[i]) * total + start[l] + tuple[l]];
        least = fmin(least, sum / (double)k);
    } while (otb_mot_next_tuple(&hub->marginals, tuple));
    *excess = least - (length - 1) * (double)(k - 1);
    return OTB_OK;
}

static otb_status run_gap(otb_task *task, otb_error *error) {
    for (size_t k = 2; k <= otb_task_size(task, "largest"); k++)
        for (size_t trial = 0; trial < otb_task_size(task, "trials"); trial++) {
            const char *answer = trial % 2 ? "no" : "yes";
            otb_instance *instance;
            double excess;
            OTB_TRY(otb_task_generate(task, trial, &instance, error,
                                      "cheapest-hub form=thesis n=7 k=%zu answer=%s", k, answer));
            OTB_TRY(hub_excess(instance->data, &excess, error));
            otb_task_row(task);
            otb_task_put_real(task, "k", (double)k);
            otb_task_put_text(task, "answer", answer);
            otb_task_put_real(task, "excess", excess);
        }
    return OTB_OK;
}

/* MIN(p) of a random dense cost with n = 3 and random weights, from values of MOT. */
static otb_status run_calls(otb_task *task, otb_error *error) {
    otb_pool *pool = otb_task_pool(task);
    const size_t k = otb_task_size(task, "k"), trial = otb_task_size(task, "trial");
    const double noise = otb_task_real(task, "noise");
    otb_instance *instance;
    OTB_TRY(otb_task_generate(task, trial, &instance, error, "mot-dense n=3 k=%zu", k));
    const otb_mot *mot = instance->data;
    gsl_rng *rng = otb_rng_new(pool, otb_task_seed(task, 1000 + trial));
    double *weights = OTB_NEW(pool, mot->marginals.total, double), least;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t r = 0; r < mot->marginals.total; r++)
        weights[r] = gsl_rng_uniform(rng) / (double)k;
    const otb_options options = otb_task_options(task);
    otb_run run = otb_run_start(&options);
    otb_min_search search;
    OTB_TRY(otb_min_search_open(pool, mot, weights, noise, &run, &search, error));
    OTB_TRY(noise > 0
                ? otb_min_from_noisy_mot(&search, noise, mot->highest - mot->lowest + 1, error)
                : otb_min_from_exact_mot(&search, 1e-4, error));
    OTB_TRY(otb_mot_enumerate_min(mot, weights, NULL, &least, error));
    otb_task_row(task);
    otb_task_put_real(task, "axes", (double)(mot->marginals.total - k));
    otb_task_put_real(task, "calls", (double)search.calls);
    otb_task_put_real(task, "miss", fabs(search.value - least));
    return OTB_OK;
}

static otb_status run_dimension(otb_task *task, otb_error *error) {
    otb_instance *instance;
    otb_solution *solution;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "square n=10 k=%zu d=%zu",
                              otb_task_size(task, "k"), otb_task_size(task, "d")));
    OTB_TRY(otb_task_solve(task, instance, NULL, NULL, &solution, error));
    otb_task_row(task);
    otb_task_put_report(task, &solution->report);
    return OTB_OK;
}

otb_status otb_hardness_run(otb_task *task, otb_error *error) {
    if (otb_task_is(task, "part", "decide"))
        return run_decide(task, error);
    if (otb_task_is(task, "part", "gap"))
        return run_gap(task, error);
    if (otb_task_is(task, "part", "dimension"))
        return run_dimension(task, error);
    if (otb_task_is(task, "part", "ladder"))
        return otb_ladder_run(task, error);
    return run_calls(task, error);
}
