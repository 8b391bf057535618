"""The questions that follow a term: `find`, `check` and `limit`."""

import json
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import count

import gmpy2

from linrec import Sequence

from ..inputs import Formula, residues
from ..rows import Call, Command, Job, Pari, Row


def find(given: Formula, condition: str, baseline_name: str, baseline: Callable[[], int]) -> Job:
    python = Call(lambda: given.build().find(condition))
    command = Command("find", {**given.options, "where": condition})
    return Job(baseline_name, Call(baseline), python, command=command)


def bisect(holds: Callable[[int], bool]) -> int:
    """It takes on trust that the condition stays true."""
    high = next(1 << k for k in count() if holds(1 << k))
    low = high // 2
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def long_fibonacci(digits: int) -> Job:
    def search() -> int:
        bound = gmpy2.mpz(10) ** (digits - 1)
        return bisect(lambda n: bool(gmpy2.fib(n) >= bound))

    return find(Formula("Fibonacci(n)"), f"a(n) >= 10^{digits - 1}", "bisection on GMP", search)


def loan() -> Job:
    def loop() -> int:
        balance, rate, month = gmpy2.mpq(300_000), 1 + gmpy2.mpq(5, 1200), 0
        while balance > 0:
            balance, month = rate * balance - 1600, month + 1
        return month

    given = Formula("B(n) = (1 + 0.05/12)*B(n-1) - 1600, B(0) = 300000")
    return find(given, "B(n) <= 0", "a loop on GMP's fractions", loop)


def check(length: int) -> Job:
    terms = [int(gmpy2.fib(n)) for n in range(length)]
    text = ",".join(str(gmpy2.mpz(term)) for term in terms)

    def loop() -> bool:
        a, b = gmpy2.mpz(0), gmpy2.mpz(1)
        for word in text.split(","):
            if gmpy2.mpz(word) != a:
                return False
            a, b = b, a + b
        return True

    given = Formula("Fibonacci(n)")
    python = Call(lambda: given.build().check(text), lambda found: found.agree)
    options = {**given.options, "against": terms, "json": True}
    command = Command("check", options, lambda printed: json.loads(printed)["agree"])
    return Job("a loop on GMP", Call(loop), python, command=command)


def limit(order: int) -> Job:
    """Each term is a weighted mean of those before it."""
    weights, initial = residues(order, 10), residues(order, 10, seed=1)
    signature = ",".join(str(Fraction(weight, sum(weights))) for weight in weights)
    setup = f"Q = (1 - x*Polrev([{signature}])) / (1 - x); A = Polrev({initial})"
    is_stable = "vecmin(abs(polroots(Q))) > 1"
    peer = Pari(f"if({is_stable}, subst(((1 - x)*Q*A % x^{order}) / Q, x, 1))", setup)
    fractions = [Fraction(weight, sum(weights)) for weight in weights]
    python = Call(lambda: Sequence.from_signature(fractions, initial).limit())
    command = Command("limit", {"signature": signature, "init": initial})
    return Job("PARI's roots", peer, python, command=command)


ROWS = [
    Row("Find the first Fibonacci number of 1000 digits", partial(long_fibonacci, 1000)),
    Row("Find the first Fibonacci number of 10^6 digits", partial(long_fibonacci, 10**6)),
    Row("Find the month in which a loan is paid off", loan),
    Row("Check 100 Fibonacci numbers in a text", partial(check, 100)),
    Row("Check 10^4 Fibonacci numbers in a text", partial(check, 10**4)),
    Row("Limit of a weighted mean of 2 terms", partial(limit, 2)),
    Row("Limit of a weighted mean of 50 terms", partial(limit, 50)),
]
