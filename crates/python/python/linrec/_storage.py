"""The pickle format of docs/python.md. Users' files hold it, so it must not change."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from . import _inputs, _native
from ._errors import InputError, quietly
from ._numbers import FieldElement, Term, field_element, fraction, to_decimal

# The versions have the same fields, and differ in how a text is read. So a text keeps its version.
VERSION = 2


def reduced(ring: _native.Ring, version: int, kind: str, *fields: object) -> tuple[Any, ...]:
    """What `__reduce__` returns."""
    return restore, (version, kind, (ring.modulus, ring.ext, ring.hex), *fields)


def stored(terms: Iterable[Term]) -> list[Any]:
    """Terms as ints, pairs and lists. Some Pythons pickle a Fraction as decimal text."""

    def plain(term: Term) -> object:
        if isinstance(term, Fraction):
            return term.numerator, term.denominator
        return list(term.coefficients) if isinstance(term, FieldElement) else term

    return [plain(term) for term in terms]


def _loaded(entries: list[Any], ring: _native.Ring) -> list[Term]:
    def term(entry: object) -> Term:
        match entry:
            case int():
                return entry
            case tuple((int(top), int(bottom))) if bottom > 0 and math.gcd(top, bottom) == 1:
                return fraction(top, bottom)
            case list() if ring.ext and all(isinstance(c, int) for c in entry):
                element = field_element(ring, entry)
                # The field reduces what it reads, so only a true element comes back the same.
                if ring.read_terms([element], None)[1] == [element]:
                    return element
        raise InputError("a term is neither an int, a fraction in lowest terms nor in the field")

    return [term(entry) for entry in entries]


def restore(version: int | None = None, *record: Any) -> Any:
    """Rebuilds a pickled object. Only `pickle` needs to call it."""
    if type(version) is int and version > VERSION:
        raise InputError(
            f"this pickle has version {to_decimal(version)} of linrec's format, and only those up "
            f"to {VERSION} are known; upgrade linrec"
        )
    try:
        match version, *record:
            case int(1 | 2) as known, str(kind), ring, *fields:
                with quietly():
                    return rebuilt(_ring(ring), known, kind, *fields)
        raise InputError("it lacks its version or its kind")
    except InputError as error:
        damaged = f"this pickle is damaged, or was not written by linrec: {error.message}"
        raise InputError(damaged) from error


def _ring(keywords: object) -> _native.Ring:
    match keywords:
        case (int() | None as mod, str() | None as ext, bool(in_bits)):
            return _inputs.ring(mod, ext, in_bits)
    raise InputError("it lacks its ring")


def rebuilt(ring: _native.Ring, version: int, kind: str, *fields: Any) -> Any:
    """The object that these fields describe over `ring`."""
    from ._recurrence import Recurrence
    from ._sequence import Guess, Sequence

    def is_in_ring(sequence: Sequence) -> bool:
        return sequence._place()[:3] == (ring.modulus, ring.ext, ring.hex)

    match kind, *(_inputs.text(f, "a text") if isinstance(f, str) else f for f in fields):
        case "terms", list(signature), list(initial), int(offset), int() | None as bound:
            lists = _loaded(signature, ring), _loaded(initial, ring)
            native = _native.signature_sequence(ring, *lists, offset)
            return Sequence._of(native if bound is None else native.without_terms_below(bound))
        case "guess", Sequence() as sequence, int(spare) if is_in_ring(sequence):
            return Guess._with_evidence(sequence._native, spare)
        case "guess", Sequence() as sequence, int(spare), int(wrong) if is_in_ring(sequence):
            return Guess._with_evidence(sequence._native, spare, wrong_index=wrong)
        case "guessed rule", str(text), int(spare), int() | None as last, int() | None as wrong:
            native = _native.formula_sequence(ring, text, None, None, version)[0]
            native = native if last is None else native.without_terms_above(last)
            return Guess._with_evidence(native, spare, text, last, wrong)
        case "formula", str(text), list() | None as given, int() | None as first:
            terms = None if given is None else _loaded(given, ring)
            return object.__new__(Sequence)._read(ring, text, terms, first, version)
        case "series", str(text):
            return Sequence._of_series(ring, text, version)
        case "of", Sequence() as sequence, str(text) if is_in_ring(sequence):
            return sequence._combined(text, version)
        case "rule", list(signature):
            rule = _native.Rule.from_signature(ring, _loaded(signature, ring))
            return object.__new__(Recurrence)._take(rule)
        case "rule text", str(text):
            return object.__new__(Recurrence)._read(ring, text, version)
        case "element", list(coefficients):
            return _loaded([coefficients], ring)[0]
    raise InputError("its fields do not fit its kind")
