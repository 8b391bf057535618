"""Answers that have several parts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from ._numbers import Term, to_decimal

Stability: TypeAlias = Literal["stable", "marginal", "unstable"]


@dataclass(frozen=True, repr=False)
class Period:
    """How a sequence repeats: a(n + period) = a(n) for all terms but the first `preperiod`.

    Attributes:
        period: The least period.
        preperiod: The number of terms before the cycle.
        is_maximal: For a rule of order d over a field of q elements, whether the period is
            q**d - 1. Otherwise it is None.
    """

    period: int
    preperiod: int
    is_maximal: bool | None = None

    def __repr__(self) -> str:
        maximal = "" if self.is_maximal is None else f", is_maximal={self.is_maximal}"
        return f"Period(period={to_decimal(self.period)}, preperiod={self.preperiod}{maximal})"


@dataclass(frozen=True)
class Check:
    """How a sequence compares with a list or a formula. It is true if they agree.

    Attributes:
        first: The first index that was compared.
        last: The last, or None if they are proved to agree from the first on.
        terms: If they differ at the last, the term of the sequence and the other one.
    """

    first: int
    last: int | None
    terms: tuple[Term, Term] | None = None

    @property
    def agree(self) -> bool:
        """Whether no difference was found."""
        return self.terms is None

    @property
    def proved(self) -> bool:
        """Whether they agree at every index from the first on."""
        return self.last is None

    @property
    def first_difference(self) -> int | None:
        """The least index at which they differ, if one was found."""
        return None if self.agree else self.last

    def __bool__(self) -> bool:
        return self.agree


@dataclass(frozen=True)
class Plan:
    """How a term would be computed.

    Attributes:
        algorithm: The name of the method.
        reason: Why that one.
        digits: About how many decimal digits an exact term has.
        memory: About how many bytes the method needs.
    """

    algorithm: str
    reason: str
    digits: int | None
    memory: int


@dataclass(frozen=True)
class RootSet:
    """The roots that one sum of a closed form runs over.

    Attributes:
        polynomial: The coefficients of their polynomial, lowest degree first.
        unity_order: If they are the primitive roots of unity of some order, that order.
        values: Otherwise their values, the largest first, unless finding them took too long.
    """

    polynomial: list[int]
    unity_order: int | None
    values: list[complex]


class TermList(NamedTuple):
    """The terms of a list, and the index of the first."""

    terms: list[Term]
    offset: int
