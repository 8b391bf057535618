"""Threads, signals, forks and memory."""

import os
import platform
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import PELL, PRIME, run_python

import linrec
from linrec import Sequence

needs_unix = pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork and signals")

# The values of FE_DOWNWARD, FE_UPWARD and FE_TOWARDZERO.
DIRECTED = {"x86_64": [0x400, 0x800, 0xC00], "aarch64": [0x800000, 0x400000, 0xC00000]}


def large():
    """Its far terms are shared among threads."""
    return Sequence.from_generating_function("1/(1-x-x^7-x^20000)", mod=PRIME)


LONG_JOBS = {
    "far term": "Sequence.from_signature([1] * 10**5, range(10**5), mod=10**9 + 7)[10**10000]",
    "large products": "Sequence('Fibonacci(n)')[9 * 10**8]",
    "iteration": "linrec.term([1, 1], [0, 1], 10**10, mod=101, algorithm='naive')",
    "factoring": "linrec.Recurrence.from_signature([3], mod=(2**521 - 1) * (2**607 - 1)).period()",
    "leading digits": "Sequence('Fibonacci(n)').term(10**1000, digits=5 * 10**5)",
    "printing": "linrec.to_decimal(1 << 10**8)",
    "slice": "Sequence.from_signature([1] * 64, range(64), mod=2**4423 - 1)[0 : 10**8 : 200]",
    "matrix": "linrec.matrix_power([[i * j + i for i in range(400)] for j in range(400)], 10**9999,"
    " mod=2**4423 - 1)",
}


@needs_unix
@pytest.mark.parametrize("job", LONG_JOBS)
def test_ctrl_c_stops_long_work_within_a_second(job):
    """The signal comes from a Python thread, which runs only if the work has released the GIL."""
    delay, after = run_python(f"""
        import os, signal, threading, time
        import linrec
        from linrec import Sequence

        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        start = time.monotonic()
        try:
            {LONG_JOBS[job]}
        except KeyboardInterrupt:
            print(time.monotonic() - start - 0.5, Sequence("2^n")[10])
    """).split()
    assert float(delay) < 1
    assert after == "1024"


def test_an_exception_from_the_progress_function_stops_the_work():
    seen = []

    def impatient(stage, done, total):
        seen.append((threading.get_ident(), 0 <= done <= total))
        raise TimeoutError(stage)

    with linrec.options(progress=impatient), pytest.raises(TimeoutError):
        large()[10**10000]
    assert seen == [(threading.get_ident(), True)]


def test_threads_share_sequences():
    shared, exact = large(), Sequence(PELL)
    expected = shared[10**4 + 20000 : 10**4 + 20008]

    def work(k):
        with linrec.options(algorithm="fiduccia" if k % 2 else "auto"):
            return shared[10**4 + 20000 + k], (exact * exact)[k]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(8))) == [(expected[k], exact[k] ** 2) for k in range(8)]


def test_options_end_with_their_block_and_stay_in_their_thread():
    def method():
        return Sequence(PELL, mod=101).plan(10**18).algorithm

    with (
        linrec.options(algorithm="tangle"),
        linrec.options(threads=3),
        ThreadPoolExecutor() as pool,
    ):
        assert method() == "tangle" != pool.submit(method).result()
    assert method() != "tangle"
    linrec.set_options(algorithm="tangle")
    try:
        with ThreadPoolExecutor() as pool:
            assert pool.submit(method).result() == "tangle"
    finally:
        linrec.set_options(algorithm="auto")


@needs_unix
def test_a_forked_child_works_while_and_after_the_parent_does():
    printed = run_python(f"""
        import multiprocessing, threading
        import linrec

        a = linrec.Sequence.from_generating_function("1/(1-x-x^7-x^20000)", mod={PRIME})
        linrec.set_options(threads=2)
        expected = a[10**6]

        def busy():
            while True:
                a[10**6]

        for _ in range(2):
            with multiprocessing.get_context("fork").Pool(3) as pool:
                print(pool.map_async(a.term, [10**6] * 3).get(100) == [expected] * 3)
            threading.Thread(target=busy, daemon=True).start()
    """)
    assert printed.split() == ["True", "True"]


@pytest.mark.parametrize(
    "job",
    [
        lambda: Sequence(PELL)[10**12],
        lambda: Sequence(PELL)[: 10**8],
        lambda: Sequence(PELL, mod=7)[: 10**13],
        lambda: Sequence(PELL, mod=7)[: 10**30],
        lambda: Sequence.from_charpoly("x^(10^9)", []),
        lambda: linrec.matrix_power([[2]], 10**12),
        lambda: linrec.guess(range(10**12)),
    ],
)
def test_a_job_that_is_too_large_raises(job):
    with linrec.options(memory_limit=2**30), pytest.raises(linrec.UnmetError):
        job()


def test_the_memory_limit_is_kept():
    with linrec.options(memory_limit=10**5), pytest.raises(linrec.UnmetError, match="memory"):
        Sequence(PELL)[10**6]


def test_the_memory_limit_holds_while_a_formula_is_expanded():
    remainders = Sequence("2^n mod 1000003")
    with linrec.options(memory_limit=10**6):
        for job in (lambda: remainders.sum(0, 10**9), lambda: remainders.order):
            with pytest.raises(linrec.UnmetError, match="memory"):
                job()


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a limit on the address space")
def test_the_interpreter_outlives_a_refusal_of_memory():
    printed = run_python("""
        import resource
        import linrec

        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        try:
            with linrec.options(threads=1, memory_limit=2**50):
                linrec.Sequence.from_generating_function("1/(1-x^49000000)").minimal()
        except linrec.UnmetError as error:
            print(error.message.partition(":")[0], linrec.Sequence("2^n")[10])
    """)
    assert printed == "out of memory 1024\n"


@pytest.mark.skipif(platform.machine() not in DIRECTED, reason="its rounding modes are not listed")
@pytest.mark.parametrize("is_first", [True, False], ids=["before the first call", "between calls"])
def test_no_answer_depends_on_the_rounding_mode(is_first):
    program = """
        import ctypes, ctypes.util, random
        import linrec
        from linrec import Sequence
        libm = ctypes.CDLL(ctypes.util.find_library("m"))
        rng, floats = random.Random(1), [0.1, 1e23, 1.23456789012e-5]
        lists = [[rng.getrandbits(30) for _ in range(3000)] for _ in range(2)]
        for mode in {modes}:
            assert libm.fesetround(mode) == 0
            a = Sequence.from_signature([1, 1, 1], [0, 0, 1])
            form = a.closed_form()
            print([
                linrec.term([1, 1], [0, 1], 10**6) % (10**9 + 7),
                linrec.term(*lists, 10**18, mod=10**9 + 7),
                linrec.to_decimal(a[10**5])[::1000],
                a.term(10**18, digits=30),
                a.plan(10**8),
                a.mod(10**9 + 7).period(),
                form, form.roots(), form.growth(),
                linrec.read_terms(floats),
            ])
            assert libm.fegetround() == mode
    """
    modes = [*DIRECTED[platform.machine()], 0]
    answers = run_python(program.format(modes=modes if is_first else modes[::-1])).splitlines()
    assert answers == 4 * run_python(program.format(modes=[0])).splitlines()
    assert answers[0].startswith("[918091266, ")
