/* Figure 6.6: worst-case and best-case reliability of cliques. */
#include "core/problems/mot/mot.h"
#include "experiments/chapter6/race.h"

#include <math.h>
#include <stdlib.h>

static const char finest_step[] = "step=0.005";
static const otb_racer entrants[] = {
    {.method = "full-lp", .label = "full LP", .solver = "full-lp"},
    {.method = "sinkhorn-brute",
     .label = "brute-force Sinkhorn",
     .solver = "sinkhorn-brute",
     .settings = "eta=500 tol=1e-3",
     .eps = INFINITY},
    {.method = "colgen", .label = "COLGEN", .solver = "colgen"},
    {.method = "mwu",
     .label = "MWU, ε = 0.005",
     .solver = "mwu",
     .settings = finest_step,
     .eps = INFINITY},
    {.method = "mwu-0.01",
     .label = "MWU, ε = 0.01",
     .solver = "mwu",
     .settings = "step=0.01",
     .eps = INFINITY,
     .dash = 1},
    {.method = "default", .label = "colgen-stabilised", .solver = "colgen-stabilised"},
    {0},
};
static const char *const cases[] = {"worst", "best"};

static void plan(otb_plan *tasks, otb_scale scale) {
    static const char *const sizes[] = {"3,4,5,8", "3,4,5,6,7,9,12,15,18,22,29",
                                        "3,4,5,6,7,9,12,15,18,22,29"};
    static const double cutoffs[] = {0.25, 6, 120};
    otb_race_plan(tasks, entrants, "case=worst", sizes[scale], cutoffs[scale]);
    otb_race_plan(tasks, entrants, "case=best", sizes[scale], cutoffs[scale]);
    for (size_t c = 0; c < OTB_COUNT(cases); c++)
        otb_plan_add(tasks, "case=%s method=equal-accuracy cutoff=%g sizes=%s", cases[c],
                     cutoffs[scale], sizes[scale]);
}

static bool costs_more(const otb_progress *progress, void *goal) {
    return !(progress->upper_bound <= *(const double *)goal);
}

/* Times MWU, and then COLGEN until its plan is as good. */
static otb_status match_mwu(otb_task *task, const otb_instance *instance, bool *matched,
                            otb_error *error) {
    otb_solution *theirs = NULL, *ours = NULL;
    otb_options options = otb_task_options(task);
    options.time_limit = otb_task_real(task, "cutoff");
    otb_options chasing = options;
    options.eps = INFINITY;
    options.settings = finest_step;
    OTB_TRY(otb_task_solve(task, instance, "mwu", &options, &theirs, error));
    const otb_report *mwu = otb_solution_report(theirs);
    *matched = mwu->outcome <= OTB_CONVERGED;
    if (!*matched)
        return OTB_OK;
    /* Progress is in the cost that is minimised, which in the best case is 1 - reliability. */
    const bool best = otb_task_is(task, "case", "best");
    double goal = best ? 1 - mwu->value : mwu->value;
    chasing.progress = costs_more;
    chasing.context = &goal;
    OTB_TRY(otb_task_solve(task, instance, "colgen", &chasing, &ours, error));
    const otb_report *colgen = otb_solution_report(ours);
    *matched = (best ? 1 - colgen->value : colgen->value) <= goal + 1e-9;
    otb_task_row(task);
    otb_task_put_real(task, "k", (double)((const otb_mot *)instance->data)->marginals.count);
    otb_task_put_real(task, "value", mwu->value);
    otb_task_put_real(task, "seconds", mwu->seconds);
    otb_task_put_real(task, "colgen_value", colgen->value);
    otb_task_put_real(task, "colgen_seconds", colgen->seconds);
    otb_task_put_real(task, "matched", *matched);
    return OTB_OK;
}

static otb_status run(otb_task *task, otb_error *error) {
    const char *generator =
        otb_task_is(task, "case", "best") ? "network case=best t=" : "network case=worst t=";
    if (!otb_task_is(task, "method", "equal-accuracy"))
        return otb_race_run(task, entrants, generator, error);
    bool matched = true;
    for (const char *at = otb_task_text(task, "sizes"); matched && *at;) {
        char *end = NULL;
        otb_instance *instance = NULL;
        OTB_TRY(otb_task_generate(task, 0, &instance, error, "%s%lu", generator,
                                  strtoul(at, &end, 10)));
        OTB_TRY(match_mwu(task, instance, &matched, error));
        at = *end ? end + 1 : end;
    }
    return OTB_OK;
}

static otb_rows matches(otb_rows results) {
    return otb_rows_where(results, "method=equal-accuracy matched!=");
}

