"""Sequences from sequences, modulo 998244353. The command has these only within a formula."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from ..inputs import FAR, TRANSFORM_PRIME, Rule
from ..peers import modular_term
from ..rows import Call, Command, Job, Library, Pari, Row


def rule_text(name: str, rule: Rule) -> str:
    lags = " + ".join(f"{c}*{name}(n-{lag})" for lag, c in enumerate(rule.signature, 1))
    values = ", ".join(f"{name}({n}) = {term}" for n, term in enumerate(rule.initial))
    return f"{name}(n) = {lags}, {values}"


def pair(order: int) -> tuple[Rule, Rule]:
    return Rule.random(order, TRANSFORM_PRIME, 0), Rule.random(order, TRANSFORM_PRIME, 1)


def term(order: int, sign: str, combine: Callable[[Any, Any], Any]) -> Job:
    a, b = pair(order)
    apart = Call(lambda: combine(a.build()[FAR], b.build()[FAR]) % TRANSFORM_PRIME)
    together = Call(lambda: combine(a.build(), b.build())[FAR])
    formula = f"{rule_text('a', a)}, {rule_text('b', b)}"
    options = {"formula": formula, "of": f"a(n) {sign} b(n)", "at": FAR, "mod": TRANSFORM_PRIME}
    return Job(f"`a[n] {sign} b[n]`", apart, together, command=Command("term", options))


def product_rule(order: int) -> Job:
    a, b = pair(order)
    setup = f"p = {a.mod}; A = Mod(Polrev({a.charpoly}, y), p); B = Mod(Polrev({b.charpoly}), p)"
    resultant = f"polresultant(A, y^{order} * subst(B, x, x/y), y)"
    peer = Pari(f"lift(-Vec({resultant})[^1])", setup)
    python = Call(lambda: (a.build() * b.build()).signature)
    options = {**a.options, "other-signature": b.signature, "other-init": b.initial}
    return Job("PARI's resultant", peer, python, Library("product", options))


def subsequence(order: int, stride: int) -> Job:
    rule = Rule.random(order, TRANSFORM_PRIME)
    python = Call(lambda: rule.build().subsequence(stride, 0)[FAR])
    rust = Library("subsequence", {**rule.options, "stride": stride, "at": FAR})
    return Job("FLINT's one term", modular_term(rule, stride * FAR), python, rust)


ROWS = [
    Row("`(a * b)[10**18]` at orders 2", partial(term, 2, "*", operator.mul)),
    Row("`(a * b)[10**18]` at orders 100", partial(term, 100, "*", operator.mul), at_least=0.5),
    Row("`(a + b)[10**18]` at orders 1000", partial(term, 1000, "+", operator.add), at_least=0.5),
    Row("The rule of `a * b` at orders 3", partial(product_rule, 3)),
    Row("The rule of `a * b` at orders 30", partial(product_rule, 30)),
    Row("`a.subsequence(1000, 0)[10**18]` at order 100", partial(subsequence, 100, 1000)),
]
