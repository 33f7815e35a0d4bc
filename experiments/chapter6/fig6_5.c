/* Figure 6.5: the joint laws of failure that are worst and best for one small network. */
#include "core/problems/reliability/reliability.h"
#include "experiments/experiment.h"

#include <math.h>
#include <string.h>

enum { VERTICES = 4, EDGES = 5 };
static const double corner[VERTICES][2] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
static const struct {
    uint32_t u, v;
    double q;
    double label_x, label_y;
} edges[EDGES] = {{0, 1, 0.1, 0.5, 1.14},
                  {1, 2, 0.8, 1.19, 0.5},
                  {2, 3, 0.8, 0.5, -0.14},
                  {3, 0, 0.3, -0.19, 0.5},
                  {0, 2, 0.8, 0.64, 0.62}};
static const char *const cases[] = {"worst", "best"};

static void plan(otb_plan *tasks, otb_scale scale) {
    (void)scale;
    for (size_t c = 0; c < OTB_COUNT(cases); c++)
        otb_plan_add(tasks, "case=%s", cases[c]);
}

static otb_status make_network(otb_task *task, otb_instance **instance, otb_error *error) {
    OTB_TRY(otb_instance_new(&otb_reliability_problem, instance, error));
    otb_pool_adopt_instance(otb_task_pool(task), *instance);
    OTB_TRY(otb_pool_status(otb_task_pool(task), error));
    otb_reliability *network = (*instance)->data;
    OTB_TRY(otb_edge_list_new(&(*instance)->pool, VERTICES, EDGES, &network->graph, error));
    for (size_t e = 0; e < EDGES; e++) {
        network->graph.tail[e] = edges[e].u;
        network->graph.head[e] = edges[e].v;
        network->graph.weight[e] = edges[e].q;
    }
    network->best = otb_task_is(task, "case", "best");
    return otb_reliability_finish(&(*instance)->pool, network, error);
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance = NULL;
    otb_solution *solution = NULL;
    otb_independent independent;
    OTB_TRY(make_network(task, &instance, error));
    const otb_graph *graph = &((const otb_reliability *)instance->data)->graph;
    OTB_TRY(otb_task_solve(task, instance, "colgen", NULL, &solution, error));
    OTB_TRY(otb_independent_reliability(graph, &independent, error));
    const otb_mot_plan *law = &((const otb_mot_answer *)solution->answer)->plan;
    for (size_t a = 0; a < law->count; a++) {
        const uint32_t *works = law->tuples + a * EDGES;
        uint32_t parent[VERTICES];
        char pattern[EDGES + 1] = {0};
        for (size_t e = 0; e < EDGES; e++)
            pattern[e] = works[e] ? 'y' : 'n';
        otb_task_row(task);
        otb_task_put_text(task, "works", pattern);
        otb_task_put_real(task, "probability", law->mass[a]);
        otb_task_put_real(task, "connected", otb_subgraph_is_connected(graph, works, parent));
        otb_task_put_real(task, "independent", independent.value);
        otb_task_put_report(task, &solution->report);
    }
    return OTB_OK;
}

static void draw_graph(otb_panel *panel, double left, const char *works, const char *colour) {
    for (size_t e = 0; e < EDGES && e < strlen(works); e++) {
        const double x[] = {left + corner[edges[e].u][0], left + corner[edges[e].v][0]};
        const double y[] = {corner[edges[e].u][1], corner[edges[e].v][1]};
        const bool present = works[e] == 'y';
        otb_panel_series(panel, &(otb_series){.colour = present ? colour : "#c8c8c8",
                                              .mark = OTB_MARK_LINE,
                                              .curve = {x, y, 2},
                                              .dash = !present,
                                              .width = present ? 2 : 0.7});
    }
    double x[VERTICES], y[VERTICES], radii[VERTICES];
    for (size_t v = 0; v < VERTICES; v++) {
        x[v] = left + corner[v][0];
        y[v] = corner[v][1];
        radii[v] = 0.06;
    }
    otb_panel_series(panel, &(otb_series){.mark = OTB_MARK_DISCS,
                                          .curve = {x, y, VERTICES},
                                          .sizes = radii,
                                          .opacity = 1});
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_layout(figure, 1, 1200, 270);
    for (size_t c = 0; c < OTB_COUNT(cases); c++) {
        const otb_rows rows = otb_rows_where(results, "case=%s status=optimal", cases[c]);
        const char *title = otb_format(
            results.pool,
            "The %s case: connected with probability %.3g (%.3g under independent failures)",
            cases[c], otb_rows_summary(rows, "value", OTB_MEAN),
            otb_rows_summary(rows, "independent", OTB_MEAN));
        otb_panel *panel =
            otb_figure_panel(figure, &(otb_panel_style){.title = title,
                                                        .x = {.min = -0.5, .max = 11.7},
                                                        .y = {.min = -0.65, .max = 1.35},
                                                        .legend = OTB_LEGEND_NONE,
                                                        .equal_units = true,
                                                        .bare = true});
        draw_graph(panel, 0, "yyyyy", NULL);
        for (size_t e = 0; e < EDGES; e++)
            otb_panel_label(panel, edges[e].label_x, edges[e].label_y, 0, "%g", edges[e].q);
        double left = 2.1;
        for (int connected = 1; connected >= 0; connected--) {
            const otb_rows atoms = otb_rows_with_real(rows, "connected", connected);
            for (size_t a = 0; a < atoms.count; a++) {
                otb_panel_label(panel, left - 0.33, 0.5, 1.4, "%s", left < 3 ? "=" : "+");
                draw_graph(panel, left, otb_rows_text(atoms, a, "works"), otb_palette(!connected));
                otb_panel_label(panel, left + 0.5, -0.36, 0, "%.3g\n%s",
                                otb_rows_real(atoms, a, "probability"),
                                connected ? "connected" : "disconnected");
                left += 1.66;
            }
        }
    }
}

static const otb_claim spread_claim = {

    "reliability-coordination-matters", "6.6.3", OTB_ILLUSTRATION,
    "Coordinated failures change a network's reliability greatly.",
    "on a small graph, chosen to resemble the thesis's, the worst and best cases are each "
    "over 0.15 from the independent one."};

static void judge(otb_rows results, otb_claims *claims) {
    const otb_rows proved = otb_rows_where(results, "status=optimal");
    const double worst = otb_rows_summary(otb_rows_where(proved, "case=worst"), "value", OTB_MEAN);
    const double best = otb_rows_summary(otb_rows_where(proved, "case=best"), "value", OTB_MEAN);
    const double independent = otb_rows_summary(proved, "independent", OTB_MEAN);
    otb_claims_add(claims, &spread_claim,
                   otb_verdict_of(worst + 0.15 < independent && independent + 0.15 < best,
                                  (size_t)!isnan(worst + best)),
                   "worst %.3g, independent %.3g, best %.3g", worst, independent, best);
}

const otb_experiment otb_fig6_5 = {
    .name = "fig6.5",
    .title = "Worst and best coordination of edge failures (a reconstruction)",
    .caption =
        "A graph with the probability that each edge works (left), written as the mixture of "
        "subgraphs that is least (top) and most (bottom) often connected.",
    .method = "The thesis's text does not give its graph. This one was chosen to have the same "
              "spread of about 40%, 60% and 90%. The mixtures are the vertices that COLGEN finds.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
