/* NumPy's .npy format, versions 1 to 3. */
#include "core/formats/parsers.h"

#include <string.h>

typedef struct npy_header {
    char kind;   /* b, i, u, f or c */
    size_t size; /* bytes in a number, or in each part of a complex one */
    bool big_endian, fortran_order;
    size_t rank, shape[2];
} npy_header;

static uint64_t load_bits(const char *bytes, size_t size, bool big_endian) {
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | (unsigned char)bytes[big_endian ? i : size - 1 - i];
    return bits;
}

static double half_to_double(uint64_t bits) {
    const int exponent = (int)(bits >> 10 & 31);
    const double fraction = (double)(bits & 1023);
    double size = exponent ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24);
    if (exponent == 31)
        size = fraction == 0 ? INFINITY : NAN;
    return bits >> 15 ? -size : size;
}

static double load_number(const char *bytes, const npy_header *header) {
    const uint64_t bits = load_bits(bytes, header->size, header->big_endian);
    if (header->kind == 'u' || header->kind == 'b')
        return (double)bits;
    if (header->kind == 'i') {
        const uint64_t sign = UINT64_C(1) << ((8 * header->size - 1) % 64);
        return (double)(int64_t)((bits ^ sign) - sign);
    }
    if (header->size == 2)
        return half_to_double(bits);
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return header->size == 4 ? narrow.value : wide.value;
}

/* What follows `key` and its colon in the header's dictionary; empty if it is absent. */
static const char *field(const char *text, const char *key) {
    const char *at = strstr(text, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

static bool parse_type(const char *text, npy_header *header) {
    char type[4] = {0};
    if (!*text || !strchr("<>|=", *text) || strcspn(text + 1, "'\"") >= sizeof type)
        return false;
    memcpy(type, text + 1, strcspn(text + 1, "'\""));
    header->big_endian = *text == '>';
    header->kind = type[0];
    header->size = type[2] ? 8 : (size_t)(type[1] - '0') / (type[0] == 'c' ? 2 : 1);
    return strchr("biufc", type[0]) &&
           otb_is_one_of(type, "b1|i1|i2|i4|i8|u1|u2|u4|u8|f2|f4|f8|c8|c16");
}

static bool parse_shape(const char *text, npy_header *header) {
    if (*text++ != '(')
        return false;
    for (text += strspn(text, " "); *text != ')'; text += strspn(text, "L, ")) {
        double side;
        if (!otb_is_digit(*text) || !(text = otb_scan_real(text, false, &side)) ||
            side != floor(side) || side > 0x1p53)
            return false;
        if (header->rank < 2)
            header->shape[header->rank] = (size_t)side;
        header->rank++;
    }
    return true;
}

static otb_status parse_header(const otb_source *source, npy_header *header, size_t *offset,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *path = source->path;
    const size_t start = source->bytes[6] == 1 ? 10 : 12;
    const size_t length = source->size < start ? 0 : load_bits(source->bytes + 8, start - 8, false);
    *offset = start + length;
    if (*offset > source->size)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the .npy header is truncated", path);
    char *text = OTB_NEW(&scratch, length + 1, char);
    OTB_TRY(otb_pool_status(&scratch, error));
    memcpy(text, source->bytes + start, length);
    const char *order = field(text, "fortran_order");
    *header = (npy_header){.fortran_order = *order == 'T', .shape = {1, 1}};
    if ((*order != 'T' && *order != 'F') || !parse_shape(field(text, "shape"), header))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the .npy header is damaged", path);
    if (!parse_type(field(text, "descr"), header))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the array's dtype is not supported; save it with astype(float)", path);
    if (header->rank > 2)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the array has %zu axes; expected 1 or 2", path,
                        header->rank);
    return OTB_OK;
}

otb_status otb_parse_npy(otb_pool *pool, const otb_source *source, unsigned allow,
                         otb_dense *matrix, otb_error *error) {
    npy_header header;
    size_t offset;
    OTB_TRY(parse_header(source, &header, &offset, error));
    const size_t rows = header.shape[0];
    const size_t cols = header.shape[1];
    const size_t stride = header.kind == 'c' ? 2 * header.size : header.size;
    if (header.kind == 'c' && !(allow & OTB_ALLOW_COMPLEX))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is complex; expected real numbers", source->path);
    if (rows == 0 || cols == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the array is empty", source->path);
    if (otb_size_product(otb_size_product(rows, cols), stride) != source->size - offset)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the header promises %zu x %zu numbers of %zu bytes, but %zu bytes "
                        "follow; the file is truncated or holds several arrays",
                        source->path, rows, cols, stride, source->size - offset);
    OTB_TRY(otb_dense_new(pool, rows, cols, matrix, error));
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < cols; j++) {
            const size_t at = header.fortran_order ? j * rows + i : i * cols + j;
            const char *bytes = source->bytes + offset + at * stride;
            double value = load_number(bytes, &header);
            if (header.kind == 'c') {
                const double imaginary = load_number(bytes + header.size, &header);
                value = isnan(value) || isnan(imaginary) ? NAN : hypot(value, imaginary);
            }
            const char *fault = otb_value_fault(value, allow);
            if (fault)
                return OTB_FAIL(error, OTB_BAD_INPUT, "%s: entry [%zu, %zu] %s", source->path, i, j,
                                fault);
            matrix->values[i * cols + j] = value;
        }
    }
    return OTB_OK;
}
