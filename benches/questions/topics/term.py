"""One term. linrec starts from lists each time, while FLINT gets its polynomials ready-made."""

from functools import partial

import gmpy2
from sympy.discrete.recurrences import linrec as sympy_linrec

import linrec

from ..inputs import FAR, PLAIN_PRIME, Rule, everywhere, residues
from ..peers import modular_term
from ..rows import Call, Job, Row


def term(rule: Rule, index: int, baseline_name: str, baseline: Call) -> Job:
    python = Call(partial(linrec.term, rule.signature, rule.initial, index, mod=rule.mod))
    return everywhere(baseline_name, baseline, python, "term", {**rule.options, "at": index})


def exact(order: int, index: int) -> Job:
    rule = Rule([1] * order, [0] * (order - 1) + [1])
    return term(
        rule, index, "SymPy", Call(partial(sympy_linrec, rule.signature, rule.initial, index))
    )


def fibonacci(index: int) -> Job:
    return term(Rule.fibonacci(), index, "GMP", Call(partial(gmpy2.fib, index)))


def modular(order: int, mod: int) -> Job:
    rule = Rule.random(order, mod)
    return term(rule, FAR, "FLINT", modular_term(rule, FAR))


def power(bits: int) -> Job:
    mod = 2**bits // 7 * 6 + 1
    base, index = residues(2, mod)
    peer = Call(partial(gmpy2.powmod, *map(gmpy2.mpz, (base, index, mod))))
    return term(Rule([base], [1], mod), index, "GMP", peer)


ROWS = [
    *(
        Row(f"Order {order}, term {index}, exact", partial(exact, order, index))
        for order, index in [(2, 100), (10, 1000), (50, 1000)]
    ),
    Row("Fibonacci at 10^6, exact", partial(fibonacci, 10**6)),
    *(
        Row(f"Order {order}, term 10^18, modulo 10^9 + 7", partial(modular, order, PLAIN_PRIME))
        for order in [2, 10, 100, 1000, 10_000]
    ),
    Row("Order 10, term 10^18, modulo 2^255 − 19", partial(modular, 10, 2**255 - 19)),
    *(
        Row(f"Order 1 modulo {bits} bits, at an index as long", partial(power, bits))
        for bits in [512, 1024, 2048, 8192]
    ),
]
