import decimal
import itertools
import random
from fractions import Fraction

import numpy
import pytest
import scipy.sparse
import sympy
from support import PELL, run_python

import linrec
from linrec import Sequence

KINDS = [int, float, Fraction, decimal.Decimal, str, sympy.Integer, sympy.Float, numpy.array]
KINDS += [numpy.int8, numpy.uint64, numpy.float16, numpy.float32, numpy.longdouble]


@pytest.mark.parametrize("kind", KINDS)
def test_whole_numbers_of_every_kind(kind):
    assert linrec.term([kind(2), kind(1)], [kind(0), kind(1)], kind(100), mod=kind(127)) == (
        Sequence(PELL)[100] % 127
    )
    assert Sequence(PELL)[kind(3) : kind(5)] == [5, Sequence(PELL)[kind(4)]]


def test_other_exact_numbers():
    halves = [Fraction(1, 2), sympy.Rational(1, 2), decimal.Decimal("0.5"), "1/2"]
    assert {linrec.term([half], [1], 3) for half in halves} == {Fraction(1, 8)}
    assert linrec.term([True, numpy.True_], [False, True], 10) == 55
    assert linrec.term([1], [numpy.uint64(2**64 - 1)], 1e18) == 2**64 - 1
    a = Sequence(PELL)
    assert numpy.int64(3) * a == sympy.Integer(3) * a == a * 3.0 == a + a + a


@pytest.mark.parametrize("kind", [float, numpy.float64, numpy.longdouble, sympy.Float])
def test_a_short_float_is_its_decimal(kind):
    rng = random.Random(2)
    for _ in range(300):
        limit = 10 ** rng.randint(1, 12)
        text = f"{rng.randrange(1 - limit, limit)}e{rng.randint(-30, 30)}"
        assert linrec.term([1], [kind(text)], 0) == Fraction(text)
    assert linrec.term([1], [kind(0.1)], 0) == Fraction(1, 10)


@pytest.mark.parametrize("dtype", [numpy.float16, numpy.float32, numpy.float64, object])
def test_floats_in_lists_and_matrices(dtype):
    rows, tenth = numpy.array([[0.9, 0.1], [0.25, 0.75]], dtype), Fraction(1, 10)
    assert linrec.matrix_power(rows, 1) == [[9 * tenth, tenth], [Fraction(1, 4), Fraction(3, 4)]]
    assert linrec.guess(numpy.array([100, 10, 1, 0.1], dtype)).signature == [tenth]
    assert linrec.matrix_power(scipy.sparse.csr_array([[0.1]]), 2, rows[0, 1:]) == [tenth**3]


ROUNDED = [0.1 + 0.2, 1 / 3, 0.1234567890123, float(3**40), float(2**53), sympy.Float(0.1 + 0.2)]
ROUNDED += [
    numpy.float32(1 / 3),
    numpy.float32(3**20),
    numpy.float16(2049),
    numpy.longdouble(1) / 3,
]


@pytest.mark.parametrize("number", ROUNDED)
def test_a_float_that_may_be_rounded_is_refused_with_the_way_out(number):
    with pytest.raises(linrec.InputError, match="Fraction|as an int"):
        linrec.term([number], [1], 3)
    with pytest.raises(linrec.InputError, match="rounded"):
        linrec.guess(numpy.array([number]))


@pytest.mark.parametrize("number", [None, 1j, [1], sympy.sqrt(2), sympy.oo, numpy.complex64(1)])
def test_what_is_no_exact_number_is_refused(number):
    with pytest.raises(linrec.InputTypeError):
        linrec.term([number], [1], 3)


