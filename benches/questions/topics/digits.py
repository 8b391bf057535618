"""Leading digits of the term at 10^18. Arb is given a precision that is just enough."""

from collections.abc import Callable
from functools import partial
from typing import Any

import flint

from ..inputs import FAR, Rule, everywhere
from ..rows import Call, Job, Row


def leading(rule: Rule, digits: int, baseline_name: str, ball: Callable[[], Any]) -> Job:
    needed = int(digits * 3.33) + 20
    precision = needed

    def at_precision(work: Callable[[], Any]) -> Any:
        with flint.ctx.workprec(precision):
            return work()

    while (accuracy := at_precision(ball).rel_accuracy_bits()) < needed:
        precision += needed - accuracy + 8 if accuracy > 0 else precision
    # The last try may have overshot.
    precision -= max(0, accuracy - needed - 8)
    peer = Call(partial(at_precision, lambda: ball().str(digits, radius=False)))
    python = Call(lambda: rule.build().term(FAR, digits=digits), str)
    options = {**rule.options, "at": FAR, "digits": digits}
    return everywhere(baseline_name, peer, python, "term", options)


def fibonacci(digits: int) -> Job:
    return leading(Rule.fibonacci(), digits, "Arb", partial(flint.arb.fib, FAR))


def by_squaring(signature: list[int], digits: int) -> Job:
    order = len(signature)
    rule = Rule(signature, Rule.random(order, None).initial)
    exact = flint.fmpz_poly(rule.charpoly)
    # With this quotient, a remainder takes two products and no division.
    reciprocal = flint.arb_poly(flint.fmpz_poly([1]).left_shift(2 * order) // exact)
    charpoly = flint.arb_poly(exact)

    def ball() -> Any:
        power = flint.arb_poly([1])
        for bit in f"{FAR:b}":
            power = (power * power).left_shift(int(bit))
            quotient = (power.right_shift(order) * reciprocal).right_shift(order)
            power = (power - quotient * charpoly).truncate(order)
        return sum(c * term for c, term in zip(power.coeffs(), rule.initial, strict=True))

    return leading(rule, digits, "squaring on Arb's polynomials", ball)


ROWS = [
    Row("20 digits of Fibonacci", partial(fibonacci, 20)),
    Row("10^4 digits of Fibonacci", partial(fibonacci, 10**4), at_least=1),
    Row("20 digits at order 10", partial(by_squaring, [1] * 10, 20)),
    Row(
        "20 digits at order 1000, of a(n−1) + a(n−1000)",
        partial(by_squaring, [1] + [0] * 998 + [1], 20),
        at_least=2,
    ),
]
