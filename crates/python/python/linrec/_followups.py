"""The questions that follow a term: its limit, where a condition holds, and a check."""

from __future__ import annotations

from . import _inputs, _native
from ._inputs import Index, Terms, Text, Whole
from ._numbers import Digits, Term
from ._results import Check
from ._terms import HasTerms


class HasFollowups(HasTerms):
    """Those questions, for a sequence."""

    __slots__ = ()

    def limit(self, *, ratio: bool = False, digits: Whole | None = None) -> Term | Digits:
        """The exact limit of the terms. If there is none, an `UnmetError` gives the reason.

        Args:
            ratio: Asks for the limit of a(n+1)/a(n). If that is irrational it comes as `Digits`,
                20 by default.
            digits: Gives the answer as `Digits`, with so many significant digits.

        >>> Sequence("a(n) = (a(n-1) + a(n-2))/2, a(0) = 0, a(1) = 1").limit()
        Fraction(2, 3)
        >>> Sequence("Fibonacci(n)").limit(ratio=True, digits=10)
        1.618033989
        """
        limit: Term | Digits = self._native.limit(bool(ratio), _inputs.digits(digits))
        return limit

    def find(self, condition: Text, start: Index | None = None) -> int | None:
        """The least index at which `condition` holds, or None if it is proved that there is none.

        A search that cannot decide within its budget raises an `UnmetError`.

        Args:
            condition: Comparisons of expressions in the index and the terms, such as
                "a(n) > 2*a(n-1)", "abs(a(n) - 2) < 10^-6" or "a(n) mod 7 = 0".
            start: The index to start at. The default is the first.

        >>> Sequence("Fibonacci(n)").find("a(n) >= 10^999")
        4782
        """
        return self._native.find(_inputs.text(condition, "a condition"), _inputs.optional(start))

    def check(
        self,
        other: HasFollowups | Terms,
        *,
        offset: Index | None = None,
        first: Index | None = None,
        last: Index | None = None,
    ) -> Check:
        """Compares it with a sequence, a formula, a generating function, a list or a b-file.

        Args:
            other: Any of those. A file is given by its path.
            offset: The first index of a list without indices. The default is that of the sequence.
            first: The first index to compare. The default is the first that both have.
            last: The last. The default is the end of a list, or enough for a proof.

        >>> Sequence("Sum_{k=1..n} k^3").check("(n(n+1)/2)^2").proved
        True
        >>> Sequence("2^n").check([1, 2, 4, 8, 16, 31])
        Check(first=0, last=5, terms=(32, 31))
        """
        if isinstance(other, HasFollowups):
            reference: _native.Sequence | Terms = other._native
        elif isinstance(other, int) or (_inputs.is_sympy(other) and not hasattr(other, "shape")):
            reference = _inputs.text(str(other) if isinstance(other, int) else other, "a formula")
        else:
            reference = other
        start, end, is_proved, terms = self._native.check(
            reference, _inputs.optional(offset), _inputs.optional(first), _inputs.optional(last)
        )
        return Check(start, None if is_proved else end, (terms[0], terms[1]) if terms else None)
