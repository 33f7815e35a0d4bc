/* What section 4.7 reports without a figure: AMMC's growth at smaller eps and on other families,
 * and Osborne's reshuffled order against the random one. All of it counts work, not time. */
#include "experiments/chapter4/figures.h"

#include <math.h>

enum { PLANTED_SPARSE, PLANTED_DENSE, RANDOM_SPARSE, RANDOM_DENSE, GRID, FAMILIES };

/* Sizes are powers of two, and `step` apart. */
static const struct {
    const char *name;
    int first, step, last[3];
} families[FAMILIES] = {[PLANTED_SPARSE] = {"planted-sparse", 7, 1, {9, 11, 12}},
                        [PLANTED_DENSE] = {"planted-dense", 5, 1, {7, 9, 10}},
                        [RANDOM_SPARSE] = {"random-sparse", 7, 1, {9, 11, 12}},
                        [RANDOM_DENSE] = {"random-dense", 5, 1, {7, 9, 10}},
                        [GRID] = {"grid", 4, 2, {6, 8, 10}}};
static const double accuracies[] = {0.4, 0.2, 0.1, 0.05, 0.025};
static const double usual_eps = 0.1;
static const size_t runs[] = {[OTB_SMOKE] = 1, [OTB_QUICK] = 2, [OTB_THESIS] = 10};

static void plan(otb_plan *tasks, otb_scale scale) {
    for (size_t f = 0; f < FAMILIES; f++)
        for (int power = families[f].first; power <= families[f].last[scale];
             power += families[f].step)
            for (size_t r = 0; r < runs[scale]; r++)
                otb_plan_add(tasks, "family=%s n=%d graph=%zu", families[f].name, 1 << power,
                             (size_t)power * runs[OTB_THESIS] + r);
}

static const char *generator(otb_task *task, size_t family) {
    otb_pool *pool = otb_task_pool(task);
    const size_t n = otb_task_size(task, "n");
    if (family == GRID)
        return otb_format(pool, "grid-graph side=%.0f", sqrt((double)n));
    if (family <= PLANTED_DENSE)
        return otb_format(pool, "%s n=%zu", families[family].name, n);
    return otb_format(pool, "random-graph n=%zu degree=%zu", n, family == RANDOM_DENSE ? n / 2 : 7);
}

static otb_status put_solve(otb_task *task, const otb_instance *instance, double optimum,
                            double eps, const char *order, otb_error *error) {
    otb_options options = otb_task_options(task);
    options.eps = eps;
    options.settings = otb_format(otb_task_pool(task), "order=%s", order);
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_solve(task, instance, "ammc", &options, &solution, error));
    const otb_report *report = otb_solution_report(solution);
    otb_task_row(task);
    otb_task_put_real(task, "eps", eps);
    otb_task_put_text(task, "order", order);
    otb_task_put_text(task, "status", otb_outcome_name(report->outcome));
    otb_task_put_real(task, "arcs", (double)otb_mmc_get_arcs(instance)->arc_count);
    otb_task_put_real(task, "sweeps", (double)report->iterations);
    otb_task_put_real(task, "work", (double)report->work);
    otb_task_put_real(task, "suboptimality", report->value - optimum);
    return OTB_OK;
}

static otb_status run(otb_task *task, otb_error *error) {
    size_t family = 0;
    while (family + 1 < FAMILIES && !otb_task_is(task, "family", families[family].name))
        family++;
    otb_instance *instance = NULL;
    otb_solution *exact = NULL;
    OTB_TRY(otb_task_generate(task, otb_task_size(task, "graph"), &instance, error, "%s normalise",
                              generator(task, family)));
    OTB_TRY(otb_task_solve(task, instance, NULL, NULL, &exact, error));
    const double optimum = otb_solution_report(exact)->value;
    for (size_t a = 0; a < OTB_COUNT(accuracies); a++)
        if (family <= PLANTED_DENSE || accuracies[a] == usual_eps)
            OTB_TRY(put_solve(task, instance, optimum, accuracies[a], "reshuffle", error));
    return family == GRID ? OTB_OK : put_solve(task, instance, optimum, usual_eps, "random", error);
}

/* A graph whose cheapest arcs form a cycle is solved without a sweep, and so says nothing. */
static otb_rows solved(otb_rows results, size_t family, double eps, const char *order) {
    return otb_rows_where(results, "family=%s eps=%g order=%s status=optimal|converged sweeps!=0",
                          families[family].name, eps, order);
}

static otb_panel *growth_panel(otb_figure *figure, const char *title) {
    return otb_figure_panel(figure, &(otb_panel_style){.title = title,
                                                       .x = {.label = "arcs m", .log_base = 10},
                                                       .y = {.label = "arc scans", .log_base = 10},
                                                       .legend = OTB_LEGEND_BOTTOM_RIGHT});
}

