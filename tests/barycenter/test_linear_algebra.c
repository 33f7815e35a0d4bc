#include "solvers/barycenter/places.h"
#include "solvers/mot/master/crossover.h"
#include "solvers/mot/master/normal.h"
#include "solvers/mot/master/rounding.h"
#include "tests/barycenter/cases.h"

#include <float.h>

typedef struct setting {
    otb_run run;
    otb_reduced reduced;
    otb_columns plan;
    uint32_t *by_place;
} setting;

/* A feasible plan with many more tuples than rows: random ones of near rows, then rounded. */
static void set_up(setting *s, gsl_rng *rng) {
    enum { K = 4, N = 90 };
    s->run = otb_run_start(NULL);
    assert_ok(otb_reduce(&test_pool, test_generate("square n=90 k=4 masses=random", 1)->data, 0,
                         &s->reduced, &test_error));
    s->plan = otb_columns_new(&test_pool, &s->reduced.oracle);
    s->by_place = OTB_NEW(&test_pool, K * N, uint32_t);
    for (size_t t = 0; t < 12 * N; t++) {
        uint32_t tuple[K];
        for (size_t i = 0; i < K; i++)
            tuple[i] = (uint32_t)((t + gsl_rng_uniform_int(rng, 4)) % N);
        assert_ok(otb_columns_add(&s->plan, tuple, gsl_rng_uniform_pos(rng) / (6 * N), NULL,
                                  &test_error));
    }
    assert_ok(otb_rows_by_place(&s->reduced, &s->plan, s->by_place, &test_error));
    assert_ok(otb_round_columns(&s->plan, s->by_place, &test_error));
}

/* A diag(mass) A^T z */
static double *product(const otb_constraints *system, const double *z) {
    double *result = OTB_NEW(&test_pool, system->rows, double);
    for (size_t c = 0; c < system->cols; c++)
        otb_constraints_axpy(system, c,
                             system->columns->mass[c] * otb_constraints_dot(system, c, z), result);
    return result;
}

/* The plain form is singular. */
TEST(normal_equations_are_solved_in_both_forms_at_every_level) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    setting s;
    set_up(&s, rng);
    double *z = OTB_NEW(&test_pool, s.reduced.rows, double);
    const double *no_damping = OTB_NEW(&test_pool, s.reduced.rows, double);
    for (size_t trial = 0; trial <= (size_t)otb_simd_best() + 1; trial++) {
        otb_constraints system;
        otb_normal normal;
        bool factored;
        assert_ok(otb_constraints_new(&s.plan, trial == 0, &system, &test_error));
        assert_ok(otb_constraints_load(&system, &test_error));
        assert_ok(otb_normal_new(&system, &s.run, &normal, &test_error));
        if (trial > 0) {
            normal.by_place = s.by_place;
            normal.tiled.kernels = otb_tile_kernels_at((otb_simd_level)(trial - 1));
        }
        for (size_t e = 0; e < system.rows; e++)
            z[e] = gsl_ran_gaussian(rng, 1);
        const double *wanted = product(&system, z);
        assert_ok(
            otb_normal_factor(&normal, s.plan.mass, no_damping, &s.run, &factored, &test_error));
        assert_true(factored);
        memcpy(z, wanted, system.rows * sizeof *z);
        otb_normal_solve(&normal, z);
        const double *reached = product(&system, z);
        for (size_t e = 0; e < system.rows; e++)
            assert_near(reached[e], wanted[e], 1e-13);
    }
}

TEST(the_crossover_thins_a_plan_and_does_not_raise_its_cost) {
    for (int placed = 0; placed < 2; placed++) {
        setting s;
        set_up(&s, otb_rng_new(&test_pool, 2));
        const double before = otb_columns_value(&s.plan), *mass = s.reduced.marginals.mass;
        assert_ok(otb_crossover(&s.plan, placed ? s.by_place : NULL, &s.run, &test_error));
        assert_at_most((double)s.plan.count, (double)(s.reduced.rows - s.reduced.k + 1));
        assert_at_most(otb_columns_value(&s.plan), before);
        double *sent = OTB_NEW(&test_pool, s.reduced.rows, double);
        for (size_t e = 0; e < s.plan.count * s.plan.k; e++) {
            assert_true(s.plan.mass[e / s.plan.k] > 0);
            sent[s.plan.rows[e]] += s.plan.mass[e / s.plan.k];
        }
        for (size_t e = 0; e < s.reduced.rows; e++)
            assert_near(sent[e], mass[e], 16 * DBL_EPSILON * mass[e]);
    }
}

TEST_SUITE(cmocka_unit_test(normal_equations_are_solved_in_both_forms_at_every_level),
           cmocka_unit_test(the_crossover_thins_a_plan_and_does_not_raise_its_cost))
