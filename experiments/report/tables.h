/* A figure's tables as Markdown and LaTeX, in which every cell stays text. */
#ifndef OTB_EXPERIMENTS_REPORT_TABLES_H
#define OTB_EXPERIMENTS_REPORT_TABLES_H

#include "drawing/model.h"

/* Writes FOLDER/NAME.md and NAME.tex, if the figure has tables. */
otb_status otb_write_tables(const otb_figure *figure, const char *folder, const char *name,
                            otb_error *error);

/* Prints a table in aligned columns on standard output. */
void otb_print_table(const otb_display_table *table);

#endif
