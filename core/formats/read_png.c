/* PNG through libpng. Samples are taken as stored, with no gamma correction: they are masses. */
#include "core/formats/image.h"

#include <png.h>
#include <string.h>

typedef struct decoder {
    const otb_source *source;
    size_t offset;
    png_structp png;
    png_infop info;
    otb_error *error;
} decoder;

static void on_error(png_structp png, png_const_charp message) {
    const decoder *in = png_get_error_ptr(png);
    otb_error_set(in->error, "%s: not a valid PNG: %s", in->source->path, message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep out, size_t count) {
    decoder *in = png_get_io_ptr(png);
    if (count > in->source->size - in->offset)
        png_error(png, "the file is truncated");
    memcpy(out, in->source->bytes + in->offset, count);
    in->offset += count;
}

/* libpng passes over the chunks that hold the further frames of an animated PNG. */
static bool is_animated(const otb_source *source) {
    enum { SIGNATURE = 8, FRAME = 12 }; /* a chunk's length, name and checksum frame its data */
    for (size_t at = SIGNATURE; at + FRAME <= source->size;
         at += FRAME + otb_load_bits(source->bytes + at, 4, true))
        if (memcmp(source->bytes + at + 4, "fdAT", 4) == 0)
            return true;
    return false;
}

/* libpng may jump out of this at any call, so all that it allocates is in the caller's pools. */
static otb_status decode(otb_pool *pool, otb_pool *scratch, decoder *in, otb_image *image) {
    png_structp png = in->png;
    png_set_read_fn(png, in, on_read);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, in->info);
    const size_t depth = png_get_bit_depth(png, in->info);
    const size_t room =
        in->source->size * OTB_BEST_DEFLATE_RATIO * 8 / (depth * png_get_channels(png, in->info));
    *image = (otb_image){.height = png_get_image_height(png, in->info),
                         .width = png_get_image_width(png, in->info),
                         .maximum = depth == 16 ? UINT16_MAX : UINT8_MAX};
    OTB_TRY(otb_image_allocate(pool, in->source->path, room, image, in->error));
    png_set_expand(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, in->info);
    const size_t stride = png_get_rowbytes(png, in->info);
    png_bytep samples = OTB_NEW(scratch, stride * image->height, png_byte);
    OTB_TRY(otb_pool_status(scratch, in->error));
    if (png_get_channels(png, in->info) % 2 == 0)
        image->opacity = OTB_NEW(pool, image->height * image->width, double);
    OTB_TRY(otb_pool_status(pool, in->error));
    for (int pass = 0; pass < passes; pass++)
        for (size_t row = 0; row < image->height; row++)
            png_read_row(png, samples + row * stride, NULL);
    png_read_end(png, NULL);
    otb_image_fill(image, samples, png_get_channels(png, in->info), depth == 16 ? 2 : 1);
    otb_image_check_end(image, in->source, in->offset);
    if (is_animated(in->source))
        image->doubt =
            "only the first frame of the animation was read; save one frame as a still image";
    return OTB_OK;
}

static otb_status try_decode(otb_pool *pool, otb_pool *scratch, decoder *in, otb_image *image) {
    if (setjmp(png_jmpbuf(in->png)))
        return OTB_BAD_INPUT;
    return decode(pool, scratch, in, image);
}

otb_status otb_parse_png(otb_pool *pool, const otb_source *source, otb_image *image,
                         otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    decoder in = {.source = source, .error = error};
    in.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &in, on_error, on_warning);
    in.info = png_create_info_struct(in.png);
    otb_status status = OTB_NO_MEMORY;
    if (in.info)
        status = try_decode(pool, &scratch, &in, image);
    else
        otb_error_set(error, "out of memory");
    png_destroy_read_struct(&in.png, &in.info, NULL);
    return status;
}
