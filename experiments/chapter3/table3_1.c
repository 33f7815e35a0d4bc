/* Table 3.1: the work of the five sequential variants of Osborne's algorithm. */
#include "experiments/chapter3/growth.h"

enum { SIZE, ACCURACY, RING_ACCURACY, DIAMETER };
enum { ROUND_ROBIN, WEIGHTED, RESHUFFLE, GREEDY, RANDOM };

/* With n in proportion to m, the bounds m n^2, m n and n^2 have exponents 3, 2 and 2 in m. */
static const otb_growth_table table = {
    .panel_count = 4,
    .variant_count = 5,
    .panels = {[SIZE] = {OTB_GROWTH_SIZE, "work", "entries read", "work in m"},
               [ACCURACY] = {OTB_GROWTH_ACCURACY, "work", "entries read", "in 1/ε, random"},
               [RING_ACCURACY] = {OTB_GROWTH_RING_ACCURACY, "work", "entries read", "in 1/ε, ring"},
               [DIAMETER] = {OTB_GROWTH_DIAMETER, "work", "entries read", "in d"}},
    .variants = {[ROUND_ROBIN] = {"round-robin", "osborne-round-robin", NULL, {3, 2, 2, 0}},
                 [WEIGHTED] = {"weighted", "osborne-weighted", NULL, {2, 2, 2, 0}},
                 [RESHUFFLE] = {"reshuffle", "osborne-reshuffle", NULL, {2, 1, 1, 1}},
                 [GREEDY] = {"greedy", "osborne-greedy", NULL, {2, 1, 1, 1}},
                 [RANDOM] = {"random", "osborne-random", NULL, {1, 1, 1, 1}}},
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
    static const otb_claim near_linear = {

        "random-osborne-near-linear", "3.5", OTB_THEOREM,
        "Random Osborne's work is near-linear in the number of nonzeros.",
        "a fitted exponent of at most 1.15."};
    static const otb_claim in_accuracy = {

        "osborne-linear-in-accuracy", "3.1.2", OTB_THEOREM,
        "On a well-connected matrix the work of reshuffled, greedy and random Osborne is at "
        "most linear in 1/ε.",
        "fitted exponents of at most 1.15."};
    static const otb_claim in_diameter = {
        "osborne-linear-in-diameter", "3.1.2", OTB_ILLUSTRATION,
        "The work of reshuffled, greedy and random Osborne grows no faster with the diameter "
        "than its bound, which is linear.",
        "fitted exponents of at most 1.15, on rings. A steeper fit does not contradict the "
        "theorem while the work stays below the bound."};
    static const otb_claim bounded = {

        "osborne-within-bound", "3.4, 3.5", OTB_THEOREM,
        "Greedy and random Osborne stay within their proved number of updates.",
        "at most n min(4/ε, 8d) ln(κ)/ε, on every matrix."};
    otb_growth_judge(&table, results, RANDOM, SIZE, &near_linear, claims);
    otb_growth_judge(&table, results, RESHUFFLE, ACCURACY, &in_accuracy, claims);
    otb_growth_judge(&table, results, RESHUFFLE, DIAMETER, &in_diameter, claims);
    otb_growth_judge_bound(results, "greedy|random", false, &bounded, claims);
}

const otb_experiment otb_table3_1 = {
    .name = "table3.1",
    .title = "The work of Osborne's algorithm",
    .caption = "Entries read to reach imbalance ε, against the nonzeros, the accuracy and the "
               "diameter. Legends give the fitted exponent, and in brackets that of the proved "
               "bound. Those are upper bounds with much room, so a fit may be the steeper over a "
               "range: the work on a ring grows nearly as d², while staying far below the bound.",
    .method = "The thesis proves these rates and measures none; the matrices are ours. They are "
              "matrix-random (degree 8, hide 2) and matrix-ring (degree 2), with means over 1, 3 "
              "or 5 matrices by scale. Work counts the entries in the rows and columns updated; "
              "it leaves out the stopping test and the tree that picks greedy and weighted "
              "coordinates. The diameter is the longest distance from 8 vertices.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
