import pickle
import random
from fractions import Fraction
from itertools import islice

import pytest
import sympy
from support import PELL, naive, random_rule, residue

import linrec
from linrec import Recurrence, Sequence

SYSTEM = "a(n) = a(n-1) + 2b(n-1), b(n) = a(n-1) + b(n-1), a(0) = 1, b(0) = 0"


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("mod", [None, 100, 101])
def test_arithmetic_is_term_by_term(seed, mod):
    rng = random.Random(seed)
    rules = random_rule(rng), random_rule(rng)
    a, b = (Sequence.from_signature(*rule, mod=mod) for rule in rules)
    x, y = (naive(*rule, 130) for rule in rules)
    for sequence, term in [
        (a + b, lambda n: x[n] + y[n]),
        (a - b, lambda n: x[n] - y[n]),
        (a * b, lambda n: x[n] * y[n]),
        (5 - 2 * a + Fraction(1, 3), lambda n: 5 - 2 * x[n] + Fraction(1, 3)),
        (-a / 7, lambda n: -x[n] / Fraction(7)),
        (a**3 + a**0, lambda n: x[n] ** 3 + 1),
        (a.shift(2), lambda n: x[n + 2]),
        (a.subsequence(3, 1), lambda n: x[3 * n + 1]),
        (a.partial_sums(), lambda n: sum(x[: n + 1])),
        (a.convolve(b), lambda n: sum(x[k] * y[n - k] for k in range(n + 1))),
        (a.of("n * a(n+1)"), lambda n: n * x[n + 1]),
    ]:
        assert sequence[0:40] == [residue(term(n), mod) if mod else term(n) for n in range(40)]


def test_a_power_keeps_the_first_index_and_the_past():
    b = Sequence("b(n) = a(n-1), a(n) = a(n-1) + b(n-1), a(2) = 1, b(2) = 3", mod=10)
    assert ((b**12).offset, (b**12)[-3:9]) == (2, [term**12 % 10 for term in b[-3:9]])


def test_arithmetic_refuses_what_has_no_meaning():
    a = Sequence(PELL)
    for operation in [lambda: a + a.mod(7), lambda: a / 0, lambda: a * (1 / 3), lambda: a**-1]:
        with pytest.raises(linrec.InputError):
            operation()
    for operation in [lambda: a + "1", lambda: a / a, lambda: [1] - a, lambda: a < a]:
        with pytest.raises(TypeError):
            operation()


SEQUENCES = {
    "triangular": lambda: Sequence("n(n+1)/2"),
    "rounded": lambda: Sequence("floor(Fibonacci(n)/3)"),
    "remainder": lambda: Sequence("x(n+1) = (5x(n) + 1) mod 37, x(0) = 1"),
    "halved": lambda: Sequence("2a(n) = 5a(n-1) - 2a(n-2)", [1, 2]),
    "halved list": lambda: Sequence.from_signature([Fraction(5, 2), -1], [1, 2]),
    "scattered": lambda: Sequence("p(n) = 2p(n-1) - p(n-2), p(0) = 0, p(10) = 10"),
    "series": lambda: Sequence.from_generating_function("(2-2x)/(2-6x+2x^2)"),
    "rounded list": lambda: Sequence.from_signature([2, 1], [0, 1]).of("floor(a(n)/4)"),
    "remainder of list": lambda: Sequence.from_signature([2, 1], [0, 1]).of("a(n) mod 3"),
    "gcd of list": lambda: Sequence.from_signature([2, 1], [0, 1]).of("gcd(a(n), 6)"),
    "factorial of list": lambda: Sequence.from_signature([2, 1], [0, 1]).of("a(n) * n!"),
    "system": lambda: Sequence(SYSTEM).of("b(n) * (b(n) + 1) / 2"),
    "derived": lambda: (Sequence("n^2") + Sequence("n")) / 2,
}


@pytest.mark.parametrize("name", SEQUENCES)
@pytest.mark.parametrize("mod", [2, 12, 101, 2**64, 10**30])
def test_mod_reduces_the_exact_terms(name, mod):
    a = SEQUENCES[name]()
    assert a.mod(mod)[:60] == [term % mod for term in a[:60]]


