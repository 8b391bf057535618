"""Seeded inputs, in the form that each interface takes."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import gmpy2

from linrec import Sequence

from .rows import Call, Command, Job, Library, Options, Way

# A prime with roots of unity for a transform, one of its size without, and one of 61 bits.
TRANSFORM_PRIME = 998244353
PLAIN_PRIME = 10**9 + 7
WIDE_PRIME = 2**61 - 1
FAR = 10**18


def prime_of(bits: int) -> int:
    """A prime of no special form."""
    return int(gmpy2.next_prime(2**bits // 7 * 6))


def residues(count: int, below: int, seed: int = 0) -> list[int]:
    """None of them is 0."""
    rng = random.Random(seed)
    return [rng.randrange(1, below) for _ in range(count)]


def modulo(mod: int | None) -> Options:
    return {"mod": mod} if mod else {}


def in_rust(question: str, options: Options, read: Callable[[Any], object]) -> Library | None:
    """`library.rs` has no big moduli, which `benches/compare` times."""
    mod = options.get("mod", 0)
    return Library(question, options, read) if isinstance(mod, int) and mod <= 2**64 else None


@dataclass(frozen=True)
class Rule:
    signature: list[int]
    initial: list[int]
    mod: int | None = None

    @staticmethod
    def random(order: int, mod: int | None, seed: int = 0) -> "Rule":
        """Without a modulus, its numbers have one digit."""
        signature, initial = (residues(order, mod or 10, 2 * seed + half) for half in (0, 1))
        return Rule(signature, initial, mod)

    @staticmethod
    def fibonacci(mod: int | None = None) -> "Rule":
        return Rule([1, 1], [0, 1], mod)

    @property
    def charpoly(self) -> list[int]:
        """Lowest degree first."""
        return [-c for c in reversed(self.signature)] + [1]

    @property
    def options(self) -> Options:
        return {"signature": self.signature, "init": self.initial, **modulo(self.mod)}

    def build(self) -> Sequence:
        return Sequence.from_signature(self.signature, self.initial, mod=self.mod)


@dataclass(frozen=True)
class Formula:
    text: str
    mod: int | None = None

    @property
    def options(self) -> Options:
        return {"formula": self.text, **modulo(self.mod)}

    def build(self) -> Sequence:
        return Sequence(self.text, mod=self.mod)


@dataclass(frozen=True)
class Series:
    text: str
    mod: int | None = None

    @property
    def options(self) -> Options:
        return {"gf": self.text, **modulo(self.mod)}

    def build(self) -> Sequence:
        return Sequence.from_generating_function(self.text, mod=self.mod)


Given = Rule | Formula | Series


def everywhere(
    baseline_name: str,
    baseline: Way,
    python: Call | None,
    question: str,
    options: Options,
    read: Callable[[Any], object] = lambda printed: printed,
) -> Job:
    """A job that Rust and the command take in the same words, and answer in the same form."""
    rust, command = in_rust(question, options, read), Command(question, options, read)
    return Job(baseline_name, baseline, python, rust, command)


def term_of(given: Given, index: int, baseline_name: str, baseline: Way) -> Job:
    """One term through Python and the command, for any kind of sequence."""
    python = Call(lambda: given.build()[index])
    return Job(
        baseline_name, baseline, python, None, Command("term", {**given.options, "at": index})
    )
