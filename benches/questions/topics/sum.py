"""Sums up to 10^18. Modulo a number, FLINT finds a term of the rule that the partial sums obey."""

from functools import partial
from itertools import accumulate

import flint

from ..inputs import FAR, PLAIN_PRIME, TRANSFORM_PRIME, Formula, Given, Rule, everywhere
from ..peers import dot, polynomials
from ..rows import Call, Job, Row


def total(given: Given, baseline_name: str, baseline: Call) -> Job:
    python = Call(lambda: given.build().sum(0, FAR))
    return everywhere(baseline_name, baseline, python, "sum", {**given.options, "to": FAR})


def by_power(charpoly: list[int], initial: list[int], mod: int) -> Call:
    """Only the power is timed."""
    make = polynomials(mod)
    x, extended = make([0, 1]), make(charpoly) * make([-1, 1])
    sums = list(accumulate(initial, initial=0))
    return Call(lambda: x.pow_mod(FAR + 1, extended), lambda power: dot(power, sums, mod))


def modular(order: int, mod: int) -> Job:
    rule = Rule.random(order, mod)
    return total(rule, "FLINT", by_power(rule.charpoly, rule.initial, mod))


def weighted_powers(degree: int, mod: int) -> Job:
    charpoly = (polynomials(mod)([-3, 1]) ** (degree + 1)).coeffs()
    initial = [pow(n, degree, mod) * pow(3, n, mod) for n in range(degree + 1)]
    return total(Formula(f"n^{degree} * 3^n", mod), "FLINT", by_power(charpoly, initial, mod))


def powers(degree: int) -> Job:
    def bernoulli() -> flint.fmpq:
        polynomial = flint.fmpq_poly.bernoulli_poly(degree + 1)
        return (polynomial(FAR + 1) - polynomial[0]) / (degree + 1)

    return total(Formula(f"n^{degree}"), "FLINT's Bernoulli polynomial", Call(bernoulli))


def remainders(prime: int) -> Job:
    def loop() -> int:
        cycle, power = [1], 2
        while power != 1:
            cycle.append(power)
            power = 2 * power % prime
        turns, rest = divmod(FAR + 1, len(cycle))
        return turns * sum(cycle) + sum(cycle[:rest])

    return total(Formula(f"2^n mod {prime}"), "a Python loop over one period", Call(loop))


ROWS = [
    Row("Sum at order 2, modulo 10^9 + 7", partial(modular, 2, PLAIN_PRIME)),
    Row("Sum at order 1000, modulo 10^9 + 7", partial(modular, 1000, PLAIN_PRIME)),
    Row("Sum at order 10, modulo 2^255 − 19", partial(modular, 10, 2**255 - 19)),
    Row("Sum of n^5000·3^n, modulo 998244353", partial(weighted_powers, 5000, TRANSFORM_PRIME)),
    Row("The exact sum of n^10", partial(powers, 10)),
    Row("The exact sum of n^1000", partial(powers, 1000), at_least=1),
    Row("The exact sum of `2^n mod 1019`", partial(remainders, 1019)),
    Row("The exact sum of `2^n mod 100003`", partial(remainders, 100_003)),
]
