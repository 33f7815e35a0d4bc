/* Reading the fields of JSON files that people write by hand: suites and plug-in manifests. A field
 * that is absent leaves its variable as it was. */
#ifndef OTB_EXPERIMENTS_BENCH_FIELDS_H
#define OTB_EXPERIMENTS_BENCH_FIELDS_H

#include "core/base/text.h"

#include <jansson.h>

/* Refuses what is no object, or has a key outside the space-separated `known`. */
otb_status otb_fields_known(json_t *object, const char *known, otb_error *error);

/* Refuses a "version" other than 1. */
otb_status otb_field_version(const json_t *object, otb_error *error);

otb_status otb_field_text(const json_t *object, const char *key, const char **text,
                          otb_error *error);
otb_status otb_field_real(const json_t *object, const char *key, double min, double max,
                          double *value, otb_error *error);
otb_status otb_field_count(const json_t *object, const char *key, size_t min, size_t max,
                           size_t *value, otb_error *error);

/* An array of strings or numbers, or a single one, each as text. */
otb_status otb_field_words(otb_pool *pool, const json_t *object, const char *key, otb_words *words,
                           otb_error *error);

/* `text` with each `pattern` replaced. */
const char *otb_replace(otb_pool *pool, const char *text, const char *pattern, const char *value);

/* `text` made safe to stand in the name of a file. */
const char *otb_safe_name(otb_pool *pool, const char *text);

/* A new JSON list. */
json_t *otb_words_to_json(otb_words words);

#endif
