/* A case's sweep. A key that only solver lines use multiplies the solvers, "eps" lists accuracies,
 * and any other key multiplies the instances. */
#include "core/formats/json.h"
#include "experiments/bench/case.h"
#include "experiments/bench/fields.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SOLVER_LINES = 1000 };

typedef enum key_role {
    KEY_OF_INSTANCE,
    KEY_OF_SAMPLE, /* a seed, or the index of an image */
    KEY_OF_LIMIT,
    KEY_OF_SOLVERS,
    KEY_OF_EPS,
    KEY_UNUSED
} key_role;

typedef struct sweep_key {
    const char *name, *pattern; /* "n" and "{n}" */
    otb_words values;
    key_role role;
} sweep_key;

typedef struct sweep {
    const otb_case_draft *draft;
    sweep_key *keys;
    size_t count;
    size_t points; /* of the keys that multiply the instances */
} sweep;

static bool any_holds(otb_words words, const char *part) {
    for (size_t i = 0; i < words.count; i++)
        if (strstr(words.items[i], part))
            return true;
    return false;
}

static key_role role_of(const otb_case_draft *draft, const otb_case *base, const sweep_key *key) {
    otb_pool *pool = draft->pool;
    const char *generate = base->generate ? base->generate : "";
    const char *limits[] = {"max_iterations", "time_limit", "threads", "memory_gb"};
    if (strcmp(key->name, "seed") == 0 ||
        any_holds(base->inputs, otb_format(pool, ":%s", key->pattern)) ||
        strstr(generate, otb_format(pool, " first=%s", key->pattern)) ||
        strstr(generate, otb_format(pool, " second=%s", key->pattern)))
        return KEY_OF_SAMPLE;
    if (strstr(generate, key->pattern) || strstr(base->options, key->pattern) ||
        any_holds(base->inputs, key->pattern))
        return KEY_OF_INSTANCE;
    if (any_holds(draft->solvers, key->pattern))
        return KEY_OF_SOLVERS;
    if (strcmp(key->name, "eps") == 0 && !json_object_get(draft->object, "eps"))
        return KEY_OF_EPS;
    return otb_words_hold((otb_words){limits, OTB_COUNT(limits), 0}, key->name) ? KEY_OF_LIMIT
                                                                                : KEY_UNUSED;
}

static bool multiplies_instances(const sweep_key *key) {
    return key->role != KEY_OF_SOLVERS && key->role != KEY_OF_EPS;
}

static otb_status read_keys(sweep *all, otb_case *base, otb_error *error) {
    const otb_case_draft *draft = all->draft;
    json_t *object = json_object_get(draft->object, "sweep");
    all->keys = OTB_NEW(draft->pool, json_object_size(object), sweep_key);
    OTB_TRY(otb_pool_status(draft->pool, error));
    bool well_formed = !object || json_is_object(object);
    const char *name;
    json_t *values;
    json_object_foreach(object, name, values) {
        sweep_key *key = &all->keys[all->count++];
        *key = (sweep_key){.name = name, .pattern = otb_format(draft->pool, "{%s}", name)};
        OTB_TRY(otb_field_words(draft->pool, object, name, &key->values, error));
        well_formed = well_formed && json_array_size(values) > 0;
        key->role = role_of(draft, base, key);
        if (multiplies_instances(key))
            all->points = otb_size_product(all->points, key->values.count);
        if (key->role == KEY_OF_EPS)
            OTB_TRY(otb_case_read_eps(draft->pool, object, &base->eps, error));
        if (key->role == KEY_UNUSED)
            otb_warn(
                &draft->suite->notes,
                "case %s: the sweep's key \"%s\" does nothing, so its instances are all alike; "
                "write %s in \"generate\", \"inputs\", \"options\" or \"solvers\"",
                base->name, name, key->pattern);
    }
    if (!well_formed || all->points > OTB_MAX_INSTANCES)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "\"sweep\" must be like {\"n\": [10, 20]}, and a suite has at most %d instances",
            OTB_MAX_INSTANCES);
    return OTB_OK;
}

