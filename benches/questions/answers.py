"""One form for the answers of all programs, in which they can be compared."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import flint
import gmpy2
import numpy

DECIMAL = re.compile(r"(-?\d+)\.?(\d*)e\+?(-?\d+)")


def numbers(answer: Any) -> list[object]:
    """The numbers in a text or in nested lists. A decimal is its digits and its exponent."""
    if isinstance(answer, bytes):
        answer = answer.decode()
    if isinstance(answer, str):
        return [number(word) for word in answer.translate(str.maketrans("[],;~", "     ")).split()]
    if isinstance(answer, numpy.ndarray):
        answer = answer.tolist()
    if isinstance(answer, Iterable):
        entries = list(answer)
        if all(type(entry) is int for entry in entries):
            return entries
        return [each for entry in entries for each in numbers(entry)]
    if isinstance(answer, Fraction | flint.fmpq):
        return [gmpy2.mpq(int(answer.numerator), int(answer.denominator))]
    return [int(answer)]


def number(word: str) -> object:
    if len(word) < 20 and word.isdigit():
        return int(word)
    if "e" in word and (decimal := DECIMAL.fullmatch(word)):
        return decimal[1] + decimal[2], int(decimal[3])
    return gmpy2.mpq(word) if "/" in word else gmpy2.mpz(word, 0)
