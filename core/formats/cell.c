#include "core/formats/cell.h"

#include "core/formats/read.h"
#include "core/formats/size_limits.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

#define MISSING_VALUES "|na|n/a|#n/a|<na>|null|none|missing|?"

enum { EXACT_DIGITS = 19, EXACT_POWER = 27, HUGE_EXPONENT = 100000 };

char *otb_trim(char *text, char *end) {
    while (end > text && otb_is_blank(end[-1]))
        end--;
    *end = '\0';
    while (otb_is_blank(*text))
        text++;
    return text;
}

bool otb_starts_with(const char *text, const char *prefix) {
    for (; *prefix; text++, prefix++)
        if (otb_lower(*text) != *prefix)
            return false;
    return true;
}

bool otb_is_one_of(const char *text, const char *words) {
    for (;; words++) {
        const char *at = text;
        for (; *at && *words != '|' && otb_lower(*at) == *words; at++)
            words++;
        if (!*at && (!*words || *words == '|'))
            return true;
        words = strchr(words, '|');
        if (!words)
            return false;
    }
}

/* digits * 10^exponent */
typedef struct decimal {
    uint64_t digits; /* wraps past EXACT_DIGITS */
    size_t significant;
    long exponent;
} decimal;

static const char *scan_digits(const char *at, decimal *number) {
    for (; otb_is_digit(*at); at++) {
        number->digits = 10 * number->digits + (uint64_t)(*at - '0');
        number->significant += number->significant > 0 || *at != '0';
    }
    return at;
}

/* Fortran writes D or Q for E, and drops the letter before three digits: 0.1234-105. */
static const char *scan_exponent(const char *start, bool has_fraction, long *exponent) {
    const char letter = otb_lower(*start);
    const bool lettered = letter == 'e' || letter == 'd' || letter == 'q';
    const char *sign = start + lettered;
    const char *at = sign + (*sign == '+' || *sign == '-');
    if (!otb_is_digit(*at) || (!lettered && !(has_fraction && strspn(at, OTB_DIGITS) == 3)))
        return start;
    long size = 0;
    for (; otb_is_digit(*at); at++)
        size = size < HUGE_EXPONENT ? 10 * size + (*at - '0') : size;
    *exponent += *sign == '-' ? -size : size;
    return at;
}

/* With 64-bit significands both operands are exact, so the product or quotient is rounded once.
 * Rounding it again, to a double, is right unless it lies halfway between two doubles. */
