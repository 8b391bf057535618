"""One module for each table. Its docstring heads the table, and its `ROWS` fill it."""

from importlib import import_module

NAMES = (
    "term indices runs printing sum digits period jump solve guess info matrices operations"
    " varying stepping followups"
)
TOPICS = {name: import_module(f"{__name__}.{name}") for name in NAMES.split()}