@pytest.mark.parametrize(
    "call",
    [
        lambda: linrec.term([float("nan")], [1], 3),
        lambda: linrec.term([1], [1], float("inf")),
        lambda: linrec.term([1], [1], Fraction(1, 2)),
        lambda: linrec.term([1, 1], [1], 3),
        lambda: linrec.term({1, 2}, [1, 1], 3),
        lambda: linrec.term([1], {0: 1}, 3),
        lambda: linrec.term(1, [1], 3),
        lambda: linrec.term([1], [1], 3, mod=0),
        lambda: linrec.term([1], [1], 3, ext="t^2+1"),
        lambda: linrec.term([1], [1], 3, algorithm="fast"),
        lambda: linrec.guess([]),
        lambda: linrec.guess(numpy.ones((2, 3))),
        lambda: linrec.guess(numpy.ma.array([1, 2, 4, 8], mask=[0, 1, 0, 0])),
        lambda: linrec.guess("1 2 4 8", layout="wide"),
        lambda: linrec.set_options(threads=0),
        lambda: linrec.matrix_power([[1, 2], [3]], 2),
        lambda: linrec.matrix_power([[1, 2, 3], [4, 5, 6]], 2),
        lambda: linrec.matrix_power([1, 2], 2),
        lambda: linrec.matrix_power([], 2),
        lambda: linrec.matrix_power([[1]], 2, [1, 2]),
        lambda: Sequence.from_matrix([[1]], (0, 1)),
        lambda: Sequence.from_matrix([[1]], (0, -1)),
        lambda: Sequence.from_matrix([[1]], 0),
        lambda: Sequence.from_matrix([[1]], 0, weights=[1]),
        lambda: Sequence([1, 2, 3]),
        lambda: Sequence("n + \ud800"),
        lambda: Sequence("n", offset=3),
        lambda: Sequence(PELL).sum(5, 2),
        lambda: Sequence(PELL)[numpy.array([True, False])],
        lambda: linrec.Recurrence(PELL),
    ],
)
def test_bad_input_is_a_value_error_of_ours(call):
    with pytest.raises(linrec.InputError):
        call()


def test_an_error_has_the_commands_message_and_the_place():
    with pytest.raises(ValueError) as caught:
        Sequence("a(0) = 1,\na(n) = x*a(n-1)")
    error = caught.value
    assert (error.line, error.column) == (2, 8)
    assert error.message.startswith("`x` has no meaning here")
    assert str(error).endswith("| a(n) = x*a(n-1)\n   |        ^")
    with pytest.raises(linrec.UnmetError, match=r"--mod is mod=M or \.mod\(M\)"):
        Sequence(PELL)[10**18]


def test_a_note_is_a_warning_at_the_callers_line():
    with pytest.warns(linrec.Note, match="holds from n = 2") as caught:
        Sequence.from_signature([2], [5, 1, 2])
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "wrap",
    [tuple, iter, bytes, str, numpy.array, numpy.matrix, numpy.float64, sympy.Matrix, sympy.Array],
)
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_lists_of_every_kind(wrap):
    guess = linrec.guess(wrap([0, 1, 2, 5, 12, 29, 70]))
    assert (guess, guess.spare) == (Sequence(PELL), 3)


def test_a_guess_needs_a_spare_term_unless_told():
    with pytest.raises(linrec.UnmetError, match="1 more"):
        linrec.guess([1, 2, 3, 7])
    assert linrec.guess([1, 2, 3, 7], confirm=False).spare == 0


def test_texts_and_files(tmp_path):
    table, formula = tmp_path / "table.csv", tmp_path / "rule.txt"
    table.write_text("n,odd,square\n" + "".join(f"{n},{2 * n + 1},{n * n}\n" for n in range(3, 12)))
    formula.write_text(PELL, encoding="utf-16")
    assert linrec.guess(table, column="square")[100] == 10_000
    assert linrec.read_terms(table, column=2) == (list(range(7, 24, 2)), 3)
    assert Sequence(formula) == Sequence(PELL)
    assert Sequence.from_signature([0, 1, 1], "101", mod=2).initial == [1, 0, 1]
    assert Sequence("LinearRecurrence[{2, 1}, {0, 1}, 9]", offset=1) == Sequence(PELL).shift(-1)
    with pytest.raises(linrec.InputError, match="cannot read"):
        linrec.guess(tmp_path / "missing")


def test_sympy_expressions():
    (n, z), f = sympy.symbols("n z"), sympy.Function("f")
    pell = Sequence(PELL)
    assert Sequence(sympy.Eq(f(n + 2), 2 * f(n + 1) + f(n)), [0, 1]) == pell
    assert Sequence.from_generating_function(z / (1 - 2 * z - z**2)) == pell
    assert Sequence.from_charpoly(sympy.Matrix([[2, 1], [1, 0]]).charpoly(), [0, 1]) == pell
    assert Sequence(10**5000 * n / 3)[3] == 10**5000
    assert Sequence(n * 0.1 + 1.05**n)[2] == Fraction("1.3025")
    with pytest.raises(linrec.InputError, match="float"):
        Sequence(n * (1 / 3))


