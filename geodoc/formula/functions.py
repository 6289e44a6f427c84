"""Finds the functions that a formula calls."""

import inspect
from collections.abc import Mapping
from difflib import SequenceMatcher
from functools import cache, cached_property
from typing import Any

from geodoc.errors import did_you_mean
from geodoc.formula.built_in import BUILT_IN, RESERVED
from geodoc.formula.differences import BY_DIFFERENCES
from geodoc.formula.elementary import Function
from geodoc.formula.failures import FormulaError

ENTRY_POINT_GROUP = "geodoc.functions"
SPECIAL_FORMS = ("derivative", "root", "previous", *BY_DIFFERENCES)
_OTHER_SPELLINGS = {
    spelling: ours
    for ours, spellings in {
        "ln or log10": "log",
        "log10": "lg",
        "10^x": "antilog num",
        "tan": "tg tang",
        "cot": "ctg cotg cotang",
        "csc": "cosec",
        "asin": "arcsin",
        "acos": "arccos",
        "atan": "arctg arctan",
        "asinh": "arsinh arcsinh",
        "acosh": "arcosh arccosh",
        "atanh": "artanh arctanh",
        "1 - erf(x)": "erfc",
        "versine": "vers versin",
        "haversine": "hav",
        "prod": "product",
        "mean": "average avg",
        "weighted_mean": "wmean",
        "std to divide by n, or sample_std to divide by n − 1": "sd stdev stddev",
        "std(x)^2 to divide by n, or sample_std(x)^2 to divide by n − 1": "var variance",
        "factorial": "fact",
        "binomial": "comb choose binom",
        "differences": "diff",
        "interpolate": "interp",
        "fit": "lstsq least_squares polyfit regression",
        "x^y": "pow power",
        "x % y": "mod",
    }.items()
    for spelling in spellings.split()
}
_NEARLY_ALIKE = 0.85
# A case may already call an installed function by one of these names, so that one comes first.
_ADDED_TO_GEODESY = {
    "chain_shortcut",
    "collins_point_from_angles",
    "haerpfer_lowered_weights",
    "haerpfer_observation_equations",
    "irregular_system_angles",
    "irregular_system_cofactors",
    "least_conjugate_angle",
    "smetana_overlay",
    "smetana_readings",
}


@cache
def geodesy_functions() -> dict[str, Function]:
    """The functions of `geodoc.geodesy`, which is loaded only when a formula asks for one."""
    from geodoc import geodesy

    members = {name: getattr(geodesy, name) for name in geodesy.__all__}
    return {name: member for name, member in members.items() if not inspect.isclass(member)}


class Functions:
    """Finds a function by name: reserved, the user's, geodesy's, an installed one, or built in."""

    def __init__(self, extra: Mapping[str, Function] | None = None) -> None:
        self._extra = extra or {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Functions, (self._extra,)

    def is_users(self, name: str) -> bool:
        return name in self._extra or name in self._installed

    def find(self, name: str) -> Function:
        if name in RESERVED:
            return BUILT_IN[name]
        if name in self._extra:
            return self._extra[name]
        gives_way = name in _ADDED_TO_GEODESY and name in self._installed
        if name not in BUILT_IN and not gives_way and name in geodesy_functions():
            return geodesy_functions()[name]
        if name in self._installed:
            try:
                loaded: Function = self._installed[name].load()
            except Exception as error:
                raise FormulaError(
                    f"the installed function '{name}' fails to load ({error}). Reinstall it"
                ) from error
            return loaded
        if name in BUILT_IN:
            return BUILT_IN[name]
        if ours := _OTHER_SPELLINGS.get(name.lower()):
            raise FormulaError(f"there is no function '{name}'. Write {ours}")
        # Only a slip of the pen is mended: a function that merely looks alike does something else.
        known = [*BUILT_IN, *SPECIAL_FORMS, *self._extra, *geodesy_functions(), *self._installed]
        alike = [it for it in known if _is_misspelt_as(it, name)]
        hint = did_you_mean(name, alike) or " If it is a product, write it with *"
        raise FormulaError(f"there is no function '{name}'.{hint}")

    @cached_property
    def _installed(self) -> dict[str, Any]:
        from importlib.metadata import entry_points

        return {point.name: point for point in entry_points(group=ENTRY_POINT_GROUP)}


def _is_misspelt_as(known: str, name: str) -> bool:
    known, name = known.lower(), name.lower()
    is_near = SequenceMatcher(None, known, name).ratio() >= _NEARLY_ALIKE
    return sorted(known) == sorted(name) or is_near


@cache
def check_arguments(name: str, function: Function, count: int, keywords: tuple[str, ...]) -> None:
    """Refuse a call that cannot fit the function."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(*range(count), **dict.fromkeys(keywords))
    except TypeError:
        wanted = ", ".join(signature.parameters)
        raise FormulaError(f"the arguments do not fit. Write {name}({wanted})") from None
