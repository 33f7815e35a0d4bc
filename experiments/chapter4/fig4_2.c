/* Figure 4.2: the running time of AMMC and of LEMON's exact algorithms on the planted families. */
#include "experiments/chapter4/figures.h"

#include <math.h>

enum { AMMC, KARP, HARTMANN_ORLIN, HOWARD, EXACT, SOLVERS };
static const char *const solvers[SOLVERS] = {"ammc", "lemon-karp", "lemon-hartmann-orlin",
                                             "lemon-howard", "yto-howard"};
static const char *const families[] = {"sparse", "dense"};
enum { FAMILIES = OTB_COUNT(families), FEWER_RUNS = 3 };

/* Section 4.7.1 sets eps for a suboptimality near 1e-3. These are interpolated for it from the
 * table of `ammc-work`. Results without a column `eps` were made at 0.1. */
static const double picked_eps[FAMILIES] = {0.16, 0.054}, unrecorded_eps = 0.1;

/* Sizes as powers of two. A slow solver has fewer runs past `full`, and none past `last`. */
typedef struct sweep {
    int first, full[SOLVERS], last[SOLVERS];
    size_t runs;
} sweep;

static const sweep sweeps[][FAMILIES] = {
    [OTB_SMOKE] = {{7, {10, 9, 8, 10, 10}, {10, 9, 8, 10, 10}, 2},
                   {5, {8, 7, 7, 8, 8}, {8, 7, 7, 8, 8}, 2}},
    [OTB_QUICK] = {{9, {15, 11, 10, 14, 15}, {15, 12, 11, 15, 15}, 4},
                   {7, {10, 9, 9, 10, 10}, {11, 9, 9, 10, 11}, 4}},
    [OTB_THESIS] = {{9, {17, 12, 11, 16, 17}, {17, 12, 11, 17, 17}, 10},
                    {7, {12, 10, 10, 11, 12}, {12, 10, 10, 12, 12}, 10}},
};

static void plan(otb_plan *tasks, otb_scale scale) {
    for (size_t f = 0; f < FAMILIES; f++) {
        const sweep *sizes = &sweeps[scale][f];
        for (size_t s = 0; s < SOLVERS; s++)
            for (int power = sizes->first; power <= sizes->last[s]; power++)
                for (size_t r = 0; r < (power <= sizes->full[s] ? sizes->runs : FEWER_RUNS); r++)
                    otb_plan_add(tasks, "family=%s n=%d solver=%s run=%zu", families[f], 1 << power,
                                 solvers[s], r);
    }
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, otb_task_size(task, "run"), &instance, error,
                              "planted-%s n=%zu normalise", otb_task_text(task, "family"),
                              otb_task_size(task, "n")));
    otb_options options = otb_task_options(task);
    if (otb_task_is(task, "solver", solvers[AMMC]))
        options.eps = picked_eps[otb_task_is(task, "family", "dense")];
    otb_solution *solution = NULL;
    OTB_TRY(
        otb_task_solve(task, instance, otb_task_text(task, "solver"), &options, &solution, error));
    const otb_report *report = otb_solution_report(solution);
    otb_task_row(task);
    otb_task_put_real(task, "arcs", (double)otb_mmc_get_arcs(instance)->arc_count);
    otb_task_put_report(task, report);
    otb_task_put_real(task, "eps", options.eps > 0 ? options.eps : (double)NAN);
    otb_task_put_real(task, "suboptimality", report->value - otb_planted_optimum(instance));
    return OTB_OK;
}

static otb_rows solved(otb_rows results, size_t family, size_t solver) {
    return otb_rows_where(results, "family=%s solver=%s status=optimal|converged", families[family],
                          solvers[solver]);
}

static otb_power_law growth(otb_rows rows, const char *column) {
    return otb_fit_power_law(rows.pool, otb_rows_curve(rows, "n", column, OTB_MEAN));
}

