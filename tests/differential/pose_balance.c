/* Matrix balancing. The imbalance and the sum of an answer are recomputed to 256 bits, and Newton's
 * method at that precision finds the least sum. */
#include "tests/differential/subjects.h"

enum { MAX_ORDER = 7, MAX_NEWTON_STEPS = 500 };

typedef struct matrix {
    size_t n;
    exact norm;
    exact logs[MAX_ORDER][MAX_ORDER]; /* norm ln |A_ij|; null for a zero and on the diagonal */
} matrix;

/* The matrix exp(logs_ij + x_i - x_j), divided by its largest entry exp(shift). */
typedef struct scaled {
    exact entries[MAX_ORDER][MAX_ORDER], excess[MAX_ORDER];
    exact shift, total, imbalance;
    exact mean_size; /* of the logarithms, weighted by the entries */
} scaled;

static scaled apply(const matrix *a, const exact *x) {
    const size_t n = a->n;
    const exact zero = exact_of(0);
    scaled b = {.total = zero, .imbalance = zero, .mean_size = zero};
    for (size_t e = 0; e < n * n; e++) {
        const size_t i = e / n, j = e % n;
        b.excess[i] = zero;
        if (!a->logs[i][j])
            continue;
        b.entries[i][j] = exact_add(a->logs[i][j], exact_sub(x[i], x[j]));
        if (!b.shift || exact_less(b.shift, b.entries[i][j]))
            b.shift = b.entries[i][j];
    }
    if (!b.shift)
        return (scaled){.shift = zero, .total = zero, .imbalance = zero, .mean_size = zero};
    for (size_t e = 0; e < n * n; e++) {
        const size_t i = e / n, j = e % n;
        if (!a->logs[i][j])
            continue;
        const exact entry = b.entries[i][j] = exact_exp(exact_sub(b.entries[i][j], b.shift));
        b.total = exact_add(b.total, entry);
        b.excess[i] = exact_add(b.excess[i], entry);
        b.excess[j] = exact_sub(b.excess[j], entry);
        b.mean_size = exact_add(b.mean_size, exact_mul(entry, exact_abs(a->logs[i][j])));
    }
    for (size_t i = 0; i < n; i++)
        b.imbalance = exact_add(b.imbalance, exact_abs(b.excess[i]));
    b.imbalance = exact_div(b.imbalance, b.total);
    b.mean_size = exact_div(b.mean_size, b.total);
    return b;
}

static exact log_sum(const scaled *b) {
    return exact_add(b->shift, exact_log(b->total));
}

/* Null if it is far too large for a double. */
static exact sum_of(const scaled *b) {
    const exact factor = exact_exp(b->shift);
    return factor ? exact_mul(factor, b->total) : NULL;
}

/* An instance holds the logarithms of its entries, so those are the data that are rounded. */
static exact relative_rounding(const matrix *a, const scaled *b) {
    return exact_mul(exact_of(DATA_ROUNDING), exact_add(a->norm, b->mean_size));
}

static measured measure_balancing(const trial *t, const json_t *answer) {
    const matrix *a = t->data;
    exact x[MAX_ORDER];
    for (size_t i = 0; i < a->n; i++)
        x[i] = exact_mul(a->norm, exact_of(answer_number(answer, "log_scaling", i)));
    const scaled b = apply(a, x);
    const exact share = relative_rounding(a, &b), value = sum_of(&b);
    /* No figure need be right to more than nine digits. */
    const exact digits = exact_of(1e-9);
    return (measured){
        b.imbalance, exact_add(exact_mul(exact_of(4), share), exact_mul(digits, b.imbalance)),
        value,
        value ? exact_add(exact_of(DBL_MIN), exact_mul(exact_add(share, digits), value)) : digits};
}

/* Starts from the max-plus eigenvector, where no entry is above the best cycle's geometric mean. */
static void start_near_optimum(const matrix *a, exact *x) {
    const size_t n = a->n;
    exact walks[MAX_ORDER][MAX_ORDER], mean = NULL; /* minus the heaviest of each length */
    for (size_t e = 0; e < n * n; e++)
        walks[e / n][e % n] = e / n == e % n ? exact_of(0) : NULL;
    for (size_t length = 1; length <= n; length++) {
        for (size_t i = 0; i < n; i++) {
            exact longer[MAX_ORDER] = {0};
            for (size_t e = 0; e < n * n; e++) {
                const exact arc = a->logs[e / n][e % n], walk = walks[i][e / n];
                if (arc && walk && exact_less(exact_sub(walk, arc), longer[e % n]))
                    longer[e % n] = exact_sub(walk, arc);
            }
            memcpy(walks[i], longer, sizeof longer);
            const exact cycle = longer[i] ? exact_div(longer[i], exact_of((double)length)) : NULL;
            mean = exact_less(cycle, mean) ? cycle : mean;
        }
    }
    for (size_t i = 0; i < n; i++)
        x[i] = exact_of(0);
    for (size_t step = 0; step < n * n * n; step++) {
        const size_t i = step / n % n, j = step % n;
        const exact needed = exact_add(exact_add(x[i], a->logs[i][j]), mean);
        if (needed && exact_less(x[j], needed))
            x[j] = needed;
    }
}

/* The Hessian is the Laplacian of B + B'. Adding the size of the gradient to its diagonal keeps
 * each step under 1, and the convergence quadratic. */
