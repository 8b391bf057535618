"""Sequences: their forms, their arithmetic, and their identity."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _display, _formulas, _inputs, _native, _storage
from ._closed_form import ClosedForm
from ._errors import Error, InputError, InputTypeError, UnmetError, quietly
from ._followups import HasFollowups
from ._formulas import Initial
from ._inputs import Index, Scalar, Terms, Text, Whole
from ._matrices import matrix_sequence
from ._numbers import to_decimal
from ._questions import knowing
from ._results import Period
from ._storage import VERSION

if TYPE_CHECKING:
    from ._recurrence import Recurrence

_TERMS_HASHED = 8
# A prime of 62 bits with a quick transform.
_WITNESS = 29 * 2**57 + 1


class Sequence(HasFollowups):
    """An endless sequence that follows a linear recurrence. It cannot be changed.

    Args:
        formula: Any text that the command reads: a rule such as "a(n) = 2a(n-1) + n, a(0) = 1",
            several coupled rules, or a closed form such as "n^2 * 3^n". It may also be the path
            of a file, or a SymPy expression or equation. An expression in an undefined
            function is a rule that makes it 0, as for `rsolve`.
        initial: The initial terms, if the text lacks them: a list, or a dictionary such as
            {f(0): 0, f(1): 1} or {0: 0, 1: 1}.
        offset: The index of the first of those. The default is 0.
        mod: Computes modulo this number, which need not be prime. The default is to be exact.
        ext: With a prime `mod`, computes with polynomials in t modulo this irreducible one. With
            `mod=2` it may be an int such as 0x11b, with bit i for t^i.
        hex: With `mod=2` and `ext`, takes and gives elements as such ints.

    >>> a = Sequence("a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1")
    >>> a[100], a[-4], a[5:20:5]
    (354224848179261915075, -3, [5, 55, 610])
    >>> (a * a).sum(0, 10) == a[10] * a[11]
    True
    """

    __slots__ = ("_source",)

    # If a text gave it: the version, the kind and the fields of its pickle. The text may name other
    # sequences, or have a recurrence that is too large to make.
    _source: tuple[Any, ...] | None

    # NumPy's numbers then leave `3 * a` to this class.
    __array_ufunc__ = None

    def __init__(
        self,
        formula: Text,
        initial: Initial | None = None,
        *,
        offset: Index | None = None,
        mod: Index | None = None,
        ext: Text | None = None,
        hex: bool = False,
    ) -> None:
        if isinstance(formula, list | tuple) or hasattr(formula, "shape"):
            raise InputTypeError(
                "this is a list, not a formula; pass it to guess() or Sequence.from_signature()"
            )
        ring = _inputs.ring(mod, ext, hex)
        if initial is None and (system := _formulas.cases_and_roots(formula)):
            # A case is meant to break the rule, so that needs no note.
            with quietly():
                self._read(ring, system, None, offset, VERSION)
        else:
            text = _formulas.formula(formula, "a formula", ring)
            self._read(ring, *_formulas.started(text, initial, offset, ring), VERSION)

    def _read(
        self,
        ring: _native.Ring,
        text: str,
        initial: Terms | None,
        offset: Index | None,
        version: int,
    ) -> Sequence:
        offset = None if offset is None else _inputs.integer(offset)
        self._native, read = _native.formula_sequence(ring, text, initial, offset, version)
        fields = (None, offset) if read is None else (_storage.stored(read[1]), read[0])
        self._source = (version, "formula", text, *fields)
        return self

    @staticmethod
    def _of(native: _native.Sequence, *source: object) -> Sequence:
        sequence = object.__new__(Sequence)
        sequence._native, sequence._source = native, source or None
        return sequence

    @staticmethod
    def from_signature(
        signature: Terms,
        initial: Terms,
        *,
        offset: Index | None = None,
        mod: Index | None = None,
        ext: Text | None = None,
        hex: bool = False,
    ) -> Sequence:
        """The sequence with a(n) = c1*a(n-1) + ... + cd*a(n-d), from the list c1, ..., cd.

        >>> Sequence.from_signature([2, 1], [0, 1])[:6]
        [0, 1, 2, 5, 12, 29]
        """
        ring = _inputs.ring(mod, ext, hex)
        return Sequence._of(_native.signature_sequence(ring, signature, initial, offset))

    @staticmethod
    def from_charpoly(
        charpoly: Text | Terms,
        initial: Terms,
        *,
        offset: Index | None = None,
        mod: Index | None = None,
        ext: Text | None = None,
        hex: bool = False,
    ) -> Sequence:
        """The sequence with this characteristic polynomial in x.

        A list has its coefficients from the highest degree down, as `numpy.poly` and SymPy's
        `all_coeffs` give them. Modulo 2, an int has bit i for x^i.

        >>> Sequence.from_charpoly([1, -2, -1], [0, 1]).charpoly()
        'x^2-2*x-1'
        """
        ring = _inputs.ring(mod, ext, hex)
        text = _formulas.charpoly(charpoly, ring)
        return Sequence._of(_native.charpoly_sequence(ring, text, initial, offset))

    @staticmethod
    def from_generating_function(
        function: Text, *, mod: Index | None = None, ext: Text | None = None, hex: bool = False
    ) -> Sequence:
        """The sequence whose a(n) is the coefficient of x^n in a fraction such as "x/(1-x-x^2)"."""
        text = _inputs.text(function, "a generating function", "x")
        return Sequence._of_series(_inputs.ring(mod, ext, hex), text, VERSION)

    @staticmethod
    def _of_series(ring: _native.Ring, text: str, version: int) -> Sequence:
        return Sequence._of(_native.series_sequence(ring, text, version), version, "series", text)

    @staticmethod
    def from_matrix(
        matrix: Any,
        entry: Whole | tuple[Whole, Whole] | None = None,
        *,
        vector: Terms | None = None,
        weights: Terms | None = None,
        mod: Index | None = None,
        ext: Text | None = None,
        hex: bool = False,
    ) -> Sequence:
        """A sequence from the powers of a square matrix M, which `matrix_power` describes.

        With `entry=(i, j)` it is (M**n)[i][j], counted from 0. With `entry=i` and `vector` it is
        (M**n @ vector)[i]. With `weights` and `vector` it is weights @ M**n @ vector.

        >>> Sequence.from_matrix([[1, 1], [1, 0]], (0, 1))[:7]
        [0, 1, 1, 2, 3, 5, 8]
        """
        ring = _inputs.ring(mod, ext, hex)
        return Sequence._of(matrix_sequence(ring, matrix, entry, vector, weights, last=None))

    @property
    def recurrence(self) -> Recurrence:
        """The rule that its `signature` gives."""
        from ._recurrence import Recurrence

        rule = _native.Rule.from_signature(self._native.ring, self.signature)
        return object.__new__(Recurrence)._take(rule)

    def formula(self) -> str:
        """Its recurrence and initial terms, as text that `Sequence` reads back."""
        return self._native.formula()

    def generating_function(self, *, factored: bool = False) -> str:
        """The fraction in x whose series has a(n) as its coefficient of x^n, as text.

        >>> Sequence("floor(n/2) + 1").minimal().generating_function(factored=True)
        '1/((1-x)(1-x^2))'
        """
        return self._native.generating_function(bool(factored))

    def closed_form(self) -> ClosedForm:
        """A formula in n for its terms. The arithmetic must be exact.

        >>> Sequence("a(n) = 2a(n-1) + 1, a(0) = 0").closed_form()
        a(n) = 2^n - 1 for n >= 0
        """
        return ClosedForm(self._native.solve(), self.closed_form)

    def period(self, *, factors: Iterable[Whole] | None = None) -> Period:
        """Its least period and preperiod. The cycle is not walked, so it may be of any length.

        Args:
            factors: Primes that the answer depends on and that are hard to find. An error says
                when they are needed.
        """
        with knowing(factors):
            return Period(*self._native.period())

    def mod(self, modulus: Index) -> Sequence:
        """The same terms modulo a number. A fraction needs a denominator that is coprime to it.

        >>> Sequence("n(n+1)/2").mod(4)[:9]
        [0, 1, 3, 2, 2, 3, 1, 0, 0]
        """
        ring = _inputs.ring(_inputs.integer(modulus))
        self._native.ring.require_map_to(ring)
        try:
            with quietly():
                if (reread := self._reread(ring)) is not None:
                    return reread
        except Error as refusal:
            # The text may divide by something that cancels in the terms.
            try:
                return Sequence._of(self._native.reduced(ring))
            except Error:
                raise refusal from None
        return Sequence._of(self._native.reduced(ring))

    def _reread(self, ring: _native.Ring) -> Sequence | None:
        """Its text in another ring, which keeps the names and needs no exact recurrence."""
        match self._source:
            case (version, "of", Sequence() as base, text):
                image = base._reread(ring) or Sequence._of(base._native.reduced(ring))
                combined = image._combined(text, version)
                # Stepping may meet a floor or a gcd, which the residues of the base do not settle.
                return None if combined.kind == "stepped" else combined
            case (_, "series", _) if self._native.has_recurrence:
                return None
            case tuple(source):
                sequence: Sequence = _storage.rebuilt(ring, *source)
                return sequence
        return None

    def of(self, expression: Text) -> Sequence:
        """The sequence of an expression in n and the sequences that the formula names.

        A sequence that no formula gave is called a, and so is the result.

        >>> Sequence("Fibonacci(n)").of("n * a(2n)")[:5]
        [0, 1, 6, 24, 84]
        """
        return self._combined(_inputs.text(expression, "an expression"), VERSION)

    def _combined(self, text: str, version: int) -> Sequence:
        return Sequence._of(self._native.of(text, version), version, "of", self, text)

    def shift(self, places: Index) -> Sequence:
        """a(n + places). The terms stay, and the first index goes down by `places`."""
        return Sequence._of(self._native.shifted(places))

    def subsequence(self, step: Index, start: Index = 0) -> Sequence:
        """a(step*n + start), from n = 0."""
        if (step := _inputs.integer(step)) < 0:
            raise InputError("the step of a subsequence cannot be negative")
        return Sequence._of(self._native.subsequence(step, start))

    def partial_sums(self) -> Sequence:
        """The sum of the terms from the first index to n."""
        return Sequence._of(self._native.partial_sums())

    def convolve(self, other: Sequence) -> Sequence:
        """The sum of a(i)*b(j) over i + j = n, whose generating function is the product."""
        if not isinstance(other, Sequence):
            raise InputTypeError(f"convolve takes a Sequence, not {type(other).__name__}")
        return Sequence._of(self._native.convolution(self._operand(other)))

    def minimal(self) -> Sequence:
        """The same terms by their shortest recurrence. A modulus must be prime."""
        return Sequence._of(self._native.minimal())

    def _operand(self, other: Sequence | Scalar) -> _native.Sequence:
        if not isinstance(other, Sequence):
            return _native.signature_sequence(self._native.ring, [1], [other], self.offset)
        if (self.modulus, self.ext) != (other.modulus, other.ext):
            raise InputError("these sequences have different rings; give both the same .mod(M)")
        return other._native

    def __add__(self, other: Sequence | Scalar) -> Sequence:
        if not _is_operand(other):
            return NotImplemented
        return Sequence._of(self._native.plus(self._operand(other)))

    def __sub__(self, other: Sequence | Scalar) -> Sequence:
        if not _is_operand(other):
            return NotImplemented
        return Sequence._of(self._native.plus(self._operand(other).negated()))

    def __mul__(self, other: Sequence | Scalar) -> Sequence:
        if not _is_operand(other):
            return NotImplemented
        if isinstance(other, Sequence):
            return Sequence._of(self._native.times(self._operand(other)))
        return Sequence._of(self._native.scaled([other], []))

    def __radd__(self, other: Scalar) -> Sequence:
        return self.__add__(other)

    def __rsub__(self, other: Scalar) -> Sequence:
        return (-self).__add__(other)

    def __rmul__(self, other: Scalar) -> Sequence:
        return self.__mul__(other)

    def __truediv__(self, other: Scalar) -> Sequence:
        if isinstance(other, Sequence) or not _is_operand(other):
            return NotImplemented
        return Sequence._of(self._native.scaled([], [other]))

    def __pow__(self, exponent: Whole) -> Sequence:
        if isinstance(exponent, Sequence) or not _is_operand(exponent):
            return NotImplemented
        if (count := _inputs.integer(exponent)) < 0:
            raise InputError("a negative power of a sequence has no linear recurrence in general")
        # The shift drops the names of a formula, so that `a` is this sequence.
        return self.shift(0).of(f"a(n)^{to_decimal(count)}")

    def __neg__(self) -> Sequence:
        return Sequence._of(self._native.negated())

    def __pos__(self) -> Sequence:
        return self

    def agrees_with(self, other: Sequence | Scalar, start: Index | None = None) -> bool:
        """Whether a(n) equals b(n), or a number, for all n from `start` on. The answer is a proof.

        The default for `start` is the later of their first indices.

        >>> f = Sequence("Fibonacci(n)")
        >>> (f.shift(-1) * f.shift(1) - f * f).agrees_with(Sequence("(-1)^n"))
        True
        """
        if not _is_operand(other):
            raise InputTypeError(f"give a Sequence or a number, not {type(other).__name__}")
        pair = self, Sequence._of(self._operand(other))
        first = max(side.offset for side in pair) if start is None else _inputs.integer(start)
        a, b = (
            side if side.offset == first else side.subsequence(1, first).shift(-first)
            for side in pair
        )
        return a._native.has_same_terms(b._native)

    def __eq__(self, other: object) -> bool:
        """Whether the two have one ring, one first index, and the same terms from there on.

        So False does not show that a term differs; `agrees_with` asks that. A sequence equals a
        number if each of its terms does.
        """
        if not isinstance(other, Sequence):
            if not _is_operand(other):
                return NotImplemented
            first = self[self.offset]
            return bool(first == other) and self.agrees_with(first)
        if self._place() != other._place():
            return False
        if self._has_same_text(other, in_one_version=True):
            return True
        try:
            return self._native.has_same_terms(other._native)
        except UnmetError:
            if self.modulus or not self._has_same_text(other, in_one_version=False):
                raise
            # Two readings of a text that is too large to expand exactly.
            return self.mod(_WITNESS) == other.mod(_WITNESS)

    def _has_same_text(self, other: Sequence, in_one_version: bool) -> bool:
        mine, theirs = self._source, other._source
        if mine is None or theirs is None or (in_one_version and mine[0] != theirs[0]):
            return self is other
        if mine[1] == theirs[1] == "of":
            return bool(mine[3] == theirs[3] and mine[2]._has_same_text(theirs[2], in_one_version))
        return mine[1:] == theirs[1:]

    def _place(self) -> tuple[object, ...]:
        return self.modulus, self.ext, self._native.ring.hex, self.offset

    def __hash__(self) -> int:
        try:
            terms = self._native.slice(self.offset, 1, _TERMS_HASHED)
        except Error:
            return hash(self._place())
        # A constant sequence equals its term.
        return hash(terms[0] if len(set(terms)) == 1 else (*self._place(), *terms))

    def __repr__(self) -> str:
        ring = _display.keywords(self._native.ring)
        match self._source:
            case (_storage.VERSION, "formula", str(text), None, None) if (
                len(text) <= _display.LONGEST_TEXT
            ):
                call = f"Sequence({text!r}{ring})"
            case (_storage.VERSION, "series", str(text)) if len(text) <= _display.LONGEST_TEXT:
                call = f"Sequence.from_generating_function({text!r}{ring})"
            case _:
                formula = _display.short_formula(self._native)
                call = f"Sequence({formula!r}{ring})" if formula else ""
        if 0 < len(call) <= 2 * _display.LONGEST_TEXT:
            return call
        return f"<Sequence{_display.summary(self._native)}>"

    def _repr_latex_(self) -> str:
        return _display.sequence_latex(self._native)

    def __reduce__(self) -> tuple[Any, ...]:
        ring = self._native.ring
        if self._source is not None:
            return _storage.reduced(ring, *self._source)
        if self.kind != "constant":
            return _storage.reduced(ring, VERSION, "formula", self.formula(), None, None)
        lists = _storage.stored(self.signature), _storage.stored(self.initial)
        return _storage.reduced(
            ring, VERSION, "terms", *lists, self.offset, self._native.shape()[2]
        )

    def __copy__(self) -> Sequence:
        return self

    def __deepcopy__(self, memo: object) -> Sequence:
        return self


def _is_operand(other: object) -> bool:
    """Whether it is a sequence or a single number. A number that is not exact is refused later."""
    is_number = any(hasattr(other, name) for name in ("__int__", "__index__", "__float__"))
    return isinstance(other, Sequence) or (is_number and not getattr(other, "shape", ()))


class Guess(Sequence):
    """A sequence that `guess` found, with the evidence for it."""

    __slots__ = ("_evidence",)

    # The spare terms, the text and the last index of a rule with coefficients in n, and the
    # index of a wrong term.
    _evidence: tuple[int, str | None, int | None, int | None]

    @staticmethod
    def _with_evidence(
        native: _native.Sequence,
        spare: int,
        text: str | None = None,
        last: int | None = None,
        wrong_index: int | None = None,
    ) -> Guess:
        guess = object.__new__(Guess)
        guess._native, guess._evidence = native, (spare, text, last, wrong_index)
        # The text alone would go on past the last index.
        is_whole = text is not None and last is None
        guess._source = (VERSION, "formula", text, None, None) if is_whole else None
        return guess

    @property
    def spare(self) -> int:
        """The equations that the terms give, less the unknowns. Only these confirm the rule.

        With constant coefficients that is the number of terms, less twice the order.
        """
        return self._evidence[0]

    @property
    def wrong_index(self) -> int | None:
        """The index of the one wrong term that keeps the list from following a shorter rule."""
        return self._evidence[3]

    def formula(self) -> str:
        """Its rule and initial terms, as text that `Sequence` reads back."""
        return self._evidence[1] or super().formula()

    def __reduce__(self) -> tuple[Any, ...]:
        ring, (spare, text, last, wrong_index) = self._native.ring, self._evidence
        if text is not None:
            return _storage.reduced(ring, VERSION, "guessed rule", text, spare, last, wrong_index)
        more = () if wrong_index is None else (wrong_index,)
        return _storage.reduced(ring, VERSION, "guess", Sequence._of(self._native), spare, *more)
