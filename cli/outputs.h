/* What --out writes: the format that the name promises, or a refusal before any work is done. */
#ifndef OTB_CLI_OUTPUTS_H
#define OTB_CLI_OUTPUTS_H

#include "cli/command.h"

otb_status cli_check_writable(const char *path, otb_error *error);
otb_status cli_check_instance_name(const otb_problem *problem, const char *path, otb_error *error);
otb_status cli_check_solution_name(const otb_problem *problem, const char *path, otb_error *error);

/* Refuses a file that the answer of this solver would not fit in. */
otb_status cli_check_solution_size(const otb_instance *instance, const otb_solver *solver,
                                   const char *path, otb_error *error);

otb_status cli_write_solution(const otb_instance *instance, const otb_solution *solution,
                              const char *path, otb_error *error);

#endif
