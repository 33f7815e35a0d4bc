#include "core/formats/source.h"

#include "core/formats/foreign.h"
#include "core/formats/npy.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

enum { BLOCK = 1 << 15 };

static void close_stream(void *stream) {
    fclose(stream);
}

static otb_status too_large(const char *path, otb_error *error) {
    return OTB_FAIL(error, OTB_TOO_LARGE, "%s: larger than %zu bytes, half of the memory here",
                    path, otb_max_input_bytes());
}

static otb_status load(otb_pool *pool, otb_source *source, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *path = source->path;
    struct stat about;
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return OTB_FAIL(error, OTB_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (!otb_pool_adopt(&scratch, stream, close_stream))
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    if (fstat(fileno(stream), &about) != 0)
        return OTB_FAIL(error, OTB_IO_ERROR, "cannot read %s: %s", path, strerror(errno));
    if (S_ISDIR(about.st_mode) || (S_ISCHR(about.st_mode) && !isatty(fileno(stream))))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is a %s; expected a file", path,
                        S_ISDIR(about.st_mode) ? "folder" : "device");
    const size_t limit = otb_max_input_bytes();
    size_t capacity = 0;
    /* A pipe has no size, so read until the end whatever the size says. */
    for (size_t expected = (size_t)about.st_size; !source->bytes || !feof(stream);
         expected = source->size) {
        if (expected > limit)
            return too_large(path, error);
        if (!OTB_RESERVE(pool, source->bytes, capacity, expected + 2, char))
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory while reading %s", path);
        source->size += fread(source->bytes + source->size, 1, capacity - source->size - 1, stream);
        if (ferror(stream))
            return OTB_FAIL(error, OTB_IO_ERROR, "cannot read %s: %s", path, strerror(errno));
    }
    source->bytes[source->size] = '\0';
    return OTB_OK;
}

static bool starts_with(const otb_source *source, const char *magic) {
    return strncmp(source->bytes, magic, strlen(magic)) == 0;
}

/* Inflates every member into `out`, or only counts if that is null. Stops once past `limit`. */
static int inflate_all(const otb_source *source, char *out, size_t limit, size_t *size) {
    z_stream stream = {.next_in = (const Bytef *)source->bytes};
    const Bytef *end = stream.next_in + source->size;
    int code = inflateInit2(&stream, MAX_WBITS + 16);
    for (*size = 0; code == Z_OK && *size <= limit;) {
        Bytef block[BLOCK];
        stream.avail_in = (uInt)otb_min_size((size_t)(end - stream.next_in), UINT_MAX);
        stream.next_out = block;
        stream.avail_out = BLOCK;
        code = inflate(&stream, Z_NO_FLUSH);
        if (out)
            memcpy(out + *size, block, BLOCK - stream.avail_out);
        *size += BLOCK - stream.avail_out;
        /* Tapes and block devices pad a member, and another may still follow. */
        while (code == Z_STREAM_END && stream.next_in < end && *stream.next_in == 0)
            stream.next_in++;
        if (code == Z_STREAM_END && stream.next_in < end)
            code = inflateReset(&stream);
    }
    inflateEnd(&stream);
    return code;
}

/* A first pass measures, since the size in a gzip trailer cannot be trusted. */
static otb_status unpack(otb_pool *pool, otb_source *source, otb_error *error) {
    const size_t plausible = otb_max_size(OTB_FREE_UNPACKED, OTB_MAX_GZIP_RATIO * source->size);
    const size_t limit = otb_min_size(plausible, otb_max_input_bytes());
    size_t size;
    const int code = inflate_all(source, NULL, limit, &size);
    if (size > plausible)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%s: unpacks to over %d times its size; if that is meant, gunzip it first",
                        source->path, OTB_MAX_GZIP_RATIO);
    if (size > limit)
        return too_large(source->path, error);
    if (code != Z_STREAM_END && code != Z_MEM_ERROR)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the gzip data is %s", source->path,
                        code == Z_BUF_ERROR ? "truncated" : "damaged");
    char *bytes = code == Z_STREAM_END ? OTB_NEW(pool, size + 1, char) : NULL;
    if (!bytes || inflate_all(source, bytes, limit, &size) != Z_STREAM_END)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory while unpacking %s", source->path);
    otb_pool_release(pool, source->bytes);
    source->bytes = bytes;
    source->size = size;
    return OTB_OK;
}

/* Whether the text opens with P, one of `digits`, and then a size or a comment. */
static bool is_pnm(const char *text, const char *digits) {
    if (text[0] != 'P' || !text[1] || !strchr(digits, text[1]))
        return false;
    const size_t gap = strspn(text + 2, " \t\r\n");
    return gap > 0 && (otb_is_digit(text[2 + gap]) || text[2 + gap] == '#');
}

bool otb_source_is_zip(const otb_source *source) {
    return starts_with(source, "PK\3\4");
}

/* A zip file opens with the header of its first member, which holds that member's name. */
static bool is_npz(const otb_source *source) {
    enum { NAME_LENGTH_AT = 26, NAME_AT = 30 };
    if (!otb_source_is_zip(source) || source->size < NAME_AT)
        return false;
    const size_t end = NAME_AT + otb_load_bits(source->bytes + NAME_LENGTH_AT, 2, false);
    return end <= source->size && memcmp(source->bytes + end - 4, ".npy", 4) == 0;
}

/* Classic TIFF and BigTIFF, in either byte order. */
bool otb_has_tiff_magic(const char *bytes, size_t count) {
    if (count < 4 || (memcmp(bytes, "II", 2) != 0 && memcmp(bytes, "MM", 2) != 0))
        return false;
    const uint64_t version = otb_load_bits(bytes + 2, 2, *bytes == 'M');
    return version == 42 || version == 43;
}

