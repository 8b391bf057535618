"""To and from SymPy's expressions, without Python's conversion of long integers."""

from __future__ import annotations

import re
from decimal import MAX_EMAX, MIN_EMIN, Context
from typing import Any

try:
    import sympy
    from sympy.core.function import AppliedUndef
except ImportError as error:
    raise ImportError("this needs SymPy; install it with `pip install sympy`") from error

from . import _native
from ._inputs import ratio, ring
from ._numbers import to_decimal
from ._storage import VERSION

# Python's limit on the digits of an int cannot be set lower than 640.
_LONG_INTEGER = re.compile(r"\d{600,}")
# Each index up to the last case gets a value of its own.
_MOST_CASES = 10**5
_NAMED_SEQUENCES = {"fibonacci", "lucas", "pell"}


class _Printer(sympy.StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, number: Any) -> str:
        top = to_decimal(int(number.p))
        return top if number.q == 1 else f"{top}/{to_decimal(int(number.q))}"

    _print_Integer = _print_Rational


class RootSum(sympy.RootSum):  # type: ignore[misc]
    """SymPy's sum over roots, except that it is quick to evaluate once n is a number.

    SymPy symmetrises in as many variables as there are roots, which takes minutes for six.
    """

    __slots__ = ()

    @classmethod
    def _rational_case(cls, poly: Any, func: Any) -> Any:
        x, p = poly.gen, poly.as_expr()
        top, bottom = sympy.together(func(x)).as_numer_denom()
        # The sum of f over the roots of p is the residue of f*p'/p at infinity.
        weighted = top * sympy.invert(bottom, p, x) * p.diff(x)
        return sympy.Poly(sympy.rem(weighted, p, x), x).nth(poly.degree() - 1) / poly.LC()


def expression_text(expression: Any, variable: str | None) -> str:
    """The text of an expression or an equation, with its only symbol renamed to `variable`."""
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    if variable and (symbol := _only_symbol(expression, variable)):
        expression = expression.xreplace({symbol: sympy.Symbol(variable)})
    if isinstance(expression, sympy.Equality):
        return " = ".join(expression_text(side, None) for side in expression.args)
    return str(_Printer().doprint(_without_floats(expression)))


def _only_symbol(expression: Any, name: str) -> Any:
    """Its only free symbol, unless a sum in it would capture that under this name. Else None."""
    free = expression.free_symbols
    is_taken = any(str(bound) == name for bound in expression.atoms(sympy.Symbol) - free)
    return free.pop() if len(free) == 1 and not is_taken else None


def _without_floats(expression: Any) -> Any:
    return expression.xreplace(
        {x: sympy.Rational(*ratio(x)) for x in expression.atoms(sympy.Float)}
    )


def shortest_spelling(number: Any, most: int) -> str:
    """The shortest decimal that rounds to this Float, or a full one if `most` digits fail."""
    full = str(sympy.Float(number, precision=number._prec + 20))
    shorter = (
        str(Context(digits, Emax=MAX_EMAX, Emin=MIN_EMIN).create_decimal(full))
        for digits in range(1, most + 1)
    )
    return next((s for s in shorter if sympy.Float(s, precision=number._prec) == number), full)


def is_left_side(expression: Any) -> bool:
    """Whether it is an expression in an unknown sequence, and no equation."""
    names = {term.name.lower() for term in expression.atoms(AppliedUndef) if len(term.args) == 1}
    return isinstance(expression, sympy.Expr) and not names <= _NAMED_SEQUENCES


def system_text(expression: Any) -> str | None:
    """A formula for a `Piecewise` of the first terms, or for sums over roots. Otherwise None.

    The cases become initial values, from 0 or from the lowest index that they name.
    """
    symbol = expression.has(sympy.Piecewise, sympy.RootSum) and _only_symbol(expression, "n")
    if not symbol or not isinstance(expression, sympy.Expr) or expression.has(AppliedUndef):
        return None
    n = sympy.Symbol("n", integer=True)
    expression = _without_floats(expression).xreplace({symbol: n})
    first, formulas = _cases(expression, n) or (0, [expression])
    *earlier, last = formulas
    if last.has(sympy.Piecewise) or (text := _with_roots(last, n, first)) is None:
        return None
    # SymPy would take long to expand the powers of square roots.
    plain, _ = _native.formula_sequence(ring(None), text, None, None, VERSION)
    values = (
        to_decimal(plain.term(k, None)) if case == last else expression_text(case.subs(n, k), None)
        for k, case in enumerate(earlier, first)
    )
    return ", ".join([text, *(f"a({k}) = {value}" for k, value in enumerate(values, first))])


def _cases(expression: Any, n: Any) -> tuple[int, list[Any]] | None:
    """A first index, and the formula for each index from there. The last holds for all the rest."""
    if not isinstance(expression, sympy.Piecewise) or expression.has(sympy.Contains):
        return None
    formulas, tests = zip(*(case.args for case in expression.args), strict=True)
    bounds = [test.rhs if test.lhs == n else n for test in sympy.Tuple(*tests).atoms(sympy.Rel)]
    if tests[-1] != sympy.true or not (bounds and all(bound.is_Integer for bound in bounds)):
        return None
    first, last = int(min(0, *bounds)), int(max(bounds)) + 1
    if last - first > _MOST_CASES:
        return None
    outcomes = sympy.lambdify(n, list(tests), "math")
    return first, [formulas[outcomes(k).index(True)] for k in range(first, last + 1)]


def _with_roots(formula: Any, n: Any, first: int) -> str | None:
    """`a(n) = formula`. Each sum over roots becomes a sequence whose rule has those roots."""
    clauses = []
    for place, roots in enumerate(sympy.ordered(formula.atoms(sympy.RootSum))):
        r, x, poly = sympy.Function(f"r{place}"), roots.fun.variables[0], roots.poly.monic()
        weight = sympy.powsimp(sympy.expand_power_exp(roots.fun.expr) / x**n)
        if weight.has(n) or not weight.is_rational_function(x):
            return None
        lags = enumerate(poly.all_coeffs()[1:], 1)
        clauses.append((r(n), sympy.Add(*(-c * r(n - lag) for lag, c in lags))))
        for k in range(first, first + poly.degree()):
            clauses.append((r(k), RootSum._rational_case(poly, sympy.Lambda(x, weight * x**k))))
        formula = formula.xreplace({roots: r(n)})
    clauses.insert(0, (sympy.Function("a")(n), formula))
    return ", ".join(" = ".join(map(_Printer().doprint, clause)) for clause in clauses)


def parse(text: str, index: Any) -> Any:
    """The expression of a closed form that linrec wrote, with `index` for n."""
    names = {"n": index, "x": sympy.Dummy("x"), "RootSum": RootSum}

    def named(digits: re.Match[str]) -> str:
        name = f"long{len(names)}"
        names[name] = sympy.Integer(_native.read_integer(digits[0]))
        return name

    return sympy.parse_expr(_LONG_INTEGER.sub(named, text), names)


def closed_form(text: str, index: Any, earlier: dict[int, Any]) -> Any:
    """The same, with the `earlier` terms as cases before it."""
    index = sympy.Symbol("n", integer=True) if index is None else index
    formula = parse(text, index)
    cases = [(sympy.sympify(term), sympy.Eq(index, n)) for n, term in earlier.items() if term]
    if len(cases) < len(earlier):
        cases.append((0, index <= max(earlier)))
    return sympy.Piecewise(*cases, (formula, True)) if cases else formula
