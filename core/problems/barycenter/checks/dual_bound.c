/* The bound that duals p prove, by a search over boxes that uses no power diagram.
 *
 * MIN(p) is the least value of F(y) = sum_i min_j (w_i |x_ij - y|^2 - p_ij). As the weights sum to
 * 1, F(y) - |y - c|^2 is concave for any c. So on a box with centre c and radius r, F is at least
 * its least value at a corner, less r^2. A point that another beats at every corner is beaten in
 * the whole box and is dropped. Once few tuples remain, each is tried.
 *
 * Points are measured from the centre of the box at hand, or from the tuple's first point. So the
 * rounding, which every step allows for, is local: clusters may be any distance apart. */
#include "core/problems/barycenter/checks/check.h"
#include "core/problems/checks/effort.h"

enum {
    MAX_AXES = OTB_BARYCENTER_CHECKED_DIMENSION,
    MAX_CORNERS = 1 << MAX_AXES,
    FEW_TUPLES = 48,
    MAX_TIED_TUPLES = 4096
};

/* Past three dimensions the search may not end: after this many evaluations at corners, boxes keep
 * the bound that they have. */
static const double work_limit = 3e8;

typedef struct box {
    double low[MAX_AXES], high[MAX_AXES];
} box;

/* The inputs are listed with the one of greatest weight first. */
typedef struct search {
    otb_pool pool;
    size_t k, d;
    const double *points; /* flat, like the next two */
    double *weights, *duals;
    /* For each open box and each input: how many points remain, then those points. */
    uint32_t *lists;
    size_t used, capacity;
    double *at_corners, *doubts; /* of one input's points: lower bounds, and how far below */
    double *means;               /* of the partial tuples, from their first point */
    uint32_t *chosen;            /* their points */
    double ulps;                 /* the relative error of a term */
    double attained, proved, slack;
    otb_effort effort;
    bool enumerating; /* without boxes, so that nothing is proved until the end */
} search;

/* The reduced cost of the chosen tuple, with digits to spare. */
static double chosen_reduced_cost(const search *s) {
    long double reduced = 0;
    for (size_t a = 0; a < s->d; a++) {
        long double mean = 0;
        for (size_t i = 0; i < s->k; i++) {
            const long double x = (long double)s->points[s->chosen[i] * s->d + a] -
                                  s->points[s->chosen[0] * s->d + a];
            mean += s->weights[s->chosen[i]] * x;
            reduced += s->weights[s->chosen[i]] * x * x;
        }
        reduced -= mean * mean;
    }
    for (size_t i = 0; i < s->k; i++)
        reduced -= s->duals[s->chosen[i]];
    return (double)reduced;
}

/* Tries every choice from inputs i onwards, whose lists start at `list`. A tuple costs its weighted
 * squared distances from `anchor`, less that of its mean. That is rounded down, and only a tuple
 * that may then be the best is worked out closely. */
static void try_tuples(search *s, size_t i, const uint32_t *list, const double *anchor,
                       double height) {
    const double *before = s->means + i * s->d;
    double *mean = s->means + (i + 1) * s->d;
    for (size_t c = 1; c <= list[0]; c++) {
        const double *point = s->points + list[c] * s->d, weight = s->weights[list[c]];
        anchor = i == 0 ? point : anchor;
        double norm = 0, distance = 0;
        for (size_t a = 0; a < s->d; a++) {
            const double x = point[a] - anchor[a];
            mean[a] = before[a] + weight * x;
            norm += mean[a] * mean[a];
            distance += x * x;
        }
        const double sum = height + ((1 - s->ulps) * weight * distance - s->duals[list[c]]);
        s->chosen[i] = list[c];
        if (i + 1 == s->k) {
            if (sum - norm < s->attained)
                s->attained = fmin(s->attained, chosen_reduced_cost(s));
        } else if (s->enumerating && otb_effort_spent(&s->effort)) {
            s->proved = -INFINITY;
        } else {
            try_tuples(s, i + 1, list + list[0] + 1, anchor, sum);
        }
    }
    s->effort.work += (double)(list[0] * s->d);
}

/* A box, from its centre. */
typedef struct frame {
    double centre[MAX_AXES];
    box region;
    double radius_squared;
} frame;

/* Lower bounds on w |x - y|^2 - p - w |y - centre|^2 at each corner y, where bit a of its number
 * picks the high end. Returns how far below they may be. */
static double term_at_corners(const search *s, const frame *at, size_t e, double *values) {
    const double weight = s->weights[e];
    double x[MAX_AXES], distance = 0;
    for (size_t a = 0; a < s->d; a++) {
        x[a] = s->points[e * s->d + a] - at->centre[a];
        distance += x[a] * x[a];
    }
    /* Where F is least, the distances sum to no more than the duals, whose rounding is charged. */
    values[0] = weight * (distance - s->ulps * at->radius_squared) - s->duals[e];
    for (size_t a = 0, filled = 1; a < s->d; a++, filled *= 2) {
        for (size_t c = 0; c < filled; c++) {
            values[filled + c] = values[c] - 2 * weight * x[a] * at->region.high[a];
            values[c] -= 2 * weight * x[a] * at->region.low[a];
        }
    }
    return 2 * s->ulps * (weight * (distance + at->radius_squared) + fabs(s->duals[e]));
}

