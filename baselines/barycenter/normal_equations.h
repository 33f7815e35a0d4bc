/* The normal equations A D A' y = b of the fixed-support barycenter program.
 *
 * Its variables form a matrix with a column for each of the m nodes: a row for each input point,
 * and a last row for the barycenter w. Its constraints, in order: each point's row sums to its
 * mass; for each input and node, what the input's rows put there less w is 0; and w sums to 1. */
#ifndef OTB_BASELINES_BARYCENTER_NORMAL_EQUATIONS_H
#define OTB_BASELINES_BARYCENTER_NORMAL_EQUATIONS_H

#include "baselines/barycenter/candidate.h"

/* All give the same solution. With R points in all and n in an input, a factorisation costs */
typedef enum otb_elimination {
    OTB_ELIMINATION_CHEAPEST,
    OTB_ELIMINATION_SLRM, /* k m^3 + R m^2 */
    OTB_ELIMINATION_DLRM, /* 2 R n m + R m^2 + m^3 / 3 */
    OTB_ELIMINATION_SCHUR /* R n m + R^2 m + R^3 / 3; the most accurate */
} otb_elimination;

typedef struct otb_node_system otb_node_system;

/* Refuses the size unless the run affords it together with `other_bytes`. */
otb_status otb_node_system_new(otb_pool *pool, const otb_active_inputs *active, size_t nodes,
                               otb_elimination method, otb_run *run, double other_bytes,
                               otb_node_system **system, otb_error *error);

/* `ratios`, the diagonal of D, must outlive the solves. False if rounding has made it singular. */
bool otb_node_system_factor(otb_node_system *system, const double *ratios);

/* Replaces the right-hand side by a solution. */
void otb_node_system_solve(const otb_node_system *system, double *side);

#endif
