/* A file in memory: unpacked, recognised, and in UTF-8 if it is text. Only readers use this. */
#ifndef OTB_CORE_FORMATS_SOURCE_H
#define OTB_CORE_FORMATS_SOURCE_H

#include "core/base/notes.h"
#include "core/formats/lines.h"

typedef enum otb_file_kind {
    OTB_FILE_TEXT,
    OTB_FILE_JSON,
    OTB_FILE_MARKET,  /* also a sparse matrix in a .npz archive */
    OTB_FILE_NPY,     /* also one array of a .npz archive */
    OTB_FILE_COLUMNS, /* PLY, or points and masses in a .npz archive */
    OTB_FILE_PNG,
    OTB_FILE_TIFF,
    OTB_FILE_JPEG,
    OTB_FILE_PNM,
    OTB_FILE_IDX
} otb_file_kind;

typedef struct otb_source {
    const char *path;
    otb_file_kind kind;
    char *bytes; /* followed by a 0 */
    size_t size;
    bool guessed_encoding; /* it was neither UTF-8 nor marked */
} otb_source;

#define OTB_NPY_MAGIC "\x93NUMPY"

/* Opens FILE, or FILE:NAME of a .npz archive. */
otb_status otb_source_open(otb_pool *pool, const char *path, otb_source *source, otb_error *error);

/* Also opens FILE:INDEX of an IDX or TIFF file. The index is SIZE_MAX if there is none. */
otb_status otb_source_open_indexed(otb_pool *pool, const char *path, otb_source *source,
                                   size_t *index, otb_error *error);

bool otb_source_is_zip(const otb_source *source);
bool otb_has_tiff_magic(const char *bytes, size_t count);

/* Fails unless the source is text; `wanted` says what would be right, as in "a table". */
otb_status otb_source_expect_text(const otb_source *source, const char *wanted, otb_error *error);

/* Turns UTF-16, UTF-32 and Windows-1252 into UTF-8 without a byte-order mark. */
otb_status otb_source_decode(otb_pool *pool, otb_source *source, otb_error *error);

/* Takes over the bytes of a text source, and rewrites them. */
otb_lines otb_source_lines(const otb_source *source);

/* The next line as it stands, blank or not. */
char *otb_lines_next_raw(otb_lines *lines);

/* Cuts up to `most` words from a line, and returns how many it has, which may be more. A word that
 * starts with # or % ends the line. */
size_t otb_cut_words(char *line, char **words, size_t most);

#endif
