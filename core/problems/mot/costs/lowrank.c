#include "core/problems/mot/costs/lowrank.h"

#include "core/base/numeric.h"
#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/penalties.h"

#include <stdlib.h>
#include <string.h>

static int compare_tuples(const uint32_t *a, const uint32_t *b, size_t k) {
    for (size_t i = 0; i < k; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

size_t otb_lowrank_find(const otb_mot *mot, const uint32_t *tuple) {
    const otb_mot_plan *sparse = &((const otb_lowrank *)mot->cost)->sparse;
    const size_t k = mot->marginals.count;
    for (size_t low = 0, high = sparse->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const int order = compare_tuples(tuple, sparse->tuples + middle * k, k);
        if (order == 0)
            return middle;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return SIZE_MAX;
}

static double term_at(const otb_mot *mot, size_t l, const uint32_t *tuple) {
    const double *factor = ((const otb_lowrank *)mot->cost)->factors + l * mot->marginals.total;
    double product = 1;
    for (size_t i = 0; i < mot->marginals.count; i++)
        product *= factor[mot->marginals.start[i] + tuple[i]];
    return product;
}

double otb_lowrank_product(const otb_mot *mot, const uint32_t *tuple) {
    double sum = 0;
    for (size_t l = 0; l < ((const otb_lowrank *)mot->cost)->rank; l++)
        sum += term_at(mot, l, tuple);
    return sum;
}

static double lowrank_term_size(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_lowrank *cost = mot->cost;
    const size_t s = otb_lowrank_find(mot, tuple);
    double sum = s == SIZE_MAX ? 0 : fabs(cost->sparse.mass[s]);
    for (size_t l = 0; l < cost->rank; l++)
        sum += fabs(term_at(mot, l, tuple));
    return sum;
}

static double lowrank_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_lowrank *cost = mot->cost;
    const size_t at = otb_lowrank_find(mot, tuple);
    return otb_lowrank_product(mot, tuple) + (at == SIZE_MAX ? 0 : cost->sparse.mass[at]);
}

typedef struct sparse_entry {
    const uint32_t *tuple;
    size_t width;
    double value;
} sparse_entry;

static int compare_entries(const void *left, const void *right) {
    const sparse_entry *a = left, *b = right;
    const int order = compare_tuples(a->tuple, b->tuple, a->width);
    return order ? order : (a->tuple > b->tuple) - (a->tuple < b->tuple);
}

otb_status otb_sort_tuples(otb_pool *pool, const otb_mot_marginals *marginals,
                           const otb_mot_plan *given, otb_mot_plan *sorted, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = marginals->count;
    sparse_entry *entries = OTB_NEW(&scratch, given->count, sparse_entry);
    *sorted = (otb_mot_plan){.tuples = OTB_NEW(pool, otb_size_product(given->count, k), uint32_t),
                             .mass = OTB_NEW(pool, given->count, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t s = 0; s < given->count; s++) {
        entries[s] = (sparse_entry){given->tuples + s * k, k, given->mass[s]};
        if (!(fabs(given->mass[s]) < 1e150))
            return OTB_FAIL(error, OTB_BAD_INPUT, "sparse[%zu] must be finite and below 1e150", s);
        for (size_t i = 0; i < k; i++)
            if (entries[s].tuple[i] >= otb_mot_size(marginals, i))
                return OTB_FAIL(error, OTB_BAD_INPUT,
                                "sparse[%zu] has the index %u, but marginal %zu goes from 0 to %zu",
                                s, entries[s].tuple[i], i, otb_mot_size(marginals, i) - 1);
    }
    qsort(entries, given->count, sizeof *entries, compare_entries);
    for (size_t s = 0; s < given->count; s++) {
        if (s == 0 || compare_tuples(entries[s].tuple, entries[s - 1].tuple, k) != 0)
            memcpy(sorted->tuples + sorted->count++ * k, entries[s].tuple, k * sizeof(uint32_t));
        sorted->mass[sorted->count - 1] += entries[s].value;
    }
    return OTB_OK;
}

static otb_status find_ranges(const otb_mot_marginals *marginals, otb_lowrank *cost,
                              otb_interval *prefix, otb_error *error) {
    for (size_t l = 0; l < cost->rank; l++) {
        const double *factor = cost->factors + l * marginals->total;
        otb_interval range = prefix[l] = (otb_interval){1, 1};
        for (size_t i = 0; i < marginals->count; i++) {
            otb_interval next = {INFINITY, -INFINITY};
            for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++) {
                const double a = range.low * factor[e], b = range.high * factor[e];
                if (!(fabs(a) < 1e150 && fabs(b) < 1e150))
                    return OTB_FAIL(error, OTB_BAD_INPUT,
                                    "term %zu must be finite with products below 1e150, but is "
                                    "not at marginal %zu",
                                    l, i);
                next = (otb_interval){fmin(next.low, fmin(a, b)), fmax(next.high, fmax(a, b))};
            }
            range = prefix[(i + 1) * cost->rank + l] = next;
        }
        cost->range.low += range.low;
        cost->range.high += range.high;
        cost->magnitude += fmax(-range.low, range.high);
    }
    cost->prefix = prefix;
    return OTB_OK;
}

/* A term's mean magnitude under the independent plan. Where the factors spread widely, a good plan
 * comes down to the geometric mean, so the size is kept within sight of that. */
static double term_size(const otb_mot_marginals *marginals, const double *factor, bool *vanishes) {
    double arithmetic = 1, log_geometric = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        double mean = 0, log_sum = 0, nonzero = 0;
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++) {
            *vanishes |= factor[e] == 0;
            if (factor[e] == 0)
                continue;
            mean += marginals->mass[e] * fabs(factor[e]);
            log_sum += marginals->mass[e] * log(fabs(factor[e]));
            nonzero += marginals->mass[e];
        }
        arithmetic *= mean;
        log_geometric += nonzero > 0 ? log_sum / nonzero : 0;
    }
    return fmin(arithmetic, 1e3 * exp(log_geometric));
}

