/* The oracle of a low-rank plus sparse cost: a guided search for ARGAMIN and columns, and Algorithm
 * 6.8 for MARG. Each part of the cost is handled alone. */
#include "core/base/numeric.h"
#include "solvers/mot/oracles/lowrank_kernel.h"
#include "solvers/mot/oracles/lowrank_search.h"
#include "solvers/mot/oracles/sources.h"

#include <string.h>

/* A rough price of one MPFR operation in listed tuples, which chooses between Algorithm 6.8 and
 * listing. No suite fitted it. */
static const double operation_price = 4, bits_per_unit = 256, max_listed_tuples = 1e6;

/* A part, or the whole of a cost that has none. */
typedef struct piece {
    otb_lowrank_part part;
    double *weights;
    otb_lowrank_kernel *kernel; /* null: the tensor is smaller than its factorisation */
    double smin;                /* at `weights`; NaN if not known */
} piece;

typedef struct lowrank_oracle {
    const otb_mot *mot;
    otb_run *run;
    size_t count;
    piece *pieces;
    otb_pool kernels; /* for one eta */
    double eta;
    double *soft;
    uint32_t *tuple;
} lowrank_oracle;

static void give_weights(piece *own, const double *weights) {
    for (size_t e = 0; e < own->part.mot.marginals.total; e++)
        if (own->weights[e] != weights[own->part.entry[e]])
            own->smin = NAN;
    otb_lowrank_gather(&own->part, weights, own->weights);
}

/* The request as one of several parts sees it. The plan's tuples all have a reduced cost near 0, so
 * what they have in this part is its share of that level. */
static otb_mot_pricing narrow(const lowrank_oracle *oracle, const piece *own,
                              const otb_mot_pricing *whole) {
    const otb_mot *mot = &own->part.mot;
    const size_t atoms = whole->support ? whole->support->count : 0;
    double share = 0;
    for (size_t a = 0; a < atoms; a++) {
        const uint32_t *atom = whole->support->tuples + a * oracle->mot->marginals.count;
        for (size_t i = 0; i < mot->marginals.count; i++)
            oracle->tuple[i] = atom[own->part.marginal[i]];
        share += otb_lowrank_product(mot, oracle->tuple) -
                 otb_mot_weight(&mot->marginals, own->weights, oracle->tuple);
    }
    const double parts = (double)oracle->count;
    return (otb_mot_pricing){.weights = own->weights,
                             .accuracy = whole->accuracy / parts,
                             .threshold = atoms ? share / (double)atoms + whole->threshold / parts
                                                : (double)INFINITY,
                             .wanted = whole->wanted,
                             .needs_bound = whole->needs_bound};
}

static void place(const piece *own, const uint32_t *part_tuple, uint32_t *tuple) {
    for (size_t i = 0; i < own->part.mot.marginals.count; i++)
        tuple[own->part.marginal[i]] = part_tuple[i];
}

/* Joins the parts' lists side by side, with their best tuples first. */
static void join_lists(const lowrank_oracle *oracle, const otb_mot_tuples *lists,
                       otb_mot_tuples *found) {
    size_t longest = 0;
    for (size_t p = 0; p < oracle->count; p++)
        longest = otb_max_size(longest, lists[p].count);
    for (size_t row = 0; row < longest; row++) {
        for (size_t p = 0; p < oracle->count; p++)
            place(&oracle->pieces[p], lists[p].items + row % lists[p].count * lists[p].width,
                  oracle->tuple);
        otb_mot_tuples_add(found, oracle->tuple);
    }
}

static otb_status lowrank_columns(void *state, const otb_mot_pricing *pricing,
                                  otb_mot_tuples *found, double *bound, otb_error *error) {
    const lowrank_oracle *oracle = state;
    if (oracle->count == 1)
        return otb_lowrank_search(oracle->mot, pricing, false, oracle->run, found, bound, error);
    OTB_SCOPED_POOL(scratch);
    otb_mot_tuples *lists = OTB_NEW(&scratch, oracle->count, otb_mot_tuples);
    OTB_TRY(otb_pool_status(&scratch, error));
    *bound = 0;
    for (size_t p = 0; p < oracle->count; p++) {
        piece *own = &oracle->pieces[p];
        give_weights(own, pricing->weights);
        const otb_mot_pricing request = narrow(oracle, own, pricing);
        lists[p] = (otb_mot_tuples){.pool = &scratch, .width = own->part.mot.marginals.count};
        double least = 0;
        OTB_TRY(otb_lowrank_search(&own->part.mot, &request, false, oracle->run, &lists[p], &least,
                                   error));
        *bound += least;
    }
    join_lists(oracle, lists, found);
    return otb_pool_status(found->pool, error);
}

static otb_status lowrank_argmin(void *state, const double *weights, double accuracy,
                                 uint32_t *tuple, double *bound, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const lowrank_oracle *oracle = state;
    otb_mot_tuples found = {.pool = &scratch, .width = oracle->mot->marginals.count};
    const otb_mot_pricing pricing = {
        .weights = weights, .accuracy = accuracy, .threshold = INFINITY, .needs_bound = true};
    OTB_TRY(lowrank_columns(state, &pricing, &found, bound, error));
    if (found.count > 0)
        memcpy(tuple, found.items, found.width * sizeof *tuple);
    return OTB_OK;
}

