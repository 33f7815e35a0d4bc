#include "experiments/bench/fields.h"

#include "core/formats/json.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

otb_status otb_fields_known(json_t *object, const char *known, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    if (!json_is_object(object))
        return OTB_FAIL(error, OTB_BAD_INPUT, "expected an object with some of: %s", known);
    otb_words keys = {0};
    OTB_TRY(otb_split_words(&scratch, known, &keys, error));
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (!otb_words_hold(keys, key))
            return OTB_FAIL(error, OTB_BAD_INPUT, "unknown field \"%s\"; the fields are: %s", key,
                            known);
    }
    return OTB_OK;
}

otb_status otb_field_version(const json_t *object, otb_error *error) {
    const json_t *version = json_object_get(object, "version");
    if (version && json_number_value(version) != 1)
        return OTB_FAIL(error, OTB_BAD_INPUT, "format version %g; this otbench reads version 1",
                        json_number_value(version));
    return OTB_OK;
}

otb_status otb_field_text(const json_t *object, const char *key, const char **text,
                          otb_error *error) {
    const json_t *field = json_object_get(object, key);
    if (field && !json_is_string(field))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be a string", key);
    if (field)
        *text = json_string_value(field);
    return OTB_OK;
}

otb_status otb_field_real(const json_t *object, const char *key, double min, double max,
                          double *value, otb_error *error) {
    const json_t *field = json_object_get(object, key);
    if (!field)
        return OTB_OK;
    *value = json_number_value(field);
    if (!json_is_number(field) || *value < min || *value > max)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be a number from %g to %g", key, min,
                        max);
    return OTB_OK;
}

otb_status otb_field_count(const json_t *object, const char *key, size_t min, size_t max,
                           size_t *value, otb_error *error) {
    double real = (double)*value;
    OTB_TRY(otb_field_real(object, key, (double)min, (double)max, &real, error));
    if (real != floor(real))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be a whole number", key);
    *value = (size_t)real;
    return OTB_OK;
}

otb_status otb_field_words(otb_pool *pool, const json_t *object, const char *key, otb_words *words,
                           otb_error *error) {
    const json_t *field = json_object_get(object, key);
    if (!field)
        return OTB_OK;
    *words = (otb_words){0};
    const size_t count = json_is_array(field) ? json_array_size(field) : 1;
    for (size_t i = 0; i < count; i++) {
        const json_t *item = json_is_array(field) ? json_array_get(field, i) : field;
        if (!json_is_string(item) && !json_is_number(item))
            return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be a list of strings or numbers",
                            key);
        otb_words_add(pool, words,
                      json_is_string(item)
                          ? json_string_value(item)
                          : otb_format(pool, "%s", otb_real_digits(json_number_value(item)).chars));
    }
    return otb_pool_status(pool, error);
}

const char *otb_replace(otb_pool *pool, const char *text, const char *pattern, const char *value) {
    otb_text result = {.pool = pool};
    for (const char *found; (found = strstr(text, pattern)); text = found + strlen(pattern))
        otb_text_add(&result, "%.*s%s", (int)(found - text), text, value);
    otb_text_add(&result, "%s", text);
    return otb_text_string(&result);
}

const char *otb_safe_name(otb_pool *pool, const char *text) {
    otb_text name = {.pool = pool};
    for (; *text; text++)
        otb_text_add(&name, "%c",
                     isalnum((unsigned char)*text) || strchr("-.", *text) ? *text : '_');
    return otb_text_string(&name);
}

json_t *otb_words_to_json(otb_words words) {
    json_t *array = json_array();
    for (size_t i = 0; i < words.count; i++)
        json_array_append_new(array, otb_json_string(words.items[i]));
    return array;
}
