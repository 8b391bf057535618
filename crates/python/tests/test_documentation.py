"""The examples of the pages and the docstrings are run, and the stubs are checked."""

import doctest
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import linrec

ROOT = Path(os.environ.get("LINREC_TEST_PAGES", Path(__file__).parents[3]))
PAGES = [ROOT / "README.md", ROOT / "crates/python/README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(?:python|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def check(text, names, title):
    test = doctest.DocTestParser().get_doctest(text, names, title, None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False)
    assert result.failed == 0
    names.update(test.globs)


@pytest.mark.parametrize(
    "page", list(filter(blocks, PAGES)), ids=lambda page: str(page.relative_to(ROOT))
)
def test_page(page, tmp_path, monkeypatch):
    """The blocks of a page share their names. One without prompts must just run."""
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks(page):
        if block.startswith(">>>"):
            check(block, names, page.name)
        else:
            exec(block, names)


def public_objects():
    for name in linrec.__all__:
        if callable(value := getattr(linrec, name)):
            yield name, value
        if inspect.isclass(value) and not issubclass(value, BaseException | tuple):
            for member, content in inspect.getmembers(value):
                if not member.startswith("_") and (callable(content) or type(content) is property):
                    yield f"{name}.{member}", content


def test_docstrings():
    check(linrec.__doc__, {}, "linrec")
    for name, value in public_objects():
        assert value.__doc__, name
        check(value.__doc__, dict(vars(linrec)), name)


def test_the_manual_names_everything_public():
    words = set(re.findall(r"\w+", (ROOT / "docs/python.md").read_text(encoding="utf-8")))
    assert [name for name, _ in public_objects() if name.split(".")[-1] not in words] == []


def test_the_stubs_ship_and_match_the_module(tmp_path):
    folder = Path(linrec.__file__).parent
    assert (folder / "py.typed").exists() and (folder / "_native.pyi").exists()
    command = [sys.executable, "-m", "mypy.stubtest", "linrec._native"]
    result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert result.returncode == 0, result.stdout
