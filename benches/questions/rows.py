"""What a topic is written in: rows, the jobs that they make, and the ways to do a job."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any


class Interface(Enum):
    RUST = "Rust"
    PYTHON = "Python"
    COMMAND = "Command"


# Takes a result to the numbers that are compared, outside the timed part.
Read = Callable[[Any], object]

# The options of the command without their dashes, and `formula`. Lists go into files.
Options = Mapping[str, object]


def unchanged(result: object) -> object:
    return result


@dataclass(frozen=True)
class Call:
    """A call in this process."""

    work: Callable[[], object]
    read: Read = unchanged


@dataclass(frozen=True)
class Library:
    """A question of `library.rs`. Its numbers are read before the timing starts."""

    question: str
    options: Options
    read: Read = unchanged


@dataclass(frozen=True)
class Command:
    """The command, from start to exit. `read` gets the bytes that it prints."""

    question: str
    options: Options
    read: Read = unchanged


@dataclass(frozen=True)
class Pari:
    """An expression in a gp that is running, and has already done `setup`."""

    expression: str
    setup: str = ""
    read: Read = unchanged


@dataclass(frozen=True)
class PariScript:
    """A script that prints, from the start of gp to its exit."""

    script: str
    read: Read = unchanged


Way = Call | Library | Command | Pari | PariScript


@dataclass(frozen=True)
class Job:
    """One question on one input. A yardstick is a baseline that answers another question."""

    baseline_name: str
    baseline: Way
    python: Call | None = None
    rust: Library | None = None
    command: Command | None = None
    is_yardstick: bool = False

    def way(self, interface: Interface) -> Way | None:
        return {
            Interface.RUST: self.rust,
            Interface.PYTHON: self.python,
            Interface.COMMAND: self.command,
        }[interface]


@dataclass(frozen=True)
class Row:
    """A job, which is made only if it is picked, and its target.

    `at_least` bounds the ratio and `within` the seconds, both through the interface `via`. Without
    them, Rust and Python must not lose a job that takes them over 100 µs.
    """

    name: str
    make: Callable[[], Job]
    at_least: float | None = field(default=None, kw_only=True)
    within: float | None = field(default=None, kw_only=True)
    via: Interface = field(default=Interface.PYTHON, kw_only=True)

    @property
    def has_target(self) -> bool:
        return self.at_least is not None or self.within is not None
