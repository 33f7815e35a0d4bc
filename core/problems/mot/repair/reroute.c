/* The repair where the corner rule is dear: column generation on the program of program.h. Masses
 * and costs may each span hundreds of orders of magnitude, which is why it is solved exactly. */
#include "core/problems/mot/repair/program.h"

#include <string.h>

/* Of a dense plan, only the heaviest few atoms through each entry become columns. */
enum { ATOMS_PER_ENTRY = 6 };

/* A few seconds' worth of rational arithmetic, in entries of the matrix. A plan that would else be
 * rejected gets more. Evaluating a cost in doubles counts for a fraction of an entry. */
static const double work_to_save = 3e7, work_to_rescue = 6e8, work_per_index = 0.03;
/* Once time is up, a plan that would else be rejected still gets this much: enough for a small one.
 */
static const double work_when_late = 1e6;
static const double max_listed_indices = 5e7;

/* A repair moves mass along chains of atoms, each of which loses a small multiple of the lack. */
static const double reach_per_lack = 64;

/* For each entry, the tuple through it of least reduced cost, if that is negative. */
typedef struct pricing {
    otb_repair_program *program;
    double *duals, *least;
    uint32_t *best, *tuple;
} pricing;

static void consider(const pricing *prices) {
    const otb_repair_job *job = prices->program->job;
    const otb_mot_marginals *marginals = job->marginals;
    const size_t k = marginals->count;
    double reduced = 0, size = 0;
    for (size_t i = 0; i < k; i++) {
        const size_t r = marginals->start[i] + prices->tuple[i];
        if (marginals->mass[r] == 0)
            return;
        reduced -= prices->duals[r];
        size += fabs(prices->duals[r]);
    }
    const double cap = prices->program->cost_cap;
    reduced += fmax(fmin(job->cost(job->context, prices->tuple), cap), -cap);
    prices->program->work_left -= work_per_index * (double)k;
    if (!(reduced < -(double)(k + 2) * DBL_EPSILON * size))
        return;
    size_t worst = marginals->start[0] + prices->tuple[0];
    for (size_t i = 1; i < k; i++)
        if (prices->least[marginals->start[i] + prices->tuple[i]] > prices->least[worst])
            worst = marginals->start[i] + prices->tuple[i];
    if (reduced < prices->least[worst]) {
        prices->least[worst] = reduced;
        memcpy(prices->best + worst * k, prices->tuple, k * sizeof *prices->tuple);
    }
}

/* The tuples that differ from a column in one index, newest columns first. */
static void consider_neighbours(const pricing *prices) {
    const otb_repair_program *program = prices->program;
    const otb_mot_marginals *marginals = program->job->marginals;
    const size_t k = marginals->count;
    const double enough = program->work_left / 2;
    for (size_t c = program->count; c-- > 0 && program->work_left > enough;) {
        if (program->columns[c].mass + otb_repair_program_change(program, c) <= 0)
            continue;
        memcpy(prices->tuple, program->tuples + c * k, k * sizeof *prices->tuple);
        for (size_t i = 0; i < k; i++) {
            for (prices->tuple[i] = 0; prices->tuple[i] < otb_mot_size(marginals, i);
                 prices->tuple[i]++)
                consider(prices);
            prices->tuple[i] = program->tuples[c * k + i];
        }
    }
}

static otb_status add_priced_columns(otb_repair_program *program, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = program->job->marginals;
    const size_t k = marginals->count, total = marginals->total;
    const pricing prices = {
        program, OTB_NEW(&scratch, total, double), OTB_NEW(&scratch, total, double),
        OTB_NEW(&scratch, otb_size_product(total, k), uint32_t), OTB_NEW(&scratch, k, uint32_t)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t r = 0; r < total; r++)
        prices.duals[r] = otb_lp_dual(program->lp, r);
    if (otb_mot_tuple_count(marginals) * (double)k <= max_listed_indices) {
        do
            consider(&prices);
        while (otb_mot_next_tuple(marginals, prices.tuple));
    } else {
        consider_neighbours(&prices);
    }
    for (size_t r = 0; r < total; r++)
        if (prices.least[r] < 0)
            OTB_TRY(otb_repair_program_add(program, prices.best + r * k, 0, SIZE_MAX, error));
    return OTB_OK;
}

static otb_status add_first_columns(otb_repair_program *program, const otb_mot_plan *trimmed,
                                    const otb_mot_plan *completed, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = program->job->marginals;
    const size_t k = marginals->count;
    size_t *listed = OTB_NEW(&scratch, marginals->total, size_t), *order, count;
    OTB_TRY(otb_atoms_by_weight(&scratch, trimmed, &order, &count, error));
    for (size_t at = 0; at < count; at++) {
        const size_t a = order[at];
        bool wanted = count <= ATOMS_PER_ENTRY * marginals->total;
        for (size_t i = 0; i < k; i++)
            wanted |= listed[otb_atom_entry(marginals, trimmed, a, i)]++ < ATOMS_PER_ENTRY;
        if (wanted)
            OTB_TRY(otb_repair_program_add(program, trimmed->tuples + a * k, trimmed->mass[a], a,
                                           error));
    }
    for (size_t a = trimmed->count; a < completed->count; a++)
        OTB_TRY(otb_repair_program_add(program, completed->tuples + a * k, 0, SIZE_MAX, error));
    return OTB_OK;
}

