#include "experiments/bench/case.h"

#include "core/base/random.h"
#include "core/formats/files.h"
#include "experiments/bench/fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_INSTANCES = 10000, MAX_REPEATS = 1000 };
static const size_t largest_count = (size_t)1 << 52;

otb_status otb_limits_read(const json_t *object, otb_limits *limits, otb_error *error) {
    OTB_TRY(otb_field_count(object, "repeats", 1, MAX_REPEATS, &limits->repeats, error));
    OTB_TRY(otb_field_count(object, "threads", 1, 1024, &limits->threads, error));
    OTB_TRY(otb_field_real(object, "time_limit", 1e-3, 1e7, &limits->time_limit, error));
    OTB_TRY(otb_field_real(object, "memory_gb", 1e-3, 1e6, &limits->memory_gb, error));
    size_t iterations = limits->max_iterations;
    OTB_TRY(otb_field_count(object, "max_iterations", 0, largest_count, &iterations, error));
    limits->max_iterations = iterations;
    const json_t *warm_up = json_object_get(object, "warm_up");
    if (warm_up && !json_is_boolean(warm_up))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"warm_up\" must be true or false");
    if (warm_up)
        limits->warm_up = json_is_true(warm_up);
    return OTB_OK;
}

static otb_status find_probe(const char *name, const otb_probe **probe, otb_error *error) {
    static const otb_probe *const *const lists[] = {otb_transport_probes, otb_balance_probes,
                                                    otb_mmc_probes};
    OTB_SCOPED_POOL(scratch);
    otb_text known = {.pool = &scratch};
    for (size_t i = 0; i < OTB_COUNT(lists); i++) {
        for (const otb_probe *const *entry = lists[i]; (*probe = *entry); entry++) {
            if (strcmp((*probe)->name, name) == 0)
                return OTB_OK;
            otb_text_add(&known, " %s", (*probe)->name);
        }
    }
    return OTB_FAIL(error, OTB_BAD_INPUT, "unknown probe '%s'; expected one of:%s", name,
                    otb_text_string(&known));
}

static otb_status read_source(otb_pool *pool, const json_t *object, otb_case *base,
                              otb_error *error) {
    const char *probe = NULL;
    const char *problem = NULL;
    OTB_TRY(otb_field_text(object, "probe", &probe, error));
    OTB_TRY(otb_field_text(object, "problem", &problem, error));
    OTB_TRY(otb_field_text(object, "generate", &base->generate, error));
    OTB_TRY(otb_field_text(object, "options", &base->options, error));
    OTB_TRY(otb_field_words(pool, object, "inputs", &base->inputs, error));
    const bool files = base->inputs.count > 0;
    if ((probe != NULL) + (base->generate != NULL) + files != 1 || (files && !problem) ||
        (!files && *base->options))
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "expected either \"generate\", or \"problem\" with \"inputs\" and perhaps \"options\"");
    if (probe)
        return find_probe(probe, &base->probe, error);
    return files ? otb_find_problem(problem, &base->problem, error) : OTB_OK;
}

static otb_status read_eps(otb_pool *pool, const json_t *object, otb_vector *eps,
                           otb_error *error) {
    otb_words words = {0};
    OTB_TRY(otb_field_words(pool, object, "eps", &words, error));
    eps->count = words.count ? words.count : 1;
    eps->values = OTB_NEW(pool, eps->count, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < words.count; i++)
        if (!otb_parse_real(words.items[i], &eps->values[i]) || !(eps->values[i] >= 0))
            return OTB_FAIL(error, OTB_BAD_INPUT, "\"eps\" holds '%s'; expected numbers, 0 or more",
                            words.items[i]);
    return OTB_OK;
}

/* Replaces each ${NAME} that the environment has. */
static const char *expand_variables(otb_pool *pool, const char *text) {
    otb_text result = {.pool = pool};
    for (const char *start, *end; (start = strstr(text, "${")) && (end = strchr(start, '}'));
         text = end + 1) {
        const char *value = getenv(otb_format(pool, "%.*s", (int)(end - start - 2), start + 2));
        otb_text_add(&result, "%.*s%s", (int)((value ? start : end + 1) - text), text,
                     value ? value : "");
    }
    otb_text_add(&result, "%s", text);
    return otb_text_string(&result);
}

