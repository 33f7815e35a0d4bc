/* Layers on a ring, with entries from each layer to the next and back. The number of layers sets
 * the diameter while n and m stay the same. A tilt favours the forward entries on one half of the
 * ring and the backward ones on the other; only potentials that vary along the whole ring undo it,
 * and Osborne's local updates find those slowly. */
#include "core/base/numeric.h"
#include "generators/balance/families.h"

enum { LAYERS = OTB_MATRIX_OWN_PARAMS, WIDTH, DEGREE, TILT, ONE_WAY };
static const otb_param params[] = {
    OTB_MATRIX_PARAMS,
    [LAYERS] = {.name = "layers",
                .kind = OTB_PARAM_INTEGER,
                .fallback = "100",
                .help = "layers around the ring",
                .min = 3,
                .max = 1e8},
    [WIDTH] = {.name = "width",
               .kind = OTB_PARAM_INTEGER,
               .fallback = "1",
               .help = "rows in a layer",
               .min = 1,
               .max = 1e6},
    [DEGREE] = {.name = "degree",
                .kind = OTB_PARAM_INTEGER,
                .fallback = "3",
                .help = "links from a row to the next layer, at most",
                .min = 1,
                .max = 1000},
    [TILT] = {.name = "tilt",
              .kind = OTB_PARAM_REAL,
              .fallback = "1",
              .help = "added to the logarithms that lead to layer 0, and taken from the others",
              .max = 1e9},
    [ONE_WAY] = {.name = "one-way",
                 .kind = OTB_PARAM_FLAG,
                 .help = "leave out the backward entries"},
    {0},
};

/* Link 0 goes straight on. Each other link has its own range of turns, so that none repeats. */
static size_t draw_turn(gsl_rng *rng, size_t link, size_t degree, size_t width) {
    if (link == 0)
        return 0;
    const size_t range = (width - 1) / (degree - 1);
    return 1 + (link - 1) * range + gsl_rng_uniform_int(rng, range);
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t layers = (size_t)settings[LAYERS].integer, width = (size_t)settings[WIDTH].integer;
    const size_t degree = otb_min_size((size_t)settings[DEGREE].integer, width);
    const size_t n = layers * width;
    OTB_SCOPED_POOL(scratch);
    otb_matrix_draft draft;
    OTB_TRY(otb_matrix_draft_new(&scratch, n, 2 * n * degree, seed, &draft, error));
    for (size_t layer = 0; layer < layers; layer++) {
        const size_t next = layer + 1 < layers ? layer + 1 : 0;
        const double bias = (2 * layer < layers ? -1 : 1) * settings[TILT].real;
        for (size_t place = 0; place < width; place++)
            for (size_t link = 0; link < degree; link++) {
                /* The first links form one cycle, which moves on a place each time round. */
                const size_t turn = (next == 0) + draw_turn(draft.rng, link, degree, width);
                const size_t v = layer * width + place, w = next * width + (place + turn) % width;
                otb_matrix_draft_add(&draft, v, w, bias);
                if (!settings[ONE_WAY].flag)
                    otb_matrix_draft_add(&draft, w, v, -bias);
            }
    }
    return otb_matrix_draft_finish(&draft, settings, instance, error);
}

const otb_family otb_matrix_ring_family = {
    .name = "matrix-ring",
    .problem = &otb_balance_problem,
    .summary = "Layers on a ring: a diameter of your choice, on which Osborne's algorithm is slow",
    .params = params,
    .tiny = "layers=5 width=2",
    .generate = generate,
};
