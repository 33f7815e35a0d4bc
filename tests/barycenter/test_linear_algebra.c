#include "solvers/barycenter/glue.h"
#include "solvers/barycenter/vertex.h"
#include "tests/barycenter/cases.h"

typedef struct setting {
    otb_run run;
    otb_reduced reduced;
    otb_normal normal;
    otb_tuple_list plan;
} setting;

/* A feasible plan with many more tuples than rows: random ones of near rows, then rounded. */
static void set_up(setting *s, gsl_rng *rng) {
    enum { K = 4, N = 90 };
    s->run = otb_run_start(NULL);
    assert_ok(otb_reduce(&test_pool, test_generate("square n=90 k=4 masses=random", 1)->data,
                         &s->reduced, &test_error));
    assert_ok(otb_normal_new(&test_pool, &s->reduced, &s->run, &s->normal, &test_error));
    otb_tuple_list columns = {.pool = &test_pool, .k = K};
    for (size_t t = 0; t < 12 * N; t++) {
        uint32_t tuple[K];
        for (size_t i = 0; i < K; i++)
            tuple[i] = (uint32_t)(i * N + (t + gsl_rng_uniform_int(rng, 4)) % N);
        otb_tuple_list_add(&columns, tuple, gsl_rng_uniform_pos(rng) / (6 * N));
    }
    s->plan = (otb_tuple_list){.pool = &test_pool, .k = K};
    assert_ok(otb_normal_analyse(&s->normal, &columns, &test_error));
    assert_ok(otb_round_columns(&s->reduced, &columns, s->normal.by_place, &s->plan, &test_error));
}

/* A diag(values) A^T z */
static double *product(const setting *s, const double *z) {
    double *result = OTB_NEW(&test_pool, s->reduced.rows, double);
    for (size_t t = 0; t < s->plan.count; t++) {
        const uint32_t *tuple = s->plan.rows + t * s->plan.k;
        for (size_t i = 0; i < s->plan.k; i++)
            for (size_t l = 0; l < s->plan.k; l++)
                result[tuple[i]] += s->plan.values[t] * z[tuple[l]];
    }
    return result;
}

TEST(singular_normal_equations_are_solved_at_every_level) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    setting s;
    set_up(&s, rng);
    const size_t rows = s.reduced.rows;
    double *z = OTB_NEW(&test_pool, rows, double);
    const double *no_damping = OTB_NEW(&test_pool, rows, double);
    for (size_t e = 0; e < rows; e++)
        z[e] = gsl_ran_gaussian(rng, 1);
    const double *wanted = product(&s, z);
    assert_ok(otb_normal_analyse(&s.normal, &s.plan, &test_error));
    for (otb_simd_level level = OTB_SIMD_SCALAR; level <= otb_simd_best(); level++) {
        s.normal.kernels = otb_tile_kernels_at(level);
        assert_ok(
            otb_normal_factor(&s.normal, &s.plan, s.plan.values, no_damping, &s.run, &test_error));
        memcpy(z, wanted, rows * sizeof *z);
        otb_normal_solve(&s.normal, z);
        const double *reached = product(&s, z);
        for (size_t e = 0; e < rows; e++)
            assert_near(reached[e], wanted[e], 1e-13);
    }
}

TEST(the_crossover_thins_a_plan_and_does_not_raise_its_cost) {
    setting s;
    set_up(&s, otb_rng_new(&test_pool, 2));
    otb_tuple_list vertex = {.pool = &test_pool, .k = s.plan.k};
    double defect;
    assert_ok(otb_find_vertex(&s.normal, &s.run, &s.plan, &vertex, &defect, &test_error));
    assert_at_most((double)vertex.count, (double)(s.reduced.rows - s.reduced.k + 1));
    assert_at_most(otb_reduced_value(&s.reduced, &vertex), otb_reduced_value(&s.reduced, &s.plan));
    double *sent = OTB_NEW(&test_pool, s.reduced.rows, double);
    for (size_t e = 0; e < vertex.count * vertex.k; e++) {
        assert_true(vertex.values[e / vertex.k] > 0);
        sent[vertex.rows[e]] += vertex.values[e / vertex.k];
    }
    for (size_t e = 0; e < s.reduced.rows; e++)
        assert_near(sent[e], s.reduced.marginals.mass[e], 1e-14);
}

TEST_SUITE(cmocka_unit_test(singular_normal_equations_are_solved_at_every_level),
           cmocka_unit_test(the_crossover_thins_a_plan_and_does_not_raise_its_cost))
