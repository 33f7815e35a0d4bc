/* Network reliability and portfolio risk. */
#include "tests/differential/subjects.h"

/* Most graphs start with a tree. Loops and parallel edges come by chance. */
network draw_network(const trial *t, tensor *problem) {
    network graph = {.vertices = draw_between(t, 2, 5)};
    const bool split = graph.vertices > 3 && draw_chance(t, 0.1);
    problem->count = draw_between(t, graph.vertices - 1, 7);
    problem->tuples = (size_t)1 << problem->count;
    for (size_t e = 0; e < problem->count; e++) {
        const bool in_tree = e + 1 < graph.vertices;
        problem->sizes[e] = 2;
        graph.ends[e][0] = in_tree ? e + 1 : draw_between(t, 0, graph.vertices - 1);
        graph.ends[e][1] =
            split && e == 1 ? 2 : draw_between(t, 0, in_tree ? e : graph.vertices - 1);
    }
    return graph;
}

bool network_connects(const network *graph, const tensor *problem, size_t tuple) {
    unsigned reached = 1;
    for (size_t round = 0; round < graph->vertices; round++) {
        for (size_t e = 0; e < problem->count; e++) {
            const unsigned ends = (1U << graph->ends[e][0]) | (1U << graph->ends[e][1]);
            if (tensor_index(problem, tuple, e) == 1 && (reached & ends))
                reached |= ends;
        }
    }
    return reached + 1 == 1U << graph->vertices;
}

void pose_reliability(trial *t) {
    tensor problem = {0};
    const network graph = draw_network(t, &problem);
    const marginals masses = draw_marginals(t, &problem);
    const bool best = draw_chance(t, 0.5), reliable = draw_chance(t, best ? 0.2 : 0.7);
    otb_text table = {.pool = t->pool};
    otb_text_add(&table, "u,v,q\n");
    for (size_t e = 0; e < problem.count; e++) {
        const double *mass = masses.mass[e], share = mass[1] / (mass[0] + mass[1]);
        const double q = reliable ? 1 - fmin(share, 1 - share) / 2 : share;
        exact *law = OTB_NEW(t->pool, 2, exact);
        law[1] = exact_of(q);
        law[0] = exact_sub(exact_of(1), law[1]);
        problem.mass[e] = law;
        otb_text_add(&table, "v%zu,v%zu,%.17g\n", graph.ends[e][0], graph.ends[e][1], q);
    }
    for (size_t e = 0; e < problem.tuples; e++)
        problem.entries[e] =
            priced_term(exact_of(network_connects(&graph, &problem, e) ? (best ? -1 : 1) : 0));
    t->problem = "reliability";
    trial_input(t, "edges.csv", otb_text_string(&table));
    trial_option(t, "case", best ? "best" : "worst");
    t->truth = transport_truth(&problem);
    t->truth.negated = best;
}

void pose_risk(trial *t) {
    tensor problem = {0};
    draw_shape(t, 2, 5, 5, 128, &problem);
    const marginals masses = draw_marginals(t, &problem);
    const size_t stocks = draw_between(t, 1, 2);
    const double spread = draw_chance(t, 0.7) ? 0.5 : draw_power(t, -9, -1);
    const double windfall = draw_chance(t, 0.25) ? draw_power(t, 1, 12) : 1;
    const double units = draw_chance(t, 0.2) ? draw_power(t, -15, 15) : 1;
    const bool ties = draw_chance(t, 0.3), ruin = draw_chance(t, 0.15);
    double returns[MAX_MARGINALS][MAX_POINTS] = {0};
    otb_text table = {.pool = t->pool};
    otb_text_add(&table, "stock,period,return,probability\n");
    for (size_t i = 0; i < problem.count; i++) {
        for (size_t j = 0; j < problem.sizes[i]; j++) {
            const double move = ties ? (double)draw_between(t, 0, 2) - 1 : draw_real(t, -1, 1);
            const double shock = !draw_chance(t, 0.2) ? 1 : ruin ? 0 : windfall;
            returns[i][j] = (1 + spread * move) * shock * (i == 0 ? units : 1);
            otb_text_add(&table, "s%zu,p%zu,%.17g,%.17g\n", i % stocks, i / stocks, returns[i][j],
                         masses.mass[i][j]);
        }
    }
    tensor_clear(&problem);
    for (size_t e = 0; e < problem.tuples; e++) {
        for (size_t stock = 0; stock < stocks; stock++) {
            exact worth = exact_of(1);
            for (size_t i = stock; i < problem.count; i += stocks)
                worth = exact_mul(worth, exact_of(returns[i][tensor_index(&problem, e, i)]));
            problem.entries[e] = priced_add(problem.entries[e], worth);
        }
    }
    t->problem = "risk";
    trial_input(t, "returns.csv", otb_text_string(&table));
    t->truth = transport_truth(&problem);
}
