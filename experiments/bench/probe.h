/* A probe times something that is no whole solve, such as one pass of a kernel. A suite names it in
 * place of an instance, and its variants in place of solvers. */
#ifndef OTB_EXPERIMENTS_BENCH_PROBE_H
#define OTB_EXPERIMENTS_BENCH_PROBE_H

#include "experiments/runner/task.h"

typedef struct otb_probe {
    const char *name;
    const char *summary;
    const char *variants; /* "a|b" */
    /* Sets up off the clock, then gives the seconds that variant number `variant` takes. A wrong
     * result is an error. */
    otb_status (*measure)(otb_task *task, size_t variant, double *seconds, otb_error *error);
} otb_probe;

/* Each list ends with a null pointer. */
extern const otb_probe *const otb_transport_probes[];
extern const otb_probe *const otb_balance_probes[];
extern const otb_probe *const otb_mmc_probes[];

#endif
