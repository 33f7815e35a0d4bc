/* Pieces of the HTML report. Every string that they take is escaped. */
#ifndef OTB_EXPERIMENTS_REPORT_PAGE_H
#define OTB_EXPERIMENTS_REPORT_PAGE_H

#include "drawing/model.h"
#include "experiments/results/rows.h"

#include <jansson.h>

/* The text with HTML's special characters escaped. */
const char *otb_html(otb_pool *pool, const char *text);

void otb_page_open(otb_text *page, const char *title);
void otb_page_close(otb_text *page);

/* Draws the figure into DIR/plots and its tables into DIR/tables, and puts both in the page. */
otb_status otb_page_figure(otb_text *page, const otb_figure *figure, const char *folder,
                           const char *name, const char *caption, otb_error *error);

/* The build and machine of a manifest, as a table. */
void otb_page_machine(otb_text *page, const json_t *manifest);

void otb_page_warning(otb_text *page, const char *warning);

/* The tasks that did not end as ok, if there are any. */
void otb_page_troubles(otb_text *page, otb_rows results);

#endif
