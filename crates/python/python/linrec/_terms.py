"""The terms of a sequence: by index, by slice, one after another, and summed."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import chain
from typing import Any, NoReturn, overload

from . import _inputs, _native
from ._errors import InputError, InputTypeError, UnmetError
from ._inputs import Index, Whole
from ._numbers import Digits, Term
from ._questions import HasRecurrence, forcing

_MOST_TERMS = 2**64 - 1
_FIRST_BATCH = 16
_LARGEST_BATCH = 1 << 14
_LARGEST_DIRECT_BATCH = 1 << 20


def _batches(stream: _native.Stream) -> Iterator[list[Any]]:
    size = _FIRST_BATCH
    while batch := stream.take(size):
        yield batch
        size = min(2 * size, _LARGEST_BATCH)


def _refuse_end(*_: object) -> NoReturn:
    """Stops list(a) and its like, which would fill the memory."""
    raise InputError("a sequence has no end; take a slice such as a[:100]")


class _Endless(chain):  # type: ignore[type-arg]
    """An iterator that says that it has no end. Its base keeps each step as quick as C."""

    __length_hint__ = _refuse_end


class HasTerms(HasRecurrence):
    """The part of `Sequence` that gives terms."""

    __slots__ = ()

    @property
    def offset(self) -> int:
        """The first index."""
        return self._native.offset

    @property
    def kind(self) -> str:
        """What its rule is like, which settles the questions that it answers and their cost.

        It is "constant" for constant coefficients, "varying" for coefficients that are rational
        functions of n, and "stepped" for any other rule.
        """
        return self._native.outline()[0]

    @property
    def initial(self) -> list[Term]:
        """The terms that start the sequence. There are at least as many as the order."""
        return self._native.slice(self.offset, 1, self._native.shape()[1])

    @overload
    def __getitem__(self, key: slice | list[Any] | tuple[Any, ...] | range) -> list[Term]: ...
    @overload
    def __getitem__(self, key: Index) -> Term: ...
    def __getitem__(self, key: Any) -> Any:
        """The term at an index, or the list of those in a slice or at a list of indices.

        A negative number is an index below 0, and never counts from an end.
        """
        if isinstance(key, int | str):
            return self._native.term(key, None)
        if isinstance(key, slice | range):
            return self._slice(key)
        if type(key) is list or _inputs.is_many(key):
            return self._native.terms_at(_inputs.indices(key))
        return self._native.term(key, None)

    def to_numpy(self, indices: Any) -> Any:
        """The terms at a range, a list or an array of indices, as a NumPy array of the same shape.

        Its type is `uint64` for a modulus of up to 2^64, and `object` otherwise.

        >>> Sequence("Fibonacci(n)", mod=1000).to_numpy([[10, 20], [-2, 10**18]]).tolist()
        [[55, 765], [999, 875]]
        """
        try:
            import numpy
        except ImportError as error:
            raise ImportError("to_numpy needs NumPy; install it, or use a[[i, j, k]]") from error
        if isinstance(indices, slice):
            raise InputTypeError("to_numpy takes no slice; give a range")
        shape: tuple[int, ...] = (-1,)
        if numpy.ma.is_masked(indices):
            raise InputError("some entries of this array are masked; fill them in first")
        is_nested = isinstance(indices, list | tuple) and any(map(_inputs.is_many, indices[:1]))
        if is_nested or hasattr(indices, "__array__") or not _inputs.is_many(indices):
            # Left to itself, NumPy would round a list of long integers to floats.
            array = numpy.asarray(indices, None if hasattr(indices, "dtype") else object)
            shape, indices = array.shape, array.reshape(-1)
        row, ring = _inputs.indices(indices), self._native.ring
        if ring.ext is None and ring.modulus is not None and ring.modulus <= 2**64:
            return numpy.asarray(self._native.words_at(row)).reshape(shape)
        terms = self._native.terms_at(row)
        return numpy.fromiter(terms, object, len(terms)).reshape(shape)

    def _slice(self, key: slice | range) -> list[Term]:
        step = 1 if key.step is None else _inputs.integer(key.step)
        if step == 0:
            raise InputError("the step of a slice cannot be 0")
        if (key.stop if step > 0 else key.start) is None:
            raise InputError(
                "a sequence has no last term, so a slice needs its upper end; give it, or iterate "
                "over .terms(start)"
            )
        start = self.offset if key.start is None else _inputs.integer(key.start)
        stop = self.offset - 1 if key.stop is None else _inputs.integer(key.stop)
        count = -((start - stop) // step)
        if count <= 0:
            return []
        if count > _MOST_TERMS:
            raise UnmetError("no list can hold so many terms; iterate over .terms(start)")
        if step > 0:
            return self._native.slice(start, step, count)
        return self._native.slice(start + step * (count - 1), -step, count)[::-1]

    @overload
    def term(self, index: Index, *, digits: None = None, algorithm: str | None = None) -> Term: ...
    @overload
    def term(self, index: Index, *, digits: Whole, algorithm: str | None = None) -> Digits: ...
    def term(
        self, index: Index, *, digits: Whole | None = None, algorithm: str | None = None
    ) -> Any:
        """The term at `index`.

        Args:
            index: A number, or a text such as "7^(10^100) + 3" if the sequence has a period.
            digits: Gives so many leading digits of an exact term, however large that is.
            algorithm: Forces a method. See `options`.

        >>> Sequence("Fibonacci(n)").term(10**18, digits=6)
        2.62898e+208987640249978733
        """
        with forcing(algorithm):
            return self._native.term(index, _inputs.digits(digits))

    @overload
    def terms(
        self,
        start: Index | None = None,
        count: Whole | None = None,
        *,
        digits: None = None,
        algorithm: str | None = None,
    ) -> Iterator[Term]: ...
    @overload
    def terms(
        self,
        start: Index | None = None,
        count: Whole | None = None,
        *,
        digits: Whole,
        algorithm: str | None = None,
    ) -> Iterator[Digits]: ...
    def terms(
        self,
        start: Index | None = None,
        count: Whole | None = None,
        *,
        digits: Whole | None = None,
        algorithm: str | None = None,
    ) -> Iterator[Any]:
        """Iterates over `count` terms from the index `start`, in memory that does not grow.

        By default it starts at the first index and has no end. See `term` for the other arguments.
        """
        start = self.offset if start is None else start
        if count is not None:
            count = _inputs.bounded("count", count, 0, _MOST_TERMS)
        is_plain = count is None and digits is None and algorithm is None
        is_plain = is_plain and self.kind == "constant"
        if is_plain and not isinstance(start, str) and not self._native.has_recurrence:
            return _Endless.from_iterable(self._direct_batches(_inputs.integer(start)))
        with forcing(algorithm):
            batches = _batches(self._native.stream(start, count, _inputs.digits(digits)))
        return (_Endless if count is None else chain).from_iterable(batches)

    def _direct_batches(self, start: int) -> Iterator[list[Term]]:
        """A text such as n^100000 gives some terms without the recurrence that all would need."""
        size = 1
        while not self._native.has_recurrence:
            yield from _batches(self._native.stream(start, size, None))
            start, size = start + size, min(2 * size, _LARGEST_DIRECT_BATCH)
        yield from _batches(self._native.stream(start, None, None))

    @overload
    def sum(
        self,
        first: Index,
        last: Index | float,
        *,
        digits: None = None,
        algorithm: str | None = None,
    ) -> Term: ...
    @overload
    def sum(
        self, first: Index, last: Index | float, *, digits: Whole, algorithm: str | None = None
    ) -> Digits: ...
    def sum(
        self,
        first: Index,
        last: Index | float,
        *,
        digits: Whole | None = None,
        algorithm: str | None = None,
    ) -> Any:
        """a(first) + ... + a(last), with both ends. It is 0 if `last` is one below `first`.

        With `math.inf` for `last` it is the sum of the series, if that converges. See `term` for
        the other arguments.

        >>> Sequence("n^2").sum(1, 10), Sequence("n/2^n").sum(1, float("inf"))
        (385, 2)
        """
        with forcing(algorithm):
            return self._native.sum(first, _inputs.end(last), _inputs.digits(digits))

    def __iter__(self) -> Iterator[Term]:
        """The terms from the first index on, without end."""
        return self.terms()

    __length_hint__ = _refuse_end

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """Stops NumPy from taking it for one number, unless an array of objects was asked for."""
        numpy = sys.modules["numpy"]
        if dtype is None or numpy.dtype(dtype).kind != "O":
            _refuse_end()
        holder = numpy.empty(1, object)
        holder.fill(self)
        return holder.reshape(())

    @property
    def _iterable(self) -> NoReturn:
        """SymPy asks for this before it walks through what it takes for a list."""
        raise InputError(
            "a sequence has no end; give SymPy a.closed_form(), or a slice such as a[:100]"
        )

    def __contains__(self, term: object) -> NoReturn:
        """Stops `x in a`, which might search for ever."""
        raise InputTypeError("a sequence has no end; use find(), or search a slice such as a[:100]")
