#include "core/problems/checks/hall.h"

#include "core/base/numeric.h"
#include "core/solve/grade.h"

otb_status otb_check_hall_set(const otb_hall_instance *instance, const uint32_t *set, size_t count,
                              otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    bool *listed = OTB_NEW(&scratch, instance->rows, bool);
    bool *reached = OTB_NEW(&scratch, instance->cols, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_sum supply = {0}, demand = {0};
    for (size_t k = 0; k < count; k++) {
        if (set[k] >= instance->rows || listed[set[k]])
            return otb_reject(check, "the Hall set's row %u is out of range or repeated", set[k]);
        listed[set[k]] = true;
        otb_sum_add(&supply, instance->row_mass[set[k]]);
        instance->reach(instance->pattern, set[k], reached);
    }
    for (size_t j = 0; j < instance->cols; j++)
        if (reached[j])
            otb_sum_add(&demand, instance->col_mass[j]);
    if (!(otb_sum_total(supply) > otb_sum_total(demand) + OTB_HALL_MARGIN))
        return otb_reject(check,
                          "the Hall set has mass %.17g and reaches %.17g, so it proves nothing",
                          otb_sum_total(supply), otb_sum_total(demand));
    check->infeasible = true;
    return OTB_OK;
}