/* The cost that the program's solution adds to the plan. */
static double added_cost(const otb_repair_program *program) {
    otb_sum cost = {0};
    for (size_t c = 0; c < program->count; c++) {
        const double change = otb_repair_program_change(program, c);
        if (change != 0)
            otb_sum_add(&cost, change * program->columns[c].cost);
    }
    return otb_sum_total(cost);
}

/* Pivots and prices until the repair adds at most `budget`, or can be improved no further. */
static otb_status improve(otb_repair_program *program, double budget, bool rescuing, bool *found,
                          otb_error *error) {
    for (;;) {
        otb_lp_result result;
        OTB_TRY(otb_repair_program_advance(program, &result, error));
        const double added = result.feasible ? added_cost(program) : (double)INFINITY;
        *found = isfinite(added);
        if (*found)
            program->work_left = fmin(program->work_left, work_to_save);
        if (otb_run_expired(program->job->run))
            program->work_left =
                *found || !rescuing ? -1 : fmin(program->work_left, work_when_late);
        if ((*found && added <= budget) || program->work_left < 0)
            return OTB_OK;
        if (result.outcome == OTB_LP_STOPPED)
            continue;
        const size_t known = program->count;
        if (result.outcome == OTB_LP_OPTIMAL)
            OTB_TRY(add_priced_columns(program, error));
        if (program->count == known)
            return OTB_OK;
    }
}

static otb_status read_plan(otb_pool *pool, const otb_repair_program *program,
                            const otb_mot_plan *trimmed, otb_mot_plan *plan, otb_error *error) {
    const size_t k = program->job->marginals->count, room = trimmed->count + program->count;
    *plan = (otb_mot_plan){trimmed->count, OTB_NEW(pool, otb_size_product(room, k), uint32_t),
                           OTB_NEW(pool, room, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < trimmed->count; a++) {
        memcpy(plan->tuples + a * k, trimmed->tuples + a * k, k * sizeof *plan->tuples);
        plan->mass[a] = trimmed->mass[a];
    }
    for (size_t c = 0; c < program->count; c++) {
        const otb_repair_column column = program->columns[c];
        const size_t a = column.atom == SIZE_MAX ? plan->count++ : column.atom;
        memcpy(plan->tuples + a * k, program->tuples + c * k, k * sizeof *plan->tuples);
        plan->mass[a] = fmax(column.mass + otb_repair_program_change(program, c), 0);
    }
    return OTB_OK;
}

/* The program also spends rounding merely to shave the cost. Where that shows, it is given back. */
static otb_status give_back_rounding(otb_repair_program *program, double negligible, bool *changed,
                                     otb_error *error) {
    const otb_mot_marginals *marginals = program->job->marginals;
    double shaved = 0;
    for (size_t r = 0; r < marginals->total; r++)
        shaved += OTB_MASS_SLACK * marginals->mass[r] * fabs(otb_lp_dual(program->lp, r));
    *changed = false;
    if (shaved <= negligible)
        return OTB_OK;
    otb_repair_program_straighten(program);
    otb_lp_result result = {.outcome = OTB_LP_STOPPED};
    while (result.outcome == OTB_LP_STOPPED && program->work_left > 0 &&
           !otb_run_expired(program->job->run))
        OTB_TRY(otb_repair_program_advance(program, &result, error));
    *changed = result.feasible;
    return OTB_OK;
}

otb_status otb_reroute_lack(otb_pool *pool, const otb_repair_job *job, const otb_mot_plan *trimmed,
                            const otb_mot_plan *completed, double goal, otb_mot_plan *rerouted,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    *rerouted = (otb_mot_plan){0};
    const double entries = (double)job->marginals->total * (double)job->marginals->count;
    const bool forbidden = !isfinite(otb_plan_payment(job, completed).size);
    otb_repair_program program = {
        .pool = &scratch, .job = job, .work_left = forbidden ? work_to_rescue : work_to_save};
    if (otb_run_expired(job->run))
        program.work_left = forbidden ? work_when_late : 0;
    /* Even the first basis takes about a pivot for each entry. */
    if ((forbidden ? work_per_index : 1) * entries * (double)job->marginals->total >
        program.work_left)
        return OTB_OK;
    OTB_TRY(otb_ledger_new(&scratch, job->marginals, trimmed, &program.ledger, error));
    for (size_t r = 0; r < job->marginals->total; r++)
        program.reach += reach_per_lack * fabs(otb_ledger_lack(&program.ledger, r));
    OTB_TRY(add_first_columns(&program, trimmed, completed, error));
    OTB_TRY(otb_repair_program_start(&program, error));
    const otb_payment paid = otb_plan_payment(job, trimmed);
    bool found, changed;
    OTB_TRY(improve(&program, goal - otb_sum_total(paid.cost), forbidden, &found, error));
    if (!found)
        return OTB_OK;
    OTB_TRY(read_plan(pool, &program, trimmed, rerouted, error));
    const double negligible = otb_optimal_gap(0, paid.size + fabs(added_cost(&program)));
    OTB_TRY(give_back_rounding(&program, negligible, &changed, error));
    return changed ? read_plan(pool, &program, trimmed, rerouted, error) : OTB_OK;
}