/* Looks for the file beside the suite, and folds its bytes into the fingerprint. An image of an IDX
 * file is FILE:INDEX. False if there is no such file. */
static bool locate(otb_pool *pool, const char *folder, const char **path, uint64_t *fingerprint) {
    const char *given = expand_variables(pool, *path);
    const char *full =
        *given == '/' || *given == '$' ? given : otb_format(pool, "%s/%s", folder, given);
    const char *colon = strrchr(full, ':');
    const char *file = otb_file_exists(full) || !colon
                           ? full
                           : otb_format(pool, "%.*s", (int)(colon - full), full);
    if (!otb_is_regular_file(file) || otb_hash_file(file, fingerprint, NULL) != OTB_OK)
        return false;
    *path = full;
    return true;
}

/* The same for each value of a line of settings that names a file, such as cost=c.npy. */
static otb_status locate_in_line(otb_pool *pool, const char *folder, const char **line,
                                 uint64_t *fingerprint, otb_error *error) {
    *fingerprint = otb_hash_bytes(*fingerprint, *line, strlen(*line));
    otb_words words = {0};
    OTB_TRY(otb_split_words(pool, *line, &words, error));
    otb_text located = {.pool = pool};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const size_t key = strcspn(word, "=");
        const char *value = word + key + (word[key] == '=');
        if (strpbrk(value, "./-") && locate(pool, folder, &value, fingerprint))
            word = otb_format(pool, "%.*s=%s", (int)key, word, value);
        otb_text_add(&located, "%s", i ? " " : "");
        otb_text_add_word(&located, word);
    }
    *line = otb_text_string(&located);
    return OTB_OK;
}

static otb_status finish_instance(otb_pool *pool, const char *folder, otb_case *made,
                                  otb_error *error) {
    const otb_setting *settings;
    made->fingerprint = made->seed;
    if (made->generate) {
        const otb_family *family;
        OTB_TRY(locate_in_line(pool, folder, &made->generate, &made->fingerprint, error));
        OTB_TRY(otb_parse_family(pool, made->generate, &family, &settings, error));
        made->problem = family->problem;
    } else if (made->problem) {
        OTB_TRY(locate_in_line(pool, folder, &made->options, &made->fingerprint, error));
        OTB_TRY(otb_settings_parse(pool, made->problem->params, made->options, &settings, error));
    } else if (made->probe) {
        made->fingerprint =
            otb_hash_bytes(made->seed, made->probe->name, strlen(made->probe->name));
    }
    for (size_t i = 0; i < made->inputs.count; i++) {
        const char **input = &made->inputs.items[i];
        const char *index = strrchr(*input, ':');
        if (index)
            made->fingerprint = otb_hash_bytes(made->fingerprint, index, strlen(index));
        if (!locate(pool, folder, input, &made->fingerprint))
            made->absent = *input;
    }
    return OTB_OK;
}

/* Fills in the values of point number `point` of the sweep, whose last key varies fastest. */
static otb_status apply_sweep(otb_pool *pool, json_t *sweep, size_t points, size_t point,
                              otb_case *made, otb_error *error) {
    const char *key;
    json_t *entry;
    json_object_foreach(sweep, key, entry) {
        otb_words values = {0};
        OTB_TRY(otb_field_words(pool, sweep, key, &values, error));
        points /= values.count;
        const char *value = values.items[point / points % values.count];
        const char *pattern = otb_format(pool, "{%s}", key);
        double number;
        const bool numeric = otb_parse_real(value, &number);
        made->instance = otb_format(pool, "%s %s=%s", made->instance, key, value);
        made->options = otb_replace(pool, made->options, pattern, value);
        if (made->generate)
            made->generate = otb_replace(pool, made->generate, pattern, value);
        for (size_t i = 0; i < made->inputs.count; i++)
            made->inputs.items[i] = otb_replace(pool, made->inputs.items[i], pattern, value);
        if (strcmp(key, "seed") == 0) {
            made->seed = strtoull(value, NULL, 10);
        } else if (numeric && !*made->size_name) {
            made->size_name = key;
            made->size = number;
        }
    }
    return OTB_OK;
}

