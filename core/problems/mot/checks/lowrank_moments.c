/* The checker's marginals and cost of the dense tensor exp(-eta * reduced cost), for a low-rank
 * plus sparse cost. With z = eta * max R, the polynomial q(x) = sum_{t <= m} (z - eta x)^t / t! is
 * exp(z - eta x) times the chance that a Poisson count of mean z - eta x is at most m. So a degree
 * from Bernstein's inequality makes every entry right to the last bit. Each monomial of q is a
 * product tensor; they are summed one at a time, with enough bits to survive the cancellation. */
#include "core/backends/multiprecision.h"
#include "core/base/numeric.h"
#include "core/problems/checks/effort.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/lowrank.h"

static const double max_limb_operations = 2e10;

typedef struct expansion {
    const otb_mot *mot;
    size_t degree, bits;
    double eta, top;  /* top is z */
    mpfr_ptr partial; /* [m]: sum_{t <= m} z^t / t! */
    mpfr_ptr powers;  /* a flat vector for each term: scalings times the powers chosen so far */
    mpfr_ptr factor;  /* [l]: (-eta)^|a| / a! for the exponents a chosen so far */
    mpfr_ptr inner, before; /* for each marginal: its sum, and the product of those below */
    mpfr_ptr marginals, cost, work;
    otb_effort *effort;
} expansion;

/* The work of one multiplication, in products of limbs. */
static double product_work(double bits) {
    return pow(bits / 64, 1.6) + 30;
}

/* Counts some multiplications, unless time is up. */
static bool may_multiply(const expansion *sum, size_t count) {
    sum->effort->work += (double)count * product_work((double)sum->bits);
    return !otb_effort_spent(sum->effort);
}

/* Adds `size` times the product tensor of `vectors` to the marginals. Leaves the tensor's sum in
 * before[k]. */
static void add_product(const expansion *sum, mpfr_srcptr vectors, mpfr_ptr size) {
    const otb_mot_marginals *marginals = &sum->mot->marginals;
    mpfr_ptr term = sum->work + 1;
    for (size_t i = 0; i < marginals->count; i++) {
        mpfr_set_zero(sum->inner + i, 1);
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            mpfr_add(sum->inner + i, sum->inner + i, vectors + e, MPFR_RNDN);
        mpfr_mul(sum->before + i + 1, sum->before + i, sum->inner + i, MPFR_RNDN);
    }
    for (size_t i = marginals->count; i-- > 0;) {
        mpfr_mul(term, size, sum->before + i, MPFR_RNDN);
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            mpfr_fma(sum->marginals + e, term, vectors + e, sum->marginals + e, MPFR_RNDN);
        mpfr_mul(size, size, sum->inner + i, MPFR_RNDN);
    }
}

/* A monomial of total degree s, in q(x) for the marginals and in x q(x) for the cost. */
static void add_monomial(const expansion *sum, size_t s, mpfr_srcptr factor, mpfr_srcptr vectors) {
    mpfr_ptr size = sum->work;
    mpfr_set_zero(size, 1);
    if (s <= sum->degree)
        mpfr_mul(size, factor, sum->partial + (sum->degree - s), MPFR_RNDN);
    add_product(sum, vectors, size);
    if (s == 0)
        return;
    mpfr_mul(size, factor, sum->partial + (sum->degree + 1 - s), MPFR_RNDN);
    mpfr_mul_ui(size, size, s, MPFR_RNDN);
    mpfr_div_d(size, size, -sum->eta, MPFR_RNDN);
    mpfr_fma(sum->cost, size, sum->before + sum->mot->marginals.count, sum->cost, MPFR_RNDN);
}

/* Runs through the exponents of terms l and up, given that those below sum to `used`. Row l of
 * `powers` and of `factor` holds what they contribute. */
static void add_monomials(const expansion *sum, size_t l, size_t used) {
    const otb_lowrank *cost = sum->mot->cost;
    const size_t total = sum->mot->marginals.total;
    mpfr_ptr row = sum->powers + l * total;
    if (l == cost->rank) {
        add_monomial(sum, used, sum->factor + l, row);
        return;
    }
    for (size_t a = 0; used + a <= sum->degree + 1 && may_multiply(sum, total); a++) {
        for (size_t e = 0; e < total; e++) {
            mpfr_set(row + total + e, row + e, MPFR_RNDN);
            mpfr_mul_d(row + e, row + e, cost->factors[l * total + e], MPFR_RNDN);
        }
        mpfr_set(sum->factor + l + 1, sum->factor + l, MPFR_RNDN);
        mpfr_mul_d(sum->factor + l, sum->factor + l, -sum->eta, MPFR_RNDN);
        mpfr_div_ui(sum->factor + l, sum->factor + l, a + 1, MPFR_RNDN);
        add_monomials(sum, l + 1, used + a);
    }
}

