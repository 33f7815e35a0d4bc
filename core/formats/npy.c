/* NumPy's .npy format, versions 1 to 3. */
#include "core/formats/npy.h"

#include <string.h>

/* What follows `key` and its colon in the header's dictionary; empty if it is absent. */
static const char *field(const char *text, const char *key) {
    const char *at = strstr(text, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

static bool parse_type(const char *text, otb_npy *array) {
    char name[4] = {0};
    if (!*text || !strchr("<>|=", *text) || strcspn(text + 1, "'\"") >= sizeof name)
        return false;
    memcpy(name, text + 1, strcspn(text + 1, "'\""));
    array->is_complex = name[0] == 'c';
    array->type.big_endian = *text == '>';
    array->type.kind = (char)(array->is_complex ? 'f' : name[0] == 'b' ? 'u' : name[0]);
    array->type.size = name[2] ? 8 : (size_t)(name[1] - '0') / (array->is_complex ? 2 : 1);
    return strchr("biufc", name[0]) &&
           otb_is_one_of(name, "b1|i1|i2|i4|i8|u1|u2|u4|u8|f2|f4|f8|c8|c16");
}

static bool parse_shape(const char *text, otb_npy *array) {
    if (*text++ != '(')
        return false;
    for (text += strspn(text, " "); *text != ')'; text += strspn(text, "L, ")) {
        double side;
        if (!otb_is_digit(*text) || !(text = otb_scan_real(text, false, &side)) ||
            side != floor(side) || side > 0x1p53)
            return false;
        if (array->rank < OTB_MAX_AXES)
            array->shape[array->rank] = (size_t)side;
        array->rank++;
        array->count = otb_size_product(array->count, (size_t)side);
    }
    return true;
}

static size_t stride(const otb_npy *array) {
    return array->is_complex ? 2 * array->type.size : array->type.size;
}

otb_status otb_npy_open(const otb_source *source, otb_npy *array, otb_error *error) {
    enum { VERSION_AT = 6, LENGTH_AT = 8 };
    OTB_SCOPED_POOL(scratch);
    const char *path = source->path;
    const size_t start = source->bytes[VERSION_AT] == 1 ? 10 : 12;
    const size_t length = source->size < start
                              ? 0
                              : otb_load_bits(source->bytes + LENGTH_AT, start - LENGTH_AT, false);
    if (start + length > source->size)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the .npy header is truncated", path);
    char *text = OTB_NEW(&scratch, length + 1, char);
    OTB_TRY(otb_pool_status(&scratch, error));
    memcpy(text, source->bytes + start, length);
    const char *order = field(text, "fortran_order");
    *array = (otb_npy){.fortran_order = *order == 'T',
                       .shape = {1, 1, 1},
                       .count = 1,
                       .data = source->bytes + start + length};
    if ((*order != 'T' && *order != 'F') || !parse_shape(field(text, "shape"), array))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the .npy header is damaged", path);
    if (!parse_type(field(text, "descr"), array))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the array's dtype is not supported; save it with astype(float)", path);
    if (array->rank > OTB_MAX_AXES)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the array has %zu axes; the limit is %d", path,
                        array->rank, OTB_MAX_AXES);
    const size_t left = source->size - start - length;
    if (otb_size_product(array->count, stride(array)) != left)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the header promises %zu numbers of %zu bytes, but %zu bytes follow; "
                        "the file is truncated or holds several arrays",
                        path, array->count, stride(array), left);
    return OTB_OK;
}

/* The subscripts of the entry at `index` in C order. */
static void unravel(const otb_npy *array, size_t index, size_t at[OTB_MAX_AXES]) {
    at[2] = index % array->shape[2];
    at[1] = index / array->shape[2] % array->shape[1];
    at[0] = index / array->shape[2] / array->shape[1];
}

static const char *entry(const otb_npy *array, size_t index) {
    if (array->fortran_order) {
        size_t at[OTB_MAX_AXES];
        unravel(array, index, at);
        index = (at[2] * array->shape[1] + at[1]) * array->shape[0] + at[0];
    }
    return array->data + index * stride(array);
}

double otb_npy_real(const otb_npy *array, size_t index) {
    return otb_load_number(entry(array, index), array->type);
}

double otb_npy_imaginary(const otb_npy *array, size_t index) {
    return array->is_complex ? otb_load_number(entry(array, index) + array->type.size, array->type)
                             : 0;
}

static otb_status refuse_entry(const char *path, const otb_npy *array, size_t index,
                               const char *fault, otb_error *error) {
    size_t at[OTB_MAX_AXES];
    unravel(array, index, at);
    if (array->rank == 3)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: entry [%zu, %zu, %zu] %s", path, at[0], at[1],
                        at[2], fault);
    return OTB_FAIL(error, OTB_BAD_INPUT, "%s: entry [%zu, %zu] %s", path, at[0], at[1], fault);
}

otb_status otb_parse_array(otb_pool *pool, const otb_source *source, unsigned allow,
                           otb_array *array, otb_error *error) {
    otb_npy stored;
    OTB_TRY(otb_npy_open(source, &stored, error));
    if (stored.is_complex && !(allow & OTB_ALLOW_COMPLEX))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is complex; expected real numbers", source->path);
    if (stored.count == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the array is empty", source->path);
    array->rank = stored.rank;
    memcpy(array->shape, stored.shape, sizeof array->shape);
    array->values = OTB_NEW(pool, stored.count, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < stored.count; i++) {
        double value = otb_npy_real(&stored, i);
        if (stored.is_complex) {
            const double imaginary = otb_npy_imaginary(&stored, i);
            value = isnan(value) || isnan(imaginary) ? NAN : hypot(value, imaginary);
        }
        const char *fault = otb_value_fault(value, allow);
        if (fault)
            return refuse_entry(source->path, &stored, i, fault, error);
        array->values[i] = value;
    }
    return OTB_OK;
}

otb_status otb_parse_npy(otb_pool *pool, const otb_source *source, unsigned allow,
                         otb_dense *matrix, otb_error *error) {
    otb_array array;
    OTB_TRY(otb_parse_array(pool, source, allow, &array, error));
    if (array.rank > 2)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the array has %zu axes; expected 1 or 2",
                        source->path, array.rank);
    *matrix = (otb_dense){array.shape[0], array.shape[1], array.values};
    return OTB_OK;
}
