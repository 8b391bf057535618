"""Questions that need no object first."""

from __future__ import annotations

import sys
from typing import Any, Literal, TypeAlias, overload

from . import _inputs, _native
from ._inputs import Index, Terms, Text, Whole
from ._matrices import matrix_sequence
from ._numbers import Term, to_decimal
from ._options import options
from ._results import TermList
from ._sequence import Guess, Sequence

Layout: TypeAlias = Literal["auto", "plain", "indexed", "bits"]

# To look it up would be a twentieth of the time of a near term.
_EXACT = _inputs.ring(None)


def term(
    signature: Terms,
    initial: Terms,
    index: Index,
    *,
    offset: Index | None = None,
    mod: Index | None = None,
    ext: Text | None = None,
    hex: bool = False,
    algorithm: str | None = None,
) -> Term:
    """a(index) of the sequence with a(n) = c1*a(n-1) + ... + cd*a(n-d).

    The first three arguments are those of SymPy's `linrec`: the list c1, ..., cd, the terms from
    a(0) on, and the index. `Sequence` and `Sequence.term` describe the others.

    >>> term([1, 1], [0, 1], 10**18, mod=10**9 + 7)
    209783453
    """
    ring = _EXACT if mod is None and ext is None and not hex else _inputs.ring(mod, ext, hex)
    if algorithm is None:
        return _native.signature_term(ring, signature, initial, offset, index)
    with options(algorithm=algorithm):
        return _native.signature_term(ring, signature, initial, offset, index)


def _for_lists(ring: _native.Ring, layout: Layout, column: str | Whole | None) -> _native.Ring:
    if not (column is None or isinstance(column, str)):
        column = to_decimal(_inputs.integer(column))
    return ring.for_lists(str(layout), column)


def guess(
    terms: Terms | Sequence,
    *,
    offset: Index | None = None,
    confirm: bool = True,
    layout: Layout = "auto",
    column: str | Whole | None = None,
    mod: Index | None = None,
    ext: Text | None = None,
    hex: bool = False,
) -> Guess:
    """The sequence that continues `terms` by the rule that they confirm.

    That is their shortest recurrence, if there are more terms than twice its order. Otherwise it
    is a polynomial, or a rule with coefficients in n. With `confirm=False`, terms that confirm
    none of these get a shortest recurrence. `terms` may also be a formula or a `Sequence`, whose
    first terms are taken. `read_terms` describes the other arguments.

    >>> lucas = guess([1, 3, 4, 7, 11, 18], offset=1)
    >>> lucas.signature, lucas.spare, lucas[10]
    ([1, 1], 2, 123)
    >>> guess([1, 1, 2, 5, 14, 42, 132, 429]).formula()
    '(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1'
    """
    ring = _for_lists(_inputs.ring(mod, ext, hex), layout, column)
    if isinstance(terms, Sequence):
        given = terms._native if mod is None else terms.mod(mod)._native
        return Guess._with_evidence(*_native.guess(given.ring, given, offset, bool(confirm)))
    return Guess._with_evidence(*_native.guess(ring, terms, offset, bool(confirm)))


def read_terms(
    source: Terms,
    *,
    offset: Index | None = None,
    layout: Layout = "auto",
    column: str | Whole | None = None,
    mod: Index | None = None,
    ext: Text | None = None,
    hex: bool = False,
) -> TermList:
    """The terms in a text or a file: a list, a b-file, a table, an OEIS entry or a string of bits.

    Args:
        source: The text, or the path of the file.
        offset: The index of the first term, if the text does not say. The default is 0.
        layout: Settles whether every number is a term ("plain"), each line is "n a(n)"
            ("indexed"), or every digit is a bit ("bits").
        column: The column of a table, by its name or by its number from 1.
        mod, ext, hex: The arithmetic, as for `Sequence`.

    >>> read_terms("n,walks\\n1,2\\n2,6\\n3,20\\n")
    TermList(terms=[2, 6, 20], offset=1)
    """
    ring = _for_lists(_inputs.ring(mod, ext, hex), layout, column)
    first, terms = ring.read_terms(source, offset)
    return TermList(terms, first)


@overload
def matrix_power(
    matrix: Any,
    exponent: Index | float,
    vector: None = None,
    *,
    digits: None = None,
    mod: Index | None = None,
    ext: Text | None = None,
    hex: bool = False,
) -> list[list[Term]]: ...
@overload
def matrix_power(
    matrix: Any,
    exponent: Index | float,
    vector: Terms,
    *,
    digits: None = None,
    mod: Index | None = None,
    ext: Text | None = None,
    hex: bool = False,
) -> list[Term]: ...
@overload
def matrix_power(
    matrix: Any, exponent: Index | float, vector: Terms | None = None, *, digits: Whole
) -> list[Any]: ...
def matrix_power(
    matrix: Any,
    exponent: Index | float,
    vector: Terms | None = None,
    *,
    digits: Whole | None = None,
    mod: Index | None = None,
    ext: Text | None = None,
    hex: bool = False,
) -> list[Any]:
    """A power of a square matrix as a list of rows, or that power times `vector` as one list.

    Args:
        matrix: Nested lists, a matrix of NumPy, SciPy or SymPy, or a text or a file that the
            command reads. A sparse one stays sparse.
        exponent: It may be negative if the matrix has an inverse. With `math.inf` the answer is
            the limit of the powers, such as the steady state of a Markov chain.
        vector: A column for the power to multiply, which costs far less than the whole power.
        digits: Gives each entry as `Digits`, with so many significant digits.
        mod, ext, hex: The arithmetic, as for `Sequence`.

    >>> matrix_power([[2, 1], [1, 0]], 5)
    [[70, 29], [29, 12]]
    """
    ring, count = _inputs.ring(mod, ext, hex), _inputs.digits(digits)
    size, entries = _native.matrix_power(ring, matrix, _inputs.end(exponent), vector, count)
    if vector is not None:
        return entries
    return [entries[start : start + size] for start in range(0, len(entries), size)]


def matrix_terms(
    matrix: Any,
    count: Whole,
    entry: Whole | tuple[Whole, Whole] | None = None,
    *,
    vector: Terms | None = None,
    weights: Terms | None = None,
    mod: Index | None = None,
    ext: Text | None = None,
    hex: bool = False,
) -> list[Term]:
    """The first `count` terms of `Sequence.from_matrix`.

    Early terms take less work than the whole recurrence, which matters for a large graph.
    """
    ring, count = _inputs.ring(mod, ext, hex), _inputs.bounded("count", count, 0, sys.maxsize)
    sequence = matrix_sequence(ring, matrix, entry, vector, weights, last=max(count - 1, 0))
    return sequence.slice(0, 1, count)
