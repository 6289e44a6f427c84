"""An adjusted network: its statistics, points and observations."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from geodoc.adjustment import Adjustment
from geodoc.adjustment.gkf.units import ARCSECOND, CC, GON, MILLIMETRE, format_sexagesimal
from geodoc.adjustment.network import Coordinate, Observation
from geodoc.adjustment.result import AdjustedPoint, Residual, notes_as_phrases
from geodoc.report.fonts import width_of
from geodoc.report.html_words import HtmlWords
from geodoc.report.typesetting.formulas import symbol_of
from geodoc.report.typesetting.lines import to_svg
from geodoc.report.view.checks import Fact
from geodoc.report.view.context import MARKS, Limits
from geodoc.report.view.grid import Cell, Grid, Head, Line, lay_out, number_cell, words_cell


class Listing(NamedTuple):
    title: Markup
    notice: Markup
    grids: list[Grid]


class AdjustmentView(NamedTuple):
    facts: list[Fact]
    notes: Sequence[str]
    listings: list[Listing]


def adjustment_view(
    result: Adjustment,
    words: HtmlWords,
    limits: Limits,
    *,
    sexagesimal: bool,
    is_compact: bool = False,
) -> AdjustmentView:
    """A compact one lists neither the observations nor the fixed points."""
    setter = _Setter(result, words, limits.rows, sexagesimal)
    listings = [setter.points(with_fixed=not is_compact)]
    listings += [] if is_compact else [setter.observations()]
    notes = [words.plain.say(note) for note in notes_as_phrases(result)]
    return AdjustmentView(setter.facts(is_compact), notes, listings)


class _Setter:
    def __init__(self, result: Adjustment, words: HtmlWords, most: int, sexagesimal: bool) -> None:
        self.result, self.words, self.most, self.sexagesimal = result, words, most, sexagesimal

    def facts(self, is_compact: bool) -> list[Fact]:
        result, words, decimal = self.result, self.words, self.words.decimal
        size = words(
            "network size",
            points=len(result.points),
            observations=len(result.network.observations),
            unknowns=result.unknowns,
            freedom=result.degrees_of_freedom,
        )
        if result.defect:
            size += words("datum defect", defect=result.defect)
        x, y = (words(f"compass {letter}") for letter in result.network.axes)
        m0 = words(
            f"m0 {result.scaled_by}",
            before=decimal(result.m0_apriori, ".4g"),
            after=decimal(result.m0_aposteriori, ".4g"),
            pvv=decimal(result.sum_pvv, ".6g"),
        )
        facts = [Fact(words("size"), size), Fact(words("axes"), words("axes point", x=x, y=y))]
        facts.append(Fact(to_svg(symbol_of("m_0", "").row, "m0"), m0))
        if test := result.variance_test:
            numbers = {it: decimal(getattr(test, it), ".3f") for it in ("ratio", "lower", "upper")}
            level = decimal(100 * test.confidence, "g")
            said = words("test passed" if test.passed else "test failed", level=level, **numbers)
            facts.append(Fact(words("test"), said))
        if (suspect := result.most_suspect) and (suspect.significant or not is_compact):
            item = suspect.residual.observation
            said = words(
                "outlier" if suspect.significant else "no outlier",
                what=Markup("%s %s") % (self._kind(item), _between(item)),
                size=decimal(abs(suspect.residual.standardized or 0), ".2f"),
                limit=decimal(suspect.limit, ".2f"),
            )
            facts.append(Fact(words("most suspect"), said))
        return facts

    def points(self, *, with_fixed: bool) -> Listing:
        points = [it for it in self.result.points.values() if with_fixed or _uncertainty(it)]
        points = points or list(self.result.points.values())
        total = len(points)
        if total > self.most:
            points = sorted(points, key=_uncertainty, reverse=True)[: self.most]
        unit, sign = (math.pi / 180, "°") if self.sexagesimal else (GON, "gon")
        coordinates, deviations, ellipse = (
            (self.words(it).unescape(),) for it in ("coordinates", "deviations", "ellipse")
        )
        heads = [self._head("point")]
        heads += [_symbol_head(axis, "m", coordinates) for axis in "xyz"]
        heads += [_symbol_head(f"sigma_{axis}", "mm", deviations) for axis in "xyz"]
        heads += [_symbol_head(it, "mm", ellipse) for it in "ab"]
        heads += [_symbol_head("theta", sign, ellipse), Head([], 0)]
        held = {
            it.name for it in self.result.network.points if "fixed" in (it.role, it.height_role)
        }
        lines = []
        for point in points:
            shape = point.ellipse
            lengths = point.deviation_x, point.deviation_y, point.deviation_z
            axes = (shape.semimajor_axis, shape.semiminor_axis) if shape else (None, None)
            # A point that no observation determines has no deviations either.
            is_fixed = lengths == (None, None, None) and point.name in held
            cells = [
                words_cell(point.name),
                *(self._number(it, "z.4f") for it in (point.x, point.y, point.z)),
                *(self._number(it, ".2f", MILLIMETRE) for it in (*lengths, *axes)),
                self._number(shape.angle if shape else None, ".1f", unit),
                words_cell(self.words("fixed").unescape() if is_fixed else "", "words stub"),
            ]
            lines.append(Line(cells))
        return self._listing("points", heads, lines, total)

    def observations(self) -> Listing:
        residuals = list(enumerate(self.result.residuals, 1))
        total, suspect = len(residuals), self.result.most_suspect
        if total > self.most:
            residuals.sort(key=lambda pair: -abs(pair[1].standardized or 0))
            residuals = sorted(residuals[: self.most], key=lambda pair: pair[0])
        names = "observation", "between", "observed", "residual", "redundancy", "standardized"
        lines = []
        for number, residual in residuals:
            cells = self._observation(residual)
            if suspect and suspect.significant and suspect.index == number - 1:
                last = cells[-1]
                last.classes, last.sign, last.sign_width = "discrepancy", MARKS["discrepancy"], 0.9
            lines.append(Line(cells, str(number)))
        return self._listing("observations", [self._head(it) for it in names], lines, total)

    def _observation(self, residual: Residual) -> list[Cell]:
        item = residual.observation
        value = residual.adjusted if item.value is None else item.value
        observed, small, sign = f"{self.words.decimal(value, '.4f')} m", MILLIMETRE, " mm"
        if item.angular and self.sexagesimal:
            parts = format_sexagesimal(value, 2).replace("-", "−", value < 0).split("-")
            observed, small, sign = "{}° {}′ {}″".format(*parts), ARCSECOND, "″"
            observed = observed.replace(".", self.words.plain.decimal_mark)
        elif item.angular:
            observed, small, sign = f"{self.words.decimal(value / GON, '.5f')} gon", CC, " cc"
        return [
            words_cell(self._kind(item).unescape()),
            words_cell(_between(item)),
            number_cell(observed),
            number_cell(self.words.decimal(residual.value / small, "+z.2f") + sign),
            self._number(residual.redundancy, "z.2f"),
            self._number(residual.standardized, "+z.2f"),
        ]

    def _kind(self, item: Observation) -> Markup:
        return Markup.escape(item.axis) if isinstance(item, Coordinate) else self.words(item.kind)

    def _number(self, value: float | None, form: str, unit: float = 1.0) -> Cell:
        return Cell() if value is None else number_cell(self.words.decimal(value / unit, form))

    def _head(self, key: str) -> Head:
        text = self.words(key)
        return Head([Markup('<span class="label">%s</span>') % text], 0.9 * width_of(text))

    def _listing(self, kind: str, heads: list[Head], lines: list[Line], total: int) -> Listing:
        used = [at for at in range(len(heads)) if any(line.cells[at].content for line in lines)]
        lines = [line._replace(cells=[line.cells[at] for at in used]) for line in lines]
        notice = self.words(f"{kind} abridged", shown=len(lines), total=total)
        grids = lay_out([heads[at] for at in used], lines) if lines else []
        return Listing(self.words(kind), notice if len(lines) < total else Markup(), grids)


def _between(item: Observation) -> str:
    station, *targets = item.points
    return f"{station}: {'–'.join(targets)}" if len(targets) > 1 else "–".join(item.points)


def _uncertainty(point: AdjustedPoint) -> float:
    return max(point.ellipse.semimajor_axis if point.ellipse else 0, point.deviation_z or 0)


def _symbol_head(name: str, unit: str, groups: tuple[str, ...]) -> Head:
    lines = [to_svg(symbol_of(name, "").row, name), Markup('<span class="unit">%s</span>') % unit]
    return Head(lines, 2.5, groups)
