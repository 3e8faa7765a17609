"""Find cliffs: pairs of operations for which ten times the work takes far more than ten times as long."""

import os
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from statistics import median

from .growth_programs import Pair, pairs
from .tables import table

# Linear is 10 and quadratic 100. Ten times the data misses the caches more, so linear work can pass 20.
CLIFF = 35
# A shorter time is mostly noise.
LEAST_SECONDS = 0.001
LIMIT_OF_A_FIRST_RUN = 10
FLAGS = ("--virtual-time=1e12", "--max-depth=100000000")


@dataclass(frozen=True)
class Growth:
    pair: Pair
    ratio: float | None  # None for a cliff, whose run is cut off.


def processor_seconds(lw: str, pair: Pair, rounds: int, limit: float) -> float | None:
    """None if the run was cut off at the limit."""
    with tempfile.NamedTemporaryFile("w", suffix=pair.kind.loop.suffix, encoding="utf-8") as source:
        source.write(pair.program(rounds))
        source.flush()
        # The timer counts processor time, and outlasts the exec.
        with subprocess.Popen([lw, *FLAGS, source.name], stdin=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.setitimer(signal.ITIMER_PROF, limit)) as child:
            _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) == -signal.SIGPROF:
        return None
    if status != 0:
        sys.exit(f"failed: {pair}\n{pair.program(rounds)}")
    return float(usage.ru_utime + usage.ru_stime)


def measure_once(lw: str, rounds: int, pair: Pair) -> float | None:
    """It works up from a tenth of the rounds, so that a steep cliff is found before it costs much."""
    start_up = processor_seconds(lw, pair, 1, LIMIT_OF_A_FIRST_RUN)
    if start_up is None:
        return None
    times: list[float] = []
    for count in (rounds // 10, rounds, rounds * 10):
        limit = 2 * start_up + CLIFF * times[-1] if times else LIMIT_OF_A_FIRST_RUN
        seconds = processor_seconds(lw, pair, count, limit)
        if seconds is None:
            return None
        times.append(max(seconds - start_up, LEAST_SECONDS))
    ratio = times[-1] / times[-2]
    return ratio if ratio < CLIFF else None


def measure(lw: str, rounds: int, pair: Pair) -> Growth:
    """A cliff must show three times, since one run may be disturbed."""
    attempts = (measure_once(lw, rounds, pair) for _ in range(3))
    return Growth(pair, next((ratio for ratio in attempts if ratio is not None), None))


def measure_all(lw: str, rounds: int, wanted: str) -> list[Growth]:
    chosen = [pair for pair in pairs() if wanted.lower() in str(pair).lower()]
    if not chosen:
        sys.exit(f"no pair of operations has {wanted!r} in its name")
    with ProcessPoolExecutor() as pool:
        return list(pool.map(partial(measure, lw, rounds), chosen))


def cliffs(results: list[Growth]) -> list[Pair]:
    return [each.pair for each in results if each.ratio is None]


def summary(results: list[Growth]) -> str:
    rows = []
    for name, group in groupby(results, lambda each: each.pair.kind.name):
        of_kind = list(group)
        ratios = [each.ratio for each in of_kind if each.ratio is not None]
        figures = [f"{median(ratios):.0f}", f"{max(ratios):.0f}"] if ratios else ["", ""]
        rows.append([name, str(len(of_kind)), *figures, str(len(cliffs(of_kind)))])
    return table(["Kind", "Pairs", "Median ratio", "Worst, cliffs aside", "Cliffs"], rows)
