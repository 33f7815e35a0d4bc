/* Random digraphs, made strongly connected by a random tour. Their best cycles are short. */
#include "generators/mmc/families.h"

enum { SIZE, DEGREE, NORMALISE };
static const otb_param params[] = {
    [SIZE] = {.name = "n",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "4096",
              .help = "vertices",
              .min = 2,
              .max = 1e9},
    [DEGREE] = {.name = "degree",
                .kind = OTB_PARAM_INTEGER,
                .fallback = "4",
                .help = "arcs for each vertex",
                .min = 1,
                .max = 1e6},
    [NORMALISE] = OTB_DIGRAPH_NORMALISE_PARAM,
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t n = (size_t)settings[SIZE].integer;
    const size_t degree = (size_t)settings[DEGREE].integer;
    OTB_SCOPED_POOL(scratch);
    otb_digraph_draft draft;
    OTB_TRY(otb_draft_new(&scratch, n, (double)(degree * n), seed, &draft, error));
    otb_draft_random_arcs(&draft, (degree - 1) * n);
    OTB_TRY(otb_draft_tour(&draft, false, error));
    return otb_draft_finish(&draft, settings[NORMALISE].flag, instance, error);
}

const otb_family otb_random_graph_family = {
    .name = "random-graph",
    .problem = &otb_mmc_problem,
    .summary = "a random tour and random arcs, with weights from 1 to 100",
    .params = params,
    .tiny = "n=12 degree=3",
    .generate = generate,
};
