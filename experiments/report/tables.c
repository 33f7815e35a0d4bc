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
            otb_text_add(out, "| ");
            add_markdown_text(out, table->rows[row].items[i]);
            otb_text_add(out, " ");
        }
        otb_text_add(out, "|\n");
        for (size_t i = 0; row == 0 && i < table->rows[0].count; i++)
            otb_text_add(out, "|---%s", i + 1 == table->rows[0].count ? "|\n" : "");
    }
}

/* LaTeX's special characters, and the symbols in our own tables that pdflatex lacks. */
static const char *const latex_forms[][2] = {
    {"\\", "\\textbackslash{}"},
    {"~", "\\textasciitilde{}"},
    {"^", "\\textasciicircum{}"},
    {"<", "\\textless{}"},
    {">", "\\textgreater{}"},
    {"|", "\\textbar{}"},
    {"[", "{[}"},
    {"*", "{*}"},
    {"&", "\\&"},
    {"%", "\\%"},
    {"$", "\\$"},
    {"#", "\\#"},
    {"_", "\\_"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"ε", "$\\varepsilon$"},
    {"η", "$\\eta$"},
    {"κ", "$\\kappa$"},
    {"λ", "$\\lambda$"},
    {"γ", "$\\gamma$"},
    {"ℓ", "$\\ell$"},
    {"₁", "$_1$"},
    {"₂", "$_2$"},
    {"≤", "$\\le$"},
    {"≥", "$\\ge$"},
    {"−", "$-$"},
    {"≈", "$\\approx$"},
    {"∞", "$\\infty$"},
    {"∧", "$\\wedge$"},
};

static void add_latex_text(otb_text *out, const char *text) {
    while (*text) {
        size_t form = 0;
        while (form < OTB_COUNT(latex_forms) &&
               strncmp(text, latex_forms[form][0], strlen(latex_forms[form][0])) != 0)
            form++;
        if (form == OTB_COUNT(latex_forms)) {
            otb_text_add_bytes(out, text++, 1);
        } else {
            otb_text_add(out, "%s", latex_forms[form][1]);
            text += strlen(latex_forms[form][0]);
        }
    }
}

static size_t column_count(const otb_display_table *table) {
    size_t count = 0;
    for (size_t row = 0; row < table->count; row++)
        count = otb_max_size(count, table->rows[row].count);
    return count;
}

static void add_latex(otb_text *out, const otb_display_table *table) {
    otb_text_add(out, "\\begin{table}\n\\centering\n\\caption{");
    add_latex_text(out, table->title);
    otb_text_add(out, "}\n\\begin{tabular}{*{%zu}{l}}\n\\hline\n", column_count(table));
    for (size_t row = 0; row < table->count; row++) {
        for (size_t i = 0; i < table->rows[row].count; i++) {
            otb_text_add(out, "%s", i ? " & " : "");
            add_latex_text(out, table->rows[row].items[i]);
        }
        otb_text_add(out, " \\\\\n%s", row == 0 ? "\\hline\n" : "");
    }
    otb_text_add(out, "\\hline\n\\end{tabular}\n\\end{table}\n");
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
        add_latex(&latex, &figure->tables[i]);
    }
    OTB_TRY(otb_make_folder(folder, error));
    OTB_TRY(otb_write_text(otb_format(&scratch, "%s/%s.md", folder, name), &markdown, error));
    return otb_write_text(otb_format(&scratch, "%s/%s.tex", folder, name), &latex, error);
}

/* Characters, not bytes: UTF-8's continuation bytes take no room. */
static size_t printed_width(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += ((unsigned char)*text & 0xc0) != 0x80;
    return width;
}

void otb_print_table(const otb_display_table *table) {
    OTB_SCOPED_POOL(scratch);
    size_t *widths = OTB_NEW(&scratch, column_count(table), size_t);
    if (!widths)
        return;
    for (size_t row = 0; row < table->count; row++)
        for (size_t i = 0; i < table->rows[row].count; i++)
            widths[i] = otb_max_size(widths[i], printed_width(table->rows[row].items[i]));
    printf("%s\n", table->title);
    for (size_t row = 0; row < table->count; row++) {
        const otb_words cells = table->rows[row];
        for (size_t i = 0; i < cells.count; i++)
            printf("  %s%*s", cells.items[i],
                   i + 1 < cells.count ? (int)(widths[i] - printed_width(cells.items[i])) : 0, "");
        putchar('\n');
    }
    putchar('\n');
}
