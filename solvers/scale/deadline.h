/* A solve that is stopped still has to round its matrix and have it checked. Where the costs come
 * from a metric that takes time n m, which can be far more than the limit. A deadline stops the
 * iterations early enough for that work, and says when to drop it, in mid-pass if need be. */
#ifndef OTB_SOLVERS_SCALE_DEADLINE_H
#define OTB_SOLVERS_SCALE_DEADLINE_H

#include "core/base/run.h"

typedef struct otb_deadline {
    otb_run *run;
    double limit;    /* the run's own */
    double checking; /* the seconds that must be left, or a cheaper answer is better */
    double end;      /* when the check must be over; 0 until the solve stops */
    bool missed;     /* from then on passes are cut short, and their results mean nothing */
} otb_deadline;

/* Brings the run's time limit forward until otb_deadline_end. `checking` is about the seconds that
 * the checker takes. */
otb_deadline otb_deadline_start(otb_run *run, double checking, bool has_cheaper_answer);
void otb_deadline_end(otb_deadline *deadline);

/* Looks at the clock. A null deadline is never missed. */
bool otb_deadline_check(otb_deadline *deadline);

static inline bool otb_deadline_missed(const otb_deadline *deadline) {
    return deadline && deadline->missed;
}

#endif
