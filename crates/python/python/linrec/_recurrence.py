"""Rules without initial terms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _display, _formulas, _inputs, _native, _storage
from ._closed_form import ClosedForm
from ._formulas import Initial
from ._inputs import Index, Terms, Text, Whole
from ._questions import HasRecurrence, knowing
from ._results import Period
from ._sequence import Sequence
from ._storage import VERSION


class Recurrence(HasRecurrence):
    """A rule without initial terms. It stands for all the sequences that obey it.

    Args:
        rule: A text such as "a(n) = 5a(n-1) - 6a(n-2) + n", a SymPy equation, or a SymPy
            expression that is 0, as for `rsolve`.
        mod, ext, hex: The arithmetic, as for `Sequence`.

    >>> Recurrence("a(n) = 2a(n-1) + 1").general_solution()
    a(n) = C0*2^n - 1 for n >= 0
    >>> Recurrence.from_charpoly("x^127 + x + 1", mod=2).period().is_maximal
    True
    """

    __slots__ = ("_rule", "_text", "_version")

    _rule: _native.Rule
    _text: str | None
    # The version of the pickle format, which settles how the text is read.
    _version: int

    def __init__(
        self, rule: Text, *, mod: Index | None = None, ext: Text | None = None, hex: bool = False
    ) -> None:
        ring = _inputs.ring(mod, ext, hex)
        self._read(ring, _formulas.formula(rule, "a rule", ring), VERSION)

    def _read(self, ring: _native.Ring, text: str, version: int) -> Recurrence:
        self._take(_native.Rule.from_formula(ring, text, version))
        self._text, self._version = text, version
        return self

    def _take(self, rule: _native.Rule) -> Recurrence:
        self._rule, self._native = rule, rule.impulse_response()
        self._text, self._version = None, VERSION
        return self

    @classmethod
    def from_signature(
        cls,
        signature: Terms,
        *,
        mod: Index | None = None,
        ext: Text | None = None,
        hex: bool = False,
    ) -> Recurrence:
        """The rule a(n) = c1*a(n-1) + ... + cd*a(n-d), from the list c1, ..., cd."""
        rule = _native.Rule.from_signature(_inputs.ring(mod, ext, hex), signature)
        return object.__new__(cls)._take(rule)

    @classmethod
    def from_charpoly(
        cls, charpoly: Text, *, mod: Index | None = None, ext: Text | None = None, hex: bool = False
    ) -> Recurrence:
        """The rule with this characteristic polynomial, as for `Sequence.from_charpoly`."""
        ring = _inputs.ring(mod, ext, hex)
        rule = _native.Rule.from_charpoly(ring, _formulas.charpoly(charpoly, ring))
        return object.__new__(cls)._take(rule)

    def sequence(self, initial: Initial, *, offset: Index | None = None) -> Sequence:
        """The sequence that starts with `initial`, at the index `offset` or else at 0."""
        ring = self._native.ring
        if self._text is None:
            terms = _formulas.consecutive(initial, offset)
            return Sequence._of(_native.signature_sequence(ring, self.signature, *terms))
        started = _formulas.started(self._text, initial, offset, ring)
        return object.__new__(Sequence)._read(ring, *started, self._version)

    def general_solution(self) -> ClosedForm:
        """A formula in n with the free constants C0, C1 and so on. The arithmetic must be exact."""
        return ClosedForm(self._rule.solve(), self.general_solution)

    def period(self, *, factors: Iterable[Whole] | None = None) -> Period:
        """The longest period and preperiod of its sequences. See `Sequence.period`."""
        with knowing(factors):
            return Period(*self._rule.period())

    def _as_written(self) -> _native.Rule:
        return self._rule

    def _forced_text(self) -> str | None:
        return None if self._rule.is_homogeneous() else self._text

    def __eq__(self, other: object) -> bool:
        """Whether the two have one ring and one signature, and any forcing terms one text."""
        if not isinstance(other, Recurrence):
            return NotImplemented
        is_read_alike = self._version == other._version or self._forced_text() is None
        return self._key() == other._key() and (is_read_alike or self._rule.is_same(other._rule))

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[object, ...]:
        return self.modulus, self.ext, self._native.ring.hex, self._forced_text(), *self.signature

    def _short_rule(self) -> str | None:
        formula = _display.short_formula(self._native)
        return formula and formula.partition(", ")[0]

    def __repr__(self) -> str:
        ring = _display.keywords(self._native.ring)
        if self._version == VERSION and self._text and len(self._text) <= _display.LONGEST_TEXT:
            return f"Recurrence({self._text!r}{ring})"
        if self._forced_text() is None and self._short_rule():
            entries = self._native.ring.texts(self.signature)
            listed = ", ".join(
                text if text.lstrip("-").isdigit() else repr(text) for text in entries
            )
            return f"Recurrence.from_signature([{listed}]{ring})"
        return f"<Recurrence of order {self.order}{ring}>"

    def _repr_latex_(self) -> str | None:
        rule = None if self._forced_text() else self._short_rule()
        return rule and _display.latex(rule, self._native.ring)

    def __reduce__(self) -> tuple[Any, ...]:
        ring = self._native.ring
        if self._text is None:
            return _storage.reduced(ring, VERSION, "rule", _storage.stored(self.signature))
        return _storage.reduced(ring, self._version, "rule text", self._text)
