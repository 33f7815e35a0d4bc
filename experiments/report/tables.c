#include "experiments/report/tables.h"

#include "core/base/numeric.h"
#include "core/formats/output.h"

#include <string.h>

static void add_markdown_text(otb_text *out, const char *text) {
    for (; *text; text++)
        otb_text_add(out, "%s%c", strchr("\\`*_[]<>|&~$#!", *text) ? "\\" : "", *text);
}

static void add_markdown(otb_text *out, const otb_display_table *table) {
    otb_text_add(out, "%s### ", out->length ? "\n" : "");
    add_markdown_text(out, table->title);
    otb_text_add(out, "\n\n");
    for (size_t row = 0; row < table->count; row++) {
        for (size_t i = 0; i < table->rows[row].count; i++) {
            const char *cell = table->rows[row].items[i];
            const char *stars = otb_cell_is_bold(cell) ? "**" : "";
            otb_text_add(out, "| %s", stars);
            add_markdown_text(out, otb_cell_text(cell));
            otb_text_add(out, "%s ", stars);
        }
        otb_text_add(out, "|\n");
        for (size_t i = 0; row == 0 && i < table->rows[0].count; i++)
            otb_text_add(out, "|---%s", i + 1 == table->rows[0].count ? "|\n" : "");
    }
}

size_t otb_table_width(const otb_display_table *table) {
    size_t count = 0;
    for (size_t row = 0; row < table->count; row++)
        count = otb_max_size(count, table->rows[row].count);
    return count;
}

otb_status otb_write_tables(const otb_figure *figure, const char *folder, const char *name,
                            otb_error *error) {
    if (figure->table_count == 0)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    otb_text markdown = {.pool = &scratch};
    otb_text latex = {.pool = &scratch};
    for (size_t i = 0; i < figure->table_count; i++) {
        add_markdown(&markdown, &figure->tables[i]);
        otb_add_latex_table(&latex, &figure->tables[i]);
    }
    OTB_TRY(otb_make_folder(folder, error));
    OTB_TRY(otb_write_text(otb_format(&scratch, "%s/%s.md", folder, name), &markdown, error));
    return otb_write_text(otb_format(&scratch, "%s/%s.tex", folder, name), &latex, error);
}

size_t otb_printed_width(const char *text) {
    size_t width = 0;
    for (text = otb_cell_text(text); *text; text++)
        width += ((unsigned char)*text & 0xc0) != 0x80;
    return width;
}

void otb_print_table(const otb_display_table *table) {
    OTB_SCOPED_POOL(scratch);
    size_t *widths = OTB_NEW(&scratch, otb_table_width(table), size_t);
    if (!widths)
        return;
    for (size_t row = 0; row < table->count; row++)
        for (size_t i = 0; i < table->rows[row].count; i++)
            widths[i] = otb_max_size(widths[i], otb_printed_width(table->rows[row].items[i]));
    printf("%s\n", table->title);
    for (size_t row = 0; row < table->count; row++) {
        const otb_words cells = table->rows[row];
        for (size_t i = 0; i < cells.count; i++)
            printf("  %s%*s", otb_cell_text(cells.items[i]),
                   i + 1 < cells.count ? (int)(widths[i] - otb_printed_width(cells.items[i])) : 0,
                   "");
        putchar('\n');
    }
    putchar('\n');
}
