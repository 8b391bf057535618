"""Markdown tables of times and ratios beside their targets."""

import math

from .measuring import Column, Outcome
from .rows import Interface, Row

# A job that takes linrec less than this may lose to its peer.
SHORT_SECONDS = 100e-6


def three_digits(value: float) -> str:
    return f"{value:.{max(0, 2 - math.floor(math.log10(value)))}f}"


def duration(seconds: float) -> str:
    unit, scale = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{three_digits(seconds * scale)} {unit}"


def verdict(row: Row, outcome: Outcome) -> str:
    seconds = outcome.seconds
    baseline = seconds.get(None, math.inf)
    if row.has_target:
        text = f"≥ {row.at_least:g}" if row.at_least else f"≤ {row.within:g} s"
        text += "" if row.via is Interface.PYTHON else f" ({row.via.value})"
        most = baseline / row.at_least if row.at_least else row.within or 0
        is_missed = row.via in outcome.failures or seconds.get(row.via, 0) > most
    else:
        # The command also starts, reads and prints, which a peer's call does not.
        longest = max(seconds.get(face, 0) for face in (Interface.RUST, Interface.PYTHON))
        if longest <= SHORT_SECONDS:
            return ""
        text, is_missed = "≥ 1", longest > baseline
    return f"{text}, **missed**" if is_missed else text


class Table:
    def __init__(self, topic: str, about: str, interfaces: list[Interface]) -> None:
        self.interfaces = interfaces
        self.failures: list[str] = []
        names = ["Job", "Baseline", *(face.value for face in interfaces), "Target"]
        print(f"\n## {topic}\n\n{about.strip()}\n\n| {' | '.join(names)} |")
        print("|" + "---|" * len(names), flush=True)

    def add(self, row: Row, outcome: Outcome) -> None:
        def cell(column: Column) -> str:
            if column in outcome.failures:
                return "**failed**"
            if column not in outcome.seconds:
                return ""
            seconds = outcome.seconds[column]
            if column is None:
                return f"{outcome.baseline_name}, {duration(seconds)}"
            baseline = outcome.seconds.get(None)
            return duration(seconds) + (
                f" ({three_digits(baseline / seconds)})" if baseline else ""
            )

        if outcome.seconds or outcome.failures:
            cells = [row.name, cell(None), *map(cell, self.interfaces), verdict(row, outcome)]
            print(f"| {' | '.join(cells)} |", flush=True)
        for column, reason in outcome.failures.items():
            self.failures.append(
                f"- {row.name}; {column.value if column else 'baseline'}: {reason}"
            )

    def close(self) -> int:
        """Says why each failure came about, and returns their number."""
        if self.failures:
            print("\nFailed:\n", *self.failures, sep="\n")
        return len(self.failures)
