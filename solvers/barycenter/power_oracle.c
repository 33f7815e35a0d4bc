#include "solvers/barycenter/power_oracle.h"

#include "solvers/barycenter/power_diagram.h"

#include <math.h>
#include <string.h>

enum { CELLS_PER_CLOCK = 1024 };

typedef struct power_oracle {
    const otb_reduced *reduced;
    otb_run *run;
    otb_power_window window;
    otb_power_sites *diagrams;
    double *power; /* the sites' weights: each dual over its input's weight */
    /* The call in hand. */
    const double *weights;
    uint32_t *best;
    double least;
    size_t cells;
    bool cut_short;
} power_oracle;

static double cost(void *state, const uint32_t *tuple) {
    const power_oracle *o = state;
    return o->reduced->oracle.cost(o->reduced->oracle.state, tuple);
}

static bool try_cell(const uint32_t *tuple, void *state) {
    power_oracle *o = state;
    const double value = cost(o, tuple) - otb_mot_weight(&o->reduced->marginals, o->weights, tuple);
    if (value < o->least) {
        o->least = value;
        memcpy(o->best, tuple, o->reduced->k * sizeof *tuple);
    }
    o->cut_short = ++o->cells % CELLS_PER_CLOCK == 0 && otb_run_expired(o->run);
    return !o->cut_short;
}

static otb_status argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                         double *bound, otb_error *error) {
    (void)accuracy;
    power_oracle *o = state;
    const otb_reduced *reduced = o->reduced;
    const size_t *start = reduced->marginals.start;
    double easy_bound = 0;
    for (size_t i = 0; i < reduced->k; i++) {
        double highest = -INFINITY;
        for (size_t e = start[i]; e < start[i + 1]; e++)
            highest = fmax(highest, weights[e]);
        for (size_t e = start[i]; e < start[i + 1]; e++)
            o->power[e] = (weights[e] - highest) / reduced->weights[i];
        easy_bound -= highest;
    }
    o->weights = weights;
    o->best = tuple;
    o->least = INFINITY;
    o->cells = 0;
    OTB_TRY(otb_power_visit(o->diagrams, reduced->k, &o->window, try_cell, o, error));
    if (!isfinite(o->least))
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "the power diagrams have no cell in common");
    *bound = o->cut_short ? easy_bound : o->least;
    return OTB_OK;
}

otb_status otb_power_oracle_open(otb_pool *pool, const otb_reduced *reduced, otb_run *run,
                                 otb_mot_oracle *oracle, otb_error *error) {
    const size_t *start = reduced->marginals.start;
    power_oracle *o = OTB_NEW(pool, 1, power_oracle);
    OTB_TRY(otb_pool_status(pool, error));
    *o = (power_oracle){.reduced = reduced,
                        .run = run,
                        .window.dimension = reduced->d,
                        .diagrams = OTB_NEW(pool, reduced->k, otb_power_sites),
                        .power = OTB_NEW(pool, reduced->rows, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < reduced->k; i++)
        o->diagrams[i] = (otb_power_sites){
            start[i + 1] - start[i], reduced->points + start[i] * reduced->d, o->power + start[i]};
    /* The best y is a mean, so a window about the means holds it. The margin gives it volume. */
    for (size_t a = 0; a < reduced->d; a++) {
        otb_reduced_span(reduced, a, &o->window.low[a], &o->window.high[a]);
        o->window.low[a] -= 0.125;
        o->window.high[a] += 0.125;
    }
    *oracle = (otb_mot_oracle){.marginals = reduced->marginals,
                               .highest = otb_reduced_highest_cost(reduced),
                               .scale = 0.01,
                               .exact = true,
                               .state = o,
                               .cost = cost,
                               .argmin = argmin};
    return OTB_OK;
}
