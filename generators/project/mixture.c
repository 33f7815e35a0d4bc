/* A distribution to project (section 6.7.4): a mixture of isotropic Gaussians on the grid [0, 1]^k,
 * with a few corrupted entries. The marginals to meet are uniform. */
#include "core/problems/project/project.h"
#include "generators/mot/families.h"
#include "generators/project/families.h"

#include <math.h>

enum { N, K, RANK, WIDTH, SPARSE };
static const otb_param params[] = {
    [N] = {.name = "n",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "6",
           .min = 1,
           .max = 1000,
           .help = "entries of each marginal"},
    [K] = {.name = "k",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "3",
           .min = 1,
           .max = 1000,
           .help = "marginals"},
    [RANK] = {.name = "rank",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "2",
              .min = 1,
              .max = 32,
              .help = "Gaussians"},
    [WIDTH] = {.name = "width",
               .kind = OTB_PARAM_REAL,
               .fallback = "0.2",
               .min = 0.02,
               .max = 100,
               .help = "their standard deviation"},
    [SPARSE] = {.name = "sparse",
                .kind = OTB_PARAM_INTEGER,
                .fallback = "3",
                .min = 0,
                .max = 10000,
                .help = "corrupted entries, which hold about a tenth of the mass"},
    {0},
};

/* A Gaussian at the midpoints of n cells, scaled to sum to `mass`. */
static void fill_gaussian(double *values, size_t n, double centre, double width, double mass) {
    double sum = 0;
    for (size_t j = 0; j < n; j++) {
        const double z = (((double)j + 0.5) / (double)n - centre) / width;
        values[j] = exp(-z * z / 2);
        sum += values[j];
    }
    for (size_t j = 0; j < n; j++)
        values[j] *= mass / sum;
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_mot *mot = instance->data;
    const size_t n = (size_t)settings[N].integer, k = (size_t)settings[K].integer;
    const size_t corrupted = (size_t)settings[SPARSE].integer;
    otb_lowrank q = {.rank = (size_t)settings[RANK].integer};
    double *factors = OTB_NEW(&instance->pool, q.rank * n * k, double);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    OTB_TRY(otb_draw_marginals(&instance->pool, n, k, NULL, &mot->marginals, error));
    OTB_TRY(otb_draw_sparse(&scratch, &mot->marginals, corrupted, (otb_interval){0, 0.2}, rng,
                            &q.sparse, error));
    double remaining = 1;
    for (size_t s = 0; s < corrupted; s++) {
        q.sparse.mass[s] /= (double)corrupted;
        remaining -= q.sparse.mass[s];
    }
    for (size_t at = 0; at < q.rank * k; at++)
        fill_gaussian(factors + at * n, n, gsl_rng_uniform(rng), settings[WIDTH].real,
                      at % k ? 1 : remaining / (double)q.rank);
    q.factors = factors;
    return otb_lowrank_attach(&instance->pool, &q, mot, error);
}

const otb_family otb_mixture_family = {
    .name = "mixture",
    .problem = &otb_project_problem,
    .summary =
        "a mixture of Gaussians on a grid with a few corrupted entries, and uniform marginals",
    .params = params,
    .tiny = "n=3 k=2 sparse=1",
    .generate = generate,
};
