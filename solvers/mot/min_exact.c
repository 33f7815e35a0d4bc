/* Theorem 5.3.2: minimise f by the ellipsoid method, with gradients from differences of values.
 *
 * f is piecewise linear. From an inner point, take a short step towards each entry of each
 * marginal. If the slopes of each marginal average to 0, then f is linear along all of the steps,
 * and they give a plane that lies below f everywhere: nk + 1 calls. Planes are kept, so the oracle
 * is asked only about a centre that none of them cuts off. A plane that cuts off the whole
 * ellipsoid proves the bound. In dimension d = nk - k that takes O(d^2 log(1 / accuracy)) steps.
 *
 * Where optima tie, rounding the best point may fail. Its heaviest entry in a marginal still lies
 * in a nearly best tuple, so that entry is fixed and the search repeats (Remark 5.3.6). */
#include "core/base/numeric.h"
#include "core/base/random.h"
#include "solvers/mot/ellipsoid_cut.h"
#include "solvers/mot/min_from_mot.h"

#include <string.h>

enum { MAX_ATTEMPTS = 100 };

typedef struct cutter {
    otb_min_search *search;
    otb_pool *pool;
    gsl_rng *rng;  /* of a constant seed: it only supplies points in general position */
    size_t fixed;  /* the marginals before this one are held at a vertex */
    double margin; /* the search is for a point below `lowest` by this */
    double lowest; /* f(best) */
    double *best, *probe, *moved;
    double *planes; /* flat vectors g with <g, mu> <= f(mu) */
    size_t plane_count, capacity;
    otb_ellipsoid body; /* its axes are the open masses, but for the last of each marginal */
} cutter;

static double dot(const double *x, const double *y, size_t count) {
    double sum = 0;
    for (size_t r = 0; r < count; r++)
        sum += x[r] * y[r];
    return sum;
}

static double level(const cutter *self) {
    return fmin(self->lowest, self->search->value) - self->margin;
}

/* Moves the centre a share `blend` of the way to a point in general position. */
static void draw_probe(cutter *self, double blend) {
    const otb_mot_marginals *layout = &self->search->layout;
    memcpy(self->probe, self->body.centre, layout->total * sizeof(double));
    for (size_t i = self->fixed; i < layout->count; i++) {
        double *own = self->probe + layout->start[i];
        const size_t n = otb_mot_size(layout, i);
        for (size_t j = 0; j < n; j++)
            own[j] += blend * gsl_ran_flat(self->rng, 0.5, 1.5) / (double)n;
        const double sum = otb_sum_array(own, n);
        for (size_t j = 0; j < n; j++)
            own[j] /= sum;
    }
}

/* Fills `plane` with the slopes at the probe, where f is `value`, unless kinks spoil them. */
static otb_status measure_slopes(cutter *self, double value, double step, double *plane,
                                 bool *linear, otb_error *error) {
    const otb_mot_marginals *layout = &self->search->layout;
    otb_fill(plane, layout->total, 0);
    double allowance = (value - level(self)) / 8; /* for the plane's shortfall at the probe */
    *linear = true;
    for (size_t i = self->fixed; i < layout->count && *linear; i++) {
        const size_t from = layout->start[i], to = layout->start[i + 1];
        double mean = 0;
        memcpy(self->moved, self->probe, layout->total * sizeof(double));
        for (size_t r = from; r < to; r++) {
            for (size_t s = from; s < to; s++)
                self->moved[s] = (1 - step) * self->probe[s] + (s == r ? step : 0);
            OTB_TRY(otb_min_search_ask(self->search, self->moved, &plane[r], error));
            plane[r] = (plane[r] - value) / step;
            mean += self->probe[r] * plane[r];
        }
        allowance -= fabs(mean) * (double)(to - from);
        *linear = allowance > 0;
        for (size_t r = from; r < to; r++)
            plane[r] += (i == self->fixed ? value : 0) - fabs(mean) / self->probe[r];
    }
    return OTB_OK;
}

/* Adds planes from ever nearer the centre, until one cuts it off. */
static otb_status consult(cutter *self, otb_error *error) {
    const size_t total = self->search->layout.total;
    double blend = 0.1, share = 1e-2;
    OTB_TRY(otb_min_search_round(self->search, self->body.centre, error));
    for (size_t attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        OTB_RESERVE(self->pool, self->planes, self->capacity, (self->plane_count + 1) * total,
                    double);
        OTB_TRY(otb_pool_status(self->pool, error));
        double value, *plane = self->planes + self->plane_count * total;
        bool linear;
        draw_probe(self, blend);
        OTB_TRY(otb_min_search_ask(self->search, self->probe, &value, error));
        if (value < self->lowest) {
            self->lowest = value;
            memcpy(self->best, self->probe, total * sizeof(double));
        }
        OTB_TRY(measure_slopes(self, value, blend * share / (double)total, plane, &linear, error));
        if (self->search->run->stop != OTB_STOP_NONE)
            return OTB_OK;
        self->plane_count += linear;
        if (linear && dot(plane, self->body.centre, total) > level(self))
            return OTB_OK;
        blend /= linear ? 4 : 1;
        /* Short steps avoid kinks, but magnify rounding: after a failure, go round the lengths. */
        if (!linear)
            share = share > 1e-4 ? share / 4 : 0.25;
    }
    return OTB_FAIL(error, OTB_NUMERICAL_ERROR,
                    "the values of MOT are too coarse for this accuracy; ask for less");
}

