/* The residual P - Q and its squared norm, which may be far below those of P and Q. */
#include "core/backends/multiprecision.h"
#include "core/problems/mot/accuracy.h"
#include "core/problems/project/project.h"

#include <string.h>

/* A sum in long doubles that cancels to less than this share of its terms is done again, with
 * enough bits for the square of a double's rounding. */
static const double max_cancelled = 1e-4;
enum { EXTENDED_BITS = 256 };

/* The entry of R. The sizes of its terms are added to *size. */
static long double entry_of_product(const otb_mot *mot, const uint32_t *tuple, double *size) {
    const otb_lowrank *cost = mot->cost;
    const otb_mot_marginals *marginals = &mot->marginals;
    long double sum = 0;
    for (size_t l = 0; l < cost->rank; l++) {
        long double product = 1;
        for (size_t i = 0; i < marginals->count; i++)
            product *= cost->factors[l * marginals->total + marginals->start[i] + tuple[i]];
        sum += product;
        *size += fabs((double)product);
    }
    return sum;
}

static double sparse_entry(const otb_mot *mot, const uint32_t *tuple) {
    const size_t s = otb_lowrank_find(mot, tuple);
    return s == SIZE_MAX ? 0 : ((const otb_lowrank *)mot->cost)->sparse.mass[s];
}

long double otb_project_entry(const otb_mot *target, const uint32_t *tuple, double *size) {
    const double sparse = sparse_entry(target, tuple);
    *size = fabs(sparse);
    return entry_of_product(target, tuple, size) + sparse;
}

/* |R|^2, from the Gram matrix of the terms. *size is the sum of their own squared norms. */
static long double norm_of_product(const otb_mot *mot, long double *size) {
    const otb_lowrank *cost = mot->cost;
    const otb_mot_marginals *marginals = &mot->marginals;
    long double sum = 0;
    *size = 0;
    for (size_t pair = 0; pair < cost->rank * cost->rank; pair++) {
        const double *a = cost->factors + pair / cost->rank * marginals->total;
        const double *b = cost->factors + pair % cost->rank * marginals->total;
        long double product = 1;
        for (size_t i = 0; i < marginals->count; i++) {
            long double inner = 0;
            for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
                inner += (long double)a[e] * b[e];
            product *= inner;
        }
        sum += product;
        *size += a == b ? product : 0;
    }
    return sum;
}

/* The sum of R^2 over the tuples that S does not list, in multiple precision. */
static otb_status extended_norm_outside(const otb_mot *mot, long double *norm, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *cost = mot->cost;
    const size_t k = mot->marginals.count, total = mot->marginals.total;
    const size_t *start = mot->marginals.start;
    mpfr_ptr sum = otb_big_new(&scratch, 4, EXTENDED_BITS);
    OTB_TRY(otb_pool_status(&scratch, error));
    mpfr_ptr product = sum + 1, inner = sum + 2, term = sum + 3;
    for (size_t pair = 0; pair < cost->rank * cost->rank; pair++) {
        mpfr_set_d(product, 1, MPFR_RNDN);
        for (size_t i = 0; i < k; i++) {
            mpfr_set_zero(inner, 1);
            for (size_t e = start[i]; e < start[i + 1]; e++) {
                mpfr_set_d(term, cost->factors[pair / cost->rank * total + e], MPFR_RNDN);
                mpfr_mul_d(term, term, cost->factors[pair % cost->rank * total + e], MPFR_RNDN);
                mpfr_add(inner, inner, term, MPFR_RNDN);
            }
            mpfr_mul(product, product, inner, MPFR_RNDN);
        }
        mpfr_add(sum, sum, product, MPFR_RNDN);
    }
    for (size_t s = 0; s < cost->sparse.count; s++) {
        const uint32_t *tuple = cost->sparse.tuples + s * k;
        mpfr_set_zero(inner, 1);
        for (size_t l = 0; l < cost->rank; l++) {
            mpfr_set_d(term, 1, MPFR_RNDN);
            for (size_t i = 0; i < k; i++)
                mpfr_mul_d(term, term, cost->factors[l * total + start[i] + tuple[i]], MPFR_RNDN);
            mpfr_add(inner, inner, term, MPFR_RNDN);
        }
        mpfr_sqr(inner, inner, MPFR_RNDN);
        mpfr_sub(sum, sum, inner, MPFR_RNDN);
    }
    *norm = mpfr_get_ld(sum, MPFR_RNDN);
    return OTB_OK;
}

/* The squares are summed one by one where P or S has an entry. Elsewhere the residual is -R.
 *
 * Moving each term of Q by d of itself moves the distance by 2 d <|P - Q|, |Q|> + d^2 |Q|^2. A gap
 * within a third of that, measured at P, is within all of it at the optimum. */
static otb_status measure(const otb_mot *target, otb_residual *residual, otb_error *error) {
    const otb_mot *mot = &residual->mot;
    const otb_mot_plan *sparse = &((const otb_lowrank *)mot->cost)->sparse;
    long double terms, outside = norm_of_product(mot, &terms), inside = 0, slope = 0, curvature = 0;
    otb_sum listed = {0};
    for (size_t s = 0; s < sparse->count; s++) {
        const uint32_t *tuple = sparse->tuples + s * mot->marginals.count;
        double size = fabs(sparse_entry(target, tuple));
        const long double product = entry_of_product(mot, tuple, &size);
        const long double entry = product + sparse->mass[s];
        otb_sum_add(&listed, (double)(product * product));
        inside += entry * entry;
        slope += fabsl(entry) * size;
        curvature += (long double)size * size;
    }
    outside = outside - listed.high - listed.low;
    if (inside + outside < max_cancelled * terms)
        OTB_TRY(extended_norm_outside(mot, &outside, error));
    residual->distance = (double)(inside + fmaxl(outside, 0));
    residual->optimal_gap =
        otb_optimal_gap(residual->distance, 0) +
        OTB_MASS_ROUNDING * (double)(2 * slope + OTB_MASS_ROUNDING * curvature) / 3;
    residual->mot.scale = otb_optimal_gap(residual->distance, (double)curvature) / OTB_OPTIMAL_GAP;
    return OTB_OK;
}

otb_status otb_residual_new(otb_pool *pool, const otb_mot *target, const otb_mot_plan *plan,
                            otb_residual *residual, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *q = target->cost;
    const size_t k = target->marginals.count, total = target->marginals.total;
    const size_t count = plan->count + q->sparse.count;
    double *factors = OTB_COPY(pool, q->factors, q->rank * total, double);
    const otb_mot_plan sparse = {count, OTB_NEW(&scratch, otb_size_product(count, k), uint32_t),
                                 OTB_NEW(&scratch, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t l = 0; l < q->rank; l++)
        for (size_t e = 0; e < target->marginals.start[1]; e++)
            factors[l * total + e] *= -1;
    memcpy(sparse.tuples, plan->tuples, plan->count * k * sizeof(uint32_t));
    memcpy(sparse.tuples + plan->count * k, q->sparse.tuples,
           q->sparse.count * k * sizeof(uint32_t));
    for (size_t s = 0; s < count; s++)
        sparse.mass[s] = s < plan->count ? plan->mass[s] : -q->sparse.mass[s - plan->count];
    const otb_lowrank difference = {.rank = q->rank, .factors = factors, .sparse = sparse};
    residual->mot = (otb_mot){.marginals = target->marginals};
    OTB_TRY(otb_lowrank_attach(pool, &difference, &residual->mot, error));
    return measure(target, residual, error);
}
