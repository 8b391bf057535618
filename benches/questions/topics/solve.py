"""A closed form. The forms are compared by their values at n = 100."""

from functools import partial
from typing import Any

import flint
import sympy

from ..inputs import Rule, everywhere, residues
from ..peers import coefficients
from ..rows import Call, Job, Row

CHECKED = 100


def value(form: Any) -> int:
    expression = sympy.sympify(form.decode() if isinstance(form, bytes) else form)
    return int(expression.subs(dict.fromkeys(expression.free_symbols, CHECKED)).expand())


def solve(rule: Rule, baseline_name: str, baseline: Call) -> Job:
    python = Call(lambda: rule.build().closed_form(), lambda form: value(form.to_sympy()))
    options = {**rule.options, "format": "sympy"}
    return everywhere(baseline_name, baseline, python, "solve", options, value)


def with_roots(roots: list[int]) -> Rule:
    charpoly = flint.fmpz_poly([1])
    for root in roots:
        charpoly *= flint.fmpz_poly([-root, 1])
    signature = [-c for c in reversed(coefficients(charpoly, 0)[:-1])]
    return Rule(signature, residues(len(roots), 10))


def by_sympy(rule: Rule) -> Job:
    a, n = sympy.Function("a"), sympy.Symbol("n", integer=True)
    equation = sum(c * a(n + shift) for shift, c in enumerate(rule.charpoly))

    def rsolve() -> Any:
        sympy.core.cache.clear_cache()
        return sympy.rsolve(equation, a(n), rule.initial)

    return solve(rule, "SymPy", Call(rsolve, value))


def by_partial_fractions(order: int) -> Job:
    rule = with_roots([(-1) ** k * k for k in range(1, order + 1)])
    charpoly, initial = flint.fmpz_poly(rule.charpoly), flint.fmpz_poly(rule.initial[::-1])

    def weights() -> list[tuple[Any, Any]]:
        numerator, slope = (charpoly * initial).right_shift(order), charpoly.derivative()
        return [(r, flint.fmpq(numerator(r), slope(r))) for r, _ in charpoly.roots()]

    peer = Call(weights, lambda pairs: sum(weight * root**CHECKED for root, weight in pairs))
    return solve(rule, "FLINT's roots, and residues at them", peer)


ROWS = [
    Row("Closed form of Fibonacci", partial(by_sympy, Rule.fibonacci())),
    Row("Closed form with four triple roots", lambda: by_sympy(with_roots([1, -1, 2, 3] * 3))),
    *(
        Row(f"Closed form with {order} integer roots", partial(by_partial_fractions, order))
        for order in [10, 30, 100]
    ),
]
