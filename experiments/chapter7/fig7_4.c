/* Figure 7.4: suboptimality against time on random clouds, for column generation, IBP and MAAIPM.
 */
#include "core/base/clock.h"
#include "experiments/chapter7/figures.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const double floor_of_plot = 1e-10;

typedef struct grid_method {
    const char *solver;
    size_t grid;
    double reg;
} grid_method;

/* The figure shows the first draw of the clouds, whose rows have no `draw`. */
enum { METHODS = 6, DRAWS = 5 };
static const grid_method published[METHODS] = {{"ibp", 25, 0.01},   {"ibp", 100, 0.01},
                                               {"ibp", 250, 0.005}, {"maaipm", 10, 0},
                                               {"maaipm", 40, 0},   {"maaipm", 70, 0}};
static const grid_method small[METHODS] = {{"ibp", 10, 0.04}, {"ibp", 20, 0.02}, {"ibp", 30, 0.01},
                                           {"maaipm", 5, 0},  {"maaipm", 10, 0}, {"maaipm", 20, 0}};

/* The paper's way to solve MAAIPM's normal equations on a fine grid, and otbench's own. */
static const char *const eliminations[] = {"dlrm", "schur"};

/* Each point of a baseline's curve is a solve of its own, cut off after that many iterations. */
static void plan_curve(otb_plan *tasks, const char *instance, const grid_method *method,
                       otb_scale scale, bool whole) {
    const bool ibp = strcmp(method->solver, "ibp") == 0;
    const size_t last = !ibp ? 64 : scale == OTB_THESIS ? 2048 : 256;
    for (size_t cutoff = !whole ? last : ibp ? 1 : 4; cutoff <= last;) {
        otb_plan_add(tasks, "%s solver=%s grid=%zu reg=%g cutoff=%zu", instance, method->solver,
                     method->grid, method->reg, cutoff);
        if (ibp)
            cutoff *= scale == OTB_THESIS ? 2 : 4;
        else
            cutoff += cutoff < 32 ? (scale == OTB_THESIS ? 2 : 4) : 32;
    }
}

static void plan(otb_plan *tasks, otb_scale scale) {
    static const char *const draws[DRAWS] = {"", " draw=1", " draw=2", " draw=3", " draw=4"};
    const char *clouds = scale == OTB_SMOKE ? "n=8 k=6" : "n=20 k=10";
    for (size_t d = 0; d < (scale == OTB_QUICK ? 1 : DRAWS); d++) {
        char instance[32];
        snprintf(instance, sizeof instance, "%s%s", clouds, draws[d]);
        otb_plan_add(tasks, "%s solver=exact", instance);
        otb_plan_add(tasks, "%s solver=colgen", instance);
        for (size_t i = 0; i < METHODS; i++)
            plan_curve(tasks, instance, scale == OTB_SMOKE ? &small[i] : &published[i], scale,
                       d == 0);
    }
    static const int coarser[] = {[OTB_SMOKE] = 10, [OTB_QUICK] = 20, [OTB_THESIS] = 60};
    for (size_t e = 0; e < OTB_COUNT(eliminations); e++)
        for (int finer = 1; finer <= 2; finer++)
            otb_plan_add(tasks, "%s solver=maaipm grid=%d elimination=%s", clouds,
                         finer * coarser[scale], eliminations[e]);
}

typedef struct trace {
    otb_task *task;
    double started; /* in CPU seconds, moved on by the time that recording takes */
    double latest;  /* the time of the last step */
    uint64_t due;   /* the next iteration to record; they thin out */
} trace;

