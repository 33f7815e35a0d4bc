/* The nested ellipses of Janati, Cuturi and Gramfort (ICML 2020), which Figures 7.5 and 7.6 use.
 * The defaults give the published images point for point, so the seed is a setting, `draw`. */
#include "core/base/random.h"
#include "core/problems/barycenter/barycenter.h"
#include "generators/barycenter/families.h"

#include <math.h>
#include <string.h>

enum { INPUTS, SIDE, DRAW };
static const otb_param params[] = {
    [INPUTS] = {"k", OTB_PARAM_INTEGER, "10", "images", .min = 1, .max = 1000},
    [SIDE] = {"side", OTB_PARAM_INTEGER, "60", "pixels along a side", .min = 2, .max = 4096},
    [DRAW] = {"draw", OTB_PARAM_INTEGER, "42", "seed of the shapes; 42 is the published one",
              .min = 1, .max = 4294967295.0},
    {0},
};

enum { ANGLES = 1000000 };

/* In pixels. */
typedef struct ellipse {
    double centre[2], axis[2], cosine, sine;
} ellipse;

/* NumPy's uniform number, of 53 bits from two outputs. */
static double uniform(gsl_rng *rng) {
    const double high = (double)(gsl_rng_get(rng) >> 5);
    const double low = (double)(gsl_rng_get(rng) >> 6);
    return (high * 0x1p26 + low) * 0x1p-53;
}

static void draw_angle(gsl_rng *rng, ellipse *shape) {
    const double angle = M_PI * (uniform(rng) - 0.5);
    shape->cosine = cos(angle);
    shape->sine = sin(angle);
}

/* The pixel under the outline at angle number `step`. */
static size_t pixel_at(const ellipse *shape, size_t side, size_t step) {
    const double angle = 2 * M_PI * (double)step / (ANGLES - 1);
    const double u = shape->axis[0] * cos(angle);
    const double v = shape->axis[1] * sin(angle);
    const double x = rint(shape->cosine * u - shape->sine * v + shape->centre[0]);
    const double y = rint(shape->sine * u + shape->cosine * v + shape->centre[1]);
    const double last = (double)(side - 1);
    return (size_t)fmin(fmax(x, 0), last) * side + (size_t)fmin(fmax(y, 0), last);
}

/* Marks the pixels of the steps from `first` to `last`, along which both coordinates are monotone:
 * if the two ends share a pixel, so do all steps between them. */
static void mark_arc(const ellipse *shape, size_t side, size_t first, size_t last, bool *image) {
    const size_t from = pixel_at(shape, side, first);
    const size_t to = pixel_at(shape, side, last);
    image[from] = image[to] = true;
    if (from != to && last - first > 1) {
        mark_arc(shape, side, first, (first + last) / 2, image);
        mark_arc(shape, side, (first + last) / 2, last, image);
    }
}

/* Cuts the outline where a coordinate turns, which each does every half turn. */
static void mark_outline(const ellipse *shape, size_t side, bool *image) {
    const double turns[] = {atan2(-shape->sine * shape->axis[1], shape->cosine * shape->axis[0]),
                            atan2(shape->cosine * shape->axis[1], shape->sine * shape->axis[0])};
    for (size_t first = 0; first < ANGLES;) {
        double last = ANGLES - 1;
        for (size_t a = 0; a < 2; a++) {
            for (int half = 0; half < 3; half++) {
                const double step = floor((turns[a] / M_PI + half) * (ANGLES - 1) / 2);
                if (step >= (double)first)
                    last = fmin(last, step);
            }
        }
        mark_arc(shape, side, first, (size_t)last, image);
        first = (size_t)last + 1;
    }
}

static void draw_image(gsl_rng *rng, size_t side, double centre, bool *image) {
    const double width = (double)side;
    ellipse outer = {.centre = {centre, centre}};
    const double length = 0.25 + 0.3 * uniform(rng);
    outer.axis[0] = width * length;
    outer.axis[1] = width * (0.05 + 0.15 * uniform(rng));
    draw_angle(rng, &outer);
    ellipse inner;
    inner.centre[0] = centre + length * uniform(rng);
    inner.centre[1] = centre + length * uniform(rng);
    inner.axis[0] = width * (0.1 + 0.05 * uniform(rng));
    inner.axis[1] = width * (0.05 + 0.1 * uniform(rng));
    draw_angle(rng, &inner);
    memset(image, 0, side * side * sizeof *image);
    mark_outline(&outer, side, image);
    mark_outline(&inner, side, image);
}

static otb_status list_pixels(otb_pool *pool, const bool *image, size_t side, otb_measure *input,
                              otb_error *error) {
    *input = (otb_measure){.dimension = 2};
    size_t capacity = 0;
    for (size_t row = 0; row < side; row++) {
        for (size_t col = 0; col < side; col++) {
            if (!image[row * side + col])
                continue;
            OTB_RESERVE(pool, input->points, capacity, 2 * input->count + 2, double);
            OTB_TRY(otb_pool_status(pool, error));
            input->points[2 * input->count] = (double)row / (double)side;
            input->points[2 * input->count + 1] = (double)col / (double)side;
            input->count++;
        }
    }
    return OTB_OK;
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t k = (size_t)settings[INPUTS].integer;
    const size_t side = (size_t)settings[SIDE].integer;
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    bool *image = OTB_NEW(&scratch, side * side, bool);
    otb_measure *inputs = OTB_NEW(&scratch, k, otb_measure);
    OTB_TRY(otb_pool_status(&scratch, error));
    gsl_rng_set(rng, (unsigned long)settings[DRAW].integer);
    for (size_t i = 0; i < k; i++) {
        /* The centres run along the middle third of the diagonal. */
        const double along = k > 1 ? (double)i / (double)(k - 1) : 0;
        draw_image(rng, side, (double)side / 3 * (1 + along), image);
        OTB_TRY(list_pixels(&scratch, image, side, &inputs[i], error));
    }
    return otb_barycenter_fill(instance, inputs, k, NULL, error);
}

const otb_family otb_ellipses_family = {
    .name = "ellipses",
    .problem = &otb_barycenter_problem,
    .summary = "the nested ellipses of Janati, Cuturi and Gramfort (Figure 7.5)",
    .params = params,
    .tiny = "k=2 side=3",
    .generate = generate,
};