static void draw_times(otb_rows results, size_t family, otb_figure *figure) {
    /* The axis starts well below the data, to make room for the legend. */
    const double fastest =
        otb_rows_summary(solved(results, family, EXACT), "cpu_seconds", OTB_MINIMUM);
    otb_panel *panel = otb_figure_panel(
        figure, &(otb_panel_style){.title = family ? "Dense: m ≈ n²/2" : "Sparse: m = 7n",
                                   .x = {.label = "vertices n", .log_base = 2},
                                   .y = {"CPU seconds", 10, fastest / 30, NAN},
                                   .legend = OTB_LEGEND_BOTTOM_RIGHT});
    for (size_t s = 0; s < SOLVERS; s++) {
        const otb_rows rows = solved(results, family, s);
        const otb_vector sizes = otb_rows_levels(rows, "n");
        const otb_power_law fit = growth(rows, "cpu_seconds");
        if (sizes.count == 0)
            continue;
        const char *label = otb_format(results.pool, "%s, slope %.2f", solvers[s], fit.exponent);
        otb_draw_mean_and_deviation(panel, rows, "n", "cpu_seconds",
                                    (otb_series){.label = label, .colour = solvers[s]});
        const double x[] = {sizes.values[0], sizes.values[sizes.count - 1]};
        const double y[] = {fit.factor * pow(x[0], fit.exponent),
                            fit.factor * pow(x[1], fit.exponent)};
        otb_panel_series(panel, &(otb_series){.colour = solvers[s],
                                              .mark = OTB_MARK_LINE,
                                              .curve = {x, y, 2},
                                              .dash = 1,
                                              .width = 0.6});
        otb_figure_table_row(
            figure, "%s\t%s\t%.2f ± %.2f\t%.0f\t%.3g", families[family], solvers[s], fit.exponent,
            fit.standard_error, x[1],
            otb_rows_summary(otb_rows_with_real(rows, "n", x[1]), "cpu_seconds", OTB_MEAN));
    }
}

static void draw_errors(otb_rows results, otb_figure *figure) {
    otb_panel *panel =
        otb_figure_panel(figure, &(otb_panel_style){.title = "AMMC's error",
                                                    .x = {.label = "vertices n", .log_base = 2},
                                                    .y = {"error", 10, 1e-5, NAN},
                                                    .legend = OTB_LEGEND_BOTTOM_RIGHT});
    for (size_t f = 0; f < FAMILIES; f++)
        for (size_t proved = 0; proved < 2; proved++) {
            const double eps = otb_rows_real(solved(results, f, AMMC), 0, "eps");
            const char *label = otb_format(results.pool, "%s, ε = %g, %s", families[f],
                                           isnan(eps) ? unrecorded_eps : eps,
                                           proved ? "proved gap" : "suboptimality");
            otb_draw_mean_and_deviation(
                panel, solved(results, f, AMMC), "n", proved ? "error" : "suboptimality",
                (otb_series){.label = label, .colour = otb_palette(f), .dash = proved});
        }
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 3, 500, 440);
    otb_figure_table(figure, "Fitted growth of the time");
    otb_figure_table_row(figure, "family\tsolver\texponent in n\tlargest n\tCPU seconds there");
    for (size_t f = 0; f < FAMILIES; f++)
        draw_times(results, f, figure);
    draw_errors(results, figure);
}

/* Rules on a claim's cases in one family, and says why. */
typedef void (*family_test)(otb_rows results, size_t family, otb_cases *cases, otb_text *evidence);

static void is_near_linear(otb_rows results, size_t family, otb_cases *cases, otb_text *evidence) {
    const otb_rows rows = solved(results, family, AMMC);
    const otb_estimate time = otb_exponent_in_arcs(rows, "cpu_seconds");
    otb_text_add(evidence, "exponent %s for the time, and %s for the work",
                 otb_estimate_text(rows.pool, time),
                 otb_estimate_text(rows.pool, otb_exponent_in_arcs(rows, "work")));
    cases->count[otb_is_at_most(time, OTB_NEAR_LINEAR_EXPONENT)]++;
}

static void grows_slowest(otb_rows results, size_t family, otb_cases *cases, otb_text *evidence) {
    const otb_estimate own = otb_exponent_in_arcs(solved(results, family, AMMC), "cpu_seconds");
    otb_text_add(evidence, "exponent %s in m, against", otb_estimate_text(results.pool, own));
    for (size_t s = KARP; s <= HOWARD; s++) {
        const otb_estimate other = otb_exponent_in_arcs(solved(results, family, s), "cpu_seconds");
        otb_text_add(evidence, "%s %s for %s", s > KARP ? "," : "",
                     otb_estimate_text(results.pool, other), solvers[s]);
        cases->count[otb_is_above(otb_estimate_difference(other, own), 0)]++;
    }
}

