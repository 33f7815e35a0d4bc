#include "core/problems/checks/hall.h"

#include "core/base/numeric.h"

#include <float.h>

/* A smaller excess, relative to the masses compared, could be their rounding. */
static const double margin = 6 * DBL_EPSILON;

/* The shares of the whole mass that are marked, and that are not. */
typedef struct shares {
    double inside, outside;
} shares;

static shares split(const double *mass, const bool *marked, size_t count) {
    otb_sum sums[2] = {{0, 0}, {0, 0}};
    for (size_t i = 0; i < count; i++)
        otb_sum_add(&sums[marked[i]], mass[i]);
    const double total = otb_sum_array(mass, count);
    return (shares){otb_sum_total(sums[1]) / total, otb_sum_total(sums[0]) / total};
}

otb_status otb_check_hall_set(const otb_hall_instance *instance, const uint32_t *set, size_t count,
                              otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    bool *listed = OTB_NEW(&scratch, instance->rows, bool);
    bool *reached = OTB_NEW(&scratch, instance->cols, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t k = 0; k < count; k++) {
        if (set[k] >= instance->rows || listed[set[k]])
            return otb_reject(check, "the Hall set's row %u is out of range or repeated", set[k]);
        listed[set[k]] = true;
        instance->reach(instance->pattern, set[k], reached);
    }
    const shares supply = split(instance->row_mass, listed, instance->rows);
    const shares demand = split(instance->col_mass, reached, instance->cols);
    /* The two tests are one in exact arithmetic, but a tiny excess shows only on the lighter side.
     */
    if (!(supply.inside > demand.inside * (1 + margin)) &&
        !(demand.outside > supply.outside * (1 + margin)))
        return otb_reject(check,
                          "the Hall set has mass %.17g and reaches %.17g, so it proves nothing",
                          supply.inside, demand.inside);
    check->infeasible = true;
    return OTB_OK;
}
