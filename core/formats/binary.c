#include "core/formats/binary.h"

#include <math.h>
#include <string.h>

uint64_t otb_load_bits(const void *bytes, size_t size, bool big_endian) {
    const unsigned char *from = bytes;
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | from[big_endian ? i : size - 1 - i];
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

double otb_load_number(const void *bytes, otb_number_type type) {
    const uint64_t bits = otb_load_bits(bytes, type.size, type.big_endian);
    if (type.kind == 'u')
        return (double)bits;
    if (type.kind == 'i') {
        const uint64_t sign = UINT64_C(1) << ((8 * type.size - 1) % 64);
        return (double)(int64_t)((bits ^ sign) - sign);
    }
    if (type.size == 2)
        return half_to_double(bits);
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return type.size == 4 ? narrow.value : wide.value;
}

size_t otb_padding_length(const char *bytes, size_t count) {
    size_t length = 0;
    while (length < count && (!bytes[length] || strchr(" \t\r\n", bytes[length])))
        length++;
    return length;
}
