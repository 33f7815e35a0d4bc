/* The sparse matrices of scipy.sparse.save_npz: csr, csc, bsr, coo and dia. */
#include "core/formats/npy.h"

#include <string.h>

typedef struct parser {
    otb_pool *scratch;
    const otb_source *source;
    otb_market *market;
    otb_npy data;
    bool keeps_zeros; /* in bsr and dia a zero only fills its block or diagonal */
    otb_error *error;
} parser;

static otb_status damaged(const parser *in, const char *name) {
    return OTB_FAIL(in->error, OTB_BAD_INPUT,
                    "%s: not a valid SciPy matrix: the array '%s' does not fit the others",
                    in->source->path, name);
}

/* A vector of `count` whole numbers from `min` to `max`. */
static otb_status open_indices(const parser *in, const char *name, size_t count, double min,
                               double max, otb_npy *array) {
    OTB_TRY(otb_npz_array(in->scratch, in->source, name, array, in->error));
    bool fits = array->rank == 1 && array->count == count && array->type.kind != 'f';
    for (size_t i = 0; fits && i < count; i++)
        fits = otb_npy_real(array, i) >= min && otb_npy_real(array, i) <= max;
    if (fits)
        return OTB_OK;
    return OTB_FAIL(in->error, OTB_BAD_INPUT,
                    "%s: expected the array '%s' to hold %zu whole numbers from %.0f to %.0f",
                    in->source->path, name, count, min, max);
}

static size_t index_at(const otb_npy *indices, size_t at) {
    return (size_t)otb_npy_real(indices, at);
}

static void add_entry(const parser *in, size_t row, size_t col, size_t at) {
    otb_market *market = in->market;
    const double real = otb_npy_real(&in->data, at);
    const double imaginary = otb_npy_imaginary(&in->data, at);
    if (!in->keeps_zeros && real == 0 && imaginary == 0)
        return;
    if (market->imaginary)
        market->imaginary[market->count] = imaginary;
    market->entries[market->count++] = (otb_triplet){(uint32_t)row, (uint32_t)col, real};
}

static otb_status parse_coordinates(const parser *in) {
    otb_npy rows;
    otb_npy cols;
    OTB_TRY(open_indices(in, "row", in->data.count, 0, (double)in->market->rows - 1, &rows));
    OTB_TRY(open_indices(in, "col", in->data.count, 0, (double)in->market->cols - 1, &cols));
    for (size_t at = 0; at < in->data.count; at++)
        add_entry(in, index_at(&rows, at), index_at(&cols, at), at);
    return OTB_OK;
}

/* csr is bsr with blocks of 1 x 1, and csc is csr by columns. */
static otb_status parse_compressed(const parser *in, bool by_columns) {
    const size_t blocks = in->data.shape[0];
    const size_t height = in->data.shape[1];
    const size_t width = in->data.shape[2];
    const size_t major = by_columns ? in->market->cols : in->market->rows;
    const size_t minor = by_columns ? in->market->rows : in->market->cols;
    if (height == 0 || width == 0 || major % height != 0 || minor % width != 0)
        return damaged(in, "data");
    const size_t lines = major / height;
    const size_t last_index = minor / width - 1;
    otb_npy starts;
    otb_npy indices;
    OTB_TRY(open_indices(in, "indptr", lines + 1, 0, (double)blocks, &starts));
    OTB_TRY(open_indices(in, "indices", blocks, 0, (double)last_index, &indices));
    if (index_at(&starts, 0) != 0 || index_at(&starts, lines) != blocks)
        return damaged(in, "indptr");
    for (size_t line = 0, block = 0, at = 0; line < lines; line++) {
        const size_t end = index_at(&starts, line + 1);
        if (end < block)
            return damaged(in, "indptr");
        for (; block < end; block++) {
            for (size_t k = 0; k < height * width; k++) {
                const size_t i = line * height + k / width;
                const size_t j = index_at(&indices, block) * width + k % width;
                add_entry(in, by_columns ? j : i, by_columns ? i : j, at++);
            }
        }
    }
    return OTB_OK;
}