/* Whether point number j of the list is nowhere in the box better than number `rival`. */
static bool is_beaten(const search *s, const uint32_t *list, size_t j, size_t rival) {
    const size_t corners = (size_t)1 << s->d, e = list[j + 1], other = list[rival + 1];
    const double *values = s->at_corners + j * corners, *others = s->at_corners + rival * corners;
    size_t c = 0;
    while (c < corners && values[c] >= others[c] + s->doubts[rival])
        c++;
    return c == corners ||
           (s->duals[e] <= s->duals[other] &&
            otb_barycenter_distance(s->points + e * s->d, s->points + other * s->d, s->d) == 0);
}

/* Copies to `kept` the points of one input that may be best in the box, and adds the input's least
 * term at each corner to `totals`. Returns how far below that may be. */
static double sift(search *s, const frame *at, const uint32_t *list, uint32_t *kept,
                   double *totals) {
    const size_t corners = (size_t)1 << s->d;
    size_t winner[MAX_CORNERS] = {0};
    for (size_t j = 0; j < list[0]; j++) {
        double *values = s->at_corners + j * corners;
        s->doubts[j] = term_at_corners(s, at, list[j + 1], values);
        for (size_t c = 0; c < corners; c++)
            if (values[c] < s->at_corners[winner[c] * corners + c])
                winner[c] = j;
    }
    double doubt = 0;
    for (size_t c = 0; c < corners; c++) {
        totals[c] += s->at_corners[winner[c] * corners + c];
        doubt = fmax(doubt, s->doubts[winner[c]]);
    }
    kept[0] = 0;
    for (size_t j = 0; j < list[0]; j++) {
        bool wins = false;
        bool beaten = false;
        for (size_t c = 0; c < corners; c++) {
            wins = wins || winner[c] == j;
            if (!beaten && (c == 0 || winner[c] != winner[c - 1]))
                beaten = is_beaten(s, list, j, winner[c]);
        }
        if (wins || !beaten)
            kept[++kept[0]] = list[j + 1];
    }
    s->effort.work += (double)(list[0] * corners);
    return doubt;
}

/* Writes the box's lists after all others, and returns a bound below F in it. The box is `blurred`
 * if it is too small for halving it to show through the rounding. */
static double narrow(search *s, const box *region, size_t parent, double *tuples, bool *blurred) {
    frame at = {.radius_squared = 0};
    for (size_t a = 0; a < s->d; a++) {
        at.centre[a] = (region->low[a] + region->high[a]) / 2;
        at.region.low[a] = region->low[a] - at.centre[a];
        at.region.high[a] = region->high[a] - at.centre[a];
        const double half = fmax(-at.region.low[a], at.region.high[a]);
        at.radius_squared += half * half;
    }
    double totals[MAX_CORNERS] = {0};
    double doubt = 0;
    *tuples = 1;
    for (size_t i = 0; i < s->k; i++) {
        doubt += sift(s, &at, s->lists + parent, s->lists + s->used, totals);
        *tuples *= s->lists[s->used];
        parent += s->lists[parent] + 1;
        s->used += s->lists[s->used] + 1;
    }
    double bound = totals[0];
    for (size_t c = 1; c < (size_t)1 << s->d; c++)
        bound = totals[c] < bound ? totals[c] : bound;
    s->attained = fmin(s->attained, bound + at.radius_squared + doubt);
    *blurred = at.radius_squared < DBL_EPSILON * doubt / s->ulps;
    return bound;
}