static bool record(const otb_progress *progress, void *context) {
    trace *seen = context;
    const double now = otb_cpu_seconds();
    seen->latest = now - seen->started;
    if (progress->iterations >= seen->due && isfinite(progress->upper_bound)) {
        seen->due = progress->iterations + 1 + progress->iterations / 50;
        otb_task_row(seen->task);
        otb_task_put_real(seen->task, "cpu_seconds", seen->latest);
        otb_task_put_real(seen->task, "value", progress->upper_bound);
        seen->started += otb_cpu_seconds() - now;
    }
    return true;
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, otb_task_size(task, "draw"), &instance, error,
                              "square n=%zu k=%zu", otb_task_size(task, "n"),
                              otb_task_size(task, "k")));
    otb_options options = otb_task_options(task);
    options.max_iterations = otb_task_size(task, "cutoff");
    const size_t grid = otb_task_size(task, "grid");
    trace seen = {.task = task, .started = otb_cpu_seconds()};
    if (otb_task_is(task, "solver", "ibp")) {
        options.settings = otb_format(otb_task_pool(task), "grid=%zu reg=%s tol=1e-9 mismatch=1e-4",
                                      grid, otb_task_text(task, "reg"));
    } else if (*otb_task_text(task, "elimination")) {
        options.settings = otb_format(otb_task_pool(task), "grid=%zu elimination=%s", grid,
                                      otb_task_text(task, "elimination"));
    } else if (otb_task_is(task, "solver", "maaipm")) {
        options.settings = otb_format(otb_task_pool(task), "grid=%zu tol=1e-6", grid);
    } else if (otb_task_size(task, "draw") == 0) {
        options.progress = record;
        options.context = &seen;
    }
    otb_solution *solution = NULL;
    const otb_status status =
        otb_task_solve(task, instance, otb_task_text(task, "solver"), &options, &solution, error);
    if (status != OTB_TOO_LARGE)
        OTB_TRY(status);
    otb_task_row(task);
    if (status == OTB_OK)
        otb_task_put_report(task, otb_solution_report(solution));
    else
        otb_task_put_text(task, "status", "refused");
    return OTB_OK;
}

static otb_rows rows_of_draw(otb_rows results, size_t index) {
    return index ? otb_rows_where(results, "draw=%zu", index)
                 : otb_rows_where(results, "draw= elimination=");
}

static double optimum_of(otb_rows results) {
    return otb_rows_summary(otb_rows_where(results, "status=optimal"), "value", OTB_MINIMUM);
}

/* Cut-offs past convergence repeat the same solve, so the curve ends at the first of them. */
static void draw_curve(otb_panel *panel, otb_rows rows, double optimum, otb_series series) {
    const otb_vector gaps = otb_rows_column(rows, "value");
    size_t count = 0;
    for (bool ended = false; count < gaps.count && !ended; count++) {
        gaps.values[count] = fmax(gaps.values[count] - optimum, floor_of_plot);
        ended = strcmp(otb_rows_text(rows, count, "status"), "converged") == 0;
    }
    if (count == 0 || isnan(optimum))
        return;
    series.curve = (otb_curve){otb_rows_column(rows, "cpu_seconds").values, gaps.values, count};
    /* A solver that ends without a step leaves one point, which a line would not show. */
    series.mark = count == 1 ? OTB_MARK_POINTS : series.mark;
    otb_panel_series(panel, &series);
}

static void draw_panel(otb_rows results, otb_figure *figure, const char *solver,
                       const char *title) {
    const double optimum = optimum_of(results);
    const double earliest = otb_rows_summary(results, "cpu_seconds", OTB_MINIMUM);
    otb_panel *panel = otb_figure_panel(
        figure, &(otb_panel_style){.title = title,
                                   .x = {"CPU seconds", 10, earliest / 2, NAN},
                                   .y = {"suboptimality", 10, floor_of_plot / 3, 1},
                                   .legend = OTB_LEGEND_BOTTOM_LEFT});
    static const char *const exact[] = {"colgen", "exact"};
    for (size_t s = 0; s < OTB_COUNT(exact); s++)
        draw_curve(panel, otb_rows_where(results, "solver=%s value!=", exact[s]), optimum,
                   (otb_series){.label = exact[s], .colour = exact[s], .mark = OTB_MARK_LINE});
    const otb_rows all = otb_rows_where(results, "solver=%s task_status=ok", solver);
    const otb_vector grids = otb_rows_levels(all, "grid");
    for (size_t g = 0; g < grids.count; g++) {
        const otb_rows rows = otb_rows_with_real(all, "grid", grids.values[g]);
        otb_text label = {.pool = results.pool};
        otb_text_add(&label, "%s, %g × %g", solver, grids.values[g], grids.values[g]);
        if (otb_rows_real(rows, 0, "reg") > 0)
            otb_text_add(&label, ", γ = %g", otb_rows_real(rows, 0, "reg"));
        draw_curve(panel, rows, optimum,
                   (otb_series){.label = otb_text_string(&label),
                                .colour = solver,
                                .dash = grids.count - 1 - g,
                                .width = 0.8});
        otb_figure_table_row(figure, "%s\t%.2g", otb_text_string(&label),
                             otb_rows_summary(rows, "value", OTB_MINIMUM) - optimum);
    }
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 2, 600, 480);
    otb_figure_table(figure, "Where the grid methods level off");
    otb_figure_table_row(figure, "method\tleast suboptimality");
    draw_panel(rows_of_draw(results, 0), figure, "ibp", "(a) Against IBP");
    draw_panel(rows_of_draw(results, 0), figure, "maaipm", "(b) Against MAAIPM");
}