/* "ply" alone could head a column of numbers. */
static bool is_ply(const char *text) {
    if (!otb_starts_with(text, "ply"))
        return false;
    const size_t gap = strspn(text + 3, " \t\r\n");
    const char *next = text + 3 + gap;
    return strcspn(text + 3, "\r\n") < gap &&
           (otb_starts_with(next, "format ") || otb_starts_with(next, "comment ") ||
            otb_starts_with(next, "obj_info "));
}

static otb_file_kind binary_kind(const otb_source *source) {
    const char *bytes = source->bytes;
    if (starts_with(source, OTB_NPY_MAGIC))
        return OTB_FILE_NPY;
    if (starts_with(source, "\x89PNG"))
        return OTB_FILE_PNG;
    if (otb_has_tiff_magic(bytes, source->size))
        return OTB_FILE_TIFF;
    if (starts_with(source, "\xFF\xD8\xFF"))
        return OTB_FILE_JPEG;
    if (is_ply(bytes))
        return OTB_FILE_COLUMNS;
    if (source->size >= 4 && !bytes[0] && !bytes[1] && bytes[2] >= 0x08 && bytes[2] <= 0x0E)
        return OTB_FILE_IDX;
    return is_pnm(bytes, "56") ? OTB_FILE_PNM : OTB_FILE_TEXT;
}

/* The Matrix Market banner may follow blank lines, comments or a title, but no data. */
static bool has_banner(const char *text) {
    for (text += strspn(text, " \t\r\n"); *text && !otb_is_digit(*text);) {
        if (*text == '%' && otb_starts_with(text + strspn(text, "%"), "matrixmarket"))
            return true;
        text += strcspn(text, "\r\n");
        text += strspn(text, " \t\r\n");
    }
    return false;
}

static otb_status refuse_if_named(const otb_source *source, const char *name, otb_error *error) {
    return name ? OTB_FAIL(error, OTB_BAD_INPUT, "%s is %s", source->path, name) : OTB_OK;
}

static otb_status recognise(otb_pool *pool, otb_source *source, otb_error *error) {
    source->kind = binary_kind(source);
    if (source->kind != OTB_FILE_TEXT)
        return OTB_OK;
    OTB_TRY(refuse_if_named(source, otb_foreign_binary(source), error));
    const otb_status decoded = otb_source_decode(pool, source, error);
    if (decoded == OTB_BAD_INPUT)
        OTB_TRY(refuse_if_named(source, otb_foreign_suffix(source->path), error));
    OTB_TRY(decoded);
    if (is_pnm(source->bytes + strspn(source->bytes, " \t\r\n"), "23"))
        source->kind = OTB_FILE_PNM;
    else if (is_ply(source->bytes))
        source->kind = OTB_FILE_COLUMNS;
    else if (otb_looks_like_json(source->bytes))
        source->kind = OTB_FILE_JSON;
    else if (has_banner(source->bytes))
        source->kind = OTB_FILE_MARKET;
    else
        return refuse_if_named(source, otb_foreign_text(source), error);
    return OTB_OK;
}

otb_status otb_source_open_indexed(otb_pool *pool, const char *path, otb_source *source,
                                   size_t *index, otb_error *error) {
    const char *colon = access(path, F_OK) == 0 ? NULL : strrchr(path, ':');
    const char *file = colon ? otb_format(pool, "%.*s", (int)(colon - path), path) : path;
    const char *part = colon && access(file, F_OK) == 0 ? colon + 1 : NULL;
    *source = (otb_source){.path = part ? file : path};
    *index = SIZE_MAX;
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(load(pool, source, error));
    if (starts_with(source, "\x1F\x8B"))
        OTB_TRY(unpack(pool, source, error));
    if (is_npz(source)) {
        OTB_TRY(otb_npz_resolve(pool, source, part, error));
        source->path = path;
        return OTB_OK;
    }
    OTB_TRY(recognise(pool, source, error));
    int64_t number;
    if (!part)
        return OTB_OK;
    if ((source->kind != OTB_FILE_IDX && source->kind != OTB_FILE_TIFF) ||
        !otb_cell_integer(part, false, &number) || number < 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: FILE:INDEX needs an IDX file or a TIFF and an index from 0, and "
                        "FILE:NAME a .npz file",
                        path);
    *index = (size_t)number;
    return OTB_OK;
}

/* Only images have an index, and a reader that takes none refuses those. */
otb_status otb_source_open(otb_pool *pool, const char *path, otb_source *source, otb_error *error) {
    size_t index;
    return otb_source_open_indexed(pool, path, source, &index, error);
}

otb_status otb_source_expect_text(const otb_source *source, const char *wanted, otb_error *error) {
    static const char *const names[] = {
        [OTB_FILE_JSON] = "a JSON file",       [OTB_FILE_NPY] = "a NumPy array",
        [OTB_FILE_COLUMNS] = "a PLY file",     [OTB_FILE_PNG] = "a PNG image",
        [OTB_FILE_TIFF] = "a TIFF image",      [OTB_FILE_JPEG] = "a JPEG image",
        [OTB_FILE_PNM] = "a PGM or PPM image", [OTB_FILE_IDX] = "an IDX file"};
    const char *name = names[source->kind];
    if (otb_source_is_zip(source))
        name = source->kind == OTB_FILE_MARKET ? "a sparse matrix in a .npz file"
                                               : "a .npz file of points";
    return name
               ? OTB_FAIL(error, OTB_BAD_INPUT, "%s is %s; expected %s", source->path, name, wanted)
               : OTB_OK;
}
