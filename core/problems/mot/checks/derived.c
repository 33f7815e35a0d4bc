/* Tests what was derived from a cost's definition against that definition. */
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/lowrank.h"
#include "core/problems/mot/costs/pairwise.h"

#include <math.h>

static otb_status require(bool holds, const char *what, otb_error *error) {
    return holds ? OTB_OK : OTB_FAIL(error, OTB_INTERNAL_ERROR, "the checker finds that %s", what);
}

/* Marks an index below `count`, unless it is marked already. */
static bool claim(bool *taken, size_t count, size_t index) {
    if (index >= count || taken[index])
        return false;
    return taken[index] = true;
}

otb_status otb_audit_elimination_order(const otb_mot *mot, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = mot->marginals.count;
    bool *taken = OTB_NEW(&scratch, k, bool), holds = true;
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t step = 0; step < k; step++)
        holds &= claim(taken, k, ((const otb_mot_factors *)mot->cost)->order[step]);
    return require(holds, "the elimination order is no permutation", error);
}

otb_status otb_audit_pairwise(const otb_mot *mot, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_pairwise *cost = mot->cost;
    const size_t total = mot->marginals.total, *start = mot->marginals.start;
    double *sums = OTB_NEW(&scratch, total * total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t f = 0; f < cost->factors.count; f++) {
        const otb_mot_factor *factor = &cost->factors.items[f];
        const size_t width = otb_mot_size(&mot->marginals, factor->scope[1]);
        for (size_t e = 0; e < otb_mot_size(&mot->marginals, factor->scope[0]) * width; e++) {
            const size_t r = start[factor->scope[0]] + e / width,
                         s = start[factor->scope[1]] + e % width;
            sums[r < s ? r * total + s : s * total + r] += factor->values[e];
        }
    }
    bool holds = true;
    for (size_t r = 0; r < total; r++)
        for (size_t s = 0; s < total; s++)
            holds &= cost->matrix[r * total + s] == sums[r < s ? r * total + s : s * total + r];
    return require(holds, "the matrix of pair terms is not the sum of the factors", error);
}

static bool inside(double x, otb_interval range) {
    return range.low <= x && x <= range.high;
}

/* By induction, each interval holds every product of its term over the marginals before it. */
static bool ranges_hold(const otb_mot *mot) {
    const otb_lowrank *cost = mot->cost;
    bool holds = true;
    otb_interval sum = {0, 0};
    double magnitude = 0;
    for (size_t l = 0; l < cost->rank; l++) {
        const double *factor = cost->factors + l * mot->marginals.total;
        const otb_interval *range = cost->prefix + l;
        holds &= inside(1, *range);
        for (size_t i = 0; i < mot->marginals.count; i++, range += cost->rank)
            for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++)
                holds &= inside(range->low * factor[e], range[cost->rank]) &&
                         inside(range->high * factor[e], range[cost->rank]);
        sum = (otb_interval){sum.low + range->low, sum.high + range->high};
        magnitude += fmax(fabs(range->low), fabs(range->high));
    }
    return holds && inside(sum.low, cost->range) && inside(sum.high, cost->range) &&
           magnitude <= cost->magnitude;
}

/* Whether the part's entries are those of marginals that no earlier part has. */
static bool takes_marginals(const otb_mot_marginals *whole, const otb_lowrank_part *part,
                            bool *taken) {
    const otb_mot_marginals *own = &part->mot.marginals;
    for (size_t j = 0; j < own->count; j++) {
        const size_t i = part->marginal[j];
        if (!claim(taken, whole->count, i) || otb_mot_size(own, j) != otb_mot_size(whole, i))
            return false;
        for (size_t x = 0; x < otb_mot_size(own, j); x++)
            if (part->entry[own->start[j] + x] != whole->start[i] + x)
                return false;
    }
    return own->count > 0 && own->total == own->start[own->count];
}

/* Whether a term is constant outside the part, and is `own` once that constant is multiplied in. */
static bool same_term(const otb_mot_marginals *whole, const double *factor,
                      const otb_lowrank_part *part, const double *own) {
    const otb_mot_marginals *kept = &part->mot.marginals;
    double constant = 1;
    size_t met = 0;
    bool holds = true;
    for (size_t i = 0; i < whole->count; i++) {
        if (met < kept->count && part->marginal[met] == i) {
            met++;
            continue;
        }
        constant *= factor[whole->start[i]];
        for (size_t e = whole->start[i]; e < whole->start[i + 1]; e++)
            holds &= factor[e] == factor[whole->start[i]];
    }
    for (size_t e = 0; e < kept->total; e++)
        holds &= own[e] == factor[part->entry[e]] * (e < kept->start[1] ? constant : 1);
    return holds && met == kept->count;
}

otb_status otb_audit_lowrank(const otb_mot *mot, otb_error *error) {
    const otb_lowrank *cost = mot->cost;
    OTB_TRY(require(ranges_hold(mot), "a low-rank term leaves its range", error));
    if (cost->part_count == 0)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *whole = &mot->marginals;
    bool *taken = OTB_NEW(&scratch, whole->count + cost->rank, bool),
         holds = cost->sparse.count == 0;
    OTB_TRY(otb_pool_status(&scratch, error));
    for (const otb_lowrank_part *part = cost->parts; part < cost->parts + cost->part_count;
         part++) {
        const otb_lowrank *own = part->mot.cost;
        holds = holds && takes_marginals(whole, part, taken) && ranges_hold(&part->mot) &&
                own->sparse.count == 0 && own->degree == cost->degree;
        for (size_t l = 0; holds && l < own->rank; l++)
            holds = claim(taken + whole->count, cost->rank, part->term[l]) &&
                    same_term(whole, cost->factors + part->term[l] * whole->total, part,
                              own->factors + l * part->mot.marginals.total);
    }
    for (size_t at = 0; at < whole->count + cost->rank; at++)
        holds &= taken[at];
    return require(holds, "the parts of a low-rank cost do not sum to it", error);
}
