#include "experiments/results/ledger.h"

static const char *const columns[] = {"experiment", "claim",    "section",
                                      "verdict",    "evidence", "statement"};

otb_claims otb_claims_new(otb_pool *pool) {
    otb_claims claims = {.table = {.pool = pool}, .experiment = ""};
    for (size_t i = 0; i < OTB_COUNT(columns); i++)
        otb_words_add(pool, &claims.table.columns, columns[i]);
    return claims;
}

void otb_claims_add(otb_claims *claims, const otb_claim *claim, otb_verdict verdict,
                    const char *format, ...) {
    static const char *const verdicts[] = {"reproduced", "partly", "not reproduced",
                                           "not measured"};
    otb_text evidence = {.pool = claims->table.pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&evidence, format, arguments);
    va_end(arguments);
    const char *cells[] = {
        claims->experiment,         claim->id,       claim->section, verdicts[verdict],
        otb_text_string(&evidence), claim->statement};
    const size_t row = otb_results_add_row(&claims->table);
    for (size_t i = 0; i < OTB_COUNT(columns); i++)
        otb_results_set(&claims->table, row, columns[i], cells[i]);
}

otb_verdict otb_verdict_of(size_t holding, size_t cases) {
    if (cases == 0)
        return OTB_NOT_MEASURED;
    return holding == cases ? OTB_REPRODUCED : holding > 0 ? OTB_PARTLY : OTB_NOT_REPRODUCED;
}
