/* The checker's lower bounds on cuts: any flow is one. */
#ifndef OTB_CORE_PROBLEMS_MOT_CHECKS_FLOW_BOUND_H
#define OTB_CORE_PROBLEMS_MOT_CHECKS_FLOW_BOUND_H

#include "core/base/graph.h"
#include "core/base/run.h"

/* The maximum flow between two vertices of an undirected graph whose weights are finite capacities.
 * It may stop once the flow reaches `enough`, or `clock` (which may be null) expires. */
otb_status otb_flow_bound(const otb_graph *network, size_t source, size_t sink, double enough,
                          otb_run *clock, double *flow, otb_error *error);

#endif
