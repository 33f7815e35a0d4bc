/* The default solver against GLPK and LEMON, on seeded instances that are made to be awkward. */
#include "generators/ot/families.h"
#include "tests/support/testing.h"

enum { TRIALS = 150 };

static size_t root_of(const size_t *parent, size_t v) {
    while (parent[v] != v)
        v = parent[v];
    return v;
}

/* What the checker does not ask: the plan is a forest, and even empty points have feasible duals.
 */
static void assert_vertex_with_duals(const otb_ot_data *data, const otb_ot_answer *answer) {
    const size_t n = data->source.count;
    const size_t m = data->target.count;
    OTB_SCOPED_POOL(pool);
    size_t *parent = OTB_NEW(&pool, n + m, size_t);
    for (size_t v = 0; v < n + m; v++)
        parent[v] = v;
    for (size_t k = 0; k < answer->entry_count; k++) {
        const size_t source = root_of(parent, answer->entries[k].source);
        const size_t target = root_of(parent, n + answer->entries[k].target);
        assert_true(source != target && answer->entries[k].mass > 0);
        parent[source] = target;
    }
    double size = 0;
    for (size_t v = 0; v < n + m; v++)
        size = fmax(size, fabs(v < n ? answer->u[v] : answer->v[v - n]));
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < m; j++)
            assert_at_most(answer->u[i] + answer->v[j], otb_ot_cost(data, i, j) + 1e-12 * size);
}

/* Returns whether there is a plan. GLPK is left out of the larger instances. */
static bool agree(const otb_instance *instance, size_t trial) {
    static const char *const solvers[] = {"network-simplex", "lemon", "glpk"};
    const otb_ot_data *data = instance->data;
    const size_t count = data->source.count * data->target.count < 1000 ? 3 : 2;
    OTB_SCOPED_POOL(pool);
    const otb_report *first = NULL;
    for (size_t s = 0; s < count; s++) {
        otb_solution *solution = NULL;
        assert_ok(otb_solve(instance, solvers[s], NULL, &solution, &test_error));
        const otb_report *report = otb_solution_report(otb_pool_adopt_solution(&pool, solution));
        first = first ? first : report;
        assert_that(report->outcome <= OTB_INFEASIBLE && report->outcome == first->outcome,
                    "trial %zu, %s: %s, %s", trial, solvers[s], otb_outcome_name(report->outcome),
                    report->message);
        if (report->outcome == OTB_INFEASIBLE)
            continue;
        assert_near(report->value, first->value, 1e-10 * fabs(first->value) + 1e-14);
        assert_vertex_with_duals(data, otb_ot_get_answer(solution));
    }
    return first->outcome == OTB_OPTIMAL;
}

/* Uniform, small integers with zeros, or spread over six orders of magnitude. */
static void draw_masses(gsl_rng *rng, double *mass, size_t count) {
    const size_t kind = gsl_rng_uniform_int(rng, 3);
    for (size_t i = 0; i < count; i++)
        mass[i] = kind == 0   ? 1
                  : kind == 1 ? (double)(gsl_rng_uniform_int(rng, 3) + (i == 0))
                              : exp(-14 * gsl_rng_uniform(rng));
}

/* Mostly small, and every third large enough for coarser levels and trees. */
static otb_ot_input draw_sizes(otb_pool *pool, gsl_rng *rng, size_t trial) {
    const size_t limit = trial % 3 ? 25 : 300;
    const size_t n = 1 + gsl_rng_uniform_int(rng, limit);
    const size_t m = trial % 2 ? n : 1 + gsl_rng_uniform_int(rng, limit);
    double *mass = OTB_NEW(pool, n + m, double);
    draw_masses(rng, mass, n);
    draw_masses(rng, mass + n, m);
    return (otb_ot_input){.size = sizeof(otb_ot_input),
                          .source_count = n,
                          .target_count = m,
                          .source_mass = mass,
                          .target_mass = mass + n};
}

static bool agree_on(otb_pool *pool, const otb_ot_input *input, size_t trial) {
    otb_instance *instance = NULL;
    assert_ok(otb_ot_new(input, &instance, &test_error));
    return agree(otb_pool_adopt_instance(pool, instance), trial);
}