static otb_status add_instances(otb_pool *pool, json_t *sweep, const char *folder,
                                const otb_case *base, otb_suite *suite, otb_error *error) {
    size_t points = 1;
    const char *key;
    json_t *values;
    json_object_foreach(sweep, key, values) {
        points = otb_size_product(points, json_array_size(values));
    }
    if ((sweep && !json_is_object(sweep)) || points == 0 || points > MAX_INSTANCES - suite->count)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "\"sweep\" must be like {\"n\": [10, 20]}, and a suite has at most %d instances",
            MAX_INSTANCES);
    for (size_t point = 0; point < points; point++) {
        otb_case made = *base;
        made.inputs.items = OTB_COPY(pool, base->inputs.items, base->inputs.count, const char *);
        OTB_RESERVE(pool, suite->cases, suite->capacity, suite->count + 1, otb_case);
        OTB_TRY(otb_pool_status(pool, error));
        OTB_TRY(apply_sweep(pool, sweep, points, point, &made, error));
        OTB_TRY(finish_instance(pool, folder, &made, error));
        suite->cases[suite->count++] = made;
    }
    return OTB_OK;
}

static otb_status add_targets(otb_pool *pool, json_t *targets, const otb_case *base,
                              otb_suite *suite, otb_error *error) {
    if (targets && !json_is_array(targets))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"targets\" must be a list");
    size_t index;
    json_t *target;
    json_array_foreach(targets, index, target) {
        const char *solver = "";
        otb_words named = {0};
        OTB_TRY(otb_fields_known(target, "solver peers speedup per seconds megabytes", error));
        OTB_TRY(otb_field_text(target, "solver", &solver, error));
        OTB_TRY(otb_field_words(pool, target, "peers", &named, error));
        otb_words_add(pool, &named, solver);
        for (size_t i = 0; i < named.count; i++)
            if (!otb_words_hold(base->solvers, named.items[i]))
                return OTB_FAIL(error, OTB_BAD_INPUT,
                                "a target names '%s', which is not among the \"solvers\"",
                                named.items[i]);
        if (json_object_set_new(target, "case", json_string(base->name)) != 0 ||
            json_array_append(suite->targets, target) != 0)
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    }
    return OTB_OK;
}

otb_status otb_case_read(otb_pool *pool, json_t *object, const char *folder, otb_limits limits,
                         otb_suite *suite, otb_error *error) {
    OTB_TRY(otb_fields_known(object,
                             "name note generate problem inputs options probe sweep seed "
                             "solvers eps targets " OTB_LIMIT_FIELDS,
                             error));
    otb_case base = {.name = "", .size_name = "", .size = NAN, .options = "", .limits = limits};
    size_t seed = 0;
    OTB_TRY(otb_field_text(object, "name", &base.name, error));
    if (!*base.name)
        return OTB_FAIL(error, OTB_BAD_INPUT, "it needs a \"name\"");
    for (size_t i = 0; i < suite->count; i++)
        if (strcmp(suite->cases[i].name, base.name) == 0)
            return OTB_FAIL(error, OTB_BAD_INPUT, "an earlier case is called '%s' too", base.name);
    base.instance = base.name;
    OTB_TRY(otb_field_count(object, "seed", 0, largest_count, &seed, error));
    base.seed = seed;
    OTB_TRY(otb_limits_read(object, &base.limits, error));
    OTB_TRY(read_source(pool, object, &base, error));
    OTB_TRY(otb_field_words(pool, object, "solvers", &base.solvers, error));
    OTB_TRY(read_eps(pool, object, &base.eps, error));
    OTB_TRY(add_targets(pool, json_object_get(object, "targets"), &base, suite, error));
    return add_instances(pool, json_object_get(object, "sweep"), folder, &base, suite, error);
}
