/* Reading the answer off a solution. A yes is a tuple of the plan that passes as a witness. A no is
 * a lower bound, proved by the checker, that a yes would contradict. */
#include "core/problems/barycenter/checks/check.h"
#include "core/problems/mot/costs/shifted.h"
#include "generators/mot/hardness/reduction.h"
#include "solvers/mot/min_from_mot.h"

#include <stdlib.h>
#include <string.h>

typedef struct decoder {
    const otb_reduction *reduction;
    otb_decoded *decoded;
    uint32_t *tuple; /* of the base cost */
    void *workspace;
} decoder;

static int rising(const void *left, const void *right) {
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Answers yes if self->tuple stands for a witness. */
static bool try_tuple(const decoder *self) {
    const otb_question *question = &self->reduction->question;
    const otb_mot_marginals *parts = &self->reduction->base.marginals;
    const size_t length = otb_witness_length(question);
    uint32_t *witness = self->decoded->witness;
    for (size_t i = 0; i < parts->count; i++)
        if (self->tuple[i] >= otb_mot_size(parts, i)) /* a token */
            return false;
    if (question->kind == OTB_ASK_ASSIGNMENT && self->reduction->encoding != OTB_ENCODE_OWN) {
        memset(witness, 0, length * sizeof *witness);
        for (size_t c = 0; c < parts->count; c++) {
            const int32_t literal = question->formula.literals[parts->start[c] + self->tuple[c]];
            witness[abs(literal) - 1] = literal > 0;
        }
    } else {
        memcpy(witness, self->tuple, length * sizeof *witness);
    }
    if (question->kind != OTB_ASK_ASSIGNMENT)
        qsort(witness, length, sizeof *witness, rising);
    const bool holds = otb_witness_holds(question, witness, self->workspace);
    self->decoded->reply = holds ? OTB_REPLY_YES : OTB_REPLY_UNKNOWN;
    return holds;
}

static void scan_plan(const decoder *self, const otb_mot *mot, const otb_mot_answer *answer) {
    const size_t k = mot->marginals.count;
    const bool shifted = k > self->reduction->base.marginals.count;
    for (size_t a = 0; answer->implicit.eta == 0 && a < answer->plan.count; a++) {
        const uint32_t *tuple = answer->plan.tuples + a * k;
        if (shifted)
            otb_shifted_inner_tuple(mot, tuple, self->tuple);
        else
            memcpy(self->tuple, tuple, k * sizeof *tuple);
        if (try_tuple(self))
            return;
    }
}

/* An atom of a barycenter stands for the points that it sends most of its mass to. */
static otb_status scan_atoms(const decoder *self, const otb_barycenter *problem,
                             const otb_barycenter_answer *answer, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_sparse *plans = answer->plans;
    if (!plans)
        OTB_TRY(otb_barycenter_transport(&scratch, problem, &answer->atoms, NULL, &plans, error));
    for (size_t a = 0; a < answer->atoms.count; a++) {
        for (size_t i = 0; i < problem->count; i++) {
            double most = -1;
            for (size_t e = plans[i].start[a]; e < plans[i].start[a + 1]; e++)
                if (plans[i].values[e] > most) {
                    most = plans[i].values[e];
                    self->tuple[i] = plans[i].col[e];
                }
        }
        if (try_tuple(self))
            break;
    }
    return OTB_OK;
}

static otb_status call_mot(const decoder *self, double time_limit, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_reduction *reduction = self->reduction;
    otb_run run =
        otb_run_start(&(otb_options){.size = sizeof(otb_options), .time_limit = time_limit});
    otb_min_search search;
    OTB_TRY(otb_min_search_open(&scratch, &reduction->base, reduction->weights, 0, &run, &search,
                                error));
    search.tuple = self->tuple;
    OTB_TRY(otb_min_from_exact_mot(&search, 0.9 * reduction->margin, error));
    self->decoded->calls = search.calls;
    if (!try_tuple(self) && search.bound > reduction->threshold)
        self->decoded->reply = OTB_REPLY_NO;
    self->decoded->basis = self->decoded->reply == OTB_REPLY_UNKNOWN ? "none" : "calls";
    return OTB_OK;
}

otb_status otb_reduction_decode(otb_pool *pool, const otb_reduction *reduction,
                                const otb_instance *instance, const otb_solution *solution,
                                double time_limit, otb_decoded *decoded, otb_error *error) {
    const otb_question *question = &reduction->question;
    *decoded = (otb_decoded){.reply = OTB_REPLY_UNKNOWN,
                             .witness = OTB_NEW(pool, otb_witness_length(question), uint32_t),
                             .basis = "plan"};
    const decoder self = {reduction, decoded,
                          OTB_NEW(pool, reduction->base.marginals.count, uint32_t),
                          otb_pool_alloc(pool, question->points.workspace_bytes, 1)};
    OTB_TRY(otb_pool_status(pool, error));
    if (!solution->report.verified)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the checker did not accept the solution");
    if (reduction->encoding == OTB_ENCODE_HUB)
        OTB_TRY(scan_atoms(&self, instance->data, solution->answer, error));
    else
        scan_plan(&self, instance->data, solution->answer);
    if (decoded->reply == OTB_REPLY_YES)
        return OTB_OK;
    if (reduction->form == OTB_FORM_THESIS)
        return call_mot(&self, time_limit, error);
    const bool refuted = solution->report.lower_bound > reduction->cut;
    decoded->reply = refuted ? OTB_REPLY_NO : OTB_REPLY_UNKNOWN;
    decoded->basis = refuted ? "bound" : "none";
    return OTB_OK;
}
