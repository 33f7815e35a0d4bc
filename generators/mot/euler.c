/* Generalised Euler flows (section 6.5.3): the cost (6.13) on a line of n points or on an n x n
 * grid, where the map acts on each coordinate. */
#include "generators/mot/families.h"

enum { SIDE, STEPS, MAP, DIMENSION, MAX_POINTS = 4096 };
static const otb_param params[] = {
    [SIDE] = {"n", OTB_PARAM_INTEGER, "51", "positions j / n along each axis", NULL, 1, MAX_POINTS},
    [STEPS] = {"k", OTB_PARAM_INTEGER, "6", "time steps, one marginal each", NULL, 2, 1000},
    [MAP] = {"map", OTB_PARAM_CHOICE, "shift", "where each particle ends", "shift|flip|tent", 0, 0},
    [DIMENSION] = {"d", OTB_PARAM_INTEGER, "1", "1 for a line, 2 for a square grid", NULL, 1, 2},
    {0},
};

size_t otb_euler_target(otb_euler_map map, size_t n, size_t j) {
    if (map == OTB_EULER_SHIFT)
        return (j + n / 2) % n;
    if (map == OTB_EULER_FLIP)
        return n - 1 - j;
    return 2 * j < n ? 2 * j : 2 * n - 2 * j - 1;
}

/* Point p has the coordinates (p / n, p % n) / n. */
static double squared_distance(size_t n, size_t p, size_t q) {
    const size_t p_row = p / n, q_row = q / n;
    const double across = (double)p_row - (double)q_row, along = (double)(p % n) - (double)(q % n);
    return (across * across + along * along) / (double)(n * n);
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    (void)seed;
    otb_pool *pool = &instance->pool;
    otb_mot *mot = instance->data;
    const size_t n = (size_t)settings[SIDE].integer, k = (size_t)settings[STEPS].integer;
    const otb_euler_map map = (otb_euler_map)settings[MAP].choice;
    const bool grid = settings[DIMENSION].integer == 2;
    const size_t points = grid ? n * n : n;
    if (points > MAX_POINTS)
        return OTB_FAIL(error, OTB_TOO_LARGE, "the grid has %zu points; at most %d are supported",
                        points, MAX_POINTS);
    OTB_TRY(otb_mot_random_marginals(pool, points, k, 0, NULL, &mot->marginals, error));
    double *move = OTB_NEW(pool, points * points, double);
    double *finish = OTB_NEW(pool, points * points, double);
    uint32_t *scopes = OTB_NEW(pool, 2 * k, uint32_t);
    otb_mot_factor *factors = OTB_NEW(pool, k, otb_mot_factor);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t p = 0; p < points; p++) {
        const size_t end =
            (grid ? otb_euler_target(map, n, p / n) * n : 0) + otb_euler_target(map, n, p % n);
        for (size_t q = 0; q < points; q++) {
            move[p * points + q] = squared_distance(n, p, q);
            finish[p * points + q] = squared_distance(n, end, q);
        }
    }
    for (size_t t = 0; t < k; t++) {
        const bool last = t + 1 == k;
        scopes[2 * t] = (uint32_t)(last ? 0 : t);
        scopes[2 * t + 1] = (uint32_t)(last ? t : t + 1);
        factors[t] = (otb_mot_factor){2, scopes + 2 * t, last ? finish : move};
    }
    return otb_mot_set_graphical(pool, factors, k, mot, error);
}

const otb_family otb_euler_family = {
    .name = "euler",
    .problem = &otb_mot_problem,
    .summary = "generalised Euler flows of an incompressible fluid (section 6.5.3)",
    .params = params,
    .tiny = "n=4 k=3",
    .generate = generate,
};
