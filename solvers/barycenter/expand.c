/* From tuples of a reduced instance to the answer of the problem (Lemma 7.2.2). */
#include "core/base/numeric.h"
#include "solvers/barycenter/reduced.h"
#include "solvers/barycenter/score.h"

/* The weighted mean, as an offset from one of the points, so that it is rounded only once. */
static void place_atom(const otb_reduced *reduced, const uint32_t *tuple, double *atom) {
    const double *anchor = otb_original_point(reduced, 0, tuple[0]);
    for (size_t a = 0; a < reduced->d; a++) {
        double offset = 0;
        for (size_t i = 1; i < reduced->k; i++)
            offset +=
                reduced->weights[i] * (otb_original_point(reduced, i, tuple[i])[a] - anchor[a]);
        atom[a] = anchor[a] + offset;
    }
}

/* Sends each atom to its row of input i, and fills that row's points one after another. */
static otb_status expand_plan(const otb_reduced *reduced, const otb_columns *plan, size_t i,
                              otb_pool *pool, otb_sparse *expanded, otb_error *error) {
    const otb_measure *input = &reduced->problem->inputs[reduced->input[i]];
    const size_t first_row = reduced->marginals.start[i];
    OTB_SCOPED_POOL(scratch);
    otb_sum *room = OTB_NEW(&scratch, input->count, otb_sum);
    size_t *next = OTB_COPY(&scratch, reduced->first + first_row,
                            otb_mot_size(&reduced->marginals, i), size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_sparse_new(pool, plan->count, input->count, plan->count + input->count, expanded,
                           error));
    for (size_t j = 0; j < input->count; j++)
        room[j].high = input->mass[j];
    size_t entries = 0;
    for (size_t t = 0; t < plan->count; t++) {
        const size_t row = plan->rows[t * reduced->k + i];
        size_t *member = &next[row - first_row];
        for (otb_sum left = {plan->mass[t], 0}; otb_sum_total(left) > 0; entries++) {
            const uint32_t point = reduced->members[*member];
            const bool last = *member + 1 == reduced->first[row + 1];
            const bool fills = !last && otb_sum_total(room[point]) <= otb_sum_total(left);
            const double sent = otb_sum_total(fills ? room[point] : left);
            expanded->col[entries] = point;
            expanded->values[entries] = sent;
            otb_sum_add(&left, -sent);
            otb_sum_add(&room[point], -sent);
            left = fills ? left : (otb_sum){0};
            *member += fills;
        }
        expanded->start[t + 1] = entries;
    }
    return OTB_OK;
}

/* Centring added to each tuple's cost a term for each of its points, which the duals take back. */
void otb_restate_duals(const otb_reduced *reduced, bool to_problem, double *duals) {
    const size_t d = reduced->d;
    const double length = sqrt(reduced->unit);
    for (size_t i = 0; i < reduced->k; i++) {
        const double *offset = reduced->offsets + i * d;
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++) {
            double term = 0;
            for (size_t a = 0; a < d; a++)
                term += reduced->weights[i] * offset[a] *
                        (2 * length * reduced->points[e * d + a] + offset[a]);
            duals[e] =
                to_problem ? reduced->unit * duals[e] + term : (duals[e] - term) / reduced->unit;
        }
    }
}

/* A light point gets a dual so low that no tuple through it has a negative reduced cost. */
static void expand_duals(const otb_reduced *reduced, const double *duals, double *expanded) {
    const otb_mot_marginals *layout = &reduced->problem->marginals;
    double ceiling = 0;
    for (size_t i = 0; i < reduced->k; i++) {
        double highest = 0;
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++) {
            for (size_t m = reduced->first[e]; m < reduced->first[e + 1]; m++)
                expanded[layout->start[reduced->input[i]] + reduced->members[m]] = duals[e];
            highest = fmax(highest, duals[e]);
        }
        ceiling += highest;
    }
    for (size_t e = 0; e < layout->total; e++)
        if (layout->mass[e] <= reduced->light_mass)
            expanded[e] = -ceiling;
}

otb_status otb_reduced_answer(const otb_reduced *reduced, const otb_columns *plan,
                              const double *duals, otb_run *run, otb_solution *solution,
                              otb_error *error) {
    const otb_barycenter *problem = reduced->problem;
    otb_barycenter_answer *answer = solution->answer;
    otb_pool *pool = &solution->pool;
    answer->atoms = (otb_measure){.count = plan->count,
                                  .dimension = reduced->d,
                                  .points = OTB_NEW(pool, plan->count * reduced->d, double),
                                  .mass = OTB_COPY(pool, plan->mass, plan->count, double)};
    answer->plans = OTB_NEW(pool, problem->count, otb_sparse);
    answer->duals = duals ? OTB_NEW(pool, problem->marginals.total, double) : NULL;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t t = 0; t < plan->count; t++)
        place_atom(reduced, plan->rows + t * reduced->k, answer->atoms.points + t * reduced->d);
    for (size_t i = 0; i < reduced->k; i++)
        OTB_TRY(expand_plan(reduced, plan, i, pool, &answer->plans[reduced->input[i]], error));
    /* An input of weight 0 has no say in the atoms, but it still gets an optimal plan. */
    for (size_t i = 0; i < problem->count; i++)
        if (problem->weights[i] == 0)
            OTB_TRY(otb_barycenter_plan_to(pool, &answer->atoms, &problem->inputs[i], run,
                                           &answer->plans[i], error));
    if (duals)
        expand_duals(reduced, duals, answer->duals);
    return OTB_OK;
}
