/* The exact solver. Parametric shortest paths raise a lower bound until a cycle closes; that
 * usually reads each arc a few times, and O(log n) times on the planted families. Smooth weights
 * along long paths make it quadratic, and those are easy for policy iteration. So the two take
 * turns, with a larger share for the second on a graph of long diameter, and whichever ends first
 * gives the answer.
 *
 * Both work in integers: whole costs are exact while their range is below 2^53 and 2^60 / n, and
 * other costs are resolved to about n * 2^-53 of the optimum's distance from the least cost. O(n +
 * m) memory, and O(nm log n) time at worst. */
#include "core/base/numeric.h"
#include "solvers/mmc/howard.h"
#include "solvers/mmc/parametric.h"
#include "solvers/mmc/solvers.h"

/* In a turn the search reads the graph `passes` times, and then the policy has its iterations. */
typedef struct share {
    uint64_t passes;
    size_t iterations;
} share;

/* A graph is long if it has at least LONG_HEIGHT layers, and half as many as a square grid's side.
 * The shares change the time by a constant factor at most; the suite speed-mmc measures them. */
enum { LONG_HEIGHT = 128, ITERATIONS_IF_LONG = 16, PASSES_IF_SHORT = 8, ITERATIONS_IF_SHORT = 4 };
/* Of a fixed-point cost, so that a sum of two and a difference fit 63 bits. */
static const double max_cost = 0x1p61;

static share share_of_turn(const otb_mmc_tree *layers, size_t turn) {
    const bool is_long =
        layers->height >= LONG_HEIGHT && 4 * layers->height * layers->height >= layers->reached;
    if (is_long)
        return (share){turn > 0, ITERATIONS_IF_LONG};
    return (share){PASSES_IF_SHORT, otb_min_size(turn, ITERATIONS_IF_SHORT)};
}

static otb_status take_turns(const otb_mmc_digraph *part, const otb_mmc_fixed_point *fixed_point,
                             otb_parametric *search, otb_run *run, otb_mmc_found *found,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mmc_tree layers;
    otb_howard howard = {0};
    OTB_TRY(otb_mmc_search(&scratch, part, OTB_MMC_IN, &layers, error));
    for (size_t turn = 0;; turn++) {
        const share now = share_of_turn(&layers, turn);
        if (otb_parametric_advance(search, now.passes, run, found))
            return OTB_OK;
        if (now.iterations > 0 && !howard.part && !otb_run_expired(run))
            OTB_TRY(otb_howard_new(&scratch, part, fixed_point, found->potentials, &layers, &howard,
                                   error));
        for (size_t i = 0; i < now.iterations && !otb_run_expired(run); i++) {
            const bool optimal = otb_howard_iterate(&howard, found);
            run->progress.work += howard.work;
            if (optimal)
                return OTB_OK;
        }
        otb_mmc_show(part, run, found->mean, otb_parametric_bound(search));
        if (!otb_run_step(run, 0))
            return OTB_OK;
    }
}

static otb_status solve_part(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                             const void *context, otb_error *error) {
    (void)context;
    OTB_SCOPED_POOL(scratch);
    const otb_mmc_fixed_point fixed_point = otb_mmc_fixed_point_for(part, found, max_cost);
    otb_parametric *search = NULL;
    OTB_TRY(otb_parametric_new(&scratch, part, &fixed_point, found, &search, error));
    run->progress.work += part->arc_count;
    /* A short optimal cycle closes within one pass, whatever the graph's shape. */
    if (!otb_parametric_advance(search, 1, run, found) && !otb_run_expired(run))
        OTB_TRY(take_turns(part, &fixed_point, search, run, found, error));
    run->progress.iterations += run->stop == OTB_STOP_NONE;
    otb_mmc_measure(part, found);
    return OTB_OK;
}

const otb_mmc_method otb_mmc_exact_method = {.solve = solve_part, .refine = true};

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    return otb_mmc_solve_parts(instance->data, &otb_mmc_exact_method, run, &solution->pool,
                               solution->answer, error);
}

const otb_solver otb_yto_howard_solver = {
    .size = sizeof(otb_solver),
    .name = "yto-howard",
    .problem = "mmc",
    .summary = "exact: Young-Tarjan-Orlin parametric shortest paths, in turns with Howard's policy "
               "iteration",
    .kind = OTB_SOLVER_TUNED,
    .work_unit = "arc scans",
    .accepts = otb_mmc_accepts_stored,
    .solve = solve,
};
