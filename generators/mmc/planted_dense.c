/* The dense hard family of section 4.8.4: each arc with probability 1/2, then the planted tour,
 * which is the only optimum. */
#include "generators/mmc/families.h"

enum { SIZE, NORMALISE };
static const otb_param params[] = {
    [SIZE] = {.name = "n",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "256",
              .help = "vertices",
              .min = 2,
              .max = 1e6},
    [NORMALISE] = OTB_DIGRAPH_NORMALISE_PARAM,
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t n = (size_t)settings[SIZE].integer;
    OTB_SCOPED_POOL(scratch);
    otb_digraph_draft draft;
    OTB_TRY(otb_draft_new(&scratch, n, (double)n * (double)n, seed, &draft, error));
    for (size_t tail = 0; tail < n; tail++)
        for (size_t head = 0; head < n; head++)
            if (head != tail && gsl_rng_uniform_int(draft.rng, 2) == 1)
                otb_draft_arc(&draft, tail, head, otb_draft_weight(&draft, 100));
    OTB_TRY(otb_draft_tour(&draft, true, error));
    OTB_TRY(otb_draft_perturb(&draft, error));
    return otb_draft_finish(&draft, settings[NORMALISE].flag, instance, error);
}

const otb_family otb_planted_dense_family = {
    .name = "planted-dense",
    .problem = &otb_mmc_problem,
    .summary = "n^2/2 arcs that hide a Hamiltonian cycle of mean -1/n (section 4.8.4)",
    .params = params,
    .tiny = "n=10 normalise",
    .generate = generate,
};
