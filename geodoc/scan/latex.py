"""A LaTeX document without its preamble, its comments, its layout and its own macros.

Nothing moves: what is taken out becomes spaces, so every figure keeps its offset and its line.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from geodoc.scan.markup import FORMULA_END, FORMULA_START, plain

_SIGN_OF_LATEX = re.compile(
    r"(?m)^[ \t]*\\(?:documentclass|begin\{document\}|newcommand|chapter|section)(?![a-z])"
)
_COMMAND = re.compile(r"\\(?P<name>[A-Za-z@]+|\\)\*?|\\.|\$\$?|\n[ \t\r]*\n", re.DOTALL)
_DEFINITION = re.compile(
    r"\\(?:(?:re)?new|provide)command\*?\s*\{?\\(?P<name>[A-Za-z]+)\}?\s*"
    r"(?:\[(?P<count>\d)\])?\s*(?P<default>\[[^\[\]]*\])?\s*(?=\{)"
    r"|\\def\s*\\(?P<plain_name>[A-Za-z]+)\s*(?P<parameters>(?:#\d)*)(?=\{)"
)
_OPTIONS = re.compile(r"(?:\[[^\[\]\n]*\])*")
_SINGLE_ARGUMENT = re.compile(r"\\[A-Za-z]+|[^\s\\{}$]")
_SPACE = re.compile(r"\s*")
_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{(\w+)\*?\}")
_TABLES = {"array": 1, "tabular": 1, "longtable": 1, "supertabular": 1, "tabularx": 2}
_OTHER_ARGUMENTS = {"alignat": 1, "alignedat": 1, "minipage": 1, "multicols": 1, "wrapfigure": 2}


class _Macro(NamedTuple):
    """`arguments` are those in braces. With `has_option`, #1 is the one in square brackets."""

    arguments: int
    body: str
    has_option: bool = False


def _each(names: str, count: int, body: str = "") -> dict[str, _Macro]:
    return dict.fromkeys(names.split(), _Macro(count, body))


_LAYOUT = {
    **_each(
        "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering "
        "noindent bfseries itshape scshape upshape normalfont em sc strut smallskip medskip "
        "bigskip hfill hfil dotfill par protect relax nonumber notag pagebreak nopagebreak "
        "phantomsection endhead endfirsthead endfoot endlastfoot scriptstyle limits item",
        0,
    ),
    **_each(
        "phantom hphantom vphantom label index hspace vspace includegraphics noalign pageref ref "
        "refstepcounter pagestyle thispagestyle",
        1,
    ),
    **_each("rule setlength addtolength settowidth setcounter addtocontents fontsize", 2),
    **_each("makebox hbox smash rlap llap emph ensuremath hyperref shortstack caption", 1, "#1"),
    **_each("raisebox parbox rotatebox scalebox", 2, "#2"),
    **_each("multirow ifthenelse", 3, "#3"),
    **_each("intertext shortintertext", 1, r"\quad{#1}"),
}


def is_latex(text: str) -> bool:
    """Whether the text is a LaTeX document, and not one that only sets its formulas in LaTeX."""
    return bool(_SIGN_OF_LATEX.search(text))


def without_layout(text: str) -> str:
    r"""The text of a LaTeX document with only the markup that bears on what it says.

    >>> without_layout(r"\newcommand{\f}[2]{#2} \f{4}{5}\phantom{0} % 6").split()
    ['{5}']
    """
    text = re.sub(r"\\.|(%[^\r\n\f]*)", _without_comment, text)
    rewritten = _Rewriter(text, {}).rewritten()
    start = opening.end() if (opening := re.search(r"\\begin\{document\}", text)) else 0
    end = len(text) if (closing := text.find(r"\end{document}", start)) < 0 else closing
    body = rewritten[start:end]
    # Only a line that was blank before ends a paragraph.
    lines = zip(body.split("\n"), text[start:end].split("\n"), strict=True)
    body = "\n".join(
        "~" + new[1:] if new[:1] == " " and new.isspace() and old.strip() else new
        for new, old in lines
    )
    return _blank(text[:start]) + body + _blank(text[end:])


def _blank(text: str) -> str:
    return re.sub(r"[^\r\n\f]", " ", text)


def _without_comment(match: re.Match[str]) -> str:
    is_whole_line = match[1] and match.string[match.start() - 1 : match.start()] in ("\n", "\r")
    return ("~" if is_whole_line else "").ljust(len(match[1])) if match[1] else match[0]


