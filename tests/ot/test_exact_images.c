/* The methods for images, against the simplex method on the same pixels as mere points. */
#include "generators/ot/families.h"
#include "tests/support/testing.h"

enum { TRIALS = 24 };

typedef enum texture { NOISE, FLAT, HOLES, BUMP, TEXTURES } texture;

static void draw_image(otb_pool *pool, gsl_rng *rng, texture kind, otb_measure *image) {
    const size_t height = 30 + gsl_rng_uniform_int(rng, 20);
    const size_t width = 30 + gsl_rng_uniform_int(rng, 30);
    assert_ok(otb_blank_image(pool, height, width, image, &test_error));
    const double centre[] = {30 * gsl_rng_uniform(rng), 30 * gsl_rng_uniform(rng)};
    for (size_t i = 0; i < image->count; i++) {
        const double *point = image->points + 2 * i;
        const double radius = hypot(point[0] - centre[0], point[1] - centre[1]);
        const double x = gsl_rng_uniform(rng);
        const double masses[] = {x, 1, floor(3 * x), exp(-radius * radius / 150)};
        image->mass[i] = masses[kind];
    }
}

static const otb_report *solve_optimally(const otb_instance *instance) {
    const otb_solution *solution = test_solve(instance, NULL, 0, NULL);
    const otb_ot_data *data = instance->data;
    assert_int_equal(otb_solution_report(solution)->outcome, OTB_OPTIMAL);
    assert_true(otb_ot_get_answer(solution)->entry_count < data->source.count + data->target.count);
    return otb_solution_report(solution);
}

TEST(images_cost_the_same_as_their_points) {
    for (size_t trial = 0; trial < TRIALS; trial++) {
        OTB_SCOPED_POOL(pool);
        gsl_rng *rng = otb_rng_new(&pool, trial);
        otb_instance *instance = NULL;
        assert_ok(otb_instance_new(&otb_ot_problem, &instance, &test_error));
        otb_ot_data *data = otb_pool_adopt_instance(&pool, instance)->data;
        *data = (otb_ot_data){.metric = trial % 3 ? OTB_METRIC_SQEUCLIDEAN : OTB_METRIC_CITYBLOCK,
                              .tol = 1e-9};
        draw_image(&instance->pool, rng, (texture)(trial % TEXTURES), &data->source);
        draw_image(&instance->pool, rng, (texture)(trial / TEXTURES % TEXTURES), &data->target);
        assert_ok(otb_ot_finish(instance, &test_error));
        const double value = solve_optimally(instance)->value;
        data->source.height = data->source.width = data->target.height = data->target.width = 0;
        assert_near(solve_optimally(instance)->value, value, 1e-11 * value);
    }
}

/* A translation is optimal under both metrics. This size has several levels. */
TEST(a_moved_square_costs_its_step) {
    enum { SIDE = 100, DOWN = 3, RIGHT = 7 };
    const char *const lines[] = {"foreground side=100 metric=cityblock",
                                 "foreground side=100 metric=sqeuclidean"};
    const double costs[] = {DOWN + RIGHT, DOWN * DOWN + RIGHT * RIGHT};
    for (size_t k = 0; k < OTB_COUNT(lines); k++) {
        otb_instance *instance = test_generate(lines[k], 1);
        const otb_ot_data *data = instance->data;
        double *from = data->source.mass;
        for (size_t i = 0; i < data->source.count; i++) {
            from[i] = i / SIDE + DOWN < SIDE && i % SIDE + RIGHT < SIDE ? from[i] : 0;
            data->target.mass[(i + (size_t)DOWN * SIDE + RIGHT) % data->source.count] = from[i];
        }
        assert_ok(otb_ot_finish(instance, &test_error));
        assert_near(solve_optimally(instance)->value, costs[k], 1e-10);
    }
}

TEST_SUITE(cmocka_unit_test(images_cost_the_same_as_their_points),
           cmocka_unit_test(a_moved_square_costs_its_step))
