/* Images: Netpbm's PGM and PPM, the IDX format of MNIST, and the choice among all formats. */
#include "core/formats/image.h"

#include <string.h>

/* Skips spaces and comments in a Netpbm file, and counts the lines. */
static void skip_gap(otb_lines *text) {
    for (char c; (c = *text->rest) && strchr(" \t\r\n#", c);) {
        text->number += c == '\n';
        text->rest += c == '#' ? strcspn(text->rest, "\r\n") : 1;
    }
}

static otb_status next_integer(otb_lines *text, const char *name, int64_t min, int64_t max,
                               int64_t *value, otb_error *error) {
    char word[32] = {0};
    skip_gap(text);
    const size_t length = strcspn(text->rest, " \t\r\n#");
    if (length == 0)
        return OTB_LINE_FAIL(text, error, "the file is truncated; expected %s", name);
    memcpy(word, length < sizeof word ? text->rest : "...", length < sizeof word ? length : 3);
    text->rest += length;
    return otb_line_integer(text, word, name, min, max, value, error);
}

static otb_status parse_plain_pixels(otb_pool *pool, otb_lines *text, size_t channels,
                                     otb_image *image, otb_error *error) {
    const size_t room = (size_t)(text->end - text->rest) / (2 * channels);
    OTB_TRY(otb_image_allocate(pool, text->path, room, image, error));
    for (size_t i = 0; i < image->height * image->width; i++) {
        double pixel[3] = {0};
        for (size_t c = 0; c < channels; c++) {
            int64_t level;
            OTB_TRY(next_integer(text, "a pixel", 0, (int64_t)image->maximum, &level, error));
            pixel[c] = (double)level;
        }
        image->pixels[i] = channels == 3 ? otb_luma(pixel) : pixel[0];
    }
    skip_gap(text);
    if (text->rest != text->end)
        return OTB_LINE_FAIL(text, error, "more pixels than the header's %zu x %zu", image->height,
                             image->width);
    return OTB_OK;
}

/* One space ends the header; a header written on Windows may end in CR LF. After a comment,
 * Netpbm's programs take the line's end for that space, but its specification asks for another. */
static size_t header_gap(const char *rest, size_t left, size_t needed, bool after_comment) {
    if (left < 2 || left - 2 < needed)
        return 1;
    const bool spare_space =
        after_comment && strspn(rest, " \t\r\n") >= 2 && rest[left - 1] != '\n';
    return spare_space || strncmp(rest, "\r\n", 2) == 0 ? 2 : 1;
}

static otb_status parse_raw_pixels(otb_pool *pool, otb_lines *text, size_t channels,
                                   otb_image *image, otb_error *error) {
    const size_t bytes = image->maximum > 255 ? 2 : 1;
    const bool commented = *text->rest == '#';
    text->rest += commented ? strcspn(text->rest, "\r\n") : 0;
    const size_t left = (size_t)(text->end - text->rest);
    const size_t needed = otb_size_product(image->height * image->width, channels * bytes);
    const size_t gap = header_gap(text->rest, left, needed, commented);
    const size_t room = left < gap ? 0 : (left - gap) / (channels * bytes);
    OTB_TRY(otb_image_allocate(pool, text->path, room, image, error));
    const char *after = text->rest + gap + needed;
    if (after + strspn(after, "\r\n") != text->end)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: more data than the header's %zu x %zu pixels",
                        text->path, image->height, image->width);
    otb_image_fill(image, (const unsigned char *)text->rest + gap, channels, bytes);
    for (size_t i = 0; i < image->height * image->width; i++)
        if (image->pixels[i] > image->maximum)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s: pixel %zu exceeds the header's maximum",
                            text->path, i);
    return OTB_OK;
}

