/* What the costs on points share: their fields in a file, and the checker's bound. */
#include "core/problems/mot/points.h"

#include "core/base/numeric.h"
#include "core/formats/json.h"

static otb_status read_point(const json_t *row, size_t dimension, double *point, otb_error *error) {
    if (json_array_size(row) != dimension)
        return OTB_FAIL(error, OTB_BAD_INPUT, "it has %zu coordinates, but the first has %zu",
                        json_array_size(row), dimension);
    for (size_t a = 0; a < dimension; a++)
        if (!otb_json_to_real(json_array_get(row, a), &point[a]) || !(fabs(point[a]) <= 1e100))
            return OTB_FAIL(error, OTB_BAD_INPUT, "coordinate %zu must be a number within 1e100",
                            a);
    return OTB_OK;
}

otb_status otb_point_cost_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                               otb_point_cost **cost, otb_error *error) {
    const json_t *rows = json_object_get(object, "points");
    const size_t n = json_array_size(rows), dimension = json_array_size(json_array_get(rows, 0));
    if (dimension == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"points\" must be a list of lists of coordinates");
    for (size_t i = 0; i < mot->marginals.count; i++)
        if (otb_mot_size(&mot->marginals, i) != n)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "marginal %zu has %zu masses; give one for each of the %zu points", i,
                            otb_mot_size(&mot->marginals, i), n);
    *cost = OTB_NEW(pool, otb_point_cost, 1);
    double *points = OTB_NEW(pool, double, otb_size_product(n, dimension));
    json_t *fields = otb_json_adopt(pool, json_deep_copy(object));
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t j = 0; j < n; j++) {
        const otb_status status =
            read_point(json_array_get(rows, j), dimension, points + j * dimension, error);
        OTB_TRY(otb_error_context(error, status, "point %zu", j));
    }
    **cost =
        (otb_point_cost){.fields = fields, .count = n, .dimension = dimension, .points = points};
    mot->cost = *cost;
    return OTB_OK;
}

otb_status otb_point_cost_write(const otb_mot *mot, json_t *object, otb_error *error) {
    if (json_object_update(object, ((const otb_point_cost *)mot->cost)->fields) != 0)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    return OTB_OK;
}

enum { MAX_ASSIGNED = 20 };
static const double most_multisets = 3e7;

/* The greatest weight of an order of `members`: best[S] gives the members in S to the first |S|
 * marginals. */
static double best_order(const double *weights, size_t n, size_t k, const uint32_t *members,
                         double *best) {
    const uint32_t all = (1U << k) - 1;
    best[0] = 0;
    for (uint32_t set = 1; set <= all; set++) {
        const double *own = weights + (size_t)(__builtin_popcount(set) - 1) * n;
        best[set] = -INFINITY;
        for (uint32_t rest = set; rest; rest &= rest - 1) {
            const int m = __builtin_ctz(rest);
            const double weight = best[set ^ (1U << m)] + own[members[m]];
            best[set] = weight > best[set] ? weight : best[set];
        }
    }
    return best[all];
}

/* A bound above best_order: each marginal takes its favourite member. */
static double favourites(const double *weights, size_t n, size_t k, const uint32_t *members) {
    double sum = 0;
    for (size_t i = 0; i < k; i++) {
        double most = -INFINITY;
        for (size_t m = 0; m < k; m++)
            most = weights[i * n + members[m]] > most ? weights[i * n + members[m]] : most;
        sum += most;
    }
    return sum;
}

static bool next_multiset(size_t n, size_t k, uint32_t *members) {
    for (size_t m = k; m-- > 0;)
        if (members[m] + 1 < n) {
            const uint32_t raised = members[m] + 1;
            while (m < k)
                members[m++] = raised;
            return true;
        }
    return false;
}

/* Evaluates the cost once for each multiset, whose best order is then an assignment problem. */
otb_status otb_symmetric_min_bound(const otb_mot *mot, const double *weights, double goal,
                                   double *bound, otb_error *error) {
    (void)goal;
    OTB_SCOPED_POOL(scratch);
    const size_t k = mot->marginals.count, n = otb_mot_size(&mot->marginals, 0);
    double multisets = 1;
    for (size_t i = 0; i < k; i++)
        multisets *= (double)(n + i) / (double)(i + 1);
    if (k > MAX_ASSIGNED || multisets > most_multisets)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%.3g multisets are too many to visit", multisets);
    uint32_t *members = OTB_NEW(&scratch, uint32_t, k);
    double *best = OTB_NEW(&scratch, double, (size_t)1 << k);
    void *workspace = otb_pool_alloc(&scratch, mot->workspace_bytes, 1);
    OTB_TRY(otb_pool_status(&scratch, error));
    *bound = INFINITY;
    do {
        const double cost = mot->type->value(mot, members, workspace);
        if (cost - favourites(weights, n, k, members) < *bound)
            *bound = fmin(*bound, cost - best_order(weights, n, k, members, best));
    } while (next_multiset(n, k, members));
    return OTB_OK;
}
