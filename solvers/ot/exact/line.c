/* Transport on a line, under a metric that is convex there. The cost of sorted points has the Monge
 * property: the north-west corner rule is optimal, and the duals that are tight along its staircase
 * are feasible. O(n + m). */
#include "solvers/ot/exact/methods.h"

#include <math.h>

enum { ROUNDING_BITS = 50 }; /* 4 ulps */

void otb_solve_line(const otb_ot_data *data, const otb_units *units, otb_flow_plan *plan) {
    const size_t n = data->source.count;
    const size_t m = data->target.count;
    double *u = plan->dual;
    double *v = plan->dual + n;
    int64_t offered = units->supply[0];
    int64_t wanted = -units->supply[n];
    int64_t shipped = 0;
    u[0] = 0;
    v[0] = otb_ot_cost(data, 0, 0);
    for (uint32_t i = 0, j = 0;;) {
        const int64_t amount = offered < wanted ? offered : wanted;
        if (amount > 0)
            plan->shipments[plan->count++] = (otb_shipment){i, j, amount};
        offered -= amount;
        wanted -= amount;
        if (i + 1 == n && j + 1 == m)
            return;
        /* A remainder that is only the rounding of this run of points must not cross a gap. */
        shipped += amount;
        const bool inner = i + 1 < n && j + 1 < m;
        if (inner && offered + wanted <= (units->dust > 0 ? shipped >> ROUNDING_BITS : 0)) {
            shipped = 0;
            /* A step down or to the right would do, and so would any dual between the two. The
             * smallest keeps the most digits. */
            const double cost = otb_ot_cost(data, i + 1, j + 1);
            const double lowest = cost - (otb_ot_cost(data, i, j + 1) - u[i]);
            const double highest = otb_ot_cost(data, i + 1, j) - v[j];
            offered = units->supply[++i];
            wanted = -units->supply[n + ++j];
            u[i] = fmin(fmax(lowest, 0), highest);
            v[j] = cost - u[i];
        } else if (j + 1 == m || (offered == 0 && i + 1 < n)) {
            offered = units->supply[++i];
            u[i] = otb_ot_cost(data, i, j) - v[j];
        } else {
            wanted = -units->supply[n + ++j];
            v[j] = otb_ot_cost(data, i, j) - u[i];
        }
    }
}
