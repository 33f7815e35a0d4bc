/* Figure 6.4: generalised Euler flows by SINKHORN and by column generation. */
#include "experiments/experiment.h"
#include "generators/mot/families.h"
#include "otbench/mot.h"

#include <math.h>
#include <string.h>

enum { SHADES = 12, SIZE_STEP = 5 };

/* Moves that carry less than this share of a particle are neither stored nor counted. */
static const double least_share = 0.005;

static const char *const maps[] = {"shift", "flip", "tent"};
static const char *const solvers[] = {"sinkhorn", "colgen", "colgen-stabilised"};

static void plan(otb_plan *tasks, otb_scale scale) {
    const int n = scale == OTB_SMOKE ? 21 : 51;
    for (size_t m = 0; m < (scale == OTB_THESIS ? OTB_COUNT(maps) : 1); m++)
        for (size_t s = 0; s < OTB_COUNT(solvers); s++)
            otb_plan_add(tasks, "map=%s n=%d k=6 solver=%s", maps[m], n, solvers[s]);
    otb_plan_add(tasks, "map=shift n=%d k=6 solver=full-lp", n);
    for (int smaller = n - SIZE_STEP; smaller > SIZE_STEP; smaller -= SIZE_STEP)
        otb_plan_add(tasks, "map=shift n=%d k=6 solver=colgen drawn=no", smaller);
}

/* The moves from time `step` to the next; the last ends where the map sends the first position. */
static otb_status put_moves(otb_task *task, const otb_instance *instance,
                            const otb_solution *solution, size_t step, otb_error *error) {
    const size_t n = otb_task_size(task, "n"), k = otb_task_size(task, "k");
    double *joint = OTB_NEW(otb_task_pool(task), n * n, double);
    OTB_TRY(otb_pool_status(otb_task_pool(task), error));
    OTB_TRY(otb_mot_pair_marginal(instance, solution, step, (step + 1) % k, joint, error));
    size_t map = 0;
    while (map + 1 < OTB_COUNT(maps) && !otb_task_is(task, "map", maps[map]))
        map++;
    for (size_t from = 0; from < n; from++)
        for (size_t to = 0; to < n; to++) {
            const double share = joint[from * n + to] * (double)n;
            if (share < least_share)
                continue;
            otb_task_row(task);
            otb_task_put_text(task, "kind", "move");
            otb_task_put_real(task, "time", (double)step + 1);
            otb_task_put_real(task, "from", (double)from);
            otb_task_put_real(
                task, "to",
                (double)(step + 1 < k ? to : otb_euler_target((otb_euler_map)map, n, to)));
            otb_task_put_real(task, "share", round(share * 1e4) / 1e4);
        }
    return OTB_OK;
}

static otb_status run(otb_task *task, otb_error *error) {
    const size_t k = otb_task_size(task, "k");
    otb_instance *instance;
    otb_solution *solution;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "euler n=%zu k=%zu map=%s",
                              otb_task_size(task, "n"), k, otb_task_text(task, "map")));
    otb_options options = otb_task_options(task);
    if (otb_task_is(task, "solver", "sinkhorn")) {
        options.eps = INFINITY;
        options.settings = "eta=2000 tol=3e-3";
    }
    const otb_status status =
        otb_task_solve(task, instance, otb_task_text(task, "solver"), &options, &solution, error);
    if (status != OTB_TOO_LARGE)
        OTB_TRY(status);
    otb_task_row(task);
    const bool drawn = !otb_task_is(task, "drawn", "no");
    otb_task_put_text(task, "kind", status != OTB_OK ? "refusal" : drawn ? "solve" : "count");
    if (status != OTB_OK) {
        otb_task_put_text(task, "reason", error->message);
        return OTB_OK;
    }
    otb_task_put_report(task, otb_solution_report(solution));
    const size_t atoms = otb_mot_atoms(solution, NULL, NULL);
    otb_task_put_real(task, "atoms", atoms ? (double)atoms : (double)NAN);
    for (size_t step = 0; drawn && step < k && otb_solution_report(solution)->verified; step++)
        OTB_TRY(put_moves(task, instance, solution, step, error));
    return OTB_OK;
}

