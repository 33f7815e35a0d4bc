/* AMMC's guarantee, the lemmas behind its rounding, and its form over oracles. */
#include "solvers/mmc/ammc.h"
#include "tests/mmc/graphs.h"

static void assert_within_eps(const otb_report *report, double optimum) {
    assert_that(report->outcome == OTB_CONVERGED || report->outcome == OTB_OPTIMAL, "%s: %s %s",
                report->solver, otb_outcome_name(report->outcome), report->message);
    assert_near(report->value, optimum, report->eps);
    assert_at_most(report->lower_bound, optimum + 1e-12);
    assert_at_most(optimum, report->upper_bound + 1e-12);
}

TEST(every_variant_is_within_eps_of_enumeration) {
    static const char *const variants[] = {"", "order=random", "cancel=full", "early"};
    static const char *const problems[] = {"", "max", "cycle-times", "geometric", "geometric max"};
    for (uint64_t seed = 0; seed < 500; seed++) {
        const otb_instance *instance = test_random_digraph(seed,
                                                           seed % 5 > 2 ? TEST_POSITIVE
                                                           : seed % 3   ? TEST_REAL
                                                                        : TEST_SMALL_WHOLE,
                                                           problems[seed % 5]);
        const double optimum = test_enumerated_mean(instance, SIZE_MAX);
        const otb_report *faithful =
            &test_solve(instance, "ammc", 0, variants[seed / 5 % 4])->report;
        if (isnan(optimum)) {
            assert_int_equal(faithful->outcome, OTB_INFEASIBLE);
            continue;
        }
        assert_within_eps(faithful, optimum);
        assert_within_eps(&test_solve(instance, "ammc-scaled", 0.01, NULL)->report, optimum);
    }
}

TEST(planted_optima_are_approached) {
    const otb_instance *sparse = test_generate("planted-sparse n=500", 1);
    const otb_report *faithful = &test_solve(sparse, "ammc", 20, NULL)->report;
    const otb_report *early = &test_solve(sparse, "ammc", 20, "early")->report;
    assert_within_eps(faithful, -1.0 / 500);
    assert_within_eps(early, -1.0 / 500);
    assert_true(early->iterations < faithful->iterations);
    assert_within_eps(&test_solve(sparse, "ammc-scaled", 0.1, NULL)->report, -1.0 / 500);
    const otb_instance *tiny = test_digraph(2, "0 0 2e-12\n1 1 5e-12\n0 1 3e-12\n1 0 0", NULL);
    assert_near(test_solve(tiny, "ammc", 1e-13, NULL)->report.value, 1.5e-12, 1e-27);
    const otb_instance *huge = test_digraph(3, "0 1 0\n1 0 1e30\n0 2 0.5\n2 0 0.25\n0 0 0.5", NULL);
    assert_within_eps(&test_solve(huge, "ammc-scaled", 0.01, NULL)->report, 0.375);
}

/* A solve that is cut off hands in the greedy cycle. Once that proves the gap, `early` must stop at
 * its next look, which is a quarter later at most. */
TEST(early_stops_once_a_cut_off_solve_proves_the_gap) {
    for (uint64_t seed = 0; seed < 3; seed++) {
        const otb_instance *instance = test_generate("planted-sparse n=300 normalise", seed);
        const otb_report *early = &test_solve(instance, "ammc", 1e-3, "early")->report;
        assert_int_equal(early->outcome, OTB_CONVERGED);
        const otb_options halfway = {
            .size = sizeof halfway, .eps = 1e-3, .max_iterations = early->iterations / 2};
        otb_solution *cut = NULL;
        assert_ok(otb_solve(instance, "ammc", &halfway, &cut, &test_error));
        assert_true(otb_pool_adopt_solution(&test_pool, cut)->report.error > 1e-3);
    }
}

enum { MAX_SIZE = 40 };

/* Floyd and Warshall's algorithm. */
static size_t true_diameter(const otb_mmc_arcs *arcs) {
    const size_t n = arcs->vertex_count;
    size_t distance[MAX_SIZE][MAX_SIZE] = {{0}}, diameter = 0;
    for (size_t i = 0; i < n * n; i++)
        distance[i / n][i % n] = i / n == i % n ? 0 : n;
    for (size_t a = 0; a < arcs->arc_count; a++)
        distance[arcs->tail[a]][arcs->head[a]] = arcs->tail[a] != arcs->head[a];
    for (size_t k = 0; k < n; k++)
        for (size_t i = 0; i < n * n; i++)
            if (distance[i / n][k] + distance[k][i % n] < distance[i / n][i % n])
                distance[i / n][i % n] = distance[i / n][k] + distance[k][i % n];
    for (size_t i = 0; i < n * n; i++)
        diameter = distance[i / n][i % n] > diameter ? distance[i / n][i % n] : diameter;
    return diameter;
}

