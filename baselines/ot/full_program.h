/* What the baselines share: handing a library the whole linear program in a form that it can take.
 */
#ifndef OTB_BASELINES_OT_FULL_PROGRAM_H
#define OTB_BASELINES_OT_FULL_PROGRAM_H

#include "core/base/run.h"
#include "core/problems/ot/ot.h"

/* An instance without its empty points, whose costs count as no more than `cap`. */
typedef struct otb_full_program {
    otb_ot_data data; /* masses and an explicit cost */
    double cap;       /* finite, positive, and at least the size of every negative cost */
    /* What the library finds: a vertex, so fewer than n + m entries, and the m duals v. It leaves
     * no entries if it stops before it has a plan. */
    otb_ot_entry *entries;
    size_t entry_count;
    double *v;
} otb_full_program;

typedef otb_status (*otb_full_method)(otb_full_program *program, otb_run *run, otb_error *error);

/* `bytes_per_pair` is what the method needs, so that a large instance is refused at once. */
otb_status otb_solve_full_program(const otb_ot_data *data, otb_full_method method,
                                  double bytes_per_pair, otb_run *run, otb_solution *solution,
                                  otb_error *error);

#endif