static bool round_quickly(decimal number, double *value) {
    static const long double powers[EXACT_POWER + 1] = {
        1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,  1e7L,  1e8L,  1e9L,
        1e10L, 1e11L, 1e12L, 1e13L, 1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L,
        1e20L, 1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    if (LDBL_MANT_DIG < 64 || number.significant > EXACT_DIGITS || number.exponent > EXACT_POWER ||
        number.exponent < -EXACT_POWER)
        return false;
    const long double digits = (long double)number.digits;
    const long double wide =
        number.exponent < 0 ? digits / powers[-number.exponent] : digits * powers[number.exponent];
    *value = (double)wide;
    const long double mirrored = wide + (wide - *value);
    return wide == *value || (double)mirrored != mirrored;
}

static double round_slowly(const char *start, const char *end, long exponent) {
    char plain[OTB_MAX_NUMBER_LENGTH + 32];
    size_t length = 0;
    for (; start < end; start++)
        if (otb_is_digit(*start))
            plain[length++] = *start;
    snprintf(plain + length, sizeof plain - length, "e%ld", exponent);
    double value;
    return otb_parse_real(plain, &value) && isfinite(value) ? value : NAN;
}

static const char *scan_unsigned(const char *start, bool decimal_comma, double *value) {
    decimal number = {0};
    const char *mark = scan_digits(start, &number);
    const char *last = mark;
    if (decimal_comma ? *mark == ',' && mark > start && otb_is_digit(mark[1]) : *mark == '.') {
        last = scan_digits(mark + 1, &number);
        number.exponent = mark + 1 - last;
    }
    if (mark == start && number.exponent == 0) {
        *value = otb_starts_with(start, "inf") ? INFINITY : NAN;
        if (isnan(*value) && !otb_starts_with(start, "nan"))
            return NULL;
        return start + (otb_starts_with(start, "infinity") ? 8 : 3);
    }
    if (last - start > OTB_MAX_NUMBER_LENGTH)
        return NULL;
    const char *end = *last ? scan_exponent(last, last > mark, &number.exponent) : last;
    if (!round_quickly(number, value))
        *value = round_slowly(start, last, number.exponent);
    return end;
}

const char *otb_scan_real(const char *text, bool decimal_comma, double *value) {
    const char *end = scan_unsigned(text + (*text == '-' || *text == '+'), decimal_comma, value);
    if (end && *text == '-')
        *value = -*value;
    return end;
}

bool otb_cell_real(const char *cell, bool decimal_comma, double *value) {
    const char *end = otb_scan_real(cell, decimal_comma, value);
    return end && !*end;
}

bool otb_cell_integer(const char *cell, bool decimal_comma, int64_t *value) {
    decimal number = {0};
    const char *start = cell + (*cell == '-' || *cell == '+');
    if (otb_is_digit(*start) && !*scan_digits(start, &number)) {
        if (number.significant > EXACT_DIGITS || number.digits > INT64_MAX)
            return false;
        *value = *cell == '-' ? -(int64_t)number.digits : (int64_t)number.digits;
        return true;
    }
    double real;
    if (!otb_cell_real(cell, decimal_comma, &real) || real != floor(real) || fabs(real) > 0x1p53)
        return false;
    *value = (int64_t)real;
    return true;
}

bool otb_cell_is_number(const char *cell) {
    double value;
    return otb_cell_real(cell, false, &value) || otb_cell_real(cell, true, &value);
}

bool otb_cell_is_name(const char *cell) {
    const bool wide_digit = otb_starts_with(cell, "\xEF\xBC") && (cell[2] & 0xF0) == 0x90;
    return !wide_digit && !strchr(OTB_DIGITS "+-.#$(", *cell) && !otb_cell_is_number(cell) &&
           !otb_is_one_of(cell, MISSING_VALUES);
}

const char *otb_value_fault(double value, unsigned allow) {
    const unsigned infinity = value > 0 ? OTB_ALLOW_PLUS_INFINITY : OTB_ALLOW_MINUS_INFINITY;
    if (isnan(value))
        return "is NaN or out of range; expected a finite number";
    if (isinf(value) && !(allow & infinity))
        return "is infinite; expected a finite number";
    return value < 0 && (allow & OTB_REFUSE_NEGATIVE) ? "is negative; expected 0 or more" : NULL;
}

static const char *spelling_fault(const char *cell) {
    if (otb_is_one_of(cell, MISSING_VALUES))
        return "is a missing value; expected a number";
    if (otb_cell_is_number(cell))
        return "has the wrong decimal mark; write every number with a point, as in 1.5";
    if (strpbrk(cell, OTB_DIGITS) && !cell[strspn(cell, OTB_DIGITS "+-.,'_ \xC2\xA0\xE2\x80\xAF")])
        return "is not one number; write it as in 1234.5, without thousands separators";
    return "is not a number; expected one such as 12, -0.5 or 1e-3";
}

otb_status otb_cell_value(const char *cell, bool decimal_comma, unsigned allow, double *value,
                          otb_error *error) {
    const char *fault = otb_cell_real(cell, decimal_comma, value) ? otb_value_fault(*value, allow)
                                                                  : spelling_fault(cell);
    return fault ? OTB_FAIL(error, OTB_BAD_INPUT, "'%.40s' %s", cell, fault) : OTB_OK;
}
