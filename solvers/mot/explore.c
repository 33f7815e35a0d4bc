/* Beside the minimiser, two kinds of tuple help a master. Minimisers under randomly perturbed
 * weights sample the tuples of nearly least reduced cost. Neighbours of a heavy atom, which differ
 * from it in one index, let the master adjust each mass alone, and so keep it from being
 * degenerate. */
#include "solvers/mot/explore.h"

#include "core/base/numeric.h"
#include "core/base/random.h"

#include <string.h>

typedef struct explorer {
    const otb_mot_oracle *oracle;
    const otb_mot_pricing *pricing;
    otb_mot_tuples *found;
    uint32_t *tuple;
    gsl_rng *rng;
} explorer;

/* Keeps the present tuple if it is of use. */
static bool consider(const explorer *self) {
    const otb_mot_oracle *oracle = self->oracle;
    const double ceiling = self->pricing->threshold +
                           otb_mot_weight(&oracle->marginals, self->pricing->weights, self->tuple);
    const bool useful =
        oracle->lowest < ceiling && oracle->cost(oracle->state, self->tuple) < ceiling;
    if (useful)
        otb_mot_tuples_add(self->found, self->tuple);
    return useful;
}

static void add_neighbours(const explorer *self, const uint32_t *centre) {
    const otb_mot_marginals *marginals = &self->oracle->marginals;
    memcpy(self->tuple, centre, marginals->count * sizeof *centre);
    for (size_t i = 0; i < marginals->count; i++) {
        for (self->tuple[i] = 0; self->tuple[i] < otb_mot_size(marginals, i); self->tuple[i]++)
            if (self->tuple[i] != centre[i])
                consider(self);
        self->tuple[i] = centre[i];
    }
}

/* The noise adapts, so that about half of the samples are of use. */
static otb_status add_samples(const explorer *self, size_t count, double noise, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = self->oracle;
    double *noisy = OTB_NEW(&scratch, oracle->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    const double most = noise * 10;
    otb_run *clock = self->pricing->clock;
    for (size_t s = 0; s < count && !(clock && otb_run_expired(clock)); s++) {
        double unused;
        for (size_t r = 0; r < oracle->marginals.total; r++)
            noisy[r] = self->pricing->weights[r] + noise * gsl_rng_uniform(self->rng);
        OTB_TRY(oracle->argmin(oracle->state, noisy, self->pricing->accuracy, self->tuple, &unused,
                               error));
        noise = consider(self) ? fmin(noise * 1.1, most) : noise / 1.3;
    }
    return OTB_OK;
}

otb_status otb_mot_explore(const otb_mot_oracle *oracle, const otb_mot_pricing *pricing,
                           uint64_t seed, otb_mot_tuples *found, double *bound, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = oracle->marginals.count;
    const explorer self = {oracle, pricing, found, OTB_NEW(&scratch, k, uint32_t),
                           otb_rng_new(&scratch, seed)};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(oracle->argmin(oracle->state, pricing->weights, pricing->accuracy, self.tuple, bound,
                           error));
    otb_mot_tuples_add(found, self.tuple);
    const otb_mot_plan *support = pricing->support;
    size_t heaviest = 0;
    for (size_t a = 0; support && a < support->count; a++)
        heaviest = support->mass[a] > support->mass[heaviest] ? a : heaviest;
    if (support && support->count > 0)
        add_neighbours(&self, support->tuples + heaviest * k);
    /* Samples are worth their oracle calls only where a round of the master is dear. */
    const size_t rows = oracle->marginals.total - k + 1;
    const size_t count = otb_min_size(pricing->wanted / 4, rows * rows / 400);
    const double spread = fmin(pricing->threshold - *bound, oracle->scale);
    if (spread > 0)
        OTB_TRY(add_samples(&self, count, spread / sqrt((double)k), error));
    return otb_pool_status(found->pool, error);
}
