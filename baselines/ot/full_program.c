/* The libraries resolve costs only relative to the largest, so huge and infinite ones are capped.
 * If some plan uses no cost above L in size, a pair dearer than 2 (n + m) L is in no optimal plan:
 * a cycle through it would save. A cap above that changes nothing, and keeps the duals feasible. */
#include "baselines/ot/full_program.h"

#include "core/base/numeric.h"
#include "solvers/ot/exact/finish.h"
#include "solvers/ot/exact/selection.h"

#include <float.h>

/* The program is solved again if that lowers the cap by this factor. */
static const double worthwhile_gain = 100;

typedef struct reduction {
    otb_full_program program;
    uint32_t *sources, *targets; /* where each point came from */
} reduction;

static uint32_t *keep_occupied(otb_pool *pool, const otb_measure *all, otb_measure *kept) {
    uint32_t *index = OTB_NEW(pool, all->count, uint32_t);
    kept->mass = OTB_NEW(pool, all->count, double);
    for (uint32_t i = 0; index && kept->mass && i < all->count; i++) {
        if (all->mass[i] > 0) {
            index[kept->count] = i;
            kept->mass[kept->count++] = all->mass[i];
        }
    }
    return index;
}

static otb_status tabulate(otb_pool *pool, const otb_ot_data *data, reduction *reduced,
                           otb_error *error) {
    otb_full_program *program = &reduced->program;
    const size_t n = program->data.source.count;
    const size_t m = program->data.target.count;
    double *cost = OTB_NEW(pool, otb_size_product(n, m), double);
    double *row = OTB_NEW(pool, data->target.count, double);
    program->entries = OTB_NEW(pool, n + m, otb_ot_entry);
    program->v = OTB_NEW(pool, m, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < n; i++) {
        otb_ot_cost_row(data, reduced->sources[i], row);
        for (size_t j = 0; j < m; j++)
            cost[i * m + j] = row[reduced->targets[j]];
    }
    program->data.cost = cost;
    return OTB_OK;
}

static double entry_cost(const otb_full_program *program, otb_ot_entry entry) {
    return program->data.cost[entry.source * program->data.target.count + entry.target];
}

/* Drops the entries on capped pairs, and returns their mass. */
static double drop_capped(otb_full_program *program, double *unsent) {
    double dropped = 0;
    size_t kept = 0;
    for (size_t k = 0; k < program->entry_count; k++) {
        const otb_ot_entry entry = program->entries[k];
        if (entry_cost(program, entry) <= program->cap) {
            program->entries[kept++] = entry;
        } else {
            dropped += entry.mass;
            unsent[entry.source] += entry.mass;
        }
    }
    program->entry_count = kept;
    return dropped;
}

/* Solves with ever lower caps, while the plan shows that the dearest pairs are not needed. */
static otb_status solve_capped(otb_full_program *program, otb_full_method method, otb_run *run,
                               otb_error *error) {
    const size_t n = program->data.source.count;
    const size_t m = program->data.target.count;
    const double margin = 4 * (double)(n + m);
    double finite_size = 0;
    double least_size = INFINITY;
    double lowest = 0;
    bool forbids = false;
    for (size_t k = 0; k < n * m; k++) {
        const double cost = program->data.cost[k];
        const double size = fabs(cost);
        forbids |= isinf(cost) != 0;
        finite_size = size > finite_size && isfinite(cost) ? size : finite_size;
        least_size = size < least_size && size > 0 ? size : least_size;
        lowest = cost < lowest ? cost : lowest;
    }
    double cap = finite_size > 0 ? fmin(finite_size * (forbids ? margin : 1), DBL_MAX) : 1;
    do {
        program->cap = cap;
        program->entry_count = 0;
        OTB_TRY(method(program, run, error));
        double used = fmax(least_size, -lowest);
        for (size_t k = 0; k < program->entry_count; k++)
            if (program->entries[k].mass > OTB_NEGLIGIBLE_MASS / margin)
                used = fmax(used, entry_cost(program, program->entries[k]));
        cap = margin * used;
    } while (run->stop == OTB_STOP_NONE && worthwhile_gain * cap < program->cap);
    return OTB_OK;
}

/* For a library that stopped without a plan: the textbook first one, by the north-west corner. */
static otb_status take_corner_plan(otb_full_program *program, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_units units;
    otb_flow_plan plan;
    OTB_TRY(otb_units_new(&scratch, &program->data, &units, error));
    OTB_TRY(otb_flow_plan_new(&scratch, &program->data, &plan, error));
    OTB_TRY(otb_flow_plan_complete(&program->data, units.supply, &plan, error));
    for (size_t k = 0; k < plan.count; k++)
        program->entries[program->entry_count++] = otb_shipment_entry(&units, plan.shipments[k]);
    return OTB_OK;
}

