/* A way to finish a tuple, with product y and weight t, is the line x -> x y - t in the product so
 * far. Only the lower envelope of these lines matters, and only over the products that can occur.
 * Going back one marginal maps each line to n new ones; they are merged in order of slope. */
#include "solvers/mot/oracles/lowrank_guide.h"

#include <math.h>

typedef struct line {
    double slope, offset;
    double from; /* it is the lowest from here to the next line's `from` */
} line;

typedef struct envelope {
    line *lines; /* by falling slope */
    size_t count, capacity;
    double error; /* how far the true envelope may lie below */
} envelope;

typedef struct envelopes {
    size_t rank;
    envelope *levels; /* [i * rank + l] */
} envelopes;

static double height(line at, double x) {
    return at.slope * x + at.offset;
}

static double crossing(line steeper, line flatter) {
    return (flatter.offset - steeper.offset) / (steeper.slope - flatter.slope);
}

/* Adds a line that is no steeper than the last. */
static void push(envelope *hull, line next, otb_interval range) {
    for (; hull->count > 0; hull->count--) {
        const line top = hull->lines[hull->count - 1];
        if (height(next, range.high) >= height(top, range.high))
            return;
        if (height(next, top.from) > height(top, top.from) && next.slope < top.slope) {
            const double x = crossing(top, next);
            next.from = x < top.from ? top.from : x > range.high ? range.high : x;
            hull->lines[hull->count++] = next;
            return;
        }
    }
    next.from = range.low;
    hull->lines[hull->count++] = next;
}

/* merged = the envelope of `so_far` and of `later` after the choice of one entry. */
static void merge(const envelope *so_far, const envelope *later, double factor, double weight,
                  otb_interval range, envelope *merged) {
    size_t a = 0;
    merged->count = 0;
    for (size_t b = 0; b < later->count; b++) {
        const line source = later->lines[factor < 0 ? later->count - 1 - b : b];
        const line mapped = {.slope = source.slope * factor, .offset = source.offset - weight};
        while (a < so_far->count && so_far->lines[a].slope >= mapped.slope)
            push(merged, so_far->lines[a++], range);
        push(merged, mapped, range);
    }
    while (a < so_far->count)
        push(merged, so_far->lines[a++], range);
}

/* Drops runs of lines whose loss, which peaks where their two neighbours cross, is within `slack`.
 * Returns the greatest loss. */
static double thin(envelope *hull, double slack) {
    line *lines = hull->lines;
    size_t kept = 0;
    double worst = 0;
    for (size_t anchor = 0; anchor + 1 < hull->count;) {
        size_t reach = anchor + 1, lowest = anchor;
        double from = lines[reach].from;
        for (; reach + 1 < hull->count; reach++) {
            const double x = crossing(lines[anchor], lines[reach + 1]);
            while (lowest < reach && lines[lowest + 1].from <= x)
                lowest++;
            const double loss = height(lines[anchor], x) - height(lines[lowest], x);
            if (!(loss <= slack && x >= lines[anchor].from && x <= lines[reach + 1].from))
                break;
            worst = loss > worst ? loss : worst;
            from = x;
        }
        lines[++kept] = (line){lines[reach].slope, lines[reach].offset, from};
        anchor = reach;
    }
    hull->count = kept + 1;
    return worst;
}

static double envelopes_bound(const void *state, size_t i, const double *x) {
    const envelopes *all = state;
    double sum = 0;
    for (size_t l = 0; l < all->rank; l++) {
        const envelope *hull = &all->levels[i * all->rank + l];
        const line *at = hull->lines;
        for (size_t left = hull->count; left > 1; left -= left / 2)
            at += at[left / 2].from <= x[l] ? left / 2 : 0;
        sum += height(*at, x[l]) - hull->error;
    }
    return sum;
}

static otb_status build_term(otb_pool *pool, const otb_mot *mot, const double *weights, size_t l,
                             double slack, envelope *levels, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *cost = mot->cost;
    const otb_mot_marginals *marginals = &mot->marginals;
    line product_alone = {.slope = 1};
    envelope later = {.lines = &product_alone, .count = 1}, work[2] = {{0}};
    for (size_t i = marginals->count; i-- > 1;) {
        envelope *so_far = &work[0], *merged = &work[1];
        so_far->count = 0;
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++) {
            if (!isfinite(weights[e]))
                continue;
            OTB_RESERVE(&scratch, merged->lines, merged->capacity, so_far->count + later.count,
                        line);
            OTB_TRY(otb_pool_status(&scratch, error));
            merge(so_far, &later, cost->factors[l * marginals->total + e],
                  weights[e] / (double)cost->rank, cost->prefix[i * cost->rank + l], merged);
            envelope *const spare = so_far;
            so_far = merged;
            merged = spare;
        }
        later.error += thin(so_far, slack);
        later.count = so_far->count;
        later.lines = OTB_COPY(pool, so_far->lines, so_far->count, line);
        OTB_TRY(otb_pool_status(pool, error));
        levels[i * cost->rank + l] = later;
    }
    return OTB_OK;
}

otb_status otb_lowrank_envelopes(otb_pool *pool, const otb_mot *mot, const double *weights,
                                 double slack, otb_lowrank_guide *guide, otb_error *error) {
    const size_t rank = ((const otb_lowrank *)mot->cost)->rank, count = mot->marginals.count * rank;
    envelopes *all = OTB_NEW(pool, 1, envelopes);
    envelope *levels = OTB_NEW(pool, count, envelope);
    OTB_TRY(otb_pool_status(pool, error));
    *all = (envelopes){rank, levels};
    for (size_t l = 0; l < rank; l++)
        OTB_TRY(build_term(pool, mot, weights, l, slack, levels, error));
    *guide = (otb_lowrank_guide){.state = all, .bound = envelopes_bound, .finest = true};
    for (size_t at = 0; at < count; at++) {
        guide->size += levels[at].count;
        guide->finest &= levels[at].error == 0;
    }
    return OTB_OK;
}
