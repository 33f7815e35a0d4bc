/* The loop of Algorithm 3.1, which every variant of Osborne's algorithm shares. */
#ifndef OTB_SOLVERS_BALANCE_ITERATE_H
#define OTB_SOLVERS_BALANCE_ITERATE_H

#include "solvers/balance/reduce.h"

#define OTB_OSBORNE_DEFAULT_EPS 1e-3
#define OTB_OSBORNE_WORK_UNIT "entries"

typedef struct otb_osborne_variant {
    /* Takes one step, and returns the entries that it read. */
    uint64_t (*step)(otb_osborne *engine, void *state);
    void *state;
    size_t steps_per_sweep; /* how many steps make n updates, on average */
    bool needs_sums;        /* each step reads engine->sums, so they are renewed before it */
} otb_osborne_variant;

/* Steps until the component is balanced or the run stops, and stores the potentials. */
void otb_osborne_iterate(otb_osborne *engine, const otb_osborne_variant *variant,
                         otb_irreducible *part, otb_run *run);

#endif