def test_the_arguments_of_rsolve():
    k, y = sympy.Symbol("k", integer=True), sympy.Function("y")
    rule = y(k + 2) - 5 * y(k + 1) + 6 * y(k) - k / 2
    half = sympy.Rational(-1, 2)
    for values in [
        {y(0): 1, y(1): half},
        {y(3): 2, y(2): 0},
        {y(0): 0, y(9): 1},
        {1: 3, 0: 2},
        [4, 7],
    ]:
        solution = sympy.rsolve(rule, y(k), values)
        expected = [solution.subs(k, index) for index in range(2, 12)]
        assert Sequence(rule, values)[2:12] == Sequence(solution)[2:12] == expected
        assert Sequence(sympy.Eq(rule, 0), values, mod=101) == Sequence(rule, values).mod(101)
        assert linrec.Recurrence(rule).sequence(values)[2:12] == expected
    assert Sequence("a(n) = 2a(n-1)", {"a(1)": 0.5}) == Sequence("a(n) = 2a(n-1)", {1: "1/2"})
    for values in [{sympy.Function("g")(0): 1, y(1): 1}, {0: 1, 5: 1}, {0: 1, y(1): 1}, {y(0): k}]:
        with pytest.raises(linrec.InputError):
            Sequence(rule, values)
    with pytest.raises(linrec.InputError, match="2 initial value"):
        Sequence(rule)
    with pytest.raises(linrec.InputError, match="offset"):
        Sequence(rule, {y(0): 0, y(1): 1}, offset=1)


@pytest.mark.parametrize("wrap", [list, iter, numpy.array, numpy.poly1d, sympy.ImmutableMatrix])
def test_a_charpoly_as_a_list_starts_with_the_highest_degree(wrap):
    assert Sequence.from_charpoly(wrap([1, -2, -1]), [0, 1]) == Sequence(PELL)
    rule = linrec.Recurrence.from_charpoly(wrap([2, 0, -1, 0]))
    assert rule.signature == [0, Fraction(1, 2), 0]


def test_a_charpoly_as_a_list_in_a_field_or_in_doubt():
    from_charpoly = linrec.Recurrence.from_charpoly
    assert from_charpoly([1, 0x53, 2], mod=2, ext=0x11B, hex=True).signature == [0x53, 2]
    assert str(from_charpoly([1, "t+1"], mod=3, ext="t^2+1").signature) == "[2*t+2]"
    for coefficients in [[], [0, 1, 1], [7, 1], {1, 2}, numpy.polynomial.Polynomial([-1, -1, 1])]:
        with pytest.raises(linrec.InputError):
            from_charpoly(coefficients, mod=7)


@pytest.mark.parametrize("wrap", [bytes, bytearray, memoryview])
def test_bytes_modulo_2_are_never_cut_to_one_bit(wrap):
    bits = [1, 0, 0, 1, 0, 1, 1, 1]
    for data in [bytes(bits), b"1001 0111\n"]:
        assert linrec.guess(wrap(data), mod=2)[:8] == bits
    for ring in [{"mod": 2}, {"mod": 2, "ext": 0x11B}]:
        with pytest.raises(linrec.InputError, match="eight bits"):
            linrec.guess(wrap(b"\x9a\xf1\x35\xe2"), **ring)
    assert linrec.guess(wrap(b"\x5a\xb4\x73"), mod=2, ext=0x11B, hex=True).signature == [2]


