#!/usr/bin/env python3
"""Runs random programs in PARI/GP, Maxima and SymPy, and has linrec read the same texts.

linrec may refuse a program, but it may neither give another term nor leave out a first one.

Usage: checks/pasted-programs.py [LINREC [CASES [SEED]]], with CASES programs for each tool.
It needs Debian's `pari-gp` and `maxima`, and `pip install sympy`.
"""

import json
import random
import re
import subprocess
import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction

import sympy

COUNT = 10
# A check that linrec passes by refusing nearly everything shows nothing.
LEAST_SHARE_READ = 0.4

# The terms by their indices, without those for which the tool has no number.
Terms = dict[int, Fraction]


@dataclass
class Program:
    text: str
    # What makes the tool list the terms, after it has run `text` if that is a definition.
    listing: str
    first: int = 0
    is_definition: bool = False
    is_series: bool = False


class Tool(ABC):
    """Writes programs with few brackets, so that the tool's precedence decides what they mean."""

    power = "^"
    operators: tuple[str, ...]
    relations: tuple[str, ...] = ("<", "<=", ">", ">=")
    functions: tuple[str, ...]
    fold_patterns: tuple[str, str]

    def __init__(self, seed: int) -> None:
        self.rng = random.Random(f"{type(self).__name__} {seed}")

    @abstractmethod
    def program(self) -> Program: ...

    @abstractmethod
    def run(self, programs: list[Program]) -> list[list[str]]:
        """The items of each listing."""

    def pick(self, *choices: str) -> str:
        return self.rng.choice(choices)

    def number(self, low: int = 1, high: int = 7) -> str:
        return str(self.rng.randint(low, high))

    def divisor(self) -> str:
        return self.pick("", "", "-") + self.number(2)

    def index(self, n: str) -> str:
        return self.pick(n, n, f"{n}+{self.number()}", f"{n}-{self.number(1, 4)}", f"2*{n}-3")

    def operand(self, n: str, depth: int) -> str:
        match self.rng.randrange(8 if depth else 4):
            case 0:
                return self.number()
            case 1:
                return self.pick(n, f"-{n}")
            case 2:
                return n + self.power + self.number(0, 3)
            case 3:
                exponent = self.pick(n, n, n, f"-{n}", f"({self.index(n)})")
                return self.pick("2", "3", "(-1)", "(-2)", "-2", "0") + self.power + exponent
            case 4:
                return f"({self.expression(n, depth - 1)})"
            case 5:
                return self.fold(n, depth)
            case _:
                parts = {"e": self.expression(n, depth - 1), "i": self.index(n)}
                return self.pick(*self.functions).format(
                    d=self.divisor(), k=self.number(-2, 3), **parts
                )

    def fold(self, n: str, depth: int) -> str:
        k, ends = "jk"[depth % 2], [self.number(-2, 4), self.number(-2, 4)]
        if self.rng.random() < 0.2:
            return self.fold_patterns[1].format(f"{k}+3", k, *ends)
        for place in self.rng.choice([[1], [1], [1], [0], [0, 1], []]):
            ends[place] = self.pick(self.index(n), self.index(n), f"floor({n}/2)")
        return self.fold_patterns[0].format(self.summand(k, depth - 1), k, *ends)

    def summand(self, k: str, depth: int) -> str:
        return self.expression(k, depth)

    def expression(self, n: str = "n", depth: int = 2) -> str:
        text = self.operand(n, depth)
        for _ in range(self.rng.randrange(3)):
            operator = self.pick(*self.operators)
            right = self.operand(n, depth) if operator in "+-*" else self.divisor()
            # Two signs in a row are an operator of their own in some languages.
            text += operator + (f"({right})" if operator == right[0] else right)
        return text

    def comparison(self) -> str:
        sides = self.rng.sample(["n", self.number(-1, 6)], 2)
        return self.pick(*self.relations).join(sides)

    def recursion(self, term: str) -> tuple[str, int]:
        """A rule in `term`, and its order."""
        order = self.rng.randint(1, 3)
        taps = [f"{self.divisor()}*{term.format(f'n-{lag + 1}')}" for lag in range(order)]
        return "+".join([*taps, self.expression(depth=0)]), order

    def polynomial(self, low: int = 0) -> str:
        powers = range(low, low + self.rng.randint(1, 3))
        return "+".join(f"{self.divisor()}*x{self.power}{k}" for k in powers)

    def fraction(self) -> str:
        fraction = f"({self.polynomial(self.rng.randrange(3))})/(1+{self.polynomial(1)})"
        return self.pick(fraction, fraction, f"1/(1+{self.polynomial(1)})-1")


def marked_lists(command: list[str], lines: list[str], count: int) -> list[list[str]]:
    """Runs a tool once, and finds the lists that it prints as `@number [a, b]`."""
    script = "\n".join([*lines, ""])
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    found = dict(re.findall(r"@ ?(\d+) +\[(.*?)\]", done.stdout, re.DOTALL))
    return [found[str(k)].split(",") if str(k) in found else [] for k in range(count)]


