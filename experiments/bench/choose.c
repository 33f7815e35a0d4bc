/* The trials of a benchmark: which solvers meet which instances, at which accuracies. */
#include "core/base/data_path.h"
#include "core/formats/json.h"
#include "experiments/bench/bench.h"

#include <math.h>
#include <string.h>

typedef struct planner {
    otb_pool *pool;
    otb_bench *bench;
    uint64_t seed;
    const otb_plugin **plugins; /* the user's first, then shipped ones as they are named */
    size_t plugin_count, plugin_capacity;
} planner;

static otb_status add_plugin(planner *state, const char *path, otb_error *error) {
    otb_plugin *plugin = OTB_NEW(state->pool, 1, otb_plugin);
    OTB_RESERVE(state->pool, state->plugins, state->plugin_capacity, state->plugin_count + 1,
                const otb_plugin *);
    OTB_TRY(otb_pool_status(state->pool, error));
    OTB_TRY(otb_plugin_read(state->pool, path, plugin, error));
    OTB_TRY(otb_plugin_ask_version(state->pool, plugin, error));
    if (plugin->version)
        OTB_TRY(otb_json_set(state->bench->versions, plugin->name, otb_json_string(plugin->version),
                             error));
    for (size_t i = 0; i < state->plugin_count; i++)
        if (strcmp(state->plugins[i]->name, plugin->name) == 0)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s and %s are both called '%s'; rename one, or use a new folder",
                            state->plugins[i]->path, path, plugin->name);
    const otb_problem *problem;
    const otb_solver *own;
    if (plugin->problem && otb_find_problem(plugin->problem, &problem, NULL) == OTB_OK &&
        otb_find_solver(problem, plugin->name, &own, NULL) == OTB_OK)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: otbench has a solver called '%s'; rename the plug-in", path,
                        plugin->name);
    state->plugins[state->plugin_count++] = plugin;
    return OTB_OK;
}

static otb_status find_plugin(planner *state, const char *name, const otb_plugin **plugin,
                              otb_error *error) {
    for (size_t i = 0; i < state->plugin_count; i++)
        if (strcmp((*plugin = state->plugins[i])->name, name) == 0)
            return OTB_OK;
    *plugin = NULL;
    const char *path;
    if (otb_data_path(state->pool, otb_format(state->pool, "plugins/%s.json", name), &path, NULL) !=
        OTB_OK)
        return OTB_OK;
    OTB_TRY(add_plugin(state, path, error));
    *plugin = state->plugins[state->plugin_count - 1];
    return OTB_OK;
}

static bool plugin_applies(const otb_plugin *plugin, const otb_case *source) {
    return source->problem &&
           (!plugin->problem ||
            otb_problem_takes(source->problem, &(otb_solver){.problem = plugin->problem}));
}

/* Splits a solver line into its name, its eps and its other settings. */
static otb_status split_line(otb_pool *pool, otb_entrant *entrant, const char **name,
                             otb_error *error) {
    static const otb_param eps = {.name = "eps", .kind = OTB_PARAM_REAL, .max = INFINITY};
    otb_words words = {0};
    OTB_TRY(otb_split_words(pool, entrant->line.text, &words, error));
    *name = words.count ? words.items[0] : "";
    otb_text settings = {.pool = pool};
    for (size_t i = 1; i < words.count; i++) {
        if (strncmp(words.items[i], "eps=", 4) == 0) {
            otb_setting value;
            OTB_TRY(otb_setting_parse(&eps, words.items[i] + 4, &value, error));
            entrant->eps = value.real;
        } else {
            otb_text_add_word(&settings, words.items[i]);
            otb_text_add(&settings, " ");
        }
    }
    entrant->settings = otb_text_string(&settings);
    return OTB_OK;
}

/* OTB_UNSUPPORTED if the line names no solver of this case. */
static otb_status resolve(planner *state, const otb_case *source, otb_solver_line line,
                          otb_entrant *entrant, otb_error *error) {
    *entrant = (otb_entrant){.line = line};
    const char *name;
    OTB_TRY(split_line(state->pool, entrant, &name, error));
    if (source->probe) {
        const otb_param variants = {
            .name = "the variant", .kind = OTB_PARAM_CHOICE, .choices = source->probe->variants};
        otb_setting chosen;
        const otb_status status = otb_setting_parse(&variants, name, &chosen, error);
        entrant->variant = chosen.choice;
        return status == OTB_OK ? OTB_OK : OTB_UNSUPPORTED;
    }
    if (strcmp(name, "default") == 0)
        return OTB_OK;
    if (otb_find_solver(source->problem, name, &entrant->solver, error) == OTB_OK) {
        const otb_setting *settings;
        const otb_status status = otb_settings_parse(state->pool, entrant->solver->params,
                                                     entrant->settings, &settings, error);
        return otb_error_context(error, status, "%s", name);
    }
    OTB_TRY(find_plugin(state, name, &entrant->plugin, error));
    return entrant->plugin && plugin_applies(entrant->plugin, source) ? OTB_OK : OTB_UNSUPPORTED;
}

