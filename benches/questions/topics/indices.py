"""Many indices of 60 bits, against as many single calls. Each time includes making the sequence."""

from collections.abc import Callable
from functools import partial

import numpy

from ..inputs import PLAIN_PRIME, TRANSFORM_PRIME, Given, Rule, Series, everywhere, residues
from ..rows import Call, Job, Row


def scattered(make: Callable[[], Given], count: int, as_array: bool = False) -> Job:
    given, indices = make(), residues(count, 2**60)
    array = numpy.array(indices, dtype=numpy.uint64)

    def singly() -> list[object]:
        sequence = given.build()
        return [sequence[index] for index in indices]

    def together() -> object:
        return given.build().to_numpy(array) if as_array else given.build()[indices]

    options = {**given.options, "at": indices}
    return everywhere("single calls", Call(singly), Call(together), "term", options)


def at_order(order: int, mod: int, count: int, as_array: bool = False) -> Callable[[], Job]:
    return partial(scattered, partial(Rule.random, order, mod), count, as_array)


ROWS = [
    Row("10 indices at order 2, modulo 10^9 + 7", at_order(2, PLAIN_PRIME, 10)),
    Row(
        "10^5 indices at order 2, as a NumPy array, modulo 10^9 + 7",
        at_order(2, PLAIN_PRIME, 10**5, as_array=True),
        at_least=25,
    ),
    Row(
        "1000 indices at order 100, modulo 998244353",
        at_order(100, TRANSFORM_PRIME, 1000),
        at_least=3,
    ),
    Row("1000 indices at order 100, modulo 10^9 + 7", at_order(100, PLAIN_PRIME, 1000), at_least=3),
    Row(
        "100 indices at order 10^4, modulo 998244353",
        at_order(10**4, TRANSFORM_PRIME, 100),
        at_least=2,
    ),
    Row(
        "1000 indices of 1/(1−x−x²)^50000, modulo 998244353",
        partial(scattered, partial(Series, "1/(1-x-x^2)^50000", TRANSFORM_PRIME), 1000),
        at_least=8,
    ),
]