class Pari(Tool):
    operators = ("+", "-", "*", "/", "%", "\\")
    relations = (*Tool.relations, "==", "==", "!=")
    functions = (
        "floor(({e})/{d})",
        "ceil(({e})/{d})",
        "binomial({i},{k})",
        "fibonacci({i})",
        "sum(m=-5,-3,({e})\\m)",
    )
    fold_patterns = ("sum({1}={2},{3},{0})", "prod({1}={2},{3},{0})")

    def condition(self) -> str:
        if self.rng.random() < 0.25:
            return self.comparison() + self.pick(*self.relations) + self.number(0, 3)
        text = self.pick(self.comparison(), self.comparison(), self.comparison(), "n")
        for _ in range(self.rng.choice([0, 0, 1, 2])):
            text += self.pick("&&", "||") + self.comparison()
        return text

    def cases(self, general: str) -> str:
        parts = [self.condition(), self.expression(depth=1)]
        return f"if({','.join(parts + self.rng.choice([[], [general], [general]]))})"

    def program(self) -> Program:
        match self.rng.randrange(6):
            case 0 | 1:
                text = f"vector({COUNT},n,{self.expression()})"
                return Program(text, text, first=1)
            case 2:
                return self.series()
            case 3:
                rule, order = self.recursion("a({})")
                rule = self.pick(rule, self.cases(rule), f"({rule})%{self.number(2)}")
                body = f"if(n<{self.number(0, order + 1)},{self.expression(depth=0)},{rule})"
            case 4:
                rule = self.cases(f"{self.divisor()}*a(n-1)")
                body = f"if(n=={self.number(0, 2)},{self.number()},{rule})"
            case _:
                body = self.cases(self.pick(self.expression(), self.cases(self.expression())))
        listing = f'vector({COUNT},i,iferr(a(i-1),E,"none"))'
        text = f"a(n)={body}"
        if self.rng.random() < 0.2:
            text = f"a(n)=b(n)+b(n-{self.number(1, 2)})\n{text.replace('a(', 'b(')}"
        return Program(text, listing, is_definition=True)

    def series(self) -> Program:
        if self.rng.random() < 0.3:
            cut = f"{self.polynomial()}+O(x^{self.pick('3', '5', '30')})"
            series = self.pick(f"({cut})/(1-x)", f"1/({cut})")
        else:
            series = f"{self.fraction()}+O(x^30)"
        text, zeros = f"Vec({series})", self.rng.randrange(4)
        if zeros:
            text = f"concat({self.pick(str([0] * zeros), f'vector({zeros})')},{text})"
        # The index is the power of x, so the zeros that are still missing come first.
        listing = f"concat(vector(max(0,valuation({series},x)-{zeros})),{text})"
        return Program(text, listing, is_series=True)

    def run(self, programs: list[Program]) -> list[list[str]]:
        lines = []
        for k, program in enumerate(programs):
            lines += ["a=b=0;", program.text if program.is_definition else ""]
            lines.append(f'print("@{k} ",{program.listing})')
        return marked_lists(["gp", "-q", "-f"], lines, len(programs))


class Maxima(Tool):
    operators = ("+", "-", "*", "/")
    relations = (*Tool.relations, "=", "=")
    functions = (
        "floor(({e})/{d})",
        "ceiling(({e})/{d})",
        "mod({e},{d})",
        "binomial({i},{k})",
        "binomial({k},-3)",
        "fib({i})",
    )
    fold_patterns = ("sum({0},{1},{2},{3})", "product({0},{1},{2},{3})")

    def cases(self, general: str) -> str:
        test = self.comparison()
        for _ in range(self.rng.choice([0, 0, 1, 2])):
            test += self.pick(" and ", " or ") + self.comparison()
        return f"if {test} then {self.expression(depth=1)} else {general}"

    def program(self) -> Program:
        first, assigned = 0, set(self.rng.sample(range(6), self.rng.randrange(3)))
        match self.rng.randrange(6):
            case 0 | 1:
                text = f"makelist({self.expression()},n,0,{COUNT})"
                return Program(text, text)
            case 2:
                text = f"taylor({self.fraction()},x,{self.pick('0', '0', '0', '1')},{COUNT})"
                listing = f"makelist(ratdisrep(coeff({text},x,i)),i,0,{COUNT})"
                return Program(text, listing, is_series=True)
            case 3:
                (body, order), first = self.recursion("a[{}]"), self.rng.randrange(3)
                assigned = {first + k for k in {*range(order), *assigned}}
            case _:
                body = self.pick(self.expression(), self.cases(self.expression()))
        values = "".join(f"a[{index}]:{self.number(-5)}$ " for index in sorted(assigned))
        listing = f"makelist(first(append(errcatch(a[i]),[none])),i,{first},{COUNT})"
        return Program(f"{values}a[n]:={body}$", listing, first, is_definition=True)

    def run(self, programs: list[Program]) -> list[list[str]]:
        lines = ["display2d:false$ linel:100000$ errormsg:false$"]
        for k, program in enumerate(programs):
            lines += ["kill(a)$", program.text if program.is_definition else ""]
            lines.append(f'errcatch(print("@",{k},{program.listing}))$')
        return marked_lists(["maxima", "--very-quiet"], lines, len(programs))


