/* Files for the tests of readers. */
#ifndef OTB_TESTS_FORMATS_SAMPLES_H
#define OTB_TESTS_FORMATS_SAMPLES_H

#include "core/formats/write.h"
#include "tests/support/testing.h"

#define MARKET "%%MatrixMarket matrix "

/* Each overwrites one file, called "in" ("in.gz" for gzip), and returns its path. */
const char *sample_bytes(const void *bytes, size_t count);
const char *sample_text(const char *text);
const char *sample_gzip(const void *bytes, size_t count);
const char *sample_npy(const char *type, const char *order, const char *shape, const void *bytes,
                       size_t count);
#define SAMPLE_LITERAL(literal) sample_bytes((literal), sizeof(literal) - 1)

/* A text with a fault, and words that its message must have. */
typedef struct sample_fault {
    const char *text, *words;
} sample_fault;

void sample_check_faults(otb_status (*read)(const char *path), const sample_fault *faults,
                         size_t count);

/* Emptied by every call of sample_notes, which gives what to pass to a reader. */
otb_reading *sample_notes(void);
bool sample_warned(const char *words);
bool sample_noted(const char *words);

/* The values as "%g" prints them, between spaces. */
const char *sample_print(const double *values, size_t count);

#endif