/* Replaces each line that has the key by one for each of its values. */
static otb_status sweep_solvers(otb_pool *pool, const sweep_key *key, otb_case *made,
                                otb_error *error) {
    otb_solver_line *lines = NULL;
    size_t count = 0, capacity = 0;
    for (size_t s = 0; s < made->solver_count; s++) {
        const otb_solver_line *open = &made->solvers[s];
        const bool has_key = strstr(open->text, key->pattern);
        for (size_t v = 0; v < (has_key ? key->values.count : 1); v++) {
            if (count == MAX_SOLVER_LINES)
                return OTB_FAIL(error, OTB_BAD_INPUT, "a case has at most %d solver lines",
                                MAX_SOLVER_LINES);
            if (!OTB_RESERVE(pool, lines, capacity, count + 1, otb_solver_line))
                return otb_pool_status(pool, error);
            const char *value = key->values.items[v];
            otb_solver_line line = *open;
            double number;
            if (line.pattern)
                line.pattern = otb_replace(pool, line.pattern, key->pattern, value);
            else if (has_key && key->role == KEY_OF_SOLVERS && otb_parse_real(value, &number))
                line = (otb_solver_line){.pattern = open->text, .key = key->name, .value = value};
            line.text = otb_replace(pool, open->text, key->pattern, value);
            line.swept = line.swept || has_key;
            lines[count++] = line;
        }
    }
    made->solvers = lines;
    made->solver_count = count;
    return OTB_OK;
}

/* The case's "size" names the key, or is null for none. */
static bool may_be_size(const otb_case_draft *draft, const sweep_key *key) {
    const json_t *named = json_object_get(draft->object, "size");
    if (!named)
        return key->role == KEY_OF_INSTANCE;
    return json_is_string(named) && strcmp(json_string_value(named), key->name) == 0;
}

static otb_status apply_value(const otb_case_draft *draft, const sweep_key *key, const char *value,
                              otb_case *made, otb_error *error) {
    otb_pool *pool = draft->pool;
    double number;
    const bool numeric = otb_parse_real(value, &number);
    made->instance = otb_format(pool, "%s %s=%s", made->instance, key->name, value);
    if (key->role != KEY_OF_SAMPLE)
        made->configuration = otb_format(pool, "%s %s=%s", made->configuration, key->name, value);
    made->options = otb_replace(pool, made->options, key->pattern, value);
    if (made->generate)
        made->generate = otb_replace(pool, made->generate, key->pattern, value);
    for (size_t i = 0; i < made->inputs.count; i++)
        made->inputs.items[i] = otb_replace(pool, made->inputs.items[i], key->pattern, value);
    if (strcmp(key->name, "seed") == 0)
        made->seed = strtoull(value, NULL, 10);
    else if (numeric && !*made->first_number.key)
        made->first_number = (otb_sweep_number){key->name, number};
    if (numeric && !*made->size.key && may_be_size(draft, key))
        made->size = (otb_sweep_number){key->name, number};
    if (key->role == KEY_OF_LIMIT) {
        const json_t *limit = otb_json_adopt(
            pool, json_pack("{s:o}", key->name, numeric ? otb_json_real(number) : json_null()));
        OTB_TRY(otb_limits_read(limit, &made->limits, error));
    }
    sweep_key chosen = *key;
    chosen.values = (otb_words){&value, 1, 0};
    return sweep_solvers(pool, &chosen, made, error);
}

/* Point number `point` of the sweep, whose last key varies fastest. */
static otb_status add_point(const sweep *all, size_t point, otb_case made, otb_error *error) {
    otb_pool *pool = all->draft->pool;
    made.inputs.items = OTB_COPY(pool, made.inputs.items, made.inputs.count, const char *);
    OTB_TRY(otb_pool_status(pool, error));
    size_t stride = all->points;
    for (const sweep_key *key = all->keys; key < all->keys + all->count; key++) {
        if (!multiplies_instances(key))
            continue;
        stride /= key->values.count;
        OTB_TRY(apply_value(all->draft, key, key->values.items[point / stride % key->values.count],
                            &made, error));
    }
    for (size_t s = 0; point == 0 && s < made.solver_count; s++)
        if (strstr(made.solvers[s].text, "={"))
            otb_warn(&all->draft->suite->notes, "case %s: no key of the sweep fills in '%s'",
                     made.name, made.solvers[s].text);
    if (json_is_string(json_object_get(all->draft->object, "size")) && !*made.size.key)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"size\" must name a key of the sweep with numbers");
    return otb_case_add_instances(all->draft, &made, error);
}

otb_status otb_case_sweep(const otb_case_draft *draft, const otb_case *base, otb_error *error) {
    otb_case made = *base;
    sweep all = {.draft = draft, .points = 1};
    made.solver_count = draft->solvers.count;
    made.solvers = OTB_NEW(draft->pool, made.solver_count, otb_solver_line);
    OTB_TRY(otb_pool_status(draft->pool, error));
    for (size_t s = 0; s < made.solver_count; s++)
        made.solvers[s].text = draft->solvers.items[s];
    OTB_TRY(read_keys(&all, &made, error));
    for (size_t k = 0; k < all.count; k++)
        if (all.keys[k].role == KEY_OF_SOLVERS)
            OTB_TRY(sweep_solvers(draft->pool, &all.keys[k], &made, error));
    for (size_t point = 0; point < all.points; point++)
        OTB_TRY(add_point(&all, point, made, error));
    return OTB_OK;
}
