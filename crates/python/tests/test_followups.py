"""Limits, thresholds and checks."""

import math
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import linrec
from linrec import Recurrence, Sequence


@pytest.mark.parametrize("infinity", [math.inf, "inf", sympy.oo])
def test_infinity_is_an_end_and_an_exponent(infinity: float) -> None:
    assert Sequence("n^2/5^n").sum(0, infinity) == Fraction(15, 32)
    chain = [[Fraction(9, 10), Fraction(1, 10)], [Fraction(7, 10), Fraction(3, 10)]]
    assert linrec.matrix_power(chain, infinity) == [[Fraction(7, 8), Fraction(1, 8)]] * 2
    assert float(linrec.matrix_power(chain, infinity, [8, 0], digits=3)[1]) == 7


def test_a_missing_limit_is_an_error_with_the_reason() -> None:
    with pytest.raises(linrec.UnmetError, match="period 2"):
        Sequence("(-1)^n").limit()
    assert Sequence("(-1)^n").limit(ratio=True) == -1


def test_find_gives_an_index_or_none() -> None:
    squares = Sequence("n^2")
    assert squares.find("a(n) > 10^40") == 10**20 + 1
    assert squares.find("a(n) mod 4 = 1", start=10) == 11
    assert squares.find("a(n) = 2") is None


def test_check_takes_every_kind_of_reference(tmp_path: Path) -> None:
    squares, n = Sequence("n^2"), sympy.Symbol("n")
    for same in (Sequence("Sum_{k=1..n} (2k-1)"), "x(1+x)/(1-x)^3", n**2):
        assert squares.check(same).proved
    assert squares.check([4, 9, 16], offset=2) == linrec.Check(2, 4)
    (tmp_path / "b.txt").write_text("1 1\n2 4\n3 10\n")
    check = squares.check(tmp_path / "b.txt")
    assert (bool(check), check.first_difference, check.terms) == (False, 3, (9, 10))


def test_a_rule_and_its_sequence_have_one_stability_and_jump() -> None:
    rule = Recurrence("x(n+1) = x(n)/2 + 3")
    for asked in (rule, rule.sequence([1])):
        assert asked.stability() == "stable"
        assert asked.affine_jump(2) == (Fraction(1, 4), Fraction(9, 2))
