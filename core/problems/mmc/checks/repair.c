/* Potentials in doubles are too coarse when they are far larger than the costs of the best cycle,
 * as beside a huge negative arc that no good cycle takes. Bellman and Ford's relaxation mends them
 * here, with so many bits that no sum is rounded. */
#include "core/backends/multiprecision.h"
#include "core/problems/mmc/checks/check.h"

#include <float.h>

/* Room for a sum of 2^64 terms. */
enum { CARRY_BITS = 64, ARCS_BETWEEN_CLOCKS = 1 << 14 };

typedef struct exponents {
    int least, greatest;
} exponents;

static void admit(exponents *range, double number) {
    const int exponent = number != 0 ? ilogb(number) : 0;
    range->least = exponent < range->least ? exponent : range->least;
    range->greatest = exponent > range->greatest ? exponent : range->greatest;
}

static size_t bits_needed(const otb_mmc_claim *claim, const uint32_t *members, size_t size) {
    exponents range = {0, 0};
    admit(&range, claim->bound);
    for (size_t i = 0; i < size; i++) {
        const otb_mmc_row row = otb_mmc_row_at(claim->graph, OTB_MMC_OUT, members[i]);
        admit(&range, claim->potentials[members[i]]);
        for (size_t k = 0; k < row.count; k++)
            admit(&range, row.cost[k]);
    }
    return (size_t)(range.greatest - range.least) + DBL_MANT_DIG + CARRY_BITS;
}

otb_status otb_mmc_prove_bound(const otb_mmc_claim *claim, otb_run *clock, bool *proved,
                               otb_error *error) {
    const otb_components *components = claim->components;
    const uint32_t *members = components->members + components->first[claim->block];
    const size_t size = otb_component_size(components, claim->block);
    OTB_SCOPED_POOL(scratch);
    mpfr_ptr q = otb_big_new(&scratch, size + 2, bits_needed(claim, members, size));
    OTB_TRY(otb_pool_status(&scratch, error));
    uint32_t *place = claim->place;
    mpfr_ptr start = q + size, most = q + size + 1;
    for (uint32_t i = 0; i < size; i++) {
        place[members[i]] = i;
        mpfr_set_d(q + i, claim->potentials[members[i]], MPFR_RNDN);
    }
    *proved = false;
    for (size_t pass = 0, arcs = 0; pass <= size && pass < claim->passes && !*proved; pass++) {
        bool holds = true;
        for (size_t i = 0; i < size; i++) {
            const otb_mmc_row row = otb_mmc_row_at(claim->graph, OTB_MMC_OUT, members[i]);
            mpfr_sub_d(start, q + i, claim->bound, MPFR_RNDD);
            for (size_t k = 0; k < row.count; k++) {
                if (++arcs % ARCS_BETWEEN_CLOCKS == 0 && otb_run_expired(clock))
                    return OTB_OK;
                if (components->of[row.end[k]] != claim->block)
                    continue;
                mpfr_add_d(most, start, row.cost[k], MPFR_RNDD);
                if (mpfr_greater_p(q + place[row.end[k]], most)) {
                    mpfr_set(q + place[row.end[k]], most, MPFR_RNDD);
                    holds = false;
                }
            }
        }
        *proved = holds;
    }
    return OTB_OK;
}
