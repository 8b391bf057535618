"""Times every question through Rust, Python and the command, on one thread, beside a peer.

It checks that the answers agree, and prints Markdown tables. The status is 1 if a row failed.
"""

import argparse
import os
import sys

import flint
import gmpy2
import sympy

import linrec

from .measuring import Settings, measure
from .report import Table
from .rows import Interface
from .topics import TOPICS


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="benches/questions/run", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"part of a row's name, or: {', '.join(TOPICS)}")
    add("--list", action="store_true", help="name the rows, and run none")
    add("--targets", action="store_true", help="take only the rows with a target of their own")
    add("--only", choices=[face.name.lower() for face in Interface], help="time one interface")
    add("--processor-time", action="store_true", help="count that, for a busy machine")
    add("--timeout", type=int, default=120, metavar="SECONDS", help="fail a longer call")
    return parser.parse_args()


def main() -> int:
    given = arguments()
    programs = {Interface.RUST: "LINREC_LIBRARY", Interface.COMMAND: "LINREC"}
    interfaces = [
        face
        for face in Interface
        if given.only in (None, face.name.lower())
        and (face not in programs or os.environ.get(programs[face]))
    ]
    settings = Settings(interfaces, given.processor_time, given.timeout)

    def is_picked(topic: str, name: str) -> bool:
        parts = [part.lower() for part in given.names if part not in TOPICS]
        return not given.names or topic in given.names or any(p in name.lower() for p in parts)

    picked = {
        topic: rows
        for topic, module in TOPICS.items()
        if (
            rows := [
                row
                for row in module.ROWS
                if is_picked(topic, row.name) and (row.has_target or not given.targets)
            ]
        )
    }
    if not picked:
        print("no row has such a name; --list names them", file=sys.stderr)
        return 2
    if given.list:
        print("\n".join(f"{topic}: {row.name}" for topic, rows in picked.items() for row in rows))
        return 0

    linrec.set_options(threads=1)
    print(
        f"python-flint {flint.__version__}, {gmpy2.mp_version()}, SymPy {sympy.__version__}.",
        f"Least {'processor' if given.processor_time else 'clock'} times.",
        "In brackets is the baseline's time over linrec's.",
    )
    failures = 0
    for topic, rows in picked.items():
        table = Table(topic, TOPICS[topic].__doc__ or "", interfaces)
        for row in rows:
            table.add(row, measure(row, settings))
        failures += table.close()
    return 1 if failures else 0


sys.exit(main())
