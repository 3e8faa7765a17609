"""Pick the runs of instructions that save the most dispatches."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import product
from math import prod

Run = tuple[str, ...]  # Such as ("PushUnified", "Add:unified").

UNIFIED = ":unified"
LEAST_PROGRAMS = 3
LEAST_SHARE = 0.001  # A program uses a run if it starts at this share of its steps.
GENERALITY = 0.5  # How much of what a run saves is credited to its whole pattern.


@dataclass
class Stretch:
    """Steps that one program has run in a row."""
    program: str
    weight: float  # How often, for each step of the program.
    runs: list[list[Run]]  # For each step, those that could start there. Some reach past the last step.
    savings: dict[Run, float] = field(default_factory=dict)

    def dispatches_after(self, picked: set[Run]) -> list[int]:
        """The fewest from each step to the end."""
        after = [0] * (len(self.runs) + 1)
        for start in reversed(range(len(self.runs))):
            after[start] = 1 + min(after[end] for end in self.ends(start, picked))
        return after

    def ends(self, start: int, picked: set[Run]) -> list[int]:
        return [start + 1, *(min(start + len(run), len(self.runs)) for run in self.runs[start] if run in picked)]

    def saved(self, picked: set[Run]) -> float:
        return self.weight * (len(self.runs) - self.dispatches_after(picked)[0])

    def update_savings(self, picked: set[Run]) -> None:
        """What each further run would save, summed over the places where it could start."""
        after = self.dispatches_after(picked)
        before = list(range(len(after)))
        self.savings = defaultdict(float)
        for start, runs in enumerate(self.runs):
            for end in self.ends(start, picked):
                before[end] = min(before[end], before[start] + 1)
            for run in runs:
                fewer = after[0] - (before[start] + 1 + after[min(start + len(run), len(self.runs))])
                if fewer > 0:
                    self.savings[run] += self.weight * fewer


def read(program: str, report: str) -> list[Stretch]:
    """From what count_runs.cpp prints."""
    steps, *lines = report.splitlines()
    stretches = []
    for line in sorted(lines):
        count, *longest = line.split(",")
        runs = [[run[:length] for length in range(2, len(run) + 1)] for run in (tuple(run.split()) for run in longest)]
        stretches.append(Stretch(program, int(count) / int(steps), runs))
    return [stretch for stretch in stretches if stretch.weight * len(stretch.runs) >= LEAST_SHARE / 10]


def operator_classes(instructions: str) -> dict[str, str]:
    """Binary operators are alike if instructions.def declares them alike. The doc of a comparison is a question."""
    operator = r'^LW_OP\((\w+), +(Number|Logic|Cell), +\w+, +(\w+), +Pure, +0, +"(\( \w+ \w+ -- \w+ \))", +"(.*)"'
    return {name + suffix: f"{family} {rule} {effect} {doc.endswith('?')}{suffix}"
            for name, family, rule, effect, doc in re.findall(operator, instructions, re.M)
            for suffix in ("", UNIFIED)}


def used_patterns(stretches: list[Stretch], classes: dict[str, str]) -> list[dict[Run, float]]:
    """A pattern is all the runs that differ only within classes, each with the odds that its operators give it."""
    uses: dict[Run, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    members: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for stretch in stretches:
        for start, runs in enumerate(stretch.runs):
            for run in (run for run in runs if start + len(run) <= len(stretch.runs)):
                uses[tuple(classes.get(name, name) for name in run)][stretch.program] += stretch.weight
                for name in run:
                    members[classes.get(name, name)][name] += stretch.weight
    odds = {name: weight / sum(group.values()) for group in members.values() for name, weight in group.items()}
    return [{run: prod(odds[name] for name in run) for run in product(*(members[kind] for kind in pattern))}
            for pattern, shares in uses.items()
            if sum(share >= LEAST_SHARE for share in shares.values()) >= LEAST_PROGRAMS]


def pick(stretches: list[Stretch], classes: dict[str, str], most: int) -> set[Run]:
    """Greedily. A run shares its credit with its pattern, since one program adds where the next one multiplies."""
    patterns = used_patterns(stretches, classes)
    picked: set[Run] = set()
    savings: dict[Run, float] = defaultdict(float)  # Of a picked run, what it saved when it was picked.
    holders: dict[Run, list[Stretch]] = defaultdict(list)
    for stretch in stretches:
        for run in {run for runs in stretch.runs for run in runs}:
            holders[run].append(stretch)

    changed = stretches
    while len(picked) < most:
        for stretch in changed:
            old = stretch.savings
            stretch.update_savings(picked)
            for run in (old.keys() | stretch.savings.keys()) - picked:
                savings[run] += stretch.savings.get(run, 0) - old.get(run, 0)
        credits = [((1 - GENERALITY) * savings[run] + GENERALITY * odds * total, run)
                   for pattern in patterns for total in [sum(savings[run] for run in pattern)]
                   for run, odds in pattern.items() if run not in picked]
        credit, best = max(credits, default=(0, ()))
        if credit < LEAST_SHARE:
            break
        picked.add(best)
        changed = holders[best]
    return picked
