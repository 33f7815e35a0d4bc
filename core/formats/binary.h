/* Numbers as binary files store them. */
#ifndef OTB_CORE_FORMATS_BINARY_H
#define OTB_CORE_FORMATS_BINARY_H

#include "core/base/status.h"

#define OTB_BIG_ENDIAN_HOST (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

typedef struct otb_number_type {
    char kind;   /* 'u' unsigned, 'i' two's complement or 'f' IEEE 754, as NumPy names them */
    size_t size; /* 1 to 8 bytes; 2, 4 or 8 for 'f' */
    bool big_endian;
} otb_number_type;

uint64_t otb_load_bits(const void *bytes, size_t size, bool big_endian);
double otb_load_number(const void *bytes, otb_number_type type);

/* How many of the bytes, from the start, are zeros or white space, as tools leave after data. */
size_t otb_padding_length(const char *bytes, size_t count);

#endif
