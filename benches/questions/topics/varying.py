"""Coefficients that depend on n. Binary splitting pays Python's time for its shortest products."""

import dataclasses
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import flint
import gmpy2

import linrec

from ..inputs import TRANSFORM_PRIME, WIDE_PRIME, Formula, residues, term_of
from ..peers import factorial
from ..rows import Call, Command, Job, Row

FACTORIAL = "a(n) = n*a(n-1), a(0) = 1"
BINOMIAL = "n*a(n) = (4n-2)*a(n-1), a(0) = 1"
DELANNOY = "n*a(n) = (6n-3)*a(n-1) - (n-1)*a(n-2), a(0) = 1, a(1) = 3"
MOTZKIN = "(n+2)*a(n) = (2n+1)*a(n-1) + (3n-3)*a(n-2), a(0) = 1, a(1) = 1"
APERY = "n^3*a(n) = (34n^3 - 51n^2 + 27n - 5)*a(n-1) - (n-1)^3*a(n-2), a(0) = 1, a(1) = 5"

# The p, q and r of p·a(n) = q·a(n−1) + r·a(n−2), and a(1). Each a(0) is 1.
Step = Callable[[int], tuple[int, int, int]]
STEPS: dict[str, tuple[Step, int]] = {
    MOTZKIN: (lambda n: (n + 2, 2 * n + 1, 3 * n - 3), 1),
    APERY: (lambda n: (n * n * n, ((34 * n - 51) * n + 27) * n - 5, -((n - 1) ** 3)), 5),
}


def steps(step: Step, start: int, end: int) -> tuple[Any, ...]:
    """The matrix of these steps by rows, and its denominator."""
    if end - start <= 24:
        a, b, c, d, denominator = 1, 0, 0, 1, 1
        for p, q, r in map(step, range(start, end)):
            a, b, c, d, denominator = q * a + r * c, q * b + r * d, p * a, p * b, p * denominator
        return tuple(map(gmpy2.mpz, (a, b, c, d, denominator)))
    middle = (start + end) // 2
    (a, b, c, d, first), (e, f, g, h, second) = steps(step, middle, end), steps(step, start, middle)
    return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h, first * second


def by_splitting(text: str, index: int) -> Job:
    def split() -> Any:
        step, second_term = STEPS[text]
        # The last product needs only one row and one column.
        a, b, _, _, first = steps(step, index // 2, index + 1)
        e, f, g, h, second = steps(step, 2, index // 2)
        return gmpy2.divexact(a * (e * second_term + f) + b * (g * second_term + h), first * second)

    return term_of(Formula(text), index, "binary splitting on GMP", Call(split))


def by_gmp(text: str, index: int, peer: Callable[[], object]) -> Job:
    # Printing would take the command most of its time.
    return dataclasses.replace(term_of(Formula(text), index, "GMP", Call(peer)), command=None)


def modular(text: str, index: int, mod: int) -> Job:
    job = term_of(Formula(text, mod), index, "FLINT's factorial", factorial(index, mod))
    return dataclasses.replace(job, is_yardstick=text != FACTORIAL)


def growth(text: str, index: int, mod: int | None) -> Job:
    given = Formula(text, mod)
    near, far = Call(lambda: given.build()[index]), Call(lambda: given.build()[10 * index])
    return Job("a tenth of the index", near, far, is_yardstick=True)


def guess(order: int, degree: int, has_rule: bool) -> Job:
    """The answer is the next term. FLINT is told the order and the degree."""
    prime, count = TRANSFORM_PRIME, (order + 1) * (degree + 1) + order + 30
    rule = [flint.nmod_poly(residues(degree + 1, prime, lag), prime) for lag in range(order + 1)]

    def following(rule: list[flint.nmod_poly], terms: list[int]) -> int:
        n = len(terms)
        return int(-sum(p(n) * terms[n - lag] for lag, p in enumerate(rule) if lag) / rule[0](n))

    terms = residues(order if has_rule else count, prime, seed=order + 1)
    while len(terms) < count:
        terms.append(following(rule, terms))
    unknowns = [(lag, power) for lag in range(order + 1) for power in range(degree + 1)]
    equations = [
        [terms[n - lag] * n**power for lag, power in unknowns] for n in range(order, count)
    ]
    system: Any = flint.nmod_mat(equations, prime)

    def of_kernel(found: tuple[Any, int]) -> int:
        kernel, nullity = found
        column = [kernel[row, 0] for row in range(len(unknowns))]
        parts = [column[start : start + degree + 1] for start in range(0, len(column), degree + 1)]
        return following([flint.nmod_poly(part, prime) for part in parts], terms) if nullity else -1

    def ours() -> object:
        with suppress(linrec.UnmetError):
            return linrec.guess(terms, mod=prime)[count]
        return -1

    command = Command("term", {"guess": terms, "at": count, "mod": prime}) if has_rule else None
    return Job("FLINT's `nullspace`", Call(system.nullspace, of_kernel), Call(ours), None, command)


NEAR_PRIME = 990_000_000
ROWS = [
    Row("1000! modulo 998244353", partial(modular, FACTORIAL, 1000, TRANSFORM_PRIME)),
    Row(
        "(9·10^8)! modulo 998244353",
        partial(modular, FACTORIAL, 9 * 10**8, TRANSFORM_PRIME),
        at_least=5,
    ),
    Row("(10^11)! modulo 2^61 − 1", partial(modular, FACTORIAL, 10**11, WIDE_PRIME), at_least=3),
    Row(
        "Central Delannoy number at 9.9·10^8, modulo 998244353",
        partial(modular, DELANNOY, NEAR_PRIME, TRANSFORM_PRIME),
        at_least=1.5,
    ),
    Row(
        "Apéry's number at 9.9·10^8, modulo 998244353",
        partial(modular, APERY, NEAR_PRIME, TRANSFORM_PRIME),
        at_least=0.7,
    ),
    Row("Motzkin's number at 1000, exact", partial(by_splitting, MOTZKIN, 1000)),
    Row("Motzkin's number at 10^6, exact", partial(by_splitting, MOTZKIN, 10**6), at_least=2.5),
    Row("Apéry's number at 10^6, exact", partial(by_splitting, APERY, 10**6), at_least=2.5),
    Row("(10^7)!, exact", partial(by_gmp, FACTORIAL, 10**7, lambda: gmpy2.fac(10**7)), at_least=1),
    Row(
        "binomial(2·10^7, 10^7), exact",
        partial(by_gmp, BINOMIAL, 10**7, lambda: gmpy2.comb(2 * 10**7, 10**7)),
        at_least=1,
    ),
    Row(
        "Growth of Apéry's numbers to 10^10, modulo 2^61 − 1",
        partial(growth, APERY, 10**9, WIDE_PRIME),
        at_least=1 / 5,
    ),
    Row(
        "Growth of Motzkin's numbers to 10^6, exact",
        partial(growth, MOTZKIN, 10**5, None),
        at_least=1 / 25,
    ),
    Row("Guess order 2 and degree 2", partial(guess, 2, 2, True), within=0.01),
    Row("Guess order 8 and degree 20", partial(guess, 8, 20, True), within=0.5),
    Row("Guess as many terms that have no rule", partial(guess, 8, 20, False), within=0.5),
]
