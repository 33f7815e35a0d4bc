/* A cycle through all rows in a random order, and further entries at random: the well-connected
 * case of section 3.1.2, whose diameter is logarithmic. */
#include "core/base/numeric.h"
#include "generators/balance/families.h"

enum { SIZE = OTB_MATRIX_OWN_PARAMS, DEGREE };
static const otb_param params[] = {
    OTB_MATRIX_PARAMS,
    [SIZE] = {.name = "n",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "1000",
              .help = "rows",
              .min = 2,
              .max = 1e9},
    [DEGREE] = {.name = "degree",
                .kind = OTB_PARAM_INTEGER,
                .fallback = "8",
                .help = "nonzeros in each row; n - 1 or more gives a dense matrix",
                .min = 1,
                .max = 1e9},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t n = (size_t)settings[SIZE].integer;
    const size_t degree = otb_min_size((size_t)settings[DEGREE].integer, n - 1);
    OTB_SCOPED_POOL(scratch);
    otb_matrix_draft draft;
    OTB_TRY(otb_matrix_draft_new(&scratch, n, n * degree, seed, &draft, error));
    uint32_t *label = OTB_NEW(&scratch, n, uint32_t);
    uint32_t *offsets = OTB_NEW(&scratch, n, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t v = 0; v < n; v++) {
        label[v] = v;
        offsets[v] = v + 1;
    }
    gsl_ran_shuffle(draft.rng, label, n, sizeof *label);
    /* Offset 1 stays first and closes the cycle; a partial shuffle draws the others. */
    for (size_t v = 0; v < n; v++)
        for (size_t k = 0; k < degree; k++) {
            const size_t pick = k == 0 ? 0 : k + gsl_rng_uniform_int(draft.rng, n - 1 - k);
            const uint32_t offset = offsets[pick];
            offsets[pick] = offsets[k];
            offsets[k] = offset;
            otb_matrix_draft_add(&draft, label[v], label[(v + offset) % n], 0);
        }
    return otb_matrix_draft_finish(&draft, settings, instance, error);
}

const otb_family otb_matrix_random_family = {
    .name = "matrix-random",
    .problem = &otb_balance_problem,
    .summary = "A random sparse or dense matrix around a cycle through all rows: small diameter",
    .params = params,
    .tiny = "n=12 degree=3",
    .generate = generate,
};
