/* Sinkhorn's algorithm (Algorithm 2.3): rescale all rows, then all columns, in turn.
 *
 * It reaches l1 error e within O(e^-2 ln(s / l)) steps, where s is the sum of the matrix and l its
 * least entry (Theorem 2.3.1). A row step and the column sums after it share one pass over the
 * matrix. An iteration is one step, and its work is the number of lines rescaled. */
#include "solvers/scale/scaling.h"

otb_status otb_sinkhorn_project(otb_scaling *scaling, otb_run *run, otb_error *error) {
    otb_gibbs *gibbs = scaling->gibbs;
    double *const *sums = scaling->log_sums;
    gibbs->sums(gibbs, OTB_COLS, scaling->potential[OTB_ROWS], sums[OTB_COLS]);
    scaling->error = otb_scaling_marginals(scaling, OTB_COLS, scaling->spare);
    gibbs->sweep(gibbs, scaling->potential[OTB_COLS], sums[OTB_ROWS], sums[OTB_COLS]);
    scaling->error += otb_scaling_marginals(scaling, OTB_ROWS, scaling->spare);
    for (size_t side = OTB_ROWS;; side = 1 - side) {
        bool finished = false;
        OTB_TRY(otb_scaling_finished(scaling, run, &finished, error));
        if (finished)
            return OTB_OK;
        otb_scaling_fit(scaling, side);
        if (side == OTB_COLS)
            gibbs->sweep(gibbs, scaling->potential[OTB_COLS], sums[OTB_ROWS], sums[OTB_COLS]);
        scaling->error = run->progress.error =
            otb_scaling_marginals(scaling, 1 - side, scaling->spare);
        otb_run_step(run, scaling->system.side[side].count);
    }
}
