"""From what users have to what the compiled module takes.

NumPy, SciPy and SymPy are never imported here: whoever has their objects has imported them.
"""

from __future__ import annotations

import math
import operator
import os
import sys
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import chain, count, cycle, islice
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

from . import _native
from ._errors import InputError, InputTypeError, UnmetError
from ._numbers import FieldElement

Whole: TypeAlias = SupportsIndex | SupportsFloat
Index: TypeAlias = Whole | str
# A start, a step and a count; or the bytes of 64-bit integers, and whether they are signed.
Indices: TypeAlias = tuple[int, int, int] | tuple[bytes, bool] | list[Index]
Scalar: TypeAlias = SupportsIndex | SupportsFloat | FieldElement
Text: TypeAlias = "str | os.PathLike[str] | Any"
Terms: TypeAlias = "Iterable[Scalar | str] | str | os.PathLike[str]"

# As for a list in a file.
_LONGEST_LIST = 2**27
# What does not tell its length may have no end, so it is given up while it takes little memory.
_LONGEST_STREAM = 10**7
_MOST_STREAM_BITS = 2**30
_LARGEST_CHUNK = 2**12
# A float keeps 15, so one that was computed seldom ends after so few.
_MOST_FLOAT_DIGITS = 12
# Python expands a longer one for minutes.
_LARGEST_DECIMAL_EXPONENT = 10**6


