import contextlib
import copy
import itertools
import pickle
from fractions import Fraction
from pathlib import Path

import pytest
from support import PELL, residue

import linrec
from linrec import ClosedForm, Recurrence, Sequence


def saved(name):
    """What a release wrote. Never write one of these files again."""
    return pickle.loads(Path(__file__).with_name(f"{name}.pickle").read_bytes())


SYSTEM = "a(n) = a(n-1) + 2b(n-1), b(n) = a(n-1) + b(n-1), a(0) = 1, b(0) = 0"
EXACT, FIELD = (None, None, False), (3, "t^2+1", False)
DAMAGED_TERMS = [(1, 0), (0, 0), (1, -2), (2, 4), (1,), (1, 2, 3), (1.0, 2), [1, 2], "1", 0.5, None]


def samples():
    """What version-1.pickle and version-2.pickle hold."""
    small_field = Sequence.from_signature(["t", 1], [1, "t+2"], mod=3, ext="t^2+1")
    return {
        "exact": Sequence.from_signature([Fraction(1, 2), -3], [2**70, 1], offset=-4),
        "word": Sequence.from_signature([2, 1], [0, 1], mod=1000),
        "big": Sequence.from_signature([2, -1], [0, -1], mod=10**30),
        "field": small_field,
        "big field": Sequence.from_signature(["t"], [1], mod=2**127 - 1, ext="t^2+1"),
        "bytes": Sequence.from_signature([2], [0x5A], mod=2, ext=0x11B, hex=True),
        "bounded": Sequence("n").convolve(Sequence("1")),
        "formula": Sequence("a(n) = a(n-1)/2 + n", [Fraction(1, 3)], offset=1),
        "system": Sequence(SYSTEM, mod=10),
        "unexpanded": Sequence("n^100000"),
        "series": Sequence.from_generating_function("x/(1-x-x^2)"),
        "of": Sequence(SYSTEM).of("b"),
        "guess": linrec.guess([1, 3, 4, 7, 11], offset=1),
        "rule": Recurrence.from_charpoly("x^3+x+1", mod=2),
        "forced rule": Recurrence("a(n) = 2a(n-1) + 1"),
        "element": small_field[1],
        "closed form": Sequence(PELL).closed_form(),
        "period": Sequence(PELL, mod=10).period(),
        "digits": Sequence(PELL).term(10**30, digits=5),
    }


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_everything_comes_back(protocol):
    for name, value in samples().items():
        loaded = pickle.loads(pickle.dumps(value, protocol))
        assert (type(loaded), loaded, hash(loaded)) == (type(value), value, hash(value)), name
        assert copy.deepcopy(value) == value


@pytest.mark.parametrize("name", ["version-1", "version-2"])
def test_the_saved_sample_still_loads(name):
    loaded = saved(name)
    assert loaded == samples()
    assert list(map(hash, loaded.values())) == list(map(hash, samples().values()))
    assert loaded["exact"][-4:-1] == [2**70, 1, Fraction(1, 2) - 3 * 2**70]
    assert loaded["system"].of("b")[:6] == [0, 1, 2, 5, 2, 9]
    assert (loaded["guess"].spare, loaded["bytes"][3]) == (1, 0xE6)
    assert loaded["unexpanded"][2] == 2**100000
    with pytest.raises(linrec.UnmetError, match="only from index 0"):
        loaded["bounded"][-1]


def printed(value):
    """The first index and the first terms, as the samples of texts have them beside each object."""
    if isinstance(value, ClosedForm):
        return str(value)
    a = value.sequence([1]) if isinstance(value, Recurrence) else value
    return a.offset, [str(term) for term in a[a.offset : a.offset + 12]]


@pytest.mark.parametrize("name", ["version-1-texts", "version-2-texts"])
@pytest.mark.filterwarnings("ignore::linrec.Note")
def test_a_stored_text_keeps_its_terms(name):
    for text, (value, expected) in saved(name).items():
        for same in [value, pickle.loads(pickle.dumps(value)), copy.deepcopy(value)]:
            assert (printed(same), same) == (expected, value), text
        if isinstance(value, ClosedForm):
            continue
        if not repr(value).startswith("<"):
            assert printed(eval(repr(value))) == expected, text
        a = value.sequence([1]) if isinstance(value, Recurrence) else value
        assert printed(pickle.loads(pickle.dumps(a))) == expected, text
        doubled = a.of("2f(n)" if "f(n)" in text else "2a(n)")
        assert printed(pickle.loads(pickle.dumps(doubled))) == printed(doubled), text
        if (a.modulus or 0) % 1009 == 0:
            image = pickle.loads(pickle.dumps(a.mod(1009)))
            terms = [str(residue(term, 1009)) for term in expected[1]]
            assert printed(image) == (a.offset, terms), text


