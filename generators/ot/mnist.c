/* Two MNIST digits with pixels in [0, 1] and a faint background, as in section 2.4.1. */
#include "core/base/data_path.h"
#include "core/formats/read.h"
#include "generators/ot/families.h"

#include <inttypes.h>

enum { FIRST, SECOND, FILE_NAME, VARIANT, BACKGROUND, SHRINK, TRANSPORT };
static const otb_param params[] = {
    {"first", OTB_PARAM_INTEGER, "0", "the source image, from 0", NULL, 0, 1e9},
    {"second", OTB_PARAM_INTEGER, "1", "the target image", NULL, 0, 1e9},
    {"file", OTB_PARAM_TEXT, NULL, "an IDX file in place of the first 200 test images", NULL, 0, 0},
    {"variant", OTB_PARAM_CHOICE, "text", "add the background to the empty pixels, or to all",
     "text|script", 0, 0},
    {"background", OTB_PARAM_REAL, "0.01", "what is added, where full ink is 1", NULL, 0, 1},
    {"shrink", OTB_PARAM_INTEGER, "1", "average square blocks of pixels with this side", NULL, 1,
     1e4},
    OTB_OT_PARAMS("cityblock"),
    {0},
};

static otb_status load_digit(otb_instance *instance, const char *file, int64_t index,
                             const otb_setting *settings, otb_measure *digit, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *path = otb_format(&scratch, "%s:%" PRId64, file, index);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_image image;
    OTB_TRY(otb_read_image(&scratch, path, &image, error));
    if (settings[FILE_NAME].present)
        otb_note_input(&instance->notes, "%s: an image of %zu x %zu pixels", path, image.height,
                       image.width);
    const size_t side = (size_t)settings[SHRINK].integer;
    OTB_TRY(otb_blank_image(&instance->pool, (image.height + side - 1) / side,
                            (image.width + side - 1) / side, digit, error));
    const double full_ink = image.maximum * (double)(side * side);
    for (size_t row = 0; row < image.height; row++)
        for (size_t x = 0; x < image.width; x++)
            digit->mass[row / side * digit->width + x / side] +=
                image.pixels[row * image.width + x] / full_ink;
    otb_add_background(digit, (otb_image_variant)settings[VARIANT].choice,
                       settings[BACKGROUND].real);
    return otb_normalise_masses(digit->mass, digit->count, path, NULL, error);
}

static otb_status generate(otb_instance *instance, const otb_setting *settings,
                           uint64_t seed __attribute__((unused)), otb_error *error) {
    otb_ot_data *data = instance->data;
    otb_pool *pool = &instance->pool;
    const char *file = settings[FILE_NAME].text;
    if (!settings[FILE_NAME].present)
        OTB_TRY(otb_data_path(pool, "data/mnist/t10k-first200-images-idx3-ubyte.gz", &file, error));
    OTB_TRY(load_digit(instance, file, settings[FIRST].integer, settings, &data->source, error));
    OTB_TRY(load_digit(instance, file, settings[SECOND].integer, settings, &data->target, error));
    otb_ot_configure(data, &settings[TRANSPORT]);
    return otb_ot_finish(instance, error);
}

const otb_family otb_mnist_family = {
    .name = "mnist",
    .problem = &otb_ot_problem,
    .summary = "two handwritten digits of the MNIST test set",
    .params = params,
    .tiny = "shrink=7",
    .generate = generate,
};
