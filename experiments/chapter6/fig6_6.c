/* Figure 6.6: worst-case and best-case reliability of cliques. */
#include "experiments/chapter6/race.h"

#include <math.h>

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
     .settings = "step=0.005",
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
}

static otb_status run(otb_task *task, otb_error *error) {
    const char *generator =
        otb_task_is(task, "case", "best") ? "network case=best t=" : "network case=worst t=";
    return otb_race_run(task, entrants, generator, error);
}

static void draw(otb_rows results, otb_figure *figure) {
    static const char *const titles[] = {"Worst case, q = 0.99", "Best case, q = 0.01"};
    static const char *const values[] = {"reliability (lower is better)",
                                         "reliability (higher is better)"};
    const otb_axis edges = {.label = "edges k", .log_base = 10, .min = 2.5, .max = 500};
    otb_figure_layout(figure, 2, 560, 450);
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