/* The highest entry may be far above any that an optimum uses, and would excuse too wide a gap. So
 * the scale comes from the lowest entry and the terms' means. */
static otb_status set_bounds(const otb_lowrank *cost, otb_mot *mot, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    const otb_mot_plan *sparse = &cost->sparse;
    double *sizes = OTB_NEW(&scratch, cost->rank, double);
    bool *vanishes = OTB_NEW(&scratch, cost->rank, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    mot->lowest = cost->range.low;
    mot->highest = cost->range.high;
    for (size_t s = 0; s < sparse->count; s++) {
        const double value =
            otb_lowrank_product(mot, sparse->tuples + s * marginals->count) + sparse->mass[s];
        mot->lowest = fmin(mot->lowest, value);
        mot->highest = fmax(mot->highest, value);
    }
    for (size_t l = 0; l < cost->rank; l++)
        sizes[l] = term_size(marginals, cost->factors + l * marginals->total, &vanishes[l]);
    mot->scale = fmax(otb_mot_ordinary_total(sizes, vanishes, cost->rank), -mot->lowest);
    if (mot->scale == 0)
        mot->scale = otb_mot_ordinary_size(sparse->mass, sparse->count);
    mot->scale = mot->scale > 0 ? mot->scale : 1;
    return OTB_OK;
}

otb_status otb_lowrank_attach(otb_pool *pool, const otb_lowrank *given, otb_mot *mot,
                              otb_error *error) {
    const otb_mot_marginals *marginals = &mot->marginals;
    const size_t rank = otb_max_size(given->rank, 1);
    otb_lowrank *cost = OTB_NEW(pool, 1, otb_lowrank);
    otb_interval *prefix = OTB_NEW(pool, (marginals->count + 1) * rank, otb_interval);
    const double *factors = given->rank ? given->factors : OTB_NEW(pool, marginals->total, double);
    OTB_TRY(otb_pool_status(pool, error));
    *cost = (otb_lowrank){.rank = rank, .factors = factors, .degree = given->degree};
    OTB_TRY(otb_sort_tuples(pool, marginals, &given->sparse, &cost->sparse, error));
    OTB_TRY(find_ranges(marginals, cost, prefix, error));
    if (cost->sparse.count == 0)
        OTB_TRY(otb_lowrank_split(pool, marginals, cost, error));
    mot->type = &otb_lowrank_cost;
    mot->cost = cost;
    return set_bounds(cost, mot, error);
}

static otb_status read_terms(otb_pool *pool, const otb_mot_marginals *marginals,
                             const json_t *terms, otb_lowrank *cost, otb_error *error) {
    if (!json_is_array(terms))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"terms\" must be a list of terms, each a vector for every marginal");
    double *factors = NULL;
    size_t capacity = 0;
    for (size_t l = 0; l < json_array_size(terms); l++) {
        OTB_SCOPED_POOL(scratch);
        double *flat = NULL;
        OTB_TRY(otb_mot_flat_from_json(&scratch, marginals, json_array_get(terms, l),
                                       otb_format(&scratch, "terms[%zu]", l), &flat, error));
        OTB_RESERVE(pool, factors, capacity, (l + 1) * marginals->total, double);
        OTB_TRY(otb_pool_status(pool, error));
        memcpy(factors + l * marginals->total, flat, marginals->total * sizeof *flat);
    }
    cost->rank = json_array_size(terms);
    cost->factors = factors;
    return OTB_OK;
}

