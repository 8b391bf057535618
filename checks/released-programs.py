#!/usr/bin/env python3
"""Runs the programs in the released commit's docs against today's crates.

These are the Rust, console and Python blocks of its pages, its examples, and the rustdoc examples
of its five libraries. Run checks/python-package first, which installs today's Python package.
"""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

RELEASED = "fbd6433"

# The entries of CHANGELOG.md that touch a released program: its file, and the text before and
# after the upgrade step or the change of output. The program must pass with the new text.
UPGRADES = [
    (
        "crates/linrec/src/text/reader.rs",
        'formula_with("s_n = s_{n-1} + n^2", initial)?',
        'lazy_formula("s_n = s_{n-1} + n^2", Some(initial))?.expanded()?',
    ),
    # Tiny jobs get the planner's estimate too.
    ("docs/command-line.md", "about 813 bytes", "about 11 KiB"),
    # `info` writes in factors, and says whether the rule is stable.
    (
        "docs/command-line.md",
        "(x^2-x+1)/(-2*x^3+5*x^2-4*x+1)\nsquarefree parts     (x-2) * (x-1)^2\n",
        "(1-x+x^2)/((1-x)^2(1-2x))\nirreducible factors  (x-2) * (x-1)^2\n"
        "stable               no: a root is outside the unit circle, or repeated on it\n"
        "kind                 constant, since it obeys a linear rule with constant coefficients\n",
    ),
    # What was refused has an answer.
    (
        "docs/command-line.md",
        "error: this coefficient depends on the index; only constant coefficients are read\n"
        "  --> FORMULA, column 8\n   | a(n) = n*a(n-1), a(0) = 1\n   |        ^^^^^^^^\n",
        "120\n",
    ),
    # Pickles have version 2.
    ("docs/python.md", "(1, 'terms', ", "(2, 'terms', "),
    # The message marks the wrong index, and not its whole row.
    ("docs/lists.md", "| 4 16\n   | ^^^^\n", "| 4 16\n   | ^\n"),
]

LIBRARIES = ["ff", "poly", "transpose", "tangle", "linrec"]
ROOT = Path(__file__).resolve().parents[1]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
TREE = TARGET / "released-programs"


def output(*command: str | Path) -> bytes:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout


def unpack_release() -> None:
    shutil.rmtree(TREE, ignore_errors=True)
    TREE.mkdir(parents=True)
    subprocess.run(["tar", "-x"], cwd=TREE, input=output("git", "archive", RELEASED), check=True)
    (TREE / "docs/architecture.md").unlink()
    for name, before, after in UPGRADES:
        text = (TREE / name).read_text("utf-8")
        assert before in text, f"{name} does not need the step for {before}"
        (TREE / name).write_text(text.replace(before, after), "utf-8")


def rust_programs() -> Iterator[tuple[Path, str]]:
    """Each file that may hold programs, with its text as Markdown."""
    for page in TREE.rglob("*.md"):
        yield page, page.read_text("utf-8")
    for example in TREE.glob("crates/*/examples/*.rs"):
        yield example, f"```\n{example.read_text('utf-8')}```"
    for library in LIBRARIES:
        for source in TREE.glob(f"crates/{library}/src/**/*.rs"):
            if "kernel" not in source.relative_to(TREE).parts:
                yield (
                    source,
                    "\n".join(re.findall(r"(?m)^ *//[/!] ?(.*)", source.read_text("utf-8"))),
                )


def run_rust(build: list[str]) -> None:
    """Has rustdoc link the programs to the libraries that the workspace's tests were built with."""
    page = TARGET / "released-programs.md"
    page.write_text(
        "".join(
            f"# {path.relative_to(TREE)}\n\n{block}\n\n"
            for path, text in sorted(rust_programs())
            for block in re.findall(r"(?ms)^```.*?^```", text)
        ),
        "utf-8",
    )
    libraries = {
        message["target"]["name"]: file
        for message in map(
            json.loads, output(*build, "--no-run", "--message-format=json").splitlines()
        )
        for file in message.get("filenames", [])
        if file.endswith(".rlib") and message["target"]["name"].startswith(("linrec", "num_"))
    }
    links = [f"--extern={name}={file}" for name, file in libraries.items()]
    run_tests("rustdoc", "--test", "--edition=2024", f"-L{TARGET}/debug/deps", *links, page)


def run_tests(*command: str | Path) -> None:
    """Fails if a test fails, or if there was none."""
    pages = {**os.environ, "LINREC_TEST_PAGES": str(TREE)}
    result = subprocess.run(command, cwd=ROOT, env=pages, stdout=subprocess.PIPE, text=True)
    passed = sum(map(int, re.findall(r"(\d+) passed", result.stdout)))
    if result.returncode != 0 or passed == 0:
        raise SystemExit(f"{result.stdout}\nthe released programs fail under {command[0]}")
    print(f"{command[0]}: {passed} passed")


if __name__ == "__main__":
    cargo_test = ["cargo", "test", "--workspace", "--quiet"]
    unpack_release()
    run_rust(cargo_test)
    run_tests(*cargo_test, "--test", "suite", "console_blocks")
    run_tests(TARGET / "python/bin/pytest", "--quiet", "-k", "test_page")
