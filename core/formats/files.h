/* The few file operations that runs and reports need beyond reading and writing formats. */
#ifndef OTB_CORE_FORMATS_FILES_H
#define OTB_CORE_FORMATS_FILES_H

#include "core/base/text.h"

/* Appends a file's bytes, undecoded. */
otb_status otb_read_whole(otb_text *text, const char *path, otb_error *error);

/* Chains the file's bytes into *hash. */
otb_status otb_hash_file(const char *path, uint64_t *hash, otb_error *error);

/* A hash as 16 hexadecimal digits. */
const char *otb_hash_name(otb_pool *pool, uint64_t hash);

bool otb_file_exists(const char *path);
bool otb_is_regular_file(const char *path);

/* The names in a folder that end in `suffix`, sorted, without it. None if there is no folder. */
otb_words otb_list_folder(otb_pool *pool, const char *folder, const char *suffix);

/* The folder that holds `path`. */
const char *otb_folder_of(otb_pool *pool, const char *path);

/* The absolute path, or `path` itself if there is no such file. */
const char *otb_absolute_path(otb_pool *pool, const char *path);

/* Removes a folder with all that is in it, and follows no link. */
void otb_remove_folder(const char *path);

/* A new folder under $TMPDIR, which the pool removes with all that is in it. */
otb_status otb_temporary_folder(otb_pool *pool, const char **path, otb_error *error);

#endif
