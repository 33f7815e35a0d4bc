#include "solvers/mot/master/rounding.h"

#include "core/problems/mot/accuracy.h"

#include <stdlib.h>

/* A row is served if it is within `tolerance` of its mass, relatively, which covers the rounding of
 * the data and of the atoms. It may be filled to `overdraft` above it for the sake of a row in
 * another marginal. As that is more, every marginal has room for what any other lacks. A plan whose
 * rows are all within `good_enough` is left alone, so that it may be moved a little and stay one.
 */
static const double tolerance = OTB_MASS_ROUNDING / 2, overdraft = OTB_MASS_ROUNDING * 5 / 8;
static const double good_enough = OTB_MASS_ROUNDING - DBL_EPSILON / 2;

otb_status otb_queues_new(otb_pool *pool, const otb_mot_marginals *marginals, otb_queues *queues,
                          otb_error *error) {
    *queues = (otb_queues){.rows = OTB_NEW(pool, marginals->total, uint32_t),
                           .next = OTB_COPY(pool, marginals->start, marginals->count, size_t),
                           .end = OTB_COPY(pool, marginals->start, marginals->count, size_t),
                           .lack = OTB_NEW(pool, marginals->total, otb_sum),
                           .heads = OTB_NEW(pool, marginals->count, uint32_t)};
    return otb_pool_status(pool, error);
}

static inline double total_of(otb_sum sum) {
    return sum.high + sum.low;
}

static inline void serve(otb_sum *lack, const uint32_t *rows, size_t k, double mass) {
    for (size_t i = 0; i < k; i++) {
        otb_sum *sum = &lack[rows[i]]; /* Knuth's two-sum, which has no branch */
        const double high = sum->high - mass, taken = sum->high - high;
        sum->low += (sum->high - (high + taken)) + (taken - mass);
        sum->high = high;
    }
}

void otb_find_lack(const otb_columns *plan, otb_sum *lack) {
    const otb_mot_marginals *marginals = &plan->oracle->marginals;
    for (size_t i = 0; i < marginals->count; i++) {
        otb_sum excess = {-1, 0};
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            otb_sum_add(&excess, marginals->mass[r]);
        const double share = total_of(excess) / (1 + total_of(excess));
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            lack[r] = (otb_sum){marginals->mass[r], -share * marginals->mass[r]};
    }
    for (size_t c = 0; c < plan->count; c++)
        if (plan->mass[c] != 0)
            serve(lack, otb_column_rows(plan, c), plan->k, plan->mass[c]);
}

static inline bool is_needy(const otb_sum *lack, const double *mass, size_t r) {
    return total_of(lack[r]) > tolerance * mass[r];
}

/* The most that row r can take. */
static inline double room_in(const otb_sum *lack, const double *mass, size_t r) {
    return total_of(lack[r]) + (is_needy(lack, mass, r) ? 0 : overdraft * mass[r]);
}

static size_t roomiest_row(const otb_mot_marginals *marginals, const otb_sum *lack, size_t i) {
    size_t best = marginals->start[i];
    for (size_t r = best; r < marginals->start[i + 1]; r++)
        if (room_in(lack, marginals->mass, r) > room_in(lack, marginals->mass, best))
            best = r;
    return best;
}

/* With `overdraw`, the rule goes on until all queues are empty. */
static otb_status drain(const otb_queues *queues, bool overdraw, otb_columns *plan,
                        otb_error *error) {
    const otb_mot_marginals *marginals = &plan->oracle->marginals;
    for (;;) {
        otb_sum amount = {INFINITY, 0};
        size_t empty = 0;
        for (size_t i = 0; i < plan->k; i++) {
            size_t *next = &queues->next[i];
            while (*next < queues->end[i] &&
                   !is_needy(queues->lack, marginals->mass, queues->rows[*next]))
                ++*next;
            empty += *next == queues->end[i];
            if (empty > 0 && !overdraw)
                return OTB_OK;
            queues->heads[i] = *next < queues->end[i]
                                   ? queues->rows[*next]
                                   : (uint32_t)roomiest_row(marginals, queues->lack, i);
            const uint32_t head = queues->heads[i];
            const double room = room_in(queues->lack, marginals->mass, head);
            if (room < total_of(amount))
                amount = *next < queues->end[i] ? queues->lack[head] : (otb_sum){room, 0};
        }
        if (empty == plan->k || !(total_of(amount) > 0))
            return OTB_OK;
        OTB_TRY(otb_columns_append_rows(plan, queues->heads, total_of(amount), error));
        /* The rounding of an atom stays in its own rows, and is not passed down the queues. */
        serve(queues->lack, queues->heads, plan->k, amount.high);
        serve(queues->lack, queues->heads, plan->k, amount.low);
    }
}

