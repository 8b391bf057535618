import random
import sys
from fractions import Fraction

import numpy
import pytest
from support import PRIME

import linrec
from linrec import Sequence

FIBONACCI = "Fibonacci(n)"


@pytest.mark.parametrize("mod", [2, PRIME, 2**64, 2**64 + 1, None])
@pytest.mark.parametrize(
    "indices", [range(3000), range(-50, 900, 7), range(40, -9, -1), range(0), [5, -3, 5], [], (8,)]
)
def test_to_numpy_has_the_single_terms(mod, indices):
    a = Sequence(FIBONACCI, mod=mod)
    terms = a.to_numpy(indices)
    assert terms.dtype == (numpy.uint64 if mod and mod <= 2**64 else object)
    assert terms.tolist() == [a[n] for n in indices]


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", ">i4", "u4", "i8", ">u8", "u8"])
def test_an_array_of_any_integers_keeps_its_shape(dtype):
    a, rng, limits = Sequence(FIBONACCI, mod=PRIME), random.Random(1), numpy.iinfo(dtype)
    numbers = [limits.min, limits.max] + [rng.randint(limits.min, limits.max) for _ in range(598)]
    whole = numpy.array(numbers, dtype).reshape(10, 20, 3)
    for indices in [whole, whole.T, whole[::-2, 1::3], whole[:0], whole[0, 0, 1]]:
        terms = a.to_numpy(indices)
        assert terms.shape == indices.shape
        assert terms.ravel().tolist() == [a[n] for n in indices.ravel().tolist()]
    assert a[whole[:, 0, 0]] == a.to_numpy(whole[:, 0, 0]).tolist()


def test_lists_keep_long_integers_and_texts():
    a = Sequence(FIBONACCI, mod=PRIME)
    indices = [[2**63 + 1, -1], [10**30, "7^(10^100)"]]
    assert a.to_numpy(indices).tolist() == [[a[n] for n in row] for row in indices]
    assert a.to_numpy(n * n for n in range(4)).tolist() == [0, 1, 3, 34]


def test_the_array_is_the_callers_own():
    a = Sequence(FIBONACCI, mod=PRIME)
    terms = a.to_numpy(range(5))
    terms += 1
    assert terms.tolist() == [1, 2, 2, 3, 4]
    assert a.to_numpy(range(5)).tolist() == [0, 1, 1, 2, 3]


def test_other_elements_are_objects():
    assert Sequence("2^-n").to_numpy([1, 3]).tolist() == [Fraction(1, 2), Fraction(1, 8)]
    powers = Sequence("t^n", mod=2, ext="t^3+t+1")
    assert powers.to_numpy(numpy.array([[3], [9]])).tolist() == [[powers[3]], [powers[2]]]


def test_bad_indices_are_refused(monkeypatch):
    a = Sequence(FIBONACCI, mod=PRIME)
    for bad in [numpy.array([True]), [1.5], slice(5), {1, 2}, numpy.ma.masked_equal([1, 2], 2)]:
        with pytest.raises(linrec.InputError):
            a.to_numpy(bad)
    for count in [10**17, 10**30]:
        with pytest.raises(linrec.UnmetError):
            a.to_numpy(range(count))
    monkeypatch.setitem(sys.modules, "numpy", None)
    with pytest.raises(ImportError, match="needs NumPy"):
        a.to_numpy([1])


def test_many_indices_of_repeated_factors_are_tangled():
    a, rng = Sequence.from_generating_function("1/(1-x-x^2)^1000", mod=998244353), random.Random(2)
    indices = [rng.getrandbits(60) for _ in range(300)]
    assert a.plan(indices).algorithm == "tangle"
    assert a[indices][::50] == [a[n] for n in indices[::50]]


@pytest.mark.parametrize("mod", [None, PRIME])
def test_sequences_of_other_kinds_take_the_same_calls(mod):
    a = Sequence("a(n) = a(n-a(n-1)) + 1, a(0) = 1", mod=mod)
    for indices in [range(50), range(90, 2, -11), numpy.array([70, 3, 70])]:
        assert a.to_numpy(indices).tolist() == a[indices] == [a[n] for n in indices]