static otb_status read_sparse(otb_pool *pool, size_t k, const json_t *list, otb_mot_plan *sparse,
                              otb_error *error) {
    if (list && !json_is_null(list) && !json_is_array(list))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"sparse\" must be a list of entries");
    const size_t count = json_array_size(list);
    for (size_t s = 0; s < count; s++) {
        const json_t *entry = json_array_get(list, s);
        if (json_array_size(json_object_get(entry, "index")) != k ||
            !json_is_number(json_object_get(entry, "value")))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "sparse[%zu] must be {\"index\": [%zu indices], \"value\": a number}",
                            s, k);
    }
    *sparse =
        (otb_mot_plan){count, OTB_NEW(pool, count * k, uint32_t), OTB_NEW(pool, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t s = 0; s < count; s++) {
        OTB_SCOPED_POOL(scratch);
        const json_t *entry = json_array_get(list, s);
        uint32_t *tuple = NULL;
        size_t length = 0;
        OTB_TRY(otb_json_to_indices(&scratch, json_object_get(entry, "index"),
                                    otb_format(&scratch, "sparse[%zu].index", s), &tuple, &length,
                                    error));
        memcpy(sparse->tuples + s * k, tuple, k * sizeof *tuple);
        sparse->mass[s] = json_number_value(json_object_get(entry, "value"));
    }
    return OTB_OK;
}

static otb_status lowrank_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    static const char *const fields[] = {"terms", "sparse", "degree", NULL};
    OTB_TRY(otb_mot_only_fields(object, fields, error));
    const json_t *field = json_object_get(object, "degree");
    const json_int_t degree = json_integer_value(field);
    if (field && (degree < 1 || degree > OTB_LOWRANK_MAX_DEGREE))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"degree\" must be a whole number from 1 to %d",
                        OTB_LOWRANK_MAX_DEGREE);
    otb_lowrank given = {.degree = (size_t)degree};
    OTB_TRY(read_terms(pool, &mot->marginals, json_object_get(object, "terms"), &given, error));
    OTB_TRY(read_sparse(&scratch, mot->marginals.count, json_object_get(object, "sparse"),
                        &given.sparse, error));
    return otb_lowrank_attach(pool, &given, mot, error);
}

static otb_status lowrank_write(const otb_mot *mot, json_t *object, otb_error *error) {
    const otb_lowrank *cost = mot->cost;
    const size_t k = mot->marginals.count;
    json_t *terms = json_array();
    OTB_TRY(otb_json_set(object, "terms", terms, error));
    json_t *sparse = json_array();
    OTB_TRY(otb_json_set(object, "sparse", sparse, error));
    int failed = 0;
    for (size_t l = 0; l < cost->rank; l++)
        failed |= json_array_append_new(
            terms, otb_mot_flat_to_json(&mot->marginals, cost->factors + l * mot->marginals.total));
    for (size_t s = 0; s < cost->sparse.count; s++)
        failed |= json_array_append_new(
            sparse, json_pack("{sosf}", "index", otb_json_indices(cost->sparse.tuples + s * k, k),
                              "value", cost->sparse.mass[s]));
    if (cost->degree)
        failed |= json_object_set_new(object, "degree", json_integer((json_int_t)cost->degree));
    return failed ? OTB_FAIL(error, OTB_NO_MEMORY, "out of memory") : OTB_OK;
}

const otb_mot_cost_type otb_lowrank_cost = {.name = "lowrank",
                                            .read = lowrank_read,
                                            .write = lowrank_write,
                                            .value = lowrank_value,
                                            .term_size = lowrank_term_size,
                                            .min_bound = otb_lowrank_min_bound,
                                            .moments = otb_lowrank_moments,
                                            .product_cost = otb_lowrank_product_cost};
