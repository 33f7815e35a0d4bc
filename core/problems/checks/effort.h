/* The budget of a search for a bound: a count of work, and the check's clock. */
#ifndef OTB_CORE_PROBLEMS_CHECKS_EFFORT_H
#define OTB_CORE_PROBLEMS_CHECKS_EFFORT_H

#include "core/base/run.h"

typedef struct otb_effort {
    double work, limit; /* in steps of about one addition */
    otb_run *clock;     /* may be null */
    double last_poll;
} otb_effort;

/* Reads the clock only once in a millisecond or so of work. */
static inline bool otb_effort_spent(otb_effort *effort) {
    const double work_per_poll = 1e6;
    if (effort->work > effort->last_poll + work_per_poll) {
        effort->last_poll = effort->work;
        if (effort->clock && otb_run_expired(effort->clock))
            effort->limit = -1;
    }
    return effort->work > effort->limit;
}

#endif
