#ifndef OTB_CLI_PLUGIN_H
#define OTB_CLI_PLUGIN_H

#include "cli/command.h"

/* Solves with a plug-in's manifest or library, and checks and rounds its answer as `bench` does.
 * The pool owns the solution. */
otb_status cli_solve_by_plugin(otb_pool *pool, const char *path, const otb_instance *instance,
                               const otb_options *options, bool strict, otb_solution **solution,
                               otb_error *error);

#endif
