"""Consecutive terms. FLINT's series stay in its own type."""

from functools import partial

from ..inputs import PLAIN_PRIME, TRANSFORM_PRIME, Rule, everywhere
from ..peers import coefficients, polynomials
from ..rows import Call, Job, Row


def by_loop(count: int, mod: int | None) -> Job:
    rule = Rule.fibonacci(mod)

    def loop() -> list[int]:
        terms, a, b = [], 0, 1
        if mod:
            for _ in range(count):
                terms.append(a)
                a, b = b, (a + b) % mod
        else:
            for _ in range(count):
                terms.append(a)
                a, b = b, a + b
        return terms

    python = Call(lambda: rule.build()[0:count])
    return everywhere(
        "a Python loop", Call(loop), python, "terms", {**rule.options, "count": count}
    )


def by_series(order: int, count: int, mod: int) -> Job:
    signature = Rule.random(order, mod).signature
    denominator = polynomials(mod)([1] + [-c for c in signature])
    rule = Rule(signature, coefficients(denominator.inverse_series_trunc(order), order), mod)
    peer = Call(
        partial(denominator.inverse_series_trunc, count), partial(coefficients, count=count)
    )
    python = Call(lambda: rule.build().to_numpy(range(count)))
    options = {**rule.options, "count": count}
    return everywhere("FLINT's series inverse", peer, python, "terms", options)


ROWS = [
    Row("`a[0:100]` at order 2, modulo 10^9 + 7", partial(by_loop, 100, PLAIN_PRIME)),
    Row(
        "`a[0:10**6]` at order 2, modulo 10^9 + 7",
        partial(by_loop, 10**6, PLAIN_PRIME),
        at_least=2.5,
    ),
    Row(
        "10^6 terms by `to_numpy` at order 2, modulo 10^9 + 7",
        partial(by_series, 2, 10**6, PLAIN_PRIME),
        at_least=2,
    ),
    Row(
        "10^5 terms by `to_numpy` at order 1000, modulo 998244353",
        partial(by_series, 1000, 10**5, TRANSFORM_PRIME),
    ),
    Row("`a[0:10**4]` of Fibonacci, exact", partial(by_loop, 10**4, None)),
]