class _Rewriter:
    def __init__(self, text: str, macros: dict[str, _Macro]) -> None:
        self.text, self.macros = text, macros
        self.characters = list(text)
        self.is_done = bytearray(len(text))
        self.bodies: dict[str, str] = {}
        self.tables: list[bool] = []  # for each open table, whether it only breaks a cell's lines
        self.group_ends: dict[int, int] = {}
        opened = []
        for brace in re.finditer(r"\\.|[{}]", text):
            if brace[0] == "{":
                opened.append(brace.start())
            elif brace[0] == "}" and opened:
                self.group_ends[opened.pop()] = brace.end()

    def rewritten(self) -> str:
        is_inline = False
        for match in _COMMAND.finditer(self.text):
            (start, end), name = match.span(), match["name"]
            if self.is_done[start]:
                continue
            if match[0] == "$" or (match[0] == "$$" and is_inline):
                for at in range(start, end):
                    is_inline = not is_inline
                    self.characters[at] = FORMULA_START if is_inline else FORMULA_END
            elif match[0].isspace():
                is_inline = False
            elif name == "\\":
                self.put(start, self.after_options(end), "\\\\")
            elif environment := _ENVIRONMENT.match(self.text, start):
                self.environment(environment)
            elif definition := _DEFINITION.match(self.text, start):
                self.define(definition)
            elif name in self.macros or name in _LAYOUT:
                self.expand(name, start, end)
        return "".join(self.characters)

    def put(self, start: int, end: int, text: str = "", *, at_end: bool = False) -> None:
        """Replace a stretch with a text that is no longer, and keep its line ends."""
        places = [at for at in range(start, end) if self.text[at] not in "\r\n\f"]
        padded = text.rjust(len(places)) if at_end else text.ljust(len(places))
        for at, character in zip(places, padded, strict=False):
            self.characters[at] = character
        self.is_done[start:end] = b"\1" * (end - start)

    def after_options(self, at: int) -> int:
        options = _OPTIONS.match(self.text, at)
        return options.end() if options else at

    def arguments(self, at: int, count: int) -> Iterator[tuple[int, int]]:
        for _ in range(count):
            space = _SPACE.match(self.text, self.after_options(at))
            start = space.end() if space else at
            single = _SINGLE_ARGUMENT.match(self.text, start)
            if not (at := self.group_ends.get(start) or (single.end() if single else 0)):
                return
            yield start, at

    def define(self, match: re.Match[str]) -> None:
        if end := self.group_ends.get(match.end()):
            count = int(match["count"] or 0) + (match["parameters"] or "").count("#")
            has_option = bool(match["default"])
            macro = _Macro(count - has_option, self.text[match.end() + 1 : end - 1], has_option)
            name = match["name"] or match["plain_name"]
            self.macros[name] = macro
            self.bodies.pop(name, None)
            self.put(match.start(), end)

    def environment(self, match: re.Match[str]) -> None:
        (start, end), name = match.span(), match[2]
        if match[1] == "end":
            if name in _TABLES and self.tables:
                self.put(start, end, "}" if self.tables.pop() else _table_command("end", name))
            return
        count = _TABLES.get(name, 0) + ("tabular*" in match[0]) or _OTHER_ARGUMENTS.get(name, 0)
        ends = [stop for _, stop in self.arguments(end, count)] or [self.after_options(end)]
        self.put(end, ends[-1])
        if name in _TABLES and ends[-1] - end >= 2:
            inside = self.text[ends[-1] : ends[-1] + 500].partition(r"\end{")[0]
            self.tables.append(bool(self.tables) and "&" not in inside)
            opening = "{" if self.tables[-1] else _table_command("begin", name) + "{}"
            self.put(start, ends[-1], opening)

    def body(self, name: str) -> str:
        """What a macro prints, with the macros in it written out."""
        if name not in self.macros:
            return _LAYOUT[name].body
        if name not in self.bodies:
            others = {key: macro for key, macro in self.macros.items() if key != name}
            body = _Rewriter(self.macros[name].body, others).rewritten()
            body = re.sub(f"[{FORMULA_START}{FORMULA_END}]", "", body)
            self.bodies[name] = " ".join(body.split())
        return self.bodies[name]

    def expand(self, name: str, start: int, end: int) -> None:
        macro, body = self.macros.get(name) or _LAYOUT[name], self.body(name)
        arguments = list(self.arguments(end, macro.arguments))
        if len(arguments) < macro.arguments:
            return
        takes_option = macro.has_option or name not in self.macros
        end = arguments[-1][1] if arguments else self.after_options(end) if takes_option else end
        numbered = dict(enumerate(arguments, 1 + macro.has_option))
        used = [int(digit) for digit in re.findall(r"#(\d)", body)]
        kept = [numbered[number] for number in sorted(set(used)) if number in numbered]
        edges = [start, *(edge for argument in kept for edge in argument), end]
        gaps = list(zip(edges[::2], edges[1::2], strict=True))
        # The arguments stay where they are, so the rest of the body must fit between them.
        between = re.split(r"\{#\d\}|#\d", body)
        if not arguments and len(body) > end - start:
            between = [" " * body.startswith(r"\frac") + plain(body)]
        if [numbered.get(number) for number in used] != kept or any(
            len(text) > stop - at or (text and "\n" in self.text[at:stop])
            for text, (at, stop) in zip(between, gaps, strict=True)
        ):
            if re.search(r"[\d+\-×∕√^²³]", plain(re.sub(r"#\d", "a", body))):
                return  # it stays a word, which no arithmetic is read across
            between = [""] * len(gaps)
        for text, (at, stop) in zip(between, gaps, strict=True):
            self.put(at, stop, text, at_end=stop < end)


def _table_command(command: str, name: str) -> str:
    return rf"\{command}{{{'array' if name == 'array' else 'tabular'}}}"
