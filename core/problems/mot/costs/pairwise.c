#include "core/problems/mot/costs/pairwise.h"

#include "core/problems/mot/checks/routines.h"

otb_status otb_pairwise_afford(size_t entries, otb_error *error) {
    if (entries > OTB_PAIRWISE_MAX_ENTRIES)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "the marginals hold %zu entries in all; pair terms allow at most %d",
                        entries, OTB_PAIRWISE_MAX_ENTRIES);
    return OTB_OK;
}

static void add_factor(const otb_mot_marginals *marginals, const otb_mot_factor *factor,
                       double *matrix) {
    const size_t *start = marginals->start;
    const double *value = factor->values;
    for (size_t r = start[factor->scope[0]]; r < start[factor->scope[0] + 1]; r++)
        for (size_t s = start[factor->scope[1]]; s < start[factor->scope[1] + 1]; s++, value++) {
            matrix[r * marginals->total + s] += *value;
            matrix[s * marginals->total + r] += *value;
        }
}

otb_status otb_pairwise_from_graphical(otb_pool *pool, otb_mot *mot, otb_error *error) {
    const otb_mot_factors *factors = mot->cost;
    const size_t total = mot->marginals.total;
    OTB_TRY(otb_pairwise_afford(total, error));
    if (mot->forbids)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the values of a pairwise cost must be finite");
    otb_pairwise *cost = OTB_NEW(pool, 1, otb_pairwise);
    double *matrix = OTB_NEW(pool, total * total, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t f = 0; f < factors->count; f++) {
        if (factors->items[f].arity != 2)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "factor %zu has %zu marginals in its scope; a pairwise cost needs 2", f,
                            factors->items[f].arity);
        add_factor(&mot->marginals, &factors->items[f], matrix);
    }
    *cost = (otb_pairwise){*factors, matrix};
    mot->type = &otb_pairwise_cost;
    mot->cost = cost;
    return OTB_OK;
}

static otb_status pairwise_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                                otb_error *error) {
    OTB_TRY(otb_pairwise_afford(mot->marginals.total, error));
    OTB_TRY(otb_mot_graphical_cost.read(pool, object, mot, error));
    return otb_pairwise_from_graphical(pool, mot, error);
}

static otb_status pairwise_write(const otb_mot *mot, json_t *object, otb_error *error) {
    return otb_mot_graphical_cost.write(mot, object, error);
}

const otb_mot_cost_type otb_pairwise_cost = {.name = "pairwise",
                                             .read = pairwise_read,
                                             .write = pairwise_write,
                                             .value = otb_mot_factors_value,
                                             .term_size = otb_mot_factors_term_size,
                                             .min_bound = otb_pairwise_min_bound,
                                             .product_cost = otb_mot_factors_product_cost};
