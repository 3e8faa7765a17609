"""Run programs, and compare their cost."""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median

TOOLS = Path(__file__).resolve().parents[2]
BENCHMARKS = TOOLS / "benchmarks" / "programs"
SET_ASIDE = BENCHMARKS / "set-aside"
LANGUAGES = TOOLS.parent / "docs" / "examples" / "languages"
LW = str(TOOLS.parent / "build" / "lw")


@dataclass(frozen=True)
class Peer:
    suffix: str
    command: tuple[str, ...]
    interpreter: tuple[str, ...]  # The command that makes no machine code.


LUAJIT = Peer(".lua", ("luajit",), ("luajit", "-joff"))
GFORTH = Peer(".fs", ("gforth-fast",), ("gforth-fast",))
PEERS = {".plorth": LUAJIT, ".oh": LUAJIT, ".pjs": LUAJIT, ".ok": GFORTH, ".lox": LUAJIT}
DIALECTS = {".plorth": "Plorth", ".oh": "oh", ".pjs": "PJS", ".ok": "okami", ".prop": "PropulsionScript"}
NAMES = {**DIALECTS, ".lox": "Lox"}
LOAD_LOX = f"--language={LANGUAGES / 'lox.lang'}"


@dataclass(frozen=True)
class Run:
    seconds: float
    output: str


@dataclass(frozen=True)
class Comparison:
    program: Path
    ratio: float
    no_jit_ratio: float
    mebibytes: float
    peer_mebibytes: float

    @property
    def is_set_aside(self) -> bool:
        return self.program.resolve().parent.name == SET_ASIDE.name


def run(command: list[str]) -> Run:
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as child:
        output = child.stdout.read() if child.stdout else ""
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return Run(usage.ru_utime + usage.ru_stime, output.strip())


def run_with_memory(command: list[str]) -> tuple[Run, float]:
    """Also give the peak in MiB. A child of this script would count the script's memory, so GNU time starts it."""
    with tempfile.NamedTemporaryFile("r") as report:
        return run(["time", "--format=%M", f"--output={report.name}", *command]), int(report.read()) / 1024


def time_ratio(ours: list[str], theirs: list[str], runs: int) -> float:
    ratios = []
    for _ in range(runs):
        first, second = run(ours), run(theirs)
        if first.output != second.output:
            sys.exit(f"{ours[-1]} printed {first.output!r}, but {theirs[-1]} printed {second.output!r}")
        ratios.append(first.seconds / second.seconds)
    return median(ratios)


def program_at(path: str) -> Path:
    """The path as given, or else the project's own program with that folder and name, such as typed/fib.oh."""
    given = Path(path)
    own = BENCHMARKS / given.parent.name / given.name
    return own if not given.exists() and own.exists() else given


def programs_with_peers() -> list[Path]:
    others = [*(BENCHMARKS / "typed").iterdir(), *(BENCHMARKS / "cells").iterdir()]
    groups = [sorted(SET_ASIDE.iterdir()), sorted(others)]
    return [path for paths in groups for suffix in PEERS for path in paths if path.suffix == suffix]


def compare_with_peer(lw: str, program: Path, runs: int) -> Comparison:
    peer = PEERS[program.suffix]
    arguments = [LOAD_LOX, str(program)] if program.suffix == ".lox" else [str(program)]
    peer_program = str(program.with_suffix(peer.suffix))
    ours, theirs = [lw, *arguments], [*peer.command, peer_program]
    return Comparison(program, time_ratio(ours, theirs, runs),
                      time_ratio([lw, "--no-jit", *arguments], [*peer.interpreter, peer_program], runs),
                      run_with_memory(ours)[1], run_with_memory(theirs)[1])