static void draw_growth(otb_panel *panel, otb_rows rows, const char *name, size_t colour) {
    const otb_curve curve = otb_curve_in_arcs(rows, "work");
    if (curve.count > 1)
        otb_panel_series(
            panel, &(otb_series){.label = otb_format(rows.pool, "%s: %.2f", name,
                                                     otb_fit_power_law(rows.pool, curve).exponent),
                                 .colour = otb_palette(colour),
                                 .curve = curve});
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 3, 500, 440);
    otb_figure_table(figure, "Mean suboptimality on the planted families, over all sizes");
    otb_figure_table_row(figure, "family\tε\tsuboptimality");
    for (size_t f = 0; f <= PLANTED_DENSE; f++) {
        otb_panel *panel = growth_panel(figure, families[f].name);
        for (size_t a = 0; a < OTB_COUNT(accuracies); a++) {
            const otb_rows rows = solved(results, f, accuracies[a], "reshuffle");
            draw_growth(panel, rows, otb_format(results.pool, "ε = %g", accuracies[a]), a);
            otb_figure_table_row(figure, "%s\t%g\t%.2g", families[f].name, accuracies[a],
                                 otb_rows_summary(rows, "suboptimality", OTB_MEAN));
        }
    }
    otb_panel *panel = growth_panel(figure, "Other families, ε = 0.1");
    for (size_t f = RANDOM_SPARSE; f < FAMILIES; f++)
        draw_growth(panel, solved(results, f, usual_eps, "reshuffle"), families[f].name, f + 3);
}

static otb_ruling is_near_linear(otb_rows results, size_t family, double eps, otb_text *evidence) {
    const otb_estimate exponent =
        otb_exponent_in_arcs(solved(results, family, eps, "reshuffle"), "work");
    otb_text_add(evidence, "%s%s at ε = %g: %s", evidence->length ? "; " : "",
                 families[family].name, eps, otb_estimate_text(results.pool, exponent));
    return otb_is_at_most(exponent, OTB_NEAR_LINEAR_EXPONENT);
}

static void judge_growth(otb_rows results, otb_claims *claims) {
    static const otb_claim smaller = {
        "ammc-near-linear-at-smaller-eps", "4.7.1", OTB_EMPIRICAL,
        "AMMC stays close to linear at smaller ε.",
        "its work has a fitted exponent of at most 1.25 in m, on both planted families at ε = 0.05 "
        "and 0.025."};
    static const otb_claim others = {
        "ammc-near-linear-on-other-families", "4.7", OTB_EMPIRICAL,
        "AMMC is close to linear on random graphs too.",
        "its work has a fitted exponent of at most 1.25 in m, on sparse and on dense ones. Grids "
        "are not judged, since the chapter is about low diameters."};
    otb_text evidence = {.pool = results.pool};
    otb_cases cases = {0};
    for (size_t f = 0; f <= PLANTED_DENSE; f++)
        for (size_t a = 0; a < OTB_COUNT(accuracies); a++)
            if (accuracies[a] < usual_eps)
                cases.count[is_near_linear(results, f, accuracies[a], &evidence)]++;
    otb_claims_add(claims, &smaller, otb_verdict_on(cases), "%s", otb_text_string(&evidence));
    evidence = (otb_text){.pool = results.pool};
    cases = (otb_cases){0};
    for (size_t f = RANDOM_SPARSE; f <= RANDOM_DENSE; f++)
        cases.count[is_near_linear(results, f, usual_eps, &evidence)]++;
    otb_claims_add(claims, &others, otb_verdict_on(cases), "%s", otb_text_string(&evidence));
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim reshuffled = {
        "ammc-reshuffle-beats-random", "4.7.1", OTB_EMPIRICAL,
        "AMMC converges sooner with Osborne's reshuffled order than with the random one.",
        "at ε = 0.1 it takes fewer sweeps, in the geometric mean over the graphs of each planted "
        "and each random family."};
    judge_growth(results, claims);
    otb_text evidence = {.pool = results.pool};
    otb_cases cases = {0};
    for (size_t f = 0; f < GRID; f++) {
        const otb_estimate ratio =
            otb_estimate_ratio(solved(results, f, usual_eps, "random"),
                               solved(results, f, usual_eps, "reshuffle"), "graph", "sweeps");
        cases.count[otb_is_above(ratio, 1)]++;
        otb_text_add(&evidence, "%s %s on %s", f ? "," : "", otb_estimate_text(results.pool, ratio),
                     families[f].name);
    }
    otb_claims_add(claims, &reshuffled, otb_verdict_on(cases),
                   "the random order's sweeps over the reshuffled one's:%s",
                   otb_text_string(&evidence));
}

const otb_experiment otb_ammc_work = {
    .name = "ammc-work",
    .title = "AMMC at other accuracies and on other graphs",
    .caption = "AMMC's mean work against the number of arcs, with the fitted exponent in the "
               "legend. Linear growth has exponent 1.",
    .method = "Section 4.7 reports these findings without a figure or settings. Weights are in [0, "
              "1]. Random graphs have 7n or n²/2 arcs, and the grid is a torus, whose diameter "
              "grows as √n. A point is 10 graphs at thesis scale, 2 at quick and 1 at smoke. A "
              "graph whose cheapest arcs form a cycle needs no sweep, and is left out.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
