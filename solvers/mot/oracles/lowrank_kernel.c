/* Algorithm 6.8. The Taylor polynomial q of exp(-eta x) about the top of R's range has positive
 * terms there, and its relative error is a Poisson tail. The degree m makes that error as small as
 * a double's rounding, which is more than Lemma 6.7.9 asks and leaves no error to carry into a
 * bound. q(R) is a sum of binom(m + r, r) product tensors, one for each monomial in the terms of R,
 * and these cancel by up to exp(2 eta max |R|), so they are held in MPFR.
 *
 * Each marginal's inner products (Lemma 6.7.8) are kept until its weights change, and so are their
 * products from the left and from the right. A round-robin step costs O(n binom(m + r, r) + sk). */
#include "solvers/mot/oracles/lowrank_kernel.h"

#include "core/backends/multiprecision.h"
#include "core/base/numeric.h"

#include <string.h>

/* Above this many limbs for one number of each monomial, a single step takes many seconds. */
static const double max_row_limbs = 4e6;
/* The series is cut below a double's rounding. The bits are those left after its cancellation. */
static const double series_tail = 1e-16, guard_bits = 96;

/* A monomial is an earlier one times a term of R. The first is the constant. */
typedef struct monomial {
    size_t parent, term, degree;
    size_t exponent; /* of that term, which is its last */
} monomial;

struct otb_lowrank_kernel {
    const otb_mot *mot;
    const otb_lowrank *cost;
    double eta;
    size_t degree, count;
    monomial *monomials;
    double *weights;   /* those that the rows below stand for */
    mpfr_ptr scalings; /* exp(eta * weight) */
    mpfr_ptr inner;    /* row i: each monomial's inner product with the scalings of marginal i */
    mpfr_ptr left;     /* row i: the coefficient, times the inner products of marginals below i */
    mpfr_ptr right;    /* row i: the inner products of marginals above i */
    size_t left_ready, right_ready; /* rows up to, and from, these are current */
    mpfr_ptr corrections;           /* q(R) (exp(-eta S) - 1) at each entry of S */
    mpfr_ptr rest, chain, sums, spare;
};

otb_lowrank_series otb_lowrank_series_of(const otb_mot *mot, double eta) {
    const otb_lowrank *cost = mot->cost;
    const double mean = eta * (cost->range.high - cost->range.low);
    otb_lowrank_series series = {.degree = (double)cost->degree, .rank = 1};
    if (!cost->degree && mean > 0) {
        /* Chernoff: P(count >= m) <= exp(m - mean - m log(m / mean)). */
        double m = ceil(mean) + 1;
        while (m < 1e12 && m - mean - m * log(m / mean) > log(series_tail))
            m += ceil(sqrt(mean) / 8);
        series.degree = m;
    }
    for (size_t l = 1; l <= cost->rank; l++)
        series.rank = series.rank * (series.degree + (double)l) / (double)l;
    double removed = 0;
    for (size_t s = 0; s < cost->sparse.count; s++)
        removed = fmax(removed, cost->sparse.mass[s]);
    series.bits =
        guard_bits + ceil(eta * (cost->magnitude + fabs(cost->range.high) + removed) * M_LOG2E);
    return series;
}

/* The coefficient of the monomial a is (-eta)^|a| / a! * sum_{t <= m - |a|} z^t / t!, with z = eta
 * * top. The common factor exp(-z) is left out. */
static void set_coefficients(otb_lowrank_kernel *kernel) {
    monomial *list = kernel->monomials;
    mpfr_ptr coefficients = kernel->left, partial = kernel->chain, power = kernel->spare;
    mpfr_set_ui(coefficients, 1, MPFR_RNDN);
    for (size_t a = 0, count = 1; count < kernel->count; a++)
        for (size_t l = list[a].term; l < kernel->cost->rank; l++, count++) {
            const size_t exponent = l == list[a].term ? list[a].exponent + 1 : 1;
            list[count] = (monomial){a, l, list[a].degree + 1, exponent};
            mpfr_mul_d(coefficients + count, coefficients + a, -kernel->eta, MPFR_RNDN);
            mpfr_div_ui(coefficients + count, coefficients + count, exponent, MPFR_RNDN);
        }
    mpfr_set_ui(power, 1, MPFR_RNDN);
    mpfr_set_ui(partial, 1, MPFR_RNDN);
    for (size_t t = 1; t <= kernel->degree; t++) {
        mpfr_div_ui(power, power, t, MPFR_RNDN);
        mpfr_mul_d(power, power, kernel->eta * kernel->cost->range.high, MPFR_RNDN);
        mpfr_add(partial + t, partial + t - 1, power, MPFR_RNDN);
    }
    for (size_t a = 0; a < kernel->count; a++) {
        mpfr_mul(coefficients + a, coefficients + a, partial + (kernel->degree - list[a].degree),
                 MPFR_RNDN);
        mpfr_set_ui(kernel->right + kernel->right_ready * kernel->count + a, 1, MPFR_RNDN);
    }
}

