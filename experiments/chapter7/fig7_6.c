/* Figure 7.6: the barycenter of the nested ellipses by five methods. */
#include "core/problems/barycenter/barycenter.h"
#include "experiments/chapter7/figures.h"

#include <math.h>

enum { EXACT, MAAIPM, DEBIASED, IBP, FRANK_WOLFE, PANELS, PUBLISHED_SIDE = 60 };

/* A further start falls within the range of 20 others nine times in ten. */
static const size_t starts[] = {[OTB_SMOKE] = 3, [OTB_QUICK] = 3, [OTB_THESIS] = 20};

typedef struct method {
    const char *name, *solver, *settings;
    size_t nodes_per_pixel; /* along an axis of its grid; 0 if it has none */
    double published;       /* the score of the authors' stored solution, for comparison only */
} method;

/* No l1 distance exceeds 2, so mismatch=2 leaves the published stopping rule. */
static const method methods[] = {
    [EXACT] = {"Exact", "exact", "", 0, 0.0266631616886},
    [MAAIPM] = {"MAAIPM", "maaipm", "", 1, 0.02671515},
    [DEBIASED] = {"Debiased Sinkhorn", "debiased", "reg=0.002 mismatch=2", 1, 0.02675125},
    [IBP] = {"IBP", "ibp", "reg=0.002 mismatch=2", 1, 0.02723484},
    [FRANK_WOLFE] = {"Frank-Wolfe", "frank-wolfe", "reg=0.002 atoms=200", 5, 0.02789733},
    {"Frank-Wolfe with no cap, on 60 × 60 nodes", "frank-wolfe", "reg=0.002", 1, NAN},
    {"Union of the supports", "union", "tol=1e-4", 0, NAN},
    {"Von Lindheim, reference", "lindheim-reference", "", 0, 0.0268248774},
    {"Von Lindheim, pairwise", "lindheim-pairwise", "", 0, 0.0266946811},
    {"IBP until its marginals agree", "ibp", "reg=0.002", 1, NAN},
};

/* Frank-Wolfe's further starts have a `start`. A task's line fixes its seed. */
static void plan(otb_plan *tasks, otb_scale scale) {
    const int side = scale == OTB_SMOKE ? 20 : PUBLISHED_SIDE, k = scale == OTB_SMOKE ? 4 : 10;
    otb_plan_limits(tasks, 300, 4);
    for (size_t i = 0; i < OTB_COUNT(methods); i++)
        otb_plan_add(tasks, "side=%d k=%d method=%zu solver=%s", side, k, i, methods[i].solver);
    for (size_t start = 1; start < starts[scale]; start++)
        otb_plan_add(tasks, "side=%d k=%d method=%d solver=%s start=%zu", side, k, FRANK_WOLFE,
                     methods[FRANK_WOLFE].solver, start);
}

static otb_status run(otb_task *task, otb_error *error) {
    const size_t side = otb_task_size(task, "side"), index = otb_task_size(task, "method");
    const method *chosen = &methods[index];
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "ellipses side=%zu k=%zu", side,
                              otb_task_size(task, "k")));
    otb_options options = otb_task_options(task);
    options.settings = chosen->nodes_per_pixel
                           ? otb_format(otb_task_pool(task), "grid=%zu %s",
                                        side * chosen->nodes_per_pixel, chosen->settings)
                           : chosen->settings;
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_solve(task, instance, chosen->solver, &options, &solution, error));
    const otb_measure *atoms = &((const otb_barycenter_answer *)solution->answer)->atoms;
    otb_task_row(task);
    otb_task_put_text(task, "kind", "report");
    otb_task_put_report(task, otb_solution_report(solution));
    otb_task_put_real(task, "atoms", (double)atoms->count);
    if (index < PANELS && otb_task_size(task, "start") == 0)
        otb_emit_atoms(task, atoms);
    return OTB_OK;
}

static otb_rows finished(otb_rows results, size_t index) {
    return otb_rows_where(results, "method=%zu status=optimal|converged", index);
}

/* Of the first start; NaN unless the solver ran to its end. */
static double reported(otb_rows results, size_t index, const char *column) {
    return otb_rows_real(otb_rows_where(finished(results, index), "start="), 0, column);
}

static double published(otb_rows results, size_t index) {
    const bool same = otb_rows_summary(results, "side", OTB_MAXIMUM) == PUBLISHED_SIDE;
    return same ? methods[index].published : (double)NAN;
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 3, 480, 480);
    otb_figure_table(figure, "Costs with weights 1/k");
    otb_figure_table_row(figure, "method\tcost\tabove the optimum\tpublished\tatoms\tCPU seconds");
    for (size_t i = 0; i < OTB_COUNT(methods); i++) {
        const double value = reported(results, i, "value"), theirs = published(results, i);
        if (isnan(value))
            continue;
        const double seconds = reported(results, i, "cpu_seconds");
        otb_figure_table_row(figure, "%s\t%.8f\t%.2e\t%s\t%.0f\t%s", methods[i].name, value,
                             value - reported(results, EXACT, "value"),
                             isnan(theirs) ? "none" : otb_format(results.pool, "%.8f", theirs),
                             reported(results, i, "atoms"),
                             isnan(seconds) ? "not measured"
                                            : otb_format(results.pool, "%.3g", seconds));
        if (i < PANELS)
            otb_draw_atoms(figure, otb_rows_where(results, "method=%zu", i),
                           otb_format(results.pool, "%s: cost %.6f", methods[i].name, value));
    }
}

