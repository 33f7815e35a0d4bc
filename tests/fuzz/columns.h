/* What the targets of PLY and .npz share. */
#ifndef OTB_TESTS_FUZZ_COLUMNS_H
#define OTB_TESTS_FUZZ_COLUMNS_H

#include "core/formats/parsers.h"
#include "tests/fuzz/fuzz.h"

static inline void fuzz_columns(otb_pool *pool, const otb_source *source) {
    otb_error error;
    otb_columns columns;
    if (!fuzz_accepted(otb_parse_columns(pool, source, &columns, &error), &error, source->path))
        return;
    REQUIRE(columns.values.rows > 0 && columns.axes > 0 && columns.axes <= columns.values.cols);
    for (size_t col = 0; col < columns.values.cols; col++)
        REQUIRE(strlen(columns.names[col]) > 0);
}

#endif