/* P by its definition, arc by arc. Returns its imbalance. */
static double explicit_flow(const otb_mmc_arcs *arcs, const double *p, double eta, double *flow) {
    double total = 0, net[MAX_SIZE] = {0}, imbalance = 0;
    for (size_t a = 0; a < arcs->arc_count; a++) {
        flow[a] = exp(-eta * (arcs->cost[a] + p[arcs->tail[a]] - p[arcs->head[a]]));
        total += flow[a];
    }
    for (size_t a = 0; a < arcs->arc_count; a++) {
        flow[a] /= total;
        net[arcs->tail[a]] += flow[a];
        net[arcs->head[a]] -= flow[a];
    }
    for (size_t v = 0; v < arcs->vertex_count; v++)
        imbalance += fabs(net[v]);
    return imbalance;
}

/* Lemma 4.5.2, with w_max = 1. Returns false if P is too far from balance for it to apply. */
static bool check_circulation(const otb_mmc_circulation *c, double eps) {
    const otb_mmc_arcs *arcs = &c->part->mmc->arcs;
    const double d = (double)true_diameter(arcs), m = (double)arcs->arc_count;
    double before[MAX_SIZE * MAX_SIZE] = {0}, moved = 0, cost = 0;
    const double imbalance = explicit_flow(arcs, c->potentials, c->eta, before);
    int64_t net[MAX_SIZE] = {0}, total = 0;
    for (size_t a = 0; a < arcs->arc_count; a++) {
        const size_t u = arcs->tail[a], k = a - c->part->stored[OTB_MMC_OUT].start[u];
        const int64_t units = otb_mmc_flow_on(c, u, k, arcs->head[a], arcs->cost[a]);
        assert_true(units >= 0);
        net[u] += units;
        net[arcs->head[a]] -= units;
        total += units;
        moved += fabs((double)units / (double)c->total - before[a]);
        cost += (double)units / (double)c->total * arcs->cost[a];
    }
    for (size_t v = 0; v < arcs->vertex_count; v++)
        assert_int_equal(net[v], 0);
    assert_int_equal(total, c->total);
    assert_near((double)c->mean, cost, 1e-12);
    assert_in_range(c->diameter, d, 2 * d);
    if (imbalance > 1 / d)
        return false;
    assert_at_most(moved, 4 * d * imbalance + eps / 4);
    assert_at_most((double)total, 4 * 40 * m * 2 * d / eps); /* gamma = Omega(eps / (m d)) */
    return true;
}

/* Lemma 4.5.3: the cycle is as good as the circulation, within 1 / gamma steps. */
static void check_cancelling(const otb_mmc_circulation *c) {
    long double bar = c->mean;
    for (otb_mmc_cancel cancel = OTB_MMC_CANCEL_FAST; cancel <= OTB_MMC_CANCEL_FULL; cancel++) {
        uint32_t cycle[MAX_SIZE];
        otb_mmc_found found = {.cycle = cycle, .mean = INFINITY};
        otb_run run = otb_run_start(NULL);
        assert_ok(otb_mmc_round_to_cycle(c, cancel, &run, &found, &test_error));
        const otb_mmc_answer answer = {.cycle = cycle, .length = found.length};
        otb_check check = {0};
        assert_ok(otb_mmc_problem.check(c->part->mmc, &answer, &check, &test_error));
        assert_false(check.rejected);
        assert_at_most(check.value, (double)bar + 1e-15);
        assert_at_most((double)run.progress.work, (double)c->total);
        bar = found.mean;
    }
}

TEST(lemmas_4_5_2_and_4_5_3_hold) {
    static const char *const lines[] = {"random-graph n=30 degree=3 normalise",
                                        "grid-graph side=5 normalise", "ring-graph n=20 normalise",
                                        "planted-dense n=15 normalise"};
    size_t applied = 0;
    for (uint64_t seed = 0; seed < 240; seed++) {
        const otb_instance *instance = test_generate(lines[seed % 4], seed);
        const double eta = 1 + (double)(seed % 7) * 3, eps = pow(0.1, (double)(seed % 3));
        const otb_run run = otb_run_start(NULL);
        otb_mmc_digraph graph;
        otb_mmc_balancer balancer;
        otb_mmc_circulation circulation;
        double potentials[MAX_SIZE];
        assert_ok(otb_mmc_digraph_new(&test_pool, instance->data, &graph, &test_error));
        assert_ok(otb_sparse_transpose(&test_pool, &graph.stored[OTB_MMC_OUT],
                                       &graph.stored[OTB_MMC_IN], &test_error));
        assert_ok(otb_mmc_balancer_new(&test_pool, &graph, eta, &run, &balancer, &test_error));
        for (uint64_t sweep = 0; sweep < seed % 5 * (seed % 5) * 10; sweep++)
            otb_mmc_balancer_sweep(&balancer, OTB_OSBORNE_RESHUFFLE);
        otb_mmc_balancer_potentials(&balancer, potentials);
        assert_ok(otb_mmc_circulation_new(&test_pool, &graph, &circulation, &test_error));
        otb_mmc_round_to_circulation(&circulation, potentials, eta, eps);
        applied += check_circulation(&circulation, eps);
        check_cancelling(&circulation);
    }
    assert_true(applied > 120);
}

