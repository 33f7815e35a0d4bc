/* Warnings of options that were given but have no effect. */
#ifndef OTB_CLI_IDLE_OPTIONS_H
#define OTB_CLI_IDLE_OPTIONS_H

#include "cli/command.h"

/* Adds them to the instance's notes. `solver` is null if nothing will be solved. */
void cli_warn_of_idle_options(const cli_command *command, const cli_arguments *arguments,
                              otb_instance *instance, const otb_solver *solver);

/* Whether the solver never looks at an option of `solve`, such as "eps". False for a null one. */
bool cli_solver_ignores(const otb_solver *solver, const char *option);

#endif
