/* Figure 4.1: the entropic circulation concentrates on the optimal cycle as eta grows. */
#include "experiments/chapter4/figures.h"

#include "core/problems/mmc/digraph.h"
#include "solvers/balance/osborne.h"

enum { VERTICES = 7, ARCS = 16, MAX_SWEEPS = 1000000 };
static const uint32_t tails[ARCS] = {0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 1, 4};
static const uint32_t heads[ARCS] = {1, 3, 2, 6, 3, 0, 4, 1, 5, 2, 6, 3, 0, 4, 5, 0};
static const double weights[ARCS] = {0.2, 0.9, 0.3, 0.5, 0.6, 0.8, 0.1, 0.7,
                                     0.8, 0.6, 0.4, 0.2, 0.7, 1.0, 0.3, 0.3};
static const double least_drawn_flow = 0.002, vertex_radius = 0.11;

static void plan(otb_plan *tasks, otb_scale scale) {
    (void)scale;
    static const int etas[] = {1, 5, 15, 60};
    for (size_t i = 0; i < OTB_COUNT(etas); i++)
        otb_plan_add(tasks, "eta=%d", etas[i]);
}

static bool on_cycle(const otb_solution *exact, size_t arc) {
    size_t length = 0;
    const uint32_t *cycle = otb_mmc_get_cycle(exact, &length);
    for (size_t i = 0; i < length; i++)
        if (cycle[i] == tails[arc] && cycle[(i + 1) % length] == heads[arc])
            return true;
    return false;
}

/* F is the balanced matrix over its sum (Lemma 4.4.3). */
static otb_status balance(otb_task *task, const otb_instance *instance, double flow[ARCS],
                          otb_error *error) {
    const double eta = otb_task_real(task, "eta");
    otb_sparse rows;
    otb_osborne engine;
    OTB_TRY(otb_mmc_group_by_tail(otb_task_pool(task), otb_mmc_get_arcs(instance), &rows, error));
    OTB_TRY(otb_osborne_sparse(otb_task_pool(task), &rows, -eta, 0, &engine, error));
    for (size_t sweep = 0; otb_osborne_imbalance(&engine) > 1e-10; sweep++) {
        if (sweep == MAX_SWEEPS)
            return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "the matrix did not balance");
        otb_osborne_sweep(&engine, OTB_OSBORNE_ROUND_ROBIN);
    }
    double x[VERTICES];
    otb_osborne_potentials(&engine, x);
    for (size_t a = 0; a < ARCS; a++)
        flow[a] = exp(x[tails[a]] - x[heads[a]] - eta * weights[a] - engine.shift) / engine.total;
    return OTB_OK;
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_mmc_new(VERTICES, ARCS, tails, heads, weights, NULL, &instance, error));
    otb_pool_adopt_instance(otb_task_pool(task), instance);
    OTB_TRY(otb_pool_status(otb_task_pool(task), error));
    otb_solution *exact = NULL;
    OTB_TRY(otb_task_solve(task, instance, NULL, NULL, &exact, error));
    double flow[ARCS];
    OTB_TRY(balance(task, instance, flow, error));
    for (size_t a = 0; a < ARCS; a++) {
        otb_task_row(task);
        otb_task_put_real(task, "tail", tails[a]);
        otb_task_put_real(task, "head", heads[a]);
        otb_task_put_real(task, "weight", weights[a]);
        otb_task_put_real(task, "flow", flow[a]);
        otb_task_put_real(task, "on_optimal_cycle", on_cycle(exact, a));
    }
    return OTB_OK;
}

static double angle_of(double vertex) {
    return M_PI / 2 - 2 * M_PI * vertex / VERTICES;
}

