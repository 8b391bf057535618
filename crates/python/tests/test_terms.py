import itertools
import random
import sys
from fractions import Fraction

import pytest
from support import PELL, PRIME, naive, random_rule, residue

import linrec
from linrec import Recurrence, Sequence

METHODS = ["auto", "naive", "fiduccia", "bostan-mori", "tangle", "lift"]


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("mod", [None, 1001, PRIME, 2**127 - 1])
def test_questions_agree_with_iteration(seed, mod):
    rng = random.Random(seed)
    signature, initial = random_rule(rng, [1, 1, 2, 3])
    exact, first = naive(signature, initial, 80), rng.randint(-20, 20)
    expected = [residue(term, mod) for term in exact] if mod else exact
    a = Sequence.from_signature(signature, initial, offset=first, mod=mod)
    assert a[: first + 80] == list(itertools.islice(a, 80)) == expected
    assert a[first + 7 : first + 70 : 9] == expected[7:70:9]
    assert a[first + 50 :: -4] == expected[50::-4]
    assert a[[first + 79, first]] == [expected[79], expected[0]]
    assert list(a.terms(first + 40, 5)) == expected[40:45]
    total = sum(exact[3:61])
    assert a.sum(first + 3, first + 60) == (residue(total, mod) if mod else total)
    assert linrec.term(signature, initial, 79, mod=mod) == expected[79]


def test_whole_terms_are_ints_and_others_are_ordinary_fractions():
    terms = Sequence.from_signature([Fraction(-1, 2)], [6])[-1:4]
    assert [type(term) for term in terms] == [int, int, int, Fraction, Fraction]
    assert (terms[4], hash(terms[4]), str(terms[4])) == (-0.75, hash(-0.75), "-3/4")


def test_a_negative_index_is_below_zero():
    assert Sequence(PELL)[-3:2] == [5, -2, 1, 0, 1]
    with pytest.raises(linrec.UnmetError, match="backwards"):
        Sequence.from_signature([2], [1], mod=10)[-1]


def test_slices_at_their_edges():
    a = Sequence("2^n", mod=101)
    assert a[5:5] == a[9:2] == a[2:9:-1] == []
    assert a[3 : 10**30 : 10**29] == [pow(2, n, 101) for n in range(3, 10**30, 10**29)]
    assert a[range(0, 300_000, 300)] == [pow(2, n, 101) for n in range(0, 300_000, 300)]
    for key in [slice(3, None), slice(None), slice(None, 3, -1), slice(0, 5, 0)]:
        with pytest.raises(linrec.InputError):
            a[key]


@pytest.mark.parametrize("use", [list, tuple, sorted, linrec.read_terms, lambda a: 4 in a])
def test_nothing_runs_through_all_the_terms(use):
    with pytest.raises(linrec.InputError, match="no end"):
        use(Sequence(PELL))


def test_iteration_goes_on_across_batches():
    terms = itertools.islice(Sequence("n^2", mod=PRIME), 50_000)
    assert all(term == n * n % PRIME for n, term in enumerate(terms))


def test_a_text_too_large_to_expand_still_has_terms():
    a = Sequence("n^100000")
    assert a[3] == 3**100000
    assert list(itertools.islice(a, 4)) == [n**100000 for n in range(4)]
    assert a.mod(PRIME)[10] == pow(10, 100000, PRIME)


@pytest.mark.parametrize("size", [2**63, 2**64, 2**128, 2**1024, 10**5000], ids=int.bit_length)
def test_integers_cross_at_any_size(size):
    numbers = [sign * (size + nudge) for sign in (1, -1) for nudge in (-1, 0, 1)]
    assert [linrec.term([1], [number], 5) for number in numbers] == numbers
    assert linrec.term([1], [Fraction(-size - 1, size)], 5) == Fraction(-size - 1, size)
    assert linrec.term([2], [1], size, mod=1009) == pow(2, size, 1009)
    assert linrec.term([-1], [1], 1, mod=size + 1) == size


def test_long_numbers_print_without_pythons_limit():
    assert linrec.to_decimal(Fraction(-(10**5000), 3)) == "-1" + "0" * 5000 + "/3"
    assert "0" * 4999 in repr(linrec.Period(10**5000, 0))
    assert len(repr(Sequence.from_signature([10**5000], [10**5000]))) < 400
    assert Sequence("2^n") * 10**5000 == Sequence.from_signature([2], [10**5000])
    assert getattr(sys, "get_int_max_str_digits", lambda: 4300)() == 4300


def test_a_long_fraction_is_not_reduced_again(monkeypatch):
    monkeypatch.setattr("math.gcd", None)
    term = Sequence("(2/3)^n")[10_000]
    assert (term.numerator, term.denominator) == (2**10_000, 3**10_000)


def test_digits():
    a = Sequence("-3^n")
    digits = a.term(1000, digits=8)
    assert (digits.is_negative, digits.digits, digits.exponent) == (True, "13220708", 477)
    assert str(digits.as_decimal()) == "-1.3220708E+477"
    assert [float(term) for term in a.terms(4, 3, digits=2)] == [-81, -240, -730]
    assert float(a.sum(0, 4, digits=3)) == -121
    with pytest.raises(linrec.UnmetError):
        a.term(10**40, digits=3).as_decimal()
    for count in [0, -1, 10**30]:
        with pytest.raises(linrec.InputError, match="digits"):
            a.term(5, digits=count)


