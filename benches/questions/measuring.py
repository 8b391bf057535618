"""The least times of rounds that alternate, so that noise meets all ways alike."""

import signal
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial

from .answers import numbers
from .rows import Interface, Row
from .runners import Runner, started

ROUNDS = 5
# A quick job is repeated until it has taken this long.
BATCH_SECONDS = 0.01
# A way takes no further round once it has had this long.
BUDGET_SECONDS = 0.6

# None stands for the baseline.
Column = Interface | None


@dataclass(frozen=True)
class Settings:
    interfaces: list[Interface]
    processor_time: bool
    timeout: int


@dataclass
class Outcome:
    baseline_name: str = ""
    seconds: dict[Column, float] = field(default_factory=dict)
    failures: dict[Column, str] = field(default_factory=dict)

    @contextmanager
    def attempt(self, column: Column, timeout: int) -> Iterator[None]:
        """Records an error or a timeout as a failure of that column alone."""

        def expire(*_: object) -> None:
            raise TimeoutError(f"over {timeout} s")

        signal.signal(signal.SIGALRM, expire)
        signal.alarm(timeout)
        try:
            yield
        except Exception as error:
            self.failures[column] = f"{type(error).__name__}: {error}".splitlines()[0][:200]
            self.seconds.pop(column, None)
        finally:
            signal.alarm(0)


def measure(row: Row, settings: Settings) -> Outcome:
    outcome = Outcome()
    attempt = partial(outcome.attempt, timeout=settings.timeout)
    with attempt(None):
        job = row.make()
    if outcome.failures:
        return outcome
    outcome.baseline_name = job.baseline_name
    ways = {face: way for face in settings.interfaces if (way := job.way(face))}
    runners: dict[Column, Runner] = {}
    spent: dict[Column, float] = {}

    def timed(column: Column, work: Callable[[], None], count: int) -> None:
        clock = runners[column].processor_time if settings.processor_time else time.perf_counter
        start = clock()
        work()
        seconds = clock() - start
        spent[column] = spent.get(column, 0) + seconds
        outcome.seconds[column] = min(seconds / count, outcome.seconds.get(column, seconds))

    with ExitStack() as stack:
        expected = None
        for column, way in [(None, job.baseline), *ways.items()] if ways else []:
            with attempt(column):
                runner = runners[column] = stack.enter_context(started(way))
                timed(column, runner.first, 1)
                if column is None and job.is_yardstick:
                    continue
                answer = numbers(way.read(runner.result()))
                expected = expected or answer
                if not answer or answer != expected:
                    raise ValueError("the answer differs from the first one")
        for _ in range(ROUNDS):
            for column, least in list(outcome.seconds.items()):
                if spent[column] < BUDGET_SECONDS:
                    with attempt(column):
                        count = max(1, round(BATCH_SECONDS / max(least, 1e-7)))
                        timed(column, partial(runners[column].repeat, count), count)
    return outcome