static void newton_direction(const matrix *a, const scaled *b, exact *step) {
    const size_t n = a->n;
    exact hessian[MAX_ORDER * MAX_ORDER];
    for (size_t e = 0; e < n * n; e++)
        hessian[e] = e / n == e % n ? exact_mul(b->imbalance, b->total) : exact_of(0);
    for (size_t e = 0; e < n * n; e++) {
        const size_t ends[] = {e / n, e % n};
        const exact entry = b->entries[e / n][e % n];
        for (size_t corner = 0; entry && corner < 4; corner++) {
            exact *cell = &hessian[ends[corner / 2] * n + ends[corner % 2]];
            *cell = corner / 2 == corner % 2 ? exact_add(*cell, entry) : exact_sub(*cell, entry);
        }
    }
    memcpy(step, b->excess, n * sizeof(exact));
    exact_solve(hessian, step, n);
}

/* Scaling components apart removes the entries between them, so those are left out. */
static bool keep_cycles(matrix *a) {
    const size_t n = a->n;
    bool reaches[MAX_ORDER][MAX_ORDER] = {0}, cyclic = false;
    for (size_t step = 0; step < n * n * n; step++) {
        const size_t k = step / (n * n), i = step / n % n, j = step % n;
        reaches[i][j] = reaches[i][j] || a->logs[i][j] ||
                        ((reaches[i][k] || a->logs[i][k]) && (reaches[k][j] || a->logs[k][j]));
    }
    for (size_t e = 0; e < n * n; e++) {
        if (!reaches[e % n][e / n])
            a->logs[e / n][e % n] = NULL;
        cyclic = cyclic || a->logs[e / n][e % n];
    }
    return cyclic;
}

static truth least_sum(matrix a, bool *fits) {
    /* The sum is then within about this times the range of x of the least: far under a rounding. */
    const exact balanced = exact_of(1e-19);
    exact x[MAX_ORDER], step[MAX_ORDER];
    start_near_optimum(&a, x);
    scaled b = apply(&a, x);
    for (size_t steps = 0; exact_less(balanced, b.imbalance); steps++) {
        assert_that(steps < MAX_NEWTON_STEPS, "the reference does not converge");
        newton_direction(&a, &b, step);
        for (size_t i = 0; i < a.n; i++)
            x[i] = exact_sub(x[i], step[i]);
        b = apply(&a, x);
    }
    *fits = fabs(exact_to_double(log_sum(&b))) < log(DBL_MAX);
    const exact sum = *fits ? sum_of(&b) : exact_of(1);
    return (truth){sum, exact_sub(sum, exact_mul(sum, relative_rounding(&a, &b))), sum, false};
}

static void find_truth(trial *t, const matrix *a) {
    matrix inner = *a;
    bool diagonal = true, fits = true;
    for (size_t e = 0; e < a->n * a->n; e++)
        diagonal = diagonal && !a->logs[e / a->n][e % a->n];
    if (keep_cycles(&inner))
        t->truth = least_sum(inner, &fits);
    else if (diagonal)
        t->truth = (truth){exact_of(0), exact_of(0), exact_of(0), false};
    t->unbounded = !fits || !t->truth.optimum;
}

void pose_balance(trial *t) {
    static const double norms[] = {1, 1, 1, 2, 2, 1.5, 10, 1000};
    matrix *a = OTB_NEW(t->pool, 1, matrix);
    const size_t n = a->n = draw_between(t, 2, MAX_ORDER);
    const double norm = norms[draw_between(t, 0, OTB_COUNT(norms) - 1)];
    const cost_style style = draw_cost_style(t, false);
    const bool logarithms = draw_chance(t, 0.2), ring = draw_chance(t, 0.5);
    const double density = draw_real(t, 0.1, 1.1);
    const double spread = draw_chance(t, 0.6) ? 0 : logarithms ? draw_power(t, 0, 11) : 100;
    const double hidden = draw_chance(t, 0.5) ? spread / MAX_ORDER : 0;
    double entries[MAX_ORDER * MAX_ORDER], largest = 0;
    a->norm = exact_of(norm);
    for (size_t e = 0; e < n * n; e++) {
        const size_t i = e / n, j = e % n;
        const bool present = draw_chance(t, density) || (ring && j == (i + 1) % n);
        const double base = present ? draw_cost(t, &style) : 0;
        const double level =
            hidden > 0 ? hidden * ((double)i - (double)j) : spread * draw_real(t, -1, 1);
        entries[e] = logarithms ? log(fabs(base)) + level : base * exp(level);
        if (base == 0 || i == j)
            continue;
        a->logs[i][j] = exact_mul(a->norm, logarithms ? exact_of(entries[e])
                                                      : exact_log(exact_of(fabs(entries[e]))));
        largest = fmax(largest, fabs(exact_to_double(a->logs[i][j])));
    }
    t->problem = "balance";
    trial_input(t, "matrix.csv", trial_table(t, NULL, entries, n, n));
    trial_option(t, "norm", otb_real_digits(norm).chars);
    if (logarithms)
        trial_option(t, "log", NULL);
    t->measure = measure_balancing;
    t->data = a;
    t->beyond_doubles = DATA_ROUNDING * largest > 1e-9;
    find_truth(t, a);
}
