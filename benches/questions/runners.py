"""Runs each way to do a job, and reads the processor time of the process that does it."""

import ctypes
import os
import resource
import subprocess
import time
import timeit
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any, Protocol

import gmpy2

from .rows import Call, Command, Library, Options, Pari, PariScript, Way

GP = ["gp", "-q", "-f", "-s", "1G", "-D", "nbthreads=1", "-D", "recover=0"]


class Runner(Protocol):
    def first(self) -> None:
        """Does the job once, and keeps the result."""

    def result(self) -> Any:
        """Hands that result over."""

    def repeat(self, count: int) -> None:
        """Does the job so many times."""

    def processor_time(self) -> float:
        """Seconds since some fixed moment."""


class InProcess:
    def __init__(self, call: Call) -> None:
        self.work = call.work
        self.timer = timeit.Timer(call.work)
        self.kept: list[object] = []

    def first(self) -> None:
        self.kept.append(self.work())

    def result(self) -> Any:
        return self.kept.pop()

    def repeat(self, count: int) -> None:
        self.timer.timeit(count)

    def processor_time(self) -> float:
        return time.process_time()


class WholeProcess:
    def __init__(self, arguments: list[str], folder: Path) -> None:
        self.arguments = arguments
        self.output = folder / "output"

    def run(self, output: IO[bytes] | int) -> None:
        done = subprocess.run(
            self.arguments, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE
        )
        if done.returncode != 0:
            raise RuntimeError(done.stderr.decode() or f"status {done.returncode}")

    def first(self) -> None:
        with self.output.open("wb") as output:
            self.run(output)

    def result(self) -> Any:
        return self.output.read_bytes()

    def repeat(self, count: int) -> None:
        for _ in range(count):
            self.run(subprocess.DEVNULL)

    def processor_time(self) -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime


class Server:
    """A process that answers each line with a line.

    `repeating` is the request to do the job a number of times, and `showing` that for its result.
    """

    def __init__(self, process: subprocess.Popen[str], repeating: str, showing: str) -> None:
        self.process, self.repeating, self.showing = process, repeating, showing
        self.clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(process.pid, ctypes.byref(self.clock))

    def ask(self, request: str) -> str:
        assert self.process.stdin and self.process.stdout and self.process.stderr
        print(request, file=self.process.stdin, flush=True)
        if reply := self.process.stdout.readline():
            return str(reply)
        raise RuntimeError(" ".join(self.process.stderr.read().split()))

    def first(self) -> None:
        self.repeat(1)

    def result(self) -> Any:
        return self.ask(self.showing)

    def repeat(self, count: int) -> None:
        self.ask(self.repeating.replace("COUNT", str(count), 1))

    def processor_time(self) -> float:
        return time.clock_gettime(self.clock.value)


@contextmanager
def serving(arguments: list[str], setup: str, repeating: str, showing: str) -> Iterator[Server]:
    pipe = subprocess.PIPE
    with subprocess.Popen(arguments, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process:
        try:
            server = Server(process, repeating, showing)
            server.ask(setup)
            yield server
        finally:
            process.kill()


def text(value: object) -> str:
    """A list has commas between its entries, and a matrix has a line for each row."""
    if isinstance(value, list):
        return ("\n" if isinstance(value[0], list) else ",").join(map(text, value))
    # Python's own conversion refuses long numbers.
    return str(gmpy2.mpz(value) if isinstance(value, int) else value)


def command_line(options: Options, folder: Path) -> Iterator[str]:
    for name, value in options.items():
        if name != "formula":
            yield f"--{name}"
        if isinstance(value, list):
            (folder / name).write_text(text(value))
            yield f"@{folder / name}"
        elif value is not True:
            yield text(value)


@contextmanager
def started(way: Way) -> Iterator[Runner]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        match way:
            case Call():
                yield InProcess(way)
            case Command(question, options):
                program = [os.environ["LINREC"], question, "--threads", "1"]
                yield WholeProcess([*program, *command_line(options, folder)], folder)
            case PariScript(script):
                (folder / "script").write_text(f"{script}\nquit\n")
                yield WholeProcess([*GP, str(folder / "script")], folder)
            case Library(question, options):
                fields = (f"{key} {text(value)}" for key, value in options.items())
                setup = "\t".join(fields).replace("\n", ",")
                program = [os.environ["LINREC_LIBRARY"], "serve", question]
                with serving(program, setup, "COUNT", "show") as server:
                    yield server
            case Pari(expression, setup):
                setup = f"{setup}; print(); job() = {expression};".lstrip("; ")
                repeating = "for(turn = 1, COUNT, result = job()); print()"
                with serving(GP, setup, repeating, "print(result)") as server:
                    yield server
