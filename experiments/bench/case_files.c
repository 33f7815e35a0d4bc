/* The files that a case names: finding them, matching patterns, and pairing them. */
#include "core/base/random.h"
#include "core/formats/files.h"
#include "experiments/bench/case.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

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

/* An entropic plan is asked for to its `tol`. */
static double tolerance_of(const otb_param *params, const otb_setting *settings) {
    const otb_param *reg = otb_param_find(params, "reg", strlen("reg"));
    const otb_param *tol = otb_param_find(params, "tol", strlen("tol"));
    return reg && tol && settings[reg - params].present ? settings[tol - params].real : 0;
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
        made->tolerance = tolerance_of(family->params, settings);
    } else if (made->problem) {
        OTB_TRY(locate_in_line(pool, folder, &made->options, &made->fingerprint, error));
        OTB_TRY(otb_settings_parse(pool, made->problem->params, made->options, &settings, error));
        made->tolerance = tolerance_of(made->problem->params, settings);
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

static otb_status add_instance(const otb_case_draft *draft, otb_case made, otb_error *error) {
    otb_suite *suite = draft->suite;
    if (suite->count == OTB_MAX_INSTANCES)
        return OTB_FAIL(error, OTB_BAD_INPUT, "a suite has at most %d instances",
                        OTB_MAX_INSTANCES);
    made.inputs.items = OTB_COPY(draft->pool, made.inputs.items, made.inputs.count, const char *);
    OTB_RESERVE(draft->pool, suite->cases, suite->capacity, suite->count + 1, otb_case);
    OTB_TRY(otb_pool_status(draft->pool, error));
    OTB_TRY(finish_instance(draft->pool, draft->folder, &made, error));
    const otb_case *last = suite->count ? &suite->cases[suite->count - 1] : NULL;
    if (made.absent && !(last && last->absent && strcmp(last->absent, made.absent) == 0))
        otb_warn(&suite->notes, "case %s: there is no file %s, so it is skipped", made.name,
                 made.absent);
    suite->cases[suite->count++] = made;
    return OTB_OK;
}

/* Files, each with what tells it from the others in an instance's name. */
typedef struct file_list {
    otb_words paths, names;
} file_list;

/* Appends the files that match the word, in order. False if it is no pattern, names a file as it
 * stands, or matches none; then the word itself is appended. */
static bool match(const otb_case_draft *draft, const char *word, file_list *found) {
    otb_pool *pool = draft->pool;
    const char *given = expand_variables(pool, word);
    const char *root = *given == '/' ? "" : otb_format(pool, "%s/", draft->folder);
    size_t fixed = strcspn(given, "*?[");
    otb_text pattern = {.pool = pool};
    for (const char *at = root; *at; at++)
        otb_text_add(&pattern, "%s%c", strchr("*?[\\", *at) ? "\\" : "", *at);
    otb_text_add(&pattern, "%s", given);
    glob_t matches = {0};
    const bool matched = given[fixed] && !otb_file_exists(otb_format(pool, "%s%s", root, given)) &&
                         glob(otb_text_string(&pattern), 0, NULL, &matches) == 0;
    while (fixed > 0 && given[fixed - 1] != '/')
        fixed--;
    for (size_t i = 0; i < (matched ? matches.gl_pathc : 1); i++) {
        const char *path =
            matched ? otb_format(pool, "%s", matches.gl_pathv[i] + strlen(root)) : word;
        otb_words_add(pool, &found->paths, path);
        otb_words_add(pool, &found->names, path + (matched ? strnlen(path, fixed) : 0));
    }
    globfree(&matches);
    return matched;
}

static otb_status add_pairs(const otb_case_draft *draft, otb_case made, file_list files,
                            otb_error *error) {
    const char *name = made.instance;
    for (size_t i = 0; i < files.paths.count; i++) {
        for (size_t j = i + 1; j < files.paths.count; j++) {
            const char *both[] = {files.paths.items[i], files.paths.items[j]};
            made.inputs = (otb_words){both, OTB_COUNT(both), 0};
            made.instance = otb_format(draft->pool, "%s %s %s", name, files.names.items[i],
                                       files.names.items[j]);
            OTB_TRY(add_instance(draft, made, error));
        }
    }
    return OTB_OK;
}

/* An instance for each match of each input from number `next` on. */
static otb_status add_matches(const otb_case_draft *draft, const otb_case *point, size_t next,
                              otb_error *error) {
    if (next == point->inputs.count)
        return add_instance(draft, *point, error);
    otb_pool *pool = draft->pool;
    file_list files = {0};
    const bool matched = match(draft, point->inputs.items[next], &files);
    otb_case made = *point;
    made.inputs.items = OTB_COPY(pool, point->inputs.items, point->inputs.count, const char *);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < files.paths.count; i++) {
        made.inputs.items[next] = files.paths.items[i];
        if (matched) {
            made.instance = otb_format(pool, "%s %s", point->instance, files.names.items[i]);
            made.configuration =
                otb_format(pool, "%s %s", point->configuration, files.names.items[i]);
        }
        OTB_TRY(add_matches(draft, &made, next + 1, error));
    }
    return OTB_OK;
}

otb_status otb_case_add_instances(const otb_case_draft *draft, const otb_case *point,
                                  otb_error *error) {
    const bool takes_all = point->problem && point->problem->max_inputs == SIZE_MAX;
    if (!draft->pairs && !takes_all)
        return add_matches(draft, point, 0, error);
    file_list files = {0};
    bool matched = false;
    for (size_t i = 0; i < point->inputs.count; i++)
        matched |= match(draft, point->inputs.items[i], &files);
    OTB_TRY(otb_pool_status(draft->pool, error));
    otb_case made = *point;
    made.inputs = files.paths;
    if (draft->pairs && files.paths.count > 1)
        return add_pairs(draft, made, files, error);
    /* A lone pattern that matches nothing is an absent input like any other. */
    if (draft->pairs && (matched || !strpbrk(point->inputs.items[0], "*?[")))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"pairs\" needs two files or more");
    return add_instance(draft, made, error);
}