def test_an_index_too_long_to_write_out():
    a, tower = Sequence("3^n", mod=101), "7^(10^100) + 3"
    index = pow(7, 10**100, 100) + 3
    assert a[tower] == next(a.terms(tower)) == a.jump(tower)[0] == pow(3, index, 101)
    assert a.sum(0, tower) == sum(3**n for n in range(index + 1)) % 101
    assert linrec.matrix_power([[3]], tower, mod=101) == [[pow(3, index, 101)]]


@pytest.mark.parametrize("method", METHODS)
def test_a_forced_method_is_used_and_agrees(method):
    a = Sequence.from_generating_function("1/(1-x-x^2)^3", mod=PRIME)
    expected = naive(a.signature, a.initial, 301)[300] % PRIME
    assert a.term(300, algorithm=method) == expected
    with linrec.options(algorithm=method):
        assert a[300] == expected
        assert method in ("auto", a.plan(300).algorithm)


def test_a_method_that_cannot_run_says_so():
    with pytest.raises(linrec.UnmetError, match="needs a field"):
        linrec.term([1, 1], [0, 1], 1000, mod=10, algorithm="lift")


def test_jumps():
    a = Sequence(PELL)
    assert sum(r * a[7 + k] for k, r in enumerate(a.jump(100))) == a[107]
    assert Recurrence.from_charpoly(0x80000009, mod=2).jump_bits(2**20) == 0x110
    with pytest.raises(linrec.InputError, match="mod=2"):
        a.jump_bits(5)


def test_periods():
    generator = Recurrence("x(n+1) = (5x(n) + 1) mod 64")
    assert (generator.modulus, generator.period().period) == (64, 64)
    assert generator.sequence([1])[:4] == [1, 6, 31, 28] and eval(repr(generator)) == generator
    assert Sequence("2^n", mod=1000).period() == linrec.Period(100, 3)
    assert Recurrence.from_charpoly("x^4+x^3+x^2+x+1", mod=2).period() == linrec.Period(5, 0, False)
    with pytest.raises(linrec.InputError, match="15 is not a prime"):
        Sequence("2^n", mod=1000).period(factors=[15])


@pytest.mark.parametrize("prime", [3, 2**127 - 1])
def test_extension_fields(prime):
    a = Sequence.from_signature(["t"], [1], mod=prime, ext="t^2+1")
    assert [term.coefficients for term in a[:4]] == [(1,), (0, 1), (prime - 1,), (0, prime - 1)]
    assert (a[4], hash(a[4]), int(a[1]), repr(a[1]), a[1] == 1) == (1, 1, prime, "t", False)
    assert linrec.guess(a[:5], mod=prime, ext=a.ext) == a
    assert a * a[1] == a.subsequence(1, 1)
    with pytest.raises(linrec.InputError, match="another field"):
        linrec.term([1], [a[1]], 0, mod=7, ext="t^2+1")


def test_bytes_of_a_binary_field():
    assert linrec.term([0x02], [0x5A], 3, mod=2, ext=0x11B, hex=True) == 0xE6
    with pytest.warns(linrec.Note, match="hex=True"):
        linrec.term([0x02], [1], 3, mod=2, ext=0x11B)
    with pytest.raises(linrec.InputError, match="bits"):
        linrec.term([0x100], [1], 3, mod=2, ext=0x11B, hex=True)


def test_long_runs_of_words() -> None:
    count = 2**20 + 5
    a = Sequence("n", mod=2**64)
    assert a[:count] == list(a.terms(0, count)) == list(range(count))
    assert a[-3:count:7] == [n % 2**64 for n in range(-3, count, 7)]


@pytest.mark.parametrize("in_bits", [False, True])
def test_long_runs_in_a_binary_field(in_bits: bool) -> None:
    a = Sequence("t^n", mod=2, ext=0x11D, hex=in_bits)
    assert a[:2550] == list(itertools.islice(a, 2550)) == [a[n] for n in range(255)] * 10


@pytest.mark.parametrize(
    "signature", [[1, 1], [2, -1], [-1, -1], [-1, 3], [0, 0, -7], [1, 1, 0], [9, 9, 9], [0]]
)
@pytest.mark.parametrize("initial", [[0, 1, -2], [5, 1, 4, 1, -(2**70)], [1, 1, Fraction(1, 2)]])
@pytest.mark.parametrize("start", [0, 2, 150])
@pytest.mark.filterwarnings("ignore:the given terms stand")
def test_an_exact_slice_follows_the_rule(signature, initial, start):
    terms = list(initial)
    while len(terms) < 400:
        terms.append(sum(c * terms[-lag] for lag, c in enumerate(signature, 1)))
    found = Sequence.from_signature(signature, initial)[start:400]
    assert found == terms[start:]
    assert all(type(term) is int for term in found if term.denominator == 1)


def test_an_exact_slice_that_outgrows_the_memory_is_refused():
    with linrec.options(memory_limit=10**7), pytest.raises(linrec.UnmetError, match="memory"):
        Sequence.from_signature([1, 1], [0, 1])[:30000]


@pytest.mark.parametrize("size", [1, 2, 7, 20])
@pytest.mark.parametrize("scale", [0, 1, 2**61, 3**90])
def test_powers_of_lists_of_ints_are_repeated_products(size, scale):
    places = range(size)
    rows = [[scale * ((7 * i + j * j + i * j) % 11 - 5) for j in places] for i in places]
    power = [[int(i == j) for j in places] for i in places]
    for exponent in range(14):
        assert linrec.matrix_power(rows, exponent) == power
        power = [[sum(row[k] * rows[k][j] for k in places) for j in places] for row in power]