/* Swaps what the monomials give to entry s of S for what it should have. */
static void correct_entry(const expansion *sum, size_t s) {
    const otb_mot_marginals *marginals = &sum->mot->marginals;
    const otb_lowrank *cost = sum->mot->cost;
    const uint32_t *tuple = cost->sparse.tuples + s * marginals->count;
    mpfr_ptr entry = sum->work, gap = sum->work + 1, given = sum->work + 2, due = sum->work + 3;
    mpfr_set_zero(entry, 1);
    for (size_t l = 0; l < cost->rank; l++) {
        mpfr_set_ui(gap, 1, MPFR_RNDN);
        for (size_t i = 0; i < marginals->count; i++)
            mpfr_mul_d(gap, gap,
                       cost->factors[l * marginals->total + marginals->start[i] + tuple[i]],
                       MPFR_RNDN);
        mpfr_add(entry, entry, gap, MPFR_RNDN);
    }
    mpfr_mul_d(gap, entry, -sum->eta, MPFR_RNDN);
    mpfr_add_d(gap, gap, sum->top, MPFR_RNDN);
    mpfr_set_ui(given, 1, MPFR_RNDN);
    for (size_t t = sum->degree; t > 0; t--) {
        mpfr_mul(given, given, gap, MPFR_RNDN);
        mpfr_div_ui(given, given, t, MPFR_RNDN);
        mpfr_add_ui(given, given, 1, MPFR_RNDN);
    }
    for (size_t i = 0; i < marginals->count; i++)
        mpfr_mul(given, given, sum->powers + marginals->start[i] + tuple[i], MPFR_RNDN);
    otb_big_set_exp(due, -sum->eta * cost->sparse.mass[s]);
    mpfr_mul(due, due, given, MPFR_RNDN);
    mpfr_sub(gap, due, given, MPFR_RNDN);
    for (size_t i = 0; i < marginals->count; i++) {
        mpfr_ptr target = sum->marginals + marginals->start[i] + tuple[i];
        mpfr_add(target, target, gap, MPFR_RNDN);
    }
    mpfr_fma(sum->cost, gap, entry, sum->cost, MPFR_RNDN);
    mpfr_mul_d(due, due, cost->sparse.mass[s], MPFR_RNDN);
    mpfr_add(sum->cost, sum->cost, due, MPFR_RNDN);
}

/* Chooses the degree and the precision, and returns the work in products of limbs. */
static double plan_expansion(const otb_mot *mot, double eta, expansion *sum) {
    const otb_lowrank *cost = mot->cost;
    const double digits = 37, mean = eta * (cost->range.high - cost->range.low);
    const double degree =
        cost->degree ? (double)cost->degree : ceil(mean + sqrt(2 * mean * digits) + digits);
    double largest = 0, monomials = 1;
    for (size_t s = 0; s < cost->sparse.count; s++)
        largest = fmax(largest, cost->sparse.mass[s]);
    for (size_t l = 1; l <= cost->rank; l++)
        monomials *= (degree + 1 + (double)l) / (double)l;
    const double bits = 128 + eta * (fabs(cost->range.high) + cost->magnitude + largest) / M_LN2;
    const double products =
        monomials * (double)mot->marginals.total + degree * (double)cost->sparse.count;
    *sum = (expansion){.mot = mot,
                       .degree = (size_t)fmin(degree, 1e15),
                       .bits = (size_t)fmin(bits, 1e15),
                       .eta = eta,
                       .top = eta * cost->range.high};
    return products * product_work(bits);
}

static otb_status allocate(otb_pool *pool, expansion *sum, otb_error *error) {
    const size_t rank = ((const otb_lowrank *)sum->mot->cost)->rank;
    const size_t k = sum->mot->marginals.count, total = sum->mot->marginals.total;
    sum->partial = otb_big_new(pool, sum->degree + 1, sum->bits);
    sum->powers = otb_big_new(pool, (rank + 1) * total, sum->bits);
    sum->factor = otb_big_new(pool, rank + 1, sum->bits);
    sum->inner = otb_big_new(pool, k, sum->bits);
    sum->before = otb_big_new(pool, k + 1, sum->bits);
    sum->marginals = otb_big_new(pool, total, sum->bits);
    sum->cost = otb_big_new(pool, 1, sum->bits);
    sum->work = otb_big_new(pool, 4, sum->bits);
    OTB_TRY(otb_pool_status(pool, error));
    mpfr_set_ui(sum->factor, 1, MPFR_RNDN);
    mpfr_set_ui(sum->before, 1, MPFR_RNDN);
    mpfr_set_ui(sum->partial, 1, MPFR_RNDN);
    mpfr_set_ui(sum->work, 1, MPFR_RNDN);
    for (size_t t = 1; t <= sum->degree; t++) {
        mpfr_mul_d(sum->work, sum->work, sum->top, MPFR_RNDN);
        mpfr_div_ui(sum->work, sum->work, t, MPFR_RNDN);
        mpfr_add(sum->partial + t, sum->partial + t - 1, sum->work, MPFR_RNDN);
    }
    return OTB_OK;
}

