"""Text to a syntax tree that holds nothing but arithmetic.

A number in the tree is a float, and its `kind` keeps its text for typesetting.
"""

import ast
import math
import re
import warnings
from functools import lru_cache

from geodoc.case.formula.failures import FormulaError
from geodoc.case.limits import MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH
from geodoc.notation import unit_named

_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)(?P<mark>[°′″ᵍ]|ᶜᶜ?)?
    | (?P<name>[^\W\d]\w*)
    | ["“](?P<double>[^"”]*)["”] | ['‘](?P<single>[^'’]*)['’]
    | (?P<other>\S)""",
    re.VERBOSE,
)
_SPELLINGS = {"^": "**", "−": "-", "–": "-", "×": "*", "≤": "<=", "≥": ">=", "≠": "!="}
_OPERATOR_LETTERS = set("+-*/%@<>=!()[],.:")
RESERVED_WORDS = frozenset({"and", "or", "not", "if", "else"})
_ALLOWED = (
    *(ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.Call, ast.keyword),
    *(ast.Name, ast.Constant, ast.List, ast.Tuple, ast.Attribute, ast.Subscript, ast.Slice),
    *(ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.Mod, ast.MatMult, ast.USub, ast.UAdd),
    *(ast.Not, ast.And, ast.Or, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq, ast.Load),
)
_PLAIN_LEAVES = {ast.Name, ast.Load, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow}


@lru_cache(maxsize=4096)
def parse_formula(text: str) -> ast.expr:
    """The tree of a formula. It is shared, so it must not be changed.

    >>> ast.unparse(parse_formula("-lambda ^ 2 * 3"))
    '-lambda ** 2.0 * 3.0'
    """
    if len(text) > MAX_FORMULA_LENGTH:
        raise FormulaError(
            f"it is longer than the limit of {MAX_FORMULA_LENGTH:,} characters. "
            "Split it into helpers"
        )
    # Python sees placeholders only, so that 'lambda' and 'ϕ' are names like any other.
    atoms: dict[str, ast.Name | ast.Constant] = {}
    source = _TOKEN.sub(lambda token: _stand_in(token, atoms), " ".join(text.split()))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source.strip(), mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        raise FormulaError(_why_unreadable(text)) from None
    _check(tree)
    restored: ast.expr = _Restorer(atoms).visit(tree)
    return restored


def _stand_in(token: re.Match[str], atoms: dict[str, ast.Name | ast.Constant]) -> str:
    atom: ast.Name | ast.Constant
    if other := token["other"]:
        if other not in _OPERATOR_LETTERS and other not in _SPELLINGS:
            raise FormulaError(f"'{other}' has no meaning in a formula. Use + - * / ** and ( )")
        return _SPELLINGS.get(other, other)
    if token["name"] in RESERVED_WORDS:
        return f" {token['name']} "
    if token["name"]:
        atom = ast.Name(token["name"])
    elif token["number"]:
        number = float(token["number"]) * unit_named(token["mark"]).factor
        if not math.isfinite(number):
            raise FormulaError(f"{token[0]} is too large. Use a smaller number")
        atom = ast.Constant(number, kind=token[0])
    else:
        atom = ast.Constant(token["double"] or token["single"] or "")
    placeholder = f"_{len(atoms)}"
    atoms[placeholder] = atom
    return f" {placeholder} "


def _why_unreadable(text: str) -> str:
    if text.count("(") != text.count(")") or text.count("[") != text.count("]"):
        return "its brackets do not pair. If it has a comma and stands inside {...}, quote it"
    if text.count("(") + text.count("[") >= MAX_FORMULA_DEPTH or len(text) > 1000:
        return "it is not an expression, or is nested beyond the limit. Split it into helpers"
    if re.search(r"(?<![<>=!])=(?!=)", text):
        return "it has a single '='. Write the right side only, or == to compare"
    if re.search(r"[0-9)]\s*[^\W\d]|[\w)]\s+[\w(]", text):
        return "an operator is missing or misplaced. Write every product with *"
    return "it is not a complete expression. Check its operators"


def _check(tree: ast.expr) -> None:
    pending: list[tuple[ast.AST, ast.AST | None, int]] = [(tree, None, 1)]
    while pending:
        node, parent, depth = pending.pop()
        if depth > MAX_FORMULA_DEPTH:
            raise FormulaError(
                f"it is nested deeper than the limit of {MAX_FORMULA_DEPTH}. "
                "Use sum([...]), or split it into helpers"
            )
        is_index = isinstance(parent, ast.Subscript) and parent.slice is node
        if isinstance(node, ast.Tuple) and not is_index:
            raise FormulaError(
                "it has a stray comma. Formulas take a decimal point, and lists take [ ]"
            )
        if (
            not isinstance(node, _ALLOWED)
            or isinstance(node, ast.Constant)
            or (isinstance(node, ast.keyword) and node.arg is None)
            or (isinstance(node, ast.Slice) and node.step is not None)
        ):
            raise FormulaError("it is not plain arithmetic. Use + - * / **, lists and functions")
        if isinstance(node, ast.Call) and not isinstance(node.func, ast.Name):
            raise FormulaError("only a function's name can stand before '('. Write products with *")
        for child in ast.iter_child_nodes(node):
            if type(child) not in _PLAIN_LEAVES:
                pending.append((child, node, depth + 1))


class _Restorer(ast.NodeTransformer):
    def __init__(self, atoms: dict[str, ast.Name | ast.Constant]) -> None:
        self.atoms = atoms

    def _name(self, placeholder: str | None) -> str:
        atom = self.atoms[placeholder or ""]
        if not isinstance(atom, ast.Name) or atom.id.startswith("__"):
            raise FormulaError("a plain name must stand after '.' and before '(' or '='. Write one")
        return atom.id

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self.atoms[node.id]

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        return ast.Attribute(self.visit(node.value), self._name(node.attr))

    def visit_Call(self, node: ast.Call) -> ast.expr:
        assert isinstance(node.func, ast.Name)
        if isinstance(self.atoms[node.func.id], ast.Constant):
            raise FormulaError("a number stands before '('. Write every product with *")
        return ast.Call(
            ast.Name(self._name(node.func.id)),
            [self.visit(argument) for argument in node.args],
            [ast.keyword(self._name(key.arg), self.visit(key.value)) for key in node.keywords],
        )
