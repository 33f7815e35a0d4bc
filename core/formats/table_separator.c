/* Finding a table's separator: each of the first lines votes. */
#include "core/formats/table_rows.h"

#include <string.h>

/* Earlier ones win within a line, since later ones also occur inside cells. */
static const char separators[] = ";\t|, ";
enum { SEMICOLON, TAB, BAR, COMMA, BLANK, SEPARATOR_COUNT };

/* How many numbers the line holds, if it holds only numbers and blanks; else 0. */
static size_t count_numbers(const char *line, bool decimal_comma) {
    size_t count = 0;
    for (line += strspn(line, " \t"); *line; line += strspn(line, " \t"), count++) {
        double value;
        line = otb_scan_real(line, decimal_comma, &value);
        if (!line || (*line && !otb_is_blank(*line)))
            return 0;
    }
    return count;
}

static size_t vote(const char *line) {
    size_t best = BLANK;
    bool quoted = false;
    line += strspn(line, " \t");
    for (const char *at = line; *at; at++) {
        quoted ^= *at == '"';
        const char *found = quoted ? NULL : strchr(separators, *at);
        if (*at == '\t') { /* it may only pad another separator, or the end */
            const char *next = at + strspn(at, " \t");
            found = strchr(",|", at[-1]) || strchr(",|", *next) ? NULL : found;
            at = next - 1;
        }
        if (found)
            best = otb_min_size(best, (size_t)(found - separators));
    }
    return best == COMMA && count_numbers(line, true) > 1 ? BLANK : best;
}

/* Whether a line of numbers is aligned with spaces or several tabs. "1 234" may be one number. */
static bool is_aligned(const char *line) {
    if (count_numbers(line, false) < 2)
        return false;
    const bool has_tab = strchr(line, '\t');
    for (const char *at = line + strspn(line, " \t"); *(at += strcspn(at, " \t"));) {
        const size_t gap = strspn(at, " \t");
        size_t tabs = 0;
        for (size_t i = 0; i < gap; i++)
            tabs += at[i] == '\t';
        at += gap;
        if (*at && tabs != 1 && !(has_tab && gap == 1 && strspn(at, OTB_DIGITS) == 3))
            return true;
    }
    return false;
}

/* Lines such as 0,25 are two whole numbers, or one with a decimal comma. A header of one name or
 * a fraction such as 0,05 tells which. */
static otb_status settle_lone_comma(otb_cell_rows *rows, otb_error *error) {
    const otb_row *top = &rows->items[0];
    const bool titled = vote(top->text) == BLANK && count_numbers(top->text, true) == 0;
    bool leading_zero = false;
    for (size_t i = titled; i < rows->count; i++) {
        const char *comma = strchr(rows->items[i].text, ',');
        if (count_numbers(rows->items[i].text, true) != 1)
            return OTB_OK;
        leading_zero |= comma && comma[1] == '0' && otb_is_digit(comma[2]);
    }
    char *name = titled ? otb_trim(top->text, top->text + strlen(top->text)) : NULL;
    if (name && otb_name_is_usual(name))
        rows->separator = ';';
    else if (name || leading_zero)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s:%u: '%.40s' may be two numbers, or one with a decimal comma; use "
                        "decimal points, or start with a header that names each column",
                        rows->path, rows->items[rows->count - 1].line,
                        rows->items[rows->count - 1].text);
    return OTB_OK;
}

otb_status otb_cell_rows_find_separator(otb_cell_rows *rows, otb_error *error) {
    size_t votes[SEPARATOR_COUNT] = {0};
    size_t winner = BLANK;
    bool aligned = false;
    for (size_t i = 0; i < otb_min_size(rows->count, OTB_SAMPLE_ROWS); i++) {
        const size_t choice = vote(rows->items[i].text);
        /* On a tie the later line wins, as a title comes first; but a short row never does. */
        if (++votes[choice] >= votes[winner] + (count_numbers(rows->items[i].text, false) == 1))
            winner = choice;
        aligned |= is_aligned(rows->items[i].text);
    }
    /* A single column may be headed "depth (m)". */
    if (winner == BLANK && rows->count > 1 && count_numbers(rows->items[1].text, false) == 1 &&
        otb_cell_is_name(rows->items[0].text) && strpbrk(rows->items[0].text, "(["))
        winner = TAB;
    rows->separator = separators[winner == TAB && aligned ? BLANK : winner];
    return winner == COMMA ? settle_lone_comma(rows, error) : OTB_OK;
}
