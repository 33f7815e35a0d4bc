/* The stopping test costs as much as a sweep, so it runs at most once a sweep, which keeps an
 * update at O(m/n). Later it runs less often, and a solve overshoots by at most a part in
 * TEST_SPACING. */
#include "solvers/balance/iterate.h"

enum { TEST_SPACING = 16 };
/* The proved rates allow far more, but by then Newton's method is the better way. */
enum { DEFAULT_MAX_SWEEPS = 1000000 };

static void test(otb_osborne *engine, otb_irreducible *part, otb_run *run) {
    run->progress.error = otb_osborne_imbalance(engine);
    part->balanced = run->progress.error <= part->eps;
}

void otb_osborne_iterate(otb_osborne *engine, const otb_osborne_variant *variant,
                         otb_irreducible *part, otb_run *run) {
    const size_t sweep = variant->steps_per_sweep;
    size_t next_test = sweep;
    test(engine, part, run);
    for (size_t steps = 1; !part->balanced && run->stop == OTB_STOP_NONE; steps++) {
        const uint64_t work = variant->step(engine, variant->state);
        if (variant->needs_sums || steps == next_test) {
            test(engine, part, run);
            next_test = steps + sweep * (1 + steps / sweep / TEST_SPACING);
        }
        if (otb_run_step(run, work) && !part->balanced && run->options.max_iterations == 0 &&
            steps / sweep >= DEFAULT_MAX_SWEEPS) {
            run->stop = OTB_STOP_ITERATIONS;
            run->remark = "stopped after a million sweeps; the newton solver may get further";
        }
    }
    otb_osborne_potentials(engine, part->x);
}
