/* MIN of a shifted cost: one call of the inner oracle for each shift. The columns are the whole
 * orbits of the answers, since an orbit is a plan with uniform marginals. */
#include "core/problems/mot/costs/shifted.h"
#include "solvers/mot/oracles/sources.h"

#include "solvers/mot/oracles/tree_search.h"

#include <math.h>

typedef struct orbits {
    const otb_shifted *cost;
    otb_mot_oracle inner;
    size_t n, k;
    double *weights;
    uint32_t *answer, *member;
} orbits;

/* The tuple with shift s that stands for self->answer. */
static void place(const orbits *self, size_t s, uint32_t *tuple) {
    for (size_t i = 0; i < self->k; i++)
        tuple[i] = (uint32_t)((self->answer[i] + self->n - s) % self->n);
    tuple[self->k] = (uint32_t)s;
}

/* Fills `best` and appends to `found`, each unless it is null. */
static otb_status try_shifts(const orbits *self, const double *weights, double accuracy,
                             uint32_t *best, otb_mot_tuples *found, double *bound,
                             otb_error *error) {
    const otb_mot_oracle *inner = &self->inner;
    const size_t n = self->n, total = n * self->k;
    double least = NAN;
    *bound = INFINITY;
    for (size_t s = 0; s < n; s++) {
        const double own = weights[total + s];
        if (isinf(own))
            continue;
        for (size_t first = 0; first < total; first += n)
            for (size_t j = 0; j < n; j++) {
                const size_t r = first + (j + s) % n;
                self->weights[r] = self->cost->weights[r] + weights[first + j];
            }
        double part;
        OTB_TRY(inner->argmin(inner->state, self->weights, accuracy, self->answer, &part, error));
        *bound = fmin(*bound, part - own);
        const double reduced = inner->cost(inner->state, self->answer) - own -
                               otb_mot_weight(&inner->marginals, self->weights, self->answer);
        if (best && !(reduced >= least)) {
            least = reduced;
            place(self, s, best);
        }
        for (size_t t = 0; found && t < n; t++) {
            place(self, t, self->member);
            const otb_mot_marginals *layout = &inner->marginals;
            if (isfinite(otb_mot_weight(layout, weights, self->member) + weights[total + t]))
                otb_mot_tuples_add(found, self->member);
        }
    }
    return OTB_OK;
}

static otb_status shifted_argmin(void *state, const double *weights, double accuracy,
                                 uint32_t *tuple, double *bound, otb_error *error) {
    return try_shifts(state, weights, accuracy, tuple, NULL, bound, error);
}

static otb_status shifted_columns(void *state, const otb_mot_pricing *pricing,
                                  otb_mot_tuples *found, double *bound, otb_error *error) {
    OTB_TRY(try_shifts(state, pricing->weights, pricing->accuracy, NULL, found, bound, error));
    return otb_pool_status(found->pool, error);
}

static unsigned offers(const otb_mot *mot) {
    const otb_mot *inner = &((const otb_shifted *)mot->cost)->inner;
    return (otb_mot_require(inner, OTB_MOT_MIN, NULL) == OTB_OK ? OTB_MOT_MIN : 0) |
           (otb_mot_require(inner, OTB_MOT_AMIN, NULL) == OTB_OK ? OTB_MOT_AMIN : 0);
}

static otb_status open_shifted(otb_pool *pool, const otb_mot *mot, otb_run *run,
                               otb_mot_oracle *oracle, otb_error *error) {
    const size_t k = mot->marginals.count - 1, n = otb_mot_size(&mot->marginals, 0);
    const orbits arrays = {.cost = mot->cost,
                           .n = n,
                           .k = k,
                           .weights = OTB_NEW(pool, n * k, double),
                           .answer = OTB_NEW(pool, k, uint32_t),
                           .member = OTB_NEW(pool, k + 1, uint32_t)};
    orbits *self = OTB_COPY(pool, &arrays, 1, orbits);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_mot_oracle_open(pool, &self->cost->inner, run, &self->inner, error));
    oracle->state = self;
    oracle->exact = self->inner.exact;
    oracle->argmin = shifted_argmin;
    oracle->columns = shifted_columns;
    return OTB_OK;
}

const otb_mot_source otb_shifted_source = {&otb_shifted_cost, offers, open_shifted};
