/* The descriptor of an experiment: a list of independent tasks, and a figure and claims that are
 * made from the stored results alone.
 *
 * `plan` lists tasks as lines of settings. The runner calls `run` on each in a child process. Each
 * row that a task emits goes into results/NAME.csv, after the task's own settings as columns, and
 * with the columns `task_status` (ok, failed, crashed, time_limit, memory_limit or skipped) and
 * `task_message`. A task that emits nothing still leaves one row. */
#ifndef OTB_EXPERIMENTS_EXPERIMENT_H
#define OTB_EXPERIMENTS_EXPERIMENT_H

#include "drawing/figure.h"
#include "experiments/results/claims.h"
#include "experiments/runner/task.h"

typedef enum otb_scale { OTB_SMOKE, OTB_QUICK, OTB_THESIS } otb_scale;

typedef struct otb_experiment {
    const char *name; /* "fig2.1" */
    const char *title;
    const char *caption; /* what the figure shows */
    const char *method;  /* the settings, and where they depart from the thesis */
    void (*plan)(otb_plan *plan, otb_scale scale);
    otb_task_fn run;
    /* Both must cope with missing rows, since any task may have failed. */
    void (*draw)(otb_rows results, otb_figure *figure);
    void (*judge)(otb_rows results, otb_claims *claims); /* optional */
} otb_experiment;

/* All of them, in the order of list.c: null past the end. */
const otb_experiment *otb_experiment_at(size_t index);

#endif