/* The parent's lists are the last ones, from offset `parent`. */
static void explore(search *s, const box *region, size_t parent) {
    const size_t own = s->used;
    if (!OTB_RESERVE(&s->pool, s->lists, s->capacity, 2 * own - parent, uint32_t))
        return;
    double tuples;
    bool blurred;
    const double bound = narrow(s, region, parent, &tuples, &blurred);
    size_t axis = 0;
    for (size_t a = 1; a < s->d; a++)
        if (region->high[a] - region->low[a] > region->high[axis] - region->low[axis])
            axis = a;
    const double middle = (region->low[axis] + region->high[axis]) / 2;
    const bool divisible = !blurred && region->low[axis] < middle && middle < region->high[axis];
    if (bound >= s->attained - s->slack || otb_effort_spent(&s->effort) ||
        (!divisible && tuples > MAX_TIED_TUPLES)) {
        s->proved = fmin(s->proved, bound);
    } else if (tuples <= FEW_TUPLES || !divisible) {
        try_tuples(s, 0, s->lists + own, NULL, 0);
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

/* Lists the points of input i that have mass. */
static void enter_input(search *s, const otb_barycenter *problem, size_t i) {
    uint32_t *list = s->lists + s->used;
    list[0] = 0;
    for (size_t e = problem->marginals.start[i]; e < problem->marginals.start[i + 1]; e++) {
        s->weights[e] = problem->weights[i];
        if (problem->marginals.mass[e] == 0)
            continue;
        /* Without weight, only the point of greatest dual can matter. */
        if (problem->weights[i] > 0 || list[0] == 0)
            list[++list[0]] = (uint32_t)e;
        else if (s->duals[e] > s->duals[list[1]])
            list[1] = (uint32_t)e;
    }
    s->used += list[0] + 1;
}

/* A box that holds the mean of every tuple. */
static box box_of_means(const search *s) {
    box region = {{0}, {0}};
    for (size_t a = 0; a < s->d; a++) {
        double size = 0;
        for (const uint32_t *list = s->lists; list < s->lists + s->used; list += list[0] + 1) {
            double low = INFINITY;
            double high = -INFINITY;
            for (size_t c = 1; c <= list[0]; c++) {
                low = fmin(low, s->weights[list[c]] * s->points[list[c] * s->d + a]);
                high = fmax(high, s->weights[list[c]] * s->points[list[c] * s->d + a]);
            }
            region.low[a] += low;
            region.high[a] += high;
            size += fmax(-low, high);
        }
        region.low[a] -= s->ulps * size;
        region.high[a] += s->ulps * size;
    }
    return region;
}

static void find_least(search *s, const otb_barycenter *problem) {
    size_t heaviest = 0;
    for (size_t i = 0; i < s->k; i++)
        heaviest = problem->weights[i] > problem->weights[heaviest] ? i : heaviest;
    double tuples = 1;
    for (size_t step = 0; step < s->k; step++) {
        const size_t list = s->used;
        enter_input(s, problem, (heaviest + step) % s->k);
        tuples *= s->lists[list];
    }
    if (s->d > 3 && tuples <= OTB_BARYCENTER_CHECKED_TUPLES) {
        s->enumerating = true;
        try_tuples(s, 0, s->lists, NULL, 0);
    } else if (s->d <= MAX_AXES) {
        const box region = box_of_means(s);
        s->effort.limit = s->d > 3 ? work_limit : (double)INFINITY;
        explore(s, &region, 0);
    } else {
        s->proved = -INFINITY;
    }
}

static otb_status run_search(search *s, const otb_barycenter *problem, const double *duals,
                             double wanted, otb_lower_bound *bound, otb_error *error) {
    const otb_mot_marginals *layout = &problem->marginals;
    size_t longest = 0;
    for (size_t i = 0; i < s->k; i++)
        longest = otb_max_size(longest, problem->inputs[i].count);
    s->weights = OTB_NEW(&s->pool, layout->total, double);
    s->duals = OTB_NEW(&s->pool, layout->total, double);
    s->means = OTB_NEW(&s->pool, (s->k + 1) * s->d, double);
    s->at_corners = OTB_NEW(&s->pool, s->d <= MAX_AXES ? longest << s->d : 0, double);
    s->chosen = OTB_NEW(&s->pool, s->k, uint32_t);
    s->doubts = OTB_NEW(&s->pool, longest, double);
    OTB_RESERVE(&s->pool, s->lists, s->capacity, layout->total + s->k, uint32_t);
    OTB_TRY(otb_pool_status(&s->pool, error));
    const otb_tempering how = {2 * (s->k + s->d),
                               OTB_NEGLIGIBLE_SHARE * wanted / (double)layout->total, INFINITY};
    otb_dual_sum sum = {0};
    for (size_t i = 0, first = 0; i < s->k; first = layout->start[++i]) {
        otb_temper_duals(&how, layout->mass + first, duals + first, problem->inputs[i].count,
                         s->duals + first);
        otb_add_duals(&sum, layout->mass + first, s->duals + first, problem->inputs[i].count);
    }
    s->slack =
        OTB_NEGLIGIBLE_SHARE * (wanted + otb_bound_from_duals(sum, 0, how.marginals).rounding);
    find_least(s, problem);
    *bound = otb_bound_from_duals(sum, fmin(s->proved, s->attained), how.marginals);
    return otb_pool_status(&s->pool, error);
}

otb_status otb_barycenter_dual_bound(const otb_barycenter *problem, const double *duals,
                                     double wanted, otb_run *clock, otb_lower_bound *bound,
                                     otb_error *error) {
    search s = {.k = problem->count,
                .d = problem->dimension,
                .points = problem->flat.points,
                .ulps = 2 * (double)(problem->count + problem->dimension + 2) * DBL_EPSILON,
                .attained = INFINITY,
                .proved = INFINITY,
                .effort = {.limit = INFINITY, .clock = clock}};
    const otb_status status = run_search(&s, problem, duals, wanted, bound, error);
    otb_pool_clear(&s.pool);
    return status;
}
