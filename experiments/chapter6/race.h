/* The races of Figures 6.6 and 6.7: each entrant takes ever larger instances until its first
 * cut-off. A race's rows have the columns `method`, `k`, `ending` (finished, cut or refused) and
 * the report's. */
#ifndef OTB_EXPERIMENTS_CHAPTER6_RACE_H
#define OTB_EXPERIMENTS_CHAPTER6_RACE_H

#include "experiments/experiment.h"

/* A list of them ends with a zeroed one. */
typedef struct otb_racer {
    const char *method; /* one word, for the results */
    const char *label;
    const char *solver, *settings;
    double eps;
    const char *family_settings; /* appended to the generator's line; may be null */
    size_t dash;
} otb_racer;

/* One task for each entrant, on `generator` followed by each of the comma-separated `sizes`. `keys`
 * go into the task's line. */
void otb_race_plan(otb_plan *plan, const otb_racer *entrants, const char *keys, const char *sizes,
                   double cutoff);
otb_status otb_race_run(otb_task *task, const otb_racer *entrants, const char *generator,
                        otb_error *error);

/* A curve of `column` against k for each entrant. Crosses mark the cut-offs. */
void otb_race_draw(otb_panel *panel, otb_rows rows, const otb_racer *entrants, const char *column);

/* The runs of one method that finished with a verified answer, and the largest k among them. */
otb_rows otb_race_finished(otb_rows rows, const char *method);
double otb_race_reach(otb_rows rows, const char *method);

/* One cell of the finished run at this k; NaN if there is none. */
double otb_race_cell(otb_rows rows, const char *method, double k, const char *column);

#endif