static double draw_cost(gsl_rng *rng, size_t kind, double gap) {
    const double x = gsl_rng_uniform(rng);
    const double costs[] = {x,
                            floor(3 * x),
                            1000 - 2000 * x * x,
                            gap * gap,
                            gsl_rng_uniform(rng) < 0.3 ? 1e30 : x,
                            gsl_rng_uniform(rng) < 0.7 ? INFINITY : x,
                            fabs(gap) > 0.2 ? INFINITY : fabs(gap)};
    return costs[kind % OTB_COUNT(costs)];
}

TEST(on_explicit_costs) {
    size_t plans = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        OTB_SCOPED_POOL(pool);
        gsl_rng *rng = otb_rng_new(&pool, trial);
        otb_ot_input input = draw_sizes(&pool, rng, trial);
        const size_t n = input.source_count;
        const size_t m = input.target_count;
        double *cost = OTB_NEW(&pool, (n * m), double);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < m; j++)
                cost[i * m + j] =
                    draw_cost(rng, trial, (double)i / (double)n - (double)j / (double)m);
        input.cost = cost;
        plans += agree_on(&pool, &input, trial);
    }
    assert_in_range(plans, TRIALS / 2, TRIALS - 5);
}

TEST(on_points) {
    static const size_t dimensions[] = {1, 2, 2, 3, 12};
    for (size_t trial = 0; trial < TRIALS; trial++) {
        OTB_SCOPED_POOL(pool);
        gsl_rng *rng = otb_rng_new(&pool, trial);
        otb_ot_input input = draw_sizes(&pool, rng, trial);
        input.dimension = dimensions[trial % OTB_COUNT(dimensions)];
        input.metric = (otb_metric)gsl_rng_uniform_int(rng, 3);
        const size_t split = input.source_count * input.dimension;
        const size_t total = split + input.target_count * input.dimension;
        double *points = OTB_NEW(&pool, total, double);
        /* In general position, on a lattice with repeats, apart, or far from the origin. */
        const size_t kind = gsl_rng_uniform_int(rng, 4);
        for (size_t k = 0; k < total; k++) {
            const double x = gsl_rng_uniform(rng);
            const double choices[] = {x, floor(15 * x), x + 2 * (k >= split), x + 1e8};
            points[k] = choices[kind];
        }
        input.source_points = points;
        input.target_points = points + split;
        assert_true(agree_on(&pool, &input, trial));
    }
}

TEST(on_images_of_any_shape) {
    for (size_t trial = 0; trial < TRIALS / 3; trial++) {
        OTB_SCOPED_POOL(pool);
        gsl_rng *rng = otb_rng_new(&pool, trial);
        otb_instance *instance = NULL;
        assert_ok(otb_instance_new(&otb_ot_problem, &instance, &test_error));
        otb_ot_data *data = otb_pool_adopt_instance(&pool, instance)->data;
        *data = (otb_ot_data){.metric = OTB_METRIC_CITYBLOCK, .tol = 1e-9};
        otb_measure *images[] = {&data->source, &data->target};
        for (size_t k = 0; k < OTB_COUNT(images); k++) {
            const size_t height = 1 + gsl_rng_uniform_int(rng, 9);
            const size_t width = 1 + gsl_rng_uniform_int(rng, 36);
            assert_ok(otb_blank_image(&instance->pool, height, width, images[k], &test_error));
            draw_masses(rng, images[k]->mass, images[k]->count);
        }
        assert_ok(otb_ot_finish(instance, &test_error));
        assert_true(agree(instance, trial));
    }
}

/* A translation is optimal under squared distance, so the cost is known at any size. */
TEST(with_a_closed_form_on_a_large_cloud) {
    const otb_instance *instance = test_generate("clouds n=3000 shape=gaussian masses=random", 1);
    otb_ot_data *data = instance->data;
    data->target.mass = data->source.mass;
    for (size_t k = 0; k < 2 * data->source.count; k++)
        data->target.points[k] = data->source.points[k] + (k % 2 ? 3 : 4);
    const otb_report *report = otb_solution_report(test_solve(instance, NULL, 0, NULL));
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value, 25, 1e-12);
}

TEST_SUITE(cmocka_unit_test(on_explicit_costs), cmocka_unit_test(on_points),
           cmocka_unit_test(on_images_of_any_shape),
           cmocka_unit_test(with_a_closed_form_on_a_large_cloud))
