/* The convergence of the projection of section 6.7.4, which the thesis proves and does not draw. */
#include "experiments/experiment.h"

#include <math.h>

static const char *const solvers[] = {"frank-wolfe", "active-set"};

static void plan(otb_plan *tasks, otb_scale scale) {
    static const int steps[] = {40, 400, 1500}, large_steps[] = {4, 40, 100};
    otb_plan_limits(tasks, scale == OTB_THESIS ? 40 : 15, 4);
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        otb_plan_add(tasks, "n=6 k=3 solver=%s steps=%d", solvers[s], steps[scale]);
        otb_plan_add(tasks, "n=6 k=%d solver=%s steps=%d", scale == OTB_SMOKE ? 6 : 12, solvers[s],
                     s ? 6 + 2 * (int)scale : large_steps[scale]);
    }
}

static bool record_step(const otb_progress *progress, void *context) {
    otb_task *task = context;
    otb_task_row(task);
    otb_task_put_real(task, "step", (double)progress->iterations);
    otb_task_put_real(task, "seconds", progress->seconds);
    otb_task_put_real(task, "distance", progress->value);
    otb_task_put_real(task, "gap", progress->error);
    return true;
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "mixture n=%zu k=%zu",
                              otb_task_size(task, "n"), otb_task_size(task, "k")));
    otb_options options = otb_task_options(task);
    options.eps = otb_task_is(task, "solver", "frank-wolfe") ? 1e-5 : 0;
    options.max_iterations = otb_task_size(task, "steps");
    options.progress = record_step;
    options.context = task;
    OTB_TRY(
        otb_task_solve(task, instance, otb_task_text(task, "solver"), &options, &solution, error));
    otb_task_row(task);
    otb_task_put_report(task, &solution->report);
    return OTB_OK;
}

static otb_rows trace_of(otb_rows rows, const char *solver) {
    return otb_rows_where(
        rows, "solver=%s status!=optimal|converged|time_limit|iteration_limit|failed", solver);
}

/* Frank-Wolfe's distance at each step, less the best bound that the checker proved. */
static otb_curve excess_of(otb_rows rows) {
    const otb_rows trace = trace_of(rows, "frank-wolfe");
    const otb_vector steps = otb_rows_column(trace, "step"),
                     excess = otb_rows_column(trace, "distance");
    const double bound = otb_rows_summary(rows, "lower_bound", OTB_MAXIMUM);
    for (size_t at = 0; at < excess.count; at++)
        excess.values[at] -= bound;
    return (otb_curve){steps.values, excess.values, excess.count};
}

static void draw(otb_rows results, otb_figure *figure) {
    const otb_vector sizes = otb_rows_levels(results, "k");
    for (size_t at = 0; at < sizes.count; at++) {
        const otb_rows rows = otb_rows_with_real(results, "k", sizes.values[at]);
        otb_panel *panel = otb_figure_panel(
            figure,
            &(otb_panel_style){.title = otb_format(results.pool, "n = 6, k = %g", sizes.values[at]),
                               .x = {.label = "step", .log_base = 10},
                               .y = {.label = "error in the squared distance", .log_base = 10},
                               .legend = OTB_LEGEND_BOTTOM_LEFT});
        for (size_t s = 0; s < OTB_COUNT(solvers); s++)
            otb_panel_series(
                panel,
                &(otb_series){.label = otb_format(results.pool, "%s: gap", solvers[s]),
                              .colour = solvers[s],
                              .mark = s ? OTB_MARK_LINE_POINTS : OTB_MARK_LINE,
                              .curve = otb_rows_points(trace_of(rows, solvers[s]), "step", "gap")});
        if (otb_rows_where(rows, "status=optimal").count > 0)
            otb_panel_series(panel, &(otb_series){.label = "frank-wolfe: true error",
                                                  .colour = "frank-wolfe",
                                                  .dash = 2,
                                                  .mark = OTB_MARK_LINE,
                                                  .curve = excess_of(rows)});
    }
}

static const otb_claim rate_claim = {

    "projection-converges-as-one-over-t", "6.7.4", OTB_THEOREM,
    "Frank-Wolfe projects on the transport polytope in O(1/ε) steps.",
    "at every step t ≥ 1 its error is within the guarantee 8/(t + 2), and it falls at least "
    "as t^-0.9."};

static void judge(otb_rows results, otb_claims *claims) {
    const otb_curve excess = excess_of(otb_rows_with_real(results, "k", 3));
    const double exponent = otb_fit_power_law(results.pool, excess).exponent;
    bool within = true;
    for (size_t at = 1; at < excess.count; at++) /* row `at` is the iterate after that many steps */
        within = within && excess.y[at] <= 8 / ((double)at + 2);
    otb_claims_add(
        claims, &rate_claim, otb_verdict_of(within && exponent <= -0.9, (size_t)!isnan(exponent)),
        "against the exact projection at k = 3, the error falls as t^%.2f over %zu steps", exponent,
        excess.count);
}

const otb_experiment otb_projection_figure = {
    .name = "projection",
    .title = "Projection onto the transportation polytope",
    .caption = "The gap that each solver reports at each step. On the left active-set reaches the "
               "exact projection one step after its last point, which gives the true error of "
               "Frank-Wolfe. On the right the tensor is too large to list.",
    .method = "Section 6.7.4 has no figure. Q is a mixture of two Gaussians on a grid with three "
              "corrupted entries, and the marginals are uniform. Frank-Wolfe takes steps of "
              "2/(t + 2). The active-set solver is not in the thesis.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