static otb_status parse_pnm(otb_pool *pool, const otb_source *source, otb_image *image,
                            otb_error *error) {
    const char type = strchr(source->bytes, 'P')[1];
    const bool plain = type == '2' || type == '3';
    otb_lines text = {
        .path = source->path, .rest = source->bytes, .end = source->bytes + source->size};
    if (plain)
        text = otb_source_lines(source);
    text.number = 1;
    skip_gap(&text);
    text.rest += 2;
    int64_t width;
    int64_t height;
    int64_t maximum;
    OTB_TRY(next_integer(&text, "the width", 1, OTB_MAX_COUNT, &width, error));
    OTB_TRY(next_integer(&text, "the height", 1, OTB_MAX_COUNT, &height, error));
    OTB_TRY(next_integer(&text, "the maximum level", 1, UINT16_MAX, &maximum, error));
    *image =
        (otb_image){.height = (size_t)height, .width = (size_t)width, .maximum = (double)maximum};
    const size_t channels = type == '3' || type == '6' ? 3 : 1;
    return plain ? parse_plain_pixels(pool, &text, channels, image, error)
                 : parse_raw_pixels(pool, &text, channels, image, error);
}

static size_t idx_side(const unsigned char *bytes, size_t axis) {
    return otb_load_bits(bytes + 4 + 4 * axis, 4, true);
}

static otb_status parse_idx(otb_pool *pool, const otb_source *source, size_t index,
                            otb_image *image, otb_error *error) {
    enum { UNSIGNED_BYTE = 0x08, HEADER = 16 };
    const unsigned char *bytes = (const unsigned char *)source->bytes;
    const char *path = source->path;
    if (bytes[2] != UNSIGNED_BYTE || bytes[3] != 3)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: this IDX file holds %s; expected images of bytes (idx3-ubyte)", path,
                        bytes[3] == 1 ? "labels" : "other data");
    if (source->size < HEADER)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the IDX header is truncated", path);
    const size_t count = idx_side(bytes, 0);
    if (count == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s holds no image", path);
    index = index == SIZE_MAX && count == 1 ? 0 : index;
    if (index >= count)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s holds %zu images; choose one as FILE:INDEX, with INDEX from 0 to %zu",
                        path, count, count - 1);
    *image = (otb_image){
        .height = idx_side(bytes, 1), .width = idx_side(bytes, 2), .maximum = UINT8_MAX};
    OTB_TRY(otb_image_allocate(pool, path, (source->size - HEADER) / count, image, error));
    otb_image_fill(image, bytes + HEADER + index * image->height * image->width, 1, 1);
    otb_image_check_end(image, source, HEADER + count * image->height * image->width);
    return OTB_OK;
}

bool otb_source_is_image(const otb_source *source) {
    return source->kind == OTB_FILE_PNG || source->kind == OTB_FILE_PNM ||
           source->kind == OTB_FILE_IDX || source->kind == OTB_FILE_TIFF ||
           source->kind == OTB_FILE_JPEG;
}

otb_status otb_parse_image(otb_pool *pool, const otb_source *source, size_t index, otb_image *image,
                           otb_error *error) {
    if (source->kind == OTB_FILE_PNG)
        return otb_parse_png(pool, source, image, error);
    if (source->kind == OTB_FILE_TIFF)
        return otb_parse_tiff(pool, source, index, image, error);
    if (source->kind == OTB_FILE_JPEG)
        return otb_parse_jpeg(pool, source, image, error);
    if (source->kind == OTB_FILE_PNM)
        return parse_pnm(pool, source, image, error);
    if (source->kind == OTB_FILE_IDX)
        return parse_idx(pool, source, index, image, error);
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s is not an image; expected PNG, TIFF, JPEG, PGM or IDX", source->path);
}

otb_status otb_read_image(otb_pool *pool, const char *path, otb_image *image, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    size_t index;
    OTB_TRY(otb_source_open_indexed(&scratch, path, &source, &index, error));
    OTB_TRY(otb_parse_image(pool, &source, index, image, error));
    if (image->layers > 1)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s holds %zu pages; choose one as FILE:INDEX", path,
                        image->layers);
    return OTB_OK;
}
