"""Powers of dense matrices, and one entry of them. For a power, both sides start from lists."""

from collections.abc import Callable
from functools import partial
from typing import Any

import flint

import linrec

from ..inputs import FAR, PLAIN_PRIME, TRANSFORM_PRIME, everywhere, modulo, residues
from ..peers import dot
from ..rows import Call, Job, Row


def random_rows(size: int, mod: int | None) -> list[list[int]]:
    """Without a modulus, the entries have one digit."""
    return [residues(size, mod or 10, seed) for seed in range(size)]


def power(size: int, index: int, mod: int | None) -> Job:
    rows = random_rows(size, mod)
    make: Callable[[], Any]
    if mod is None:
        make = partial(flint.fmpz_mat, rows)
    elif mod < 2**64:
        make = partial(flint.nmod_mat, rows, mod)
    else:
        make = partial(flint.fmpz_mod_mat, rows, flint.fmpz_mod_ctx(mod))
    peer = Call(lambda: (make() ** index).entries())
    python = Call(partial(linrec.matrix_power, rows, index, mod=mod))
    return everywhere("FLINT", peer, python, "power", {"matrix": rows, "at": index, **modulo(mod)})


def entry(size: int, mod: int) -> Job:
    rows = random_rows(size, mod)
    matrix: Any = flint.nmod_mat(rows, mod)
    unit: Any = flint.nmod_mat([[int(row == 0)] for row in range(size)], mod)

    def by_charpoly() -> int:
        terms, column = [], unit
        for _ in range(size):
            terms.append(int(column[0, 0]))
            column = matrix * column
        return dot(flint.nmod_poly([0, 1], mod).pow_mod(FAR, matrix.charpoly()), terms, mod)

    python = Call(lambda: linrec.Sequence.from_matrix(rows, (0, 0), mod=mod)[FAR])
    options = {"matrix": rows, "entry": "1,1", "at": FAR, "mod": mod}
    return everywhere(
        "FLINT's `charpoly` and `pow_mod`", Call(by_charpoly), python, "term", options
    )


ROWS = [
    Row("An exact matrix of size 3, to the power 100", partial(power, 3, 100, None)),
    Row(
        "An exact matrix of size 50, to the power 100", partial(power, 50, 100, None), at_least=1.2
    ),
    Row(
        "An exact matrix of size 50, to the power 3000",
        partial(power, 50, 3000, None),
        at_least=1.2,
    ),
    Row("Size 10 modulo 10^9 + 7, to the power 10^18", partial(power, 10, FAR, PLAIN_PRIME)),
    Row("Size 200 modulo 10^9 + 7, to the power 10^18", partial(power, 200, FAR, PLAIN_PRIME)),
    Row("Size 200 modulo 10^9 + 7, cubed", partial(power, 200, 3, PLAIN_PRIME)),
    Row("Size 100 modulo 2^127 − 1, squared", partial(power, 100, 2, 2**127 - 1)),
    Row("Size 100 modulo 2^255 − 19, squared", partial(power, 100, 2, 2**255 - 19)),
    Row("Size 20 modulo 2^255 − 19, to the power 10^18", partial(power, 20, FAR, 2**255 - 19)),
    Row("One entry at 10^18, size 10 modulo 10^9 + 7", partial(entry, 10, PLAIN_PRIME)),
    Row("One entry at 10^18, size 300 modulo 998244353", partial(entry, 300, TRANSFORM_PRIME)),
]
