/* Graphical costs with a random table on each edge of a graph, scaled so that costs lie in [0, 1].
 * The path, the band and the cycle are the graphs of Figures 6.1 to 6.3. */
#include "core/base/memory.h"
#include "generators/mot/families.h"

#include <math.h>

typedef enum shape { PATH, BAND, CYCLE, STAR, GRID, COMPLETE, RANDOM } shape;

enum { SIZE, COUNT, GRAPH, MARGINALS };
static const otb_param params[] = {
    [SIZE] = {"n", OTB_PARAM_INTEGER, "10", "entries of each marginal", NULL, 1, 4096},
    [COUNT] = {"k", OTB_PARAM_INTEGER, "8", "marginals", NULL, 1, 2000},
    [GRAPH] = {"graph", OTB_PARAM_CHOICE, "cycle",
               "which pairs interact; a band joins those at most two apart",
               "path|band|cycle|star|grid|complete|random", 0, 0},
    [MARGINALS] = {"marginals", OTB_PARAM_CHOICE, "random",
                   "ragged ones differ in size and hold zeros", OTB_MOT_MARGINAL_KINDS, 0, 0},
    {0},
};

/* For a < b. A random graph has a mean degree of about 2.5. */
static bool joined(shape graph, size_t k, size_t a, size_t b, gsl_rng *rng) {
    const size_t side = (size_t)ceil(sqrt((double)k));
    switch (graph) {
    case PATH:
        return b == a + 1;
    case BAND:
        return b <= a + 2;
    case CYCLE:
        return b == a + 1 || b == a + k - 1;
    case STAR:
        return a == 0;
    case GRID:
        return b == a + side || (b == a + 1 && b % side != 0);
    case RANDOM:
        return gsl_rng_uniform(rng) * (double)k < 2.5;
    default:
        return true;
    }
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    otb_pool *pool = &instance->pool;
    otb_mot *mot = instance->data;
    const size_t n = (size_t)settings[SIZE].integer, k = (size_t)settings[COUNT].integer;
    gsl_rng *rng = otb_rng_new(pool, seed);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_mot_random_marginals(pool, n, k, settings[MARGINALS].choice, rng, &mot->marginals,
                                     error));
    uint32_t *ends = NULL;
    size_t count = 0, capacity = 0;
    for (uint32_t a = 0; a < k; a++)
        for (uint32_t b = a + 1; b < k; b++)
            if (joined((shape)settings[GRAPH].choice, k, a, b, rng) &&
                OTB_RESERVE(pool, ends, capacity, 2 * count + 2, uint32_t)) {
                ends[2 * count] = a;
                ends[2 * count++ + 1] = b;
            }
    if (count * n * n > otb_memory_limit() / sizeof(double))
        return OTB_FAIL(error, OTB_TOO_LARGE, "%zu tables of side %zu do not fit in memory", count,
                        n);
    otb_mot_factor *factors = OTB_NEW(pool, count, otb_mot_factor);
    double *values = OTB_NEW(pool, count * n * n, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < count * n * n; e++)
        values[e] = gsl_rng_uniform(rng) / (double)count;
    for (size_t f = 0; f < count; f++)
        factors[f] = (otb_mot_factor){2, ends + 2 * f, values + f * n * n};
    return otb_mot_set_graphical(pool, factors, count, mot, error);
}

const otb_family otb_mot_graphical_family = {
    .name = "mot-graphical",
    .problem = &otb_mot_problem,
    .summary = "random pairwise costs on a path, band, cycle, star, grid, clique or random graph",
    .params = params,
    .tiny = "n=3 k=4",
    .generate = generate,
};
