#include "core/formats/json.h"

#include "core/formats/output.h"

#include <math.h>
#include <string.h>

static void release(void *value) {
    json_decref(value);
}

json_t *otb_json_adopt(otb_pool *pool, json_t *value) {
    return otb_pool_adopt(pool, value, release);
}

otb_status otb_json_write(const char *path, const json_t *root, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    if (json_dumpf(root, output->stream, JSON_REAL_PRECISION(17)) != 0 && !ferror(output->stream))
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory while writing %s", path);
    fputc('\n', output->stream);
    return otb_output_commit(output, error);
}

json_t *otb_json_real(double value) {
    if (isnan(value))
        return json_null();
    return isinf(value) ? json_string(value > 0 ? "inf" : "-inf") : json_real(value);
}

json_t *otb_json_string(const char *text) {
    json_t *string = json_string(text);
    if (string)
        return string;
    OTB_SCOPED_POOL(scratch);
    char *plain = OTB_COPY(&scratch, text, strlen(text) + 1, char);
    for (char *at = plain; at && *at; at++)
        if ((unsigned char)*at > 127)
            *at = '?';
    return json_string(plain);
}

/* Appends, or frees the array and returns null. */
static json_t *appended(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *otb_json_reals(const double *values, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; array && i < count; i++)
        array = appended(array, otb_json_real(values[i]));
    return array;
}

json_t *otb_json_indices(const uint32_t *values, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; array && i < count; i++)
        array = appended(array, json_integer(values[i]));
    return array;
}

otb_status otb_json_set(json_t *object, const char *key, json_t *value, otb_error *error) {
    if (json_object_set_new(object, key, value) != 0)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory while storing \"%s\"", key);
    return OTB_OK;
}

bool otb_json_to_real(const json_t *value, double *real) {
    const char *word = json_string_value(value);
    if (json_is_number(value))
        *real = json_number_value(value);
    else if (json_is_null(value))
        *real = NAN;
    else if (word && strcmp(word + (*word == '-'), "inf") == 0)
        *real = *word == '-' ? -INFINITY : INFINITY;
    else
        return false;
    return true;
}

otb_status otb_json_to_reals(otb_pool *pool, const json_t *array, const char *name, double **values,
                             size_t *count, otb_error *error) {
    if (!json_is_array(array))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be an array of numbers", name);
    *count = json_array_size(array);
    *values = OTB_NEW(pool, *count, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < *count; i++)
        if (!otb_json_to_real(json_array_get(array, i), &(*values)[i]))
            return OTB_FAIL(error, OTB_BAD_INPUT, "item %zu of \"%s\" must be a number", i, name);
    return OTB_OK;
}

otb_status otb_json_to_indices(otb_pool *pool, const json_t *array, const char *name,
                               uint32_t **values, size_t *count, otb_error *error) {
    if (!json_is_array(array))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be an array of indices", name);
    *count = json_array_size(array);
    *values = OTB_NEW(pool, *count, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < *count; i++) {
        const json_t *item = json_array_get(array, i);
        const double index = json_number_value(item);
        if (!json_is_number(item) || index != floor(index) || index < 0 || index > UINT32_MAX)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "item %zu of \"%s\" must be a whole number, 0 or more", i, name);
        (*values)[i] = (uint32_t)index;
    }
    return OTB_OK;
}

static json_t *string_list(otb_words words) {
    json_t *array = json_array();
    for (size_t i = 0; array && i < words.count; i++) {
        if (json_array_append_new(array, otb_json_string(words.items[i])) != 0) {
            json_decref(array);
            return NULL;
        }
    }
    return array;
}

otb_status otb_json_set_notes(json_t *object, const otb_notes *notes, otb_error *error) {
    OTB_TRY(otb_json_set(object, "inputs", string_list(notes->inputs), error));
    return otb_json_set(object, "warnings", string_list(notes->warnings), error);
}
