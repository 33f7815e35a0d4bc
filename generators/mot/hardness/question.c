/* Checking a witness, and answering a question directly. */
#include "generators/mot/hardness/question.h"

#include <math.h>
#include <stdlib.h>

static const double max_subsets = 3e7;

size_t otb_witness_length(const otb_question *question) {
    return question->kind == OTB_ASK_ASSIGNMENT ? question->formula.variable_count : question->size;
}

/* Whether member i of a witness is in range, new and, for a clique, joined to the earlier ones. */
static bool member_fits(const otb_question *question, const uint32_t *members, size_t i) {
    const bool clique = question->kind == OTB_ASK_CLIQUE;
    const size_t n =
        clique ? question->graph.vertex_count : otb_mot_size(&question->points.marginals, 0);
    if (members[i] >= n)
        return false;
    for (size_t l = 0; l < i; l++)
        if (members[l] == members[i] ||
            (clique && !question->adjacent[members[l] * n + members[i]]))
            return false;
    return true;
}

/* Whether the first `count` values break no clause, and keep to the number of true variables. */
static bool values_fit(const otb_question *question, const uint32_t *values, size_t count) {
    const otb_cnf *formula = &question->formula;
    size_t ones = 0;
    for (size_t v = 0; v < count; v++)
        ones += values[v] != 0;
    bool alive = ones <= question->size;
    for (size_t c = 0; c < formula->clause_count && alive; c++) {
        alive = false;
        for (size_t e = formula->start[c]; e < formula->start[c + 1]; e++) {
            const size_t v = (size_t)abs(formula->literals[e]) - 1;
            alive = alive || v >= count || (values[v] != 0) == (formula->literals[e] > 0);
        }
    }
    return alive;
}

bool otb_witness_holds(const otb_question *question, const uint32_t *witness, void *workspace) {
    if (question->kind == OTB_ASK_ASSIGNMENT)
        return values_fit(question, witness, question->formula.variable_count);
    for (size_t i = 0; i < question->size; i++)
        if (!member_fits(question, witness, i))
            return false;
    const otb_mot *points = &question->points;
    return question->kind == OTB_ASK_CLIQUE ||
           points->type->value(points, witness, workspace) <= question->threshold;
}

static bool grow_clique(const otb_question *question, uint32_t *members, size_t count) {
    if (count == question->size)
        return true;
    for (uint32_t v = count ? members[count - 1] + 1 : 0; v < question->graph.vertex_count; v++) {
        members[count] = v;
        if (member_fits(question, members, count) && grow_clique(question, members, count + 1))
            return true;
    }
    return false;
}

static bool grow_assignment(const otb_question *question, uint32_t *values, size_t count) {
    if (!values_fit(question, values, count))
        return false;
    if (count == question->formula.variable_count)
        return true;
    for (values[count] = 0; values[count] < 2; values[count]++)
        if (grow_assignment(question, values, count + 1))
            return true;
    return false;
}

static double grow_subset(const otb_mot *points, uint32_t *members, size_t count, void *workspace) {
    const size_t missing = points->marginals.count - count;
    if (missing == 0)
        return points->type->value(points, members, workspace);
    double least = INFINITY;
    for (uint32_t j = count ? members[count - 1] + 1 : 0;
         j + missing <= otb_mot_size(&points->marginals, 0); j++) {
        members[count] = j;
        least = fmin(least, grow_subset(points, members, count + 1, workspace));
    }
    return least;
}

otb_status otb_least_subset(const otb_mot *points, double *least, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = points->marginals.count, n = otb_mot_size(&points->marginals, 0);
    double subsets = 1;
    for (size_t i = 0; i < k && i < n; i++)
        subsets *= (double)(n - i) / (double)(i + 1);
    if (subsets > max_subsets)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%.3g subsets are more than %.3g; lower n or k",
                        subsets, max_subsets);
    uint32_t *members = OTB_NEW(&scratch, k, uint32_t);
    void *workspace = otb_pool_alloc(&scratch, points->workspace_bytes, 1);
    OTB_TRY(otb_pool_status(&scratch, error));
    *least = grow_subset(points, members, 0, workspace);
    return OTB_OK;
}

otb_status otb_question_answer(const otb_question *question, otb_reply *reply, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    uint32_t *witness = OTB_NEW(&scratch, otb_witness_length(question), uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    bool found;
    if (question->kind == OTB_ASK_SUBSET) {
        double least;
        OTB_TRY(otb_least_subset(&question->points, &least, error));
        found = least <= question->threshold;
    } else if (question->kind == OTB_ASK_CLIQUE) {
        found = grow_clique(question, witness, 0);
    } else {
        found = grow_assignment(question, witness, 0);
    }
    *reply = found ? OTB_REPLY_YES : OTB_REPLY_NO;
    return OTB_OK;
}
