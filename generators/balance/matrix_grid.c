/* The five-point pattern of a square grid, as from a convection-diffusion equation. */
#include "generators/balance/families.h"

enum { SIDE = OTB_MATRIX_OWN_PARAMS, DRIFT };
static const otb_param params[] = {
    OTB_MATRIX_PARAMS,
    [SIDE] = {.name = "side",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "32",
              .help = "the matrix has side^2 rows",
              .min = 2,
              .max = 40000},
    [DRIFT] = {.name = "drift",
               .kind = OTB_PARAM_REAL,
               .fallback = "1",
               .help = "added to the logarithms that lead east, and taken from those leading west",
               .max = 1e9},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    const size_t side = (size_t)settings[SIDE].integer, n = side * side;
    OTB_SCOPED_POOL(scratch);
    otb_matrix_draft draft;
    OTB_TRY(otb_matrix_draft_new(&scratch, n, 4 * n, seed, &draft, error));
    for (size_t y = 0; y < side; y++)
        for (size_t x = 0; x < side; x++) {
            const size_t v = y * side + x;
            if (x + 1 < side) {
                otb_matrix_draft_add(&draft, v, v + 1, settings[DRIFT].real);
                otb_matrix_draft_add(&draft, v + 1, v, -settings[DRIFT].real);
            }
            if (y + 1 < side) {
                otb_matrix_draft_add(&draft, v, v + side, 0);
                otb_matrix_draft_add(&draft, v + side, v, 0);
            }
        }
    return otb_matrix_draft_finish(&draft, settings, instance, error);
}

const otb_family otb_matrix_grid_family = {
    .name = "matrix-grid",
    .problem = &otb_balance_problem,
    .summary = "A five-point grid with a drift, as from a convection-diffusion equation",
    .params = params,
    .tiny = "side=3",
    .generate = generate,
};
