/* Sinkhorn against Greenkhorn at equal numbers of updates. Each point is a solve of its own, so
 * that every distance is the checker's. */
#include "experiments/chapter2/race.h"
#include "core/problems/ot/ot.h"

#include <math.h>
#include <string.h>

enum { SHIPPED_DIGITS = 200 };

const char *otb_image_pair(otb_task *task) {
    if (!otb_task_is(task, "images", "mnist"))
        return otb_format(otb_task_pool(task), "foreground side=20 fraction=%s",
                          otb_task_text(task, "foreground"));
    const uint64_t draw = otb_task_seed(task, otb_task_size(task, "pair"));
    const size_t first = draw % SHIPPED_DIGITS;
    const size_t second =
        (first + 1 + draw / SHIPPED_DIGITS % (SHIPPED_DIGITS - 1)) % SHIPPED_DIGITS;
    return otb_format(otb_task_pool(task), "mnist first=%zu second=%zu", first, second);
}

otb_status otb_solve_for_passes(otb_task *task, const otb_instance *instance, const char *solver,
                                const char *settings, size_t passes, const otb_report **report,
                                otb_error *error) {
    const size_t pixels = otb_ot_get_input(instance)->source_count;
    otb_options options = otb_task_options(task);
    options.max_iterations = strcmp(solver, "greenkhorn") == 0 ? passes * pixels : passes;
    options.settings = settings;
    options.eps = 1e-9; /* so that the budget ends the solve */
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_solve(task, instance, solver, &options, &solution, error));
    *report = otb_solution_report(solution);
    if (!(*report)->verified || (*report)->outcome == OTB_TIME_LIMIT)
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "%s ended as %s: %s", solver,
                        otb_outcome_name((*report)->outcome), (*report)->message);
    return OTB_OK;
}

otb_status otb_race_to_polytope(otb_task *task, otb_error *error) {
    const char *pair = otb_image_pair(task);
    const size_t stream = otb_task_size(task, "pair");
    const double side = otb_task_is(task, "images", "mnist") ? 28 : 20;
    const double reg = side / log(side * side); /* eta = ln n, on distances divided by the side */
    /* No distance exceeds 4, so with that tolerance a solver returns its starting matrix. */
    otb_instance *start = NULL, *instance = NULL;
    OTB_TRY(otb_task_generate(task, stream, &start, error, "%s reg=%.17g tol=4", pair, reg));
    OTB_TRY(otb_task_generate(task, stream, &instance, error, "%s reg=%.17g tol=1e-15", pair, reg));
    for (size_t passes = 0; passes <= otb_task_size(task, "passes"); passes++) {
        const otb_report *sinkhorn = NULL, *greenkhorn = NULL;
        OTB_TRY(otb_solve_for_passes(task, passes ? instance : start, "sinkhorn", NULL, passes,
                                     &sinkhorn, error));
        OTB_TRY(otb_solve_for_passes(task, passes ? instance : start, "greenkhorn", NULL, passes,
                                     &greenkhorn, error));
        otb_task_row(task);
        otb_task_put_text(task, "instance", pair);
        otb_task_put_real(task, "updates", (double)passes * side * side);
        otb_task_put_real(task, "sinkhorn", sinkhorn->error);
        otb_task_put_real(task, "greenkhorn", greenkhorn->error);
        otb_task_put_real(task, "log_ratio", log(sinkhorn->error / greenkhorn->error));
    }
    return OTB_OK;
}