static otb_status set_eta(lowrank_oracle *oracle, double eta, otb_error *error) {
    if (eta == oracle->eta)
        return OTB_OK;
    otb_pool_clear(&oracle->kernels);
    oracle->eta = NAN;
    for (size_t p = 0; p < oracle->count; p++) {
        piece *own = &oracle->pieces[p];
        const otb_mot *mot = &own->part.mot;
        const otb_lowrank_series series = otb_lowrank_series_of(mot, eta);
        const double factored = series.rank * (operation_price + series.bits / bits_per_unit) *
                                (double)mot->marginals.total / (double)mot->marginals.count;
        own->kernel = NULL;
        own->smin = NAN;
        if (((const otb_lowrank *)mot->cost)->degree ||
            otb_mot_tuple_count(&mot->marginals) > fmin(factored, max_listed_tuples))
            OTB_TRY(otb_lowrank_kernel_new(&oracle->kernels, mot, eta, oracle->run, &own->kernel,
                                           error));
    }
    oracle->eta = eta;
    return OTB_OK;
}

static void piece_marg(const lowrank_oracle *oracle, const piece *own, size_t i, double *soft) {
    if (own->kernel) {
        otb_lowrank_kernel_marg(own->kernel, own->weights, i, soft);
        return;
    }
    const otb_mot *mot = &own->part.mot;
    uint32_t *tuple = memset(oracle->tuple, 0, mot->marginals.count * sizeof *tuple);
    otb_fill(soft, otb_mot_size(&mot->marginals, i), -INFINITY);
    do {
        const double gain = otb_mot_weight(&mot->marginals, own->weights, tuple) -
                            mot->type->value(mot, tuple, NULL);
        soft[tuple[i]] = otb_log_add(soft[tuple[i]], oracle->eta * gain);
    } while (otb_mot_next_tuple(&mot->marginals, tuple));
    for (size_t j = 0; j < otb_mot_size(&mot->marginals, i); j++)
        soft[j] /= -oracle->eta;
}

static double piece_smin(const lowrank_oracle *oracle, piece *own) {
    if (isnan(own->smin)) {
        double sum = -INFINITY;
        piece_marg(oracle, own, 0, oracle->soft);
        for (size_t j = 0; j < otb_mot_size(&own->part.mot.marginals, 0); j++)
            sum = otb_log_add(sum, -oracle->eta * oracle->soft[j]);
        own->smin = -sum / oracle->eta;
    }
    return own->smin;
}

static otb_status lowrank_marg(void *state, const double *weights, double eta, size_t i,
                               double *soft, otb_error *error) {
    lowrank_oracle *oracle = state;
    OTB_TRY(set_eta(oracle, eta, error));
    double others = 0;
    for (size_t p = 0; p < oracle->count; p++) {
        piece *own = &oracle->pieces[p];
        give_weights(own, weights);
        size_t at = 0;
        while (at < own->part.mot.marginals.count && own->part.marginal[at] != i)
            at++;
        if (at < own->part.mot.marginals.count)
            piece_marg(oracle, own, at, soft);
        else
            others += piece_smin(oracle, own);
    }
    for (size_t j = 0; j < otb_mot_size(&oracle->mot->marginals, i); j++)
        soft[j] += others;
    return OTB_OK;
}

/* The search is exact to 1e-11 of the scale, though polynomial in time only for AMIN. */
static unsigned offers(const otb_mot *mot) {
    (void)mot;
    return OTB_MOT_MIN | OTB_MOT_AMIN | OTB_MOT_SMIN;
}

static void clear_kernels(void *kernels) {
    otb_pool_clear(kernels);
}

static otb_status open_lowrank(otb_pool *pool, const otb_mot *mot, otb_run *run,
                               otb_mot_oracle *oracle, otb_error *error) {
    const otb_lowrank *cost = mot->cost;
    const size_t count = otb_max_size(cost->part_count, 1), total = mot->marginals.total;
    lowrank_oracle *state = OTB_NEW(pool, 1, lowrank_oracle);
    piece *pieces = OTB_NEW(pool, count, piece);
    size_t *identity = OTB_NEW(pool, total, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    *state = (lowrank_oracle){.mot = mot,
                              .run = run,
                              .count = count,
                              .pieces = pieces,
                              .eta = NAN,
                              .soft = OTB_NEW(pool, total, double),
                              .tuple = OTB_NEW(pool, mot->marginals.count, uint32_t)};
    otb_pool_adopt(pool, &state->kernels, clear_kernels);
    for (size_t e = 0; e < total; e++)
        identity[e] = e;
    for (size_t p = 0; p < count; p++) {
        pieces[p].part =
            cost->part_count
                ? cost->parts[p]
                : (otb_lowrank_part){.mot = *mot, .marginal = identity, .entry = identity};
        pieces[p].weights = OTB_NEW(pool, pieces[p].part.mot.marginals.total, double);
    }
    oracle->state = state;
    oracle->argmin = lowrank_argmin;
    oracle->columns = lowrank_columns;
    oracle->marg = lowrank_marg;
    return otb_pool_status(pool, error);
}

const otb_mot_source otb_lowrank_source = {&otb_lowrank_cost, offers, open_lowrank};
