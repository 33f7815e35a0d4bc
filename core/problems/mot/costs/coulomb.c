/* The Coulomb and Coulomb-Buckingham potentials of section 5.6.2. */
#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/pairwise.h"
#include "core/problems/mot/costs/points.h"

#include <math.h>

static double potential_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_point_cost *cost = mot->cost;
    double energy = 0, charge = 0;
    for (size_t i = 0; i < mot->marginals.count; i++) {
        charge += cost->charges ? cost->charges[tuple[i]] : 0;
        for (size_t l = 0; l < i; l++)
            energy += cost->energy[tuple[i] * cost->count + tuple[l]];
    }
    return charge == 0 ? energy : cost->penalty;
}

/* With charges, the energies of the pairs have both signs. */
static double potential_term_size(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    const otb_point_cost *cost = mot->cost;
    if (potential_value(mot, tuple, workspace) == cost->penalty)
        return cost->penalty;
    double size = 0;
    for (size_t i = 0; i < mot->marginals.count; i++)
        for (size_t l = 0; l < i; l++)
            size += fabs(cost->energy[tuple[i] * cost->count + tuple[l]]);
    return size;
}

/* The constants A, B and C for like and for unlike charges; all 0 for the Coulomb potential. */
typedef struct constants {
    double like[3], unlike[3];
} constants;

static double pair_energy(const otb_point_cost *cost, const constants *given, size_t j, size_t m) {
    const size_t d = cost->dimension;
    double r = 0;
    for (size_t a = 0; a < d; a++)
        r = hypot(r, cost->points[j * d + a] - cost->points[m * d + a]);
    if (r == 0)
        return cost->penalty;
    const double sign = cost->charges ? cost->charges[j] * cost->charges[m] : 1;
    const double *abc = sign > 0 ? given->like : given->unlike;
    const double energy =
        abc[0] * exp(-abc[1] * r) - (abc[2] != 0 ? abc[2] / pow(r, 6) : 0) + sign / r;
    return fabs(energy) < 1e100 ? energy : (double)NAN;
}

static otb_status tabulate(otb_pool *pool, const constants *given, otb_point_cost *cost,
                           otb_mot *mot, otb_error *error) {
    const size_t n = cost->count, k = mot->marginals.count;
    OTB_TRY(otb_pairwise_afford(mot->marginals.total, error));
    cost->energy = OTB_NEW(pool, n * n, double);
    OTB_TRY(otb_pool_status(pool, error));
    double least = 0, most = 0;
    for (size_t e = 0; e < n * n; e++) {
        const double energy = cost->energy[e] = pair_energy(cost, given, e / n, e % n);
        if (isnan(energy))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "the energy of points %zu and %zu passes 1e100; part or merge them",
                            e / n, e % n);
        least = fmin(least, energy);
        most = isinf(energy) ? most : fmax(most, energy);
    }
    const double pairs = (double)k * (double)(k - 1) / 2;
    mot->forbids = isinf(cost->penalty);
    mot->lowest = pairs * least;
    cost->repeat_floor = cost->penalty + mot->lowest;
    mot->highest = fmax(pairs, 1) * most;
    if (cost->charges && !mot->forbids)
        mot->highest = fmax(mot->highest, cost->penalty);
    /* Penalties on several pairs at once are no ordinary entry. */
    mot->scale = mot->forbids ? 0 : fmax(most, -mot->lowest);
    return OTB_OK;
}

static otb_status read_penalty(const json_t *object, otb_point_cost *cost, otb_error *error) {
    const json_t *given = json_object_get(object, "penalty");
    cost->penalty = INFINITY;
    if (given && !(otb_json_to_real(given, &cost->penalty) && cost->penalty > 0 &&
                   (cost->penalty < 1e100 || isinf(cost->penalty))))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"penalty\" must be a positive number below 1e100, or \"inf\"");
    return OTB_OK;
}

static otb_status coulomb_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                               otb_error *error) {
    otb_point_cost *cost;
    OTB_TRY(otb_point_cost_read(pool, object, mot, &cost, error));
    OTB_TRY(read_penalty(object, cost, error));
    return tabulate(pool, &(constants){{0}, {0}}, cost, mot, error);
}

static otb_status read_constants(const json_t *object, const char *name, double *abc,
                                 otb_error *error) {
    const json_t *list = json_object_get(object, name);
    for (size_t c = 0; c < 3; c++)
        if (json_array_size(list) != 3 || !otb_json_to_real(json_array_get(list, c), &abc[c]) ||
            !isfinite(abc[c]))
            return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be three numbers [A, B, C]", name);
    return OTB_OK;
}

static otb_status buckingham_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                                  otb_error *error) {
    otb_point_cost *cost;
    constants given;
    size_t count;
    OTB_TRY(otb_point_cost_read(pool, object, mot, &cost, error));
    OTB_TRY(read_penalty(object, cost, error));
    OTB_TRY(read_constants(object, "like", given.like, error));
    OTB_TRY(read_constants(object, "unlike", given.unlike, error));
    OTB_TRY(otb_json_to_reals(pool, json_object_get(object, "charges"), "charges", &cost->charges,
                              &count, error));
    for (size_t j = 0; j < cost->count; j++)
        if (count != cost->count || fabs(cost->charges[j]) != 1)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "\"charges\" must hold 1 or -1 for each of the %zu points",
                            cost->count);
    return tabulate(pool, &given, cost, mot, error);
}

const otb_mot_cost_type otb_coulomb_cost = {.name = "coulomb",
                                            .read = coulomb_read,
                                            .write = otb_point_cost_write,
                                            .value = potential_value,
                                            .min_bound = otb_point_cost_min_bound};

const otb_mot_cost_type otb_buckingham_cost = {.name = "coulomb-buckingham",
                                               .read = buckingham_read,
                                               .write = otb_point_cost_write,
                                               .value = potential_value,
                                               .term_size = potential_term_size,
                                               .min_bound = otb_point_cost_min_bound};
