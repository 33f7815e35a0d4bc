/* Random non-negative matrices that have an exact scaling: the wanted sums are those of a second
 * random matrix with the same pattern. */
#include "generators/scale/families.h"

#include "core/base/memory.h"
#include "core/base/numeric.h"
#include "core/base/random.h"
#include "core/formats/read.h"
#include "core/problems/scale/scale.h"

enum { ROWS, COLS, DEGREE, SPREAD };

static const otb_param params[] = {
    {"rows", OTB_PARAM_INTEGER, "1000", "the number of rows", NULL, 1, 1e8},
    {"cols", OTB_PARAM_INTEGER, NULL, "the number of columns; by default that of rows", NULL, 1,
     1e8},
    {"degree", OTB_PARAM_INTEGER, NULL,
     "random entries a row, beside a diagonal; by default the matrix is full", NULL, 0, 1e6},
    {"spread", OTB_PARAM_REAL, "10", "the logarithms of entries are uniform on [-spread, 0]", NULL,
     0, 700},
    {0},
};

/* The diagonal wraps round, so that no row or column is empty. */
static otb_status draw_pattern(otb_pool *pool, gsl_rng *rng, size_t rows, size_t cols,
                               const otb_setting *degree, otb_sparse *matrix, otb_error *error) {
    const size_t diagonal = degree->present ? otb_max_size(rows, cols) : 0;
    const size_t each = degree->present ? (size_t)degree->integer : cols;
    const size_t count = diagonal + rows * each;
    if (count > otb_memory_limit() / 64)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%zu entries do not fit in memory; set a smaller degree", count);
    OTB_SCOPED_POOL(scratch);
    otb_triplet *entries = OTB_NEW(&scratch, count, otb_triplet);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t k = 0; k < diagonal; k++)
        entries[k] = (otb_triplet){(uint32_t)(k % rows), (uint32_t)(k % cols), 1};
    for (size_t i = 0, at = diagonal; i < rows; i++)
        for (size_t k = 0; k < each; k++)
            entries[at++] = (otb_triplet){
                (uint32_t)i, (uint32_t)(degree->present ? gsl_rng_uniform_int(rng, cols) : k), 1};
    return otb_sparse_from_triplets(pool, rows, cols, entries, count, matrix, error);
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    otb_scale_data *data = instance->data;
    otb_sparse *matrix = &data->matrix;
    const size_t rows = (size_t)settings[ROWS].integer;
    const size_t cols = settings[COLS].present ? (size_t)settings[COLS].integer : rows;
    gsl_rng *rng = otb_rng_new(&instance->pool, seed);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    OTB_TRY(draw_pattern(&instance->pool, rng, rows, cols, &settings[DEGREE], matrix, error));
    data->row_mass = OTB_NEW(&instance->pool, rows, double);
    data->col_mass = OTB_NEW(&instance->pool, cols, double);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    for (size_t i = 0; i < rows; i++) {
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++) {
            matrix->values[at] = exp(-settings[SPREAD].real * gsl_rng_uniform(rng));
            const double planted = 0.5 + gsl_rng_uniform(rng);
            data->row_mass[i] += planted;
            data->col_mass[matrix->col[at]] += planted;
        }
    }
    OTB_TRY(otb_normalise_masses(data->row_mass, rows, "row sums", NULL, error));
    OTB_TRY(otb_normalise_masses(data->col_mass, cols, "column sums", NULL, error));
    return otb_scale_finish(instance, error);
}

const otb_family otb_scalable_family = {
    .name = "scalable",
    .problem = &otb_scale_problem,
    .summary = "a random dense or sparse matrix, with sums that it can be scaled to",
    .params = params,
    .tiny = "rows=12 cols=17 degree=2 spread=4",
    .generate = generate,
};