/* The moments of the tensor divided by its sum, and the logarithm of that sum. */
static otb_status normalised_moments(const otb_mot *mot, const double *weights, double eta,
                                     otb_effort *effort, otb_mot_moments *moments, double *log_mass,
                                     otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *cost = mot->cost;
    expansion sum;
    /* Enumeration may take over from a refusal, but it knows nothing of a fixed degree. */
    if (!(plan_expansion(mot, eta, &sum) <= max_limb_operations))
        return OTB_FAIL(error, cost->degree ? OTB_BAD_INPUT : OTB_TOO_LARGE,
                        "checking a dense plan at eta = %g takes degree %zu in %zu bits", eta,
                        sum.degree, sum.bits);
    OTB_TRY(allocate(&scratch, &sum, error));
    sum.effort = effort;
    for (size_t e = 0; e < mot->marginals.total; e++)
        otb_big_set_exp(sum.powers + e, eta * weights[e]);
    for (size_t s = 0; s < cost->sparse.count && may_multiply(&sum, sum.degree); s++)
        correct_entry(&sum, s);
    add_monomials(&sum, 0, 0);
    mpfr_ptr mass = sum.work, ratio = sum.work + 1;
    mpfr_set_zero(mass, 1);
    for (size_t e = 0; e < mot->marginals.start[1]; e++)
        mpfr_add(mass, mass, sum.marginals + e, MPFR_RNDN);
    *log_mass = otb_big_log(mass) - sum.top;
    if (mpfr_zero_p(mass))
        mpfr_set_ui(mass, 1, MPFR_RNDN);
    for (size_t e = 0; e < mot->marginals.total; e++) {
        mpfr_div(ratio, sum.marginals + e, mass, MPFR_RNDN);
        moments->marginals[e] = mpfr_get_d(ratio, MPFR_RNDN);
    }
    mpfr_div(ratio, sum.cost, mass, MPFR_RNDN);
    moments->cost = mpfr_get_d(ratio, MPFR_RNDN);
    return OTB_OK;
}

/* The parts of a cost are independent under the normalised tensor. */
static otb_status moments_by_parts(const otb_mot *mot, const double *weights, double eta,
                                   otb_effort *effort, otb_mot_moments *moments, double *log_mass,
                                   otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *cost = mot->cost;
    double *own = OTB_NEW(&scratch, mot->marginals.total, double);
    otb_mot_moments found = {.marginals = OTB_NEW(&scratch, mot->marginals.total, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    moments->cost = 0;
    for (size_t p = 0; p < cost->part_count && !otb_effort_spent(effort); p++) {
        const otb_lowrank_part *part = &cost->parts[p];
        double part_log_mass = 0;
        otb_lowrank_gather(part, weights, own);
        OTB_TRY(normalised_moments(&part->mot, own, eta, effort, &found, &part_log_mass, error));
        for (size_t e = 0; e < part->mot.marginals.total; e++)
            moments->marginals[part->entry[e]] = found.marginals[e];
        moments->cost += found.cost;
        *log_mass += part_log_mass;
    }
    return OTB_OK;
}

otb_status otb_lowrank_moments(const otb_mot *mot, const double *weights, double eta,
                               otb_mot_moments *moments, otb_error *error) {
    OTB_TRY(otb_audit_lowrank(mot, error));
    const otb_lowrank *cost = mot->cost;
    const double tuples = otb_mot_tuple_count(&mot->marginals);
    expansion whole;
    if (!cost->degree && tuples <= 1e6 && plan_expansion(mot, eta, &whole) > 1e7 + 100 * tuples)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "enumeration is cheaper than the expansion");
    double log_mass = 0;
    otb_effort effort = {.limit = INFINITY, .clock = moments->clock};
    OTB_TRY((cost->part_count ? moments_by_parts : normalised_moments)(mot, weights, eta, &effort,
                                                                       moments, &log_mass, error));
    moments->cut_short = otb_effort_spent(&effort);
    for (size_t e = 0; e < mot->marginals.total; e++)
        moments->marginals[e] *= exp(log_mass);
    moments->cost *= exp(log_mass);
    return OTB_OK;
}
