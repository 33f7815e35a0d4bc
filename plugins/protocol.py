"""The command plug-in protocol, as the shipped plug-ins use it. See docs/plugins.md."""
import importlib
import json
import signal
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, NoReturn, Optional

Array = Any
SKIPPED = 77
# As in otbench itself: a shorter solve is a warm-up, and the fastest of those that follow counts.
WARM_UP_BELOW = 0.5
TIMING_WINDOW = 0.05


def skip(reason: str) -> NoReturn:
    print(reason, file=sys.stderr)
    sys.exit(SKIPPED)


def require(module: str, package: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        skip(f"needs the Debian package {package}")


np = require("numpy", "python3-numpy")


@dataclass
class Reply:
    answer: dict[str, Any]
    work: int = 0
    status: Optional[str] = None  # "time_limit" or "iteration_limit"
    message: str = ""


class Request:
    def __init__(self, folder: str) -> None:
        self.folder = Path(folder)
        self.fields: dict[str, Any] = json.loads((self.folder / "request.json").read_text())
        self.instance: dict[str, Any] = self.fields["instance"]

    def array(self, name: str) -> Array:
        return np.load(self.folder / f"{name}.npy")

    def answer(self, solve: Callable[[], Any], describe: Callable[[Any], Reply]) -> None:
        """Times solve() alone, and stores what describe() makes of its result."""
        seconds, cpu_seconds, result = _timed(solve)
        if self.fields["warm_up"] and seconds < WARM_UP_BELOW:
            end = time.perf_counter() + TIMING_WINDOW
            seconds, cpu_seconds, result = _timed(solve)
            while time.perf_counter() < end:
                seconds, cpu_seconds = min((seconds, cpu_seconds), _timed(solve)[:2])
        self.reply(describe(result), seconds, cpu_seconds)

    def rehearse(self, solve: Callable[[], Any]) -> Any:
        """An untimed run, which the manifest's "untimed_runs" allows for. One that outlasts the
        time limit ends the plug-in, since the timed run would take as long."""
        limit = self.fields["time_limit"]

        def give_up(*_: Any) -> NoReturn:
            self.reply(Reply({}, status="time_limit"), limit, limit)
            sys.exit(0)

        signal.signal(signal.SIGALRM, give_up)
        signal.setitimer(signal.ITIMER_REAL, limit)
        result = solve()
        signal.setitimer(signal.ITIMER_REAL, 0)
        return result

    def reply(self, reply: Reply, seconds: float, cpu_seconds: float) -> None:
        stored = {"seconds": seconds, "cpu_seconds": cpu_seconds, "work": int(reply.work),
                  "status": reply.status, "message": reply.message, "answer": reply.answer}
        (self.folder / "solution.json").write_text(json.dumps(stored, default=_to_json))


def _timed(solve: Callable[[], Any]) -> tuple[float, float, Any]:
    started, cpu_started = time.perf_counter(), time.process_time()
    result = solve()
    return time.perf_counter() - started, time.process_time() - cpu_started, result


def _to_json(array: Array) -> Any:
    """JSON has no infinities: otbench reads the strings "inf" and "-inf", and null as NaN."""
    if np.isfinite(array).all():
        return array.tolist()
    return [None if np.isnan(x) else x if np.isfinite(x) else str(x) for x in array.tolist()]
