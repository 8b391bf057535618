"""The least period. PARI finds the order of x, and is told that the polynomial is irreducible."""

from functools import partial
from itertools import count

from ..inputs import PLAIN_PRIME, WIDE_PRIME, Rule, everywhere, prime_of
from ..peers import polynomials
from ..rows import Call, Job, Pari, Row


def period(rule: Rule) -> Job:
    if len(rule.signature) == 1:
        peer = Pari(f"znorder(Mod({rule.signature[0]}, {rule.mod}))")
    else:
        peer = Pari("fforder(ffgen(P))", f"P = Mod(Polrev({rule.charpoly}), {rule.mod})")
    python = Call(lambda: rule.build().period().period)
    return everywhere("PARI", peer, python, "period", rule.options, lambda text: text.split()[1])


def irreducible(order: int, prime: int) -> Job:
    for seed in count():
        rule = Rule.random(order, prime, seed)
        if polynomials(prime)(rule.charpoly).factor()[1][0][0].degree() == order:
            break
    return period(rule)


def trinomial(order: int, tap: int) -> Job:
    signature = [int(lag in (tap, order)) for lag in range(1, order + 1)]
    return period(Rule(signature, [1] * order, 2))


ROWS = [
    Row("Period of Fibonacci modulo 10^9 + 7", partial(period, Rule.fibonacci(PLAIN_PRIME))),
    Row("Period of 3^n modulo 128 bits", lambda: period(Rule([3], [1], prime_of(128)))),
    Row(
        "Period of MRG32k3a's first component",
        partial(period, Rule([0, 1403580, -810728], [1, 2, 3], 2**32 - 209)),
    ),
    Row("Period at order 6, modulo 10^9 + 7", partial(irreducible, 6, PLAIN_PRIME)),
    Row("Period at order 4, modulo 2^61 − 1", partial(irreducible, 4, WIDE_PRIME)),
    Row("Period at order 12, modulo 65537", partial(irreducible, 12, 65537)),
    Row("Period at order 20, modulo 101", partial(irreducible, 20, 101)),
    Row("Period at order 60, modulo 7", partial(irreducible, 60, 7)),
    Row("Period of a shift register of 127 bits", partial(trinomial, 127, 1)),
    Row("Period of a shift register of 1279 bits", partial(trinomial, 1279, 216)),
]