static const otb_claim precise = {
    "barycenter-machine-precision", "7.4.3", OTB_EMPIRICAL,
    "Column generation finds the barycenter of random clouds to machine precision.",
    "a proved gap of at most 1e-10, on each of five draws."};
static const otb_claim level_off = {

    "grid-methods-level-off", "7.4.3", OTB_EMPIRICAL,
    "IBP and MAAIPM reach only low precision on random clouds.",
    "on every grid, each stays over 1e-5 above the optimum, on each of five draws."};
static const otb_claim sooner = {

    "grid-methods-converge-sooner", "7.4.3", OTB_TIMING,
    "Grid methods can converge sooner than column generation.",
    "on some grid, each comes within 10% of its suboptimality at the last cut-off before "
    "column generation ends."};

/* The first time at which some grid's curve is near its last point. */
static double time_to_level(otb_rows rows, double optimum) {
    const otb_vector grids = otb_rows_levels(rows, "grid");
    double soonest = NAN;
    for (size_t g = 0; g < grids.count; g++) {
        const otb_curve curve = otb_rows_points(otb_rows_with_real(rows, "grid", grids.values[g]),
                                                "cpu_seconds", "value");
        for (size_t i = 0; i < curve.count; i++)
            if (curve.y[i] - optimum <= 1.1 * (curve.y[curve.count - 1] - optimum))
                soonest = fmin(soonest, curve.x[i]);
    }
    return soonest;
}

static const char *const grid_solvers[] = {"ibp", "maaipm"};

static void judge_precision(otb_rows results, otb_claims *claims) {
    otb_text gaps = {.pool = results.pool}, levels = {.pool = results.pool};
    otb_cases proved = {0}, coarse = {0};
    size_t draws = 0;
    for (size_t d = 0; d < DRAWS; d++) {
        const otb_rows rows = rows_of_draw(results, d);
        const double gap =
            otb_rows_summary(otb_rows_where(rows, "solver=colgen"), "error", OTB_MAXIMUM);
        proved.count[isnan(gap) ? OTB_NO_DATA : gap <= 1e-10 ? OTB_HOLDS : OTB_FAILS]++;
        double least[OTB_COUNT(grid_solvers)];
        for (size_t s = 0; s < OTB_COUNT(grid_solvers); s++) {
            const otb_rows own = otb_rows_where(rows, "solver=%s task_status=ok", grid_solvers[s]);
            least[s] = otb_rows_summary(own, "value", OTB_MINIMUM) - optimum_of(rows);
            coarse.count[isnan(least[s]) ? OTB_NO_DATA : least[s] > 1e-5 ? OTB_HOLDS : OTB_FAILS]++;
        }
        if (rows.count == 0)
            continue;
        otb_text_add(&gaps, "%s%.2g", draws ? ", " : "", gap);
        otb_text_add(&levels, "%s%.2g and %.2g", draws++ ? "; " : "", least[0], least[1]);
    }
    otb_claims_add(claims, &precise, otb_verdict_on(proved),
                   "%zu of the draws ran, with k = %g and n = %g; proved gaps: %s", draws,
                   otb_rows_summary(results, "k", OTB_MAXIMUM),
                   otb_rows_summary(results, "n", OTB_MAXIMUM), otb_text_string(&gaps));
    otb_claims_add(claims, &level_off, otb_verdict_on(coarse),
                   "%zu of the draws ran; least suboptimality of IBP and MAAIPM: %s", draws,
                   otb_text_string(&levels));
}

