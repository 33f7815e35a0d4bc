/* A directed torus. Every cycle winds round it, so none is shorter than the side, and the diameter
 * is about twice the side. */
#include "generators/mmc/families.h"

enum { SIDE, NORMALISE };
static const otb_param params[] = {
    [SIDE] = {.name = "side",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "64",
              .help = "vertices along each side",
              .min = 2,
              .max = 4e4},
    [NORMALISE] = OTB_DIGRAPH_NORMALISE_PARAM,
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t side = (size_t)settings[SIDE].integer, n = side * side;
    OTB_SCOPED_POOL(scratch);
    otb_digraph_draft draft;
    OTB_TRY(otb_draft_new(&scratch, n, 2 * (double)n, seed, &draft, error));
    for (size_t v = 0; v < n; v++) {
        otb_draft_arc(&draft, v, v - v % side + (v + 1) % side, otb_draft_weight(&draft, 100));
        otb_draft_arc(&draft, v, (v + side) % n, otb_draft_weight(&draft, 100));
    }
    return otb_draft_finish(&draft, settings[NORMALISE].flag, instance, error);
}

const otb_family otb_grid_graph_family = {
    .name = "grid-graph",
    .problem = &otb_mmc_problem,
    .summary = "a torus with arcs to the right and down, with weights from 1 to 100",
    .params = params,
    .tiny = "side=4",
    .generate = generate,
};
