/* LEMON's network simplex method on a complete bipartite graph, in integers. */
#ifndef OTB_CORE_BACKENDS_LEMON_FLOW_H
#define OTB_CORE_BACKENDS_LEMON_FLOW_H

#ifdef __cplusplus
extern "C" {
#endif

#include "core/base/status.h"

/* What LEMON allocates for each arc. */
enum { OTB_LEMON_ARC_BYTES = 80 };

/* `supply` has n supplies and then m demands as negative numbers, and sums to 0. `table` holds the
 * n x m costs, each at most 2^60 / (n + m) in size, and receives the optimal flows. `potential`
 * receives -u and then v. LEMON cannot be interrupted. */
otb_status otb_lemon_transport(size_t n, size_t m, const int64_t *supply, int64_t *table,
                               int64_t *potential, otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