static void tabulate_matches(otb_rows results, otb_figure *figure) {
    const otb_rows rows = matches(results);
    if (rows.count == 0)
        return;
    otb_figure_table(figure, "Time to the accuracy of MWU at ε = 0.005");
    otb_figure_table_row(figure, "case\tedges\tMWU's value\tMWU's seconds\tCOLGEN's seconds");
    for (size_t row = 0; row < rows.count; row++)
        otb_figure_table_row(figure, "%s\t%s\t%.4g\t%.3g\t%s%.3g", otb_rows_text(rows, row, "case"),
                             otb_rows_text(rows, row, "k"), otb_rows_real(rows, row, "value"),
                             otb_rows_real(rows, row, "seconds"),
                             otb_rows_real(rows, row, "matched") == 1 ? "" : "over ",
                             otb_rows_real(rows, row, "colgen_seconds"));
}

static void draw(otb_rows results, otb_figure *figure) {
    static const char *const titles[] = {"Worst case, q = 0.99", "Best case, q = 0.01"};
    static const char *const values[] = {"reliability (lower is better)",
                                         "reliability (higher is better)"};
    const otb_axis edges = {.label = "edges k", .log_base = 10, .min = 2.5, .max = 500};
    otb_figure_layout(figure, 2, 560, 450);
    tabulate_matches(results, figure);
    for (size_t c = 0; c < 2; c++) {
        const otb_rows rows = otb_rows_with_text(results, "case", cases[c]);
        otb_panel_style style = {
            .title = titles[c],
            .x = edges,
            .y = {.label = "seconds (×: cut off or too large)", .log_base = 10},
            .legend = OTB_LEGEND_NONE};
        otb_race_draw(otb_figure_panel(figure, &style), rows, entrants, "seconds");
        style.y = (otb_axis){.label = values[c]};
        style.legend = c ? OTB_LEGEND_TOP_LEFT : OTB_LEGEND_BOTTOM_LEFT;
        otb_race_draw(otb_figure_panel(figure, &style), rows, entrants, "value");
    }
}

static const otb_claim brute_claim = {

    "reliability-brute-force-stays-tiny", "6.6.3", OTB_ILLUSTRATION,
    "The full LP and brute-force Sinkhorn find the reliability of tiny graphs only.",
    "both stop at 28 edges or fewer, and below COLGEN or MWU."};
static const otb_claim colgen_claim = {

    "reliability-colgen-is-faster", "6.6.3", OTB_TIMING,
    "COLGEN finds a network's reliability about an order of magnitude faster than the other "
    "algorithms.",
    "at least 5 times, on every clique that both finish. MWU is timed to the end of its "
    "run, however inaccurate."};
static const otb_claim mwu_claim = {

    "reliability-mwu-passes-400-edges", "6.6.3", OTB_EMPIRICAL,
    "MWU approximates the reliability of networks with over 400 edges reasonably.",
    "it finishes there within 0.05 of the proved optimum, at ε = 0.01 and at 0.005, both of "
    "which the authors use."};

static void judge_brute_force(otb_rows results, otb_claims *claims) {
    otb_text text = {.pool = results.pool};
    size_t holding = 0, measured = 0;
    for (size_t c = 0; c < 2; c++) {
        const otb_rows rows = otb_rows_with_text(results, "case", cases[c]);
        const double brute =
            fmax(otb_race_reach(rows, "full-lp"), otb_race_reach(rows, "sinkhorn-brute"));
        const double oracle = fmax(otb_race_reach(rows, "colgen"), otb_race_reach(rows, "mwu"));
        measured += isnan(brute + oracle) ? 0 : 1;
        holding += brute <= 28 && brute < oracle;
        otb_text_add(&text, "%s%s case: %g edges against %g", c ? "; " : "", cases[c], brute,
                     oracle);
    }
    otb_claims_add(claims, &brute_claim, otb_verdict_of(holding, measured), "%s",
                   otb_text_string(&text));
}

/* Rules on each clique that both finish, and gives the ratio of times on the largest. */
static void compare_times(otb_rows rows, const char *rival, otb_cases *rulings, otb_text *text) {
    const otb_vector sizes = otb_rows_levels(otb_race_finished(rows, rival), "k");
    otb_estimate last = {.value = NAN};
    size_t shared = 0, slower = 0;
    double largest = NAN;
    for (size_t i = 0; i < sizes.count; i++) {
        const double k = sizes.values[i];
        const double ratio =
            otb_race_cell(rows, rival, k, "seconds") / otb_race_cell(rows, "colgen", k, "seconds");
        if (isnan(ratio))
            continue;
        last = otb_estimate_timing(ratio);
        largest = k;
        rulings->count[otb_is_above(last, 5)]++;
        slower += otb_is_above(last, 5) == OTB_HOLDS;
        shared++;
    }
    otb_text_add(text,
                 "holds against %s at %zu of %zu sizes, which takes %s times as long at k = %g",
                 rival, slower, shared, otb_estimate_text(rows.pool, last), largest);
}

