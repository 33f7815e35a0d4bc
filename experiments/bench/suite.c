#include "experiments/bench/case.h"

#include "core/backends/process.h"
#include "core/base/data_path.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/bench/fields.h"

#include <string.h>

enum { DEEPEST_INCLUDE = 4 };
static const otb_limits usual_limits = {
    .repeats = 5, .threads = 1, .time_limit = 120, .memory_gb = 4, .warm_up = true};

otb_words otb_suite_names(otb_pool *pool) {
    const char *folder;
    if (otb_data_path(pool, "suites", &folder, NULL) != OTB_OK)
        return (otb_words){0};
    return otb_list_folder(pool, folder, ".json");
}

static otb_status find_suite(otb_pool *pool, const char *folder, const char *name,
                             const char **path, otb_error *error) {
    *path = folder && *name != '/' ? otb_format(pool, "%s/%s", folder, name) : name;
    if (otb_is_regular_file(*path) ||
        otb_data_path(pool, otb_format(pool, "suites/%s.json", name), path, NULL) == OTB_OK)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT, "no suite '%s'; expected a file or one of: %s", name,
                    otb_shell_line(pool, otb_suite_names(pool)));
}

static otb_status read_file(otb_pool *pool, const char *path, size_t depth, otb_suite *suite,
                            otb_error *error);

static otb_status read_root(otb_pool *pool, json_t *root, const char *folder, size_t depth,
                            otb_suite *suite, otb_error *error) {
    otb_limits limits = usual_limits;
    otb_words included = {0};
    OTB_TRY(otb_field_version(root, error));
    OTB_TRY(otb_fields_known(root, "version summary include cases " OTB_LIMIT_FIELDS, error));
    OTB_TRY(otb_limits_read(root, &limits, error));
    OTB_TRY(otb_field_words(pool, root, "include", &included, error));
    if (depth == 0)
        OTB_TRY(otb_field_text(root, "summary", &suite->summary, error));
    for (size_t i = 0; i < included.count; i++) {
        const char *path;
        OTB_TRY(find_suite(pool, folder, included.items[i], &path, error));
        OTB_TRY(read_file(pool, path, depth + 1, suite, error));
    }
    const json_t *cases = json_object_get(root, "cases");
    if ((cases && !json_is_array(cases)) || included.count + json_array_size(cases) == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "expected \"cases\": a list of at least one case");
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const otb_status status =
            otb_case_read(pool, json_array_get(cases, i), folder, limits, suite, error);
        OTB_TRY(otb_error_context(error, status, "case %zu", i + 1));
    }
    return OTB_OK;
}

static otb_status read_file(otb_pool *pool, const char *path, size_t depth, otb_suite *suite,
                            otb_error *error) {
    if (depth > DEEPEST_INCLUDE)
        return OTB_FAIL(error, OTB_BAD_INPUT, "suites include each other more than %d deep",
                        DEEPEST_INCLUDE);
    json_t *root;
    OTB_TRY(otb_hash_file(path, &suite->fingerprint, error));
    OTB_TRY(otb_json_read(pool, path, &root, error));
    const otb_status status = read_root(pool, root, otb_folder_of(pool, path), depth, suite, error);
    return otb_error_context(error, status, "%s", path);
}

static const char *name_of(otb_pool *pool, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *base = slash ? slash + 1 : path;
    const size_t length = strlen(base) - (otb_ends_with(base, ".json") ? strlen(".json") : 0);
    return otb_safe_name(pool, otb_format(pool, "%.*s", (int)length, base));
}

otb_status otb_suite_read(otb_pool *pool, const char *name, otb_suite *suite, otb_error *error) {
    const char *path;
    OTB_TRY(find_suite(pool, NULL, name, &path, error));
    *suite = (otb_suite){.name = name_of(pool, path),
                         .summary = "",
                         .source = path == name ? otb_absolute_path(pool, path) : name,
                         .notes = {.pool = pool},
                         .targets = otb_json_adopt(pool, json_array())};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(read_file(pool, path, 0, suite, error));
    return otb_pool_status(pool, error);
}
