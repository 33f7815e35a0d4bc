/* Pricing by branch and bound over boxes of y, in up to three dimensions.
 *
 * The reduced cost of a tuple is the least value of |y|^2 + sum_i (height - 2 <moment, y>), reached
 * at its mean. For fixed y each input picks its best row alone. A box keeps the rows that beat the
 * one at its centre somewhere in it, and inputs with one row left drop out. It ends when its bound
 * is too high, when no tuple left has its mean inside, or when few enough are left to try them all.
 * The work grows with the cells of the intersected power diagrams that lie below the threshold. */
#include "core/base/numeric.h"
#include "solvers/barycenter/pricing.h"

enum { AXES = OTB_BOX_DIMENSION, FEW_TUPLES = 32, BOXES_PER_CLOCK = 4096 };

/* Where many cells meet, halving never leaves few tuples. The listing stops at a box this much
 * smaller than the range of their means; the search for a record goes on. */
static const double finest_box = 0.03;

/* Reduced costs are this uncertain. */
static const double rounding = 2e-15;

/* Axes that the problem lacks are 0 throughout. */
typedef struct term {
    double height, moment[AXES];
} term;

typedef struct candidate {
    term term;
    uint32_t row, input;
    uint32_t run; /* in the first candidate of an input: how many that input has */
} candidate;

typedef struct box {
    double centre[AXES], half[AXES];
    term settled;      /* the sum over the inputs that have one row left */
    size_t first, end; /* the candidates of the others */
} box;

/* Bounds on the tuples that a box leaves. */
typedef struct box_bounds {
    term central;                 /* the sum over the rows that are best at the centre */
    double loss;                  /* the most that other rows undercut them by */
    double low[AXES], high[AXES]; /* the range of the means, as offsets from the central one */
    double tuples;
} box_bounds;

typedef struct search {
    otb_pricing *pricing;
    otb_pool *pool;
    candidate *stack;
    size_t capacity;
    uint32_t *tuple;
    uint64_t boxes;
} search;

static inline term sum_terms(term a, term b) {
    a.height += b.height;
    for (size_t c = 0; c < AXES; c++)
        a.moment[c] += b.moment[c];
    return a;
}

static inline double least_value(term sum) {
    for (size_t a = 0; a < AXES; a++)
        sum.height -= sum.moment[a] * sum.moment[a];
    return sum.height;
}

static inline double value_at(const term *row, const double *y, size_t d) {
    double product = 0;
    for (size_t a = 0; a < d; a++)
        product += row->moment[a] * y[a];
    return row->height - 2 * product;
}

static inline double larger(double a, double b) {
    return a > b ? a : b;
}

/* Appends to the box those of one input's candidates that it needs. */
static inline __attribute__((always_inline)) void sift(const search *s, const candidate *list,
                                                       box *region, box_bounds *seen, size_t d) {
    const size_t count = list->run;
    size_t winner = 0;
    double best = INFINITY;
    for (size_t j = 0; j < count; j++) {
        const double value = value_at(&list[j].term, region->centre, d);
        winner = value < best ? j : winner;
        best = value < best ? value : best;
    }
    const term central = list[winner].term;
    candidate *kept = s->stack + region->end;
    size_t run = 1;
    double loss = 0;
    kept[0] = list[winner];
    for (size_t j = 0; j < count; j++) {
        double gain = best - value_at(&list[j].term, region->centre, d);
        for (size_t a = 0; a < d; a++)
            gain += 2 * fabs(list[j].term.moment[a] - central.moment[a]) * region->half[a];
        kept[run] = list[j];
        run += (gain > 0) & (j != winner);
        loss = larger(loss, gain);
    }
    s->tuple[list->input] = kept->row;
    seen->central = sum_terms(seen->central, central);
    if (run == 1) {
        region->settled = sum_terms(region->settled, central);
        return;
    }
    for (size_t a = 0; a < d; a++) {
        double down = 0;
        double up = 0;
        for (size_t j = 1; j < run; j++) {
            down = larger(down, central.moment[a] - kept[j].term.moment[a]);
            up = larger(up, kept[j].term.moment[a] - central.moment[a]);
        }
        seen->low[a] -= down;
        seen->high[a] += up;
    }
    kept->run = (uint32_t)run;
    region->end += run;
    seen->loss += loss;
    seen->tuples *= (double)run;
}

/* Replaces the box's candidates, which are its parent's, by its own. */
static box_bounds narrow(const search *s, box *region) {
    box_bounds seen = {.central = region->settled, .tuples = 1};
    const candidate *list = s->stack + region->first;
    const candidate *end = s->stack + region->end;
    s->pricing->work += region->end - region->first;
    region->first = region->end;
    for (; list < end; list += list->run) {
        if (s->pricing->reduced->d <= 2)
            sift(s, list, region, &seen, 2);
        else
            sift(s, list, region, &seen, 3);
    }
    return seen;
}

