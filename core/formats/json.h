/* JSON through Jansson, with arrays of numbers that round-trip exactly. JSON has no infinities:
 * they are the strings "inf" and "-inf", and NaN is null. */
#ifndef OTB_CORE_FORMATS_JSON_H
#define OTB_CORE_FORMATS_JSON_H

#include "core/base/notes.h"

#include <jansson.h>

/* Hands a new value to the pool. Null in, null out, and the pool is marked as failed. */
json_t *otb_json_adopt(otb_pool *pool, json_t *value);

otb_status otb_json_read(otb_pool *pool, const char *path, json_t **root, otb_error *error);
otb_status otb_json_write(const char *path, const json_t *root, otb_error *error);

/* New values; null when out of memory. */
json_t *otb_json_real(double value);
json_t *otb_json_string(const char *text); /* bytes that are not UTF-8 become '?' */
json_t *otb_json_reals(const double *values, size_t count);
json_t *otb_json_indices(const uint32_t *values, size_t count);

/* Stores a new value under `key`, and turns a null one into OTB_NO_MEMORY. */
otb_status otb_json_set(json_t *object, const char *key, json_t *value, otb_error *error);

/* Stores the lists "inputs" and "warnings". */
otb_status otb_json_set_notes(json_t *object, const otb_notes *notes, otb_error *error);

bool otb_json_to_real(const json_t *value, double *real);

/* Read a flat array, which may be missing (null); `name` is for the message. */
otb_status otb_json_to_reals(otb_pool *pool, const json_t *array, const char *name, double **values,
                             size_t *count, otb_error *error);
otb_status otb_json_to_indices(otb_pool *pool, const json_t *array, const char *name,
                               uint32_t **values, size_t *count, otb_error *error);

#endif
