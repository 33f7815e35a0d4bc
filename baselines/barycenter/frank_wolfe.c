/* The free-support Sinkhorn barycenter of Luise, Salzo, Pontil and Ciliberto (2019), by
 * Frank-Wolfe.
 *
 * The gradient of the weighted Sinkhorn divergences is the inputs' mean potential less the atoms'
 * own. Step s gives mass 1 / (s + 1) to the node of a grid where that is least. It does not
 * converge to the unregularised optimum. A step costs O(nk) for each node, and as much for each
 * atom in each of its Sinkhorn sweeps. */
#include "baselines/barycenter/baselines.h"
#include "baselines/barycenter/potentials.h"
#include "core/base/numeric.h"
#include "core/base/random.h"

#include <float.h>

enum { GRID, REG, STEPS, ATOMS };
static const otb_param params[] = {
    [GRID] = {"grid", OTB_PARAM_INTEGER, NULL, OTB_GRID_HELP, .min = 2, .max = OTB_GRID_MAX_SIDE},
    [REG] = {"reg", OTB_PARAM_REAL, NULL, OTB_REG_HELP, .min = DBL_MIN, .max = DBL_MAX},
    [STEPS] = {"steps", OTB_PARAM_INTEGER, NULL,
               "by default 4 for each point of the largest input, and at least 20", .min = 1,
               .max = 1e9},
    [ATOMS] = {"atoms", OTB_PARAM_INTEGER, NULL,
               "a cap, with a stop once ten steps add no atom; 200 is the published setting",
               .min = 2, .max = 1e9},
    {0},
};

enum { FIRST_ATOMS = 10, BLOCK = 10, STEPS_PER_POINT = 4, LEAST_STEPS = 20 };
static const double margin = 0.05;
/* Sinkhorn's tolerance over the regulariser: 1e-4 / 0.002, as published. */
static const double tolerance = 0.05;

typedef struct search {
    otb_active_inputs active;
    otb_support_grid grid;
    otb_potential_work work;
    otb_potential atoms, *inputs;
    size_t evictions;
} search;

static otb_potential new_potential(otb_pool *pool, size_t capacity, size_t dimension) {
    return (otb_potential){.dimension = dimension,
                           .capacity = capacity,
                           .coordinates = OTB_NEW(pool, capacity * dimension, double),
                           .mass = OTB_NEW(pool, capacity, double),
                           .g = OTB_NEW(pool, capacity, double)};
}

static void put_point(otb_potential *measure, size_t slot, const double *place, double mass) {
    for (size_t a = 0; a < measure->dimension; a++)
        measure->coordinates[a * measure->capacity + slot] = place[a];
    measure->mass[slot] = mass;
    measure->g[slot] = log(mass);
    measure->count = otb_max_size(measure->count, slot + 1);
}

static otb_status prepare(otb_pool *pool, size_t capacity, const otb_run *run, search *s,
                          otb_error *error) {
    const size_t d = s->active.dimension;
    double reg;
    OTB_TRY(otb_support_grid_regulariser(&s->grid, &run->settings[REG], &reg, error));
    s->work = (otb_potential_work){
        .eta = 1 / reg, .tolerance = tolerance / (double)s->active.count, .grid = &s->grid};
    OTB_TRY(otb_potential_work_new(pool, capacity, s->active.largest, run, &s->work, error));
    s->atoms = new_potential(pool, capacity, d);
    s->inputs = OTB_NEW(pool, s->active.count, otb_potential);
    gsl_rng *rng = otb_rng_new(pool, run->options.seed);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t t = 0; t < s->active.count; t++) {
        const otb_measure *input = &s->active.inputs[t];
        s->inputs[t] = new_potential(pool, input->count, d);
        OTB_TRY(otb_pool_status(pool, error));
        for (size_t j = 0; j < input->count; j++)
            put_point(&s->inputs[t], j, input->points + j * d, input->mass[j]);
    }
    const size_t first = otb_min_size(FIRST_ATOMS, capacity);
    for (size_t atom = 0; atom < first; atom++) {
        double place[OTB_GRID_AXES] = {0};
        for (size_t a = 0; a < d; a++)
            place[a] = s->grid.low[a] +
                       gsl_rng_uniform(rng) * s->grid.step[a] * (double)(s->grid.side[a] - 1);
        put_point(&s->atoms, atom, place, 1 / (double)first);
    }
    return OTB_OK;
}