static void draw_arc(otb_panel *panel, otb_rows arcs, size_t row) {
    const double from = angle_of(otb_rows_real(arcs, row, "tail"));
    const double to = angle_of(otb_rows_real(arcs, row, "head"));
    const double dx = cos(to) - cos(from), dy = sin(to) - sin(from);
    const double flow = otb_rows_real(arcs, row, "flow"), width = 28 * flow;
    const double margin = (1.2 + 3 * flow) * vertex_radius / hypot(dx, dy);
    const double x[] = {cos(from) + margin * dx, cos(to) - margin * dx};
    const double y[] = {sin(from) + margin * dy, sin(to) - margin * dy};
    if (!(flow >= least_drawn_flow))
        return;
    const bool optimal = otb_rows_real(arcs, row, "on_optimal_cycle") == 1;
    otb_panel_series(panel, &(otb_series){.colour = optimal ? otb_palette(1) : "#707070",
                                          .mark = OTB_MARK_ARROWS,
                                          .curve = {x, y, 2},
                                          .sizes = &width});
}

static void draw_vertices(otb_panel *panel) {
    double x[VERTICES], y[VERTICES], radius[VERTICES];
    for (size_t v = 0; v < VERTICES; v++) {
        x[v] = cos(angle_of((double)v));
        y[v] = sin(angle_of((double)v));
        radius[v] = vertex_radius;
        otb_panel_label(panel, x[v], y[v], 0, "%zu", v);
    }
    otb_panel_series(panel, &(otb_series){.colour = "#b8d4ea",
                                          .mark = OTB_MARK_DISCS,
                                          .curve = {x, y, VERTICES},
                                          .sizes = radius});
}

static double optimal_share(otb_rows arcs) {
    const otb_rows cycle = otb_rows_where(arcs, "on_optimal_cycle=1");
    return otb_rows_summary(cycle, "flow", OTB_MEAN) * (double)cycle.count;
}

static void draw(otb_rows results, otb_figure *figure) {
    const otb_vector etas = otb_rows_levels(results, "eta");
    otb_figure_layout(figure, 4, 320, 340);
    for (size_t i = 0; i < etas.count; i++) {
        const otb_rows arcs = otb_rows_with_real(results, "eta", etas.values[i]);
        const otb_axis side = {.min = -1.2, .max = 1.2};
        const char *title = otb_format(results.pool, "η = %g: %.0f%% on the best cycle",
                                       etas.values[i], 100 * optimal_share(arcs));
        otb_panel *panel = otb_figure_panel(figure, &(otb_panel_style){.title = title,
                                                                       .x = side,
                                                                       .y = side,
                                                                       .legend = OTB_LEGEND_NONE,
                                                                       .equal_units = true,
                                                                       .bare = true});
        for (size_t row = 0; row < arcs.count; row++)
            draw_arc(panel, arcs, row);
        draw_vertices(panel);
    }
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim concentrates = {

        "entropic-circulation-concentrates", "4.4.1", OTB_ILLUSTRATION,
        "As η grows the regularised circulation concentrates on the minimum mean cycle.",
        "its share there rises at each step and ends above 95%."};
    const otb_rows done = otb_rows_where(results, "task_status=ok");
    const otb_vector etas = otb_rows_levels(done, "eta");
    otb_text shares = {.pool = results.pool};
    double last = 0;
    bool rising = true;
    for (size_t i = 0; i < etas.count; i++) {
        const double share = optimal_share(otb_rows_with_real(done, "eta", etas.values[i]));
        otb_text_add(&shares, "%s%.1f%% at η = %g", i ? ", " : "", 100 * share, etas.values[i]);
        rising = rising && share > last;
        last = share;
    }
    otb_claims_add(claims, &concentrates, otb_verdict_of(rising && last > 0.95, etas.count > 1),
                   "%s", otb_text_string(&shares));
}

const otb_experiment otb_fig4_1 = {
    .name = "fig4.1",
    .title = "Entropic regularisation of the mean cycle LP",
    .caption = "The optimal circulation of the regularised problem for four values of η. An arc's "
               "width is proportional to its flow, arcs with under 0.2% are left out, and the "
               "minimum mean cycle is in colour.",
    .method = "The thesis does not give its graph, so this one, of 7 vertices and 16 arcs with "
              "weights in [0, 1], is a reconstruction. Osborne's algorithm balances exp(−ηW) to an "
              "imbalance of 1e-10.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
