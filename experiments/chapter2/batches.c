/* Remark 2.4.1: Greenkhorn with k updates a step lies between Greenkhorn and Sinkhorn. */
#include "experiments/chapter2/race.h"

#include <math.h>

enum { SIDE = 28, PIXELS = SIDE * SIDE };

/* The judged batch is the square root of n, which is as far from 1 as from n. */
static const size_t batches[] = {1, 2, 4, 8, 16, SIDE, 64, 128, 256, PIXELS};

static void plan(otb_plan *tasks, otb_scale scale) {
    static const size_t pairs[] = {[OTB_SMOKE] = 1, [OTB_QUICK] = 5, [OTB_THESIS] = 20};
    for (size_t pair = 0; pair < pairs[scale]; pair++)
        otb_plan_add(tasks, "images=mnist pair=%zu", pair);
}

/* A batch of 0 stands for Sinkhorn. */
static otb_status put_solve(otb_task *task, const otb_instance *instance, size_t batch,
                            otb_error *error) {
    const char *solver = batch ? "greenkhorn" : "sinkhorn";
    otb_options options = otb_task_options(task);
    options.settings = batch ? otb_format(otb_task_pool(task), "batch=%zu", batch) : NULL;
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_solve(task, instance, solver, &options, &solution, error));
    const otb_report *report = otb_solution_report(solution);
    otb_task_row(task);
    otb_task_put_text(task, "solver", solver);
    otb_task_put_real(task, "batch", batch ? (double)batch : (double)NAN);
    otb_task_put_text(task, "status", otb_outcome_name(report->outcome));
    otb_task_put_real(task, "steps", (double)report->iterations);
    otb_task_put_real(task, "updates", (double)report->work);
    return OTB_OK;
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "%s reg=%.17g tol=1e-3",
                              otb_image_pair(task), SIDE / log(PIXELS)));
    OTB_TRY(put_solve(task, instance, 0, error));
    for (size_t b = 0; b < OTB_COUNT(batches); b++)
        OTB_TRY(put_solve(task, instance, batches[b], error));
    return OTB_OK;
}

static otb_rows solved(otb_rows results, const char *solver) {
    return otb_rows_where(results, "solver=%s status=converged|optimal", solver);
}

static void draw_panel(otb_rows results, const char *column, otb_panel_style style,
                       otb_figure *figure) {
    style.x = (otb_axis){.label = "updates a step, k", .log_base = 2};
    otb_panel *panel = otb_figure_panel(figure, &style);
    const double plain = otb_rows_summary(solved(results, "sinkhorn"), column, OTB_MEAN);
    const double x[] = {1, PIXELS}, y[] = {plain, plain};
    otb_panel_series(panel, &(otb_series){.label = "sinkhorn",
                                          .colour = "sinkhorn",
                                          .mark = OTB_MARK_LINE,
                                          .curve = {x, y, 2}});
    otb_panel_series(panel, &(otb_series){.label = "greenkhorn",
                                          .colour = "greenkhorn",
                                          .curve = otb_rows_curve(solved(results, "greenkhorn"),
                                                                  "batch", column, OTB_MEAN)});
}

static void draw(otb_rows results, otb_figure *figure) {
    draw_panel(results, "updates",
               (otb_panel_style){.title = "Arithmetic",
                                 .y = {"mean row or column updates", 0, 0, NAN},
                                 .legend = OTB_LEGEND_BOTTOM_RIGHT},
               figure);
    draw_panel(results, "steps",
               (otb_panel_style){.title = "Steps that must follow one another",
                                 .y = {.label = "mean steps", .log_base = 10}},
               figure);
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {
        "greenkhorn-batches-balance", "2.4", OTB_ILLUSTRATION,
        "Greenkhorn with k updates a step, for 1 ≪ k ≪ n, has both few updates and few steps "
        "(Remark 2.4.1).",
        "at k = √n it needs fewer updates than Sinkhorn, and at most a tenth of the steps of k = "
        "1."};
    const otb_rows greedy = solved(results, "greenkhorn");
    const otb_rows middle = otb_rows_with_real(greedy, "batch", SIDE);
    const otb_estimate updates =
        otb_estimate_ratio(solved(results, "sinkhorn"), middle, "pair", "updates");
    const otb_estimate steps =
        otb_estimate_ratio(otb_rows_with_real(greedy, "batch", 1), middle, "pair", "steps");
    otb_claims_add(claims, &claim,
                   otb_verdict_on_one(otb_both(otb_is_above(updates, 1), otb_is_above(steps, 10))),
                   "Sinkhorn takes %s times the updates, and k = 1 takes %s times the steps",
                   otb_estimate_text(results.pool, updates),
                   otb_estimate_text(results.pool, steps));
}

const otb_experiment otb_greenkhorn_batches = {
    .name = "greenkhorn-batches",
    .title = "Greenkhorn with k updates a step",
    .caption = "What it takes to come within 0.001 of the transport polytope, as each step "
               "rescales more of the n = 784 rows or columns at once.",
    .method = "The thesis suggests this in Remark 2.4.1, and has no such figure. A step rescales "
              "the k worst rows or the k worst columns, whichever have the greater violation in "
              "all. The MNIST pairs and η are as in Figure 2.1, with 20 pairs at thesis scale, 5 "
              "at quick and 1 at smoke.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
