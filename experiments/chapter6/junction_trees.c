/* Figures 6.1 to 6.3: three graphs, and the junction trees that the graphical oracle builds. */
#include "experiments/experiment.h"
#include "solvers/mot/oracles/junction_tree.h"

#include <math.h>
#include <string.h>

enum { VERTICES = 6 };

/* A bag that a child's separator covers adds nothing, and is drawn as that child. */
static size_t drawn_as(const otb_junction_tree *tree, size_t v) {
    for (size_t child = 0; child < VERTICES; child++)
        if (tree->nodes[child].parent == v && tree->nodes[child].bag_size > tree->nodes[v].bag_size)
            return drawn_as(tree, child);
    return v;
}

static void put_pair(otb_task *task, const char *kind, size_t from, size_t to) {
    otb_task_row(task);
    otb_task_put_text(task, "kind", kind);
    otb_task_put_real(task, "from", (double)from + 1);
    otb_task_put_real(task, "to", (double)to + 1);
}

static void put_bag(otb_task *task, const otb_junction_node *node, size_t v) {
    otb_text members = {.pool = otb_task_pool(task)};
    for (uint32_t member = 0; member < VERTICES; member++)
        for (size_t a = 0; a < node->bag_size; a++)
            if (node->bag[a] == member)
                otb_text_add(&members, "%s%u", members.length ? ", " : "", member + 1);
    put_pair(task, "bag", v, v);
    otb_task_put_text(task, "members", otb_text_string(&members));
    otb_task_put_real(task, "size", (double)node->bag_size);
}

static otb_status run(otb_task *task, otb_error *error) {
    otb_instance *instance;
    otb_junction_tree tree;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "mot-graphical n=2 k=%d graph=%s",
                              VERTICES, otb_task_text(task, "graph")));
    const otb_mot *mot = instance->data;
    const otb_mot_factors *factors = mot->cost;
    OTB_TRY(otb_junction_tree_build(otb_task_pool(task), mot, &tree, error));
    for (size_t f = 0; f < factors->count; f++)
        put_pair(task, "edge", factors->items[f].scope[0], factors->items[f].scope[1]);
    for (size_t v = 0; v < VERTICES; v++) {
        const size_t own = drawn_as(&tree, v), parent = tree.nodes[v].parent;
        if (own == v)
            put_bag(task, &tree.nodes[v], v);
        if (parent != SIZE_MAX && drawn_as(&tree, parent) != own)
            put_pair(task, "link", own, drawn_as(&tree, parent));
    }
    return otb_pool_status(otb_task_pool(task), error);
}

/* Where each vertex, or each bag, stands. */
typedef struct layout {
    double x[VERTICES + 1], y[VERTICES + 1];
} layout;

static size_t index_in(otb_rows rows, size_t row, const char *column) {
    const double index = otb_rows_real(rows, row, column);
    return index >= 1 && index <= VERTICES ? (size_t)index : 0;
}

static otb_panel *add_diagram(otb_figure *figure, const char *title, otb_rows links,
                              const layout *at) {
    otb_panel *panel = otb_figure_panel(figure, &(otb_panel_style){.title = title,
                                                                   .x = {.min = -3.2, .max = 3.2},
                                                                   .y = {.min = -1.7, .max = 1.7},
                                                                   .legend = OTB_LEGEND_NONE,
                                                                   .equal_units = true,
                                                                   .bare = true});
    for (size_t row = 0; row < links.count; row++) {
        const size_t a = index_in(links, row, "from"), b = index_in(links, row, "to");
        const double x[] = {at->x[a], at->x[b]}, y[] = {at->y[a], at->y[b]};
        otb_panel_series(
            panel, &(otb_series){.mark = OTB_MARK_SEGMENTS, .curve = {x, y, 2}, .width = 1.5});
    }
    return panel;
}

static void add_node(otb_panel *panel, const layout *at, size_t v, double radius,
                     const char *colour, const char *text) {
    otb_panel_series(panel, &(otb_series){.colour = colour,
                                          .mark = OTB_MARK_DISCS,
                                          .curve = {&at->x[v], &at->y[v], 1},
                                          .sizes = &radius,
                                          .opacity = 1});
    otb_panel_label(panel, at->x[v], at->y[v], 1.1, "%s", text);
}