/* Vertex v has arcs to the `degree` vertices v, v + stride, ..., modulo MAX_SIZE. */
typedef struct circulant {
    size_t degree, stride;
} circulant;

static size_t ahead(size_t vertex, size_t k, void *context) {
    const circulant *shape = context;
    return k < shape->degree ? (vertex + k * shape->stride) % MAX_SIZE : OTB_MMC_NO_VERTEX;
}

static size_t behind(size_t vertex, size_t k, void *context) {
    const circulant *shape = context;
    return k < shape->degree ? (vertex + k * (MAX_SIZE - shape->stride)) % MAX_SIZE
                             : OTB_MMC_NO_VERTEX;
}

static double hashed_weight(size_t tail, size_t head, void *context) {
    (void)context;
    return tail == head ? 45 : (double)(otb_seed_mix(tail, head) % 100);
}

static otb_instance *stored_copy(circulant *shape, const char *settings) {
    uint32_t tail[MAX_SIZE * MAX_SIZE], head[MAX_SIZE * MAX_SIZE];
    double weight[MAX_SIZE * MAX_SIZE];
    for (size_t a = 0; a < MAX_SIZE * shape->degree; a++) {
        tail[a] = (uint32_t)(a % MAX_SIZE);
        head[a] = (uint32_t)ahead(a % MAX_SIZE, a / MAX_SIZE, shape);
        weight[a] = hashed_weight(tail[a], head[a], NULL);
    }
    otb_instance *instance = NULL;
    assert_ok(otb_mmc_new(MAX_SIZE, MAX_SIZE * shape->degree, tail, head, weight, settings,
                          &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

TEST(oracles_give_what_the_stored_graph_does) {
    for (size_t degree = 4; degree <= MAX_SIZE; degree += 12) {
        circulant shape = {degree, 1};
        const char *settings = degree == 16 ? "max" : NULL;
        const otb_mmc_oracle oracle = {sizeof oracle, MAX_SIZE,      ahead,
                                       behind,        hashed_weight, &shape};
        otb_instance *implicit = NULL;
        assert_ok(otb_mmc_from_oracle(&oracle, settings, &implicit, &test_error));
        otb_pool_adopt_instance(&test_pool, implicit);
        const double optimum =
            test_solve(stored_copy(&shape, settings), NULL, 0, NULL)->report.value;
        assert_within_eps(&test_solve(implicit, "ammc", 0, NULL)->report, optimum);
        assert_within_eps(&test_solve(implicit, "ammc", 0, "order=random cancel=full")->report,
                          optimum);
        assert_within_eps(&test_solve(implicit, NULL, 1, NULL)->report, optimum);
        otb_solution *solution = NULL;
        assert_fails(otb_solve(implicit, "lp", NULL, &solution, &test_error), OTB_UNSUPPORTED,
                     "stored");
    }
}

TEST(bad_oracles_are_refused) {
    circulant shape = {3, 2};
    otb_mmc_oracle oracle = {sizeof oracle, MAX_SIZE, ahead, behind, hashed_weight, &shape};
    otb_instance *made = NULL;
    assert_fails(otb_mmc_from_oracle(&oracle, NULL, &made, &test_error), OTB_BAD_INPUT,
                 "strongly connected");
    shape.stride = 1;
    oracle.predecessor = ahead;
    assert_fails(otb_mmc_from_oracle(&oracle, NULL, &made, &test_error), OTB_BAD_INPUT,
                 "different arcs");
    oracle.vertex_count = MAX_SIZE - 1;
    assert_fails(otb_mmc_from_oracle(&oracle, NULL, &made, &test_error), OTB_BAD_INPUT, "below 39");
    oracle.size = 0;
    assert_fails(otb_mmc_from_oracle(&oracle, NULL, &made, &test_error), OTB_BAD_INPUT, "its size");
}

TEST_SUITE(cmocka_unit_test(every_variant_is_within_eps_of_enumeration),
           cmocka_unit_test(planted_optima_are_approached),
           cmocka_unit_test(early_stops_once_a_cut_off_solve_proves_the_gap),
           cmocka_unit_test(lemmas_4_5_2_and_4_5_3_hold),
           cmocka_unit_test(oracles_give_what_the_stored_graph_does),
           cmocka_unit_test(bad_oracles_are_refused))
