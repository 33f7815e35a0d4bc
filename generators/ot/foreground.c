/* The synthetic images of section 2.4.2: a bright square at a random place on a dim background. */
#include "core/base/random.h"
#include "core/formats/read.h"
#include "generators/ot/families.h"

#include <math.h>

enum { SIDE, FRACTION, VARIANT, TRANSPORT };
static const otb_param params[] = {
    {"side", OTB_PARAM_INTEGER, "20", "the side of each image, in pixels", NULL, 2, 4096},
    {"fraction", OTB_PARAM_REAL, "0.2", "the square's share of the area", NULL, 0, 1},
    {"variant", OTB_PARAM_CHOICE, "text",
     "a foreground up to 50, or one up to 10 with 0.01 added to every pixel", "text|script", 0, 0},
    OTB_OT_PARAMS("cityblock"),
    {0},
};

static otb_status draw(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                       otb_measure *image, otb_error *error) {
    const size_t side = (size_t)settings[SIDE].integer;
    const otb_image_variant variant = (otb_image_variant)settings[VARIANT].choice;
    OTB_TRY(otb_blank_image(pool, side, side, image, error));
    const size_t square = (size_t)lround((double)side * sqrt(settings[FRACTION].real));
    const size_t top = gsl_rng_uniform_int(rng, side - square + 1);
    const size_t left = gsl_rng_uniform_int(rng, side - square + 1);
    const double brightest = variant == OTB_VARIANT_TEXT ? 50 : 10;
    for (size_t row = 0; row < side; row++) {
        for (size_t x = 0; x < side; x++) {
            const bool inside = row >= top && row < top + square && x >= left && x < left + square;
            image->mass[row * side + x] = gsl_rng_uniform(rng) * (inside ? brightest : 1);
        }
    }
    otb_add_background(image, variant, 0.01);
    return otb_normalise_masses(image->mass, image->count, "the image", NULL, error);
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    otb_ot_data *data = instance->data;
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(draw(&instance->pool, settings, rng, &data->source, error));
    OTB_TRY(draw(&instance->pool, settings, rng, &data->target, error));
    otb_ot_configure(data, &settings[TRANSPORT]);
    return otb_ot_finish(instance, error);
}

const otb_family otb_foreground_family = {
    .name = "foreground",
    .problem = &otb_ot_problem,
    .summary = "two random images, each a bright square on a dim background",
    .params = params,
    .tiny = "side=4",
    .generate = generate,
};