static void draw_graph(otb_rows edges, otb_figure *figure) {
    const char *graph = otb_rows_text(edges, 0, "graph");
    const bool ring = strcmp(graph, "cycle") == 0, zigzag = strcmp(graph, "band") == 0;
    layout at = {0};
    for (size_t v = 1; v <= VERTICES; v++) {
        const double angle = 2 * M_PI * (double)(v - 1) / VERTICES;
        at.x[v] = ring ? -1.45 * cos(angle) : (double)v - (VERTICES + 1) / 2.0;
        at.y[v] = ring ? 1.45 * sin(angle) : !zigzag ? 0 : v % 2 ? 0.6 : -0.6;
    }
    otb_panel *panel = add_diagram(figure, "graph", edges, &at);
    for (size_t v = 1; v <= VERTICES; v++)
        add_node(panel, &at, v, 0.28, "#a8d3f0", otb_format(edges.pool, "%zu", v));
}

static double width_of(otb_rows results) {
    return otb_rows_summary(results, "size", OTB_MAXIMUM) - 1;
}

static void draw(otb_rows results, otb_figure *figure) {
    const otb_rows bags = otb_rows_where(results, "kind=bag");
    if (bags.count == 0)
        return;
    otb_figure_layout(figure, 2, 520, 320);
    draw_graph(otb_rows_where(results, "kind=edge"), figure);
    const double pitch = 6.2 / (double)bags.count;
    layout at = {0};
    for (size_t row = 0; row < bags.count; row++)
        at.x[index_in(bags, row, "from")] = pitch * ((double)row + 0.5) - 3.1;
    const char *title = otb_format(results.pool, "junction tree of width %g", width_of(results));
    otb_panel *panel = add_diagram(figure, title, otb_rows_where(results, "kind=link"), &at);
    for (size_t row = 0; row < bags.count; row++)
        add_node(panel, &at, index_in(bags, row, "from"), 0.37 * pitch, "#f7d99b",
                 otb_rows_text(bags, row, "members"));
}

static void judge(otb_rows results, otb_claims *claims) {
    static const struct {
        const char *graph;
        double width;
        otb_claim claim;
    } cases[] = {
        {"path",
         1,
         {"path-treewidth", "6.5.1", OTB_THEOREM, "A path has a junction tree of width 1.",
          "the tree that otbench builds has it."}},
        {"band",
         2,
         {"band-treewidth", "6.5.1", OTB_THEOREM,
          "Joining vertices at most two apart gives a junction tree of width 2.",
          "the tree that otbench builds has it."}},
        {"cycle",
         2,
         {"cycle-treewidth", "6.5.1", OTB_THEOREM, "A cycle has a junction tree of width 2.",
          "the tree that otbench builds has it."}},
    };
    for (size_t c = 0; c < OTB_COUNT(cases); c++) {
        const otb_rows rows = otb_rows_with_text(results, "graph", cases[c].graph);
        const double width = width_of(rows);
        if (rows.count > 0)
            otb_claims_add(claims, &cases[c].claim,
                           otb_verdict_of(width == cases[c].width, isnan(width) ? 0U : 1U),
                           "the tree built for %d vertices has width %g", VERTICES, width);
    }
}

static void plan_path(otb_plan *plan, otb_scale scale) {
    (void)scale;
    otb_plan_add(plan, "graph=path");
}

static void plan_band(otb_plan *plan, otb_scale scale) {
    (void)scale;
    otb_plan_add(plan, "graph=band");
}

static void plan_cycle(otb_plan *plan, otb_scale scale) {
    (void)scale;
    otb_plan_add(plan, "graph=cycle");
}

static const char method[] = "The tree is the one that the graphical oracle builds for this graph, "
                             "by eliminating vertices in "
                             "the greedy order of least fill-in. Bags that lie inside another are "
                             "merged into it. The number "
                             "of vertices is our choice.";

const otb_experiment otb_fig6_1 = {
    .name = "fig6.1",
    .title = "The junction tree of a path",
    .caption = "A path has treewidth 1: its junction tree has bags of two vertices.",
    .method = method,
    .plan = plan_path,
    .run = run,
    .draw = draw,
    .judge = judge,
};

const otb_experiment otb_fig6_2 = {
    .name = "fig6.2",
    .title = "The junction tree of a band",
    .caption = "Joining all vertices at most two apart gives treewidth 2: bags of three vertices.",
    .method = method,
    .plan = plan_band,
    .run = run,
    .draw = draw,
    .judge = judge,
};

const otb_experiment otb_fig6_3 = {
    .name = "fig6.3",
    .title = "The junction tree of a cycle",
    .caption = "A cycle, the graph of an Euler flow, has treewidth 2: one vertex is in every bag.",
    .method = method,
    .plan = plan_cycle,
    .run = run,
    .draw = draw,
    .judge = judge,
};
