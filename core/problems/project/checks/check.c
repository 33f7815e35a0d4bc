/* The projection's checker. With G = P - Q, any other tensor P' has
 * f(P') = f(P) + 2 <G, P' - P> + |P' - P|^2. So the checker of multimarginal transport, run on the
 * cost G, bounds f both at the repair of P and at the optimum. */
#include "core/problems/mot/checks/check.h"
#include "core/problems/project/project.h"

otb_status otb_project_check(const void *data, const void *answer, otb_check *check,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_answer *given = answer;
    if (given->implicit.eta != 0 || !given->plan.count || !given->plan.tuples || !given->plan.mass)
        return otb_reject(check, "a projection must be a list of atoms");
    otb_residual residual;
    const otb_status status = otb_residual_new(&scratch, data, &given->plan, &residual, error);
    if (status == OTB_BAD_INPUT)
        return otb_reject(check, "an atom has an index out of range or a mass that is not finite");
    OTB_TRY(status);
    otb_mot_findings found;
    OTB_TRY(otb_mot_check_plan(&residual.mot, given, &found, check, error));
    if (check->rejected)
        return OTB_OK;
    const double wanted = OTB_OPTIMAL_GAP * residual.mot.scale / 2;
    OTB_TRY(otb_mot_check_duals(&residual.mot, given, &found, wanted, check, error));
    const double bound = residual.distance - 2 * (found.own_cost - check->lower_bound);
    check->lower_bound = bound < 0 ? 0 : bound;
    check->value =
        residual.distance + 2 * (check->value - found.own_cost) + found.moved * found.moved;
    check->upper_bound = check->value;
    check->scale *= 2;
    return OTB_OK;
}