/* The plan ships as much as finite costs allow. So the sources that unsent mass reaches, forwards
 * along finite costs and backwards along the plan, hold more than their targets can take. */
static otb_status write_hall_set(const reduction *reduced, const double *unsent,
                                 otb_solution *solution, otb_error *error) {
    const otb_full_program *program = &reduced->program;
    const size_t n = program->data.source.count;
    const size_t m = program->data.target.count;
    OTB_SCOPED_POOL(scratch);
    bool *reached = OTB_NEW(&scratch, n + m, bool);
    uint32_t *queue = OTB_NEW(&solution->pool, n, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(&solution->pool, error));
    size_t count = 0;
    for (uint32_t i = 0; i < n; i++) {
        reached[i] = unsent[i] > 0;
        if (reached[i])
            queue[count++] = i;
    }
    for (size_t done = 0; done < count; done++) {
        for (size_t j = 0; j < m; j++)
            reached[n + j] |= isfinite(program->data.cost[queue[done] * m + j]) != 0;
        for (size_t k = 0; k < program->entry_count; k++) {
            const otb_ot_entry entry = program->entries[k];
            if (reached[n + entry.target] && !reached[entry.source]) {
                reached[entry.source] = true;
                queue[count++] = entry.source;
            }
        }
        queue[done] = reduced->sources[queue[done]];
    }
    otb_ot_answer *answer = solution->answer;
    answer->hall_set = queue;
    answer->hall_count = count;
    return OTB_OK;
}

/* The sources' duals are the largest that v allows, and empty points then get feasible ones. */
static otb_status write_duals(const otb_ot_data *data, const reduction *reduced,
                              otb_solution *solution, otb_error *error) {
    const otb_full_program *program = &reduced->program;
    const size_t n = data->source.count;
    const size_t m = program->data.target.count;
    double *dual = OTB_NEW(&solution->pool, n + data->target.count, double);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    otb_fill(dual, n + data->target.count, -INFINITY);
    for (size_t j = 0; j < m; j++)
        dual[n + reduced->targets[j]] = program->v[j];
    for (size_t i = 0; i < program->data.source.count; i++) {
        double u = INFINITY;
        for (size_t j = 0; j < m; j++) {
            const double room = program->data.cost[i * m + j] - program->v[j];
            u = room < u ? room : u;
        }
        dual[reduced->sources[i]] = isfinite(u) ? u : 0;
    }
    otb_ot_answer *answer = solution->answer;
    answer->u = dual;
    answer->v = dual + n;
    return otb_complete_duals(data, false, dual, error);
}

static otb_status write_plan(const otb_ot_data *data, const reduction *reduced,
                             otb_solution *solution, otb_error *error) {
    const otb_full_program *program = &reduced->program;
    otb_ot_answer *answer = solution->answer;
    answer->entry_count = program->entry_count;
    answer->entries = OTB_NEW(&solution->pool, program->entry_count, otb_ot_entry);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    for (size_t k = 0; k < program->entry_count; k++) {
        const otb_ot_entry entry = program->entries[k];
        answer->entries[k] = (otb_ot_entry){reduced->sources[entry.source],
                                            reduced->targets[entry.target], entry.mass};
    }
    return write_duals(data, reduced, solution, error);
}

otb_status otb_solve_full_program(const otb_ot_data *data, otb_full_method method,
                                  double bytes_per_pair, otb_run *run, otb_solution *solution,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    reduction reduced = {0};
    otb_full_program *program = &reduced.program;
    reduced.sources = keep_occupied(&scratch, &data->source, &program->data.source);
    reduced.targets = keep_occupied(&scratch, &data->target, &program->data.target);
    double *unsent = OTB_NEW(&scratch, data->source.count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    const double pairs = (double)program->data.source.count * (double)program->data.target.count;
    OTB_TRY(otb_run_afford(run, (bytes_per_pair + sizeof(double)) * pairs,
                           "the full linear program", error));
    OTB_TRY(tabulate(&scratch, data, &reduced, error));
    OTB_TRY(solve_capped(program, method, run, error));
    if (program->entry_count == 0)
        OTB_TRY(take_corner_plan(program, error));
    if (drop_capped(program, unsent) <= OTB_NEGLIGIBLE_MASS) {
        OTB_TRY(write_plan(data, &reduced, solution, error));
        return otb_finish_plan(&solution->pool, data, false, run, solution->answer, error);
    }
    solution->empty = run->stop != OTB_STOP_NONE;
    return solution->empty ? OTB_OK : write_hall_set(&reduced, unsent, solution, error);
}