static double factor_of(const otb_lowrank_kernel *kernel, size_t term, size_t entry) {
    return kernel->cost->factors[term * kernel->mot->marginals.total + entry];
}

/* Equation (6.20), with the entry of q(R) as the factorisation gives it. */
static void set_correction(otb_lowrank_kernel *kernel, size_t s) {
    const otb_mot_marginals *marginals = &kernel->mot->marginals;
    const uint32_t *tuple = kernel->cost->sparse.tuples + s * marginals->count;
    mpfr_ptr argument = kernel->spare, term = kernel->spare + 1, value = kernel->corrections + s;
    mpfr_set_d(argument, kernel->eta * kernel->cost->range.high, MPFR_RNDN);
    for (size_t l = 0; l < kernel->cost->rank; l++) {
        mpfr_set_d(term, kernel->eta, MPFR_RNDN);
        for (size_t i = 0; i < marginals->count; i++)
            mpfr_mul_d(term, term, factor_of(kernel, l, marginals->start[i] + tuple[i]), MPFR_RNDN);
        mpfr_sub(argument, argument, term, MPFR_RNDN);
    }
    mpfr_set_ui(term, 1, MPFR_RNDN);
    for (size_t t = 1; t <= kernel->degree + 1; t++) {
        mpfr_add(value, value, term, MPFR_RNDN);
        mpfr_mul(term, term, argument, MPFR_RNDN);
        mpfr_div_ui(term, term, t, MPFR_RNDN);
    }
    otb_big_set_exp(term, -kernel->eta * kernel->cost->sparse.mass[s]);
    mpfr_fms(value, value, term, value, MPFR_RNDN);
}

otb_status otb_lowrank_kernel_new(otb_pool *pool, const otb_mot *mot, double eta,
                                  const otb_run *run, otb_lowrank_kernel **made, otb_error *error) {
    const otb_lowrank *cost = mot->cost;
    const otb_lowrank_series series = otb_lowrank_series_of(mot, eta);
    const size_t k = mot->marginals.count, total = mot->marginals.total;
    const double limbs = series.bits / 64 + 4;
    if (!(series.rank * limbs <= max_row_limbs))
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "at eta = %g, Algorithm 6.8 needs degree %.0f, rank %.3g and %.0f bits; "
                        "ask for a larger eps or a smaller eta, or use the default solver",
                        eta, series.degree, series.rank, series.bits);
    const double numbers = series.rank * (double)(3 * k + 2) + (double)(cost->sparse.count + total);
    OTB_TRY(otb_run_afford(run, 8 * limbs * numbers, "Algorithm 6.8", error));
    const size_t count = (size_t)lround(series.rank), bits = (size_t)series.bits;
    otb_lowrank_kernel *kernel = *made = OTB_NEW(pool, 1, otb_lowrank_kernel);
    OTB_TRY(otb_pool_status(pool, error));
    *kernel = (otb_lowrank_kernel){.mot = mot,
                                   .cost = cost,
                                   .eta = eta,
                                   .degree = (size_t)series.degree,
                                   .count = count,
                                   .monomials = OTB_NEW(pool, count, monomial),
                                   .weights = OTB_NEW(pool, total, double),
                                   .scalings = otb_big_new(pool, total, 64),
                                   .inner = otb_big_new(pool, k * count, bits),
                                   .left = otb_big_new(pool, k * count, bits),
                                   .right = otb_big_new(pool, k * count, bits),
                                   .right_ready = k - 1,
                                   .corrections = otb_big_new(pool, cost->sparse.count, bits),
                                   .rest = otb_big_new(pool, count, bits),
                                   .chain = otb_big_new(pool, count, bits),
                                   .sums = otb_big_new(pool, total, bits),
                                   .spare = otb_big_new(pool, 2, bits)};
    OTB_TRY(otb_pool_status(pool, error));
    otb_fill(kernel->weights, total, NAN);
    set_coefficients(kernel);
    for (size_t s = 0; s < cost->sparse.count; s++)
        set_correction(kernel, s);
    return OTB_OK;
}

