"""LaTeX, Markdown and HTML as plain characters, each of which knows where it came from."""

import html
import re
import unicodedata
from array import array
from collections.abc import MutableSequence
from dataclasses import dataclass, field

MAX_DEPTH = 40
FORMULA_START, FORMULA_END = "\x0e", "\x0f"
"""They stand for the dollars of a LaTeX document, which are never money."""
_RAISED = str.maketrans("0123456789+-−gc", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻ᵍᶜ")
_LOWERED = str.maketrans("0123456789n", "₀₁₂₃₄₅₆₇₈₉ₙ")
RAISED_MARKS = dict(zip("odhmspgc", "°ᵈʰᵐˢᵖᵍᶜ", strict=True)) | {"cc": "ᶜᶜ"}
"""Raised letters that are the marks of parts, after a digit."""
# A dollar before figures is money, unless the next one in its line can close a formula.
_MONEY = re.compile(r"[.(]?[0-9][^$\n\\^_{]{0,500}+(?:\$[.(]?[0-9]|(?![$\\^_{]))")
_TOKEN = re.compile(
    r"""(?P<environment>\\(?:begin\{(?:array|tabular)\}\s*\{[^{}\n]*\}|(?:begin|end)\{\w+\*?\}
        |cline\{[^{}]*\}))
    | (?P<command>\\(?:[A-Za-z]+|.))
    | <(?P<script>su[bp])>(?P<scripted>[^<\n]{0,40})</su[bp]>
    | (?P<tag></?(?:i|b|em|strong|u|span|br|p|div|math)\b[^<>\n]{0,200}>)
    | (?P<entity>&\#?\w{2,8};)
    | (?P<emphasis>(?<![\w*])\*{1,3}(?=[^\s*])|(?<=[^\s*])\*{1,3}(?![\w*]|\.\d))
    | (?P<dollar>\$\$?)
    | (?P<special>[{}^&~\x0e\x0f]|_(?!__))
    | (?P<run>_+|[^\\<&*${}^_~\x0e\x0f]+|.)""",
    re.VERBOSE | re.DOTALL,
)
_DISPLAY = re.compile(r"align(?!ed)|gather(?!ed)|equation|eqnarray|multline|displaymath")
# Outside formulas an underscore makes an index only in a word, as in r_12; in 2_a_ it is italics.
_INDEX = re.compile(
    r"_\{|(?<=[^\W\d_]|[)′'])_[^\W_¹²³⁴-⁹]|(?<=\d)_(?:\d|[^\W_]+(?!\w))|(?<=\d )_\d\b"
)
_BRACKETING = re.compile(r"(?<![A-Za-z}\]])\{[^{}\\\n]*[\d)] ?[-+−×][^{}\\\n]*\}")
_BARE_SCRIPT = re.compile(r"[-−]?\d+(?:\.\d+)?(?![^\W_])|[^\W_]+")
_ONE_TERM = re.compile(r"\d+|[∂d]? ?[^\W\d_](?:_\w+)?")
# A tab parts two things that must not be read as one number.
_SYMBOLS = {
    **dict.fromkeys(("quad", "qquad", "\\", "hline"), "\t"),
    **dict.fromkeys((",", ";", ":", " "), " "),
    **dict.fromkeys(("circ", "degree"), "°"),
    **dict.fromkeys(("dots", "ldots", "cdots"), "…"),
    **dict.fromkeys(("angle", "sphericalangle"), "∠"),
    **dict.fromkeys(("le", "leq"), "≤"),
    **dict.fromkeys(("ge", "geq"), "≥"),
    **{character: character for character in "%&${}#_|*"},
    **{"pm": "±", "mp": "∓", "times": "×", "cdot": "⋅", "approx": "≈", "sim": "∼", "neq": "≠"},
    **{"prime": "′", "partial": "∂", "infty": "∞", "sum": "Σ"},
    **{"div": "÷", "doteq": "≐", "equiv": "≡", "pounds": "£", "lbrace": "{", "rbrace": "}"},
}
_LOOSE_SCRIPT = re.compile(r"(?<=\d) (?=[₀-₉ᵍᶜ]|⁻?[⁰¹²³⁴-⁹]+$)|(?<=\d[ᵍᶜ]) (?=[.,]\d)")
_SILENT = re.compile(
    r"text\w*|math\w*|operatorname|mbox|boxed|left|right|[bB]igg?[lr]?|displaystyle"
    r"|hat|vec|tilde|underline|rm|it|bf|!"
)


@dataclass
class Flat:
    """Plain characters. For each: its offsets in the marked-up text, and if it is in a formula."""

    characters: list[str] = field(default_factory=list)
    starts: MutableSequence[int] = field(default_factory=lambda: array("i"))
    ends: MutableSequence[int] = field(default_factory=lambda: array("i"))
    in_formula: list[bool] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.characters)


