/* The bound that duals p prove, by a search over boxes that uses no power diagram.
 *
 * MIN(p) is the least value of F(y) = sum_i min_j (w_i |x_ij - y|^2 - p_ij). As the weights sum to
 * 1, F(y) - |y - c|^2 is concave for any c. So on a box with centre c and radius r, F is at least
 * its least value at a corner, less r^2. A point that another beats at every corner is beaten in
 * the whole box and is dropped. Once few tuples remain, each is tried. */
#include "core/base/numeric.h"
#include "core/problems/barycenter/checks/check.h"

#include <float.h>
#include <string.h>

enum { MAX_AXES = OTB_BARYCENTER_CHECKED_DIMENSION, MAX_CORNERS = 1 << MAX_AXES, FEW_TUPLES = 48 };

/* Past three dimensions the search may not end: after this many evaluations at corners, boxes keep
 * the bound that they have. */
static const double work_limit = 3e8;

typedef struct box {
    double low[MAX_AXES], high[MAX_AXES];
} box;

typedef struct search {
    otb_pool pool;
    size_t k, d;
    /* Point e adds pull[e] to a tuple's mean and height[e] to its reduced cost, from which the
     * squared norm of the mean is then taken. */
    double *pull, *height;
    /* For each open box and each input: how many points remain, then those points. */
    uint32_t *lists;
    size_t used, capacity;
    double *at_corners; /* of one input's points */
    double *means;      /* of the partial tuples */
    double attained, proved, slack, work;
} search;

/* Tries every choice from inputs i onwards, whose lists start at `list`. */
static void try_tuples(search *s, size_t i, const uint32_t *list, double height) {
    const double *before = s->means + i * s->d;
    double *mean = s->means + (i + 1) * s->d;
    for (size_t c = 1; c <= list[0]; c++) {
        double norm = 0;
        for (size_t a = 0; a < s->d; a++) {
            mean[a] = before[a] + s->pull[list[c] * s->d + a];
            norm += mean[a] * mean[a];
        }
        const double sum = height + s->height[list[c]];
        if (i + 1 < s->k)
            try_tuples(s, i + 1, list + list[0] + 1, sum);
        else if (sum - norm < s->attained)
            s->attained = sum - norm;
    }
}

/* constant + <factor * slope, y> at each corner y; bit a of its number picks the high end. */
static void affine_at_corners(const search *s, const box *region, double constant, double factor,
                              const double *slope, double *values) {
    values[0] = constant;
    for (size_t a = 0, filled = 1; a < s->d; a++, filled *= 2) {
        for (size_t c = 0; c < filled; c++) {
            values[filled + c] = values[c] + factor * slope[a] * region->high[a];
            values[c] += factor * slope[a] * region->low[a];
        }
    }
}

static bool never_below(const double *values, const double *others, size_t corners) {
    size_t c = 0;
    while (c < corners && values[c] >= others[c])
        c++;
    return c == corners;
}

/* Copies to `kept` the points of one input that may be best in the box, and adds the input's least
 * term at each corner to `totals`. */
static void sift(search *s, const box *region, const uint32_t *list, uint32_t *kept,
                 double *totals) {
    const size_t corners = (size_t)1 << s->d;
    size_t winner[MAX_CORNERS] = {0};
    for (size_t j = 0; j < list[0]; j++) {
        double *values = s->at_corners + j * corners;
        affine_at_corners(s, region, s->height[list[j + 1]], -2, s->pull + list[j + 1] * s->d,
                          values);
        for (size_t c = 0; c < corners; c++)
            if (values[c] < s->at_corners[winner[c] * corners + c])
                winner[c] = j;
    }
    for (size_t c = 0; c < corners; c++)
        totals[c] += s->at_corners[winner[c] * corners + c];
    kept[0] = 0;
    for (size_t j = 0; j < list[0]; j++) {
        bool wins = false;
        bool beaten = false;
        for (size_t c = 0; c < corners; c++) {
            wins = wins || winner[c] == j;
            beaten = beaten || never_below(s->at_corners + j * corners,
                                           s->at_corners + winner[c] * corners, corners);
        }
        if (wins || !beaten)
            kept[++kept[0]] = list[j + 1];
    }
    s->work += (double)(list[0] * corners);
}

/* Writes the box's lists after all others, and returns a bound below F in it. */
static double narrow(search *s, const box *region, size_t parent, double *tuples) {
    /* |y|^2 is at least its tangent plane at the centre, and at a corner it is r^2 more. */
    double centre[MAX_AXES] = {0};
    double totals[MAX_CORNERS];
    double norm = 0;
    double radius_squared = 0;
    for (size_t a = 0; a < s->d; a++) {
        centre[a] = (region->low[a] + region->high[a]) / 2;
        norm += centre[a] * centre[a];
        radius_squared += (centre[a] - region->low[a]) * (centre[a] - region->low[a]);
    }
    affine_at_corners(s, region, -norm, 2, centre, totals);
    *tuples = 1;
    for (size_t i = 0; i < s->k; i++) {
        sift(s, region, s->lists + parent, s->lists + s->used, totals);
        *tuples *= s->lists[s->used];
        parent += s->lists[parent] + 1;
        s->used += s->lists[s->used] + 1;
    }
    double bound = totals[0];
    for (size_t c = 1; c < (size_t)1 << s->d; c++)
        bound = totals[c] < bound ? totals[c] : bound;
    s->attained = fmin(s->attained, bound + radius_squared);
    return bound;
}

