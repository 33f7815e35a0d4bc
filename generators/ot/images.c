#include "generators/ot/families.h"

otb_status otb_blank_image(otb_pool *pool, size_t height, size_t width, otb_measure *image,
                           otb_error *error) {
    const size_t count = height * width;
    *image = (otb_measure){.count = count,
                           .dimension = 2,
                           .points = OTB_NEW(pool, 2 * count, double),
                           .mass = OTB_NEW(pool, count, double),
                           .height = height,
                           .width = width};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / width;
        image->points[2 * i] = (double)row;
        image->points[2 * i + 1] = (double)(i % width);
    }
    return OTB_OK;
}

void otb_add_background(otb_measure *image, otb_image_variant variant, double noise) {
    for (size_t i = 0; i < image->count; i++)
        if (variant == OTB_VARIANT_SCRIPT || image->mass[i] == 0)
            image->mass[i] += noise;
}
