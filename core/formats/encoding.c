/* Finding a text's encoding, and turning it into UTF-8. */
#include "core/formats/source.h"

#include <string.h>

typedef struct encoding {
    size_t unit; /* bytes; 1 stands for Windows-1252 */
    bool big_endian;
} encoding;

static size_t skip_ascii_words(const unsigned char *text, size_t at, size_t size) {
    for (uint64_t word; at + sizeof word < size; at += sizeof word) {
        memcpy(&word, text + at, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    return at;
}

static bool is_utf8(const unsigned char *text, size_t size) {
    for (size_t at = 0; at < size;) {
        at = skip_ascii_words(text, at, size);
        const unsigned lead = text[at++];
        if (lead < 0x80)
            continue;
        if (lead < 0xC2 || lead > 0xF4)
            return false;
        for (int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3; more > 0; more--)
            if ((text[at++] & 0xC0) != 0x80)
                return false;
    }
    return true;
}

/* Without a byte-order mark, wide text shows by the zeros in its first two characters. */
static encoding find_encoding(const unsigned char *text, size_t size) {
    if (size < 4)
        return (encoding){size == 2 && text[0] == 0xFF && text[1] == 0xFE ? 2 : 1, false};
    const bool little_mark = text[0] == 0xFF && text[1] == 0xFE;
    if (little_mark && !text[2] && !text[3])
        return (encoding){4, false};
    if (memcmp(text, "\0\0\xFE\xFF", 4) == 0)
        return (encoding){4, true};
    if (little_mark || (text[0] && !text[1] && text[2] && !text[3]))
        return (encoding){2, false};
    if ((text[0] == 0xFE && text[1] == 0xFF) || (!text[0] && text[1] && !text[2] && text[3]))
        return (encoding){2, true};
    return (encoding){1, false};
}

static uint32_t code_unit(const unsigned char *text, encoding from) {
    /* Windows-1252 differs from Latin-1 in 0x80 to 0x9F. */
    static const uint16_t windows[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    uint32_t code = 0;
    for (size_t i = 0; i < from.unit; i++)
        code = code << 8 | text[from.big_endian ? i : from.unit - 1 - i];
    return from.unit == 1 && code >= 0x80 && code < 0xA0 ? windows[code - 0x80] : code;
}

/* Returns the length, and writes the bytes unless `out` is null. */
static size_t put_utf8(uint32_t code, char *out) {
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (!out)
        return length;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(leads[length] | code);
    return length;
}

static size_t transcode(const unsigned char *text, size_t size, encoding from, char *out) {
    size_t length = 0;
    for (size_t at = 0; at < size; at += from.unit) {
        uint32_t code = code_unit(text + at, from);
        if (code >> 10 == 0xD800 >> 10 && at + from.unit < size) {
            const uint32_t low = code_unit(text + at + from.unit, from);
            if (low >> 10 == 0xDC00 >> 10) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                at += from.unit;
            }
        }
        if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
            code = 0xFFFD;
        length += put_utf8(code, out ? out + length : NULL);
    }
    return length;
}

otb_status otb_source_decode(otb_pool *pool, otb_source *source, otb_error *error) {
    const unsigned char *text = (const unsigned char *)source->bytes;
    const encoding from = find_encoding(text, source->size);
    const bool marked = strncmp(source->bytes, "\xEF\xBB\xBF", 3) == 0;
    if (source->size % from.unit != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the UTF-%zu text is truncated", source->path,
                        8 * from.unit);
    source->guessed_encoding = from.unit == 1 && !marked && !is_utf8(text, source->size);
    if (from.unit > 1 || source->guessed_encoding) {
        const size_t length = transcode(text, source->size, from, NULL);
        char *decoded = OTB_NEW(pool, length + 1, char);
        OTB_TRY(otb_pool_status(pool, error));
        transcode(text, source->size, from, decoded);
        otb_pool_release(pool, source->bytes);
        source->bytes = decoded;
        source->size = length;
    }
    while (strncmp(source->bytes, "\xEF\xBB\xBF", 3) == 0) {
        source->bytes += 3;
        source->size -= 3;
    }
    if (source->size > 0 && source->bytes[source->size - 1] == '\x1A') /* DOS's end of file */
        source->bytes[--source->size] = '\0';
    if (strlen(source->bytes) != source->size)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s is not text: it is damaged, or in an unknown binary format",
                        source->path);
    return OTB_OK;
}