static void judge_order(otb_rows results, otb_claims *claims) {
    static const otb_claim suboptimal = {

        "ellipse-baselines-suboptimal", "7.4.3", OTB_EMPIRICAL,
        "The four compared methods miss the exact barycenter of the ellipses.",
        "each costs over 1e-6 more, Frank-Wolfe from its best start."};
    static const otb_claim best = {

        "maaipm-most-accurate-baseline", "7.4.3", OTB_EMPIRICAL,
        "MAAIPM is the most accurate of the four compared methods on the ellipses.",
        "it costs less than the others, and than Frank-Wolfe from any start."};
    otb_text evidence = {.pool = results.pool};
    size_t cases = 0, above = 0, beaten = 0;
    for (size_t i = MAAIPM; i < PANELS; i++) {
        const double value = otb_rows_summary(finished(results, i), "value", OTB_MINIMUM);
        const double gap = value - reported(results, EXACT, "value");
        otb_text_add(&evidence, "%s%s %.2e",
                     i > MAAIPM ? ", " : "above the optimum: ", methods[i].name, gap);
        cases += isnan(gap) ? 0U : 1U;
        above += gap > 1e-6;
        beaten += value > reported(results, MAAIPM, "value");
    }
    otb_claims_add(claims, &suboptimal, otb_verdict_of(above, cases), "%s",
                   otb_text_string(&evidence));
    otb_claims_add(claims, &best, otb_verdict_of(beaten == cases - 1, cases == PANELS - 1), "%s",
                   otb_text_string(&evidence));
}

static void judge_scores(otb_rows results, otb_claims *claims, const otb_claim *claim, size_t first,
                         size_t last, double tolerance) {
    otb_text evidence = {.pool = results.pool};
    size_t cases = 0, near = 0;
    for (size_t i = first; i <= last; i++) {
        const double value = reported(results, i, "value");
        const double difference = value - published(results, i);
        if (isnan(difference))
            continue;
        otb_text_add(&evidence, "%s%s %.10f, a difference of %.1e", cases++ ? "; " : "",
                     methods[i].name, value, difference);
        near += fabs(difference) <= tolerance;
    }
    otb_claims_add(claims, claim, otb_verdict_of(near, cases), "%s", otb_text_string(&evidence));
}

static void judge_frank_wolfe(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {
        "ellipse-frank-wolfe-score", "7.4.3", OTB_EMPIRICAL,
        "Frank-Wolfe has the printed cost on the ellipses.",
        "the score of the authors' solution, 0.02789733, lies within the range of our random "
        "starts. It fails if it is outside the interval that they predict for one more."};
    const otb_rows runs = finished(results, FRANK_WOLFE);
    const double theirs = published(results, FRANK_WOLFE);
    const double least = otb_rows_summary(runs, "value", OTB_MINIMUM);
    const double most = otb_rows_summary(runs, "value", OTB_MAXIMUM);
    const otb_estimate next = otb_estimate_next(results.pool, otb_rows_column(runs, "value"));
    otb_ruling ruling = otb_is_above(next, theirs) == OTB_OPEN ? OTB_OPEN : OTB_FAILS;
    if (isnan(theirs) || runs.count < 2)
        ruling = OTB_NO_DATA;
    else if (least <= theirs && theirs <= most)
        ruling = OTB_HOLDS;
    otb_claims_add(claims, &claim, otb_verdict_on_one(ruling),
                   "%zu starts score from %.5f to %.5f, and predict %.5f [%.5f, %.5f]", runs.count,
                   least, most, next.value, next.low, next.high);
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim optimum = {
        "ellipse-optimum", "7.4.3", OTB_EMPIRICAL,
        "The exact barycenter of the ellipses has the cost that the thesis prints.",
        "the proved optimum is within 1e-10 of the score of the authors' solution, "
        "0.0266631616886."};
    static const otb_claim grids = {

        "ellipse-grid-scores", "7.4.3", OTB_EMPIRICAL,
        "MAAIPM, debiased Sinkhorn and IBP have the printed costs on the ellipses.",
        "each is within 1e-5 of the score of the authors' solution."};
    judge_order(results, claims);
    judge_scores(results, claims, &optimum, EXACT, EXACT, 1e-10);
    judge_scores(results, claims, &grids, MAAIPM, IBP, 1e-5);
    judge_frank_wolfe(results, claims);
}

const otb_experiment otb_fig7_6 = {
    .name = "fig7.6",
    .title = "Barycenters of the nested ellipses",
    .caption = "Each atom is a disc whose area is proportional to its mass. Costs have weights "
               "1/10; the thesis prints sums, which are ten times as large.",
    .method =
        "The exact panel is by the default solver. The others use the published settings and "
        "stopping rules: the 60 × 60 pixel grid and γ = 0.002, and for Frank-Wolfe at most 200 "
        "atoms on a grid of 300 × 300. Its panel shows the first of 20 random starts (3 below "
        "thesis scale). Its published run also placed the inputs at index / 59 instead of index "
        "/ 60, which this one does not. The table adds five methods that the thesis does not "
        "show. Smoke scale has four images of side 20.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
