/* The public view of multimarginal instances and answers. Some of it needs an oracle. */
#include "otbench/mot.h"

#include "core/base/numeric.h"
#include "solvers/mot/oracle.h"

#include <string.h>

static bool is_mot(const otb_problem *problem) {
    return problem == &otb_mot_problem ||
           (problem->extends && strcmp(problem->extends, "mot") == 0);
}

static const otb_mot *data_of(const otb_instance *instance) {
    return instance && is_mot(instance->problem) ? instance->data : NULL;
}

static otb_mot_answer *answer_of(const otb_solution *solution) {
    return solution && is_mot(solution->problem) ? solution->answer : NULL;
}

static otb_status wrong_arguments(otb_error *error) {
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "an argument is null, or belongs to another problem than mot");
}

size_t otb_mot_marginal_count(const otb_instance *instance) {
    const otb_mot *mot = data_of(instance);
    return mot ? mot->marginals.count : 0;
}

const double *otb_mot_marginal(const otb_instance *instance, size_t i, size_t *size) {
    const otb_mot *mot = data_of(instance);
    const bool exists = mot && i < mot->marginals.count;
    if (size)
        *size = exists ? otb_mot_size(&mot->marginals, i) : 0;
    return exists ? mot->marginals.mass + mot->marginals.start[i] : NULL;
}

otb_status otb_mot_cost(const otb_instance *instance, const uint32_t *tuple, double *cost,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *mot = data_of(instance);
    if (!mot || !tuple || !cost)
        return wrong_arguments(error);
    for (size_t i = 0; i < mot->marginals.count; i++)
        if (tuple[i] >= otb_mot_size(&mot->marginals, i))
            return OTB_FAIL(error, OTB_BAD_INPUT, "index %zu is %u; expected below %zu", i,
                            tuple[i], otb_mot_size(&mot->marginals, i));
    void *workspace =
        mot->workspace_bytes ? otb_pool_alloc(&scratch, mot->workspace_bytes, 1) : NULL;
    OTB_TRY(otb_pool_status(&scratch, error));
    *cost = mot->type->value(mot, tuple, workspace);
    return OTB_OK;
}

otb_status otb_mot_argmin(const otb_instance *instance, const double *weights, double accuracy,
                          uint32_t *tuple, double *bound, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *mot = data_of(instance);
    if (!mot || !weights || !tuple || !bound)
        return wrong_arguments(error);
    if (!isfinite(otb_sum_array(weights, mot->marginals.total)) || !(accuracy >= 0))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the weights must be finite, and the accuracy 0 or more");
    otb_run run = otb_run_start(NULL);
    otb_mot_oracle oracle;
    OTB_TRY(otb_mot_oracle_open(&scratch, mot, &run, &oracle, error));
    return oracle.argmin(oracle.state, weights, accuracy, tuple, bound, error);
}

otb_status otb_mot_set_answer(const otb_instance *instance, otb_solution *solution, size_t count,
                              const uint32_t *tuples, const double *mass, const double *duals,
                              otb_error *error) {
    const otb_mot *mot = data_of(instance);
    otb_mot_answer *answer = answer_of(solution);
    if (!mot || !answer || (count > 0 && (!tuples || !mass)))
        return wrong_arguments(error);
    otb_pool *pool = &solution->pool;
    *answer = (otb_mot_answer){
        .plan = {count,
                 OTB_COPY(pool, tuples, otb_size_product(count, mot->marginals.count), uint32_t),
                 OTB_COPY(pool, mass, count, double)},
        .duals = duals ? OTB_COPY(pool, duals, mot->marginals.total, double) : NULL};
    return otb_pool_status(pool, error);
}

size_t otb_mot_atoms(const otb_solution *solution, const uint32_t **tuples, const double **mass) {
    const otb_mot_answer *answer = answer_of(solution);
    const otb_mot_plan plan =
        answer && answer->implicit.eta == 0 ? answer->plan : (otb_mot_plan){0};
    if (tuples)
        *tuples = plan.tuples;
    if (mass)
        *mass = plan.mass;
    return plan.count;
}

const double *otb_mot_duals(const otb_solution *solution) {
    const otb_mot_answer *answer = answer_of(solution);
    return answer ? answer->duals : NULL;
}

static void add_rank_one(const otb_mot_marginals *marginals, const double *vectors, size_t a,
                         size_t b, double *joint) {
    const size_t *start = marginals->start, cols = otb_mot_size(marginals, b);
    double others = 1;
    for (size_t i = 0; i < marginals->count; i++)
        if (i != a && i != b)
            others *= otb_sum_array(vectors + start[i], otb_mot_size(marginals, i));
    for (size_t row = 0; row < otb_mot_size(marginals, a); row++)
        for (size_t col = 0; col < cols; col++)
            joint[row * cols + col] += others * vectors[start[a] + row] * vectors[start[b] + col];
}

/* Row j is the marginal of b once index a is pinned to j. */
static otb_status implicit_pair(const otb_mot *mot, const otb_mot_implicit *plan, size_t a,
                                size_t b, double *joint, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    const size_t rows = otb_mot_size(marginals, a), cols = otb_mot_size(marginals, b);
    otb_run run = otb_run_start(NULL);
    otb_mot_oracle oracle;
    double *pinned = OTB_COPY(&scratch, plan->weights, marginals->total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_mot_require(mot, OTB_MOT_SMIN, error));
    OTB_TRY(otb_mot_oracle_open(&scratch, mot, &run, &oracle, error));
    for (size_t j = 0, r = marginals->start[a]; j < rows; j++, r++) {
        if (!isfinite(plan->weights[r]))
            continue;
        double *row = joint + j * cols;
        otb_fill(pinned + marginals->start[a], rows, -INFINITY);
        pinned[r] = plan->weights[r];
        OTB_TRY(oracle.marg(oracle.state, pinned, plan->eta, b, row, error));
        for (size_t col = 0; col < cols; col++)
            row[col] = exp(-plan->eta * row[col]);
    }
    if (plan->rank_one)
        add_rank_one(marginals, plan->rank_one, a, b, joint);
    return OTB_OK;
}

otb_status otb_mot_pair_marginal(const otb_instance *instance, const otb_solution *solution,
                                 size_t a, size_t b, double *joint, otb_error *error) {
    const otb_mot *mot = data_of(instance);
    const otb_mot_answer *answer = answer_of(solution);
    if (!mot || !answer || !joint)
        return wrong_arguments(error);
    const size_t k = mot->marginals.count;
    if (a >= k || b >= k || a == b)
        return OTB_FAIL(error, OTB_BAD_INPUT, "expected two different marginals below %zu", k);
    if (!solution->report.verified || solution->report.outcome == OTB_INFEASIBLE)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the solution has no verified plan");
    const size_t cols = otb_mot_size(&mot->marginals, b);
    otb_fill(joint, otb_mot_size(&mot->marginals, a) * cols, 0);
    if (answer->implicit.eta != 0)
        return implicit_pair(mot, &answer->implicit, a, b, joint, error);
    for (size_t atom = 0; atom < answer->plan.count; atom++) {
        const uint32_t *tuple = answer->plan.tuples + atom * k;
        joint[tuple[a] * cols + tuple[b]] += answer->plan.mass[atom];
    }
    return OTB_OK;
}
