/* Every reduction end to end against brute force, and Lemmas 5.4.3 and 7.3.2 on random graphs. */
#include "core/problems/barycenter/barycenter.h"
#include "core/problems/mot/costs/lowrank.h"
#include "tests/mot/posed.h"

static otb_decoded decode(const posed *given, const otb_solution *solution) {
    otb_decoded decoded;
    assert_ok(otb_reduction_decode(&test_pool, &given->reduction, given->instance, solution, 0,
                                   &decoded, &test_error));
    return decoded;
}

static otb_reply decide(const char *line, uint64_t seed) {
    const posed given = test_pose(line, seed);
    const otb_question *question = &given.reduction.question;
    const otb_solution *solution = test_solve(given.instance, NULL, 0, NULL);
    assert_that(solution->report.outcome == OTB_OPTIMAL, "%s: %s", line, solution->report.message);
    const otb_decoded decoded = decode(&given, solution);
    otb_reply direct;
    assert_ok(otb_question_answer(question, &direct, &test_error));
    assert_that(decoded.reply == direct, "%s, seed %d: decoded %s", line, (int)seed,
                otb_reply_name(decoded.reply));
    assert_true(question->known == OTB_REPLY_UNKNOWN || question->known == direct);
    assert_true(given.reduction.form == OTB_FORM_THESIS || decoded.calls == 0);
    return direct;
}

TEST(planted_answers_are_decoded_in_both_forms) {
    static const char *const lines[] = {"clique n=5 k=3",
                                        "clique n=4 k=3 cost=lowrank",
                                        "cheapest-hub n=5 k=3",
                                        "determinant n=4 k=3",
                                        "determinant n=4 k=2 cost=log-determinant",
                                        "coulomb n=4 k=3",
                                        "coulomb n=5 k=2 cost=coulomb-buckingham",
                                        "two-sat k=7"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++)
        for (uint64_t seed = 0; seed < 12; seed++) {
            const otb_reply planted = seed % 2 ? OTB_REPLY_NO : OTB_REPLY_YES;
            const char *line =
                otb_format(&test_pool, "%s answer=%s form=%s", lines[l], otb_reply_name(planted),
                           seed < 8 ? "decision" : "thesis");
            assert_int_equal(decide(line, seed), planted);
        }
}

static const char *random_graph(gsl_rng *rng, size_t n) {
    otb_text edges = {.pool = &test_pool};
    size_t count = 0;
    for (size_t e = 0; e < n * n; e++)
        if (e / n < e % n && gsl_ran_bernoulli(rng, 0.4)) {
            otb_text_add(&edges, "e %zu %zu\n", e / n + 1, e % n + 1);
            count++;
        }
    return test_file("random.clq", otb_format(&test_pool, "p edge %zu %zu\n%s", n, count,
                                              otb_text_string(&edges)));
}

static const char *random_formula(gsl_rng *rng, size_t variables, size_t clauses, size_t widest) {
    otb_text text = {.pool = &test_pool};
    otb_text_add(&text, "p cnf %zu %zu\n", variables, clauses);
    for (size_t c = 0; c < clauses; c++) {
        for (size_t left = 1 + gsl_rng_uniform_int(rng, widest); left > 0; left--)
            otb_text_add(&text, "%s%lu ", gsl_ran_bernoulli(rng, 0.5) ? "-" : "",
                         1 + gsl_rng_uniform_int(rng, variables));
        otb_text_add(&text, "0\n");
    }
    return test_file("random.cnf", otb_text_string(&text));
}

TEST(unplanted_files_are_decoded) {
    enum { TRIALS = 12, KINDS = 4 };
    gsl_rng *rng = otb_rng_new(&test_pool, 3);
    size_t noes[KINDS] = {0};
    for (size_t trial = 0; trial < TRIALS; trial++) {
        const char *graph = random_graph(rng, 6);
        noes[0] += decide(otb_format(&test_pool, "clique k=3 graph=%s", graph), 0);
        noes[1] += decide(otb_format(&test_pool, "cheapest-hub k=3 graph=%s", graph), 0);
        noes[2] += decide(otb_format(&test_pool, "clique cnf=%s", random_formula(rng, 2, 6, 3)), 0);
        noes[3] += decide(
            otb_format(&test_pool, "two-sat ones=3 cnf=%s", random_formula(rng, 7, 6, 2)), 0);
    }
    for (size_t kind = 0; kind < KINDS; kind++)
        assert_in_range(noes[kind], 1, TRIALS - 1);
}

