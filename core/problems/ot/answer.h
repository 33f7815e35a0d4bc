/* An ot answer in files. These are members of otb_ot_problem. */
#ifndef OTB_CORE_PROBLEMS_OT_ANSWER_H
#define OTB_CORE_PROBLEMS_OT_ANSWER_H

#include "core/problems/ot/ot.h"

otb_status otb_ot_save_answer(const void *data, const void *answer, json_t *object,
                              otb_error *error);
otb_status otb_ot_load_answer(const void *data, const json_t *object, otb_solution *solution,
                              otb_error *error);

/* The plan's positive entries, as otb_write_entries writes them. */
otb_status otb_ot_write_plan(const void *data, const void *answer, const char *path,
                             otb_error *error);

#endif
