"""Far terms, sums, closed forms and periods of linear recurrences.

>>> import linrec
>>> a = linrec.Sequence("a(n) = 2a(n-1) + a(n-2), a(0) = 0, a(1) = 1")
>>> a[:8]
[0, 1, 2, 5, 12, 29, 70, 169]
>>> a.mod(10).period().period
12

`Sequence` answers most questions. `Recurrence` is a rule without initial terms, `guess` finds the
rule of some terms, and `matrix_power` raises a matrix to a power.
"""

from ._closed_form import ClosedForm
from ._errors import Error, InputError, InputTypeError, InternalError, Note, UnmetError
from ._functions import guess, matrix_power, matrix_terms, read_terms, term
from ._native import __version__
from ._numbers import Digits, FieldElement, to_decimal
from ._options import options, set_options
from ._recurrence import Recurrence
from ._results import Check, Period, Plan, RootSet, TermList
from ._sequence import Guess, Sequence
from ._storage import restore

__all__ = [
    "Check",
    "ClosedForm",
    "Digits",
    "Error",
    "FieldElement",
    "Guess",
    "InputError",
    "InputTypeError",
    "InternalError",
    "Note",
    "Period",
    "Plan",
    "Recurrence",
    "RootSet",
    "Sequence",
    "TermList",
    "UnmetError",
    "__version__",
    "guess",
    "matrix_power",
    "matrix_terms",
    "options",
    "read_terms",
    "restore",
    "set_options",
    "term",
    "to_decimal",
]

# Tracebacks and pickles then have the public names, which stay when the modules change.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
