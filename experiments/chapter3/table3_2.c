/* Table 3.2: the rounds and the total work of the block variants of Osborne's algorithm. */
#include "experiments/chapter3/growth.h"

enum { ROUNDS, PASSES, SIZE, ACCURACY, RING_ACCURACY, DIAMETER };
enum { CYCLIC, GREEDY_MEAN, GREEDY_SUM, RANDOM };

static const otb_growth_table table = {
    .panel_count = 6,
    .variant_count = 4,
    .panels = {[ROUNDS] = {OTB_GROWTH_COLOURS, "iterations", "rounds", "rounds in p"},
               [PASSES] = {OTB_GROWTH_COLOURS, "passes", "entries read / 2m", "work / m in p"},
               [SIZE] = {OTB_GROWTH_SIZE, "work", "entries read", "work in m"},
               [ACCURACY] = {OTB_GROWTH_ACCURACY, "iterations", "rounds", "rounds in 1/ε, random"},
               [RING_ACCURACY] = {OTB_GROWTH_RING_ACCURACY, "iterations", "rounds", "in 1/ε, ring"},
               [DIAMETER] = {OTB_GROWTH_DIAMETER, "iterations", "rounds", "in d"}},
    .variants =
        {[CYCLIC] = {"cyclic", "osborne-block-cyclic", NULL, {2, 1, 1, 1, 1, 1}},
         [GREEDY_MEAN] = {"greedy-mean", "osborne-block-greedy", NULL, {1, 1, 1, 1, 1, 1}},
         [GREEDY_SUM] = {"greedy-sum", "osborne-block-greedy", "rule=sum", {1, 1, 1, 1, 1, 1}},
         [RANDOM] = {"random", "osborne-block-random", NULL, {1, 0, 1, 1, 1, 1}}},
};

static void plan(otb_plan *tasks, otb_scale scale) {
    otb_growth_plan(&table, tasks, scale);
}

static otb_status run(otb_task *task, otb_error *error) {
    return otb_growth_run(&table, task, error);
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_growth_draw(&table, results, figure);
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim rounds = {

        "block-osborne-rounds-linear", "3.7", OTB_THEOREM,
        "Greedy and random block Osborne need rounds linear in the number of colours.",
        "fitted exponents of at most 1.15."};
    static const otb_claim work = {

        "block-osborne-work-free-of-colours", "3.7", OTB_THEOREM,
        "Random block Osborne's work for each nonzero does not grow with the number of colours.",
        "a fitted exponent of at most 0.15."};
    static const otb_claim bounded = {

        "block-osborne-within-bound", "3.7", OTB_THEOREM,
        "Greedy and random block Osborne stay within their proved number of rounds.",
        "at most p min(4/ε, 8d) ln(κ)/ε, on every matrix."};
    otb_growth_judge(&table, results, GREEDY_MEAN, ROUNDS, &rounds, claims);
    otb_growth_judge(&table, results, RANDOM, PASSES, &work, claims);
    otb_growth_judge_bound(results, "greedy-mean|greedy-sum|random", true, &bounded, claims);
}

const otb_experiment otb_table3_2 = {
    .name = "table3.2",
    .title = "The rounds and work of parallel Osborne",
    .caption = "Rounds and entries read to reach imbalance ε, against the colours, the nonzeros, "
               "the accuracy and the diameter. Legends give the fitted exponent, and in brackets "
               "that of the proved upper bound.",
    .method = "The matrices of table3.1, coloured greedily; more colours come from a higher "
              "degree, which also connects the matrix better. Greedy-mean is rule (3.11) as "
              "printed, and greedy-sum the rule that the proof of Lemma 3.7.2 needs. Their work "
              "includes the pass that scores the blocks. Counts do not depend on the threads.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
