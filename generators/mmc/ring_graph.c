/* A long-diameter family. Vertex v has arcs to v + 1, ..., v + reach, modulo n, with weights from 1
 * to 100. `wave` adds one slow oscillation, which potentials have to undo from end to end. */
#include "generators/mmc/families.h"

enum { SIZE, REACH, WAVE, NORMALISE };
static const otb_param params[] = {
    [SIZE] = {.name = "n",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "1024",
              .help = "vertices",
              .min = 2,
              .max = 1e9},
    [REACH] = {.name = "reach",
               .kind = OTB_PARAM_INTEGER,
               .fallback = "2",
               .help = "arcs out of each vertex",
               .min = 1,
               .max = 1e6},
    [WAVE] = {.name = "wave",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "0",
              .help = "amplitude of a sine that is added to the weights",
              .min = 0,
              .max = 1e6},
    [NORMALISE] = OTB_DIGRAPH_NORMALISE_PARAM,
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t n = (size_t)settings[SIZE].integer;
    const size_t reach = (size_t)settings[REACH].integer;
    OTB_SCOPED_POOL(scratch);
    otb_digraph_draft draft;
    OTB_TRY(otb_draft_new(&scratch, n, (double)(reach * n), seed, &draft, error));
    for (size_t v = 0; v < n; v++) {
        const double swell = round(settings[WAVE].real * sin(2 * M_PI * (double)v / (double)n));
        for (size_t step = 1; step <= reach; step++)
            otb_draft_arc(&draft, v, (v + step) % n, swell + otb_draft_weight(&draft, 100));
    }
    return otb_draft_finish(&draft, settings[NORMALISE].flag, instance, error);
}

const otb_family otb_ring_graph_family = {
    .name = "ring-graph",
    .problem = &otb_mmc_problem,
    .summary = "a ring with short forward chords: a diameter of n / reach",
    .params = params,
    .tiny = "n=12",
    .generate = generate,
};
