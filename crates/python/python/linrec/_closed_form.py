"""Formulas in n."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._numbers import Term, fraction, to_decimal
from ._results import RootSet

if TYPE_CHECKING:
    import sympy


class ClosedForm:
    """A formula in n for the terms of a sequence, or for all the sequences that obey a rule.

    It prints as a line that `Sequence` reads back, unless it has free constants or a sum over
    roots.
    """

    def __init__(self, native: _native.Solution, remake: Callable[[], ClosedForm]) -> None:
        """Use `Sequence.closed_form` or `Recurrence.general_solution`."""
        self._native, self._remake = native, remake

    @cached_property
    def _line(self) -> str:
        return self._native.text("line")

    @property
    def formula(self) -> str:
        """The formula alone, such as "2^n - 1"."""
        return self._native.text("text")

    @property
    def latex(self) -> str:
        """The formula for LaTeX's math mode."""
        return self._native.text("latex")

    @property
    def holds_from(self) -> int:
        """The first index at which the formula holds."""
        return self._native.holds_from()

    @property
    def earlier_terms(self) -> dict[int, Term]:
        """The terms before that, by their indices."""
        terms = self._native.earlier_terms()
        return {n: fraction(*term) for n, term in enumerate(terms, self.holds_from - len(terms))}

    @property
    def free_constants(self) -> int:
        """The number of the constants C0, C1 and so on of a general solution."""
        return self._native.free_constants()

    @cached_property
    def _numerics(self) -> tuple[list[_native._RootSet], str | None]:
        return self._native.numerics()

    def roots(self) -> list[RootSet]:
        """The roots of each sum over roots in the formula."""
        return [
            RootSet(list(polynomial), order, [root for pair in pairs for root in _roots(*pair)])
            for polynomial, order, pairs in self._numerics[0]
        ]

    def growth(self) -> str | None:
        """The term that the sequence is asymptotic to, if one root is proved to dominate."""
        return self._numerics[1]

    def to_sympy(self, n: sympy.Symbol | None = None, *, piecewise: bool = True) -> sympy.Expr:
        """The formula as a SymPy expression.

        Args:
            n: The symbol for the index. The default is `Symbol("n", integer=True)`.
            piecewise: Whether any `earlier_terms` become cases of a `Piecewise`, so that the
                expression is right from the first index on.
        """
        from ._sympy import closed_form

        return closed_form(self._native.text("sympy"), n, self.earlier_terms if piecewise else {})

    def _sympy_(self) -> sympy.Expr:
        return self.to_sympy()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ClosedForm):
            return NotImplemented
        return (self._line, self.earlier_terms) == (other._line, other.earlier_terms)

    def __hash__(self) -> int:
        return hash(self._line)

    def __repr__(self) -> str:
        return self._line

    def _repr_latex_(self) -> str:
        return rf"$a_{{n}} = {self.latex}, \quad n \geq {to_decimal(self.holds_from)}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._remake, ()


def _roots(real: float, imaginary: float) -> list[complex]:
    root = complex(real, imaginary)
    return [root, root.conjugate()] if imaginary else [root]
