#include "experiments/chapter5/ladder.h"
#include "core/problems/barycenter/barycenter.h"

#include <math.h>

enum { SMOKE_RUNGS = 2 };

static const size_t every[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 0};
static const size_t even[] = {2, 4, 6, 8, 10, 12, 14, 16, 0};
static const size_t doubling[] = {2, 4, 8, 16, 32, 64, 128, 256, 512, 1000, 0};
static const size_t vertices[] = {3, 5, 8, 12, 16, 24, 32, 48, 64, 0};

const otb_ladder otb_ladders[] = {
    {"rank", "Super-constant rank", "clique, §5.4",
     "clique cost=lowrank form=thesis answer=no n=8 k=", every, true, false, 0},
    {"pairwise", "Pairwise interactions", "clique, §5.5",
     "clique form=thesis answer=no n=20 k=", every, true, true, 0},
    {"determinant", "Determinant", "repulsive, §5.6.1", "determinant form=thesis n=20 k=", every,
     true, true, 0},
    {"buckingham", "Coulomb-Buckingham", "repulsive, §5.6.2",
     "coulomb cost=coulomb-buckingham form=thesis n=20 k=", even, true, false, 0},
    {"coulomb", "Coulomb", "only conjectured hard, §5.6.2", "coulomb form=thesis n=20 k=", every,
     true, true, 0},
    {"two-sat", "2-SAT", "§5.7", "two-sat form=thesis k=", doubling, true, false, 0},
    {"hub", "Barycenter, high dimension", "cheapest hub, §7.3",
     "cheapest-hub form=thesis answer=no n=10 k=", every, true, false, 0},
    {"graphical", "Graphical", "a path, §6.5", "mot-graphical graph=path n=20 k=", doubling, false,
     true, 0},
    {"set", "Set optimisation", "network reliability, §6.6", "network case=worst t=", vertices,
     false, false, 0},
    {"low-rank", "Low rank plus sparse", "risk, to 0.01, §6.7", "portfolio n=10 k=", doubling,
     false, false, 0.01},
    {"plane", "Barycenter, fixed dimension", "clouds in the plane, §7.4",
     "square d=2 n=20 k=", doubling, false, true, 0},
    {0},
};

void otb_ladder_plan(otb_plan *plan, const otb_ladder *ladder, otb_scale scale, double cutoff) {
    otb_plan_limits(plan, 4 * cutoff + 10, 4);
    otb_plan_add(plan, "part=ladder family=%s cutoff=%g rungs=%d", ladder->name, cutoff,
                 scale == OTB_SMOKE ? SMOKE_RUNGS : 0);
}

static void put_shape(otb_task *task, const otb_instance *instance) {
    const otb_mot_marginals *marginals = instance->problem == &otb_barycenter_problem
                                             ? &((const otb_barycenter *)instance->data)->marginals
                                             : &((const otb_mot *)instance->data)->marginals;
    double digits = 0;
    for (size_t i = 0; i < marginals->count; i++)
        digits += log10((double)otb_mot_size(marginals, i));
    otb_task_put_real(task, "n", (double)otb_mot_size(marginals, 0));
    otb_task_put_real(task, "k", (double)marginals->count);
    otb_task_put_real(task, "log10_tuples", digits);
}

static otb_status climb(otb_task *task, const otb_ladder *ladder, size_t size, bool *solved,
                        otb_error *error) {
    otb_instance *instance;
    otb_solution *solution;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "%s%zu", ladder->generator, size));
    otb_options options = otb_task_options(task);
    options.time_limit = otb_task_real(task, "cutoff");
    options.eps = ladder->eps;
    OTB_TRY(otb_task_solve(task, instance, NULL, &options, &solution, error));
    const otb_report *report = &solution->report;
    *solved =
        report->seconds <= options.time_limit &&
        (report->outcome == OTB_OPTIMAL || (ladder->eps > 0 && report->outcome == OTB_CONVERGED));
    otb_task_row(task);
    put_shape(task, instance);
    otb_task_put_real(task, "solved", *solved);
    otb_task_put_report(task, report);
    return OTB_OK;
}

otb_status otb_ladder_run(otb_task *task, otb_error *error) {
    const otb_ladder *ladder = otb_ladders;
    while (ladder->name && !otb_task_is(task, "family", ladder->name))
        ladder++;
    if (!ladder->name)
        return OTB_FAIL(error, OTB_BAD_INPUT, "no ladder is called '%s'",
                        otb_task_text(task, "family"));
    const size_t rungs = otb_task_size(task, "rungs");
    bool solved = true;
    for (size_t r = 0; solved && ladder->sizes[r] && (rungs == 0 || r < rungs); r++)
        OTB_TRY(climb(task, ladder, ladder->sizes[r], &solved, error));
    return OTB_OK;
}