@pytest.mark.parametrize(
    "call",
    [
        lambda a: linrec.guess(itertools.count()),
        lambda a: linrec.guess(itertools.repeat(1)),
        lambda a: linrec.guess(1 << 99 * k for k in itertools.count()),
        lambda a: linrec.guess(Fraction(1, 1 << 99 * k) for k in itertools.count()),
        lambda a: linrec.guess(range(10**30)),
        lambda a: linrec.guess(numpy.broadcast_to(1, 10**12)),
        lambda a: linrec.guess(a.terms(5)),
        lambda a: linrec.matrix_power(itertools.repeat([0] * 1000), 2),
        lambda a: Sequence.from_charpoly(a, [1]),
        lambda a: a[itertools.cycle([1, 2])],
        lambda a: list(iter(a)),
        lambda a: numpy.array(a),
        lambda a: numpy.isin(5, a),
        lambda a: numpy.concatenate(a),
        lambda a: sympy.sympify(a),
        lambda a: sympy.simplify([a]),
    ],
)
def test_what_has_no_end_is_refused(call):
    with pytest.raises(linrec.Error, match="no end|limit"):
        call(Sequence(PELL))


def test_a_sequence_is_one_object_and_an_iterator_may_be_long():
    a = Sequence(PELL)
    assert sympy.Symbol("x") != a
    assert numpy.array([a, a], dtype=object).tolist() == [a, a]
    assert numpy.fromiter(a, int, count=4).tolist() == list(itertools.islice(a, 4)) == a[:4]
    assert linrec.read_terms(k for k in range(10**5)).terms == list(range(10**5))


MATRICES = [list, str, numpy.array, numpy.float64, sympy.Matrix, sympy.ImmutableSparseMatrix]
MATRICES += [scipy.sparse.csr_array, scipy.sparse.coo_matrix, scipy.sparse.lil_array]


@pytest.mark.parametrize("wrap", MATRICES)
def test_matrices_of_every_kind(wrap):
    rng = random.Random(1)
    rows = [[rng.choice([0, 0, 1, -2, 7]) for _ in range(5)] for _ in range(5)]
    u, v, matrix = [1, 0, 2, 0, -1], [3, 1, 4, 1, 5], wrap(rows)
    power = numpy.linalg.matrix_power(numpy.array(rows, dtype=object), 40)
    assert linrec.matrix_power(matrix, 40) == power.tolist()
    assert linrec.matrix_power(matrix, 40, v, mod=1000) == (power @ v % 1000).tolist()
    assert Sequence.from_matrix(matrix, (1, 3))[40] == power[1, 3]
    assert Sequence.from_matrix(matrix, 2, vector=v)[40] == (power @ v)[2]
    weighted = Sequence.from_matrix(matrix, vector=v, weights=u)
    assert weighted[40] == u @ power @ v
    for count in [0, 3, 20]:
        assert linrec.matrix_terms(matrix, count, vector=v, weights=u) == weighted[:count]


@pytest.mark.parametrize(("size", "bits", "exponent"), [(1, 70, 0), (3, 2, 700), (12, 130, 9)])
def test_powers_of_plain_ints(size, bits, exponent):
    rng = random.Random(size)
    rows = [[rng.randint(-(2**bits), 2**bits) for _ in range(size)] for _ in range(size)]
    power = numpy.linalg.matrix_power(numpy.array(rows, dtype=object), exponent)
    assert linrec.matrix_power(rows, exponent) == power.tolist()
    with pytest.raises(linrec.InputError, match="square"):
        linrec.matrix_power([*rows, rows[0]], exponent)


def test_inverse_and_sparse_matrices():
    assert linrec.matrix_power([[2, 0], [1, 1]], -1) == [[Fraction(1, 2), 0], [Fraction(-1, 2), 1]]
    path = scipy.sparse.diags_array([1, 1], offsets=[-1, 1], shape=(50_000, 50_000), dtype=int)
    assert linrec.matrix_terms(path, 9, (0, 0)) == [1, 0, 1, 0, 2, 0, 5, 0, 14]
    repeated = scipy.sparse.coo_array(([True, True], ([0, 0], [0, 0])), shape=(1, 1))
    assert linrec.matrix_power(repeated, 3) == [[1]]


def test_numpy_and_sympy_are_optional():
    printed = run_python("""
        import sys
        sys.modules["numpy"] = sys.modules["sympy"] = sys.modules["scipy"] = None
        import linrec
        form = linrec.guess(iter([1.0, 2, 4, 8])).closed_form()
        print(form.formula, linrec.matrix_power([[2]], 3))
        try:
            form.to_sympy()
        except ImportError as error:
            print(error)
    """)
    assert printed == "2^n [[8]]\nthis needs SymPy; install it with `pip install sympy`\n"
