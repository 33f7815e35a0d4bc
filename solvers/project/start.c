#include "solvers/mot/master/rounding.h"
#include "solvers/project/solvers.h"

otb_status otb_project_start(otb_pool *pool, const otb_mot *target, otb_run *run,
                             otb_mot_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_oracle oracle;
    OTB_TRY(otb_mot_oracle_open(&scratch, target, run, &oracle, error));
    otb_columns columns = otb_columns_new(&scratch, &oracle);
    OTB_TRY(otb_round_columns(&columns, NULL, error));
    return otb_columns_to_plan(pool, &columns, 0, plan, error);
}
