/* Figure 4.3: the error of AMMC's three estimates against the eps that it was given. */
#include "experiments/chapter4/figures.h"

#include "solvers/mmc/ammc.h"

enum { BEFORE, FAST, FULL, ESTIMATES };
static const char *const estimates[ESTIMATES] = {"before-rounding", "cancel-fast", "cancel-full"};
static const char *const labels[ESTIMATES] = {"before rounding", "cancel fast", "cancel full"};

/* Differences of means below this are rounding. */
static const double rounding = 1e-12;

static void plan(otb_plan *tasks, otb_scale scale) {
    static const double accuracies[] = {1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01};
    static const struct {
        size_t n, runs, accuracies;
    } sizes[] = {
        [OTB_SMOKE] = {256, 4, 5}, [OTB_QUICK] = {4096, 8, 6}, [OTB_THESIS] = {4096, 50, 7}};
    for (size_t i = 0; i < sizes[scale].accuracies; i++)
        for (size_t r = 0; r < sizes[scale].runs; r++)
            otb_plan_add(tasks, "n=%zu eps=%g run=%zu", sizes[scale].n, accuracies[i], r);
}

/* AMMC, and then the full cancelling of the same circulation. The run's context takes the means. */
static otb_status estimate(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                           const void *context, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *means = run->options.context;
    otb_ammc ammc;
    OTB_TRY(otb_ammc_new(&scratch, part, context, run, &ammc, error));
    OTB_TRY(otb_ammc_finish(&ammc, run, found, error));
    if (run->stop != OTB_STOP_NONE)
        return OTB_OK;
    means[BEFORE] = (double)ammc.circulation.mean;
    means[FAST] = (double)found->mean;
    found->mean = INFINITY;
    OTB_TRY(otb_mmc_round_to_cycle(&ammc.circulation, OTB_MMC_CANCEL_FULL, run, found, error));
    means[FULL] = (double)found->mean;
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_ammc_plan steps = {.eps = run->options.eps, .order = OTB_OSBORNE_RESHUFFLE};
    const otb_mmc_method method = {.solve = estimate, .context = &steps};
    return otb_mmc_solve_parts(instance->data, &method, run, &solution->pool, solution->answer,
                               error);
}

static otb_status run(otb_task *task, otb_error *error) {
    static const otb_solver observed = {
        .size = sizeof observed, .name = "ammc", .problem = "mmc", .solve = solve};
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, otb_task_size(task, "run"), &instance, error,
                              "planted-sparse n=%zu normalise", otb_task_size(task, "n")));
    double means[ESTIMATES] = {NAN, NAN, NAN};
    otb_options options = otb_task_options(task);
    options.eps = otb_task_real(task, "eps");
    options.context = means;
    otb_solution *solution = NULL;
    OTB_TRY(otb_solve_with(instance, &observed, &options, &solution, error));
    const otb_report report = *otb_solution_report(solution);
    otb_solution_free(solution);
    const double optimum = otb_planted_optimum(instance);
    for (size_t e = 0; e < ESTIMATES; e++) {
        const double excess = means[e] - optimum;
        otb_task_row(task);
        otb_task_put_text(task, "estimate", estimates[e]);
        otb_task_put_text(task, "status", otb_outcome_name(report.outcome));
        otb_task_put_real(task, "sweeps", (double)report.iterations);
        otb_task_put_real(task, "mean", means[e]);
        otb_task_put_real(task, "suboptimality", fabs(excess) < rounding ? 0 : excess);
        otb_task_put_real(task, "gap", means[e] - report.lower_bound);
    }
    return OTB_OK;
}

static otb_rows rows_of(otb_rows results, size_t estimate_number) {
    return otb_rows_where(results, "estimate=%s status=optimal|converged",
                          estimates[estimate_number]);
}

static double mean_at(otb_rows results, size_t estimate_number, double eps, const char *column) {
    return otb_rows_summary(otb_rows_with_real(rows_of(results, estimate_number), "eps", eps),
                            column, OTB_MEAN);
}

static void draw(otb_rows results, otb_figure *figure) {
    static const char *const columns[] = {"suboptimality", "gap"};
    static const char *const titles[] = {"Suboptimality", "Duality gap"};
    const otb_vector eps = otb_rows_levels(results, "eps");
    for (size_t c = 0; c < OTB_COUNT(columns); c++) {
        otb_panel *panel = otb_figure_panel(
            figure, &(otb_panel_style){.title = titles[c],
                                       .x = {.label = "a priori error ε", .log_base = 10},
                                       .y = {.label = "a posteriori error", .log_base = 10},
                                       .legend = OTB_LEGEND_BOTTOM_RIGHT});
        otb_panel_series(panel, &(otb_series){.label = "guarantee",
                                              .mark = OTB_MARK_LINE,
                                              .curve = {eps.values, eps.values, eps.count},
                                              .dash = 1});
        for (size_t e = 0; e < ESTIMATES; e++)
            otb_draw_mean_and_deviation(panel, rows_of(results, e), "eps", columns[c],
                                        (otb_series){.label = labels[e], .colour = otb_palette(e)});
    }
    otb_figure_table(figure, "Mean suboptimality");
    otb_figure_table_row(figure, "ε\tsweeps\t%s\t%s\t%s", labels[BEFORE], labels[FAST],
                         labels[FULL]);
    for (size_t i = 0; i < eps.count; i++)
        otb_figure_table_row(figure, "%g\t%.0f\t%.2g\t%.2g\t%.2g", eps.values[i],
                             mean_at(results, FAST, eps.values[i], "sweeps"),
                             mean_at(results, BEFORE, eps.values[i], "suboptimality"),
                             mean_at(results, FAST, eps.values[i], "suboptimality"),
                             mean_at(results, FULL, eps.values[i], "suboptimality"));
}

