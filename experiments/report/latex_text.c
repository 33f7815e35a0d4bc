/* Text in LaTeX. The output is ASCII but for the accented letters that every pdflatex knows. */
#include "experiments/report/tables.h"

#include <stdio.h>
#include <string.h>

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

void otb_add_latex_text(otb_text *out, const char *text) {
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
