#include "solvers/mot/columns.h"
#include "solvers/project/solvers.h"

otb_status otb_project_start(otb_pool *pool, const otb_mot *target, otb_run *run,
                             otb_mot_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_oracle oracle;
    OTB_TRY(otb_mot_oracle_open(&scratch, target, run, &oracle, error));
    otb_mot_columns columns = otb_mot_columns_new(&scratch, &oracle);
    OTB_TRY(otb_mot_columns_round(&columns, error));
    const size_t indices = columns.count * target->marginals.count;
    *plan = (otb_mot_plan){columns.count, OTB_COPY(pool, columns.tuples.items, indices, uint32_t),
                           OTB_NEW(pool, columns.count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < plan->count; a++)
        plan->mass[a] = columns.items[a].mass;
    return OTB_OK;
}
