/* The ladders of sizes that both experiments on hardness climb. */
#ifndef OTB_EXPERIMENTS_CHAPTER5_LADDER_H
#define OTB_EXPERIMENTS_CHAPTER5_LADDER_H

#include "experiments/experiment.h"

/* A family that the default solver takes at rising sizes, until one is not proved in time. */
typedef struct otb_ladder {
    const char *name;
    const char *structure, *example; /* for labels */
    const char *generator;           /* the size is appended */
    const size_t *sizes;             /* ending with 0 */
    bool hard;
    bool raced; /* in the experiment `hardness` too; these all have one n */
    double eps; /* 0: exactly */
} otb_ladder;

/* Ends with a zeroed entry. */
extern const otb_ladder otb_ladders[];

void otb_ladder_plan(otb_plan *plan, const otb_ladder *ladder, otb_scale scale, double cutoff);

/* A row for each size tried, with n, k, log10_tuples, solved (0 or 1) and the report. */
otb_status otb_ladder_run(otb_task *task, otb_error *error);

/* The tasks of `hardness`, by their setting "part". */
void otb_hardness_plan(otb_plan *plan, otb_scale scale);
otb_status otb_hardness_run(otb_task *task, otb_error *error);

#endif
