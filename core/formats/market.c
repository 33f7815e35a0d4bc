/* The Matrix Market exchange format, in every field and symmetry. */
#include "core/formats/npy.h"

#include <string.h>

typedef enum symmetry { GENERAL, SYMMETRIC, SKEW } symmetry;

typedef struct parser {
    otb_lines lines;
    otb_market *market;
    unsigned allow;
    symmetry symmetry;
    bool hermitian;
    size_t parts;  /* numbers in a value: 0 for a pattern, 2 if complex */
    size_t stored; /* entries that the header promises */
    int triangle;  /* 1 or -1 once an entry off the diagonal has shown which is stored */
} parser;

static otb_status parse_banner(parser *in, otb_error *error) {
    char *line;
    do
        line = otb_lines_next(&in->lines);
    while (line && !(*line == '%' && otb_starts_with(line + strspn(line, "%"), "matrixmarket")));
    char *words[5];
    const size_t count = line ? otb_cut_words(line + strspn(line, "%"), words, 5) : 0;
    if (count != 5 || !otb_is_one_of(words[1], "matrix") ||
        !otb_is_one_of(words[2], "coordinate|array") ||
        !otb_is_one_of(words[3], "real|double|integer|unsigned-integer|complex|pattern") ||
        !otb_is_one_of(words[4], "general|symmetric|skew-symmetric|hermitian"))
        return OTB_LINE_FAIL(&in->lines, error,
                             "expected %%%%MatrixMarket matrix coordinate|array "
                             "real|integer|complex|pattern "
                             "general|symmetric|skew-symmetric|hermitian");
    in->market->is_sparse = otb_is_one_of(words[2], "coordinate");
    in->parts = otb_is_one_of(words[3], "pattern") ? 0 : otb_is_one_of(words[3], "complex") ? 2 : 1;
    in->hermitian = otb_is_one_of(words[4], "hermitian");
    if (!otb_is_one_of(words[4], "general"))
        in->symmetry = otb_is_one_of(words[4], "skew-symmetric") ? SKEW : SYMMETRIC;
    if (in->parts == 0 && !in->market->is_sparse)
        return OTB_LINE_FAIL(&in->lines, error, "a pattern must be in coordinate form");
    if (in->parts == 2 && !(in->allow & OTB_ALLOW_COMPLEX))
        return OTB_LINE_FAIL(&in->lines, error, "the matrix is complex; expected real numbers");
    return OTB_OK;
}

/* The words of the next line that has any; 0 at the end of the file. */
static size_t next_words(parser *in, char *words[4]) {
    size_t count = 0;
    for (char *line; count == 0 && (line = otb_lines_next_raw(&in->lines));)
        count = otb_cut_words(line, words, 4);
    return count;
}

static otb_status parse_size(parser *in, otb_error *error) {
    static const char *const names[] = {"the number of rows", "the number of columns",
                                        "the number of entries"};
    otb_market *market = in->market;
    char *words[4];
    int64_t sizes[3] = {0};
    const size_t count = market->is_sparse ? 3 : 2;
    if (next_words(in, words) != count)
        return OTB_LINE_FAIL(&in->lines, error, "expected the sizes: ROWS COLUMNS%s",
                             market->is_sparse ? " ENTRIES" : "");
    for (size_t i = 0; i < count; i++)
        OTB_TRY(otb_line_integer(&in->lines, words[i], names[i], i < 2,
                                 i < 2 ? OTB_MAX_COUNT : INT64_MAX, &sizes[i], error));
    const size_t rows = market->rows = (size_t)sizes[0];
    const size_t cols = market->cols = (size_t)sizes[1];
    if (in->symmetry != GENERAL && rows != cols)
        return OTB_LINE_FAIL(&in->lines, error, "a matrix with symmetry must be square");
    in->stored = market->is_sparse ? (size_t)sizes[2] : rows * cols;
    if (!market->is_sparse && in->symmetry != GENERAL)
        in->stored = rows * (in->symmetry == SKEW ? rows - 1 : rows + 1) / 2;
    return otb_lines_expect(&in->lines, in->stored, 2, "entries", error);
}

