"""The kinds of number that answers come as, beside int."""

from __future__ import annotations

import decimal
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from . import _native
from ._errors import InputTypeError, UnmetError

Term: TypeAlias = "int | Any"
"""An int, or as the sequence decides a Fraction or a FieldElement."""


def fraction(numerator: int, denominator: int) -> Term:
    """The value of a pair in lowest terms. Fraction() would take quadratic time to find it so."""
    if denominator == 1:
        return numerator
    value: Any = object.__new__(Fraction)
    try:
        value._numerator, value._denominator = numerator, denominator
    except AttributeError:
        return Fraction(numerator, denominator)
    return value


def to_decimal(number: int | Fraction) -> str:
    """An int or a Fraction as text. Unlike str(), it is fast for any length and has no limit.

    >>> len(to_decimal(7**100_000))
    84510
    """
    if not isinstance(number, int | Fraction):
        raise InputTypeError(f"to_decimal takes an int or a Fraction, not {type(number).__name__}")
    top = _native.decimal(number.numerator)
    return top if number.denominator == 1 else f"{top}/{_native.decimal(number.denominator)}"


class FieldElement:
    """An element of an extension field: a polynomial in t. It is accepted back as input.

    It equals an int if it is that constant. int() gives its value at t = p, so its bits for p = 2.
    """

    __slots__ = ("_coefficients", "_ring")

    _coefficients: tuple[int, ...]
    _ring: _native.Ring

    def __init__(self) -> None:
        raise InputTypeError("a FieldElement comes from linrec; give one as text, such as 't+1'")

    @property
    def coefficients(self) -> tuple[int, ...]:
        """Those of 1, t, t² and so on, up to the last that is not 0."""
        return self._coefficients

    def _constant(self) -> int | None:
        return sum(self._coefficients) if len(self._coefficients) < 2 else None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, FieldElement):
            return self._coefficients == other._coefficients and self._belongs_to(other._ring)
        return self._constant() == other if isinstance(other, int) else NotImplemented

    def _belongs_to(self, ring: _native.Ring) -> bool:
        return (self._ring.modulus, self._ring.ext) == (ring.modulus, ring.ext)

    def __hash__(self) -> int:
        constant = self._constant()
        return hash(self._coefficients if constant is None else constant)

    def __bool__(self) -> bool:
        return bool(self._coefficients)

    def __int__(self) -> int:
        value, prime = 0, self._ring.modulus or 0
        for coefficient in reversed(self._coefficients):
            value = value * prime + coefficient
        return value

    def __repr__(self) -> str:
        return self._ring.texts([self])[0]

    def __reduce__(self) -> tuple[Any, ...]:
        from ._storage import VERSION, reduced

        return reduced(self._ring, VERSION, "element", list(self._coefficients))


def field_element(ring: _native.Ring, coefficients: Iterable[int]) -> FieldElement:
    """The element with these coefficients, which are reduced."""
    element = object.__new__(FieldElement)
    element._ring, element._coefficients = ring, tuple(coefficients)
    return element


@dataclass(frozen=True, repr=False)
class Digits:
    """A number by its leading digits. Unlike a float or a Decimal, it has any exponent.

    Attributes:
        text: The number as it prints, such as "2.62898e+208987640249978733".
        is_negative: Whether it is below 0.
        digits: The significant digits, which are right to one unit in the last place.
        exponent: The power of ten that the first digit counts.
    """

    text: str
    is_negative: bool
    digits: str
    exponent: int

    def __repr__(self) -> str:
        return self.text

    def __float__(self) -> float:
        return float(self.text)

    def as_decimal(self) -> decimal.Decimal:
        """The same number, if its exponent is in the range of the module decimal."""
        if not decimal.MIN_EMIN <= self.exponent <= decimal.MAX_EMAX:
            raise UnmetError("the exponent is too large for a Decimal; use .digits and .exponent")
        return decimal.Decimal(self.text)