static void update_marginal(otb_lowrank_kernel *kernel, const double *weights, size_t i) {
    mpfr_ptr inner = kernel->inner + i * kernel->count, chain = kernel->chain;
    for (size_t a = 0; a < kernel->count; a++)
        mpfr_set_zero(inner + a, 1);
    for (size_t e = kernel->mot->marginals.start[i]; e < kernel->mot->marginals.start[i + 1]; e++) {
        kernel->weights[e] = weights[e];
        otb_big_set_exp(kernel->scalings + e, kernel->eta * weights[e]);
        mpfr_set(chain, kernel->scalings + e, MPFR_RNDN);
        for (size_t a = 0; a < kernel->count; a++) {
            const monomial *own = &kernel->monomials[a];
            if (a > 0)
                mpfr_mul_d(chain + a, chain + own->parent, factor_of(kernel, own->term, e),
                           MPFR_RNDN);
            mpfr_add(inner + a, inner + a, chain + a, MPFR_RNDN);
        }
    }
    kernel->left_ready = otb_min_size(kernel->left_ready, i);
    kernel->right_ready = otb_max_size(kernel->right_ready, i);
}

static void multiply_rows(mpfr_ptr product, mpfr_srcptr a, mpfr_srcptr b, size_t count) {
    for (size_t at = 0; at < count; at++)
        mpfr_mul(product + at, a + at, b + at, MPFR_RNDN);
}

/* rest = each coefficient times the inner products of all marginals but i. */
static void gather_others(otb_lowrank_kernel *kernel, const double *weights, size_t i) {
    const otb_mot_marginals *marginals = &kernel->mot->marginals;
    const size_t count = kernel->count;
    for (size_t other = 0; other < marginals->count; other++)
        for (size_t e = marginals->start[other]; other != i && e < marginals->start[other + 1]; e++)
            if (kernel->weights[e] != weights[e])
                update_marginal(kernel, weights, other);
    for (; kernel->left_ready < i; kernel->left_ready++) {
        const size_t row = kernel->left_ready * count;
        multiply_rows(kernel->left + row + count, kernel->left + row, kernel->inner + row, count);
    }
    for (; kernel->right_ready > i; kernel->right_ready--) {
        const size_t row = kernel->right_ready * count;
        multiply_rows(kernel->right + row - count, kernel->right + row, kernel->inner + row, count);
    }
    multiply_rows(kernel->rest, kernel->left + i * count, kernel->right + i * count, count);
}

/* Horner's rule on the tree of monomials: `rest` as a polynomial in the factors of one entry. */
static void evaluate(otb_lowrank_kernel *kernel, size_t entry, mpfr_ptr value) {
    mpfr_ptr chain = kernel->chain;
    for (size_t a = 0; a < kernel->count; a++)
        mpfr_set(chain + a, kernel->rest + a, MPFR_RNDN);
    for (size_t a = kernel->count; a-- > 1;) {
        const monomial *own = &kernel->monomials[a];
        mpfr_mul_d(chain + a, chain + a, factor_of(kernel, own->term, entry), MPFR_RNDN);
        mpfr_add(chain + own->parent, chain + own->parent, chain + a, MPFR_RNDN);
    }
    mpfr_set(value, chain, MPFR_RNDN);
}

void otb_lowrank_kernel_marg(otb_lowrank_kernel *kernel, const double *weights, size_t i,
                             double *soft) {
    const otb_mot_marginals *marginals = &kernel->mot->marginals;
    const size_t k = marginals->count, first = marginals->start[i];
    gather_others(kernel, weights, i);
    for (size_t j = 0; j < otb_mot_size(marginals, i); j++)
        evaluate(kernel, first + j, kernel->sums + j);
    for (size_t s = 0; s < kernel->cost->sparse.count; s++) {
        const uint32_t *tuple = kernel->cost->sparse.tuples + s * k;
        mpfr_set(kernel->spare, kernel->corrections + s, MPFR_RNDN);
        for (size_t other = 0; other < k; other++)
            if (other != i)
                mpfr_mul(kernel->spare, kernel->spare,
                         kernel->scalings + marginals->start[other] + tuple[other], MPFR_RNDN);
        mpfr_add(kernel->sums + tuple[i], kernel->sums + tuple[i], kernel->spare, MPFR_RNDN);
    }
    const double top = kernel->eta * kernel->cost->range.high;
    for (size_t j = 0; j < otb_mot_size(marginals, i); j++)
        soft[j] = (top - otb_big_log(kernel->sums + j)) / kernel->eta - weights[first + j];
}
