/* From tuples of a reduced instance to the answer of the problem (Lemma 7.2.2). */
#include "core/base/numeric.h"
#include "solvers/barycenter/reduced.h"
#include "solvers/barycenter/score.h"

static const double *original_point(const otb_reduced *reduced, size_t i, size_t row) {
    const otb_measure *input = &reduced->problem->inputs[reduced->input[i]];
    return input->points + reduced->members[reduced->first[row]] * reduced->d;
}

/* The weighted mean, as an offset from one of the points, so that it is rounded only once. */
static void place_atom(const otb_reduced *reduced, const uint32_t *tuple, double *atom) {
    const double *anchor = original_point(reduced, 0, tuple[0]);
    for (size_t a = 0; a < reduced->d; a++) {
        double offset = 0;
        for (size_t i = 1; i < reduced->k; i++)
            offset += reduced->weights[i] * (original_point(reduced, i, tuple[i])[a] - anchor[a]);
        atom[a] = anchor[a] + offset;
    }
}

/* Sends each atom to its row of input i, and fills that row's repeated points one after another. */
static otb_status expand_plan(const otb_reduced *reduced, const otb_columns *plan, size_t i,
                              otb_pool *pool, otb_sparse *expanded, otb_error *error) {
    const otb_measure *input = &reduced->problem->inputs[reduced->input[i]];
    const size_t first_row = reduced->marginals.start[i];
    OTB_SCOPED_POOL(scratch);
    double *room = OTB_COPY(&scratch, input->mass, input->count, double);
    size_t *next = OTB_COPY(&scratch, reduced->first + first_row,
                            otb_mot_size(&reduced->marginals, i), size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_sparse_new(pool, plan->count, input->count, plan->count + input->count, expanded,
                           error));
    size_t entries = 0;
    for (size_t t = 0; t < plan->count; t++) {
        const size_t row = plan->rows[t * reduced->k + i];
        size_t *member = &next[row - first_row];
        for (double left = plan->mass[t]; left > 0; entries++) {
            const uint32_t point = reduced->members[*member];
            const bool last = *member + 1 == reduced->first[row + 1];
            const double sent = last ? left : fmin(left, room[point]);
            expanded->col[entries] = point;
            expanded->values[entries] = sent;
            left -= sent;
            room[point] -= sent;
            *member += !last && room[point] <= 0;
        }
        expanded->start[t + 1] = entries;
    }
    return OTB_OK;
}

/* Centring added to each tuple's cost a term for each of its points, which the duals take back. A
 * point of mass 0 gets a dual so low that no tuple through it has a negative reduced cost. */
static void expand_duals(const otb_reduced *reduced, const double *duals, double *expanded) {
    const otb_mot_marginals *layout = &reduced->problem->marginals;
    const size_t d = reduced->d;
    const double length = sqrt(reduced->unit);
    double ceiling = 0;
    for (size_t i = 0; i < reduced->k; i++) {
        const double *offset = reduced->offsets + i * d;
        double highest = 0;
        for (size_t e = reduced->marginals.start[i]; e < reduced->marginals.start[i + 1]; e++) {
            double dual = reduced->unit * duals[e];
            for (size_t a = 0; a < d; a++)
                dual += reduced->weights[i] * offset[a] *
                        (2 * length * reduced->points[e * d + a] + offset[a]);
            for (size_t m = reduced->first[e]; m < reduced->first[e + 1]; m++)
                expanded[layout->start[reduced->input[i]] + reduced->members[m]] = dual;
            highest = fmax(highest, dual);
        }
        ceiling += highest;
    }
    for (size_t e = 0; e < layout->total; e++)
        if (layout->mass[e] == 0)
            expanded[e] = -ceiling;
}

otb_status otb_reduced_answer(const otb_reduced *reduced, const otb_columns *plan,
                              const double *duals, otb_solution *solution, otb_error *error) {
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
    otb_run unlimited = otb_run_start(NULL);
    for (size_t i = 0; i < problem->count; i++)
        if (problem->weights[i] == 0)
            OTB_TRY(otb_barycenter_plan_to(pool, &answer->atoms, &problem->inputs[i], &unlimited,
                                           &answer->plans[i], error));
    if (duals)
        expand_duals(reduced, duals, answer->duals);
    return OTB_OK;
}