@pytest.mark.filterwarnings("ignore::linrec.Note")
def test_one_text_in_two_versions_is_equal_only_if_its_terms_are():
    old, new = saved("version-1-texts"), saved("version-2-texts")
    shared = old.keys() & new.keys()
    equal = {text for text in shared if old[text][0] == new[text][0]}
    assert equal == {text for text in shared if old[text][1] == new[text][1]} < shared


def test_a_new_text_is_read_by_the_new_version():
    old, _ = saved("version-1-texts")["10.000*n"]
    assert [value.__reduce__()[1][0] for value in [old, old.of("2a(n)"), old + 1]] == [1, 2, 2]
    assert pickle.loads(pickle.dumps(old.of("2a(n)"))).mod(7)[:3] == [0, 6, 5]


def test_a_pickle_names_nothing_private():
    assert b"linrec._" not in pickle.dumps(samples(), 2)


def test_long_numbers_are_not_stored_as_decimal_text():
    a = Sequence.from_signature([Fraction(1, 10**5000)], [10**5000], offset=10**5000)
    assert pickle.loads(pickle.dumps(a)) == a


def test_a_note_is_not_repeated():
    with pytest.warns(linrec.Note):
        a = Sequence.from_signature([2], [5, 1])
    assert pickle.loads(pickle.dumps(a))[:4] == a.mod(101)[:4] == [5, 1, 2, 4]


def test_an_error_keeps_its_place():
    with pytest.raises(linrec.InputError) as caught:
        Sequence("2 +* n")
    loaded = pickle.loads(pickle.dumps(caught.value))
    assert (str(loaded), vars(loaded)) == (str(caught.value), vars(caught.value))


def test_a_later_version_is_refused():
    with pytest.raises(linrec.InputError, match="upgrade"):
        linrec.restore(3, "terms", EXACT, [1], [1], 0, None)


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    "record",
    [
        (),
        ("other", EXACT),
        ("terms", None),
        ("terms", EXACT, [1]),
        ("terms", EXACT, [1, 1], [1], 0, None),
        ("terms", EXACT, [1], [1], 0, "0"),
        *(("terms", EXACT, [term], [1], 0, None) for term in DAMAGED_TERMS),
        *(("formula", EXACT, "a(n) = 2a(n-1)", [term], 0) for term in DAMAGED_TERMS),
        *(("rule", (7, None, False), [term]) for term in DAMAGED_TERMS),
        *(("element", FIELD, c) for c in [[3], [-1], [1, 0], [1, 1, 1], ["t"], [[1]], [0.5]]),
        ("element", EXACT, [1]),
        ("formula", EXACT, "n +", None, None),
        ("formula", EXACT, "a(n) = 2a(n-1)", "1", None),
        ("series", EXACT, "1/\ud800"),
        ("rule text", (0, None, False), "a(n) = 2a(n-1)"),
        ("rule", (3, "t^2", False), [1]),
        ("rule", (3, None, True), [1]),
        ("guess", FIELD, Sequence(PELL), 1),
        ("of", FIELD, Sequence(PELL), "a(n)"),
    ],
)
def test_damage_is_refused(version, record):
    with pytest.raises(linrec.InputError, match="damaged"):
        linrec.restore(version, *record)


def test_no_field_can_be_damaged_into_another_error():
    junk = [None, -1, 0, 1.5, "", b"1", (), (1, 0), [], [None], [[]], [(0, 0)], {}, Path("missing")]
    for value in samples().values():
        if isinstance(value, Sequence | Recurrence | linrec.FieldElement):
            record = value.__reduce__()[1]
            for place, wrong in itertools.product(range(len(record)), junk):
                with contextlib.suppress(linrec.InputError):
                    loaded = linrec.restore(*record[:place], wrong, *record[place + 1 :])
                    assert type(loaded) is type(value) and repr(loaded)
