"""Solvers of POT (Python Optimal Transport): pot_peer.py METHOD FOLDER."""
import sys
from typing import Any, Callable

from protocol import Array, Reply, Request, np, require, skip
from transport import Transport

ot = require("ot", "python3-pot")
UNLIMITED = 2**31 - 1
EMD_OPTIMAL = 1
THRESHOLD_RUNS = 4  # for each method; the manifests' "untimed_runs" allow for them


def emd(request: Request) -> None:
    problem = Transport(request)
    if problem.reg > 0:
        skip("emd does not solve entropic instances")

    def solve() -> Any:
        return ot.emd(problem.a, problem.b, problem.cost(), log=True,
                      numItermax=request.fields["max_iterations"] or UNLIMITED,
                      numThreads=request.fields["threads"])

    def describe(result: Any) -> Reply:
        plan, log = result
        cut_short = log["result_code"] != EMD_OPTIMAL and request.fields["max_iterations"]
        return Reply(problem.exact_answer(plan, log["v"]),
                     status="iteration_limit" if cut_short else None)

    request.answer(solve, describe)


def entropic(request: Request, methods: list[Callable[..., Any]], norm: float,
             counter: str) -> None:
    """POT stops on the l2 or the largest marginal error, not on l1. Untimed runs find a threshold
    that is just tight enough, so that POT is not made to solve further than it was asked. They also
    find the first of `methods` that does not break down, and only that one is timed."""
    problem = Transport(request)
    if problem.reg == 0:
        skip("this method needs an instance with reg")
    cap = request.fields["max_iterations"] or UNLIMITED

    def solve() -> Any:
        with np.errstate(all="ignore"):
            return method(problem.a, problem.b, problem.cost(), problem.reg, numItermax=cap,
                          stopThr=threshold, log=True, warn=False)

    def violation(plan: Array) -> Array:
        return np.concatenate([plan.sum(1) - problem.a, plan.sum(0) - problem.b])

    for method in methods:
        threshold = problem.tol / max(len(problem.a), len(problem.b)) ** (1 - 1 / norm) * 4
        for _ in range(THRESHOLD_RUNS):
            plan, log = request.rehearse(solve)
            l1, own_error = (np.linalg.norm(violation(plan), p) for p in (1, norm))
            finished = l1 <= problem.tol or log[counter] + 1 >= cap
            # On an overflow POT returns what it has, which is far from its own threshold.
            broke_down = not finished and not own_error <= 2 * threshold
            if finished or broke_down:
                break
            threshold = 0.9 * problem.tol * own_error / l1
        else:
            threshold = problem.tol / len(violation(plan)) ** (1 - 1 / norm)  # sure to suffice
        if not broke_down:
            break
    del plan

    def describe(result: Any) -> Reply:
        log = result[1]
        steps = log[counter] + 1
        updates = steps * (len(problem.a) + len(problem.b)) if norm == 2 else steps
        logs = [log["log_" + side] if "log_u" in log else np.log(log[side]) for side in "uv"]
        return Reply(problem.entropic_answer(*logs), updates,
                     "iteration_limit" if steps >= cap else None,
                     "" if method is methods[0] else f"fell back to {method.__name__}")

    request.answer(solve, describe)


def barycenter(request: Request) -> None:
    """The free-support method, with `atoms` equal masses that start on the inputs' points."""
    inputs = range(request.instance["count"])
    masses = [request.array(f"masses{i}") for i in inputs]
    points = [request.array(f"points{i}")[masses[i] > 0] for i in inputs]
    masses = [mass[mass > 0] for mass in masses]
    weights = request.array("weights")
    count = int(request.fields["settings"].get("atoms", 2 * max(map(len, masses))))
    rng = np.random.default_rng(request.fields["seed"])
    start = sum(w * x[rng.choice(len(x), count, p=m)] for w, x, m in zip(weights, points, masses))
    uniform = np.full(count, 1 / count)
    request.answer(
        lambda: ot.lp.free_support_barycenter(points, masses, start, uniform, weights,
                                              numThreads=request.fields["threads"]),
        lambda atoms: Reply({"atoms": atoms, "masses": uniform}))


METHODS: dict[str, Callable[[Request], None]] = {
    "emd": emd,
    "sinkhorn": lambda request: entropic(
        request, [ot.bregman.sinkhorn_knopp, ot.bregman.sinkhorn_log], 2, "niter"),
    "greenkhorn": lambda request: entropic(request, [ot.bregman.greenkhorn], np.inf, "n_iter"),
    "barycenter": barycenter,
}

if __name__ == "__main__":
    METHODS[sys.argv[1]](Request(sys.argv[2]))
