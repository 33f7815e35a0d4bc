/* What one cell or word of a text holds. Nothing here depends on the locale. */
#ifndef OTB_CORE_FORMATS_CELL_H
#define OTB_CORE_FORMATS_CELL_H

#include "core/base/status.h"

#define OTB_DIGITS "0123456789"

static inline bool otb_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool otb_is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline char otb_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Ends the text at or before `end`, and returns its start, without blanks on either side. */
char *otb_trim(char *text, char *end);

/* `text` may be in any letter case; `prefix` and `words` ("a|b|c") are in lower case. */
bool otb_starts_with(const char *text, const char *prefix);
bool otb_is_one_of(const char *text, const char *words);

/* Reads a number, correctly rounded, from the start of `text`, and returns its end or null. It
 * takes Fortran's exponents, inf and nan. A number past the range of doubles becomes NaN. */
const char *otb_scan_real(const char *text, bool decimal_comma, double *value);

/* The whole cell as a number. */
bool otb_cell_real(const char *cell, bool decimal_comma, double *value);

/* Any 64-bit integer, or a real such as 3.0 or 1e+05 that is whole and at most 2^53. */
bool otb_cell_integer(const char *cell, bool decimal_comma, int64_t *value);

/* Whether the cell is a number, with either decimal mark. */
bool otb_cell_is_number(const char *cell);

/* Whether it reads as a name: neither a number, a broken number, nor a missing value. */
bool otb_cell_is_name(const char *cell);

/* Why a value is refused under a set of otb_allow, to follow its name; null if it is not. */
const char *otb_value_fault(double value, unsigned allow);

/* Reads a cell under a set of otb_allow. The message lacks the file and line. */
otb_status otb_cell_value(const char *cell, bool decimal_comma, unsigned allow, double *value,
                          otb_error *error);

#endif
