"""Rules that are stepped, and guesses beyond constant coefficients."""

import math
import pickle
from itertools import islice

import pytest

import linrec
from linrec import Sequence, guess

P = 998244353


def test_a_stepped_rule_answers_as_a_loop_does():
    g = Sequence("g(n) = g(n-1)^2 + n", [3], mod=P)
    loop = [3]
    for n in range(1, 3000):
        loop.append((loop[-1] ** 2 + n) % P)
    assert (g.kind, g[2999], g[5:3000:7], g[[9, 2]]) == (
        "stepped",
        loop[-1],
        loop[5::7],
        loop[9:1:-7],
    )
    assert list(islice(g, 3000)) == loop
    assert g.sum(10, 2999) == sum(loop[10:]) % P
    assert g.of("g(n) * g(floor(n/2))")[41] == loop[41] * loop[20] % P
    with pytest.raises(linrec.UnmetError, match="not linear"):
        g.period()


def test_iteration_gives_the_terms_before_one_without_a_value():
    terms = iter(Sequence("g(n) = 7/(g(n-1) - 7), g(0) = 8"))
    assert [next(terms), next(terms)] == [8, 7]
    with pytest.raises(linrec.Error, match=r"g\(2\) divides by zero"):
        next(terms)


def test_initial_terms_stay_exact_under_a_modulus():
    h = Sequence("h(n) = h(n-1) + 2^h(n-1)", [7], mod=5)
    exact = [7, 135, 135 + 2**135]
    assert h[:3] == pickle.loads(pickle.dumps(h))[:3] == [term % 5 for term in exact]


@pytest.mark.parametrize("mod", [None, 1009])
def test_a_guess_with_coefficients_in_n_pickles(mod):
    catalan = [math.comb(2 * n, n) // (n + 1) for n in range(200)]
    found = guess(catalan[:20], mod=mod)
    again = pickle.loads(pickle.dumps(found))
    expected = [term % mod for term in catalan] if mod else catalan
    assert (found[:200], again[:200], again.spare) == (expected, expected, found.spare)
    assert Sequence(found.formula(), mod=mod)[:200] == expected
    if mod:
        with pytest.raises(linrec.UnmetError, match="1007"):
            again[1500]


def test_a_guess_names_a_wrong_term_and_takes_a_sequence():
    terms = [2**n + n for n in range(40)]
    terms[9] += 1
    with pytest.warns(linrec.Note, match=r"a\(9\) is 522"):
        assert pickle.loads(pickle.dumps(guess(terms))).wrong_index == 9
    with pytest.warns(linrec.Note, match="a guess"):
        assert guess(Sequence("Sum_{k=0..n} binomial(n, k)^2"))[300] == math.comb(600, 300)
