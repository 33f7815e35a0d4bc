/* `solve --plot FILE`: a picture of the answer. */
#ifndef OTB_CLI_PLOT_H
#define OTB_CLI_PLOT_H

#include "core/solve/problem.h"

/* Refuses a problem that has no picture, or a name with no known ending. */
otb_status cli_check_plot(const otb_problem *problem, const char *path, otb_error *error);

otb_status cli_plot(const otb_instance *instance, const otb_solution *solution, const char *path,
                    otb_error *error);

#endif
