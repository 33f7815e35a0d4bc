/* The two-phase simplex method on a dense tableau of rationals. */
#include "tests/differential/truth.h"
#include "tests/support/testing.h"

enum { MAX_ROWS = 2 * MAX_MARGINALS * MAX_POINTS };

size_t tensor_index(const tensor *problem, size_t t, size_t i) {
    for (size_t l = i + 1; l < problem->count; l++)
        t /= problem->sizes[l];
    return t % problem->sizes[i];
}

/* The constraints, then the cost, then the sum of the artificial variables. The last column is the
 * right-hand side. Artificial variables never return to the basis, so they need no columns. */
typedef struct tableau {
    size_t rows, cols;
    mpq_ptr cells, spare;
    size_t basis[MAX_ROWS]; /* cols + r for the artificial variable of row r */
} tableau;

static mpq_ptr cell(const tableau *t, size_t row, size_t col) {
    return t->cells + row * (t->cols + 1) + col;
}

static void pivot(tableau *t, size_t row, size_t col) {
    mpq_ptr factor = t->spare, product = t->spare + 1;
    mpq_inv(factor, cell(t, row, col));
    for (size_t c = 0; c <= t->cols; c++)
        if (mpq_sgn(cell(t, row, c)) != 0)
            mpq_mul(cell(t, row, c), cell(t, row, c), factor);
    for (size_t r = 0; r < t->rows + 2; r++) {
        if (r == row || mpq_sgn(cell(t, r, col)) == 0)
            continue;
        mpq_set(factor, cell(t, r, col));
        for (size_t c = 0; c <= t->cols; c++) {
            if (mpq_sgn(cell(t, row, c)) == 0)
                continue;
            mpq_mul(product, factor, cell(t, row, c));
            mpq_sub(cell(t, r, c), cell(t, r, c), product);
        }
    }
    t->basis[row] = col;
}

/* The most negative reduced cost, or under Bland's rule the first. t->cols if there is none. */
static size_t entering(const tableau *t, size_t objective, bool bland) {
    size_t best = t->cols;
    for (size_t c = 0; c < t->cols && !(bland && best < t->cols); c++)
        if (mpq_sgn(cell(t, objective, c)) < 0 &&
            (best == t->cols || mpq_cmp(cell(t, objective, c), cell(t, objective, best)) < 0))
            best = c;
    return best;
}

static size_t leaving(const tableau *t, size_t col) {
    mpq_ptr ratio = t->spare, least = t->spare + 1;
    size_t best = t->rows;
    for (size_t r = 0; r < t->rows; r++) {
        if (mpq_sgn(cell(t, r, col)) <= 0)
            continue;
        mpq_div(ratio, cell(t, r, t->cols), cell(t, r, col));
        const int order = best == t->rows ? -1 : mpq_cmp(ratio, least);
        if (order < 0 || (order == 0 && t->basis[r] < t->basis[best])) {
            mpq_set(least, ratio);
            best = r;
        }
    }
    assert_that(best < t->rows, "a transport problem cannot be unbounded");
    return best;
}

/* Bland's rule, which cannot cycle, takes over in a long run of pivots that do not move. */
static void minimise(tableau *t, size_t objective) {
    size_t stalled = 0;
    for (size_t col; (col = entering(t, objective, stalled > t->rows)) < t->cols;) {
        const size_t row = leaving(t, col);
        stalled = mpq_sgn(cell(t, row, t->cols)) == 0 ? stalled + 1 : 0;
        pivot(t, row, col);
    }
}

/* The least cost, or null if the constraints cannot be met. */
static exact solve(tableau *t) {
    const size_t artificial = t->rows + 1;
    for (size_t r = 0; r < t->rows; r++) {
        t->basis[r] = t->cols + r;
        for (size_t c = 0; c <= t->cols; c++)
            if (mpq_sgn(cell(t, r, c)) != 0)
                mpq_sub(cell(t, artificial, c), cell(t, artificial, c), cell(t, r, c));
    }
    minimise(t, artificial);
    if (mpq_sgn(cell(t, artificial, t->cols)) != 0)
        return NULL;
    for (size_t r = 0; r < t->rows; r++)
        for (size_t c = 0; c < t->cols && t->basis[r] >= t->cols; c++)
            if (mpq_sgn(cell(t, r, c)) != 0)
                pivot(t, r, c);
    minimise(t, t->rows);
    return exact_neg(cell(t, t->rows, t->cols));
}

/* The program in which the data may move by d = `share` of itself. For d > 0 the row A x = mass
 * becomes A x + s = (1 + d) mass and s + s' = 2 d mass. A forbidden tuple has an empty column. */
static tableau write_program(const tensor *problem, double share) {
    size_t points = 0;
    for (size_t i = 0; i < problem->count; i++)
        points += problem->sizes[i];
    const size_t slacks = share > 0 ? points : 0;
    tableau t = {.rows = points + slacks, .cols = problem->tuples + 2 * slacks};
    t.cells = exact_array((t.rows + 2) * (t.cols + 1));
    t.spare = exact_array(2);
    const exact d = exact_of(share);
    for (size_t i = 0, first = 0; i < problem->count; first += problem->sizes[i++]) {
        for (size_t c = 0; c < problem->tuples; c++)
            if (problem->entries[c].cost)
                mpq_set_si(cell(&t, first + tensor_index(problem, c, i), c), 1, 1);
        for (size_t j = 0, r = first; j < problem->sizes[i]; j++, r++) {
            const exact play = exact_mul(d, problem->mass[i][j]);
            mpq_add(cell(&t, r, t.cols), problem->mass[i][j], play);
            if (slacks == 0)
                continue;
            mpq_add(cell(&t, points + r, t.cols), play, play);
            mpq_set_si(cell(&t, r, problem->tuples + r), 1, 1);
            mpq_set_si(cell(&t, points + r, problem->tuples + r), 1, 1);
            mpq_set_si(cell(&t, points + r, problem->tuples + points + r), 1, 1);
        }
    }
    for (size_t c = 0; c < problem->tuples; c++)
        if (problem->entries[c].cost)
            mpq_sub(cell(&t, t.rows, c), problem->entries[c].cost,
                    exact_mul(d, problem->entries[c].size));
    return t;
}

/* Where the optimum pays nothing, a share of it means nothing. `optimal` may then pay for moving
 * the rounding of the masses at the least cost that is not 0. */
static exact paid_for_nothing(const tensor *problem) {
    exact least = NULL;
    for (size_t e = 0; e < problem->tuples; e++) {
        const exact size = priced_term(problem->entries[e].cost).size;
        if (size && mpq_sgn(size) > 0 && exact_less(size, least))
            least = size;
    }
    return least ? exact_mul(least, exact_of(DATA_ROUNDING / OPTIMAL_SHARE)) : exact_of(0);
}

truth transport_truth(const tensor *problem) {
    tableau given = write_program(problem, 0), rounded = write_program(problem, DATA_ROUNDING);
    truth found = {.optimum = solve(&given), .least = solve(&rounded), .paid = exact_of(0)};
    for (size_t r = 0; found.optimum && r < given.rows; r++)
        if (given.basis[r] < problem->tuples)
            found.paid =
                exact_add(found.paid, exact_mul(cell(&given, r, given.cols),
                                                exact_abs(problem->entries[given.basis[r]].cost)));
    if (mpq_sgn(found.paid) == 0)
        found.paid = paid_for_nothing(problem);
    return found;
}
