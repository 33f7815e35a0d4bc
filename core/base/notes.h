/* What the user is told about the files that were read. Each entry is one line, without its end,
 * and opens with the file's name. Every function here takes null for "nobody listens". */
#ifndef OTB_CORE_BASE_NOTES_H
#define OTB_CORE_BASE_NOTES_H

#include "core/base/text.h"

/* Starts as otb_notes notes = {.pool = &pool}. */
typedef struct otb_notes {
    otb_pool *pool;
    otb_words inputs, warnings, remarks;
} otb_notes;

/* What a file was read as, once for each file: "a.csv: 500 points in x, y". */
void otb_note_input(otb_notes *notes, const char *format, ...) OTB_PRINTF(2);

/* The input may mean another problem than the one that is solved. A warning names the cause and
 * the option that settles it, and is not given once that option is. */
void otb_warn(otb_notes *notes, const char *format, ...) OTB_PRINTF(2);

/* A step that leaves the meaning in no doubt, such as normalising masses. */
void otb_note(otb_notes *notes, const char *format, ...) OTB_PRINTF(2);

/* How a reader ends: a lost note is a failure too. */
otb_status otb_notes_status(const otb_notes *notes, otb_error *error);

/* A count with its noun, as in "1 point" and "1,024 points". */
typedef struct otb_counted {
    char chars[64];
} otb_counted;
otb_counted otb_count_of(size_t count, const char *one, const char *several);

#endif