def flatten(marked: str) -> Flat:
    """Strip the markup and keep what it would print."""
    reader = _Reader(marked)
    while reader.position < len(marked):
        reader.step(0)
    return reader.flat


def plain(marked: str) -> str:
    r"""What the markup would print, on one line.

    >>> plain(r"$\alpha = 45^\circ$, **$5 \times 10^{-3}$**")
    'α = 45°, 5 × 10⁻³'
    """
    text = flatten(marked).text if re.search(r"[\\<&*${}^_~\x0e\x0f]", marked) else marked
    if re.fullmatch(r"[^*]*[0-9]\*", marked) and not text.endswith("*"):
        text += "*"  # it closes no emphasis, so it marks a footnote
    return _LOOSE_SCRIPT.sub("", " ".join(text.split()))


def _greek(name: str) -> str | None:
    size = "CAPITAL" if name[0].isupper() else "SMALL"
    letter = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(f"GREEK {size} LETTER {letter}")
    except KeyError:
        return None


class _Reader:
    def __init__(self, marked: str) -> None:
        self.marked = marked
        self.position = 0
        self.flat = Flat()
        self.closer = ""  # what ends the formula that is open
        self.outer = ""  # the same for a display, while a formula in its words is open
        self.closing_brace = -1  # the place of one that is printed

    def put(self, text: str, start: int, end: int, *, verbatim: bool = False) -> None:
        flat, count = self.flat, len(text)
        flat.characters += text
        flat.starts.extend(range(start, end) if verbatim else [start] * count)
        flat.ends.extend(range(start + 1, end + 1) if verbatim else [end] * count)
        flat.in_formula += [bool(self.closer)] * count

    def take_back(self, length: int) -> Flat:
        """Remove and return all but the first `length` characters."""
        flat = self.flat
        parts = (flat.characters, flat.starts, flat.ends, flat.in_formula)
        taken = Flat(*(part[length:] for part in parts))  # type: ignore[arg-type]
        for part in parts:
            del part[length:]
        return taken

    def put_back(self, taken: Flat) -> None:
        self.flat.characters += taken.characters
        self.flat.starts.extend(taken.starts)
        self.flat.ends.extend(taken.ends)
        self.flat.in_formula += taken.in_formula

    def step(self, depth: int) -> None:
        match = _TOKEN.match(self.marked, self.position)
        assert match
        start, self.position = match.span()
        kind, token = match.lastgroup, match[0]
        if kind == "run":
            self.put(token, start, self.position, verbatim=True)
            if "\n\n" in token.replace("\r\n", "\n") or (self.closer == "$" and "\n" in token):
                self.closer = ""  # a stray dollar must not swallow the rest of the text
        elif kind == "command":
            self.command(token[1:], start, depth)
        elif token == "$" and not self.closer and _MONEY.match(self.marked, self.position):
            self.put(token, start, self.position)
        elif kind == "dollar":
            self.closer = "" if self.closer else token
        elif token == FORMULA_START:
            self.outer, self.closer = self.closer, FORMULA_END
        elif token == FORMULA_END:
            self.outer, self.closer = "", self.outer
        elif kind == "scripted":
            self.script(match["script"] == "sup", match["scripted"], start)
        elif kind == "entity":
            self.put(html.unescape(token), start, self.position)
        elif kind == "environment" or token.startswith("<br"):
            self.put("\t", start, self.position)
            if _DISPLAY.search(token):
                self.closer = "$$" if "begin" in token else ""
        elif token in "{}":
            self.brace(start)
        elif token == "^" and self.marked.startswith("(", self.position):
            self.put(token, start, self.position)
        elif token == "^" or (token == "_" and (self.closer or _INDEX.match(self.marked, start))):
            self.script(token == "^", self.argument(depth).text, start)
        elif token == "~" or (token == "&" and self.marked[start + 1 : start + 2] != "="):
            self.put(
                "\t" if self.closer and token == "&" else token.replace("~", " "), start, start + 1
            )

    def brace(self, start: int) -> None:
        """Braces are markup, unless they stand around arithmetic in plain text."""
        if not self.closer and (group := _BRACKETING.match(self.marked, start)):
            is_script = self.marked[start - 1 : start] in ("^", "_")
            self.closing_brace = -1 if is_script else group.end() - 1
        if start <= self.closing_brace:
            self.put(self.marked[start], start, start + 1)

    def argument(self, depth: int) -> Flat:
        """A group in braces, one command or one character."""
        length = len(self.flat.characters)
        while self.closer and self.marked[self.position : self.position + 1].isspace():
            self.position += 1
        start = self.position
        following = self.marked[start : start + 1]
        if depth > MAX_DEPTH or following.isspace() or not following:
            return Flat()
        if following == "\\":
            self.step(depth + 1)
        elif following == "{":
            level = 0
            while self.position < len(self.marked) and self.marked[self.position] != "$":
                level += {"{": 1, "}": -1}.get(self.marked[self.position], 0)
                self.step(depth + 1)
                may_go_on = self.closer in ("$$", FORMULA_END)
                if not level or (not may_go_on and "\n" in self.marked[start : self.position]):
                    break
        else:
            # Outside a formula nobody writes braces: VGI_1954, r_12.
            word = None if self.closer else _BARE_SCRIPT.match(self.marked, start)
            self.position = word.end() if word else start + 1
            self.put(self.marked[start : self.position], start, self.position, verbatim=True)
        return self.take_back(length)

    def script(self, raised: bool, content: str, start: int) -> None:
        content = content.strip()
        # OCR sets a space before a script: 0·039 $_1$, 10 $^{-5}$.
        if re.search(r"\d $", "".join(self.flat.characters[-2:])) and content[-1:] != ")":
            self.take_back(len(self.flat.characters) - 1)
        after_digit = "".join(self.flat.characters[-1:]).isdigit()
        if raised and re.fullmatch(r"[-+−]?\d+\)?|[°′]+|g|cc?", content):
            text = content.translate(_RAISED)
        elif raised and content in RAISED_MARKS and after_digit:
            text = RAISED_MARKS[content]
        elif not raised and after_digit and (content.isdecimal() or content == "n"):
            text = content.translate(_LOWERED)
        elif raised and not re.fullmatch(r"[^\W\d]?|\W", content):
            text = f"^({content})"
        else:
            # One word, so that the digits of an index are not taken for numbers.
            text = ("^" if raised else "_") + re.sub(r"\W+", "_", content)
        self.put(text, start, self.position)

    def command(self, name: str, start: int, depth: int) -> None:
        if name in ("(", "[", ")", "]"):
            self.closer = {"(": "$", "[": "$$"}.get(name, "")
        elif name in ("frac", "dfrac", "tfrac"):
            self.fraction(start, depth)
        elif name == "sqrt":
            self.put("√", start, self.position)
            if index := re.compile(r"\[\w+\]").match(self.marked, self.position):
                self.position = index.end()
                self.put(index[0], *index.span(), verbatim=True)
            self.bracketed(self.argument(depth), start)
        elif name in ("bar", "overline"):
            content = self.argument(depth)
            if content.text.isdecimal():
                self.put(content.text + "\u0304", start, self.position)
            else:
                self.put_back(content)
        elif name == "tag":
            self.put(f"\t({self.argument(depth).text})", start, self.position)
        elif name in _SYMBOLS:
            self.put(_SYMBOLS[name], start, self.position)
        elif not _SILENT.fullmatch(name):
            space = " " * bool(re.match(r"[\d\\{]", self.marked[self.position : self.position + 1]))
            self.put(_greek(name) or f" {name}{space}", start, self.position)

    def fraction(self, start: int, depth: int) -> None:
        above, below = self.argument(depth), self.argument(depth)
        self.put(" " * "".join(self.flat.characters[-1:]).isalnum(), start, start)
        if above.text.isdecimal() and below.text.isdecimal():
            self.put(f"{above.text}/{below.text}", start, self.position)
            if self.marked[self.position : self.position + 1].isdigit():
                self.put(" ", self.position, self.position)
            return
        for part, after in ((above, "∕"), (below, " ")):
            self.bracketed(part, start)
            self.put(after, self.position, self.position)

    def bracketed(self, part: Flat, start: int) -> None:
        compound = not _ONE_TERM.fullmatch(part.text)
        self.put("(" * compound, start, start)
        self.put_back(part)
        self.put(")" * compound, self.position, self.position)
