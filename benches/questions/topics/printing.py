"""The command prints a run. PARI is a whole process too, and the loops in Python print nothing."""

from functools import partial

import numpy

from ..inputs import Rule, Series, residues
from ..rows import Call, Command, Interface, Job, PariScript, Row


def fibonacci(count: int) -> Job:
    peer = PariScript(f"a = 0; b = 1; for(n = 1, {count}, print(a); c = a + b; a = b; b = c);")
    command = Command("terms", {**Rule.fibonacci().options, "count": count})
    return Job("a loop in PARI", peer, command=command)


def partitions(count: int, by_eta: bool) -> Job:
    """`eta` knows this one product by its pentagonal numbers."""
    product = f"prod(k = 1, {count}, 1 - x^k, 1 + O(x^{count}))"
    series = f"1/eta(x + O(x^{count}))" if by_eta else f"1/{product}"
    peer = PariScript(f"foreach(Vec({series}), term, print(term));")
    given = Series(f"Product_{{k=1..{count}}} 1/(1-x^k)")
    name = "PARI's `eta`" if by_eta else "PARI's series"
    return Job(name, peer, command=Command("terms", {**given.options, "count": count}))


def register(count: int, packed: bool) -> Job:
    """a(n) = a(n−24) + a(n−55) modulo 2."""
    initial = [residue % 2 for residue in residues(55, 1000)]

    def loop() -> list[int]:
        state, blocks = sum(bit << place for place, bit in enumerate(initial)), []
        for _ in range(0, count, 24):
            blocks.append(state & 0xFFFFFF)
            state = state >> 24 | ((state ^ state >> 31) & 0xFFFFFF) << 31
        return blocks

    def digest(bits: numpy.ndarray) -> int:
        return int.from_bytes(numpy.packbits(bits[:count]).tobytes(), "big")

    def of_blocks(blocks: list[int]) -> int:
        octets = numpy.array(blocks, "<u4").view(numpy.uint8).reshape(-1, 4)[:, :3]
        return digest(numpy.unpackbits(octets, bitorder="little"))

    def of_output(printed: bytes) -> int:
        octets = numpy.frombuffer(printed, numpy.uint8)
        return digest(numpy.unpackbits(octets) if packed else octets[::2] & 1)

    rule = Rule([int(lag in (24, 55)) for lag in range(1, 56)], initial, 2)
    options = {**rule.options, "count": count, **({"format": "bytes"} if packed else {})}
    command = Command("terms", options, of_output)
    return Job("a Python loop, 24 bits a step", Call(loop, of_blocks), command=command)


def small_field(count: int) -> Job:
    """a(n) = a(n−1) + t·a(n−2) in the field of AES."""
    times_t = [byte << 1 ^ (0x11B if byte & 0x80 else 0) for byte in range(256)]

    def loop() -> list[int]:
        terms, a, b = [], 0, 1
        for _ in range(count):
            terms.append(a)
            a, b = b, b ^ times_t[a]
        return terms

    field = {"mod": 2, "ext": "0x11b", "hex": True}
    options = {"signature": "0x01,0x02", "init": "0x00,0x01", **field, "count": count}
    return Job("a Python loop with a table", Call(loop), command=Command("terms", options))


printed = partial(Row, via=Interface.COMMAND)
ROWS = [
    printed("100 Fibonacci numbers", partial(fibonacci, 100), at_least=1),
    printed("30,000 Fibonacci numbers", partial(fibonacci, 30_000), at_least=2),
    printed(
        "4000 partition numbers from their product", partial(partitions, 4000, False), at_least=5
    ),
    Row("4000 partition numbers, beside a formula for them", partial(partitions, 4000, True)),
    printed("10^7 bits of a shift register, as lines", partial(register, 10**7, False), at_least=1),
    printed("10^7 bits of a shift register, packed", partial(register, 10**7, True), at_least=1),
    printed("10^6 elements of GF(256)", partial(small_field, 10**6), at_least=1),
]
