/* The practical choices of section 6.4, each against its alternative, counted in oracle calls. */
#include "experiments/experiment.h"

#include <math.h>
#include <string.h>

enum { STUDIES = 3, MAX_VARIANTS = 3 };

typedef struct variant {
    const char *label, *solver, *settings;
} variant;

/* The first variant of a study is the thesis's choice. */
static const struct study {
    const char *name, *title;
    double eps;
    variant variants[MAX_VARIANTS + 1];
    double factor; /* each other variant must make more than this many times its calls */
    otb_claim claim;
} studies[STUDIES] = {
    {"outer-loop",
     "Exact: calls of ARGMIN",
     0,
     {{"colgen", "colgen", NULL}, {"ellipsoid", "ellipsoid", NULL}},
     1,
     {"colgen-beats-ellipsoid", "6.4.1.3", OTB_EMPIRICAL,
      "COLGEN does better in practice than ELLIPSOID.",
      "it proves the optimum with fewer calls of their common oracle, at each size."}},
    {"cache",
     "MWU: calls of AMIN",
     INFINITY,
     {{"with-cache", "mwu", "step=0.02"}, {"plain", "mwu", "step=0.02 plain"}},
     2,
     {"mwu-cache-saves-calls", "6.4.2", OTB_EMPIRICAL,
      "MWU's cache and early stop avoid many calls of its oracle (Remark 6.4.17).",
      "without them it makes over twice as many, at each size."}},
    {"order",
     "SINKHORN: calls of MARG",
     INFINITY,
     {{"round-robin", "sinkhorn", "eta=20 tol=1e-3 order=round-robin"},
      {"greedy", "sinkhorn", "eta=20 tol=1e-3 order=greedy"},
      {"random", "sinkhorn", "eta=20 tol=1e-3 order=random"}},
     1,
     {"sinkhorn-round-robin-works-well", "6.4.3", OTB_EMPIRICAL,
      "Round-robin is a good order for multimarginal SINKHORN (Remark 6.4.22).",
      "it makes fewer calls of MARG than the greedy and the random order, at each size."}},
};

static void plan(otb_plan *tasks, otb_scale scale) {
    static const size_t most_marginals[] = {4, 8, 8}, draws[] = {2, 3, 10};
    for (size_t s = 0; s < STUDIES; s++)
        for (size_t k = 3; k <= most_marginals[scale]; k++)
            for (size_t d = 0; d < draws[scale]; d++)
                otb_plan_add(tasks, "study=%s n=4 k=%zu draw=%zu", studies[s].name, k, d);
}

static otb_status run(otb_task *task, otb_error *error) {
    const struct study *study = studies;
    while (study + 1 < studies + STUDIES && !otb_task_is(task, "study", study->name))
        study++;
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, otb_task_size(task, "draw"), &instance, error,
                              "mot-graphical n=%zu k=%zu graph=cycle marginals=random",
                              otb_task_size(task, "n"), otb_task_size(task, "k")));
    for (const variant *tried = study->variants; tried->label; tried++) {
        otb_options options = otb_task_options(task);
        options.eps = study->eps;
        options.settings = tried->settings;
        otb_solution *solution = NULL;
        OTB_TRY(otb_task_solve(task, instance, tried->solver, &options, &solution, error));
        const otb_report *report = otb_solution_report(solution);
        /* COLGEN's work is pivots. It calls the oracle once a round, and once more at the end. */
        const bool by_rounds = strcmp(tried->solver, "colgen") == 0;
        otb_task_row(task);
        otb_task_put_text(task, "variant", tried->label);
        otb_task_put_text(task, "status", otb_outcome_name(report->outcome));
        otb_task_put_real(task, "value", report->value);
        otb_task_put_real(task, "calls",
                          (double)(by_rounds ? report->iterations + 1 : report->work));
    }
    return OTB_OK;
}

static otb_rows solved(otb_rows results, const variant *tried) {
    return otb_rows_where(results, "variant=%s status=optimal|converged", tried->label);
}

static void draw(otb_rows results, otb_figure *figure) {
    for (size_t s = 0; s < STUDIES; s++) {
        otb_panel *panel =
            otb_figure_panel(figure, &(otb_panel_style){.title = studies[s].title,
                                                        .x = {.label = "marginals k"},
                                                        .y = {"mean oracle calls", 10, 1, NAN},
                                                        .legend = OTB_LEGEND_BOTTOM_RIGHT});
        for (size_t v = 0; studies[s].variants[v].label; v++) {
            const variant *tried = &studies[s].variants[v];
            otb_panel_series(panel, &(otb_series){.label = tried->label,
                                                  .colour = otb_palette(v),
                                                  .curve = otb_rows_curve(solved(results, tried),
                                                                          "k", "calls", OTB_MEAN)});
        }
    }
}

static void judge(otb_rows results, otb_claims *claims) {
    const otb_vector sizes = otb_rows_levels(results, "k");
    for (const struct study *study = studies; study < studies + STUDIES; study++) {
        otb_text evidence = {.pool = results.pool};
        otb_cases cases = {0};
        for (const variant *other = study->variants + 1; other->label; other++) {
            otb_estimate least = {.value = NAN};
            for (size_t i = 0; i < sizes.count; i++) {
                const otb_rows sized = otb_rows_with_real(results, "k", sizes.values[i]);
                const otb_estimate ratio = otb_estimate_ratio(
                    solved(sized, other), solved(sized, study->variants), "draw", "calls");
                cases.count[otb_is_above(ratio, study->factor)]++;
                least = isnan(least.value) || ratio.value < least.value ? ratio : least;
            }
            otb_text_add(&evidence,
                         "%s%s makes %s times the calls at the closest of %zu sizes, "
                         "for a mean cost of %.3f against %.3f",
                         evidence.length ? "; " : "", other->label,
                         otb_estimate_text(results.pool, least), sizes.count,
                         otb_rows_summary(solved(results, other), "value", OTB_MEAN),
                         otb_rows_summary(solved(results, study->variants), "value", OTB_MEAN));
        }
        otb_claims_add(claims, &study->claim, otb_verdict_on(cases), "%s",
                       otb_text_string(&evidence));
    }
}

const otb_experiment otb_mot_choices = {
    .name = "mot-choices",
    .title = "The practical choices of the multimarginal algorithms",
    .caption = "Oracle calls of COLGEN against ELLIPSOID, of MWU with and without the cache and "
               "early stop of Remark 6.4.17, and of SINKHORN in the three orders of Remark 6.4.22.",
    .method =
        "The thesis reports these findings without a figure or settings. The costs are random "
        "and pairwise on a cycle, with random marginals on n = 4 points, which ELLIPSOID can "
        "still solve. A point is 10 instances at thesis scale, 3 at quick and 2 at smoke. MWU "
        "has ε = 0.02, the largest that the authors use, and SINKHORN runs at η = 20 to a "
        "marginal error of 0.001.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
