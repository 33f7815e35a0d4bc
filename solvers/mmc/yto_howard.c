/* The exact solver. Parametric shortest paths raise a lower bound until a cycle closes; that
 * usually reads each arc a few times, and O(log n) times on the planted families. Smooth weights
 * along long paths make it quadratic, and those are easy for policy iteration. So the two take
 * turns once the first has had a head start, and whichever ends first gives the answer.
 *
 * Both work in integers: whole costs are exact while n times their range is below 2^59, and other
 * costs are resolved to n * 2^-53 of the optimum's distance from the least cost. O(n + m) memory,
 * and O(nm log n) time at worst. */
#include "core/base/numeric.h"
#include "solvers/mmc/howard.h"
#include "solvers/mmc/parametric.h"
#include "solvers/mmc/solvers.h"

/* A turn of the parametric search reads the graph this many times; a policy iteration, 3 times. */
enum { PASSES_PER_TURN = 8, PASSES_PER_ITERATION = 3, MOST_ITERATIONS_PER_TURN = 4 };

static otb_status solve_part(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                             const void *context, otb_error *error) {
    (void)context;
    OTB_SCOPED_POOL(scratch);
    const otb_mmc_lattice lattice = otb_mmc_lattice_for(part, found, 0x1p61);
    const uint64_t pass = part->vertex_count + part->arc_count;
    otb_parametric *search = NULL;
    otb_howard howard = {0};
    OTB_TRY(otb_parametric_new(&scratch, part, &lattice, found, &search, error));
    run->progress.work += pass;
    for (size_t turn = 0;; turn++) {
        const bool closed =
            otb_parametric_advance(search, PASSES_PER_TURN * pass, &run->progress.work, found);
        otb_parametric_potentials(search, found->potentials);
        if (turn == 0 && !closed)
            OTB_TRY(otb_howard_new(&scratch, part, &lattice, found->potentials, &howard, error));
        bool done = closed;
        for (size_t i = 0; !done && i < otb_min_size(turn / 2 + 1, MOST_ITERATIONS_PER_TURN); i++) {
            done = otb_howard_iterate(&howard, found);
            run->progress.work += PASSES_PER_ITERATION * pass;
        }
        if (done) {
            otb_mmc_measure(part, found);
            run->progress.iterations++;
            return OTB_OK;
        }
        otb_mmc_show(part, run, found->mean, otb_parametric_bound(search));
        if (!otb_run_step(run, 0))
            return OTB_OK;
    }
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
