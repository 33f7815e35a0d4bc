/* The cliques of Figure 6.6, and random networks around them. */
#include "core/base/random.h"
#include "core/problems/reliability/reliability.h"
#include "generators/reliability/families.h"

#include <math.h>

enum { VERTICES, CASE, Q, SPREAD, DENSITY };
static const otb_param params[] = {
    [VERTICES] = {.name = "t",
                  .kind = OTB_PARAM_INTEGER,
                  .fallback = "10",
                  .min = 2,
                  .max = 2000,
                  .help = "vertices"},
    [CASE] = {.name = "case",
              .kind = OTB_PARAM_CHOICE,
              .fallback = "worst",
              .choices = "worst|best",
              .help = "which reliability to ask for"},
    [Q] = {.name = "q",
           .kind = OTB_PARAM_REAL,
           .min = 0,
           .max = 1,
           .help = "the chance that an edge works (default: 0.99 worst, 0.01 best)"},
    [SPREAD] = {.name = "spread",
                .kind = OTB_PARAM_REAL,
                .fallback = "0",
                .min = 0,
                .max = 1,
                .help = "each q moves by up to this share of its distance from 0 or 1"},
    [DENSITY] = {.name = "density",
                 .kind = OTB_PARAM_REAL,
                 .fallback = "1",
                 .min = 0,
                 .max = 1,
                 .help = "the chance of each edge beyond a ring"},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_reliability *network = instance->data;
    otb_graph *graph = &network->graph;
    const size_t t = (size_t)settings[VERTICES].integer;
    network->best = settings[CASE].choice == 1;
    const double usual = network->best ? 0.01 : 0.99;
    const double q = settings[Q].present ? settings[Q].real : usual;
    const double reach = settings[SPREAD].real * fmin(q, 1 - q);
    OTB_TRY(otb_edge_list_new(&instance->pool, t, t * (t - 1) / 2, graph, error));
    graph->arc_count = 0;
    for (uint32_t u = 0; u < t; u++)
        for (uint32_t v = u + 1; v < t; v++) {
            const bool on_ring = v == u + 1 || v - u == t - 1;
            if (gsl_rng_uniform(rng) >= settings[DENSITY].real && !on_ring)
                continue;
            graph->tail[graph->arc_count] = u;
            graph->head[graph->arc_count] = v;
            graph->weight[graph->arc_count++] = q + reach * gsl_ran_flat(rng, -1, 1);
        }
    return otb_reliability_finish(&instance->pool, network, error);
}

const otb_family otb_network_family = {
    .name = "network",
    .problem = &otb_reliability_problem,
    .summary = "a clique as in Figure 6.6, or a random part of one, with equal or random q",
    .params = params,
    .tiny = "t=3 q=0.7 spread=0.5",
    .generate = generate,
};
