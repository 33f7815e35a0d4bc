/* JPEG through libjpeg: grey, colour and CMYK, turned as its EXIF orientation says. */
#include "core/formats/image.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h> /* needs stdio.h before it */

#include <jerror.h>

enum { EXIF_MARKER = JPEG_APP0 + 1 };

/* Huffman coding spends at least a bit on a block of 8 x 8 samples, each of up to 2 x 2 pixels. */
enum { MAX_PIXELS_A_BYTE = 8 * 64 * 4 };

typedef struct decoder {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    const otb_source *source;
    bool stray_bytes;
    otb_error *error;
} decoder;

static void on_error(j_common_ptr jpeg) {
    decoder *in = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    otb_error_set(in->error, "%s: not a valid JPEG: %s", in->source->path,
                  jpeg->err->msg_code == JWRN_JPEG_EOF ? "the file is truncated" : message);
    longjmp(in->escape, 1);
}

/* libjpeg only warns of missing or corrupt data, and makes up pixels for it. */
static void on_message(j_common_ptr jpeg, int level) {
    decoder *in = jpeg->client_data;
    const int code = jpeg->err->msg_code;
    if (code == JWRN_EXTRANEOUS_DATA)
        in->stray_bytes = true;
    else if (level < 0 && code != JWRN_JFIF_MAJOR)
        on_error(jpeg);
}

/* Each scan of a progressive file is a pass over the whole image, however few its bytes. */
static void on_progress(j_common_ptr jpeg) {
    decoder *in = jpeg->client_data;
    if (in->jpeg.input_scan_number <= OTB_MAX_JPEG_SCANS)
        return;
    otb_error_set(in->error, "%s: over %d scans in a JPEG", in->source->path, OTB_MAX_JPEG_SCANS);
    longjmp(in->escape, 1);
}

/* EXIF is a TIFF header and a directory of tags. Without a readable orientation, 1 is upright. */
static unsigned exif_orientation(const struct jpeg_marker_struct *marker) {
    enum { PREFIX = 6, HEADER = 8, ENTRY = 12, VALUE_AT = 8, ORIENTATION_TAG = 274, LONG_TYPE = 4 };
    while (marker &&
           (marker->data_length < PREFIX + HEADER || memcmp(marker->data, "Exif\0", PREFIX) != 0))
        marker = marker->next;
    if (!marker)
        return 1;
    const JOCTET *tiff = marker->data + PREFIX;
    const size_t size = marker->data_length - PREFIX;
    const bool big = tiff[0] == 'M';
    const size_t directory = otb_load_bits(tiff + 4, 4, big);
    size_t count = directory + 2 <= size ? otb_load_bits(tiff + directory, 2, big) : 0;
    for (size_t at = directory + 2; count > 0 && at + ENTRY <= size; at += ENTRY, count--) {
        const size_t bytes = otb_load_bits(tiff + at + 2, 2, big) == LONG_TYPE ? 4 : 2;
        if (otb_load_bits(tiff + at, 2, big) == ORIENTATION_TAG)
            return (unsigned)otb_load_bits(tiff + at + VALUE_AT, bytes, big);
    }
    return 1;
}

static double level_of(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *samples) {
    const bool inked = jpeg->out_color_space == JCS_CMYK;
    double pixel[4] = {0};
    /* Adobe's files store the absence of ink. */
    for (int c = 0; c < jpeg->output_components; c++)
        pixel[c] = inked && jpeg->saw_Adobe_marker ? MAXJSAMPLE - samples[c] : samples[c];
    if (inked)
        return otb_ink_luma(pixel, MAXJSAMPLE);
    return jpeg->out_color_space == JCS_RGB ? otb_luma(pixel) : pixel[0];
}

/* libjpeg may jump out of this at any call, so all that it allocates is in the caller's pools. */
static otb_status decode(otb_pool *pool, otb_pool *scratch, decoder *in, otb_image *image) {
    struct jpeg_decompress_struct *jpeg = &in->jpeg;
    const otb_source *source = in->source;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &in->progress;
    jpeg_mem_src(jpeg, (const unsigned char *)source->bytes, source->size);
    jpeg_save_markers(jpeg, EXIF_MARKER, UINT16_MAX);
    jpeg_read_header(jpeg, TRUE);
    if (jpeg->out_color_space == JCS_UNKNOWN)
        return OTB_FAIL(in->error, OTB_BAD_INPUT,
                        "%s is a JPEG of %d channels; expected grey, colour or CMYK", source->path,
                        jpeg->num_components);
    const unsigned orientation = exif_orientation(jpeg->marker_list);
    const size_t room = jpeg->arith_code ? SIZE_MAX : source->size * MAX_PIXELS_A_BYTE;
    *image = (otb_image){
        .height = jpeg->image_height, .width = jpeg->image_width, .maximum = MAXJSAMPLE};
    OTB_TRY(otb_image_allocate(pool, source->path, room, image, in->error));
    jpeg_start_decompress(jpeg);
    const size_t channels = (size_t)jpeg->output_components;
    JSAMPLE *samples = OTB_NEW(scratch, image->width * channels, JSAMPLE);
    OTB_TRY(otb_pool_status(scratch, in->error));
    for (size_t row = 0; row < image->height; row++) {
        jpeg_read_scanlines(jpeg, &samples, 1);
        for (size_t col = 0; col < image->width; col++)
            image->pixels[row * image->width + col] = level_of(jpeg, samples + col * channels);
    }
    jpeg_finish_decompress(jpeg);
    otb_image_check_end(image, source, source->size - jpeg->src->bytes_in_buffer);
    if (in->stray_bytes)
        image->doubt = "the JPEG holds stray bytes, and may be damaged; save the image again";
    return otb_image_orient(pool, image, orientation, in->error);
}

static otb_status try_decode(otb_pool *pool, otb_pool *scratch, decoder *in, otb_image *image) {
    if (setjmp(in->escape))
        return in->errors.msg_code == JERR_OUT_OF_MEMORY ? OTB_NO_MEMORY : OTB_BAD_INPUT;
    return decode(pool, scratch, in, image);
}

otb_status otb_parse_jpeg(otb_pool *pool, const otb_source *source, otb_image *image,
                          otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    decoder in = {.source = source, .error = error, .progress.progress_monitor = on_progress};
    in.jpeg.err = jpeg_std_error(&in.errors);
    in.jpeg.client_data = &in;
    in.errors.error_exit = on_error;
    in.errors.emit_message = on_message;
    const otb_status status = try_decode(pool, &scratch, &in, image);
    jpeg_destroy_decompress(&in.jpeg);
    return status;
}
