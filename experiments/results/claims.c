#include "experiments/results/ledger.h"

#include <math.h>

static const char *const columns[] = {"experiment", "claim", "section", "verdict", "evidence",
                                      "statement",  "kind",  "timing",  "summary"};

const char *otb_verdict_name(otb_verdict verdict) {
    static const char *const names[OTB_VERDICTS] = {"reproduced", "partly", "not reproduced",
                                                    "inconclusive", "not measured"};
    return names[verdict];
}

otb_claims otb_claims_new(otb_pool *pool) {
    otb_claims claims = {.table = {.pool = pool}, .experiment = ""};
    for (size_t i = 0; i < OTB_COUNT(columns); i++)
        otb_words_add(pool, &claims.table.columns, columns[i]);
    return claims;
}

void otb_claims_add(otb_claims *claims, const otb_claim *claim, otb_verdict verdict,
                    const char *format, ...) {
    static const char *const kinds[] = {[OTB_EMPIRICAL] = "empirical",
                                        [OTB_TIMING] = "empirical",
                                        [OTB_THEOREM] = "theorem",
                                        [OTB_ILLUSTRATION] = "illustration"};
    otb_pool *pool = claims->table.pool;
    otb_text evidence = {.pool = pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&evidence, format, arguments);
    va_end(arguments);
    const char *cells[] = {claims->experiment,
                           claim->id,
                           claim->section,
                           otb_verdict_name(verdict),
                           verdict == OTB_NOT_MEASURED ? "the results lack the runs that decide it"
                                                       : otb_text_string(&evidence),
                           otb_format(pool, "%s Test: %s", claim->summary, claim->test),
                           kinds[claim->kind],
                           claim->kind == OTB_TIMING ? "yes" : "no",
                           claim->summary};
    const size_t row = otb_results_add_row(&claims->table);
    for (size_t i = 0; i < OTB_COUNT(columns); i++)
        otb_results_set(&claims->table, row, columns[i], cells[i]);
}

otb_ruling otb_is_above(otb_estimate estimate, double threshold) {
    if (isnan(estimate.value))
        return OTB_NO_DATA;
    return estimate.low > threshold ? OTB_HOLDS : estimate.high <= threshold ? OTB_FAILS : OTB_OPEN;
}

otb_ruling otb_is_at_most(otb_estimate estimate, double threshold) {
    const otb_ruling above = otb_is_above(estimate, threshold);
    return above == OTB_HOLDS ? OTB_FAILS : above == OTB_FAILS ? OTB_HOLDS : above;
}

otb_ruling otb_both(otb_ruling first, otb_ruling second) {
    return first < second ? first : second;
}

otb_verdict otb_verdict_on(otb_cases cases) {
    const size_t *count = cases.count;
    if (count[OTB_FAILS] > 0)
        return count[OTB_HOLDS] > 0 ? OTB_PARTLY : OTB_NOT_REPRODUCED;
    if (count[OTB_HOLDS] + count[OTB_OPEN] == 0)
        return OTB_NOT_MEASURED;
    return count[OTB_OPEN] + count[OTB_NO_DATA] > 0 ? OTB_INCONCLUSIVE : OTB_REPRODUCED;
}

otb_verdict otb_verdict_on_one(otb_ruling ruling) {
    otb_cases cases = {0};
    cases.count[ruling]++;
    return otb_verdict_on(cases);
}

otb_verdict otb_verdict_of(size_t holding, size_t cases) {
    if (cases == 0)
        return OTB_NOT_MEASURED;
    return otb_verdict_on((otb_cases){{[OTB_HOLDS] = holding, [OTB_FAILS] = cases - holding}});
}
