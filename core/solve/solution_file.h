/* Solution files: a report, and the answer that backs it. */
#ifndef OTB_CORE_SOLVE_SOLUTION_FILE_H
#define OTB_CORE_SOLVE_SOLUTION_FILE_H

#include "core/solve/problem.h"

/* The fields that `solve --json` prints, with the problem's own for an accepted answer. */
otb_status otb_solution_fields(const otb_instance *instance, const otb_solution *solution,
                               json_t *fields, otb_error *error);

/* Reads a solution file and checks its answer against the instance. The report holds the checker's
 * figures, and is not verified if the file states a figure or a status that they do not support.
 * The pool owns the solution. */
otb_status otb_solution_verify(otb_pool *pool, const otb_instance *instance, const char *path,
                               otb_solution **solution, otb_error *error);

#endif