/* The time on the finer grid over that on the coarser; infinite if only the coarser was solved. */
static double slowdown(otb_rows rows) {
    const otb_rows solved = otb_rows_where(rows, "status=converged|optimal");
    const otb_rows coarser =
        otb_rows_with_real(solved, "grid", otb_rows_summary(rows, "grid", OTB_MINIMUM));
    const otb_rows limited = otb_rows_where(rows, "status=refused|time_limit");
    const double finer =
        limited.count > 0 ? (double)INFINITY : otb_rows_real(solved, 1, "cpu_seconds");
    return finer / otb_rows_real(coarser, 0, "cpu_seconds");
}

static void judge_finer_grids(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {
        "maaipm-does-not-scale", "7.4.3", OTB_TIMING, "MAAIPM does not scale to much finer grids.",
        "with its paper's elimination, a grid of twice the side and so 4 times the nodes takes "
        "over 16 times as long, or more than 2 minutes or 4 GB."};
    otb_estimate factors[OTB_COUNT(eliminations)];
    for (size_t e = 0; e < OTB_COUNT(eliminations); e++)
        factors[e] = otb_estimate_timing(
            slowdown(otb_rows_with_text(results, "elimination", eliminations[e])));
    otb_claims_add(claims, &claim, otb_verdict_on_one(otb_is_above(factors[0], 16)),
                   "from side %g the time grows by %s, but by %s with otbench's own elimination",
                   otb_rows_summary(otb_rows_where(results, "elimination!="), "grid", OTB_MINIMUM),
                   otb_estimate_text(results.pool, factors[0]),
                   otb_estimate_text(results.pool, factors[1]));
}

static void judge(otb_rows results, otb_claims *claims) {
    judge_precision(results, claims);
    const otb_rows shown = rows_of_draw(results, 0);
    const double seconds = otb_rows_summary(otb_rows_where(shown, "solver=colgen status!="),
                                            "cpu_seconds", OTB_MAXIMUM);
    otb_text evidence = {.pool = results.pool};
    otb_cases early = {0};
    for (size_t s = 0; s < OTB_COUNT(grid_solvers); s++) {
        const otb_rows rows = otb_rows_where(shown, "solver=%s task_status=ok", grid_solvers[s]);
        const otb_estimate share =
            otb_estimate_timing(time_to_level(rows, optimum_of(shown)) / seconds);
        early.count[otb_is_at_most(share, 1)]++;
        otb_text_add(&evidence, "%s %s for %s", s ? " and" : "",
                     otb_estimate_text(results.pool, share), grid_solvers[s]);
    }
    otb_claims_add(claims, &sooner, otb_verdict_on(early),
                   "the share of column generation's %.2g s is%s", seconds,
                   otb_text_string(&evidence));
    judge_finer_grids(results, claims);
}

const otb_experiment otb_fig7_4 = {
    .name = "fig7.4",
    .title = "Exact barycenters against fixed-support methods",
    .caption = "Suboptimality against time for k = 10 uniform measures on n = 20 random points of "
               "[-1, 1]². A curve that falls to 1e-10 has reached the proved optimum.",
    .method =
        "colgen is the thesis's algorithm; exact, the default solver, is not in the thesis. "
        "Each point of IBP and MAAIPM is a solve cut off after some iterations, and scored by "
        "exact transport off the clock. IBP works in logarithms, so it needs no search for a "
        "γ that is stable. Grids span the inputs' bounding box. The time axis is "
        "logarithmic. Smoke scale has k = 6, n = 8 and smaller grids.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
