"""What a sequence and a rule without initial terms have in common."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError, UnmetError
from ._inputs import Index, Whole, indices, is_many
from ._numbers import Term
from ._options import options
from ._results import Plan, Stability

_Written: TypeAlias = _native.Sequence | _native.Rule


def forcing(algorithm: str | None) -> AbstractContextManager[None]:
    """The options for a call with `algorithm=`."""
    return nullcontext() if algorithm is None else options(algorithm=algorithm)


def knowing(factors: Iterable[Whole] | None) -> AbstractContextManager[None]:
    """The options for a call with `factors=`."""
    return nullcontext() if factors is None else options(factors=factors)


class HasRecurrence:
    """The questions that the recurrence alone answers.

    A forcing term such as the n of a(n) = 2a(n-1) + n counts as part of the recurrence, which is
    then the longer one without it.
    """

    __slots__ = ("__weakref__", "_native")

    _native: _native.Sequence

    @property
    def modulus(self) -> int | None:
        """The modulus, or None in exact arithmetic."""
        return self._native.ring.modulus

    @property
    def ext(self) -> str | None:
        """The polynomial in t of an extension field, or else None."""
        return self._native.ring.ext

    @property
    def order(self) -> int:
        """The d of a(n) = c1*a(n-1) + ... + cd*a(n-d). It need not be the least possible."""
        return self._native.shape()[0]

    @property
    def signature(self) -> list[Term]:
        """The list c1, ..., cd."""
        return self._native.signature()

    def charpoly(self) -> str:
        """The characteristic polynomial x^d - c1*x^(d-1) - ... - cd, as text."""
        return self._native.charpoly()

    def squarefree_parts(self) -> list[tuple[str, int]]:
        """That polynomial as a product: for each multiplicity, the factors that have it."""
        parts = self._native.squarefree()
        if parts is None:
            raise UnmetError("squarefree parts are not defined for a composite modulus")
        return parts

    def irreducible_factors(self) -> list[tuple[str, int]]:
        """That polynomial's monic irreducible factors, each with its multiplicity.

        >>> Recurrence.from_signature([2, 0, -1]).irreducible_factors()
        [('x-1', 1), ('x^2-x-1', 1)]
        """
        factors = self._native.factors()
        if factors is None:
            raise UnmetError(
                "the modulus is composite or the order too high to factor; see squarefree_parts()"
            )
        return factors

    def _as_written(self) -> _Written:
        """What still knows the forcing term."""
        return self._native

    def stability(self) -> Stability:
        """Whether all sequences of the rule, without its forcing term, tend to 0 ("stable"), or
        only stay bounded ("marginal"), or neither ("unstable"). The answer is exact.

        >>> Recurrence("x(n) = x(n-1)/2 + 1").stability()
        'stable'
        """
        stability = self._as_written().stability()
        if stability is None:
            raise UnmetError("stability needs exact arithmetic and an order of at most 1000")
        return stability

    def affine_jump(self, distance: Index) -> tuple[Term, Term]:
        """For a rule x(n+1) = a*x(n) + c, the A and C with x(n + distance) = A*x(n) + C.

        >>> Recurrence("x(n+1) = 5x(n) + 3", mod=16).affine_jump(3)
        (13, 13)
        """
        match self._as_written().affine_jump(distance):
            case [multiplier, increment]:
                return multiplier, increment
        raise InputError("the rule is not x(n+1) = a*x(n) + c with c other than 0; use jump()")

    def jump(self, distance: Index, *, algorithm: str | None = None) -> list[Term]:
        """The list r with a(n + distance) = r[0]*a(n) + ... + r[d-1]*a(n + d - 1) for every n.

        >>> Recurrence.from_signature([1, 1]).jump(50)
        [7778742049, 12586269025]
        """
        with forcing(algorithm):
            return self._native.jump(distance)

    def jump_bits(self, distance: Index, *, algorithm: str | None = None) -> int:
        """Modulo 2, the `jump` as one int whose bit k is r[k]."""
        if (self.modulus, self.ext) != (2, None):
            raise InputError("only a jump modulo 2 consists of bits; pass mod=2, or use jump()")
        with forcing(algorithm):
            return self._native.jump_bits(distance)

    def plan(self, index: Index | Iterable[Index], *, algorithm: str | None = None) -> Plan:
        """How the term at `index` would be computed, and its size. This does not compute it.

        For a list or an array of indices, it tells what they would share.
        """
        many: Any = index
        with forcing(algorithm):
            return Plan(*self._native.plan(indices(many) if is_many(index) else [many]))