/* Offers a record, or a tuple whose mean is in the box, so that few are offered twice. */
static inline void consider(const search *s, const box *region, term sum) {
    const double value = least_value(sum);
    bool inside = value < s->pricing->threshold;
    for (size_t a = 0; a < AXES; a++)
        inside &= fabs(sum.moment[a] - region->centre[a]) <= region->half[a];
    if (inside || value < s->pricing->least)
        otb_pricing_offer(s->pricing, s->tuple, value);
}

static void try_tuples(const search *s, const box *region, size_t first, const term *sum) {
    const candidate *list = s->stack + first;
    const size_t next = first + list->run;
    for (size_t j = 0; j < list->run; j++) {
        const term longer = sum_terms(*sum, list[j].term);
        s->tuple[list->input] = list[j].row;
        if (next < region->end)
            try_tuples(s, region, next, &longer);
        else
            consider(s, region, longer);
    }
}

/* Whether the box may hold a record, or listable tuples that halving it would tell apart. */
static bool promising(const search *s, const box *region, const box_bounds *seen) {
    double bound = least_value(seen->central) - seen->loss;
    double size = 0;
    double range = 0;
    for (size_t a = 0; a < AXES; a++) {
        const double offset = seen->central.moment[a] - region->centre[a];
        if (offset + seen->low[a] > region->half[a] + rounding ||
            offset + seen->high[a] < -region->half[a] - rounding)
            return false;
        const double outside = larger(fabs(offset) - region->half[a], 0);
        bound += outside * outside;
        size = larger(size, region->half[a]);
        range = larger(range, seen->high[a] - seen->low[a]);
    }
    if (bound < s->pricing->least - rounding && seen->loss > rounding)
        return true;
    return bound < s->pricing->threshold &&
           (seen->tuples <= FEW_TUPLES || size > finest_box * range + rounding);
}

static void explore(search *s, box region) {
    if (++s->boxes % BOXES_PER_CLOCK == 0)
        otb_run_expired(s->pricing->run);
    const size_t needed = 2 * region.end - region.first + 1;
    if (s->pricing->run->stop != OTB_STOP_NONE ||
        (needed > s->capacity && !OTB_RESERVE(s->pool, s->stack, s->capacity, needed, candidate)))
        return;
    const box_bounds seen = narrow(s, &region);
    const bool open = seen.tuples > 1 && promising(s, &region, &seen);
    if (open && seen.tuples <= FEW_TUPLES) {
        s->pricing->work += (uint64_t)seen.tuples;
        try_tuples(s, &region, region.first, &region.settled);
        return;
    }
    consider(s, &region, seen.central);
    if (!open)
        return;
    size_t axis = 0;
    for (size_t a = 1; a < AXES; a++)
        axis = region.half[a] > region.half[axis] ? a : axis;
    const double middle = region.centre[axis];
    region.half[axis] /= 2;
    region.centre[axis] = middle - region.half[axis];
    explore(s, region);
    region.centre[axis] = middle + region.half[axis];
    explore(s, region);
}

/* Makes every row a candidate, in a box that holds every mean. */
static box whole_box(const search *s) {
    const otb_reduced *reduced = s->pricing->reduced;
    const size_t *start = reduced->marginals.start;
    box region = {.end = reduced->rows};
    for (size_t i = 0; i < reduced->k; i++) {
        for (size_t e = start[i]; e < start[i + 1]; e++) {
            s->stack[e] = (candidate){.term.height = s->pricing->height[e],
                                      .row = (uint32_t)e,
                                      .input = (uint32_t)i,
                                      .run = (uint32_t)(start[i + 1] - e)};
            for (size_t a = 0; a < reduced->d; a++)
                s->stack[e].term.moment[a] = reduced->first_moment[e * reduced->d + a];
        }
    }
    for (size_t a = 0; a < reduced->d; a++) {
        double low;
        double high;
        otb_reduced_span(reduced, a, &low, &high);
        region.centre[a] = (low + high) / 2;
        region.half[a] = (high - low) / 2;
    }
    return region;
}

otb_status otb_price_by_boxes(otb_pricing *pricing, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    search s = {.pricing = pricing,
                .pool = &scratch,
                .tuple = OTB_NEW(&scratch, pricing->reduced->k, uint32_t)};
    OTB_RESERVE(&scratch, s.stack, s.capacity, pricing->reduced->rows, candidate);
    OTB_TRY(otb_pool_status(&scratch, error));
    explore(&s, whole_box(&s));
    pricing->proved = pricing->run->stop == OTB_STOP_NONE;
    OTB_TRY(otb_pool_status(&scratch, error));
    return otb_pool_status(pricing->found.pool, error);
}
