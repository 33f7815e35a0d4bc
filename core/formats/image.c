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
        if (channels % 2 == 0)
            image->opacity[i] = opacity;
        image->pixels[i] = opacity * (channels < 3 ? pixel[0] : otb_luma(pixel));
    }
}

/* From orientation 5 on, stored rows are columns. The first stored pixel goes round the corners:
 * top left, top right, bottom right, bottom left. The image's sides are already the upright ones.
 */
static otb_status turn(otb_pool *pool, const otb_image *image, unsigned orientation,
                       double **values, otb_error *error) {
    const unsigned corner = (orientation - 1) % 4;
    const size_t height = image->height;
    const size_t width = image->width;
    double *upright = OTB_NEW(pool, height * width, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t row = 0; row < height; row++) {
        for (size_t col = 0; col < width; col++) {
            const size_t i = corner >= 2 ? height - 1 - row : row;
            const size_t j = corner == 1 || corner == 2 ? width - 1 - col : col;
            upright[row * width + col] =
                (*values)[orientation >= 5 ? j * height + i : i * width + j];
        }
    }
    otb_pool_release(pool, *values);
    *values = upright;
    return OTB_OK;
}

otb_status otb_image_orient(otb_pool *pool, otb_image *image, unsigned orientation,
                            otb_error *error) {
    if (orientation < 2 || orientation > 8)
        return OTB_OK;
    if (orientation >= 5) {
        const size_t stored_height = image->height;
        image->height = image->width;
        image->width = stored_height;
    }
    OTB_TRY(turn(pool, image, orientation, &image->pixels, error));
    return image->opacity ? turn(pool, image, orientation, &image->opacity, error) : OTB_OK;
}

void otb_image_check_end(otb_image *image, const otb_source *source, size_t used) {
    if (used + otb_padding_length(source->bytes + used, source->size - used) < source->size)
        image->doubt = OTB_UNREAD_DATA;
}
