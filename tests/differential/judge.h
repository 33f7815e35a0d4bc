/* Comparing what the product says with the truth. */
#ifndef OTB_TESTS_DIFFERENTIAL_JUDGE_H
#define OTB_TESTS_DIFFERENTIAL_JUDGE_H

#include "tests/differential/trial.h"

typedef enum fault_kind {
    FAULT_NONE,
    FAULT_BOUND,      /* a bound or a value on the wrong side of the optimum */
    FAULT_OPTIMAL,    /* `optimal`, too far from it */
    FAULT_INFEASIBLE, /* a false `infeasible`, or a plan where there is none */
    FAULT_CLAIM,      /* an error, a value or an advice that is not as stated */
    FAULT_VERIFY,     /* `verify` passed a false statement, or refused what `solve` wrote */
    FAULT_KINDS
} fault_kind;

typedef struct fault {
    fault_kind kind;
    const char *reason;
} fault;

/* `answer` is that of the solution file behind the report. A rejected answer claims nothing. */
fault judge_report(const trial *t, const json_t *report, const json_t *answer);

/* Makes a solution file slightly wrong, and says how. Sets `false_statement` if `verify` must then
 * reject it; otherwise it may also accept it with honest figures. */
const char *tamper(const trial *t, json_t *solution, bool *false_statement);

#endif