TEST(determinants_count_disjoint_odd_cycles) {
    const char *apart = test_file("apart.txt", "1 2\n2 3\n3 1\n4 5\n5 6\n6 4\n");
    assert_int_equal(decide(otb_format(&test_pool, "determinant k=2 graph=%s", apart), 0),
                     OTB_REPLY_YES);
    const char *bow_tie = test_file("tie.txt", "1 2\n2 3\n3 1\n3 4\n4 5\n5 3\n");
    assert_int_equal(decide(otb_format(&test_pool, "determinant k=2 graph=%s", bow_tie), 0),
                     OTB_REPLY_NO);
}

TEST(a_solution_without_a_certificate_proves_no_no) {
    const posed given = test_pose("clique n=5 k=3 answer=no", 1);
    otb_solution *solution = test_solve(given.instance, NULL, 0, NULL);
    solution->report.lower_bound = NAN;
    assert_int_equal(decode(&given, solution).reply, OTB_REPLY_UNKNOWN);
}

static double induced_edges(const otb_question *question, const uint32_t *tuple) {
    double count = 0;
    for (size_t i = 0; i < question->size; i++)
        for (size_t l = 0; l < i; l++)
            count += question->adjacent[tuple[i] * question->graph.vertex_count + tuple[l]];
    return count;
}

TEST(lemma_5_4_3_the_factorisation_counts_induced_edges) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        const size_t n = 4 + seed % 2, k = 2 + seed % 3;
        const posed given = test_pose(
            otb_format(&test_pool, "clique n=%zu k=%zu cost=lowrank form=thesis", n, k), seed);
        const otb_mot *mot = given.instance->data, *pairwise = &given.reduction.base;
        assert_true(((const otb_lowrank *)mot->cost)->rank <= n * n * k * k);
        uint32_t tuple[4] = {0};
        do {
            const double edges = induced_edges(&given.reduction.question, tuple);
            assert_near(otb_lowrank_product(mot, tuple), -edges, 0);
            assert_near(pairwise->type->value(pairwise, tuple, NULL), -edges, 0);
        } while (otb_mot_next_tuple(&mot->marginals, tuple));
    }
}

static double product_of(const otb_barycenter *hub, size_t r, size_t s) {
    double sum = 0;
    for (size_t a = 0; a < hub->dimension; a++)
        sum += hub->flat.points[r * hub->dimension + a] * hub->flat.points[s * hub->dimension + a];
    return sum;
}

/* Properties (ii) and (iii), with D the greatest degree. */
static void check_embedding(const posed *given) {
    const otb_question *question = &given->reduction.question;
    const otb_barycenter *hub = given->instance->data;
    const size_t n = question->graph.vertex_count, k = question->size;
    double degree = 0;
    for (size_t u = 0; u < n; u++) {
        double own = 0;
        for (size_t v = 0; v < n; v++)
            own += question->adjacent[u * n + v];
        degree = fmax(degree, own);
    }
    for (size_t e = 0; e < n * k * hub->dimension; e++)
        assert_true(hub->flat.points[e] == 0 || hub->flat.points[e] == 1);
    for (size_t r = 0; r < n * k; r++) {
        assert_near(product_of(hub, r, r), degree * (double)(k - 1), 0);
        for (size_t s = 0; s < r / n * n; s++)
            assert_near(product_of(hub, r, s), question->adjacent[r % n * n + s % n], 0);
    }
}

TEST(lemma_7_3_2_inner_products_are_adjacency) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        const posed given = test_pose(
            otb_format(&test_pool, "cheapest-hub n=6 k=%d form=thesis", 2 + (int)seed % 3), seed);
        check_embedding(&given);
    }
    /* A regular graph needs no padding: one coordinate for each edge of the 3-partite graph. */
    const char *ring = test_file("ring.txt", "1 2\n2 3\n3 4\n4 5\n5 1\n");
    const posed given =
        test_pose(otb_format(&test_pool, "cheapest-hub k=3 form=thesis graph=%s", ring), 0);
    check_embedding(&given);
    assert_int_equal(((const otb_barycenter *)given.instance->data)->dimension, 3 * 2 * 5);
}

TEST_SUITE(cmocka_unit_test(planted_answers_are_decoded_in_both_forms),
           cmocka_unit_test(unplanted_files_are_decoded),
           cmocka_unit_test(determinants_count_disjoint_odd_cycles),
           cmocka_unit_test(a_solution_without_a_certificate_proves_no_no),
           cmocka_unit_test(lemma_5_4_3_the_factorisation_counts_induced_edges),
           cmocka_unit_test(lemma_7_3_2_inner_products_are_adjacency))
