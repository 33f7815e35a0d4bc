/* Writers of .npy arrays and of images. */
#include "core/formats/write.h"

#include <math.h>
#include <png.h>

otb_status otb_write_npy(const char *path, otb_npy_type type, const void *values,
                         const size_t *shape, size_t rank, otb_error *error) {
    enum { PREAMBLE = 10, ALIGNMENT = 64 };
    static const char *const names[] = {
        [OTB_NPY_F64] = "f8", [OTB_NPY_U32] = "u4", [OTB_NPY_I64] = "i8"};
    OTB_SCOPED_POOL(scratch);
    otb_text header = {.pool = &scratch};
    otb_text_add(&header, "{'descr': '%c%s', 'fortran_order': False, 'shape': (",
                 __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<', names[type]);
    size_t count = 1;
    for (size_t axis = 0; axis < rank; axis++) {
        otb_text_add(&header, "%s%zu", axis ? ", " : "", shape[axis]);
        count *= shape[axis];
    }
    otb_text_add(&header, "%s), }", rank == 1 ? "," : "");
    otb_text_add(&header, "%*s\n", (int)(ALIGNMENT - 1 - (PREAMBLE + header.length) % ALIGNMENT),
                 "");
    OTB_TRY(otb_pool_status(&scratch, error));
    if (header.length > UINT16_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%s: %zu axes are too many for .npy", path, rank);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    fprintf(output->stream, "\x93NUMPY%c%c%c%c%s", 1, 0, (int)(header.length & 255),
            (int)(header.length >> 8), otb_text_string(&header));
    if (count > 0)
        fwrite(values, type == OTB_NPY_U32 ? 4 : 8, count, output->stream);
    return otb_output_commit(output, error);
}

static bool has_whole_levels(const otb_image *image) {
    bool whole = image->maximum == floor(image->maximum) && image->maximum <= UINT16_MAX;
    for (size_t i = 0; i < image->height * image->width; i++)
        whole &= image->pixels[i] == floor(image->pixels[i]);
    return whole;
}

static void put_pgm(FILE *stream, const otb_image *image, const uint16_t *levels, int maximum) {
    fprintf(stream, "P5\n%zu %zu\n%d\n", image->width, image->height, maximum);
    for (size_t i = 0; i < image->height * image->width; i++) {
        if (maximum > UINT8_MAX)
            fputc(levels[i] >> 8, stream);
        fputc(levels[i] & 255, stream);
    }
}

otb_status otb_write_image(const char *path, const otb_image *image, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t count = image->height * image->width;
    if (count == 0 || !(image->maximum > 0 && isfinite(image->maximum)))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: an image needs pixels and a positive maximum",
                        path);
    const bool is_png = otb_ends_with(path, ".png");
    const double maximum = !is_png && has_whole_levels(image) ? image->maximum : UINT16_MAX;
    uint16_t *levels = OTB_NEW(&scratch, uint16_t, count);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < count; i++)
        levels[i] = (uint16_t)lround(fmin(fmax(image->pixels[i] / image->maximum, 0), 1) * maximum);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_LINEAR_Y};
    if (!is_png)
        put_pgm(output->stream, image, levels, (int)maximum);
    else if (!png_image_write_to_stdio(&png, output->stream, 0, levels, 0, NULL) &&
             !ferror(output->stream))
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "cannot write %s: %s", path, png.message);
    return otb_output_commit(output, error);
}
