/* Figure 6.7: the worst-case worth of one stock over k periods. */
#include "experiments/chapter6/race.h"

#include <math.h>

static const char sinkhorn_settings[] = "eta=200 tol=1e-3";
static const otb_racer entrants[] = {
    {.method = "full-lp", .label = "full LP", .solver = "full-lp"},
    {.method = "sinkhorn-brute",
     .label = "brute-force Sinkhorn",
     .solver = "sinkhorn-brute",
     .settings = sinkhorn_settings,
     .eps = INFINITY},
    {.method = "sinkhorn",
     .label = "Sinkhorn",
     .solver = "sinkhorn",
     .settings = sinkhorn_settings,
     .eps = INFINITY},
    {.method = "sinkhorn-degree-5",
     .label = "Sinkhorn, degree 5",
     .solver = "sinkhorn",
     .settings = sinkhorn_settings,
     .eps = INFINITY,
     .family_settings = "degree=5",
     .dash = 1},
    {.method = "mwu",
     .label = "MWU, ε = 0.01",
     .solver = "mwu",
     .settings = "step=0.01",
     .eps = INFINITY},
    {.method = "colgen", .label = "COLGEN to 0.001", .solver = "colgen", .eps = 1e-3},
    {.method = "default",
     .label = "colgen-stabilised to 1e-5",
     .solver = "colgen-stabilised",
     .eps = 1e-5},
    {0},
};

static void plan(otb_plan *tasks, otb_scale scale) {
    static const char *const sizes[] = {"2,3,4", "2,3,4,5,6,7,8,10,15,20,30",
                                        "2,3,4,5,6,7,8,10,15,20,25,30"};
    static const double cutoffs[] = {0.25, 6, 120};
    otb_race_plan(tasks, entrants, "n=10", sizes[scale], cutoffs[scale]);
}

static otb_status run(otb_task *task, otb_error *error) {
    return otb_race_run(task, entrants, "portfolio n=10 k=", error);
}

/* Each finished run's value, less the best bound that any run proved at that k. */
static void draw_excess(otb_panel *panel, otb_rows results) {
    for (const otb_racer *entrant = entrants; entrant->method; entrant++) {
        const otb_rows own = otb_race_finished(results, entrant->method);
        const otb_vector k = otb_rows_column(own, "k"), excess = otb_rows_column(own, "value");
        for (size_t row = 0; row < excess.count && row < k.count; row++) {
            const otb_rows peers = otb_rows_with_real(results, "k", k.values[row]);
            excess.values[row] = fmax(
                excess.values[row] - otb_rows_summary(peers, "lower_bound", OTB_MAXIMUM), 1e-8);
        }
        otb_panel_series(panel, &(otb_series){.colour = entrant->solver,
                                              .curve = {k.values, excess.values, excess.count},
                                              .dash = entrant->dash});
    }
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_panel_style style = {.title = "Time",
                             .x = {.label = "periods k"},
                             .y = {.label = "seconds (×: cut off or too large)", .log_base = 10},
                             .legend = OTB_LEGEND_NONE};
    otb_figure_layout(figure, 3, 500, 430);
    otb_race_draw(otb_figure_panel(figure, &style), results, entrants, "seconds");
    style.title = "Value";
    style.y = (otb_axis){.label = "expected worth (lower is better)"};
    style.legend = OTB_LEGEND_BOTTOM_RIGHT;
    otb_race_draw(otb_figure_panel(figure, &style), results, entrants, "value");
    style.title = "Distance from the best proved bound";
    style.y = (otb_axis){
        .label = "excess (1e-8 and below at the bottom)", .log_base = 10, .min = 5e-9, .max = 0.1};
    style.legend = OTB_LEGEND_NONE;
    draw_excess(otb_figure_panel(figure, &style), results);
}

static const otb_claim brute_claim = {

    "risk-brute-force-stays-tiny", "6.7.3", OTB_ILLUSTRATION,
    "The full LP and brute-force Sinkhorn estimate risk over few periods only.",
    "they do not get past k = 8, and the low-rank Sinkhorn does."};
static const otb_claim second_claim = {

    "risk-sinkhorn-under-a-second", "6.7.3", OTB_TIMING,
    "Sinkhorn estimates risk over 30 periods in under a second.",
    "with degree 5, as in the thesis, and with the degree that its η needs."};
static const otb_claim quality_claim = {

    "risk-mwu-is-loosest", "6.7.3", OTB_EMPIRICAL,
    "In risk estimation MWU is the loosest, while Sinkhorn and COLGEN are of high quality.",
    "at every k, Sinkhorn with either degree and COLGEN are each within 0.5% of the "
    "optimum, and nearer than MWU."};

