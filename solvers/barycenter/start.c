#include "solvers/barycenter/start.h"

#include "solvers/barycenter/score.h"
#include "solvers/mot/master/rounding.h"

bool otb_staircase_is_optimal(const otb_reduced *reduced) {
    size_t spread_inputs = 0;
    for (size_t i = 0; i < reduced->k; i++)
        spread_inputs += otb_mot_size(&reduced->marginals, i) > 1;
    return reduced->d == 1 || spread_inputs <= 1;
}

/* Moves input i on to a row. The step is tight for the duals. */
static void climb(const otb_reduced *reduced, uint32_t *tuple, size_t i, size_t row,
                  double *duals) {
    while (tuple[i] < row) {
        const double before = otb_reduced_cost_of(reduced, tuple);
        const size_t next = ++tuple[i];
        duals[next] = duals[next - 1] + (otb_reduced_cost_of(reduced, tuple) - before);
    }
}

otb_status otb_staircase(const otb_reduced *reduced, otb_columns *plan, double *duals,
                         otb_error *error) {
    const size_t *start = reduced->marginals.start;
    OTB_SCOPED_POOL(scratch);
    uint32_t *order = OTB_NEW(&scratch, reduced->rows, uint32_t);
    uint32_t *tuple = OTB_NEW(&scratch, reduced->k, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t e = 0; e < reduced->rows; e++)
        order[e] = e;
    OTB_TRY(otb_round_columns(plan, order, error));
    for (size_t i = 0; i < reduced->k; i++)
        tuple[i] = (uint32_t)start[i];
    otb_fill(duals, reduced->rows, 0);
    duals[0] = otb_reduced_cost_of(reduced, tuple);
    for (size_t t = 0; t <= plan->count; t++)
        for (size_t i = 0; i < reduced->k; i++)
            climb(reduced, tuple, i,
                  t < plan->count ? otb_column_rows(plan, t)[i] : start[i + 1] - 1, duals);
    return OTB_OK;
}

static otb_measure input_of(const otb_reduced *reduced, size_t i) {
    const size_t first = reduced->marginals.start[i];
    return (otb_measure){.count = otb_mot_size(&reduced->marginals, i),
                         .dimension = reduced->d,
                         .points = reduced->points + first * reduced->d,
                         .mass = (double *)reduced->marginals.mass + first};
}

static void move_atoms(const otb_reduced *reduced, const otb_sparse *plans,
                       const otb_measure *atoms) {
    const size_t d = reduced->d;
    otb_fill(atoms->points, atoms->count * d, 0);
    for (size_t i = 0; i < reduced->k; i++) {
        const double *moment = reduced->first_moment + reduced->marginals.start[i] * d;
        for (size_t a = 0; a < atoms->count; a++)
            for (size_t e = plans[i].start[a]; e < plans[i].start[a + 1]; e++)
                for (size_t c = 0; c < d; c++)
                    atoms->points[a * d + c] +=
                        plans[i].values[e] / atoms->mass[a] * moment[plans[i].col[e] * d + c];
    }
}

/* Joins the plans into tuples, atom by atom. */
static otb_status join_plans(const otb_reduced *reduced, const otb_sparse *plans, otb_columns *plan,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_queues queues;
    OTB_TRY(otb_queues_new(&scratch, &reduced->marginals, &queues, error));
    for (size_t a = 0; a < plans->rows; a++) {
        for (size_t i = 0; i < reduced->k; i++) {
            const size_t first = queues.next[i] = queues.end[i] = reduced->marginals.start[i];
            for (size_t e = plans[i].start[a]; e < plans[i].start[a + 1]; e++) {
                queues.rows[queues.end[i]++] = (uint32_t)(first + plans[i].col[e]);
                queues.lack[first + plans[i].col[e]] = (otb_sum){plans[i].values[e], 0};
            }
        }
        OTB_TRY(otb_north_west_corner(&queues, plan, error));
    }
    return otb_round_columns(plan, NULL, error);
}

otb_status otb_start_plan(const otb_reduced *reduced, otb_run *run, otb_columns *plan,
                          otb_error *error) {
    otb_measure atoms = input_of(reduced, 0);
    for (size_t i = 1; i < reduced->k; i++)
        if (otb_mot_size(&reduced->marginals, i) > atoms.count)
            atoms = input_of(reduced, i);
    OTB_SCOPED_POOL(scratch);
    atoms.points = OTB_COPY(&scratch, atoms.points, atoms.count * reduced->d, double);
    otb_sparse *plans = OTB_NEW(&scratch, reduced->k, otb_sparse);
    OTB_TRY(otb_pool_status(&scratch, error));
    const size_t rounds = reduced->k > 2 ? 2 : 1;
    for (size_t round = 0; round == 0 || (round < rounds && !otb_run_expired(run)); round++) {
        if (round > 0)
            move_atoms(reduced, plans, &atoms);
        for (size_t i = 0; i < reduced->k; i++) {
            const otb_measure input = input_of(reduced, i);
            OTB_TRY(otb_barycenter_plan_to(&scratch, &atoms, &input, run, &plans[i], error));
        }
    }
    return join_plans(reduced, plans, plan, error);
}

otb_status otb_start_duals(const otb_reduced *reduced, otb_run *run, double *duals,
                           otb_error *error) {
    const size_t *start = reduced->marginals.start;
    otb_fill(duals, reduced->rows, 0);
    for (size_t i = 0; i < reduced->k; i++) {
        for (size_t l = 0; l < i && !otb_run_expired(run); l++) {
            const otb_measure source = input_of(reduced, i);
            const otb_measure target = input_of(reduced, l);
            const double weight = reduced->weights[i] * reduced->weights[l];
            OTB_SCOPED_POOL(scratch);
            otb_ot_answer found;
            OTB_TRY(otb_squared_transport(&scratch, &source, &target, run, &found, error));
            for (size_t j = 0; j < source.count; j++)
                duals[start[i] + j] += weight * found.u[j];
            for (size_t j = 0; j < target.count; j++)
                duals[start[l] + j] += weight * found.v[j];
        }
    }
    return OTB_OK;
}
