"""The squarefree parts of the characteristic polynomial. The command prints all of `info`."""

import json
from functools import partial
from typing import Any

import flint

from ..inputs import PLAIN_PRIME, TRANSFORM_PRIME, WIDE_PRIME, Rule, in_rust, prime_of, residues
from ..peers import coefficients, polynomials
from ..rows import Call, Command, Job, Row


def multiplicities(parts: list[tuple[Any, int]]) -> list[int]:
    return sorted(multiplicity for _, multiplicity in parts)


def parts(degree: int, mod: int | None) -> Job:
    """Three random factors of that degree, to the powers 1, 2 and 3."""
    make = polynomials(mod) if mod else flint.fmpz_poly
    a, b, c = (make([*residues(degree, mod or 10, seed), 1]) for seed in range(3))
    charpoly = a * b**2 * c**3
    rule = Rule(coefficients(-charpoly, 0)[-2::-1], residues(6 * degree, mod or 10), mod)

    def printed(text: bytes) -> list[int]:
        return sorted(part["multiplicity"] for part in json.loads(text)["squarefree"])

    return Job(
        "FLINT",
        Call(charpoly.factor_squarefree, lambda found: multiplicities(found[1])),
        Call(lambda: rule.build().squarefree_parts(), multiplicities),
        in_rust("info", rule.options, lambda text: sorted(map(int, text.split()))),
        Command("info", {**rule.options, "json": True}, printed),
    )


ROWS = [
    Row("Parts at order 12, modulo 10^9 + 7", partial(parts, 2, PLAIN_PRIME)),
    Row("Parts at order 600, modulo 10^9 + 7", partial(parts, 100, PLAIN_PRIME)),
    Row("Parts at order 60, modulo 2^61 − 1", partial(parts, 10, WIDE_PRIME)),
    Row("Parts at order 600, modulo 2^61 − 1", partial(parts, 100, WIDE_PRIME)),
    Row("Parts at order 60, modulo 1024 bits", lambda: parts(10, prime_of(1024))),
    Row("Parts at order 600, modulo 1024 bits", lambda: parts(100, prime_of(1024))),
    Row("Parts at order 30,000, modulo 998244353", partial(parts, 5000, TRANSFORM_PRIME)),
    Row("Parts at order 600, exact", partial(parts, 100, None)),
]
