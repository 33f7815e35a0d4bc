/* Fitting a table on a page of LaTeX's article class, without a package: by smaller type, and then
 * by breaking long cells into lines. */
#include "core/base/numeric.h"
#include "experiments/report/tables.h"

#include <string.h>

enum {
    LETTERS_IN_HEADING = 12,
    LEAST_LETTERS_IN_CELL = 16 /* narrower text is hard to read; the margins are used instead */
};

/* How many letters fit across the page, and how many lines in a float beside its caption. */
typedef struct type_size {
    const char *commands;
    size_t letters, lines;
} type_size;

static const type_size sizes[] = {
    {"", 66, 34},
    {"\\footnotesize\\setlength{\\tabcolsep}{4pt}\n", 82, 42},
    {"\\scriptsize\\setlength{\\tabcolsep}{3pt}\n", 96, 50},
};

typedef struct table_layout {
    const otb_display_table *table;
    const type_size *size;
    size_t cell_letters; /* a longer cell is broken */
} table_layout;

static const char *cell_at(const otb_display_table *table, size_t row, size_t column) {
    return column < table->rows[row].count ? table->rows[row].items[column] : "";
}

/* Breaks at spaces. A long heading that is a solver with its options always takes several lines. */
static otb_words lines_of(otb_pool *pool, const table_layout *layout, size_t row, size_t column) {
    const char *text = otb_cell_text(cell_at(layout->table, row, column));
    const size_t most = row == 0 && strchr(text, '=') ? LETTERS_IN_HEADING : layout->cell_letters;
    otb_words lines = {0};
    size_t kept = 0, letters = 0; /* the bytes up to the last space that fits */
    for (size_t at = 0;; at++) {
        const bool ends_word = text[at] == ' ' || text[at] == '\0';
        if (ends_word && letters > most && kept > 0) {
            otb_words_add(pool, &lines, otb_format(pool, "%.*s", (int)kept, text));
            text += kept + 1;
            at -= kept + 1;
            letters = otb_printed_width(otb_format(pool, "%.*s", (int)at, text));
        }
        if (text[at] == '\0')
            break;
        kept = ends_word ? at : kept;
        letters += ((unsigned char)text[at] & 0xc0) != 0x80;
    }
    otb_words_add(pool, &lines, text);
    return lines;
}

static size_t letters_across(const table_layout *layout) {
    OTB_SCOPED_POOL(scratch);
    size_t letters = 0;
    for (size_t column = 0; column < otb_table_width(layout->table); column++) {
        size_t widest = 0;
        for (size_t row = 0; row < layout->table->count; row++) {
            const otb_words lines = lines_of(&scratch, layout, row, column);
            for (size_t i = 0; i < lines.count; i++)
                widest = otb_max_size(widest, otb_printed_width(lines.items[i]));
        }
        letters += widest + 2;
    }
    return letters;
}

static table_layout layout_of(const otb_display_table *table) {
    table_layout layout = {table, sizes, SIZE_MAX};
    const size_t unbroken = letters_across(&layout);
    while (unbroken > layout.size->letters && layout.size + 1 < sizes + OTB_COUNT(sizes))
        layout.size++;
    layout.cell_letters = layout.size->letters;
    while (layout.cell_letters > LEAST_LETTERS_IN_CELL &&
           letters_across(&layout) > layout.size->letters)
        layout.cell_letters = otb_max_size(layout.cell_letters * 4 / 5, LEAST_LETTERS_IN_CELL);
    return layout;
}

/* Numbers are set flush right, so a column is if most of its cells start as one does. */
static char alignment_of(const otb_display_table *table, size_t column) {
    size_t numbers = 0, words = 0;
    for (size_t row = 1; row < table->count; row++) {
        const char *text = otb_cell_text(cell_at(table, row, column));
        const bool is_number = strspn(text + (*text == '-'), "0123456789") > 0;
        numbers += is_number;
        words += !is_number && otb_printed_width(text) > 1;
    }
    return column > 0 && numbers >= words && numbers > 0 ? 'r' : 'l';
}

/* Gives the lines that the row takes. */
static size_t add_row(otb_text *out, const table_layout *layout, const char *alignments,
                      size_t row) {
    OTB_SCOPED_POOL(scratch);
    size_t height = 1;
    for (size_t column = 0; column < layout->table->rows[row].count; column++) {
        const bool bold = otb_cell_is_bold(cell_at(layout->table, row, column));
        const otb_words lines = lines_of(&scratch, layout, row, column);
        otb_text_add(out, "%s%s", column ? " & " : "", bold ? "\\textbf{" : "");
        if (lines.count > 1)
            otb_text_add(out, "\\begin{tabular}[t]{@{}%c@{}}", alignments[column]);
        for (size_t i = 0; i < lines.count; i++) {
            otb_text_add(out, "%s", i ? " \\\\ " : "");
            otb_add_latex_text(out, lines.items[i]);
        }
        otb_text_add(out, "%s%s", lines.count > 1 ? "\\end{tabular}" : "", bold ? "}" : "");
        height = otb_max_size(height, lines.count);
    }
    otb_text_add(out, " \\\\\n");
    return height;
}

void otb_add_latex_table(otb_text *out, const otb_display_table *table) {
    const size_t columns = otb_table_width(table);
    char *alignments = OTB_NEW(out->pool, columns + 1, char);
    if (!alignments || table->count == 0)
        return;
    for (size_t column = 0; column < columns; column++)
        alignments[column] = alignment_of(table, column);
    const table_layout layout = layout_of(table);
    size_t row = 1;
    do {
        /* LaTeX holds back only so many floats. */
        otb_text_add(out, "%s\\begin{table}\n\\centering\n\\caption{",
                     row > 1 ? "\\clearpage\n" : "");
        otb_add_latex_text(out, table->title);
        /* The box centres a table that is still too wide, so that it uses both margins. */
        otb_text_add(out,
                     "%s}\n\\smallskip\n%s\\makebox[\\linewidth]{\\begin{tabular}{%s}\n\\hline\n",
                     row > 1 ? " (continued)" : "", layout.size->commands, alignments);
        add_row(out, &layout, alignments, 0);
        otb_text_add(out, "\\hline\n");
        for (size_t lines = 0; row < table->count && lines < layout.size->lines; row++)
            lines += add_row(out, &layout, alignments, row);
        otb_text_add(out, "\\hline\n\\end{tabular}}\n\\end{table}\n");
    } while (row < table->count);
}