/* One series for each level of opacity. */
static void draw_moves(otb_rows moves, const char *solver, otb_panel *panel) {
    double *x = OTB_NEW(moves.pool, 2 * moves.count, double);
    double *y = OTB_NEW(moves.pool, 2 * moves.count, double);
    for (int shade = 0; x && y && shade <= SHADES; shade++) {
        size_t count = 0;
        for (size_t row = 0; row < moves.count; row++) {
            if (round(-2 * log2(otb_rows_real(moves, row, "share"))) != shade)
                continue;
            const double n = otb_rows_real(moves, row, "n"),
                         time = otb_rows_real(moves, row, "time");
            x[count] = time;
            y[count++] = otb_rows_real(moves, row, "from") / n;
            x[count] = time + 1;
            y[count++] = otb_rows_real(moves, row, "to") / n;
        }
        if (count > 0)
            otb_panel_series(panel, &(otb_series){.colour = solver,
                                                  .mark = OTB_MARK_SEGMENTS,
                                                  .curve = {x, y, count},
                                                  .width = 0.7,
                                                  .opacity = exp2(-shade / 2.0)});
    }
}

static otb_rows rows_of(otb_rows results, const char *kind, const char *map, const char *solver) {
    return otb_rows_where(results, "kind=%s map=%s solver=%s", kind, map, solver);
}

static double figure_of(otb_rows results, const char *solver, const char *column) {
    return otb_rows_summary(rows_of(results, "solve", "shift", solver), column, OTB_MEAN);
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, OTB_COUNT(solvers), 360, 320);
    otb_figure_table(figure, "The plans");
    otb_figure_table_row(figure, "map\tsolver\tstatus\tcost\tproved gap\tatoms\tseconds");
    const otb_words shown = otb_rows_distinct(results, "map");
    for (size_t m = 0; m < shown.count; m++)
        for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
            const otb_panel_style style = {
                .title = otb_format(results.pool, "%s, %s", solvers[s], shown.items[m]),
                .x = {.label = "time"},
                .y = {.label = "position", .min = -0.02, .max = 1},
                .legend = OTB_LEGEND_NONE};
            draw_moves(rows_of(results, "move", shown.items[m], solvers[s]), solvers[s],
                       otb_figure_panel(figure, &style));
            const otb_rows solve = rows_of(results, "solve", shown.items[m], solvers[s]);
            if (solve.count > 0)
                otb_figure_table_row(figure, "%s\t%s\t%s\t%.10f\t%.1e\t%s\t%.3g", shown.items[m],
                                     solvers[s], otb_rows_text(solve, 0, "status"),
                                     otb_rows_real(solve, 0, "value"),
                                     otb_rows_real(solve, 0, "error"),
                                     s == 0 ? "dense" : otb_rows_text(solve, 0, "atoms"),
                                     otb_rows_real(solve, 0, "seconds"));
        }
}

static void judge_column_generation(otb_rows results, otb_claims *claims) {
    static const otb_claim exact = {

        "euler-exact-and-sparse", "6.5.3", OTB_EMPIRICAL,
        "COLGEN solves Euler flows exactly and sparsely.",
        "on each map it proves the optimum inside the cut-off, with at most nk - k + 1 atoms."};
    static const otb_claim too_large = {"euler-beyond-full-lp", "6.5.3", OTB_ILLUSTRATION,
                                        "The Euler flow is beyond a standard LP solver.",
                                        "the full program does not fit in memory."};
    const otb_rows solves = otb_rows_where(results, "kind=solve solver=colgen");
    const otb_rows optimal = otb_rows_where(solves, "status=optimal");
    const double n = otb_rows_summary(results, "n", OTB_MAXIMUM),
                 k = otb_rows_summary(results, "k", OTB_MEAN);
    size_t sparse = 0;
    for (size_t row = 0; row < optimal.count; row++)
        sparse += otb_rows_real(optimal, row, "atoms") <= n * k - k + 1;
    otb_claims_add(
        claims, &exact, otb_verdict_of(sparse, solves.count),
        "%zu of %zu maps proved optimal at n = %g, with up to %g atoms of the %g allowed",
        optimal.count, solves.count, n, otb_rows_summary(optimal, "atoms", OTB_MAXIMUM),
        n * k - k + 1);
    const size_t refused = rows_of(results, "refusal", "shift", "full-lp").count;
    otb_claims_add(
        claims, &too_large,
        otb_verdict_of(refused, refused + rows_of(results, "solve", "shift", "full-lp").count),
        "%.3g variables, %s", pow(n, k), refused ? "refused for their memory" : "not refused");
}

