#include "core/formats/column_names.h"

#include "core/formats/cell.h"

#include <string.h>

enum { MAX_NAME = 64 }; /* longer than any in a list */

static bool is_upper(char c) {
    return otb_lower(c) != c;
}

static bool is_lower(char c) {
    return (c >= 'a' && c <= 'z') || (c & 0x80);
}

static bool part_is(const char *start, size_t length, const char *list) {
    char part[MAX_NAME];
    if (length >= sizeof part)
        return false;
    memcpy(part, start, length);
    return otb_is_one_of(otb_trim(part, part + length), list);
}

bool otb_name_is(const char *name, const char *list) {
    return part_is(name, strcspn(name, "(["), list);
}

bool otb_name_has_word(const char *name, const char *list) {
    for (const char *end = name + strcspn(name, "(["); name < end;) {
        const char *at = name;
        while (is_upper(*at))
            at++;
        while (is_lower(*at))
            at++;
        if (at > name && part_is(name, (size_t)(at - name), list))
            return true;
        name = at > name ? at : name + 1;
    }
    return false;
}

static bool is_digits(const char *text) {
    return *text && !text[strspn(text, OTB_DIGITS)];
}

bool otb_name_is_numbered(const char *name) {
    return is_digits(name) || (*name && strchr("xXvV", *name) && is_digits(name + 1));
}

bool otb_name_is_index(const char *name) {
    return otb_is_one_of(name, OTB_INDEX_NAMES) || otb_starts_with(name, "unnamed: ") ||
           (otb_starts_with(name, "...") && is_digits(name + 3));
}

bool otb_name_is_key(const char *name) {
    return otb_is_one_of(name, OTB_KEY_NAMES) || otb_name_has_word(name, OTB_KEY_WORDS);
}

bool otb_name_is_usual(const char *name) {
    return (otb_name_is_numbered(name) && !is_digits(name)) ||
           otb_name_is(name, OTB_MASS_NAMES
                       "|" OTB_FREQUENCY_NAMES "|" OTB_TAIL_NAMES "|" OTB_HEAD_NAMES
                       "|" OTB_LENGTH_NAMES
                       "|w|x|y|z|lon|lat|row|column|col|q|id|index|stock|period|return");
}

bool otb_name_is_technical(const char *name) {
    for (const char *at = name + (*name != '\0'); *at; at++)
        if (otb_is_digit(*at) || (is_upper(*at) && is_lower(at[-1])) ||
            (at[1] && strchr("_.[(", *at)))
            return true;
    return false;
}
