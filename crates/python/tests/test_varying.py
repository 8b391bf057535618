import itertools
import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

from linrec import Sequence, UnmetError

MOTZKIN = "(n+2)*M(n) = (2n+1)*M(n-1) + (3n-3)*M(n-2)"


def samples():
    """What version-2-varying.pickle holds. Never write that file again."""
    return {
        "expression": Sequence("n!"),
        "rule": Sequence(MOTZKIN, [8, 8], mod=7),
        "series": Sequence.from_generating_function("1/sqrt(1 - 4x)"),
        "of": Sequence(MOTZKIN, [1, 1]).of("M(2n)"),
        "product": Sequence("n!") * Sequence("Fibonacci(n)"),
    }


def test_terms_come_in_every_way():
    a, expected = Sequence("n!"), [math.factorial(n) for n in range(30)]
    assert (a.kind, a.order, a.initial, repr(a)) == ("varying", 1, [1], "Sequence('n!')")
    assert a[:30] == list(itertools.islice(a, 30)) == expected
    assert (a[3:30:7], a.sum(2, 29)) == (expected[3::7], sum(expected[2:]))
    assert str(a.term(100, digits=5)) == "9.3326e+157"
    assert a.mod(10**9 + 7)[10**9 + 6] == 10**9 + 6
    assert 1000 < a.plan(1000).digits < 4000


def test_residues_start_from_exact_terms():
    exact = Sequence(MOTZKIN, [8, 8])
    residues = [term % 7 for term in exact[:60]]
    assert Sequence(MOTZKIN, [8, 8], mod=7)[:60] == exact.mod(7)[:60] == residues


def test_operations_go_term_by_term():
    a, b = Sequence(MOTZKIN, [1, 1]), Sequence("harmonic(n)")
    u, v = a[:30], b[:30]
    assert (a * b - 2 * a + 1)[:9] == [x * y - 2 * x + 1 for x, y in zip(u, v[:9], strict=False)]
    assert (-(a**2) / 3)[:9] == [Fraction(-x * x, 3) for x in u[:9]]
    assert (a.shift(2).offset, a.shift(2)[-2:9]) == (-2, u[:11])
    assert a.subsequence(3, 1)[:9] == u[1:28:3]
    assert b.partial_sums()[:9] == list(itertools.accumulate(v[:9]))
    with pytest.raises(UnmetError, match="constant coefficients"):
        a.convolve(b)


def test_equality_is_a_proof():
    sums = Sequence("n * n!").partial_sums()
    assert sums == Sequence("(n+1)! - 1")
    assert hash(sums) == hash(Sequence("(n+1)! - 1"))
    assert sums != Sequence("(n+1)! - 1 + binomial(n, 12)")
    assert Sequence("(n+1)!/n!") == Sequence("n + 1")


def test_sympy_expressions_are_read():
    n, k = sympy.symbols("n k")
    for term in [
        sympy.catalan(n) * sympy.factorial2(n) + sympy.harmonic(n, 2),
        sympy.rf(sympy.Rational(1, 3), n) / sympy.gamma(n + 2) + sympy.subfactorial(n),
        sympy.Sum(sympy.binomial(2 * k, k), (k, 0, n)) * sympy.Product(k**2 + 1, (k, 1, n)),
    ]:
        assert Sequence(term).kind == "varying"
        assert Sequence(term)[:6] == [Fraction(str(term.subs(n, i).doit())) for i in range(6)]


def test_pickles_come_back():
    saved = pickle.loads(Path(__file__).with_name("version-2-varying.pickle").read_bytes())
    for name, value in samples().items():
        for loaded in (saved[name], pickle.loads(pickle.dumps(value))):
            assert (loaded.kind, loaded[:20], loaded) == ("varying", value[:20], value), name
    assert saved["product"][:6] == [0, 1, 2, 12, 72, 600]