static void judge_monge(otb_rows results, otb_claims *claims) {
    static const otb_claim monge = {
        "euler-monge", "6.5.3", OTB_EMPIRICAL,
        "COLGEN's Euler flow for the shift map is a Monge plan, in which no particle splits.",
        "it has n atoms, at every size. The thesis reports n = 51 alone; one size decides "
        "nothing, since other optimal vertices have more atoms."};
    const otb_curve atoms =
        otb_rows_curve(otb_rows_where(results, "map=shift solver=colgen status=optimal"), "n",
                       "atoms", OTB_MAXIMUM);
    otb_text evidence = {.pool = results.pool};
    size_t holding = 0;
    for (size_t i = 0; i < atoms.count; i++) {
        holding += atoms.y[i] == atoms.x[i];
        otb_text_add(&evidence, "%s%g atoms at n = %g", i ? ", " : "", atoms.y[i], atoms.x[i]);
    }
    otb_claims_add(claims, &monge,
                   atoms.count == 1 ? OTB_INCONCLUSIVE : otb_verdict_of(holding, atoms.count), "%s",
                   otb_text_string(&evidence));
}

static otb_ruling is_blurred(otb_rows results, const char *map, otb_text *evidence) {
    const double excess = otb_rows_real(rows_of(results, "solve", map, "sinkhorn"), 0, "value") -
                          otb_rows_real(rows_of(results, "solve", map, "colgen"), 0, "value");
    const size_t soft = rows_of(results, "move", map, "sinkhorn").count;
    const size_t sharp = rows_of(results, "move", map, "colgen").count;
    otb_text_add(evidence, "%s%s: %.2g above COLGEN's cost, with %zu moves against %zu",
                 evidence->length ? "; " : "", map, excess, soft, sharp);
    return isnan(excess) ? OTB_NO_DATA : excess > 1e-8 && soft > 2 * sharp ? OTB_HOLDS : OTB_FAILS;
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim blurred = {

        "euler-sinkhorn-blurs", "6.5.3", OTB_EMPIRICAL,
        "SINKHORN's Euler flow is approximate and blurred.",
        "on each map it costs more than the optimum, and has over twice as many moves that "
        "carry 0.5% of a particle."};
    static const otb_claim faster = {

        "euler-sinkhorn-faster", "6.5.3", OTB_TIMING,
        "SINKHORN finds its Euler flow sooner than COLGEN.",
        "it takes less CPU time on the shift map, where the thesis has 2.25 s against 9.52 s."};
    judge_column_generation(results, claims);
    judge_monge(results, claims);
    const otb_words shown = otb_rows_distinct(results, "map");
    otb_text evidence = {.pool = results.pool};
    otb_cases cases = {0};
    for (size_t m = 0; m < shown.count; m++)
        cases.count[is_blurred(results, shown.items[m], &evidence)]++;
    otb_claims_add(claims, &blurred, otb_verdict_on(cases), "%s", otb_text_string(&evidence));
    const double sinkhorn = figure_of(results, "sinkhorn", "cpu_seconds");
    const double colgen = figure_of(results, "colgen", "cpu_seconds");
    const otb_estimate ratio = otb_estimate_timing(colgen / sinkhorn);
    otb_claims_add(claims, &faster, otb_verdict_on_one(otb_is_above(ratio, 1)),
                   "%.3g s against %.3g s at n = %g, a factor of %s; colgen-stabilised, also "
                   "exact, takes %.3g s",
                   sinkhorn, colgen, figure_of(results, "colgen", "n"),
                   otb_estimate_text(results.pool, ratio),
                   figure_of(results, "colgen-stabilised", "cpu_seconds"));
}

const otb_experiment otb_fig6_4 = {
    .name = "fig6.4",
    .title = "Generalised Euler flows",
    .caption = "The transport between successive times, with opacity in proportion to mass. "
               "Sinkhorn's plan is dense and blurred; column generation's is exact and sparse.",
    .method =
        "n = 51 positions (21 at smoke scale) and k = 6. The thesis shows the shift map; thesis "
        "scale adds flip and tent. Sinkhorn runs round-robin at η = 2000, the authors' value, "
        "until the marginals are right to 0.003 in all, and is then rounded. It works in the "
        "log domain, so the NaNs that limited η in the thesis do not arise. The third column, "
        "the default solver, is ours.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
