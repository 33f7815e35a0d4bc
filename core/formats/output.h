/* Writing files whole or not at all. */
#ifndef OTB_CORE_FORMATS_OUTPUT_H
#define OTB_CORE_FORMATS_OUTPUT_H

#include "core/base/text.h"

#include <stdio.h>

/* Write to `stream` without checking, then commit. Until then the bytes are in a temporary file
 * beside the target, which the pool removes if the commit never comes. A target that is a device
 * or a pipe is written directly, and one that names an open descriptor, such as /dev/stdout, is
 * written at that descriptor's place. A name that ends in .gz gets compressed bytes. */
typedef struct otb_output {
    FILE *stream;
    FILE *file; /* the same, or what a compressing stream writes to */
    const char *path, *temporary;
} otb_output;

otb_status otb_output_open(otb_pool *pool, const char *path, otb_output **output, otb_error *error);

/* Whether otb_output_open would succeed; nothing is written. */
otb_status otb_output_check(const char *path, otb_error *error);

/* Reports any write that failed, such as on a full disk, or puts the file in place. */
otb_status otb_output_commit(otb_output *output, otb_error *error);

otb_status otb_write_bytes(const char *path, const void *bytes, size_t count, otb_error *error);

/* Writes the text, unless its pool ran out of memory while it was built. */
otb_status otb_write_text(const char *path, const otb_text *text, otb_error *error);

/* Makes a folder and those above it. */
otb_status otb_make_folder(const char *path, otb_error *error);

#endif