static void add_entry(otb_market *market, size_t row, size_t col, double real, double imaginary) {
    if (market->imaginary)
        market->imaginary[market->count] = imaginary;
    market->entries[market->count++] = (otb_triplet){(uint32_t)row, (uint32_t)col, real};
}

static otb_status parse_value(parser *in, char *const *words, size_t row, size_t col,
                              otb_error *error) {
    double parts[2] = {1, 0};
    const unsigned allow = in->parts == 2 ? OTB_ALLOW_FINITE : in->allow;
    for (size_t i = 0; i < in->parts; i++)
        OTB_TRY(otb_line_real(&in->lines, words[i], allow, &parts[i], error));
    add_entry(in->market, row, col, parts[0], parts[1]);
    if (in->symmetry == SKEW && row == col && (parts[0] != 0 || parts[1] != 0))
        return OTB_LINE_FAIL(&in->lines, error, "a skew-symmetric matrix has a zero diagonal");
    if (in->symmetry == GENERAL || row == col)
        return OTB_OK;
    const int triangle = row > col ? 1 : -1;
    if (in->triangle == -triangle)
        return OTB_LINE_FAIL(&in->lines, error,
                             "entries lie on both sides of the diagonal; store one triangle, or "
                             "call the matrix general");
    in->triangle = triangle;
    const double sign = in->symmetry == SKEW ? -1 : 1;
    add_entry(in->market, col, row, sign * parts[0], (in->hermitian ? -1 : sign) * parts[1]);
    return OTB_OK;
}

static otb_status parse_entries(parser *in, otb_error *error) {
    const otb_market *market = in->market;
    const size_t indices = market->is_sparse ? 2 : 0;
    /* From 1. An array runs down each column, from the top or from the diagonal. */
    int64_t row = in->symmetry == SKEW;
    int64_t col = 1;
    char *words[4];
    for (size_t done = 0; done < in->stored; done++) {
        const size_t count = next_words(in, words);
        if (count == 0)
            return OTB_LINE_FAIL(&in->lines, error,
                                 "the file ends after %zu of the header's %zu entries; it is "
                                 "truncated or the header is wrong",
                                 done, in->stored);
        /* Some programs write a 1 after each entry of a pattern. */
        double one = 0;
        const bool spelt_out =
            in->parts == 0 && count == 3 && otb_cell_real(words[2], false, &one) && one == 1;
        if (count != indices + in->parts && !spelt_out)
            return OTB_LINE_FAIL(&in->lines, error, "expected %zu numbers, but found %zu%s",
                                 indices + in->parts, count,
                                 in->parts == 0 && count == 3
                                     ? "; a matrix with values is real, not a pattern"
                                     : "");
        if (market->is_sparse) {
            OTB_TRY(otb_line_integer(&in->lines, words[0], "the row", 1, (int64_t)market->rows,
                                     &row, error));
            OTB_TRY(otb_line_integer(&in->lines, words[1], "the column", 1, (int64_t)market->cols,
                                     &col, error));
        } else if (++row > (int64_t)market->rows) {
            col++;
            row = in->symmetry == GENERAL ? 1 : col + (in->symmetry == SKEW);
        }
        OTB_TRY(parse_value(in, words + indices, (size_t)row - 1, (size_t)col - 1, error));
    }
    if (next_words(in, words) > 0)
        return OTB_LINE_FAIL(&in->lines, error, "more entries than the header's %zu", in->stored);
    return OTB_OK;
}

otb_status otb_parse_market(otb_pool *pool, const otb_source *source, unsigned allow,
                            otb_market *market, otb_error *error) {
    if (otb_source_is_zip(source))
        return otb_parse_npz_sparse(pool, source, allow, market, error);
    parser in = {.lines = otb_source_lines(source), .market = market, .allow = allow};
    *market = (otb_market){0};
    OTB_TRY(parse_banner(&in, error));
    OTB_TRY(parse_size(&in, error));
    const size_t room = in.symmetry == GENERAL ? in.stored : 2 * in.stored;
    market->entries = OTB_NEW(pool, room, otb_triplet);
    market->imaginary = in.parts == 2 ? OTB_NEW(pool, room, double) : NULL;
    OTB_TRY(otb_pool_status(pool, error));
    return parse_entries(&in, error);
}
