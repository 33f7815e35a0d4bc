/* Clouds of points drawn uniformly from [-1, 1]^d: the setting of Figure 7.4. */
#include "core/base/numeric.h"
#include "core/base/random.h"
#include "core/problems/barycenter/barycenter.h"
#include "generators/barycenter/families.h"

enum { POINTS, INPUTS, DIMENSION, MASSES, WEIGHTS };
enum { EQUAL, RANDOM };
static const otb_param params[] = {
    [POINTS] = {"n", OTB_PARAM_INTEGER, "20", "points in each cloud", .min = 1, .max = 1e7},
    [INPUTS] = {"k", OTB_PARAM_INTEGER, "10", "clouds", .min = 1, .max = 1e5},
    [DIMENSION] = {"d", OTB_PARAM_INTEGER, "2", "dimension", .min = 1, .max = 1e5},
    [MASSES] = {"masses", OTB_PARAM_CHOICE, "equal", "of the points", .choices = "equal|random"},
    [WEIGHTS] = {"weights", OTB_PARAM_CHOICE, "equal", "of the clouds", .choices = "equal|random"},
    {0},
};

/* Uniform on the simplex; null, which means equal, unless the setting asks for it. */
static double *draw_shares(otb_pool *pool, gsl_rng *rng, const otb_setting *setting, size_t count) {
    double *shares = setting->choice == RANDOM ? OTB_NEW(pool, count, double) : NULL;
    if (!shares)
        return NULL;
    for (size_t j = 0; j < count; j++)
        shares[j] = -log(gsl_rng_uniform_pos(rng));
    const double total = otb_sum_array(shares, count);
    for (size_t j = 0; j < count; j++)
        shares[j] /= total;
    return shares;
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t n = (size_t)settings[POINTS].integer;
    const size_t k = (size_t)settings[INPUTS].integer;
    const size_t d = (size_t)settings[DIMENSION].integer;
    if (n * k * d > 100000000)
        return OTB_FAIL(error, OTB_TOO_LARGE, "n * k * d may be at most 1e8");
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    double *points = OTB_NEW(&scratch, n * k * d, double);
    otb_measure *inputs = OTB_NEW(&scratch, k, otb_measure);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < n * k * d; e++)
        points[e] = gsl_ran_flat(rng, -1, 1);
    for (size_t i = 0; i < k; i++)
        inputs[i] = (otb_measure){.count = n,
                                  .dimension = d,
                                  .points = points + i * n * d,
                                  .mass = draw_shares(&scratch, rng, &settings[MASSES], n)};
    const double *weights = draw_shares(&scratch, rng, &settings[WEIGHTS], k);
    OTB_TRY(otb_pool_status(&scratch, error));
    return otb_barycenter_fill(instance, inputs, k, weights, error);
}

const otb_family otb_square_family = {
    .name = "square",
    .problem = &otb_barycenter_problem,
    .summary = "k clouds of n random points in [-1, 1]^d (Figure 7.4)",
    .params = params,
    .tiny = "n=3 k=3",
    .generate = generate,
};
