"""A label in a small part of LaTeX, to runs of upright and italic letters."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

_GREEK = "αβγδεζηθικλμνξοπρστυφχψω"
_SIGNS = {
    **{
        spell(unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")): case(letter)
        for letter in _GREEK
        for spell, case in ((str.lower, str.lower), (str.capitalize, str.upper))
    },
    **{"varphi": "φ", "varepsilon": "ε", "vartheta": "θ", "varrho": "ρ", "ell": "ℓ"},
    **{"cdot": "·", "times": "×", "pm": "±", "approx": "≈", "infty": "∞", "partial": "∂"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "to": "→"},
    **{"circ": "°", "degree": "°", "prime": "′", "sum": "∑", "dots": "…", "ldots": "…"},
    **{",": "\u2009", ";": " ", "quad": " ", "!": "", "left": "", "right": ""},
}
# The text face lacks the variant forms.
_LETTERS = str.maketrans("ϕϑϵϱ-'", "φθερ−′")
_UPRIGHT = ("mathrm", "text", "textrm", "operatorname")
_RELATIONS = "=<>≤≥≈≠→"
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|''|.", re.S)
_WORD = re.compile(r"(?<![\\A-Za-z])[A-Za-zÀ-ÿ][a-zß-ÿ]{2}")
_SUBSCRIPTS = re.compile(r"[_^](?:\{[^{}]*\}|\w+)|\\[a-z]+\{[^{}]*\}")
_MATHS = re.compile(r"\$([^$]+)\$|((?<!\S)[^\s$]*[_^\\α-ω][^\s$]*)")
_DEEPEST = 8


class Run(NamedTuple):
    """Letters of one kind. `level` is −1 in a subscript and 1 in a superscript."""

    text: str
    is_italic: bool = False
    level: int = 0
    is_overlined: bool = False


def plain(text: str) -> tuple[Run, ...]:
    """Text as it is, without what XML cannot hold."""
    kept = (it if it.isprintable() or it in "\xa0\u2009\u202f" else " " for it in text)
    return (Run("".join(kept)),) if text else ()


@lru_cache(maxsize=2048)
def read_label(label: str) -> tuple[Run, ...]:
    """A symbol, or words with symbols in them.

    >>> [run[:3] for run in read_label("P_1")]
    [('P', True, 0), ('1', False, -1)]
    >>> [run[:2] for run in read_label("Sides $n$")]
    [('Sides ', False), ('n', True)]
    """
    label = "".join(run.text for run in plain(" ".join(label.split())))
    return joined(_maths(label) if _is_symbol(label) else _words(label))


def joined(runs: Iterator[Run] | list[Run]) -> tuple[Run, ...]:
    """Neighbours of one kind as one run."""
    kinds = groupby((run for run in runs if run.text), key=lambda run: run[1:])
    return tuple(Run("".join(run.text for run in same), *kind) for kind, same in kinds)


def _is_symbol(label: str) -> bool:
    if "$" in label or _WORD.search(bare := _SUBSCRIPTS.sub("", label)):
        return False
    return " " not in label or bool(re.search(r"[-−=\\+]", label) and "mm" not in bare.split())


def _words(label: str) -> Iterator[Run]:
    end = 0
    for match in _MATHS.finditer(label):
        yield Run(label[end : match.start()])
        yield from _maths(match[1] or match[2])
        end = match.end()
    yield Run(label[end:])


def _maths(text: str) -> Iterator[Run]:
    tokens = _TOKEN.findall(re.sub(r"\^\{?\\(circ|prime)\b\}?", r"\\\1 ", text))[::-1]
    before = "("
    while tokens:
        for run in _atom(tokens, Run("", is_italic=True), 0):
            is_between = run.text in _RELATIONS or (run.text in "+−×" and before not in "(,=+−")
            before = run.text or before
            if run.text and not run.level and (is_between or run.text == ","):
                run = run._replace(text=f" {run.text} " if is_between else ",\u2009")
            yield run


def _atom(tokens: list[str], kind: Run, depth: int) -> list[Run]:
    """The next letter, command or group; `tokens` is a stack."""
    token = tokens.pop() if tokens else ""
    if depth > _DEEPEST or token == "}" or (token == " " and kind.is_italic):
        return []
    if token == "{" and tokens[-2:] == ["}", ","]:
        # A decimal comma, as in 0{,}5, takes no space after it.
        del tokens[-2:]
        return [kind._replace(text="," + tokens.pop() if tokens else ",", is_italic=False)]
    if token == "{":
        runs = []
        while tokens and tokens[-1] != "}":
            runs += _atom(tokens, kind, depth + 1)
        del tokens[-1:]
        return runs
    if token in ("_", "^"):
        kind = kind._replace(level=kind.level or (-1 if token == "_" else 1))
        runs = _atom(tokens, kind, depth + 1)
        while runs and runs[-1].text.isdigit() and tokens and tokens[-1].isdigit():
            runs += _atom(tokens, kind, depth + 1)
        return runs
    if token.startswith("\\") and len(token) > 1:
        return _command(token[1:], tokens, kind, depth + 1)
    return [_letter("″" if token == "''" else token.translate(_LETTERS), kind)]


def _command(name: str, tokens: list[str], kind: Run, depth: int) -> list[Run]:
    def argument(kind: Run = kind, *, bracket: bool = False) -> list[Run]:
        while tokens and tokens[-1] == " ":
            tokens.pop()
        runs = _atom(tokens, kind, depth)
        if bracket and any(run.text.strip() in ("+", "−", "/") for run in runs):
            return [_letter("(", kind), *runs, _letter(")", kind)]
        return runs

    if name in _UPRIGHT:
        return argument(kind._replace(is_italic=False))
    if name in ("overline", "bar"):
        return argument(kind._replace(is_overlined=True))
    if name == "sqrt":
        return [_letter("√", kind), *argument(kind._replace(is_overlined=True))]
    if name in ("frac", "tfrac", "dfrac"):
        return [*argument(bracket=True), _letter("/", kind), *argument(bracket=True)]
    if name in ("mathit", "mathbf", "boldsymbol"):
        return argument()
    if name in _SIGNS or len(name) == 1:
        return [_letter(_SIGNS.get(name, name), kind)]
    return [kind._replace(text=name + "\u2009", is_italic=False)]


def _letter(letter: str, kind: Run) -> Run:
    slants = letter.isalpha() and not "Α" <= letter <= "Ω"
    return kind._replace(text=letter, is_italic=kind.is_italic and slants)
