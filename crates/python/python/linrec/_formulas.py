"""Formulas that come in parts, as the one text that the compiled module reads."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from . import _inputs, _native
from ._errors import InputError, InputTypeError
from ._inputs import Index, Scalar, Terms

Initial: TypeAlias = "Terms | Mapping[Any, Scalar | str]"


def formula(source: object, name: str, ring: _native.Ring) -> str:
    """Its text. As for `rsolve`, a SymPy expression in an undefined function is 0."""
    # In a field, the only symbol may be t.
    text = _inputs.text(source, name, None if ring.ext else "n")
    if _inputs.is_sympy(source):
        from ._sympy import is_left_side

        if is_left_side(source):
            return f"{text} = 0"
    return text


def cases_and_roots(source: object) -> str | None:
    """The rules for a SymPy expression with cases or sums over roots, as `to_sympy` makes them."""
    if not _inputs.is_sympy(source):
        return None
    from ._sympy import system_text

    return system_text(source)


def started(
    text: str, initial: Initial | None, offset: Index | None, ring: _native.Ring
) -> tuple[str, Terms | None, Index | None]:
    """A rule, its initial terms and their offset. Terms that have names join the text."""
    if not isinstance(initial, Mapping):
        return text, initial, offset
    if offset is not None or not all(map(_is_term, initial)):
        return text, *consecutive(initial, offset)
    # A floor needs the exact values, whatever the modulus.
    values = (ring if ring.ext else _inputs.ring(None)).texts(list(initial.values()))
    keys = (_inputs.text(key, "a key") for key in initial)
    given = (f"{key} = {value}" for key, value in zip(keys, values, strict=True))
    return "\n".join([text, *given]), None, None


def _is_term(key: Any) -> bool:
    return isinstance(key, str) or bool(_inputs.is_sympy(key) and key.is_Function)


def consecutive(initial: Initial, offset: Index | None) -> tuple[Terms, Index | None]:
    """Initial terms as a list and its offset, also from a dictionary with indices for keys."""
    if not isinstance(initial, Mapping):
        return initial, offset
    if offset is not None:
        raise InputError("the keys of a dictionary give the indices; leave out offset")
    if any(map(_is_term, initial)):
        raise InputError("give every key as an index, or every key as a term that the rule names")
    terms = {_inputs.integer(index): term for index, term in initial.items()}
    first = min(terms, default=0)
    if max(terms, default=-1) - first >= len(terms):
        raise InputError(
            "these indices have gaps; for scattered values, give the rule as a formula and each "
            "key as a term of it, such as f(10) or 'a(10)'"
        )
    return [terms[index] for index in sorted(terms)], first


def charpoly(source: Any, ring: _native.Ring) -> str:
    """The text of a polynomial in x, also from its coefficients, the highest degree first."""
    is_formula = isinstance(source, str) or _inputs.is_sympy(source)
    if not getattr(source, "shape", ()) and (is_formula or not isinstance(source, Iterable)):
        return _inputs.polynomial(source, "charpoly", "x")
    if hasattr(source, "degree"):
        # NumPy's Polynomial and FLINT's, for example, start with the constant.
        raise InputTypeError(
            f"the coefficients of a {type(source).__name__} may come in either order; give them "
            "as a list, the highest degree first"
        )
    coefficients = ring.read_terms(source, None)[1]
    if not (coefficients and coefficients[0]):
        raise InputError(
            "the list of a charpoly starts with its leading coefficient, which cannot be 0; "
            "x^2 - x - 1 is [1, -1, -1]"
        )
    powers = enumerate(zip(coefficients[::-1], ring.texts(coefficients[::-1]), strict=True))
    return " + ".join(f"({text})*x^{k}" for k, (value, text) in powers if value)
