/* LEMON's exact algorithms: Karp's and Hartmann and Orlin's, in O(nm) time and O(n^2) memory, and
 * Howard's policy iteration, in O(n + m) memory. Whole weights go to LEMON as they are, with the
 * whole graph. Other weights go one component at a time, on the finest fixed-point scale that
 * cannot overflow, since LEMON's tolerance on doubles is absolute. It returns no potentials, so the
 * exact solver supplies them off the clock. */
#include "baselines/mmc/baselines.h"
#include "core/backends/lemon_cycle.h"
#include "solvers/mmc/fixed_point.h"
#include "solvers/mmc/solvers.h"

#include <limits.h>

static double largest_cost(size_t vertex_count) {
    return 0x1p60 / ((double)vertex_count * (double)vertex_count);
}

static otb_status afford_tables(const otb_mmc *mmc, const otb_run *run, otb_error *error) {
    const double n = (double)mmc->arcs.vertex_count;
    if (OTB_LEMON_BYTES_PER_PAIR * n * (n + 1) <= (double)run->options.memory_limit)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    otb_mmc_digraph graph;
    otb_components components;
    OTB_TRY(otb_mmc_digraph_new(&scratch, mmc, &graph, error));
    OTB_TRY(otb_mmc_components(&scratch, &graph, &components, error));
    double pairs = 0;
    for (size_t c = 0; c < components.count; c++) {
        const double size = (double)otb_component_size(&components, c);
        pairs += size * (size + 1);
    }
    return otb_run_afford(run, OTB_LEMON_BYTES_PER_PAIR * pairs, "its table of n^2 walks", error);
}

static otb_mmc_direction direction_of(otb_lemon_cycle_method method) {
    return method == OTB_LEMON_HOWARD ? OTB_MMC_IN : OTB_MMC_OUT;
}

static otb_status call_lemon(otb_lemon_cycle_method method, const otb_sparse *rows,
                             const otb_mmc_fixed_point *fixed_point, otb_run *run, uint32_t *cycle,
                             size_t *length, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    int64_t *cost = OTB_NEW(&scratch, otb_sparse_count(rows), int64_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t a = 0; a < otb_sparse_count(rows); a++)
        cost[a] = otb_mmc_fixed_point_cost(fixed_point, rows->values[a]);
    const otb_lemon_digraph graph = {rows->rows, rows->start, rows->col, cost};
    return otb_lemon_mean_cycle(method, &graph, run, cycle, length, error);
}

static otb_status solve_part(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                             const void *context, otb_error *error) {
    const otb_lemon_cycle_method method = *(const otb_lemon_cycle_method *)context;
    const otb_mmc_fixed_point fixed_point =
        otb_mmc_fixed_point_for(part, found, largest_cost(part->vertex_count));
    size_t length = 0;
    OTB_TRY(call_lemon(method, &part->stored[direction_of(method)], &fixed_point, run, found->cycle,
                       &length, error));
    if (length > 0) {
        found->length = length;
        otb_mmc_measure(part, found);
    }
    return OTB_OK;
}

/* The arcs with whole costs, if LEMON can take them as they are. */
static bool whole_arcs(const otb_mmc *mmc, otb_mmc_arcs *arcs) {
    *arcs = mmc->arcs;
    if (mmc->whole)
        arcs->cost = mmc->whole;
    const double size = fmax(fabs(mmc->least), fabs(mmc->greatest));
    return !mmc->cycle_times &&
           (mmc->whole || (mmc->integral && size <= largest_cost(arcs->vertex_count)));
}

static otb_status solve_by(otb_lemon_cycle_method method, const otb_instance *instance,
                           otb_run *run, otb_solution *solution, otb_error *error) {
    const otb_mmc *mmc = instance->data;
    otb_mmc_answer *answer = solution->answer;
    if (mmc->arcs.arc_count > INT_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "LEMON takes at most %d arcs", INT_MAX);
    if (method != OTB_LEMON_HOWARD)
        OTB_TRY(afford_tables(mmc, run, error));
    otb_mmc_arcs arcs;
    if (whole_arcs(mmc, &arcs)) {
        OTB_SCOPED_POOL(scratch);
        const otb_mmc_fixed_point identity = {.scale = 1, .cap = 0x1p60};
        otb_sparse rows;
        answer->cycle = OTB_NEW(&solution->pool, arcs.vertex_count, uint32_t);
        OTB_TRY(otb_pool_status(&solution->pool, error));
        if (direction_of(method) == OTB_MMC_IN) {
            arcs.tail = mmc->arcs.head;
            arcs.head = mmc->arcs.tail;
        }
        OTB_TRY(otb_mmc_group_by_tail(&scratch, &arcs, &rows, error));
        OTB_TRY(call_lemon(method, &rows, &identity, run, answer->cycle, &answer->length, error));
        if (answer->length > 0 || run->stop == OTB_STOP_NONE)
            return OTB_OK;
        /* Stopped without a cycle: the parts below get their greedy ones. */
    }
    const otb_mmc_method parts = {.solve = solve_part, .context = &method, .refine = true};
    return otb_mmc_solve_parts(mmc, &parts, run, &solution->pool, answer, error);
}

static otb_status certify(const otb_instance *instance, otb_run *run, otb_solution *solution,
                          otb_error *error) {
    otb_mmc_answer exact, *answer = solution->answer;
    OTB_TRY(otb_mmc_solve_parts(instance->data, &otb_mmc_exact_method, run, &solution->pool, &exact,
                                error));
    answer->potentials = exact.potentials;
    answer->potential_count = exact.potential_count;
    return OTB_OK;
}

static otb_status solve_karp(const otb_instance *instance, otb_run *run, otb_solution *solution,
                             otb_error *error) {
    return solve_by(OTB_LEMON_KARP, instance, run, solution, error);
}

static otb_status solve_hartmann_orlin(const otb_instance *instance, otb_run *run,
                                       otb_solution *solution, otb_error *error) {
    return solve_by(OTB_LEMON_HARTMANN_ORLIN, instance, run, solution, error);
}

static otb_status solve_howard(const otb_instance *instance, otb_run *run, otb_solution *solution,
                               otb_error *error) {
    return solve_by(OTB_LEMON_HOWARD, instance, run, solution, error);
}

const otb_solver otb_lemon_karp_solver = {
    .size = sizeof(otb_solver),
    .name = "lemon-karp",
    .problem = "mmc",
    .summary = "LEMON: Karp's algorithm, in O(n^2) memory",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "label improvements",
    .accepts = otb_mmc_accepts_stored,
    .solve = solve_karp,
    .certify = certify,
};

const otb_solver otb_lemon_hartmann_orlin_solver = {
    .size = sizeof(otb_solver),
    .name = "lemon-hartmann-orlin",
    .problem = "mmc",
    .summary = "LEMON: Karp's algorithm with Hartmann and Orlin's early stop",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "label improvements",
    .accepts = otb_mmc_accepts_stored,
    .solve = solve_hartmann_orlin,
    .certify = certify,
};

const otb_solver otb_lemon_howard_solver = {
    .size = sizeof(otb_solver),
    .name = "lemon-howard",
    .problem = "mmc",
    .summary = "LEMON: Howard's policy iteration",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "label improvements",
    .accepts = otb_mmc_accepts_stored,
    .solve = solve_howard,
    .certify = certify,
};