def _spelled(spelling: str, bits: int) -> tuple[int, int]:
    """A float with so many bits as the decimal that is its shortest spelling, if that was typed."""
    decimal = Decimal(spelling)
    if not decimal.is_finite():
        raise InputError(f"{spelling} is not a number that a sequence can have")
    top, bottom = ratio(decimal)
    is_large = abs(top) >> bits >= bottom
    if bottom == 1 and not is_large:
        return top, 1
    most = _MOST_FLOAT_DIGITS
    if bits < sys.float_info.mant_dig:
        # These are all the digits that a short float keeps, so many a rounded integer has no more.
        most = min(most, (bits - 1) * 3 // 10) // (2 if is_large else 1)
    if len(bytes(decimal.as_tuple().digits).rstrip(b"\0")) <= most:
        return top, bottom
    if is_large:
        raise InputError(
            f"the float {spelling} is too large to hold all its digits, and may have been rounded; "
            "give it as an int, and an array with an integer dtype or dtype=object"
        )
    raise InputError(
        f"the float {spelling} has more than {most} digits, and may have been rounded; give it "
        f"exactly, as Fraction('{spelling}') or as a Fraction of two ints"
    )


def ratio(number: Any) -> tuple[int, int]:
    """The numerator and the positive denominator of an exact number, in lowest terms."""
    if isinstance(number, int | Fraction):
        return int(number.numerator), int(number.denominator)
    numpy, sympy = sys.modules.get("numpy"), sys.modules.get("sympy")
    if isinstance(number, float):
        if number.is_integer() and abs(number) < 2**53:
            return int(number), 1
        return _spelled(float.__repr__(number), sys.float_info.mant_dig)
    if numpy and isinstance(number, numpy.floating):
        bits = numpy.finfo(type(number)).nmant + 1
        if bits > sys.float_info.mant_dig and abs(number) < 2**53 and float(number) == number:
            # It may have been widened from the float that was typed.
            return ratio(float(number))
        return _spelled(numpy.format_float_scientific(number), bits)
    if sympy and isinstance(number, sympy.Float):
        from ._sympy import shortest_spelling

        return _spelled(shortest_spelling(number, _MOST_FLOAT_DIGITS), number._prec)
    if numpy and isinstance(number, numpy.bool_):
        return int(number), 1
    if numpy and type(number) is numpy.ndarray and number.ndim == 0:
        return ratio(number[()])
    if isinstance(number, Decimal):
        if not number.is_finite() or abs(number.adjusted()) > _LARGEST_DECIMAL_EXPONENT:
            raise InputError(f"{number} is not finite or is too long; give an int or a Fraction")
        return number.as_integer_ratio()
    try:
        if hasattr(number, "denominator"):
            top, bottom = operator.index(number.numerator), operator.index(number.denominator)
            if bottom > 0:
                return top, bottom
        elif not hasattr(number, "shape"):
            return operator.index(number), 1
    except (TypeError, AttributeError):
        pass
    raise InputTypeError(f"{type(number).__name__} is no exact number; give an int or a Fraction")


def integer(number: object) -> int:
    """A number that must be whole, such as an index."""
    if type(number) is int:
        return number
    if isinstance(number, str):
        return _native.read_integer(number)
    value, denominator = ratio(number)
    if denominator != 1:
        raise InputError("an index, a count or a modulus must be a whole number, not a fraction")
    return value


def end(index: Index | float) -> Any:
    """An index, or the text "inf" for the infinity of floats, Decimals, NumPy or SymPy."""
    is_infinite = not isinstance(index, int | str) and str(index) in ("inf", "Infinity", "oo")
    return "inf" if is_infinite else index


def optional(number: object) -> int | None:
    """An `integer`, unless it is None."""
    return None if number is None else integer(number)


def digits(count: Whole | None) -> int | None:
    """A count that fits a word. The library refuses one that is out of its range."""
    return None if count is None else min(max(integer(count), 0), sys.maxsize)


def bounded(name: str, number: object, least: int, most: int) -> int:
    """A whole number in a range."""
    value = integer(number)
    if not least <= value <= most:
        raise InputError(f"{name} must be from {least} to {most}")
    return value


def element(entry: object, ring: _native.Ring) -> tuple[int, int] | list[int] | str:
    """An entry of a list as a ratio, as coefficients or as text."""
    if isinstance(entry, str):
        return entry
    if isinstance(entry, FieldElement):
        if not entry._belongs_to(ring):
            raise InputError("this element belongs to another field; pass its mod and ext")
        return list(entry.coefficients)
    if ring.ext and is_sympy(entry) and getattr(entry, "free_symbols", None):
        return text(entry, "an element", variable="t")
    return ratio(entry)


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return bool(sympy and isinstance(value, sympy.Basic))


def _flat(array: Any) -> list[Any]:
    """The entries of an array or a matrix, one row after another."""
    numpy = sys.modules.get("numpy")
    if hasattr(array, "todok") and not hasattr(array, "tocoo"):
        return list(array)
    if numpy is None:
        return list(array)
    array = array.toarray() if hasattr(array, "toarray") else array
    if numpy.ma.is_masked(array):
        raise InputError("some entries of this array are masked; fill them in first")
    entries = numpy.asarray(array).ravel()
    # Python's floats would hide how few digits a shorter float has.
    return list(entries) if entries.dtype.kind in "fmM" else list(entries.tolist())


def listed(terms: Any, name: str) -> list[Any]:
    """The entries of anything that has an order and an end."""
    if isinstance(terms, Mapping | Set) or not isinstance(terms, Iterable) and not _shape(terms):
        raise InputTypeError(f"{name} must be a list or an array, not {type(terms).__name__}")
    shape = _shape(terms)
    if sum(length != 1 for length in shape) > 1:
        raise InputError(f"{name} must be one row or one column, but its shape is {shape}")
    if hasattr(terms, "shape") and not shape:
        raise InputTypeError(f"{name} must be a list or an array, not one number")
    try:
        length = math.prod(shape) if shape else operator.length_hint(terms)
    except OverflowError:
        length = sys.maxsize
    if length > _LONGEST_LIST:
        raise UnmetError(f"{name} has more than the limit of {_LONGEST_LIST} entries")
    if shape:
        return _flat(terms)
    if isinstance(terms, count | cycle):
        raise InputError(f"{name} has no end; take some entries with itertools.islice")
    stream = iter(terms)
    return _with_rest(list(islice(stream, length)), stream, name)


def is_many(key: object) -> bool:
    """Whether it is several indices, and not one."""
    is_text = isinstance(key, str)
    return isinstance(key, Iterable) and not is_text and getattr(key, "shape", None) != ()


def indices(many: Any) -> Indices:
    """A row of indices. A range and an array of integers need no object for each."""
    if type(many) is list:
        return many
    if isinstance(many, range):
        length = max(-((many.start - many.stop) // many.step), 0)
        if length > sys.maxsize:
            raise UnmetError("no array can hold so many terms; iterate over .terms(start)")
        return many.start, many.step, length
    kind, numpy = getattr(getattr(many, "dtype", None), "kind", None), sys.modules.get("numpy")
    if kind == "b":
        raise InputTypeError("a sequence has no end, so no mask fits it; give indices")
    is_row = sum(length != 1 for length in _shape(many)) <= 1
    if numpy and type(many) is numpy.ndarray and kind in ("i", "u") and is_row:
        return many.astype(f"={kind}8", copy=False).tobytes(), kind == "i"
    return listed(many, "a list of indices")


def _with_rest(entries: list[Any], stream: Iterator[Any], name: str) -> list[Any]:
    """The `entries`, with those of a stream that may have no end."""
    taken = bits = 0
    # The chunks start small, since the entries may grow fast.
    while chunk := list(islice(stream, min(1 + taken // 16, _LARGEST_CHUNK))):
        try:
            bits += sum(map(int.bit_length, chunk))
        except TypeError:
            bits += sum(map(_bits, chunk))
        taken += len(chunk)
        if taken > _LONGEST_STREAM or bits > _MOST_STREAM_BITS:
            raise UnmetError(
                f"{name} has not ended within the limit for an iterator, {_LONGEST_STREAM} entries "
                f"or {_MOST_STREAM_BITS >> 23} MiB; take some with itertools.islice, or pass "
                "list(...) of it if it has an end"
            )
        entries += chunk
    return entries


def _bits(entry: Any) -> int:
    """About what an entry holds in memory."""
    if hasattr(entry, "denominator"):
        return 8 * (sys.getsizeof(entry.numerator) + sys.getsizeof(entry.denominator))
    return 8 * sys.getsizeof(entry.coefficients if isinstance(entry, FieldElement) else entry)


def elements(terms: Any, name: str, ring: _native.Ring) -> list[Any]:
    """As `listed`, for elements of a ring. Modulo 2, a byte would lose all its bits but one."""
    entries = listed(terms, name)
    is_raw = isinstance(terms, bytes | bytearray) or (
        isinstance(terms, memoryview) and terms.format == "B"
    )
    if not is_raw or ring.modulus != 2 or ring.hex or max(entries, default=0) < 2:
        return entries
    if set(digits := b"".join(bytes(entries).split())) <= set(b"01"):
        return [digit - ord("0") for digit in digits]
    raise InputError(
        f"the bytes in {name} have eight bits each, whose order is unknown; for the highest first, "
        "pass [byte >> i & 1 for byte in data for i in range(7, -1, -1)], or pass ext= and "
        "hex=True to take each byte as an element of a field"
    )


def _shape(value: object) -> tuple[int, ...]:
    return tuple(getattr(value, "shape", ()))


def matrix(rows: Any) -> tuple[int, list[tuple[int, int]] | None, list[Any]]:
    """The size of a square matrix, the places of its entries if it is sparse, and the entries."""
    shape = _shape(rows)
    if not shape:
        rows = rows.tolist() if hasattr(rows, "tolist") else rows
        rows = [_row(row) for row in listed(rows, "a matrix")]
        shape = (len(rows), next((len(row) for row in rows if len(row) != len(rows)), len(rows)))
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"only a square matrix has powers, and this one has the shape {shape}")
    if isinstance(rows, list):
        return shape[0], None, list(chain.from_iterable(rows))
    if hasattr(rows, "tocoo"):
        # Entries at one place are joined as SciPy joins them, which for truth values is not a sum.
        sparse = rows.tocoo(copy=True)
        sparse.sum_duplicates()
        places = zip(sparse.row.tolist(), sparse.col.tolist(), strict=True)
        return shape[0], list(places), _flat(sparse.data)
    if hasattr(rows, "todok"):
        entries = rows.todok()
        return shape[0], list(entries), list(entries.values())
    return shape[0], None, _flat(rows)


def _row(row: object) -> list[Any]:
    if isinstance(row, str):
        raise InputTypeError("a row of a matrix must be a list; or give the whole matrix as text")
    return listed(row, "a row of a matrix")


def text(source: object, name: str, variable: str | None = None) -> str:
    """A str, the text of a file, or a SymPy expression whose only symbol becomes `variable`."""
    if isinstance(source, str):
        # A lone surrogate cannot cross, and is then refused with its place.
        return source.encode(errors="surrogatepass").decode(errors="replace")
    if isinstance(source, os.PathLike):
        return _native.read_file(source)
    if is_sympy(source):
        from ._sympy import expression_text

        return expression_text(source, variable)
    raise InputTypeError(
        f"{name} must be a str, a path or a SymPy expression, not {type(source).__name__}"
    )


def polynomial(source: object, name: str, variable: str) -> str:
    """As `text`, where an int has a polynomial's bits."""
    if isinstance(source, SupportsIndex) and not hasattr(source, "__len__"):
        return hex(source)
    return text(source, name, variable)


@lru_cache(maxsize=256)
def _kept_ring(mod: int | None, ext: str | None, in_bits: bool) -> _native.Ring:
    return _native.Ring(mod, ext, in_bits)


def ring(mod: Index | None, ext: object = None, in_bits: bool = False) -> _native.Ring:
    """The arithmetic. Recent ones are kept, since a modulus is tested for primality."""
    if not (mod is None or type(mod) is int):
        mod = integer(mod)
    return _kept_ring(mod, None if ext is None else polynomial(ext, "ext", "t"), bool(in_bits))
