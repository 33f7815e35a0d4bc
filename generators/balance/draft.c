#include "core/base/memory.h"
#include "generators/balance/families.h"

#include <math.h>

/* The draft, its sorted form and the instance. */
static const double bytes_per_entry = 64;

otb_status otb_matrix_draft_new(otb_pool *pool, size_t n, size_t room, uint64_t seed,
                                otb_matrix_draft *draft, otb_error *error) {
    if (bytes_per_entry * (double)room > (double)otb_memory_limit())
        return OTB_FAIL(error, OTB_TOO_LARGE, "%zu nonzeros do not fit in this machine's memory",
                        room);
    *draft = (otb_matrix_draft){
        .n = n, .entries = OTB_NEW(pool, room, otb_triplet), .rng = otb_rng_new(pool, seed)};
    return otb_pool_status(pool, error);
}

otb_status otb_matrix_draft_finish(otb_matrix_draft *draft, const otb_setting *settings,
                                   otb_instance *instance, otb_error *error) {
    const size_t n = draft->n;
    OTB_SCOPED_POOL(scratch);
    double *hidden = OTB_NEW(&scratch, n, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_sparse matrix;
    OTB_TRY(otb_sparse_from_triplets(&scratch, n, n, draft->entries, draft->count, &matrix, error));
    for (size_t i = 0; i < n; i++)
        hidden[i] = settings[OTB_MATRIX_HIDE].real * gsl_ran_flat(draft->rng, -1, 1);
    for (size_t i = 0; i < n; i++)
        for (size_t e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
            const double own = settings[OTB_MATRIX_SPREAD].real * gsl_ran_flat(draft->rng, -1, 1);
            const double level = matrix.values[e] + own + (hidden[i] - hidden[matrix.col[e]]);
            /* The logarithm of a double, where one will do, so that a file can hold the entry. */
            matrix.values[e] = isnormal(exp(level)) ? log(exp(level)) : level;
        }
    return otb_balance_fill_sparse(instance, &matrix, true, 1, error);
}
