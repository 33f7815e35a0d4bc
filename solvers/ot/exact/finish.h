/* From a plan that is optimal for masses in whole units to one for the masses as given. */
#ifndef OTB_SOLVERS_OT_EXACT_FINISH_H
#define OTB_SOLVERS_OT_EXACT_FINISH_H

#include "core/problems/ot/ot.h"

/* Corrects the masses of the answer's entries, in linear time. What is then still missing is left
 * out if placing it anywhere costs nothing that shows. Otherwise it is shipped by a second solve,
 * or along shortest paths, which may find a Hall set instead. If the duals are then too large to
 * prove the value, a small instance is solved anew by shortest paths, provided that `may_restart`.
 * The answer needs entries, u and v, or is left as it is. */
otb_status otb_finish_plan(otb_pool *pool, const otb_ot_data *data, bool may_restart, otb_run *run,
                           otb_ot_answer *answer, otb_error *error);

#endif
