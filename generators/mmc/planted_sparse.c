/* The sparse hard family of section 4.8.4: 5n random arcs and a random tour, then the planted tour.
 * Any other cycle has an arc of weight 1 or more, so the planted one is the only optimum. */
#include "generators/mmc/families.h"

enum { SIZE, NORMALISE };
static const otb_param params[] = {
    [SIZE] = {.name = "n",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "4096",
              .help = "vertices",
              .min = 2,
              .max = 1e9},
    [NORMALISE] = OTB_DIGRAPH_NORMALISE_PARAM,
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t n = (size_t)settings[SIZE].integer;
    OTB_SCOPED_POOL(scratch);
    otb_digraph_draft draft;
    OTB_TRY(otb_draft_new(&scratch, n, 7 * (double)n, seed, &draft, error));
    otb_draft_random_arcs(&draft, 5 * n);
    OTB_TRY(otb_draft_tour(&draft, false, error));
    OTB_TRY(otb_draft_tour(&draft, true, error));
    OTB_TRY(otb_draft_perturb(&draft, error));
    return otb_draft_finish(&draft, settings[NORMALISE].flag, instance, error);
}

const otb_family otb_planted_sparse_family = {
    .name = "planted-sparse",
    .problem = &otb_mmc_problem,
    .summary = "7n arcs that hide a Hamiltonian cycle of mean -1/n (section 4.8.4)",
    .params = params,
    .tiny = "n=12",
    .generate = generate,
};
