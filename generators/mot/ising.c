/* Ferromagnetic Ising costs on random graphs, with couplings from 0 to 1/k and a field from -1/k to
 * 1/k. */
#include "core/problems/mot/costs/ising.h"
#include "generators/mot/families.h"

enum { K, DENSITY };
static const otb_param params[] = {
    [K] = {.name = "k",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "12",
           .min = 1,
           .max = 2000,
           .help = "spins"},
    [DENSITY] = {.name = "density",
                 .kind = OTB_PARAM_REAL,
                 .fallback = "0.5",
                 .min = 0,
                 .max = 1,
                 .help = "the chance that two spins are coupled"},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_mot *mot = instance->data;
    const size_t k = (size_t)settings[K].integer;
    otb_ising *model = OTB_NEW(&instance->pool, 1, otb_ising);
    double *field = OTB_NEW(&instance->pool, k, double);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    OTB_TRY(otb_draw_marginals(&instance->pool, 2, k, rng, &mot->marginals, error));
    otb_graph *graph = &model->couplings;
    OTB_TRY(otb_edge_list_new(&instance->pool, k, k * (k - 1) / 2, graph, error));
    graph->arc_count = 0;
    for (uint32_t v = 0; v < k; v++) {
        field[v] = gsl_ran_flat(rng, -1, 1) / (double)k;
        for (uint32_t u = 0; u < v; u++)
            if (gsl_ran_bernoulli(rng, settings[DENSITY].real)) {
                graph->tail[graph->arc_count] = u;
                graph->head[graph->arc_count] = v;
                graph->weight[graph->arc_count++] = gsl_rng_uniform(rng) / (double)k;
            }
    }
    model->field = field;
    return otb_ising_attach(model, mot, error);
}

const otb_family otb_ising_family = {
    .name = "ising",
    .problem = &otb_mot_problem,
    .summary = "a ferromagnetic Ising cost on a random graph (Lemma 6.3.7)",
    .params = params,
    .tiny = "k=3 density=1",
    .generate = generate,
};
