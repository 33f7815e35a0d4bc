"""The transport linear program by HiGHS, through SciPy: highs_peer.py FOLDER."""
import sys
from typing import Any

from protocol import Reply, Request, np, require, skip
from transport import Transport

optimize = require("scipy.optimize", "python3-scipy")
sparse = require("scipy.sparse", "python3-scipy")


def main(request: Request) -> None:
    problem = Transport(request)
    if problem.reg > 0:
        skip("a linear program does not solve entropic instances")
    n, m = len(problem.a), len(problem.b)
    # HiGHS's tolerances are absolute, so masses are scaled to about 1.
    scale = max(n, m)

    def solve() -> Any:
        cost = problem.cost()
        i, j = np.nonzero(np.isfinite(cost))
        arcs = np.arange(len(i))
        sums = sparse.csc_matrix((np.ones(2 * len(i)), (np.r_[i, n + j], np.r_[arcs, arcs])),
                                 shape=(n + m, len(i)))
        options = {"time_limit": request.fields["time_limit"], "presolve": False,
                   "primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
        return i, j, optimize.linprog(cost[i, j], A_eq=sums, method="highs", options=options,
                                      b_eq=scale * np.r_[problem.a, problem.b])

    def describe(found: Any) -> Reply:
        i, j, result = found
        if result.x is None or not result.success:
            return Reply({}, status="time_limit" if result.status == 1 else None)
        plan = np.zeros((n, m))
        plan[i, j] = result.x / scale
        return Reply(problem.exact_answer(plan, result.eqlin.marginals[n:]), result.nit)

    request.answer(solve, describe)


if __name__ == "__main__":
    main(Request(sys.argv[1]))
