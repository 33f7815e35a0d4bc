/* Block Osborne (section 3.2.5): a round updates all vertices of one colour at once, on all
 * threads. They share no entry, so the result does not depend on the threads. With p colours and
 * T = min(1/eps, d) log(kappa) / eps, Theorem 3.7.1 gives
 *     random   O(p T) rounds     O(m T) work
 *     greedy   O(p T) rounds     O(m p T) work
 *     cyclic   O(p^2 T) rounds   O(m p T) work
 * An iteration is a round. */
#include "core/base/numeric.h"
#include "solvers/balance/colouring.h"
#include "solvers/balance/iterate.h"
#include "solvers/balance/solvers.h"

enum { CYCLIC, GREEDY, RANDOM };

enum { RULE };
enum { RULE_MEAN, RULE_SUM };
static const otb_param greedy_params[] = {
    [RULE] = {.name = "rule",
              .kind = OTB_PARAM_CHOICE,
              .fallback = "mean",
              .help = "score a block by its mean gain, as (3.11) does, or by the sum, as the "
                      "proof of Lemma 3.7.2 needs",
              .choices = "mean|sum"},
    {0},
};

/* Vertices are handed to threads in runs of this many. */
enum { CHUNK = 256 };

typedef struct schedule {
    int variant;
    bool by_mean;
    otb_colouring blocks;
    uint32_t *cycle; /* the blocks in this cycle's order */
    size_t rounds;
} schedule;

static size_t greediest(const schedule *plan, const otb_osborne *engine) {
    const otb_colouring *blocks = &plan->blocks;
    size_t best = 0;
    double best_gain = -1;
    for (size_t b = 0; b < blocks->count; b++) {
        double gain = 0;
        for (size_t t = blocks->first[b]; t < blocks->first[b + 1]; t++) {
            const double *sums = engine->sums + 2 * (size_t)blocks->members[t];
            const double gap = sqrt(sums[0]) - sqrt(sums[1]);
            gain += gap * gap;
        }
        if (plan->by_mean)
            gain /= blocks->first[b + 1] - blocks->first[b];
        if (gain > best_gain) {
            best_gain = gain;
            best = b;
        }
    }
    return best;
}

static size_t next_block(schedule *plan, otb_osborne *engine) {
    const size_t count = plan->blocks.count;
    if (plan->variant == GREEDY)
        return greediest(plan, engine);
    if (plan->variant == RANDOM)
        return otb_osborne_draw(engine, count);
    const size_t turn = plan->rounds++ % count;
    if (turn == 0)
        otb_osborne_shuffle(engine, plan->cycle, count);
    return plan->cycle[turn];
}

static uint64_t play_round(otb_osborne *engine, void *state) {
    schedule *plan = state;
    const size_t block = next_block(plan, engine);
    const uint32_t *members = plan->blocks.members + plan->blocks.first[block];
    const size_t size = plan->blocks.first[block + 1] - plan->blocks.first[block];
    /* The greedy choice has read every line. */
    uint64_t work = plan->variant == GREEDY ? engine->start[2 * engine->n] : 0;
    if (size <= CHUNK)
        return work + otb_osborne_update(engine, members, size);
#pragma omp parallel for reduction(+ : work) schedule(static)
    for (size_t t = 0; t < size; t += CHUNK)
        work += otb_osborne_update(engine, members + t, otb_min_size(CHUNK, size - t));
    return work;
}

static otb_status balance(otb_irreducible *part, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_osborne engine;
    OTB_TRY(otb_osborne_sparse(&scratch, &part->logs, part->factor, part->seed, &engine, error));
    engine.parallel = true;
    const bool greedy = part->variant == GREEDY;
    schedule plan = {.variant = part->variant,
                     .by_mean = greedy && run->settings[RULE].choice == RULE_MEAN};
    OTB_TRY(otb_colour_greedily(&scratch, &engine, &plan.blocks, error));
    plan.cycle = OTB_NEW(&scratch, plan.blocks.count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t b = 0; b < plan.blocks.count; b++)
        plan.cycle[b] = b;
    const otb_osborne_variant variant = {.step = play_round,
                                         .state = &plan,
                                         .steps_per_sweep = plan.blocks.count,
                                         .needs_sums = greedy};
    otb_osborne_iterate(&engine, &variant, part, run);
    return OTB_OK;
}

static otb_status solve_cyclic(const otb_instance *instance, otb_run *run, otb_solution *solution,
                               otb_error *error) {
    return otb_balance_by_components(instance, balance, CYCLIC, run, solution, error);
}

const otb_solver otb_osborne_block_cyclic = {
    .size = sizeof(otb_solver),
    .name = "osborne-block-cyclic",
    .problem = "balance",
    .summary = "Parallel Osborne on the colours, in a fresh random order each cycle",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .solve = solve_cyclic,
};

static otb_status solve_greedy(const otb_instance *instance, otb_run *run, otb_solution *solution,
                               otb_error *error) {
    return otb_balance_by_components(instance, balance, GREEDY, run, solution, error);
}

const otb_solver otb_osborne_block_greedy = {
    .size = sizeof(otb_solver),
    .name = "osborne-block-greedy",
    .problem = "balance",
    .summary = "Parallel Osborne on the most unbalanced colour",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .params = greedy_params,
    .solve = solve_greedy,
};

static otb_status solve_random(const otb_instance *instance, otb_run *run, otb_solution *solution,
                               otb_error *error) {
    return otb_balance_by_components(instance, balance, RANDOM, run, solution, error);
}

const otb_solver otb_osborne_block_random = {
    .size = sizeof(otb_solver),
    .name = "osborne-block-random",
    .problem = "balance",
    .summary = "Parallel Osborne on uniformly random colours",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .solve = solve_random,
};
