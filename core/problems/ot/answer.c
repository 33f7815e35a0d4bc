/* Access to an ot answer: the public functions, and the plan written out entry by entry. */
#include "core/problems/ot/answer.h"

#include "core/formats/output.h"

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

static void write_entry(FILE *stream, size_t i, size_t j, double mass) {
    if (mass > 0)
        (void)fprintf(stream, "%zu,%zu,%s\n", i, j, otb_real_digits(mass).chars);
}

otb_status otb_ot_write_plan(const void *data, const void *answer, const char *path,
                             otb_error *error) {
    const otb_ot_data *ot = data;
    const otb_ot_answer *parts = answer;
    const size_t dense_rows = parts->f || parts->p ? ot->source.count : 0;
    if (dense_rows * ot->target.count > 100000000)
        return OTB_FAIL(
            error, OTB_TOO_LARGE,
            "the plan has %zu x %zu entries; write it as JSON, which keeps its short form",
            dense_rows, ot->target.count);
    OTB_SCOPED_POOL(scratch);
    otb_output *output = NULL;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    (void)fputs("source,target,mass\n", output->stream);
    for (size_t k = 0; k < parts->entry_count; k++)
        write_entry(output->stream, parts->entries[k].source, parts->entries[k].target,
                    parts->entries[k].mass);
    for (size_t i = 0; i < dense_rows; i++)
        for (size_t j = 0; j < ot->target.count; j++)
            write_entry(output->stream, i, j, implicit_entry(ot, parts, i, j));
    return otb_output_commit(output, error);
}
