/* Theorem 5.3.3: minimise f from noisy values by simulated annealing with a hit-and-run walk.
 *
 * A sample of the density exp(-f / T) is within d T of the minimum on average, in dimension
 * d = nk - k, and noise of size T changes that density by a bounded factor. So T falls from the
 * range of f to the noise, by the factor 1 - 1 / sqrt(d) a phase, which leaves an error of
 * O(d * noise) after O(sqrt(d) log(range / noise)) phases. Directions follow the spread of the
 * phase before. A phase takes STEPS_PER_AXIS * d steps, far fewer than the bounds on mixing ask
 * for: the accuracy is measured, not proved. */
#include "core/base/numeric.h"
#include "core/base/random.h"
#include "solvers/mot/min_from_mot.h"

#include <string.h>

enum { STEPS_PER_AXIS = 6, MAX_SHRINKS = 30 };

typedef struct walk {
    otb_min_search *search;
    gsl_rng *rng;
    double *point, *trial, *direction;
    double value;              /* at the point */
    size_t steps;              /* of a phase */
    double *earlier, *samples; /* the points of the last phase, and of this one */
} walk;

static double *earlier_point(const walk *self) {
    return self->earlier + gsl_rng_uniform_int(self->rng, self->steps) * self->search->layout.total;
}

/* The difference of two earlier points, plus a Gaussian with the scale of a third, which keeps
 * every direction possible. Each marginal's part sums to 0. */
static void draw_direction(walk *self) {
    const otb_mot_marginals *layout = &self->search->layout;
    const double *from = earlier_point(self), *to = earlier_point(self),
                 *size = earlier_point(self);
    for (size_t i = 0; i < layout->count; i++) {
        double sum = 0;
        for (size_t r = layout->start[i]; r < layout->start[i + 1]; r++) {
            self->direction[r] = to[r] - from[r] + size[r] * gsl_ran_gaussian(self->rng, 0.3);
            sum += self->direction[r];
        }
        for (size_t r = layout->start[i]; r < layout->start[i + 1]; r++)
            self->direction[r] -= sum * size[r];
    }
}

static void normalise(const otb_mot_marginals *layout, double *mass) {
    for (size_t i = 0; i < layout->count; i++) {
        const double sum = otb_sum_array(mass + layout->start[i], otb_mot_size(layout, i));
        for (size_t r = layout->start[i]; r < layout->start[i + 1]; r++)
            mass[r] /= sum;
    }
}

/* Samples the chord through the point by slice sampling. */
static otb_status hit_and_run(walk *self, double temperature, otb_error *error) {
    const size_t total = self->search->layout.total;
    double low = -INFINITY, high = INFINITY;
    draw_direction(self);
    for (size_t r = 0; r < total; r++) {
        const double wall = -self->point[r] / self->direction[r];
        low = self->direction[r] > 0 ? fmax(low, wall) : low;
        high = self->direction[r] < 0 ? fmin(high, wall) : high;
    }
    const double ceiling = self->value + gsl_ran_exponential(self->rng, temperature);
    for (size_t shrink = 0; shrink < MAX_SHRINKS && isfinite(high - low); shrink++) {
        const double length = gsl_ran_flat(self->rng, low, high);
        double value;
        for (size_t r = 0; r < total; r++)
            self->trial[r] = fmax(self->point[r] + length * self->direction[r], 0);
        normalise(&self->search->layout, self->trial);
        OTB_TRY(otb_min_search_ask(self->search, self->trial, &value, error));
        if (value <= ceiling) {
            self->value = value;
            memcpy(self->point, self->trial, total * sizeof(double));
            break;
        }
        *(length < 0 ? &low : &high) = length;
    }
    return OTB_OK;
}

static otb_status run_phase(walk *self, double temperature, otb_error *error) {
    const size_t total = self->search->layout.total;
    for (size_t step = 0; step < self->steps; step++) {
        if (otb_run_expired(self->search->run))
            return OTB_OK;
        OTB_TRY(hit_and_run(self, temperature, error));
        memcpy(self->samples + step * total, self->point, total * sizeof(double));
        if (step % STEPS_PER_AXIS == 0)
            OTB_TRY(otb_min_search_round(self->search, self->point, error));
    }
    memcpy(self->earlier, self->samples, self->steps * total * sizeof(double));
    return OTB_OK;
}

otb_status otb_min_from_noisy_mot(otb_min_search *search, double noise, double range,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t total = search->layout.total;
    const size_t axes = otb_max_size(total - search->layout.count, 2),
                 steps = STEPS_PER_AXIS * axes;
    if (!(noise > 0) || !isfinite(range))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the noise must be positive and the range finite");
    walk self = {.search = search,
                 .rng = otb_rng_new(&scratch, search->run->options.seed),
                 .point = OTB_NEW(&scratch, total, double),
                 .trial = OTB_NEW(&scratch, total, double),
                 .direction = OTB_NEW(&scratch, total, double),
                 .steps = steps,
                 .earlier = OTB_NEW(&scratch, otb_size_product(steps, total), double),
                 .samples = OTB_NEW(&scratch, otb_size_product(steps, total), double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    search->value = INFINITY;
    search->bound = -INFINITY;
    search->calls = 0;
    for (size_t step = 0; step < steps; step++) { /* uniform samples: infinite temperature */
        for (size_t r = 0; r < total; r++)
            self.point[r] = -log(gsl_rng_uniform_pos(self.rng));
        normalise(&search->layout, self.point);
        memcpy(self.earlier + step * total, self.point, total * sizeof(double));
    }
    OTB_TRY(otb_min_search_ask(search, self.point, &self.value, error));
    double temperature = range / (double)axes;
    while (temperature > noise) {
        temperature *= 1 - 1 / sqrt((double)axes);
        OTB_TRY(run_phase(&self, fmax(temperature, noise), error));
    }
    return otb_min_search_round(search, self.point, error);
}
