"""Rules with no structure, whose terms are found one from another."""

import math
from functools import cache, partial

from ..inputs import FAR, PLAIN_PRIME, Formula, term_of
from ..rows import Call, Job, Row


def squares(index: int) -> Job:
    def loop() -> int:
        term, mod = 0, PLAIN_PRIME
        for n in range(1, index + 1):
            term = (term * term + n) % mod
        return term

    given = Formula("g(n) = g(n-1)^2 + n, g(0) = 0", PLAIN_PRIME)
    return term_of(given, index, "a Python loop", Call(loop))


def halving(index: int) -> Job:
    def recursion() -> int:
        @cache
        def cost(n: int) -> int:
            return 0 if n == 1 else cost(n // 2) + cost((n + 1) // 2) + n

        return cost(index)

    given = Formula("T(n) = T(floor(n/2)) + T(floor((n+1)/2)) + n, T(1) = 0")
    return term_of(given, index, "Python with `cache`", Call(recursion))


def hofstadter(index: int) -> Job:
    def loop() -> int:
        q = [0, 1, 1]
        for n in range(3, index + 1):
            q.append(q[n - q[n - 1]] + q[n - q[n - 2]])
        return q[index]

    given = Formula("Q(n) = Q(n - Q(n-1)) + Q(n - Q(n-2)), Q(1) = 1, Q(2) = 1")
    return term_of(given, index, "a Python loop", Call(loop))


def franel(index: int) -> Job:
    loop = Call(lambda: sum(math.comb(index, k) ** 3 for k in range(index + 1)))
    return term_of(Formula("Sum_{k=0..n} binomial(n,k)^3"), index, "a Python loop", loop)


ROWS = [
    Row("100 steps of g(n−1)² + n, modulo 10^9 + 7", partial(squares, 100)),
    Row("10^7 steps of g(n−1)² + n, modulo 10^9 + 7", partial(squares, 10**7), within=1),
    Row("The cost of merge sort at 10^18", partial(halving, FAR)),
    Row("Hofstadter's Q at 10^6", partial(hofstadter, 10**6)),
    Row("The sum of binomial(1000, k)³", partial(franel, 1000)),
]
