#include "experiments/bench/case.h"

#include "experiments/bench/fields.h"

#include <math.h>
#include <string.h>

enum { MAX_REPEATS = 1000 };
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
    if (base->inputs.count > 0 && json_object_get(object, "pairs"))
        return OTB_FAIL(error, OTB_BAD_INPUT, "expected \"inputs\" or \"pairs\", not both");
    OTB_TRY(otb_field_words(pool, object, "pairs", &base->inputs, error));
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

otb_status otb_case_read_eps(otb_pool *pool, const json_t *object, otb_vector *eps,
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

static bool has_solver(const otb_case *source, const char *line) {
    for (size_t i = 0; i < source->solver_count; i++)
        if (strcmp(source->solvers[i].text, line) == 0)
            return true;
    return false;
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
            if (!has_solver(base, named.items[i]))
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
    OTB_TRY(
        otb_fields_known(object,
                         "name note generate problem inputs pairs options probe sweep size seed "
                         "solvers eps targets " OTB_LIMIT_FIELDS,
                         error));
    otb_case base = {
        .name = "", .size = {"", NAN}, .first_number = {"", NAN}, .options = "", .limits = limits};
    size_t seed = 0;
    OTB_TRY(otb_field_text(object, "name", &base.name, error));
    if (!*base.name)
        return OTB_FAIL(error, OTB_BAD_INPUT, "it needs a \"name\"");
    for (size_t i = 0; i < suite->count; i++)
        if (strcmp(suite->cases[i].name, base.name) == 0)
            return OTB_FAIL(error, OTB_BAD_INPUT, "an earlier case is called '%s' too", base.name);
    base.instance = base.configuration = base.name;
    OTB_TRY(otb_field_count(object, "seed", 0, largest_count, &seed, error));
    base.seed = seed;
    OTB_TRY(otb_limits_read(object, &base.limits, error));
    OTB_TRY(read_source(pool, object, &base, error));
    otb_case_draft draft = {pool, suite, folder, object, json_object_get(object, "pairs"), {0}};
    OTB_TRY(otb_field_words(pool, object, "solvers", &draft.solvers, error));
    if (draft.solvers.count == 0)
        otb_words_add(pool, &draft.solvers, "default");
    OTB_TRY(otb_case_read_eps(pool, object, &base.eps, error));
    OTB_TRY(otb_case_sweep(&draft, &base, error));
    return add_targets(pool, json_object_get(object, "targets"), &suite->cases[suite->count - 1],
                       suite, error);
}
