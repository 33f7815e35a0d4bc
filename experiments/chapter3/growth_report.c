/* The panels, fitted exponents and verdicts of Tables 3.1 and 3.2. */
#include "experiments/chapter3/growth.h"

#include <math.h>
#include <string.h>

static const double logarithmic_allowance = 0.15;

/* Runs that share a value of `level` are averaged into one point, at their mean `x`. */
static const struct {
    const char *title, *level, *x, *label;
} axes[] = {
    [OTB_GROWTH_SIZE] = {"Random pattern, ε = 0.001", "n", "m", "nonzeros m"},
    [OTB_GROWTH_ACCURACY] = {"Random pattern", "inverse_eps", "inverse_eps", "1/ε"},
    [OTB_GROWTH_RING_ACCURACY] = {"Ring of 64 layers", "inverse_eps", "inverse_eps", "1/ε"},
    [OTB_GROWTH_DIAMETER] = {"Rings with equal m, ε = 0.001", "layers", "diameter", "diameter d"},
    [OTB_GROWTH_COLOURS] = {"Random patterns of rising degree, ε = 0.001", "degree", "colours",
                            "colours p"},
};

static otb_rows finished(otb_rows results) {
    return otb_rows_where(results, "status=converged|optimal");
}

static otb_curve mean_curve(const otb_growth_table *table, otb_rows results, size_t variant,
                            size_t panel) {
    const otb_growth_study study = table->panels[panel].study;
    const otb_rows runs =
        otb_rows_where(finished(results), "study=%s variant=%s", otb_growth_study_name(study),
                       table->variants[variant].label);
    const otb_curve x = otb_rows_curve(runs, axes[study].level, axes[study].x, OTB_MEAN);
    const otb_curve y =
        otb_rows_curve(runs, axes[study].level, table->panels[panel].cost, OTB_MEAN);
    return (otb_curve){.x = x.y, .y = y.y, .count = x.count == y.count ? x.count : 0};
}

/* NaN without results. */
static double fitted_exponent(const otb_growth_table *table, otb_rows results, size_t variant,
                              size_t panel) {
    return otb_fit_power_law(results.pool, mean_curve(table, results, variant, panel)).exponent;
}

static void draw_panel(const otb_growth_table *table, otb_rows results, size_t p,
                       otb_figure *figure) {
    const otb_growth_study study = table->panels[p].study;
    const bool narrow = study == OTB_GROWTH_DIAMETER || study == OTB_GROWTH_COLOURS;
    otb_panel_style style = {.title = axes[study].title,
                             .x = {.label = axes[study].label, .log_base = narrow ? 2 : 10},
                             .y = {.label = table->panels[p].cost_label, .log_base = 10},
                             .legend = narrow || study == OTB_GROWTH_SIZE
                                           ? OTB_LEGEND_TOP_LEFT
                                           : OTB_LEGEND_BOTTOM_RIGHT};
    /* These curves are nearly level, and the legend needs room under them. */
    if (strcmp(table->panels[p].cost, "passes") == 0) {
        style.y.min = 1;
        style.y.max = NAN;
        style.legend = OTB_LEGEND_BOTTOM_LEFT;
    }
    otb_panel *panel = otb_figure_panel(figure, &style);
    for (size_t v = 0; v < table->variant_count; v++) {
        const otb_growth_variant *variant = &table->variants[v];
        const double exponent = fitted_exponent(table, results, v, p);
        if (isnan(exponent))
            continue;
        otb_panel_series(
            panel, &(otb_series){.label = otb_format(results.pool, "%s: %.2f (%g)", variant->label,
                                                     exponent, variant->proved[p]),
                                 .colour = variant->settings ? NULL : variant->solver,
                                 .curve = mean_curve(table, results, v, p),
                                 .dash = variant->settings ? 1 : 0});
    }
}

static void tabulate(const otb_growth_table *table, otb_rows results, otb_figure *figure) {
    otb_figure_table(figure, "Fitted exponents, with those of the proved bounds in brackets");
    otb_text heading = {.pool = results.pool};
    for (size_t p = 0; p < table->panel_count; p++)
        otb_text_add(&heading, "\t%s", table->panels[p].heading);
    otb_figure_table_row(figure, "variant%s", otb_text_string(&heading));
    for (size_t v = 0; v < table->variant_count; v++) {
        otb_text cells = {.pool = results.pool};
        for (size_t p = 0; p < table->panel_count; p++)
            otb_text_add(&cells, "\t%.2f (%g)", fitted_exponent(table, results, v, p),
                         table->variants[v].proved[p]);
        otb_figure_table_row(figure, "%s%s", table->variants[v].label, otb_text_string(&cells));
    }
}

void otb_growth_draw(const otb_growth_table *table, otb_rows results, otb_figure *figure) {
    for (size_t p = 0; p < table->panel_count; p++)
        draw_panel(table, results, p, figure);
    tabulate(table, results, figure);
}

void otb_growth_judge(const otb_growth_table *table, otb_rows results, size_t first, size_t panel,
                      const otb_claim *claim, otb_claims *claims) {
    otb_text evidence = {.pool = results.pool};
    otb_cases cases = {0};
    for (size_t v = first; v < table->variant_count; v++) {
        const otb_estimate exponent =
            otb_estimate_exponent(results.pool, mean_curve(table, results, v, panel));
        const double proved = table->variants[v].proved[panel];
        otb_text_add(&evidence, "%s%s %s (proved %g)", v > first ? ", " : "",
                     table->variants[v].label, otb_estimate_text(results.pool, exponent), proved);
        cases.count[otb_is_at_most(exponent, proved + logarithmic_allowance)]++;
    }
    otb_claims_add(claims, claim, otb_verdict_on(cases), "%s", otb_text_string(&evidence));
}

void otb_growth_judge_bound(otb_rows results, const char *variants, bool in_rounds,
                            const otb_claim *claim, otb_claims *claims) {
    const otb_rows runs = otb_rows_where(finished(results), "variant=%s", variants);
    size_t holding = 0;
    double largest = 0;
    for (size_t r = 0; r < runs.count; r++) {
        const double bound = otb_rows_real(runs, r, "proved_sweeps") *
                             (in_rounds ? otb_rows_real(runs, r, "colours") : 1);
        const double share = otb_rows_real(runs, r, "iterations") / bound;
        holding += share <= 1;
        largest = fmax(largest, share);
    }
    otb_claims_add(claims, claim, otb_verdict_of(holding, runs.count),
                   "%zu of %zu runs; the closest took %.2g of its bound", holding, runs.count,
                   largest);
}