def test_mod_of_fractions_and_of_residues():
    halves = Sequence.from_signature([Fraction(1, 2)], [3])
    assert halves.mod(7)[-2:3] == [residue(term, 7) for term in halves[-2:3]]
    assert Sequence(PELL).mod(100).mod(10) == Sequence(PELL, mod=10)
    assert Sequence(SYSTEM).mod(10).of("b") == Sequence(PELL, mod=10)
    for sequence, modulus in [(halves, 10), (halves.mod(7), 5), (halves, 1), (halves, -7)]:
        with pytest.raises(linrec.InputError):
            sequence.mod(modulus)


@pytest.mark.parametrize("mod", [None, 12, 13])
def test_equal_terms_make_equal_sequences(mod):
    forms = [
        Sequence(PELL, mod=mod),
        Sequence("Pell(n)", mod=mod),
        Sequence.from_signature([3, -1, -1], [0, 1, 2], mod=mod),
        Sequence.from_signature([2, 1], [0, 1, 2, 5], mod=mod),
        Sequence.from_charpoly("(x^2-2x-1)(x-5)", [0, 1, 2], mod=mod),
        Sequence.from_generating_function("x/(1-2x-x^2)", mod=mod),
        Sequence.from_matrix([[2, 1], [1, 0]], (0, 1), mod=mod),
        Sequence(SYSTEM, mod=mod).of("b"),
    ]
    assert len(set(forms)) == 1
    late = Sequence.from_generating_function("x^40", mod=mod)
    assert forms[0] not in [forms[0] + late, forms[0].shift(1), Sequence(PELL, mod=5), PELL]


@pytest.mark.parametrize("mod", [None, 12])
def test_a_constant_sequence_equals_its_term(mod):
    f = Sequence("Fibonacci(n)", mod=mod)
    assert f - f == 0 == sympy.Integer(0) == (f - f).shift(3)
    assert len({f - f + 5, 5}) == 1
    late = Sequence.from_generating_function("x^40", mod=mod)
    assert f != 0 and late != 0 and f - f != 1 and f - f != "0"


@pytest.mark.parametrize("mod", [None, 12])
def test_identities_hold_from_the_later_first_index(mod):
    f, signs = Sequence("Fibonacci(n)", mod=mod), Sequence("(-1)^n", mod=mod)
    cassini = f.shift(-1) * f.shift(1) - f * f
    assert cassini.agrees_with(signs) and signs.agrees_with(cassini, start=-5)
    assert cassini - signs == 0 and cassini != signs
    assert (-cassini * signs).agrees_with(-1) and not cassini.agrees_with(-signs)
    spiked = f + Sequence.from_generating_function("x^40", mod=mod)
    assert [spiked.agrees_with(f, start) for start in [None, 40, 41]] == [False, False, True]
    for other in [f.mod(2), [0, 1]]:
        with pytest.raises(linrec.InputError):
            f.agrees_with(other)


def test_one_expression_in_different_systems_differs():
    first, second = (Sequence(f"a(n) = a(n-1), b(n) = {c}b(n-1), a(0) = 1, b(0) = 1") for c in "23")
    assert first == second
    assert first.of("b") != second.of("b")


def test_reprs_and_texts_read_back():
    a = Sequence(PELL)
    field = {"mod": 2, "ext": 0x11B, "hex": True}
    for value in [
        a,
        (a * a / 3).shift(4),
        a.mod(10) + 1,
        Sequence.from_generating_function("1/(1-x)^3"),
        Sequence.from_signature([2, 3], [0x5A, 0], **field),
        Recurrence("a(n) = 2a(n-1) + 1", mod=7),
        Recurrence.from_signature([Fraction(1, 2), -3]),
    ]:
        assert eval(repr(value)) == value
    assert Sequence(a.formula()) == Sequence(str(a.closed_form())) == a
    assert Sequence.from_generating_function(a.generating_function()) == a
    assert Sequence.from_charpoly(a.charpoly(), a.initial) == a.recurrence.sequence([0, 1]) == a


def test_display():
    latex = Sequence("a(n) = a(n-1)/2, a(1) = 3")._repr_latex_()
    assert latex == r"$a_{n} = \frac{1}{2}\,a_{n-1},\quad a_{1} = 3$"
    long = Sequence.from_signature([1] * 99, range(99), mod=101)
    assert repr(long) == "<Sequence of order 99, mod=101: 0, 1, 2, 3, 4, 5, ...>"
    assert long._repr_latex_().endswith(r"a_{5} = 5,\quad \ldots  \pmod{101}$")
    assert "\x1b" not in repr(Sequence("n # \x1b[2J"))


