/* The checker's mean of a cost under independent marginals. */
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/factors.h"
#include "core/problems/mot/costs/lowrank.h"

/* The mean of the table's entries from `*entry` on, over its indices from `depth` on. */
static double table_mean(const otb_mot_marginals *marginals, const otb_mot_factor *factor,
                         const double *vectors, size_t depth, size_t *entry) {
    if (depth == factor->arity)
        return factor->values[(*entry)++];
    const size_t i = factor->scope[depth];
    double mean = 0;
    for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++) {
        const double inner = table_mean(marginals, factor, vectors, depth + 1, entry);
        mean += vectors[r] > 0 ? vectors[r] * inner : 0;
    }
    return mean;
}

otb_status otb_mot_factors_product_cost(const otb_mot *mot, const double *vectors, double *cost,
                                        otb_error *error) {
    (void)error;
    const otb_mot_factors *factors = mot->cost;
    *cost = 0;
    for (size_t f = 0; f < factors->count; f++) {
        size_t entry = 0;
        *cost += table_mean(&mot->marginals, &factors->items[f], vectors, 0, &entry);
    }
    return OTB_OK;
}

/* The mean of R under independent marginals. */
static double mean_product(const otb_mot_marginals *marginals, const otb_lowrank *cost,
                           const double *probability) {
    double sum = 0;
    for (size_t l = 0; l < cost->rank; l++) {
        const double *factor = cost->factors + l * marginals->total;
        double product = 1;
        for (size_t i = 0; i < marginals->count; i++) {
            double mean = 0;
            for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
                mean += probability[e] * factor[e];
            product *= mean;
        }
        sum += product;
    }
    return sum;
}

otb_status otb_lowrank_product_cost(const otb_mot *mot, const double *factors, double *mean,
                                    otb_error *error) {
    (void)error;
    const otb_lowrank *cost = mot->cost;
    const size_t k = mot->marginals.count;
    *mean = mean_product(&mot->marginals, cost, factors);
    for (size_t s = 0; s < cost->sparse.count; s++) {
        double term = cost->sparse.mass[s];
        for (size_t i = 0; i < k; i++)
            term *= factors[mot->marginals.start[i] + cost->sparse.tuples[s * k + i]];
        *mean += term;
    }
    return OTB_OK;
}