otb_status otb_north_west_corner(const otb_queues *queues, otb_columns *plan, otb_error *error) {
    return drain(queues, false, plan, error);
}

static bool is_plan(const otb_mot_marginals *marginals, const otb_sum *lack) {
    for (size_t r = 0; r < marginals->total; r++)
        if (!(fabs(total_of(lack[r])) <= good_enough * marginals->mass[r]))
            return false;
    return true;
}

static void shrink_to_fit(otb_columns *plan, const otb_sum *lack, double *share) {
    const otb_mot_marginals *marginals = &plan->oracle->marginals;
    for (size_t r = 0; r < marginals->total; r++) {
        const double excess = -total_of(lack[r]), mass = marginals->mass[r];
        share[r] = excess > tolerance * mass ? mass / (mass + excess) : 1;
    }
    for (size_t c = 0; c < plan->count; c++) {
        const uint32_t *rows = otb_column_rows(plan, c);
        double least = 1;
        for (size_t i = 0; i < plan->k; i++)
            least = share[rows[i]] < least ? share[rows[i]] : least;
        plan->mass[c] *= least;
    }
}

/* Raises each column with mass as far as its needy rows want and its other rows allow. */
static void top_up(otb_columns *plan, otb_sum *lack) {
    const double *mass = plan->oracle->marginals.mass;
    for (size_t c = 0; c < plan->count; c++) {
        const uint32_t *rows = otb_column_rows(plan, c);
        double wanted = INFINITY, allowed = INFINITY;
        for (size_t i = 0; plan->mass[c] > 0 && i < plan->k; i++) {
            const double room = room_in(lack, mass, rows[i]);
            double *limit = is_needy(lack, mass, rows[i]) ? &wanted : &allowed;
            *limit = room < *limit ? room : *limit;
        }
        /* An overdraft is only for a row that it serves in full. */
        if (isinf(wanted) || wanted > allowed)
            continue;
        const double before = plan->mass[c];
        plan->mass[c] += wanted;
        serve(lack, rows, plan->k, plan->mass[c] - before);
    }
}

static int neediest_first(const void *left, const void *right, void *lack) {
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    const double x = total_of(((otb_sum *)lack)[a]), y = total_of(((otb_sum *)lack)[b]);
    return x != y ? (x < y) - (x > y) : (a > b) - (a < b);
}

otb_status otb_round_columns(otb_columns *plan, const uint32_t *order, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &plan->oracle->marginals;
    double *share = OTB_NEW(&scratch, marginals->total, double);
    uint32_t *owner = OTB_NEW(&scratch, marginals->total, uint32_t);
    otb_queues queues;
    OTB_TRY(otb_queues_new(&scratch, marginals, &queues, error));
    OTB_TRY(otb_pool_status(plan->pool, error));
    for (size_t c = 0; c < plan->count; c++)
        plan->mass[c] = plan->mass[c] > 0 ? plan->mass[c] : 0;
    otb_find_lack(plan, queues.lack);
    if (is_plan(marginals, queues.lack))
        return OTB_OK;
    shrink_to_fit(plan, queues.lack, share);
    otb_find_lack(plan, queues.lack);
    top_up(plan, queues.lack);
    for (uint32_t i = 0; i < plan->k; i++)
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            owner[r] = i;
    for (uint32_t e = 0; e < marginals->total; e++) {
        const uint32_t r = order ? order[e] : e;
        queues.rows[queues.end[owner[r]]++] = r;
    }
    for (size_t i = 0; !order && i < plan->k; i++)
        qsort_r(queues.rows + marginals->start[i], otb_mot_size(marginals, i), sizeof *queues.rows,
                neediest_first, queues.lack);
    return drain(&queues, true, plan, error);
}

static double no_cost(void *state, const uint32_t *tuple) {
    (void)state;
    (void)tuple;
    return 0;
}

otb_status otb_round_masses(otb_pool *pool, const otb_mot_marginals *marginals,
                            const otb_mot_plan *masses, otb_mot_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle oracle = {.marginals = *marginals, .cost = no_cost};
    otb_columns columns = otb_columns_new(&scratch, &oracle);
    for (size_t a = 0; masses && a < masses->count; a++)
        if (masses->mass[a] > 0)
            OTB_TRY(otb_columns_add(&columns, masses->tuples + a * columns.k, masses->mass[a], NULL,
                                    error));
    OTB_TRY(otb_round_columns(&columns, NULL, error));
    return otb_columns_to_plan(pool, &columns, 0, plan, error);
}
