"""An `ot` instance as the peers get it, and their answers as otbench takes them."""
from typing import Any

from protocol import Array, Request, np, require

distance = require("scipy.spatial.distance", "python3-scipy")


class Transport:
    """Points without mass are left out, which only helps a peer."""

    def __init__(self, request: Request) -> None:
        masses = request.array("source_mass"), request.array("target_mass")
        self.sizes = len(masses[0]), len(masses[1])
        self.rows, self.cols = np.flatnonzero(masses[0]), np.flatnonzero(masses[1])
        self.a, self.b = masses[0][self.rows], masses[1][self.cols]
        self.reg: float = request.instance["reg"]
        self.tol: float = request.instance["tol"]
        self.metric = request.instance.get("metric")
        if self.metric:
            self.x = request.array("source_points")[self.rows]
            self.y = request.array("target_points")[self.cols]
        else:
            self.given_cost = request.array("cost")[np.ix_(self.rows, self.cols)]

    def cost(self) -> Array:
        """Called on the clock, since otbench's solvers also start from the points."""
        return distance.cdist(self.x, self.y, self.metric) if self.metric else self.given_cost

    def _spread(self, side: int, values: Array) -> Array:
        whole = np.full(self.sizes[side], -np.inf)
        whole[(self.rows, self.cols)[side]] = values
        return whole

    def exact_answer(self, plan: Array, duals: Array) -> dict[str, Any]:
        i, j = np.nonzero(plan > 0)
        # Any dual low enough never to bind serves a target without mass.
        low = duals.min() - np.ptp(duals) - 1
        if len(self.cols) < self.sizes[1]:
            cost = self.cost()
            low -= 2 * np.abs(cost[np.isfinite(cost)]).max()
        return {"source": self.rows[i], "target": self.cols[j], "mass": plan[i, j],
                "v": np.maximum(self._spread(1, duals), low)}

    def entropic_answer(self, log_u: Array, log_v: Array) -> dict[str, Any]:
        return {"f": self._spread(0, self.reg * log_u), "g": self._spread(1, self.reg * log_v)}
