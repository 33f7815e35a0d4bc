#include "core/problems/mot/costs/two_sat.h"

#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/edge_list.h"

#include <stdlib.h>

/* The searches recurse once for each variable. */
enum { MAX_VARIABLES = 10000 };

json_t *otb_clauses_to_json(const otb_cnf *formula) {
    json_t *clauses = json_array();
    int failed = !clauses;
    for (size_t c = 0; c < formula->clause_count && !failed; c++) {
        json_t *clause = json_array();
        for (size_t e = formula->start[c]; e < formula->start[c + 1]; e++)
            failed |= json_array_append_new(clause, json_integer(formula->literals[e]));
        failed |= json_array_append_new(clauses, clause);
    }
    if (!failed)
        return clauses;
    json_decref(clauses);
    return NULL;
}

otb_status otb_clauses_from_json(otb_pool *pool, const json_t *clauses, size_t variables,
                                 otb_cnf *formula, otb_error *error) {
    if (!json_is_array(clauses))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"clauses\" must be a list such as [[1, -2], [3]]");
    const size_t count = json_array_size(clauses);
    size_t *start = OTB_NEW(pool, count + 1, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t c = 0; c < count; c++)
        start[c + 1] = start[c] + json_array_size(json_array_get(clauses, c));
    int32_t *literals = OTB_NEW(pool, start[count], int32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t c = 0; c < count; c++)
        for (size_t e = start[c]; e < start[c + 1]; e++) {
            const json_int_t literal =
                json_integer_value(json_array_get(json_array_get(clauses, c), e - start[c]));
            if (literal == 0 || literal > (json_int_t)variables || literal < -(json_int_t)variables)
                return OTB_FAIL(error, OTB_BAD_INPUT,
                                "clause %zu must hold literals v or -v, with v from 1 to %zu",
                                c + 1, variables);
            literals[e] = (int32_t)literal;
        }
    *formula = (otb_cnf){variables, count, start, literals};
    return OTB_OK;
}

static uint32_t flat_literal(int32_t literal) {
    return 2 * (uint32_t)(abs(literal) - 1) + (literal > 0);
}

otb_status otb_two_sat_attach(otb_pool *pool, const otb_cnf *formula, otb_mot *mot,
                              otb_error *error) {
    OTB_TRY(otb_require_binary(&mot->marginals, "the variable is false, or true", error));
    if (mot->marginals.count > MAX_VARIABLES)
        return OTB_FAIL(error, OTB_TOO_LARGE, "a formula may have %d variables", MAX_VARIABLES);
    otb_two_sat *cost = OTB_NEW(pool, 1, otb_two_sat);
    uint32_t *literals = OTB_NEW(pool, 2 * formula->clause_count, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t c = 0; c < formula->clause_count; c++) {
        const size_t width = formula->start[c + 1] - formula->start[c];
        if (width < 1 || width > 2)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "clause %zu has %zu literals; expected 1 or 2 (the family clique "
                            "takes wider ones)",
                            c + 1, width);
        literals[2 * c] = flat_literal(formula->literals[formula->start[c]]);
        literals[2 * c + 1] = flat_literal(formula->literals[formula->start[c + 1] - 1]);
    }
    *cost = (otb_two_sat){*formula, literals};
    *mot = (otb_mot){
        .marginals = mot->marginals, .type = &otb_two_sat_cost, .cost = cost, .lowest = -1};
    return OTB_OK;
}

static double two_sat_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_two_sat *cost = mot->cost;
    for (size_t c = 0; c < cost->formula.clause_count; c++) {
        const uint32_t a = cost->literals[2 * c], b = cost->literals[2 * c + 1];
        if (tuple[a / 2] != a % 2 && tuple[b / 2] != b % 2)
            return 0;
    }
    return -1;
}

static otb_status two_sat_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                               otb_error *error) {
    otb_cnf formula;
    OTB_TRY(otb_clauses_from_json(pool, json_object_get(object, "clauses"), mot->marginals.count,
                                  &formula, error));
    return otb_two_sat_attach(pool, &formula, mot, error);
}

static otb_status two_sat_write(const otb_mot *mot, json_t *object, otb_error *error) {
    const otb_two_sat *cost = mot->cost;
    return otb_json_set(object, "clauses", otb_clauses_to_json(&cost->formula), error);
}

const otb_mot_cost_type otb_two_sat_cost = {.name = "two-sat",
                                            .read = two_sat_read,
                                            .write = two_sat_write,
                                            .value = two_sat_value,
                                            .min_bound = otb_two_sat_min_bound};
