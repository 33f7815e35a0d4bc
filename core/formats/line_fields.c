/* The checked fields of line-based formats. */
#include "core/formats/parsers.h"

#include <inttypes.h>

otb_status otb_line_real(const otb_lines *lines, const char *word, unsigned allow, double *value,
                         otb_error *error) {
    if (otb_cell_value(word, false, allow, value, error) == OTB_OK)
        return OTB_OK;
    otb_error_context(error, OTB_BAD_INPUT, "%s:%zu", lines->path, lines->number);
    return OTB_BAD_INPUT;
}

otb_status otb_line_integer(const otb_lines *lines, const char *word, const char *name, int64_t min,
                            int64_t max, int64_t *value, otb_error *error) {
    if (otb_cell_integer(word, false, value) && *value >= min && *value <= max)
        return OTB_OK;
    return OTB_LINE_FAIL(lines, error,
                         "%s is '%.40s'; expected a whole number from %" PRId64 " to %" PRId64,
                         name, word, min, max);
}

otb_status otb_lines_expect(const otb_lines *lines, uint64_t count, size_t bytes_each,
                            const char *items, otb_error *error) {
    const size_t left = (size_t)(lines->end - lines->rest);
    if (count <= (left + 1) / bytes_each)
        return OTB_OK;
    return OTB_LINE_FAIL(lines, error,
                         "the header promises %" PRIu64 " %s, but only %zu bytes follow; the file "
                         "is truncated or the header is wrong",
                         count, items, left);
}
