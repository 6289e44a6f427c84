"""The user's own functions for formulas. Only an explicit option leads here, never a case."""

import importlib
import inspect
import runpy
from functools import cache, partial, update_wrapper
from pathlib import Path
from typing import Any

from geodoc.errors import InputError
from geodoc.formula import Function
from geodoc.formula.built_in import RESERVED
from geodoc.formula.differences import BY_DIFFERENCES
from geodoc.formula.functions import SPECIAL_FORMS

# Names that were added after the first release give way to the user's.
_TAKEN = {*RESERVED, *SPECIAL_FORMS} - BY_DIFFERENCES.keys()


class _UserFunction(partial[Any]):
    """It is pickled as its source and name, as a file's functions are in no module."""

    origin: tuple[str, str]

    def __reduce__(self) -> tuple[Any, ...]:
        return _function_from, self.origin


def _function_from(source: str, name: str) -> Function:
    functions = functions_from((source,))
    if name not in functions:
        raise InputError(f"It no longer has the function '{name}'. Restore it.", Path(source))
    return functions[name]


@cache
def functions_from(sources: tuple[str, ...]) -> dict[str, Function]:
    """The functions that Python files or modules define, or list in `__all__`."""
    found: dict[str, Function] = {}
    for source in sources:
        try:
            is_file = source.lower().endswith(".py")
            members = runpy.run_path(source) if is_file else vars(importlib.import_module(source))
        except Exception as error:
            raise InputError(
                f"Its functions cannot be loaded ({type(error).__name__}: {error}). "
                "Name a Python file or an installed module that runs.",
                Path(source),
            ) from error
        names = members.get("__all__") or [
            name
            for name, member in members.items()
            if inspect.isfunction(member)
            and member.__module__ == members["__name__"]
            and not name.startswith("_")
        ]
        if taken := [name for name in names if name in _TAKEN]:
            raise InputError(f"'{taken[0]}' is a built-in function. Rename yours.", Path(source))
        origin = str(Path(source).absolute()) if is_file else source
        for name in names:
            if callable(members.get(name)):
                found[name] = function = _UserFunction(members[name])
                update_wrapper(function, members[name], updated=())
                function.origin = origin, name
    return found
