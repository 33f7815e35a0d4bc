/* A table in LaTeX. The output is ASCII but for the accented letters that every pdflatex knows. */
#include "core/base/numeric.h"
#include "experiments/report/tables.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_ROWS = 30, /* a float cannot be longer than a page */
    LETTERS_IN_HEADING = 12,
    LETTERS_IN_ROW = 66 /* at the normal size, on the article class's page */
};

static const char *const text_forms[][2] = {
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
    {"$", "$\\$$"},
    {"#", "\\#"},
    {"_", "\\_"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"–", "--"},
    {"—", "---"},
    {"‘", "`"},
    {"’", "'"},
    {"“", "``"},
    {"”", "''"},
    {"…", "\\ldots{}"},
    {"§", "$\\mathsection$"},
};

/* Each symbol is followed by a space and its form in math mode. */
static const char math_forms[] =
    " α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ζ \\zeta η \\eta θ \\theta ι \\iota"
    " κ \\kappa λ \\lambda μ \\mu µ \\mu ν \\nu ξ \\xi π \\pi ρ \\rho σ \\sigma τ \\tau φ \\varphi"
    " χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Π \\Pi Σ \\Sigma Φ \\Phi"
    " Ψ \\Psi Ω \\Omega ℓ \\ell ≤ \\le ≥ \\ge ≠ \\ne − - ± \\pm × \\times ÷ \\div · \\cdot"
    " ≈ \\approx ∞ \\infty ∧ \\wedge ∨ \\vee ¬ \\neg ∈ \\in → \\to ← \\gets √ \\surd ‖ \\| ⟨ "
    "\\langle"
    " ⟩ \\rangle ⊗ \\otimes ° {}^\\circ ′ {}' ⁰ {}^0 ¹ {}^1 ² {}^2 ³ {}^3 ⁴ {}^4 ⁵ {}^5 ⁶ {}^6"
    " ⁷ {}^7 ⁸ {}^8 ⁹ {}^9 ⁻ {}^- ⁿ {}^n ᵏ {}^k ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3 ₄ {}_4 ₅ {}_5 ₆ {}_6"
    " ₇ {}_7 ₈ {}_8 ₉ {}_9 ᵢ {}_i ⱼ {}_j ₖ {}_k ";

/* Those of Latin-1 that the default font encoding can set. */
static bool is_accented_letter(uint32_t code) {
    return code >= 0xc0 && code <= 0xff && code != 0xd0 && code != 0xde && code != 0xf0 &&
           code != 0xfe;
}

/* Appends one character of `length` bytes. One that LaTeX lacks is shown by its number. */
static void add_character(otb_text *out, const char *bytes, size_t length) {
    char spaced[8];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)length, bytes);
    for (size_t i = 0; i < OTB_COUNT(text_forms); i++) {
        if (strlen(text_forms[i][0]) == length && strncmp(bytes, text_forms[i][0], length) == 0) {
            otb_text_add(out, "%s", text_forms[i][1]);
            return;
        }
    }
    uint32_t code = (unsigned char)*bytes & (length == 1 ? 0xffU : 0x7fU >> length);
    for (size_t i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)bytes[i] & 0x3fU);
    const char *math = length > 1 ? strstr(math_forms, spaced) : NULL;
    if (math) {
        math += strlen(spaced);
        const bool joins = out->length > 0 && out->chars[out->length - 1] == '$';
        out->length -= joins;
        otb_text_add(out, "%s%.*s$", joins ? "" : "$", (int)strcspn(math, " "), math);
    } else if (length == 1 ? code >= ' ' && code < 0x7f : length == 2 && is_accented_letter(code)) {
        otb_text_add_bytes(out, bytes, length);
    } else {
        otb_text_add(out, "{[}U+%04X]", code);
    }
}

static void add_text(otb_text *out, const char *text) {
    while (*text) {
        const unsigned char first = (unsigned char)*text;
        const size_t stated = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : first >= 0xc0 ? 2 : 1;
        size_t length = 1;
        while (length < stated && ((unsigned char)text[length] & 0xc0) == 0x80)
            length++;
        add_character(out, text, length);
        text += length;
    }
}

static void add_row(otb_text *out, otb_words cells) {
    for (size_t i = 0; i < cells.count; i++) {
        const bool bold = otb_cell_is_bold(cells.items[i]);
        otb_text_add(out, "%s%s", i ? " & " : "", bold ? "\\textbf{" : "");
        add_text(out, otb_cell_text(cells.items[i]));
        otb_text_add(out, "%s", bold ? "}" : "");
    }
    otb_text_add(out, " \\\\\n");
}

/* A long heading, such as a solver with its options, takes two lines. The first is null if not. */
static const char *first_line(otb_pool *pool, const char **heading) {
    const char *space = strchr(*heading, ' ');
    if (!space || !strchr(space, '=') || otb_printed_width(*heading) <= LETTERS_IN_HEADING)
        return NULL;
    const char *first = otb_format(pool, "%.*s", (int)(space - *heading), *heading);
    *heading = space + 1;
    return first;
}

static void add_headings(otb_text *out, otb_words cells) {
    for (size_t i = 0; i < cells.count; i++) {
        const char *heading = otb_cell_text(cells.items[i]);
        const char *first = first_line(out->pool, &heading);
        otb_text_add(out, "%s%s", i ? " & " : "", first ? "\\begin{tabular}[t]{@{}l@{}}" : "");
        add_text(out, first ? first : "");
        otb_text_add(out, "%s", first ? " \\\\ " : "");
        add_text(out, heading);
        otb_text_add(out, "%s", first ? "\\end{tabular}" : "");
    }
    otb_text_add(out, " \\\\\n");
}

/* The largest type in which the table may fit across the page. */
static const char *type_size(otb_pool *pool, const otb_display_table *table) {
    size_t letters = 0;
    for (size_t i = 0; i < otb_table_width(table); i++) {
        size_t widest = 0;
        for (size_t row = 0; row < table->count; row++) {
            const char *cell = i < table->rows[row].count ? table->rows[row].items[i] : "";
            const char *first = row == 0 ? first_line(pool, &cell) : NULL;
            widest = otb_max_size(widest, otb_printed_width(cell));
            widest = otb_max_size(widest, otb_printed_width(first ? first : ""));
        }
        letters += widest + 2;
    }
    if (letters <= LETTERS_IN_ROW)
        return "";
    return letters * 8 <= (size_t)LETTERS_IN_ROW * 10
               ? "\\footnotesize\\setlength{\\tabcolsep}{4pt}\n"
               : "\\scriptsize\\setlength{\\tabcolsep}{3pt}\n";
}

void otb_add_latex_table(otb_text *out, const otb_display_table *table) {
    const char *size = type_size(out->pool, table);
    for (size_t first = 1; first <= table->count && (first == 1 || first < table->count);
         first += MAX_ROWS) {
        /* LaTeX holds back only so many floats. */
        otb_text_add(out, "%s\\begin{table}\n\\centering\n\\caption{",
                     first > 1 ? "\\clearpage\n" : "");
        add_text(out, table->title);
        otb_text_add(out, "%s}\n\\smallskip\n%s\\begin{tabular}{*{%zu}{l}}\n\\hline\n",
                     first > 1 ? " (continued)" : "", size, otb_table_width(table));
        add_headings(out, table->rows[0]);
        otb_text_add(out, "\\hline\n");
        for (size_t row = first; row < otb_min_size(first + MAX_ROWS, table->count); row++)
            add_row(out, table->rows[row]);
        otb_text_add(out, "\\hline\n\\end{tabular}\n\\end{table}\n");
    }
}
