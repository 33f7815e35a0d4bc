#include "tests/formats/samples.h"

#include <zlib.h>

static otb_notes notes;
static otb_reading reading;

const char *sample_bytes(const void *bytes, size_t count) {
    const char *path = test_path("in");
    FILE *stream = fopen(path, "wb");
    assert_that(stream && fwrite(bytes, 1, count, stream) == count, "cannot write %s", path);
    fclose(stream);
    return path;
}

const char *sample_text(const char *text) {
    return sample_bytes(text, strlen(text));
}

const char *sample_gzip(const void *bytes, size_t count) {
    const char *path = test_path("in.gz");
    gzFile stream = gzopen(path, "wb9R");
    assert_int_equal(gzwrite(stream, bytes, (unsigned)count), count);
    gzclose(stream);
    return path;
}

const char *sample_npy(const char *type, const char *order, const char *shape, const void *bytes,
                       size_t count) {
    const char *header = otb_format(
        &test_pool, "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", type, order, shape);
    otb_text file = {.pool = &test_pool};
    otb_text_add(&file, "\x93NUMPY%c%c%c%c%s", 1, 0, (int)strlen(header), 0, header);
    otb_text_add_bytes(&file, bytes, count);
    return sample_bytes(file.chars, file.length);
}

void sample_check_faults(otb_status (*read)(const char *path), const sample_fault *faults,
                         size_t count) {
    for (size_t i = 0; i < count; i++) {
        test_error.message[0] = '\0';
        const otb_status status = read(sample_text(faults[i].text));
        assert_that(status == OTB_BAD_INPUT && strstr(test_error.message, faults[i].words),
                    "\n%s\nshould fail with '%s'; it said: %s", faults[i].text, faults[i].words,
                    test_error.message);
    }
}

otb_reading *sample_notes(void) {
    notes = (otb_notes){.pool = &test_pool};
    reading = (otb_reading){.notes = &notes};
    return &reading;
}

static bool mentions(otb_words lines, const char *words) {
    for (size_t i = 0; i < lines.count; i++)
        if (strstr(lines.items[i], words))
            return true;
    return false;
}

bool sample_warned(const char *words) {
    return mentions(notes.warnings, words);
}

bool sample_noted(const char *words) {
    return mentions(notes.remarks, words) || mentions(notes.inputs, words);
}

const char *sample_print(const double *values, size_t count) {
    otb_text text = {.pool = &test_pool};
    for (size_t i = 0; i < count; i++)
        otb_text_add(&text, "%s%g", i ? " " : "", values[i]);
    return otb_text_string(&text);
}
