/* Two clouds of random points. */
#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/formats/read.h"
#include "generators/ot/families.h"

enum { SOURCES, TARGETS, DIMENSION, SHAPE, SHIFT, MASSES, TRANSPORT };
enum { CUBE, GAUSSIAN };
enum { UNIFORM, RANDOM };
static const otb_param params[] = {
    {"n", OTB_PARAM_INTEGER, "1000", "the number of sources", NULL, 1, 1e8},
    {"m", OTB_PARAM_INTEGER, NULL, "the number of targets, if not n", NULL, 1, 1e8},
    {"dimension", OTB_PARAM_INTEGER, "2", "the dimension of the space", NULL, 1, 1e5},
    {"shape", OTB_PARAM_CHOICE, "cube", "uniform on the unit cube, or standard normal",
     "cube|gaussian", 0, 0},
    {"shift", OTB_PARAM_REAL, "0", "added to the first coordinate of the targets", NULL, -1e9, 1e9},
    {"masses", OTB_PARAM_CHOICE, "uniform", "equal, or drawn from (0, 1) and normalised",
     "uniform|random", 0, 0},
    OTB_OT_PARAMS("sqeuclidean"),
    {0},
};

static otb_status draw(otb_pool *pool, const otb_setting *settings, size_t count, gsl_rng *rng,
                       otb_measure *cloud, otb_error *error) {
    const size_t dimension = (size_t)settings[DIMENSION].integer;
    if (count * (dimension + 1) > otb_memory_limit() / (2 * sizeof(double)))
        return OTB_FAIL(error, OTB_TOO_LARGE, "%zu points in %zu dimensions do not fit in memory",
                        count, dimension);
    *cloud = (otb_measure){.count = count,
                           .dimension = dimension,
                           .points = OTB_NEW(pool, (count * dimension), double),
                           .mass = OTB_NEW(pool, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < count * dimension; k++)
        cloud->points[k] =
            settings[SHAPE].choice == CUBE ? gsl_rng_uniform(rng) : gsl_ran_ugaussian(rng);
    for (size_t i = 0; i < count; i++)
        cloud->mass[i] = settings[MASSES].choice == UNIFORM ? 1 : gsl_rng_uniform_pos(rng);
    return otb_normalise_masses(cloud->mass, count, "the cloud", NULL, error);
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    otb_ot_data *data = instance->data;
    const size_t n = (size_t)settings[SOURCES].integer;
    const size_t m = settings[TARGETS].present ? (size_t)settings[TARGETS].integer : n;
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(draw(&instance->pool, settings, n, rng, &data->source, error));
    OTB_TRY(draw(&instance->pool, settings, m, rng, &data->target, error));
    for (size_t j = 0; j < m; j++)
        data->target.points[j * data->target.dimension] += settings[SHIFT].real;
    otb_ot_configure(data, &settings[TRANSPORT]);
    return otb_ot_finish(instance, error);
}

const otb_family otb_clouds_family = {
    .name = "clouds",
    .problem = &otb_ot_problem,
    .summary = "two clouds of random points",
    .params = params,
    .tiny = "n=7 m=5",
    .generate = generate,
};
