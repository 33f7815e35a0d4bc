/* A figure's tables as Markdown and LaTeX, in which every cell stays text. */
#ifndef OTB_EXPERIMENTS_REPORT_TABLES_H
#define OTB_EXPERIMENTS_REPORT_TABLES_H

#include "drawing/model.h"

/* Writes FOLDER/NAME.md and NAME.tex, if the figure has tables. */
otb_status otb_write_tables(const otb_figure *figure, const char *folder, const char *name,
                            otb_error *error);

/* Appends text so that LaTeX prints it as it is. */
void otb_add_latex_text(otb_text *out, const char *text);

/* Appends the table as floats that need no package, whatever its cells hold. */
void otb_add_latex_table(otb_text *out, const otb_display_table *table);

/* The cells of its longest row. */
size_t otb_table_width(const otb_display_table *table);

/* The characters of a cell, not its bytes. */
size_t otb_printed_width(const char *text);

/* Prints a table in aligned columns on standard output. */
void otb_print_table(const otb_display_table *table);

#endif