/* Sets self->body.normal to a constraint that the centre breaks, and returns by how much; else 0.
 */
static double find_cut(cutter *self) {
    const size_t total = self->search->layout.total;
    const double *deepest = NULL;
    double excess = 0;
    for (size_t r = 0; r < total; r++)
        if (self->body.centre[r] < 0) {
            otb_fill(self->body.normal, total, 0);
            self->body.normal[r] = -1;
            return -self->body.centre[r];
        }
    for (size_t p = 0; p < self->plane_count; p++) {
        const double above = dot(self->planes + p * total, self->body.centre, total) - level(self);
        if (above > excess) {
            excess = above;
            deepest = self->planes + p * total;
        }
    }
    if (deepest)
        memcpy(self->body.normal, deepest, total * sizeof(double));
    return excess;
}

/* The ball around the open simplices, in Helmert's basis of each. */
static void enclose(cutter *self) {
    const otb_mot_marginals *layout = &self->search->layout;
    const size_t open = layout->count - self->fixed;
    self->body.axes = layout->total - layout->start[self->fixed] - open;
    otb_fill(self->body.shape, layout->total * self->body.axes, 0);
    for (size_t i = self->fixed, axis = 0; i < layout->count; i++) {
        const size_t first = layout->start[i], n = otb_mot_size(layout, i);
        otb_fill(self->body.centre + first, n, 1 / (double)n);
        for (size_t j = 1; j < n; j++, axis++) {
            const double unit = sqrt((double)open / (double)(j * (j + 1)));
            for (size_t m = 0; m <= j; m++)
                self->body.shape[(first + m) * self->body.axes + axis] =
                    m < j ? unit : -unit * (double)j;
        }
    }
}

/* Unless time runs out, f is above level(self) on the open simplices afterwards. */
static otb_status minimise(cutter *self, otb_error *error) {
    enclose(self);
    self->lowest = INFINITY;
    memcpy(self->best, self->body.centre, self->search->layout.total * sizeof(double));
    OTB_TRY(otb_min_search_ask(self->search, self->body.centre, &self->lowest, error));
    while (self->body.axes > 0 && !otb_run_expired(self->search->run)) {
        const double excess = find_cut(self);
        if (excess == 0)
            OTB_TRY(consult(self, error));
        else if (!otb_ellipsoid_cut(&self->body, excess))
            break;
    }
    return otb_min_search_round(self->search, self->best, error);
}

static void fix_heaviest(cutter *self) {
    const otb_mot_marginals *layout = &self->search->layout;
    const size_t from = layout->start[self->fixed], to = layout->start[self->fixed + 1];
    size_t heaviest = from;
    for (size_t r = from; r < to; r++)
        heaviest = self->best[r] > self->best[heaviest] ? r : heaviest;
    for (size_t r = from; r < to; r++)
        self->body.centre[r] = r == heaviest;
    self->fixed++;
}

otb_status otb_min_from_exact_mot(otb_min_search *search, double accuracy, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t total = search->layout.total;
    if (!(accuracy > 0))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the accuracy must be positive");
    /* Fixing an entry of mass 1/n or more loses at most n margins. */
    cutter self = {.search = search,
                   .pool = &scratch,
                   .rng = otb_rng_new(&scratch, 1),
                   .margin = accuracy / (double)(total + 1),
                   .best = OTB_NEW(&scratch, total, double),
                   .probe = OTB_NEW(&scratch, total, double),
                   .moved = OTB_NEW(&scratch, total, double)};
    OTB_TRY(otb_ellipsoid_new(&scratch, total, total, &self.body, error));
    search->value = INFINITY;
    search->bound = -INFINITY;
    search->calls = 0;
    OTB_TRY(minimise(&self, error));
    if (search->run->stop != OTB_STOP_NONE)
        return OTB_OK;
    search->bound = level(&self);
    while (search->value - search->bound > accuracy && self.fixed < search->layout.count &&
           search->run->stop == OTB_STOP_NONE) {
        fix_heaviest(&self);
        OTB_TRY(minimise(&self, error));
    }
    return OTB_OK;
}