/* The value's excess over the optimum, as a share. The ends come from the best proved bounds. */
static otb_estimate relative_excess(otb_rows results, double k, double value) {
    const otb_rows peers = otb_rows_where(results, "k=%g verified=1", k);
    const double least = value / otb_rows_summary(peers, "value", OTB_MINIMUM) - 1;
    return (otb_estimate){least, least,
                          value / otb_rows_summary(peers, "lower_bound", OTB_MAXIMUM) - 1};
}

static void judge_quality(otb_rows results, otb_claims *claims) {
    static const char *const methods[] = {"sinkhorn", "sinkhorn-degree-5", "colgen"};
    const otb_vector sizes = otb_rows_levels(otb_race_finished(results, "mwu"), "k");
    otb_text text = {.pool = results.pool};
    otb_cases cases = {0};
    for (size_t m = 0; m < OTB_COUNT(methods); m++) {
        size_t nearer = 0, close = 0;
        for (size_t i = 0; i < sizes.count; i++) {
            const double k = sizes.values[i],
                         value = otb_race_cell(results, methods[m], k, "value");
            const bool beats = value < otb_race_cell(results, "mwu", k, "value");
            const otb_ruling good = otb_is_at_most(relative_excess(results, k, value), 0.005);
            cases.count[otb_both(good, beats ? OTB_HOLDS : OTB_FAILS)]++;
            nearer += beats;
            close += good == OTB_HOLDS;
        }
        otb_text_add(&text, "%s is nearer than MWU at %zu and within 0.5%% at %zu; ", methods[m],
                     nearer, close);
    }
    /* Independent periods multiply the mean return, which is 1 + 4.5 / (10 k). */
    size_t useless = 0;
    for (size_t i = 0; i < sizes.count; i++)
        useless += otb_race_cell(results, "mwu", sizes.values[i], "value") >
                   pow(1 + 0.45 / sizes.values[i], sizes.values[i]);
    otb_claims_add(claims, &quality_claim, otb_verdict_on(cases),
                   "of %zu sizes, %sMWU is worse than the independent coupling at %zu", sizes.count,
                   otb_text_string(&text), useless);
}

static void judge(otb_rows results, otb_claims *claims) {
    const double lp = otb_race_reach(results, "full-lp");
    const double brute = otb_race_reach(results, "sinkhorn-brute");
    const double factored = otb_race_reach(results, "sinkhorn");
    const bool large = otb_rows_summary(results, "k", OTB_MAXIMUM) >= 30;
    otb_claims_add(claims, &brute_claim,
                   otb_verdict_of(large && lp <= 8 && brute <= 8 && factored > 8, large),
                   "the largest k finished: full LP %g, brute-force Sinkhorn %g, Sinkhorn %g", lp,
                   brute, factored);
    otb_text text = {.pool = results.pool};
    otb_cases cases = {0};
    for (size_t full = 0; full < 2; full++) {
        const char *method = full ? "sinkhorn" : "sinkhorn-degree-5";
        const otb_estimate time =
            otb_estimate_timing(otb_race_cell(results, method, 30, "seconds"));
        cases.count[large && isnan(time.value) ? OTB_FAILS : otb_is_at_most(time, 1)]++;
        otb_text_add(&text, "%s%s s with %s, for the value %.7f", full ? "; " : "",
                     otb_estimate_text(results.pool, time), full ? "the full degree" : "degree 5",
                     otb_race_cell(results, method, 30, "value"));
    }
    otb_claims_add(claims, &second_claim, otb_verdict_on(cases), "%s", otb_text_string(&text));
    judge_quality(results, claims);
}

const otb_experiment otb_fig6_7 = {
    .name = "fig6.7",
    .title = "Risk estimation",
    .caption =
        "Time and value for the worst-case worth of a stock over k periods, and how far each "
        "value is above the best bound that any solver proved. A cross marks a solver's "
        "first cut-off, or the first size that it refuses for memory.",
    .method =
        "Returns are 1 + j/(10k) for j = 0 to 9. The cut-off is 2 minutes at thesis scale and "
        "6 seconds at quick scale. Sinkhorn runs at η = 200 to a marginal error of 0.001. The "
        "thesis's series of degree 5 is far from exp(-200x), so the series that is right to "
        "rounding runs beside it; both are expanded about the largest cost. MWU and COLGEN "
        "get their tuples from a search with a proved error, not from Algorithm 6.8. The "
        "third panel and colgen-stabilised are not in the thesis.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
