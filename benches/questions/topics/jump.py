"""All of x^(10^18) modulo the characteristic polynomial. FLINT's result stays in its own type."""

from functools import partial

from linrec import Recurrence

from ..inputs import FAR, PLAIN_PRIME, TRANSFORM_PRIME, WIDE_PRIME, Rule, everywhere
from ..peers import coefficients, power_of_x
from ..rows import Call, Job, Row


def jump(order: int, mod: int) -> Job:
    rule = Rule.random(order, mod)
    peer = Call(power_of_x(rule, FAR), partial(coefficients, count=order))
    python = Call(lambda: Recurrence.from_signature(rule.signature, mod=mod).jump(FAR))
    options = {"signature": rule.signature, "mod": mod, "at": FAR}
    return everywhere("FLINT", peer, python, "jump", options)


ROWS = [
    Row("Jump at order 3, modulo 2^32 − 209", partial(jump, 3, 2**32 - 209)),
    Row("Jump at order 30, modulo 2^61 − 1", partial(jump, 30, WIDE_PRIME)),
    Row("Jump at order 100, modulo 10^9 + 7", partial(jump, 100, PLAIN_PRIME)),
    Row("Jump at order 10^4, modulo 998244353", partial(jump, 10**4, TRANSFORM_PRIME)),
    *(
        Row(
            f"Jump at order {order}, modulo {bits} bits", partial(jump, order, 2**bits // 7 * 6 + 1)
        )
        for order, bits in [(64, 900), (20, 4096)]
    ),
]
