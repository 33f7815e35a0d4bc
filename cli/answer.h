/* What `solve` and `verify` share: reading the instance and printing the report. */
#ifndef OTB_CLI_ANSWER_H
#define OTB_CLI_ANSWER_H

#include "cli/command.h"

/* Reads the operands as the problem's inputs, and prints the reader's notes. */
otb_status cli_read_instance(const cli_arguments *arguments, otb_instance **instance,
                             otb_error *error);

void cli_print_notes(const otb_instance *instance);

otb_status cli_print_report(const otb_instance *instance, const otb_solution *solution, bool json,
                            otb_error *error);

#endif
