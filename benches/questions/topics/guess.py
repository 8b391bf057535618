"""The shortest rule with constant coefficients, from ten terms more than it needs."""

import json
from functools import partial

import flint

import linrec

from ..inputs import PLAIN_PRIME, TRANSFORM_PRIME, WIDE_PRIME, Rule, in_rust, modulo, prime_of
from ..peers import berlekamp_massey, coefficients
from ..rows import Call, Command, Job, Pari, Row, Way, unchanged


def guess(order: int, mod: int | None) -> Job:
    terms = [int(term) for term in Rule.random(order, mod).build()[: 2 * order + 10]]
    peer: Way
    if mod is None:
        pade = "my(q = denominator(bestapprPade(s))); -Vecrev(q / polcoef(q, 0))[^1]"
        name, peer = "PARI's `bestapprPade`", Pari(pade, f"s = Ser({terms})")
    elif mod < 2**64:
        name, peer = "FLINT", berlekamp_massey(terms, mod)
    else:
        minpoly = partial(flint.fmpz_mod_poly_ctx(mod).minpoly, terms)
        name, peer = "FLINT", Call(minpoly, lambda found: coefficients(-found, 0)[-2::-1])
    python = Call(lambda: linrec.guess(terms, mod=mod).signature)
    options = {"formula": terms, **modulo(mod)}
    command = Command("guess", {**options, "json": True}, lambda out: json.loads(out)["signature"])
    return Job(
        name, peer, python, in_rust("guess", {"terms": terms, **modulo(mod)}, unchanged), command
    )


ROWS = [
    Row("Guess order 10, modulo 10^9 + 7", partial(guess, 10, PLAIN_PRIME)),
    Row("Guess order 300, modulo 10^9 + 7", partial(guess, 300, PLAIN_PRIME)),
    Row("Guess order 10^4, modulo 998244353", partial(guess, 10**4, TRANSFORM_PRIME)),
    Row("Guess order 300, modulo 2^61 − 1", partial(guess, 300, WIDE_PRIME)),
    Row("Guess order 30, modulo 2^255 − 19", partial(guess, 30, 2**255 - 19)),
    Row("Guess order 30, modulo 1024 bits", lambda: guess(30, prime_of(1024))),
    Row("Guess order 100, modulo 2^255 − 19", partial(guess, 100, 2**255 - 19)),
    Row("Guess order 5, exact", partial(guess, 5, None)),
    Row("Guess order 50, exact", partial(guess, 50, None)),
]