static const double *steepest_node(search *s) {
    const otb_measure *nodes = &s->grid.nodes;
    double *gradient = nodes->mass;
    otb_fill(gradient, nodes->count, 0);
    for (size_t t = 0; t < s->active.count; t++) {
        otb_fit_potential(&s->work, &s->atoms, &s->inputs[t]);
        otb_add_potential(&s->work, &s->inputs[t], s->active.weights[t], gradient);
    }
    otb_fit_own_potential(&s->work, &s->atoms);
    otb_add_potential(&s->work, &s->atoms, -1, gradient);
    size_t best = 0;
    for (size_t node = 1; node < nodes->count; node++)
        best = gradient[node] < gradient[best] ? node : best;
    return nodes->points + best * nodes->dimension;
}

static bool is_at(const otb_potential *atoms, size_t atom, const double *place) {
    for (size_t a = 0; a < atoms->dimension; a++)
        if (atoms->coordinates[a * atoms->capacity + atom] != place[a])
            return false;
    return true;
}

/* A full list gives up its slots in rotation, and the other atoms share the evicted mass. */
static void add_mass(search *s, const double *place, double share) {
    otb_potential *atoms = &s->atoms;
    size_t slot = atoms->count;
    for (size_t atom = 0; atom < atoms->count; atom++) {
        atoms->mass[atom] *= 1 - share;
        slot = is_at(atoms, atom, place) ? atom : slot;
    }
    if (slot < atoms->count) {
        atoms->mass[slot] += share;
        return;
    }
    if (slot == atoms->capacity) {
        slot = s->evictions;
        s->evictions = slot + 1 < atoms->capacity ? slot + 1 : 0;
        const double each = atoms->mass[slot] / (double)(atoms->count - 1);
        for (size_t atom = 0; atom < atoms->count; atom++)
            atoms->mass[atom] += each;
    }
    const double own = otb_potential_at(&s->work, atoms, place);
    put_point(atoms, slot, place, share);
    atoms->g[slot] += fmin(own, -log(share) / 2);
}

static otb_status hand_in(otb_pool *pool, const otb_potential *atoms, otb_solution *solution,
                          otb_error *error) {
    const size_t d = atoms->dimension;
    const otb_measure found = {.count = atoms->count,
                               .dimension = d,
                               .points = OTB_NEW(pool, atoms->count * d, double),
                               .mass = atoms->mass};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t atom = 0; atom < atoms->count; atom++)
        for (size_t a = 0; a < d; a++)
            found.points[atom * d + a] = atoms->coordinates[a * atoms->capacity + atom];
    return otb_set_candidate(&found, solution, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_setting *settings = run->settings;
    search s = {0};
    OTB_TRY(otb_find_active_inputs(&scratch, instance->data, &s.active, error));
    OTB_TRY(otb_support_grid_new(&scratch, instance->data, (size_t)settings[GRID].integer, margin,
                                 run, &s.grid, error));
    const size_t steps = settings[STEPS].present
                             ? (size_t)settings[STEPS].integer
                             : otb_max_size(STEPS_PER_POINT * s.active.largest, LEAST_STEPS);
    const size_t cap = settings[ATOMS].present ? (size_t)settings[ATOMS].integer : SIZE_MAX;
    const size_t needed = FIRST_ATOMS + otb_min_size(steps, s.grid.nodes.count);
    OTB_TRY(prepare(&scratch, otb_min_size(cap, needed), run, &s, error));
    size_t before_block = s.atoms.count;
    for (size_t step = 1; step <= steps; step++) {
        s.work.terms = 0;
        add_mass(&s, steepest_node(&s), 1 / (double)(step + 1));
        if (!otb_run_step(run, s.work.terms))
            break;
        if (settings[ATOMS].present && step % BLOCK == 0) {
            if (s.atoms.count == before_block)
                break;
            before_block = s.atoms.count;
        }
    }
    if (run->stop == OTB_STOP_NONE)
        run->remark = "Frank-Wolfe ends at its count of steps or atoms, and tests no accuracy";
    return hand_in(&scratch, &s.atoms, solution, error);
}

const otb_solver otb_barycenter_frank_wolfe_solver = {
    .size = sizeof(otb_solver),
    .name = "frank-wolfe",
    .problem = "barycenter",
    .summary = "the Sinkhorn barycenter, grown an atom at a time; approximate",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "kernel entries",
    .params = params,
    .accepts = otb_support_grid_accepts,
    .solve = solve,
    .certify = otb_certify_candidate,
};
