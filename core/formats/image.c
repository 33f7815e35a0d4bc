#include "core/formats/image.h"

otb_status otb_image_allocate(otb_pool *pool, const char *path, size_t room, otb_image *image,
                              otb_error *error) {
    const size_t count = otb_size_product(image->height, image->width);
    if (count == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the image has no pixels", path);
    if (count > room)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the header promises %zu x %zu pixels, more than the file holds; it is "
                        "truncated or the header is wrong",
                        path, image->height, image->width);
    if (count > OTB_MAX_PIXELS)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%s: %zu x %zu pixels; the limit is %d in all", path,
                        image->height, image->width, OTB_MAX_PIXELS);
    image->layers = 1;
    image->pixels = OTB_NEW(pool, count, double);
    return otb_pool_status(pool, error);
}

/* Rec. 601, in whole numbers so that grey stays exact. */
double otb_luma(const double rgb[3]) {
    return (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2]) / 1000;
}

double otb_ink_luma(const double cmyk[4], double maximum) {
    return (maximum - otb_luma(cmyk)) * (maximum - cmyk[3]) / maximum;
}

void otb_image_fill(otb_image *image, const unsigned char *samples, size_t channels, size_t bytes) {
    for (size_t i = 0; i < image->height * image->width; i++) {
        double pixel[4] = {0};
        for (size_t c = 0; c < channels; c++, samples += bytes)
            pixel[c] = bytes == 2 ? samples[0] << 8 | samples[1] : samples[0];
        const double opacity = channels % 2 ? 1 : pixel[channels - 1] / image->maximum;
        image->pixels[i] = opacity * (channels < 3 ? pixel[0] : otb_luma(pixel));
    }
}

otb_status otb_image_orient(otb_pool *pool, otb_image *image, unsigned orientation,
                            otb_error *error) {
    if (orientation < 2 || orientation > 8)
        return OTB_OK;
    /* From 5 on, stored rows are columns. The first stored pixel then goes round the corners: top
     * left, top right, bottom right, bottom left. */
    const bool transposed = orientation >= 5;
    const unsigned corner = (orientation - 1) % 4;
    const size_t height = transposed ? image->width : image->height;
    const size_t width = transposed ? image->height : image->width;
    double *upright = OTB_NEW(pool, height * width, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t row = 0; row < height; row++) {
        for (size_t col = 0; col < width; col++) {
            const size_t i = corner >= 2 ? height - 1 - row : row;
            const size_t j = corner == 1 || corner == 2 ? width - 1 - col : col;
            upright[row * width + col] = image->pixels[transposed ? j * height + i : i * width + j];
        }
    }
    otb_pool_release(pool, image->pixels);
    image->pixels = upright;
    image->height = height;
    image->width = width;
    return OTB_OK;
}

void otb_image_check_end(otb_image *image, const otb_source *source, size_t used) {
    if (used + otb_padding_length(source->bytes + used, source->size - used) < source->size)
        image->doubt = OTB_UNREAD_DATA;
}