/* Once for each of the case's accuracies, unless it has its own or is there already. */
static void add_trials(planner *state, const otb_case *source, const otb_entrant *entrant,
                       bool once) {
    for (size_t i = state->bench->count; i-- > 0 && state->bench->trials[i].source == source;)
        if (strcmp(state->bench->trials[i].entrant.line.text, entrant->line.text) == 0)
            return;
    for (size_t i = 0; i < (once ? 1 : source->eps.count); i++)
        if (OTB_RESERVE(state->pool, state->bench->trials, state->bench->capacity,
                        state->bench->count + 1, otb_trial))
            state->bench->trials[state->bench->count++] = (otb_trial){
                .source = source,
                .entrant = *entrant,
                .eps = once && source->eps.count > 1 ? 0 : source->eps.values[i],
                .seed = source->seed + state->seed,
                .threads = state->bench->threads ? state->bench->threads : source->limits.threads};
}

/* Whether some entrant may bring no certificate, and none is sure to prove the optimum. */
static bool needs_reference(const planner *state, const otb_case *source) {
    bool uncertified = false;
    for (size_t i = state->bench->count; i-- > 0 && state->bench->trials[i].source == source;) {
        const otb_trial *trial = &state->bench->trials[i];
        const otb_solver *solver = trial->entrant.solver;
        if (solver && solver->kind == OTB_SOLVER_TUNED && solver->default_eps == 0 &&
            trial->eps == 0 && trial->entrant.eps == 0)
            return false;
        uncertified =
            uncertified || trial->entrant.plugin || (solver && isinf(solver->default_eps));
    }
    return uncertified;
}

/* Whether a sweep gives the plug-in its options in the trials from `first` on. */
static bool is_swept(const otb_bench *bench, size_t first, const otb_plugin *plugin) {
    for (size_t i = first; i < bench->count; i++)
        if (bench->trials[i].entrant.plugin == plugin && bench->trials[i].entrant.line.swept)
            return true;
    return false;
}

static void warn_of_idle_eps(planner *state, const otb_case *source, size_t first) {
    otb_bench *bench = state->bench;
    bool asked = false;
    for (size_t i = first; i < bench->count; i++)
        asked = asked || bench->trials[i].eps > 0 || bench->trials[i].entrant.eps > 0;
    if (!asked || source->tolerance == 0)
        return;
    const char *warning = otb_format(state->pool,
                                     "case %s: eps does nothing beside reg, since the accuracy of "
                                     "an entropic plan is its tol; sweep tol={tol} instead",
                                     source->name);
    if (!otb_words_hold(bench->suite.notes.warnings, warning))
        otb_warn(&bench->suite.notes, "%s", warning);
}

/* `used` marks the user's solver lines, then the user's plug-ins, that this case takes. */
static otb_status add_case(planner *state, const otb_case *source, bool *used, otb_error *error) {
    const otb_bench *bench = state->bench;
    const size_t first = bench->count;
    otb_entrant entrant;
    for (size_t i = 0; bench->suite_solvers && i < source->solver_count; i++) {
        OTB_TRY(otb_error_context(error,
                                  resolve(state, source, source->solvers[i], &entrant, error),
                                  "case %s", source->name));
        add_trials(state, source, &entrant, entrant.eps > 0);
    }
    for (size_t i = 0; i < bench->solvers.count; i++) {
        const otb_status status = resolve(
            state, source, (otb_solver_line){.text = bench->solvers.items[i]}, &entrant, error);
        if (status == OTB_UNSUPPORTED)
            continue;
        OTB_TRY(status);
        used[i] = true;
        add_trials(state, source, &entrant, entrant.eps > 0);
    }
    for (size_t i = 0; i < bench->plugins.count; i++) {
        const otb_plugin *plugin = state->plugins[i];
        if (plugin_applies(plugin, source)) {
            used[bench->solvers.count + i] = true;
            if (!is_swept(bench, first, plugin))
                add_trials(state, source,
                           &(otb_entrant){.line = {.text = plugin->name}, .plugin = plugin}, false);
        }
    }
    warn_of_idle_eps(state, source, first);
    if (needs_reference(state, source)) {
        add_trials(state, source, &(otb_entrant){.line = {.text = OTB_REFERENCE_LABEL}}, true);
        state->bench->trials[state->bench->count - 1].eps = 0;
    }
    return otb_pool_status(state->pool, error);
}

otb_status otb_bench_choose(otb_pool *pool, otb_bench *bench, uint64_t seed, otb_error *error) {
    planner state = {.pool = pool, .bench = bench, .seed = seed};
    const size_t lines = bench->solvers.count;
    bool *used = OTB_NEW(pool, lines + bench->plugins.count, bool);
    bench->versions = otb_json_adopt(pool, json_object());
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < bench->plugins.count; i++)
        OTB_TRY(add_plugin(&state, bench->plugins.items[i], error));
    for (size_t i = 0; i < bench->suite.count; i++)
        OTB_TRY(add_case(&state, &bench->suite.cases[i], used, error));
    for (size_t i = 0; i < lines + bench->plugins.count; i++) {
        const char *asked = i < lines ? bench->solvers.items[i] : bench->plugins.items[i - lines];
        if (!used[i] && !otb_words_hold(bench->remembered, asked))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "'%s' solves no case of the suite %s; see otbench list solvers", asked,
                            bench->suite.name);
    }
    return OTB_OK;
}
