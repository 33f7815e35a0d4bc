/* No language is parsed. On a line that looks like an import, every word is taken for a module, if
 * there is one of that name. A word too many costs a repeated run, and never a wrong result. */
#include "experiments/bench/imports.h"

#include "core/formats/cell.h"
#include "core/formats/files.h"

#include <string.h>

static const char *const endings[] = {".py", ".sh", ".jl", ".R"};
static const char *const loading_starts[] = {"include(", "using ", "source", ". "};
static const char name_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

typedef struct import_search {
    otb_pool *pool;
    const char *home, *ending;
    otb_words files, packages; /* absolute paths, each once, so that cycles end */
} import_search;

static void add_file(import_search *search, const char *path) {
    path = otb_absolute_path(search->pool, path);
    if (otb_is_regular_file(path) && !otb_words_hold(search->files, path))
        otb_words_add(search->pool, &search->files, path);
}

/* A package is a folder with modules directly in it. All of it counts. */
static void add_package(import_search *search, const char *path) {
    otb_pool *pool = search->pool;
    path = otb_absolute_path(pool, path);
    if (otb_words_hold(search->packages, path) ||
        otb_list_folder(pool, path, search->ending).count == 0)
        return;
    otb_words_add(pool, &search->packages, path);
}

static void open_package(import_search *search, const char *path) {
    const otb_words names = otb_list_folder(search->pool, path, "");
    for (size_t i = 0; i < names.count; i++) {
        const char *inner = otb_format(search->pool, "%s/%s", path, names.items[i]);
        if (otb_ends_with(inner, search->ending))
            add_file(search, inner);
        else
            add_package(search, inner);
    }
}

static void scan_line(import_search *search, const char *line) {
    line += strspn(line, " \t");
    bool imports = strstr(line, "import") != NULL;
    for (size_t i = 0; i < OTB_COUNT(loading_starts); i++)
        imports = imports || otb_starts_with(line, loading_starts[i]);
    while (imports && *line) {
        const size_t length = strspn(line, name_characters);
        if (length > 0) {
            const char *path = otb_format(search->pool, "%s/%.*s", search->home, (int)length, line);
            add_file(search, otb_format(search->pool, "%s%s", path, search->ending));
            add_package(search, path);
        }
        line += length > 0 ? length : 1;
    }
}

otb_status otb_hash_imports(const char *script, uint64_t *hash, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    import_search search = {.pool = &scratch, .home = otb_folder_of(&scratch, script)};
    for (size_t i = 0; i < OTB_COUNT(endings); i++)
        search.ending = otb_ends_with(script, endings[i]) ? endings[i] : search.ending;
    if (search.ending)
        add_file(&search, script);
    for (size_t i = 0, opened = 0; i < search.files.count; i++) {
        otb_text text = {.pool = &scratch};
        OTB_TRY(otb_read_whole(&text, search.files.items[i], error));
        OTB_TRY(otb_hash_file(search.files.items[i], hash, error));
        for (const char *line = otb_text_string(&text); *line; line += *line == '\n') {
            const size_t length = strcspn(line, "\n");
            scan_line(&search, otb_format(&scratch, "%.*s", (int)length, line));
            line += length;
        }
        while (opened < search.packages.count)
            open_package(&search, search.packages.items[opened++]);
    }
    return otb_pool_status(&scratch, error);
}