/* data[k, j] is entry (j - offsets[k], j), if the matrix has one there. */
static otb_status parse_diagonals(const parser *in) {
    const size_t length = in->data.shape[1];
    otb_npy offsets;
    OTB_TRY(
        open_indices(in, "offsets", in->data.shape[0], -OTB_MAX_COUNT, OTB_MAX_COUNT, &offsets));
    for (size_t k = 0; k < offsets.count; k++) {
        for (size_t col = 0; col < otb_min_size(length, in->market->cols); col++) {
            const double row = (double)col - otb_npy_real(&offsets, k);
            if (row >= 0 && row < (double)in->market->rows)
                add_entry(in, (size_t)row, col, k * length + col);
        }
    }
    return OTB_OK;
}

/* The array `format` is a string of three letters, as bytes or in UTF-32, which ends its file. */
static otb_status read_layout(const parser *in, char layout[4]) {
    otb_source member;
    OTB_TRY(otb_npz_member(in->scratch, in->source, "format", &member, in->error));
    memset(layout, 0, 4);
    for (size_t at = member.size, missing = 3; at > 0 && missing > 0; at--)
        if (member.bytes[at - 1])
            layout[--missing] = otb_lower(member.bytes[at - 1]);
    if (otb_is_one_of(layout, "csr|csc|bsr|coo|dia"))
        return OTB_OK;
    return OTB_FAIL(in->error, OTB_BAD_INPUT,
                    "%s: the sparse format is none of csr, csc, bsr, coo and dia",
                    in->source->path);
}

static otb_status check_entries(const parser *in, unsigned allow) {
    const otb_market *market = in->market;
    for (size_t at = 0; at < market->count; at++) {
        const otb_triplet entry = market->entries[at];
        const char *fault =
            otb_value_fault(entry.value, market->imaginary ? OTB_ALLOW_FINITE : allow);
        if (!fault && market->imaginary)
            fault = otb_value_fault(market->imaginary[at], OTB_ALLOW_FINITE);
        if (fault)
            return OTB_FAIL(in->error, OTB_BAD_INPUT, "%s: entry [%u, %u] %s", in->source->path,
                            entry.row, entry.col, fault);
    }
    return OTB_OK;
}

otb_status otb_parse_npz_sparse(otb_pool *pool, const otb_source *source, unsigned allow,
                                otb_market *market, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    parser in = {.scratch = &scratch, .source = source, .market = market, .error = error};
    char layout[4];
    otb_npy shape;
    OTB_TRY(read_layout(&in, layout));
    OTB_TRY(open_indices(&in, "shape", 2, 1, OTB_MAX_COUNT, &shape));
    OTB_TRY(otb_npz_array(&scratch, source, "data", &in.data, error));
    const bool diagonals = strcmp(layout, "dia") == 0;
    if (in.data.rank != (diagonals ? 2U : strcmp(layout, "bsr") == 0 ? 3U : 1U))
        return damaged(&in, "data");
    if (in.data.is_complex && !(allow & OTB_ALLOW_COMPLEX))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is complex; expected real numbers", source->path);
    if (in.data.count > otb_max_input_bytes() / sizeof(otb_triplet))
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%s: %zu entries would take over half of the memory here", source->path,
                        in.data.count);
    in.keeps_zeros = in.data.rank == 1;
    *market =
        (otb_market){.rows = index_at(&shape, 0), .cols = index_at(&shape, 1), .is_sparse = true};
    market->entries = OTB_NEW(pool, in.data.count, otb_triplet);
    market->imaginary = in.data.is_complex ? OTB_NEW(pool, in.data.count, double) : NULL;
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(diagonals                    ? parse_diagonals(&in)
            : strcmp(layout, "coo") == 0 ? parse_coordinates(&in)
                                         : parse_compressed(&in, strcmp(layout, "csc") == 0));
    return check_entries(&in, allow);
}
