/* Access to an ot answer: the public functions, and the plan written out entry by entry. */
#include "core/problems/ot/answer.h"

#include "core/base/numeric.h"
#include "core/formats/write.h"

#include <math.h>

const otb_ot_answer *otb_ot_get_answer(const otb_solution *solution) {
    return solution && solution->problem == &otb_ot_problem ? solution->answer : NULL;
}

static void *copy_part(otb_pool *pool, const void *part, size_t count, size_t size) {
    return part ? otb_pool_copy(pool, part, count, size) : NULL;
}

otb_status otb_ot_set_answer(const otb_instance *instance, otb_solution *solution,
                             const otb_ot_answer *answer, otb_error *error) {
    const otb_ot_input *input = otb_ot_get_input(instance);
    if (!input || !otb_ot_get_answer(solution) || !answer ||
        answer->size < offsetof(otb_ot_answer, hall_set) + sizeof answer->hall_set)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "give an ot instance, its solution and an otb_ot_answer with its size set");
    otb_pool *pool = &solution->pool;
    const size_t n = input->source_count, m = input->target_count;
    *(otb_ot_answer *)solution->answer = (otb_ot_answer){
        .entry_count = answer->entries ? answer->entry_count : 0,
        .entries = copy_part(pool, answer->entries, answer->entry_count, sizeof(otb_ot_entry)),
        .reg = answer->reg,
        .f = copy_part(pool, answer->f, n, sizeof(double)),
        .g = copy_part(pool, answer->g, m, sizeof(double)),
        .p = copy_part(pool, answer->p, n, sizeof(double)),
        .q = copy_part(pool, answer->q, m, sizeof(double)),
        .u = copy_part(pool, answer->u, n, sizeof(double)),
        .v = copy_part(pool, answer->v, m, sizeof(double)),
        .hall_count = answer->hall_set ? answer->hall_count : 0,
        .hall_set = copy_part(pool, answer->hall_set, answer->hall_count, sizeof(uint32_t)),
    };
    return otb_pool_status(pool, error);
}

/* Entry (i, j) of the Gibbs and rank-one parts. */
static double implicit_entry(const otb_ot_data *data, const otb_ot_answer *answer, size_t i,
                             size_t j) {
    const double rank_one = answer->p && answer->q ? answer->p[i] * answer->q[j] : 0;
    if (!answer->f || !answer->g)
        return rank_one;
    return rank_one + exp((answer->f[i] + answer->g[j] - otb_ot_cost(data, i, j)) / answer->reg);
}

otb_status otb_ot_plan_row(const otb_instance *instance, const otb_solution *solution,
                           size_t source, double *row, otb_error *error) {
    const otb_ot_input *input = otb_ot_get_input(instance);
    const otb_ot_answer *answer = otb_ot_get_answer(solution);
    if (!input || !answer || !row || source >= input->source_count)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "give an ot instance, its solution, one of its sources and room for a row");
    for (size_t j = 0; j < input->target_count; j++)
        row[j] = implicit_entry(instance->data, answer, source, j);
    for (size_t k = 0; k < answer->entry_count; k++)
        if (answer->entries[k].source == source && answer->entries[k].target < input->target_count)
            row[answer->entries[k].target] += answer->entries[k].mass;
    return OTB_OK;
}

/* The positive entries of a plan with a dense part. */
static otb_status dense_plan(otb_pool *pool, const otb_ot_data *ot, const otb_ot_answer *parts,
                             otb_sparse *plan, otb_error *error) {
    const size_t n = ot->source.count, m = ot->target.count;
    OTB_TRY(otb_sparse_new(pool, n, m, n * m, plan, error));
    otb_fill(plan->values, n * m, 0);
    for (size_t k = 0; k < parts->entry_count; k++)
        plan->values[parts->entries[k].source * m + parts->entries[k].target] +=
            parts->entries[k].mass;
    for (size_t i = 0, kept = 0; i < n; plan->start[++i] = kept) {
        for (uint32_t j = 0; j < m; j++) {
            plan->values[kept] = plan->values[i * m + j] + implicit_entry(ot, parts, i, j);
            plan->col[kept] = j;
            kept += plan->values[kept] > 0;
        }
    }
    return OTB_OK;
}

static otb_status sparse_plan(otb_pool *pool, const otb_ot_data *ot, const otb_ot_answer *parts,
                              otb_sparse *plan, otb_error *error) {
    otb_triplet *entries = OTB_NEW(pool, parts->entry_count, otb_triplet);
    OTB_TRY(otb_pool_status(pool, error));
    size_t count = 0;
    for (size_t k = 0; k < parts->entry_count; k++) {
        const otb_ot_entry entry = parts->entries[k];
        if (entry.mass > 0)
            entries[count++] = (otb_triplet){entry.source, entry.target, entry.mass};
    }
    return otb_sparse_from_triplets(pool, ot->source.count, ot->target.count, entries, count, plan,
                                    error);
}

otb_status otb_ot_write_plan(const void *data, const void *answer, const char *path,
                             otb_error *error) {
    const otb_ot_data *ot = data;
    const otb_ot_answer *parts = answer;
    const bool dense = parts->f || parts->p;
    OTB_SCOPED_POOL(scratch);
    otb_sparse plan;
    if (dense)
        OTB_TRY(otb_check_dense_size(path, ot->source.count, ot->target.count, error));
    OTB_TRY((dense ? dense_plan : sparse_plan)(&scratch, ot, parts, &plan, error));
    return otb_write_entries(path, "source,target,mass", &plan, error);
}
