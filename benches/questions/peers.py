"""FLINT's best calls for the jobs that several topics have, and those that python-flint lacks."""

import ctypes
from collections.abc import Callable, Iterable
from ctypes import POINTER, c_long, c_ulong, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

import flint

from .inputs import Rule
from .rows import Call


def polynomials(mod: int) -> Any:
    """Makes polynomials of FLINT's fastest type for that modulus, lowest degree first."""
    if mod < 2**64:
        return lambda coefficients: flint.nmod_poly(coefficients, mod)
    return flint.fmpz_mod_poly_ctx(mod)


def coefficients(polynomial: Any, count: int) -> list[int]:
    known = [int(c) for c in polynomial.coeffs()]
    return known + [0] * (count - len(known))


def dot(polynomial: Any, terms: Iterable[int], mod: int) -> int:
    return sum(int(c) * term for c, term in zip(polynomial.coeffs(), terms, strict=False)) % mod


def power_of_x(rule: Rule, index: int) -> Callable[[], Any]:
    """The polynomials are made beforehand."""
    assert rule.mod
    make = polynomials(rule.mod)
    x, charpoly = make([0, 1]), make(rule.charpoly)
    return lambda: x.pow_mod(index, charpoly)


def modular_term(rule: Rule, index: int) -> Call:
    """Only the power is timed."""
    return Call(power_of_x(rule, index), lambda power: dot(power, rule.initial, rule.mod or 0))


@cache
def libflint() -> ctypes.CDLL:
    """The library that python-flint has loaded."""
    mapped = Path("/proc/self/maps").read_text().split()
    return ctypes.CDLL(next(word for word in mapped if "/libflint" in word))


def function(name: str, result: Any, *arguments: Any) -> Any:
    return ctypes.CFUNCTYPE(result, *arguments)((name, libflint()))


def factorial(n: int, mod: int) -> Call:
    inverse = function("n_preinvert_limb", c_ulong, c_ulong)(mod)
    fast = function("n_factorial_fast_mod2_preinv", c_ulong, c_ulong, c_ulong, c_ulong)
    return Call(lambda: fast(n, mod, inverse))


class NmodPoly(ctypes.Structure):
    _fields_ = [("coeffs", POINTER(c_ulong)), ("alloc", c_long), ("length", c_long)]


def berlekamp_massey(terms: list[int], prime: int) -> Call:
    """The signature of the terms, which are in an array beforehand."""
    name = "nmod_berlekamp_massey_"
    init = function(name + "init", None, c_void_p, c_ulong)
    add_points = function(name + "add_points", None, c_void_p, c_void_p, c_long)
    reduce, clear = (function(name + step, None, c_void_p) for step in ("reduce", "clear"))
    generator = function(name + "V_poly", POINTER(NmodPoly), c_void_p)
    points = (c_ulong * len(terms))(*terms)
    # Room for the state, which is a count and seven polynomials.
    state = (c_ulong * 128)()

    def work() -> Any:
        init(state, prime)
        add_points(state, points, len(terms))
        reduce(state)
        found = generator(state).contents
        result = found.coeffs[: found.length]
        clear(state)
        return result

    def signature(polynomial: list[int]) -> list[int]:
        scale = -pow(polynomial[-1], -1, prime)
        return [c * scale % prime for c in reversed(polynomial[:-1])]

    return Call(work, signature)
