#include "core/problems/mot/costs/knapsack.h"

#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"

#include <math.h>

static const double max_states = 5e7;

static double knapsack_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_knapsack *knapsack = mot->cost;
    size_t load = 0;
    for (size_t i = 0; i < mot->marginals.count; i++)
        load += knapsack->sizes[mot->marginals.start[i] + tuple[i]];
    return load > knapsack->capacity;
}

otb_status otb_knapsack_attach(const otb_knapsack *knapsack, otb_mot *mot, otb_error *error) {
    const double states = ((double)knapsack->capacity + 2) * ((double)mot->marginals.count + 1);
    if (states > max_states)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "a capacity of %zu needs a table of %.3g loads, and the most is %.3g; "
                        "measure the sizes in a coarser unit",
                        knapsack->capacity, states, max_states);
    *mot = (otb_mot){.marginals = mot->marginals,
                     .type = &otb_knapsack_cost,
                     .cost = knapsack,
                     .highest = 1,
                     .scale = 1};
    return OTB_OK;
}

static bool is_whole(double number) {
    return number >= 0 && number <= UINT32_MAX && number == floor(number);
}

static otb_status knapsack_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                                otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double capacity = NAN, *given = NULL;
    if (!otb_json_to_real(json_object_get(object, "capacity"), &capacity) || !is_whole(capacity))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"capacity\" must be a whole number of at least 0");
    OTB_TRY(otb_mot_flat_from_json(&scratch, &mot->marginals, json_object_get(object, "sizes"),
                                   "sizes", &given, error));
    otb_knapsack *knapsack = OTB_NEW(pool, 1, otb_knapsack);
    uint32_t *sizes = OTB_NEW(pool, mot->marginals.total, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < mot->marginals.total; e++) {
        if (!is_whole(given[e]))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "\"sizes\" holds %g; each must be a whole number of at least 0",
                            given[e]);
        sizes[e] = (uint32_t)given[e];
    }
    *knapsack = (otb_knapsack){.sizes = sizes, .capacity = (size_t)capacity};
    return otb_knapsack_attach(knapsack, mot, error);
}

static otb_status knapsack_write(const otb_mot *mot, json_t *object, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_knapsack *knapsack = mot->cost;
    double *sizes = OTB_NEW(&scratch, mot->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < mot->marginals.total; e++)
        sizes[e] = knapsack->sizes[e];
    OTB_TRY(otb_json_set(object, "capacity", json_integer((json_int_t)knapsack->capacity), error));
    return otb_json_set(object, "sizes", otb_mot_flat_to_json(&mot->marginals, sizes), error);
}

const otb_mot_cost_type otb_knapsack_cost = {.name = "knapsack",
                                             .read = knapsack_read,
                                             .write = knapsack_write,
                                             .value = knapsack_value,
                                             .min_bound = otb_knapsack_min_bound,
                                             .moments = otb_knapsack_moments,
                                             .product_cost = otb_knapsack_product_cost};