/* The parent's lists are the last ones, from offset `parent`. */
static void explore(search *s, const box *region, size_t parent) {
    const size_t own = s->used;
    if (!OTB_RESERVE(&s->pool, s->lists, s->capacity, 2 * own - parent, uint32_t))
        return;
    double tuples;
    const double bound = narrow(s, region, parent, &tuples);
    size_t axis = 0;
    for (size_t a = 1; a < s->d; a++)
        if (region->high[a] - region->low[a] > region->high[axis] - region->low[axis])
            axis = a;
    const double middle = (region->low[axis] + region->high[axis]) / 2;
    const bool divisible = region->low[axis] < middle && middle < region->high[axis];
    const bool exhausted = s->d > 3 && s->work > work_limit;
    if (bound >= s->attained - s->slack || exhausted || !divisible) {
        s->proved = fmin(s->proved, bound);
    } else if (tuples <= FEW_TUPLES) {
        try_tuples(s, 0, s->lists + own, 0);
    } else {
        box half = *region;
        half.high[axis] = middle;
        explore(s, &half, own);
        half = *region;
        half.low[axis] = middle;
        explore(s, &half, own);
    }
    s->used = own;
}

/* Lists the points of input i. Its duals are shifted to have mean 0, so that MIN is the bound.
 * Returns the size of the terms that the input can add to a tuple of low reduced cost. */
static double enter_input(search *s, const otb_barycenter *problem, size_t i, const double *duals,
                          const double *origin) {
    const otb_measure *input = &problem->inputs[i];
    const size_t first = problem->marginals.start[i];
    otb_sum mean = {0};
    for (size_t j = 0; j < input->count; j++)
        if (input->mass[j] > 0)
            otb_sum_add(&mean, input->mass[j] * duals[first + j]);
    uint32_t *list = s->lists + s->used;
    list[0] = 0;
    double size = 0;
    for (size_t j = 0, e = first; j < input->count; j++, e++) {
        if (input->mass[j] == 0)
            continue;
        double norm = 0;
        for (size_t a = 0; a < s->d; a++) {
            const double x = input->points[j * s->d + a] - origin[a];
            s->pull[e * s->d + a] = problem->weights[i] * x;
            norm += problem->weights[i] * x * x;
        }
        s->height[e] = norm - (duals[e] - otb_sum_total(mean));
        size = fmax(size, norm + fmax(duals[e] - otb_sum_total(mean), 0));
        /* Without weight, only the point of least height can matter. */
        if (problem->weights[i] > 0 || list[0] == 0)
            list[++list[0]] = (uint32_t)e;
        else if (s->height[e] < s->height[list[1]])
            list[1] = (uint32_t)e;
    }
    s->used += list[0] + 1;
    return size + fabs(otb_sum_total(mean));
}

/* A box that holds the mean of every tuple. */
static box box_of_means(const search *s) {
    box region = {{0}, {0}};
    for (const uint32_t *list = s->lists; list < s->lists + s->used; list += list[0] + 1) {
        for (size_t a = 0; a < s->d; a++) {
            double low = INFINITY;
            double high = -INFINITY;
            for (size_t c = 1; c <= list[0]; c++) {
                low = fmin(low, s->pull[list[c] * s->d + a]);
                high = fmax(high, s->pull[list[c] * s->d + a]);
            }
            region.low[a] += low;
            region.high[a] += high;
        }
    }
    return region;
}

static otb_status run_search(search *s, const otb_barycenter *problem, const double *duals,
                             const double *origin, double *bound, otb_error *error) {
    const size_t total = problem->marginals.total;
    size_t longest = 0;
    for (size_t i = 0; i < s->k; i++)
        longest = otb_max_size(longest, problem->inputs[i].count);
    s->pull = OTB_NEW(&s->pool, total * s->d, double);
    s->height = OTB_NEW(&s->pool, total, double);
    s->means = OTB_NEW(&s->pool, (s->k + 1) * s->d, double);
    s->at_corners = OTB_NEW(&s->pool, s->d <= MAX_AXES ? longest << s->d : 0, double);
    OTB_RESERVE(&s->pool, s->lists, s->capacity, total + s->k, uint32_t);
    OTB_TRY(otb_pool_status(&s->pool, error));
    double size = 0;
    double tuples = 1;
    for (size_t i = 0; i < s->k; i++) {
        const size_t list = s->used;
        size += enter_input(s, problem, i, duals, origin);
        tuples *= s->lists[list];
    }
    if (s->d > 3 && tuples <= OTB_BARYCENTER_CHECKED_TUPLES) {
        try_tuples(s, 0, s->lists, 0);
    } else if (s->d <= MAX_AXES) {
        const box region = box_of_means(s);
        explore(s, &region, 0);
    } else {
        s->proved = -INFINITY;
    }
    *bound = fmin(s->proved, s->attained) - 8 * DBL_EPSILON * size;
    return otb_pool_status(&s->pool, error);
}

otb_status otb_barycenter_dual_bound(const otb_barycenter *problem, const double *duals,
                                     const double *origin, double slack, double *bound,
                                     otb_error *error) {
    search s = {.k = problem->count,
                .d = problem->dimension,
                .attained = INFINITY,
                .proved = INFINITY,
                .slack = slack};
    const otb_status status = run_search(&s, problem, duals, origin, bound, error);
    otb_pool_clear(&s.pool);
    return status;
}