class SymPy(Tool):
    power = "**"
    operators = ("+", "-", "*", "%", "//")
    functions = (
        "floor(S({e})/{d})",
        "ceiling(S({e})/{d})",
        "Mod(S({e})/2,{d})",
        "Rational({k},{d})",
        "binomial({i},{k})",
        "fibonacci({i})",
    )
    fold_patterns = ("Sum({0},({1},{2},{3}))", "Product({0},({1},{2},{3}))")

    def summand(self, k: str, depth: int) -> str:
        """SymPy 1.14 sums some floors and remainders wrongly, as in Sum(2**k % -6, (k, 2, 3))."""
        last = self.fold(k, depth) if depth and self.rng.random() < 0.5 else self.operand(k, 0)
        return self.operand(k, 0) + self.pick("+", "*") + last

    def condition(self) -> str:
        def single() -> str:
            at = self.number(0, 6)
            return self.pick(self.comparison(), f"Eq(n,{at})", f"Eq(n,{at})", f"Ne(n,{at})")

        return self.pick(single(), single(), f"({single()}){self.pick('|', '&')}({single()})")

    def program(self) -> Program:
        match self.rng.randrange(5):
            case 0:
                centre = self.pick("0", "0", "0", "1", "3")
                rest = self.pick(f"{centre},{COUNT}", f"x0={centre},n={COUNT}", centre)
                function = self.pick(self.fraction(), f"1/({self.number(4)}-x)")
                text = f"series({function},x,{rest})"
                listing = f"[s.coeff(x,i) for s in [expand({text}.removeO())] for i in range(6)]"
                return Program(text, listing, is_series=True)
            case 1 | 2:
                pieces = [f"({self.expression(depth=0)},{self.condition()})" for _ in range(2)]
                general = f"({self.expression(depth=1)},True)"
                text = f"Piecewise({','.join([*pieces[self.rng.randrange(2) :], general])})"
            case _:
                text = f"{self.fold('n', self.rng.randint(1, 2))}+{self.expression(depth=1)}"
        return Program(text, f"[{text} for n in map(Integer,range({COUNT}))]")

    def run(self, programs: list[Program]) -> list[list[str]]:
        names = vars(sympy) | {name: sympy.Symbol(name) for name in "jkx"}
        # SymPy evaluates the floor of a sum that is still to be done in floating point.
        names |= {"Sum": sympy.summation, "Product": sympy.product}

        def items(listing: str) -> list[str]:
            try:
                return [str(item) for item in eval(listing, names)]
            # Where a term is undefined, SymPy raises errors of any kind.
            except Exception:
                return []

        return [items(program.listing) for program in programs]


def numbers(items: list[str], first: int) -> Terms:
    exact = re.compile(r"-?\d+(/\d+)?")
    plain = (re.sub(r"[\s()\\]", "", item) for item in items)
    return {n: Fraction(item) for n, item in enumerate(plain, first) if exact.fullmatch(item)}


def read(linrec: str, program: Program) -> Terms | None:
    """None if linrec refuses the program."""
    text = [f"--gf={program.text}"] if program.is_series else ["--", program.text]
    command = [linrec, "terms", "--count", str(COUNT + 2), "--json", *text]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode in (1, 2):
        return None
    done.check_returncode()
    printed = json.loads(done.stdout)
    return numbers(printed["terms"], int(printed["from"]))


def fault(program: Program, expected: Terms, found: Terms) -> str | None:
    if min(expected) < min(found):
        return f"linrec starts at {min(found)}, and the tool at {min(expected)}"
    if program.is_series and "O(" in program.text and max(expected) < max(found):
        return f"the tool knows no term after {max(expected)}"
    for n in sorted(expected.keys() & found.keys()):
        if expected[n] != found[n]:
            return f"term {n} is {expected[n]}, and linrec gives {found[n]}"
    return None


def passes(tool: Tool, linrec: str, cases: int) -> bool:
    programs = [tool.program() for _ in range(cases)]
    agreed = refused = differing = 0
    for program, items in zip(programs, tool.run(programs), strict=True):
        if not (expected := numbers(items, program.first)):
            continue
        if (found := read(linrec, program)) is None:
            refused += 1
        elif problem := fault(program, expected, found):
            differing += 1
            print(f"{program.text}\n    {problem}")
        else:
            agreed += 1
    print(
        f"{type(tool).__name__}: {agreed} read alike, {differing} read otherwise, "
        f"{refused} refused, {cases - agreed - differing - refused} without terms in the tool"
    )
    return not differing and agreed >= LEAST_SHARE_READ * cases


def main() -> int:
    linrec = sys.argv[1] if len(sys.argv) > 1 else "target/release/linrec"
    cases = int(sys.argv[2]) if len(sys.argv) > 2 else 300
    seed = int(sys.argv[3]) if len(sys.argv) > 3 else 0
    outcomes = [passes(tool, linrec, cases) for tool in (Pari(seed), Maxima(seed), SymPy(seed))]
    return int(not all(outcomes))


if __name__ == "__main__":
    sys.exit(main())
