"""Each measure, as a Markdown table."""

import tempfile
from collections.abc import Iterable
from pathlib import Path
from statistics import geometric_mean

from .measure import (BENCHMARKS, DIALECTS, LANGUAGES, LOAD_LOX, NAMES, PEERS, Comparison, run, run_with_memory,
                      time_ratio)

# A definition and its use, in which {0} is a number that makes the name unique.
DEFINITIONS = {
    ".plorth": ': word-{0} dup {0} < ( "less" ) ( [1, 2.5, "more"] ) if-else swap 1 + ; {0} word-{0} 2drop\n',
    ".oh": ": word-{0} if dup {0} < then 'less else (1 2.5 more) end swap 1 + ; {0} word-{0} drop drop\n",
    ".pjs": "(: (dup {0} < -> {{less}} drop) [1 2.5 {{more}}] swap 1 +) :word-{0} {0} word-{0} drop drop\n",
    ".ok": ": word-{0} [dup {0} <] if [1+ dup *] else [2 - dup xor] then [swap drop]; {0} dup word-{0} drop\n",
}
LOX_FUNCTION = """fun function{0}(a, b) {{
  var total = a * {0} + b.size(2.5, "more");
  if (total < {0} and !b.done) return total; else print "less";
  for (var i = 0; i < 3; i = i + 1) b.count = b.count - i;
}}
"""


def table(heading: list[str], rows: Iterable[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [heading, ["---"] * len(heading), *rows])


def programs(results: list[Comparison]) -> str:
    rows = ([f"`{each.program.name}`", "yes" if each.is_set_aside else "", f"{each.ratio:.2f}",
             f"{each.no_jit_ratio:.2f}", f"{each.mebibytes:.0f}", f"{each.peer_mebibytes:.0f}"] for each in results)
    return table(["Program", "Set aside", "Time against the peer", "With `--no-jit`, against its interpreter",
                  "Peak MiB", "The peer's MiB"], rows)


def by_language(results: list[Comparison], set_aside: bool) -> dict[str, list[Comparison]]:
    """The results of the set-aside programs, or of the others, by suffix."""
    chosen = [each for each in results if each.is_set_aside == set_aside]
    return {suffix: group for suffix in PEERS if (group := [each for each in chosen if each.program.suffix == suffix])}


def summary(command: tuple[str, ...], ratios: list[float]) -> list[str]:
    return [f"`{' '.join(command)}`", f"{geometric_mean(ratios):.2f}", f"{max(ratios):.2f}"]


def means(results: list[Comparison]) -> str:
    rows = ([label, NAMES[suffix], *summary(PEERS[suffix].command, [each.ratio for each in group]),
             *summary(PEERS[suffix].interpreter, [each.no_jit_ratio for each in group])]
            for label, set_aside in (("Set aside", True), ("Others", False))
            for suffix, group in by_language(results, set_aside).items())
    return table(["Programs", "Language", "`lw` against", "Geometric mean", "Worst",
                  "`lw --no-jit` against", "Geometric mean", "Worst"], rows)


def headline(results: list[Comparison]) -> str:
    """For the README: only the means of the set-aside programs."""
    rows = ([NAMES[suffix], *summary(PEERS[suffix].command, [each.ratio for each in group])[:2],
             *summary(PEERS[suffix].interpreter, [each.no_jit_ratio for each in group])[:2]]
            for suffix, group in by_language(results, set_aside=True).items())
    return table(["Language", "`lw` against", "Time", "`lw --no-jit` against", "Time"], rows)


def calls_across(lw: str, runs: int) -> str:
    rows = []
    for program in sorted((BENCHMARKS / "across").glob("*-calls-*")):
        ratio = time_ratio([lw, str(program)], [lw, str(program.with_stem("within"))], runs)
        rows.append([f"`{program.name}`", f"{ratio:.2f}"])
    return table(["Program", "Time against the same calls within one dialect"], rows)


def start_up(lw: str, runs: int) -> str:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for suffix, dialect in DIALECTS.items():
            empty = Path(folder, "empty" + suffix)
            empty.touch()
            rows.append([dialect, f"{time_ratio([lw, str(empty)], ['luajit', '-e', ''], runs):.1f}"])
    return table(["Dialect", "An empty program, against `luajit -e ''`"], rows)


def parse_seconds(lw: str, lines: int) -> float:
    """Read and compile a Lox program, and run none of it."""
    with tempfile.NamedTemporaryFile("w", suffix=".lox") as source:
        source.writelines(LOX_FUNCTION.format(number) for number in range(lines // LOX_FUNCTION.count("\n")))
        source.flush()
        return min(run([lw, LOAD_LOX, "-c", source.name]).seconds for _ in range(5))


def defined_languages(lw: str, runs: int) -> str:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        empty = Path(folder, "empty.plorth")
        empty.touch()
        for name in ("lox", "scheme"):
            command = [lw, f"--language={LANGUAGES / name}.lang", f"--dialect={name}", str(empty)]
            rows.append([f"Loading `{name}.lang` and running an empty program", "An empty Plorth program",
                         f"{time_ratio(command, [lw, str(empty)], runs):.1f}"])
    rows.append(["Parsing and compiling 100,000 lines of Lox", "10,000 lines",
                 f"{parse_seconds(lw, 100_000) / parse_seconds(lw, 10_000):.1f}"])
    return table(["The time of", "Against", "Ratio"], rows)


def cost_of_source(lw: str, suffix: str, size: int) -> tuple[float, float]:
    with tempfile.NamedTemporaryFile("w", suffix=suffix) as source:
        number = written = 0
        while written < size:
            written += source.write(DEFINITIONS[suffix].format(number))
            number += 1
        source.flush()
        costs = [run_with_memory([lw, source.name]) for _ in range(3)]
    return min(each.seconds for each, _ in costs), costs[0][1]


def scaling(lw: str) -> str:
    rows = []
    for suffix in DEFINITIONS:
        seconds, memory = cost_of_source(lw, suffix, 5_000_000)
        more_seconds, more_memory = cost_of_source(lw, suffix, 50_000_000)
        rows.append([DIALECTS[suffix], f"{more_seconds / seconds:.1f}", f"{more_memory / memory:.1f}"])
    return table(["Dialect", "Time for 50 MB against 5 MB", "Memory"], rows)
