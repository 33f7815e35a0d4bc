#include "solvers/barycenter/glue.h"

#include "core/base/numeric.h"
#include "solvers/barycenter/score.h"

#include <string.h>

/* Less mass than this, left in a row, is rounding error. */
static const double dust = 1e-15;

/* For each input, a queue of rows with masses: entries next[i] to end[i] - 1. */
typedef struct queues {
    size_t k;
    uint32_t *rows;
    double *mass;
    size_t *next, *end;
    uint32_t *tuple;
} queues;

static queues new_queues(otb_pool *pool, size_t k, size_t entries) {
    return (queues){k,
                    OTB_NEW(pool, entries, uint32_t),
                    OTB_NEW(pool, entries, double),
                    OTB_NEW(pool, k, size_t),
                    OTB_NEW(pool, k, size_t),
                    OTB_NEW(pool, k, uint32_t)};
}

/* One step of the rule: ships the most that the heads allow, as q->tuple, and moves one queue on.
 * Returns that queue, or k once none can move. A queue's last entry absorbs rounding errors. */
static size_t take_step(const queues *q, otb_tuple_list *plan) {
    size_t moved = q->k;
    for (size_t i = 0; i < q->k; i++) {
        q->tuple[i] = q->rows[q->next[i]];
        if (q->next[i] + 1 < q->end[i] &&
            (moved == q->k || q->mass[q->next[i]] < q->mass[q->next[moved]]))
            moved = i;
    }
    const double mass = q->mass[q->next[moved < q->k ? moved : 0]];
    for (size_t i = 0; i < q->k; i++) {
        double *left = &q->mass[q->next[i]];
        *left = *left - mass > dust * mass ? *left - mass : 0;
    }
    if (mass > 0)
        otb_tuple_list_add(plan, q->tuple, mass);
    if (moved < q->k)
        q->next[moved]++;
    return moved;
}

static void drain(const queues *q, otb_tuple_list *plan) {
    while (take_step(q, plan) < q->k)
        continue;
}

bool otb_staircase_is_optimal(const otb_reduced *reduced) {
    size_t spread_inputs = 0;
    for (size_t i = 0; i < reduced->k; i++)
        spread_inputs += otb_mot_size(&reduced->marginals, i) > 1;
    return reduced->d == 1 || spread_inputs <= 1;
}

otb_status otb_staircase(const otb_reduced *reduced, otb_tuple_list *plan, double *duals,
                         otb_error *error) {
    const size_t *start = reduced->marginals.start;
    OTB_SCOPED_POOL(scratch);
    const queues q = new_queues(&scratch, reduced->k, reduced->rows);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < reduced->rows; e++) {
        q.rows[e] = (uint32_t)e;
        q.mass[e] = reduced->marginals.mass[e];
        duals[e] = 0;
    }
    for (size_t i = 0; i < reduced->k; i++) {
        q.next[i] = q.tuple[i] = (uint32_t)start[i];
        q.end[i] = start[i + 1];
    }
    double cost = duals[0] = otb_reduced_cost_of(reduced, q.tuple);
    for (size_t i = take_step(&q, plan); i < reduced->k; i = take_step(&q, plan)) {
        const size_t row = ++q.tuple[i];
        const double before = cost;
        cost = otb_reduced_cost_of(reduced, q.tuple);
        duals[row] = duals[row - 1] + (cost - before);
    }
    return otb_pool_status(plan->pool, error);
}

otb_status otb_round_columns(const otb_reduced *reduced, const otb_tuple_list *columns,
                             const uint32_t *by_place, otb_tuple_list *plan, otb_error *error) {
    const size_t k = reduced->k;
    const double *mass = reduced->marginals.mass;
    OTB_SCOPED_POOL(scratch);
    const queues q = new_queues(&scratch, k, reduced->rows);
    double *share = OTB_NEW(&scratch, reduced->rows, double);
    double *missing = OTB_COPY(&scratch, mass, reduced->rows, double);
    uint32_t *input = OTB_NEW(&scratch, reduced->rows, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t t = 0; t < columns->count; t++)
        for (size_t i = 0; i < k; i++)
            share[columns->rows[t * k + i]] += columns->values[t];
    for (size_t e = 0; e < reduced->rows; e++)
        share[e] = share[e] > mass[e] ? mass[e] / share[e] : 1;
    plan->count = 0;
    for (size_t t = 0; t < columns->count; t++) {
        const uint32_t *tuple = columns->rows + t * k;
        double least = 1;
        for (size_t i = 0; i < k; i++)
            least = share[tuple[i]] < least ? share[tuple[i]] : least;
        for (size_t i = 0; i < k; i++)
            missing[tuple[i]] -= least * columns->values[t];
        otb_tuple_list_add(plan, tuple, least * columns->values[t]);
    }
    for (size_t i = 0; i < k; i++) {
        q.next[i] = q.end[i] = reduced->marginals.start[i];
        for (size_t e = q.next[i]; e < reduced->marginals.start[i + 1]; e++)
            input[e] = (uint32_t)i;
    }
    for (size_t r = 0; r < reduced->rows; r++) {
        const size_t entry = q.end[input[by_place[r]]]++;
        q.rows[entry] = by_place[r];
        q.mass[entry] = fmax(missing[by_place[r]], 0);
    }
    drain(&q, plan);
    return otb_pool_status(plan->pool, error);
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
        const double *pull = reduced->pull + reduced->marginals.start[i] * d;
        for (size_t a = 0; a < atoms->count; a++)
            for (size_t e = plans[i].start[a]; e < plans[i].start[a + 1]; e++)
                for (size_t c = 0; c < d; c++)
                    atoms->points[a * d + c] +=
                        plans[i].values[e] / atoms->mass[a] * pull[plans[i].col[e] * d + c];
    }
}

static otb_status glue_atoms(const otb_reduced *reduced, const otb_sparse *plans,
                             otb_tuple_list *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const queues q = new_queues(&scratch, reduced->k, reduced->rows);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t a = 0; a < plans->rows; a++) {
        bool served = true;
        for (size_t i = 0; i < reduced->k; i++) {
            const size_t first = q.next[i] = q.end[i] = reduced->marginals.start[i];
            for (size_t e = plans[i].start[a]; e < plans[i].start[a + 1]; e++) {
                q.rows[q.end[i]] = (uint32_t)(first + plans[i].col[e]);
                q.mass[q.end[i]++] = plans[i].values[e];
            }
            served = served && q.end[i] > first;
        }
        if (served)
            drain(&q, plan);
    }
    return otb_pool_status(plan->pool, error);
}

otb_status otb_start_plan(const otb_reduced *reduced, otb_run *run, otb_tuple_list *plan,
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
    return glue_atoms(reduced, plans, plan, error);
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
