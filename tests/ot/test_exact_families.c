#include "core/problems/ot/ot.h"
#include "tests/support/testing.h"

static const otb_ot_data *generated(const char *line, uint64_t seed) {
    return test_generate(line, seed)->data;
}

/* The costs are those of POT's emd. */
TEST(mnist_pairs_have_their_known_costs) {
    const char *const lines[] = {"mnist", "mnist first=2 second=3", "mnist first=4 second=5"};
    const double costs[] = {4.730946375964035, 3.431262003238311, 4.077763498998248};
    const char *const solvers[] = {NULL, "lemon"};
    for (size_t k = 0; k < OTB_COUNT(lines); k++) {
        for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
            const otb_report *report =
                otb_solution_report(test_solve(test_generate(lines[k], 0), solvers[s], 0, NULL));
            assert_int_equal(report->outcome, OTB_OPTIMAL);
            assert_near(report->value, costs[k], 1e-12);
        }
    }
}

static double contrast(const otb_measure *image) {
    double brightest = 0;
    for (size_t i = 0; i < image->count; i++)
        brightest = fmax(brightest, image->mass[i]);
    return brightest / image->mass[0];
}

TEST(the_variants_put_the_background_in_different_places) {
    assert_near(contrast(&generated("mnist", 0)->source), 100, 1e-12);
    assert_near(contrast(&generated("mnist variant=script", 0)->source), 101, 1e-12);
    assert_near(generated("mnist background=0", 0)->source.mass[0], 0, 0);
    otb_instance *instance = NULL;
    assert_fails(otb_generate("mnist second=200", 0, &instance, &test_error), OTB_BAD_INPUT, "200");
}

/* A fifth of the pixels have mean 25, or 5, and the others 1/2. */
TEST(the_foreground_has_its_share_of_the_mass) {
    const char *const lines[] = {"foreground side=200", "foreground side=200 variant=script"};
    const double brightest[] = {50, 10};
    for (size_t k = 0; k < OTB_COUNT(lines); k++) {
        const otb_measure *image = &generated(lines[k], 3)->target;
        const double peak = contrast(image) * image->mass[0] * (double)image->count;
        assert_near(peak, brightest[k] / (0.2 * brightest[k] / 2 + 0.8 / 2), 0.2);
    }
}

TEST(clouds_have_the_shape_asked_for) {
    const otb_ot_data *data = generated("clouds n=5 m=9 dimension=3 shift=7 reg=0.5", 1);
    assert_true(data->source.count == 5 && data->target.count == 9 && data->reg == 0.5);
    for (size_t k = 0; k < 27; k++)
        assert_near(data->target.points[k], k % 3 ? 0.5 : 7.5, 0.5);
    assert_true(generated("clouds n=5", 2)->source.points[0] != data->source.points[0]);
}

TEST_SUITE(cmocka_unit_test(mnist_pairs_have_their_known_costs),
           cmocka_unit_test(the_variants_put_the_background_in_different_places),
           cmocka_unit_test(the_foreground_has_its_share_of_the_mass),
           cmocka_unit_test(clouds_have_the_shape_asked_for))