static void judge_order(otb_rows results, otb_claims *claims) {
    static const otb_claim ordered = {

        "ammc-estimates-ordered", "4.7.2", OTB_ILLUSTRATION,
        "Each of AMMC's three estimates is at least as good as the one before.",
        "in every run, the circulation's value is at least the mean after fast cancelling, that "
        "is at least the mean after full cancelling, and that is at least the optimum."};
    const otb_rows before = rows_of(results, BEFORE), fast = rows_of(results, FAST);
    const otb_rows full = rows_of(results, FULL);
    const size_t runs = before.count == fast.count && fast.count == full.count ? full.count : 0;
    size_t holding = 0;
    for (size_t r = 0; r < runs; r++) {
        const double middle = otb_rows_real(fast, r, "suboptimality");
        const double last = otb_rows_real(full, r, "suboptimality");
        holding += otb_rows_real(before, r, "suboptimality") >= middle - rounding &&
                   middle >= last - rounding && last >= 0;
    }
    otb_claims_add(claims, &ordered, otb_verdict_of(holding, runs), "in %zu of %zu runs", holding,
                   runs);
}

/* The mean, over the graphs, of what full cancelling takes off the suboptimality. */
static otb_estimate gain_of_full(otb_rows at_eps) {
    const otb_rows full = rows_of(at_eps, FULL);
    const otb_vector gains = otb_rows_column(rows_of(at_eps, FAST), "suboptimality");
    for (size_t r = 0; r < gains.count; r++)
        gains.values[r] -= otb_rows_real(full, r, "suboptimality");
    return otb_estimate_mean(at_eps.pool, gains);
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim beats_bound = {

        "ammc-beats-its-guarantee", "4.7.2", OTB_EMPIRICAL,
        "AMMC's proved gap is far below the ε that it guarantees.",
        "after fast cancelling it is on average at most a fifth of ε, at every ε."};
    static const otb_claim full_helps = {

        "full-cancelling-helps", "4.7.2", OTB_EMPIRICAL,
        "Cancelling all of AMMC's cycles gives a better answer than stopping at the first good "
        "one.",
        "the mean suboptimality is lower, at every ε where that of fast cancelling is not 0."};
    const otb_vector eps = otb_rows_levels(rows_of(results, FULL), "eps");
    otb_text gaps = {.pool = results.pool}, gains = {.pool = results.pool};
    otb_cases small = {0}, improved = {0};
    for (size_t i = 0; i < eps.count; i++) {
        const otb_rows rows = otb_rows_with_real(results, "eps", eps.values[i]);
        const otb_estimate gap =
            otb_estimate_mean(results.pool, otb_rows_column(rows_of(rows, FAST), "gap"));
        small.count[otb_is_at_most(gap, eps.values[i] / 5)]++;
        otb_text_add(&gaps, "%s %s at ε = %g", i ? "," : "", otb_estimate_text(results.pool, gap),
                     eps.values[i]);
        const double fast = mean_at(results, FAST, eps.values[i], "suboptimality");
        if (fast == 0)
            continue;
        const otb_estimate gain = gain_of_full(rows);
        const otb_estimate share = {gain.value / fast, gain.low / fast, gain.high / fast};
        improved.count[otb_is_above(share, 0)]++;
        otb_text_add(&gains, "%s %s at ε = %g", gains.length ? "," : "",
                     otb_estimate_text(results.pool, share), eps.values[i]);
    }
    judge_order(results, claims);
    otb_claims_add(claims, &beats_bound, otb_verdict_on(small), "the mean gap is%s",
                   otb_text_string(&gaps));
    otb_claims_add(claims, &full_helps, otb_verdict_on(improved),
                   "the share of the suboptimality that it removes is%s", otb_text_string(&gains));
}

const otb_experiment otb_fig4_3 = {
    .name = "fig4.3",
    .title = "AMMC's error against its guarantee",
    .caption = "The error of the circulation, and of the cycles from fast and full cancelling: "
               "above the optimum (left), and above the bound that the potentials prove (right). "
               "Means, with one standard deviation shaded. A mean of 0 is not drawn.",
    .method = "Sparse planted graphs with weights in [0, 1]; at thesis scale, 50 graphs of 4,096 "
              "vertices. The three estimates come from one balancing, by random-reshuffle Osborne. "
              "The thesis's text does not give its values of ε.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