static void judge_colgen(otb_rows results, otb_claims *claims) {
    static const char *const rivals[] = {"full-lp", "sinkhorn-brute", "mwu"};
    otb_text text = {.pool = results.pool};
    otb_cases rulings = {0};
    for (size_t c = 0; c < 2; c++)
        for (size_t r = 0; r < OTB_COUNT(rivals); r++) {
            otb_text_add(&text, "%s%s case: ", c + r ? "; " : "", cases[c]);
            compare_times(otb_rows_with_text(results, "case", cases[c]), rivals[r], &rulings,
                          &text);
        }
    otb_claims_add(claims, &colgen_claim, otb_verdict_on(rulings), "%s", otb_text_string(&text));
}

static void judge_equal_accuracy(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {
        "reliability-colgen-is-faster-at-equal-accuracy", "6.6.3", OTB_TIMING,
        "COLGEN reaches MWU's accuracy on a network's reliability about an order of magnitude "
        "sooner.",
        "its plan is as good as MWU's at ε = 0.005 in at most a fifth of the time, on every "
        "clique up to the first on which it is cut off."};
    const otb_rows rows = matches(results);
    otb_text text = {.pool = results.pool};
    otb_cases rulings = {0};
    for (size_t row = 0; row < rows.count; row++) {
        otb_estimate ratio = otb_estimate_timing(otb_rows_real(rows, row, "seconds") /
                                                 otb_rows_real(rows, row, "colgen_seconds"));
        if (otb_rows_real(rows, row, "matched") != 1)
            ratio.low = 0;
        rulings.count[otb_is_above(ratio, 5)]++;
        otb_text_add(&text, "%s %s (%s, k = %s)", row ? "," : "",
                     otb_estimate_text(rows.pool, ratio), otb_rows_text(rows, row, "case"),
                     otb_rows_text(rows, row, "k"));
    }
    otb_claims_add(claims, &claim, otb_verdict_on(rulings), "MWU's time over COLGEN's:%s",
                   otb_text_string(&text));
}

static otb_ruling passes_400_edges(otb_rows rows, const char *method, otb_text *text) {
    const double k = otb_race_reach(rows, method), value = otb_race_cell(rows, method, k, "value");
    const double optimum = otb_race_cell(rows, "default", k, "value");
    otb_text_add(text, "%.4g at k = %g, where the optimum is %.4g", value, k, optimum);
    /* Missing a cut-off that is shorter than the thesis's decides nothing. */
    if (!(k > 400))
        return otb_rows_summary(rows, "cutoff", OTB_MAXIMUM) >= 120 ? OTB_FAILS : OTB_NO_DATA;
    return isnan(optimum) ? OTB_NO_DATA : fabs(value - optimum) <= 0.05 ? OTB_HOLDS : OTB_FAILS;
}

static void judge_mwu(otb_rows results, otb_claims *claims) {
    static const struct {
        const char *method;
        double step;
    } runs[] = {{"mwu-0.01", 0.01}, {"mwu", 0.005}};
    otb_text text = {.pool = results.pool};
    otb_cases rulings = {0};
    for (size_t r = 0; r < OTB_COUNT(runs); r++)
        for (size_t c = 0; c < 2; c++) {
            otb_text_add(&text, "%sε = %g, %s case: ", r + c ? "; " : "", runs[r].step, cases[c]);
            rulings.count[passes_400_edges(otb_rows_with_text(results, "case", cases[c]),
                                           runs[r].method, &text)]++;
        }
    otb_claims_add(claims, &mwu_claim, otb_verdict_on(rulings), "%s", otb_text_string(&text));
}

static void judge(otb_rows results, otb_claims *claims) {
    judge_brute_force(results, claims);
    judge_colgen(results, claims);
    judge_equal_accuracy(results, claims);
    judge_mwu(results, claims);
}

const otb_experiment otb_fig6_6 = {
    .name = "fig6.6",
    .title = "Network reliability with correlated failures",
    .caption = "Time (left) and value (right) for the worst case (top) and the best case (bottom) "
               "of a clique with k edges. A cross marks a solver's first cut-off, or the first "
               "size that it refuses for memory.",
    .method =
        "Cliques of 3 to 29 vertices, with q = 0.99 for the worst case and 0.01 for the best. "
        "The cut-off is 2 minutes at thesis scale and 6 seconds at quick scale. Brute-force "
        "Sinkhorn runs at η = 500 to a marginal error of 0.001, and is then rounded. The "
        "default solver, colgen-stabilised, is not in the thesis.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