def test_structure():
    a = Sequence("a(n) = 2a(n-1) + n, a(1) = 3")
    assert (a.order, a.signature, a.offset, a.initial) == (3, [4, -5, 2], 1, [3, 8, 19])
    assert a.squarefree_parts() == [("x-2", 1), ("x-1", 2)]
    assert (a - Sequence("3 * 2^n")).minimal().signature == [2, -1]
    assert a.plan(1000).digits == pytest.approx(302, abs=10)


@pytest.mark.parametrize(
    "text",
    [
        PELL,
        "n^2 * 3^n + (1/2)^n",
        "a(n) = a(n-1) - a(n-2), a(0) = 1, a(1) = 3",
        "a(n) = a(n-1) + a(n-2) + a(n-3), a(0) = 0, a(1) = 0, a(2) = 1",
        "a(n) = 2a(n-1) for n >= 5, a(3) = 7, a(4) = 1",
        "a(n) = 2a(n-1) for n >= 4, a(0) = 0, a(1) = 5, a(2) = 0, a(3) = 1",
        "3a(n) = a(n-1) + 4a(n-9), a(-4..4) = 2",
        "floor(n/7) + n * (n mod 5)",
        "10^5000 * 2^n + 1",
        "a(n) = (n mod 8) + Fibonacci(n), a(40) = 1",
        "a(n) = 2a(n-1) for n >= 0, a(-4..-1) = (0, 5, 5, 1)",
        "a(n) = a(n-2) + a(n-3) + n for n >= 5, a(0..4) = (9, 0, 1/2, 1, 4)",
    ],
)
@pytest.mark.filterwarnings("ignore::linrec.Note")
def test_sympy_gets_the_same_terms_and_gives_them_back(text):
    a, n = Sequence(text), sympy.Symbol("n", integer=True)
    formula = a.closed_form().to_sympy()
    assert formula.free_symbols == {n}
    for index in [*range(a.offset, a.offset + 6), a.offset + 30]:
        assert sympy.expand(formula.subs(n, index).doit()) == a[index]
    assert Sequence(formula).agrees_with(a)
    assert a.offset != 0 or Sequence(formula) == a


def test_cases_from_sympy_keep_sympys_terms():
    k = sympy.Symbol("k")
    for cases in [
        [(7, sympy.Eq(k, 1500)), (0, k < 2), (k, True)],
        [(2**k, k > 2), (-1, sympy.Ne(k, 1)), (0.5, True)],
    ]:
        formula, indices = sympy.Piecewise(*cases), [*range(6), 1499, 1500, 1501]
        assert Sequence(formula)[indices] == [sympy.Rational(formula.subs(k, i)) for i in indices]


def test_general_solution_and_roots():
    form = Recurrence("a(n) = 5a(n-1) - 6a(n-2) + n").general_solution()
    k = sympy.Symbol("k")
    f = form.to_sympy(k)
    assert form.free_constants == len(f.free_symbols - {k}) == 2
    assert sympy.expand(f - 5 * f.subs(k, k - 1) + 6 * f.subs(k, k - 2) - k) == 0
    (roots,) = Sequence.from_signature([1, 1, 1], [0, 0, 1]).closed_form().roots()
    assert roots.polynomial == [-1, -1, -1, 1]
    assert [x**3 - x**2 - x for x in roots.values] == pytest.approx([1, 1, 1])


def test_a_product_of_high_order_answers_from_its_operands() -> None:
    prime = 998244353
    a = Sequence.from_signature(range(1, 3001), range(3000), mod=prime)
    b = Sequence.from_signature(range(2, 30002), range(30000), mod=prime)
    # Its order would be past the limit.
    c, n = (3 * a * b - a).shift(2), 10**6
    assert c[n - 2] == (3 * a[n] * b[n] - a[n]) % prime
    expected = [(3 * x * y - x) % prime for x, y in zip(a[:40], b[:40], strict=True)]
    assert c[:38] == list(islice(c, 40)) == expected
    with pytest.raises(linrec.UnmetError):
        c.order  # noqa: B018


def test_a_product_without_a_recurrence_pickles() -> None:
    a = Sequence.from_signature(range(1, 11), range(10), mod=101)
    product = a * a.shift(1)
    assert pickle.loads(pickle.dumps(product))[:300] == [a[n] * a[n + 1] % 101 for n in range(300)]