/* The time of LEMON's fastest over AMMC's, on the graphs of this size that both solved. */
static otb_estimate lead_at(otb_rows results, size_t family, double n) {
    const otb_rows sized = otb_rows_with_real(results, "n", n);
    otb_rows best = solved(sized, family, HOWARD);
    for (size_t s = KARP; s < HOWARD; s++)
        if (otb_rows_summary(solved(sized, family, s), "cpu_seconds", OTB_MEAN) <
            otb_rows_summary(best, "cpu_seconds", OTB_MEAN))
            best = solved(sized, family, s);
    return otb_estimate_ratio(best, solved(sized, family, AMMC), "run", "cpu_seconds");
}

static void leads_lemon(otb_rows results, size_t family, otb_cases *cases, otb_text *evidence) {
    const otb_vector sizes = otb_rows_levels(solved(results, family, AMMC), "n");
    otb_text_add(evidence, "LEMON's time over AMMC's is");
    for (size_t i = 0; i < sizes.count; i++) {
        const otb_estimate lead = lead_at(results, family, sizes.values[i]);
        cases->count[otb_is_above(lead, 1)]++;
        otb_text_add(evidence, "%s %s at n = %.0f", i ? "," : "",
                     otb_estimate_text(results.pool, lead), sizes.values[i]);
    }
}

static void has_three_digits(otb_rows results, size_t family, otb_cases *cases,
                             otb_text *evidence) {
    const otb_rows rows = solved(results, family, AMMC);
    const otb_vector sizes = otb_rows_levels(rows, "n");
    otb_estimate worst = {.value = NAN};
    for (size_t i = 0; i < sizes.count; i++) {
        const otb_estimate reached = otb_estimate_mean(
            rows.pool,
            otb_rows_column(otb_rows_with_real(rows, "n", sizes.values[i]), "suboptimality"));
        cases->count[otb_is_at_most(reached, 5e-3)]++;
        worst = reached.value <= worst.value ? worst : reached;
    }
    otb_text_add(evidence, "%s at the worst of %zu sizes", otb_estimate_text(rows.pool, worst),
                 sizes.count);
}

static const struct {
    otb_claim claim;
    family_test rule;
} ledger[] = {
    {{"ammc-near-linear", "4.7.1", OTB_TIMING,
      "AMMC's time is close to linear in the number of arcs.",
      "a fitted exponent of at most 1.25, on each family."},
     is_near_linear},
    {{"ammc-grows-slowest", "4.7.1", OTB_TIMING,
      "AMMC's time grows more slowly than that of LEMON's three algorithms.",
      "its fitted exponent is below each of theirs, on each family."},
     grows_slowest},
    {{"ammc-leads-lemon", "4.7.1", OTB_TIMING, "AMMC is competitive with LEMON's exact algorithms.",
      "it is faster than the best of the three, at each size."},
     leads_lemon},
    {{"ammc-three-digits", "4.7.1", OTB_EMPIRICAL,
      "AMMC's answers in the race with LEMON have roughly three digits.",
      "a mean suboptimality of at most 5e-3, at each size."},
     has_three_digits},
};

static void judge(otb_rows results, otb_claims *claims) {
    for (size_t i = 0; i < OTB_COUNT(ledger); i++) {
        otb_text evidence = {.pool = results.pool};
        otb_cases cases = {0};
        for (size_t f = 0; f < FAMILIES; f++) {
            otb_text_add(&evidence, "%s%s: ", f ? "; " : "", families[f]);
            if (solved(results, f, AMMC).count > 0)
                ledger[i].rule(results, f, &cases, &evidence);
            else
                cases.count[OTB_NO_DATA]++;
        }
        otb_claims_add(claims, &ledger[i].claim, otb_verdict_on(cases), "%s",
                       otb_text_string(&evidence));
    }
}

const otb_experiment otb_fig4_2 = {
    .name = "fig4.2",
    .title = "Scalability of AMMC",
    .caption = "Mean time on the planted families, with one standard deviation shaded and a fitted "
               "power law dashed. Linear time has slope 1 on sparse graphs and 2 on dense ones. "
               "AMMC is approximate, with the error on the right; the others are exact.",
    .method =
        "AMMC runs on weights in [0, 1], with random-reshuffle Osborne and fast cancelling; "
        "LEMON gets the integer weights. The thesis sets ε for a suboptimality near 1e-3; the "
        "third panel gives the ε of these results, and what it reached. At thesis scale a point "
        "is 10 graphs, but 3 for Howard at the largest size. Karp and Hartmann-Orlin stop at "
        "smaller sizes, since they take O(nm) time and O(n²) memory. yto-howard, the default "
        "solver, and the third panel are not in the thesis.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
