/* What `solve` and `verify` share: reading the instance and printing the report. */
#ifndef OTB_CLI_ANSWER_H
#define OTB_CLI_ANSWER_H

#include "cli/command.h"

/* Reads the operands as the problem's inputs. */
otb_status cli_read_instance(const cli_arguments *arguments, otb_instance **instance,
                             otb_error *error);

#define CLI_STRICT_OPTION                                                                          \
    { "strict", OTB_PARAM_FLAG, NULL, "stop with exit code 2 if there is a warning", NULL, 0, 0 }

/* Prints remarks and warnings to standard error; with `strict`, a warning is an error. */
otb_status cli_heed_notes(const otb_notes *notes, bool strict, otb_error *error);

/* Prints the field if it is "inputs" or "warnings", a line for each entry, and says if it was. */
bool cli_print_note_list(const char *key, const json_t *list);

otb_status cli_print_report(const otb_instance *instance, const otb_solution *solution, bool json,
                            otb_error *error);

#endif
