#include "core/formats/files.h"

#include "core/base/random.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void (*block_fn)(void *state, const char *block, size_t count);

static otb_status each_block(const char *path, block_fn take, void *state, otb_error *error) {
    FILE *file = fopen(path, "rbe");
    char block[1 << 16];
    for (size_t count; file && (count = fread(block, 1, sizeof block, file)) > 0;)
        take(state, block, count);
    const bool failed = !file || ferror(file);
    const int cause = errno;
    if (file)
        fclose(file);
    if (failed)
        return OTB_FAIL(error, OTB_BAD_INPUT, "cannot read %s: %s", path, strerror(cause));
    return OTB_OK;
}

static void append_block(void *text, const char *block, size_t count) {
    otb_text_add_bytes(text, block, count);
}

otb_status otb_read_whole(otb_text *text, const char *path, otb_error *error) {
    OTB_TRY(each_block(path, append_block, text, error));
    return otb_pool_status(text->pool, error);
}

static void hash_block(void *state, const char *block, size_t count) {
    uint64_t *hash = state;
    *hash = otb_hash_bytes(*hash, block, count);
}

otb_status otb_hash_file(const char *path, uint64_t *hash, otb_error *error) {
    return each_block(path, hash_block, hash, error);
}

const char *otb_hash_name(otb_pool *pool, uint64_t hash) {
    return otb_format(pool, "%016" PRIx64, hash);
}

bool otb_file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool otb_is_regular_file(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode);
}

otb_words otb_list_folder(otb_pool *pool, const char *folder, const char *suffix) {
    otb_words names = {0};
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, versionsort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (*name != '.' && otb_ends_with(name, suffix))
            otb_words_add(pool, &names,
                          otb_format(pool, "%.*s", (int)(strlen(name) - strlen(suffix)), name));
        free(entries[i]);
    }
    free(entries);
    return names;
}

const char *otb_folder_of(otb_pool *pool, const char *path) {
    const char *slash = strrchr(path, '/');
    return !slash ? "." : slash == path ? "/" : otb_format(pool, "%.*s", (int)(slash - path), path);
}

const char *otb_absolute_path(otb_pool *pool, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *copy = otb_format(pool, "%s", resolved ? resolved : path);
    free(resolved);
    return copy;
}

static int remove_entry(const char *path, const struct stat *info __attribute__((unused)),
                        int kind __attribute__((unused)),
                        struct FTW *walk __attribute__((unused))) {
    remove(path);
    return 0;
}

void otb_remove_folder(const char *path) {
    enum { OPEN_FOLDERS = 16 };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static void remove_tree(void *path) {
    otb_remove_folder(path);
}

otb_status otb_temporary_folder(otb_pool *pool, const char **path, otb_error *error) {
    const char *parent = getenv("TMPDIR");
    otb_text pattern = {.pool = pool};
    otb_text_add(&pattern, "%s/otbench-XXXXXX", parent && *parent ? parent : "/tmp");
    OTB_TRY(otb_pool_status(pool, error));
    if (!mkdtemp(pattern.chars))
        return OTB_FAIL(error, OTB_IO_ERROR, "cannot make %s: %s", pattern.chars, strerror(errno));
    *path = otb_pool_adopt(pool, pattern.chars, remove_tree);
    return otb_pool_status(pool, error);
}
