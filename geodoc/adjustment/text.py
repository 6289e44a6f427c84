"""An adjustment as text for the terminal."""

from collections.abc import Iterator, Sequence

from geodoc.adjustment.gkf.units import ARCSECOND, CC, GON, MILLIMETRE, format_sexagesimal
from geodoc.adjustment.network import Observation
from geodoc.adjustment.result import Adjustment

_COMPASS = {"n": "north", "e": "east", "s": "south", "w": "west"}


def to_text(result: Adjustment, *, sexagesimal: bool = False) -> str:
    """Points, observations, and last the verdict, so that it stays on the screen."""
    sections = (
        _heading(result),
        _positions(result, sexagesimal),
        _heights(result),
        _observations(result, sexagesimal),
        _statistics(result, sexagesimal),
    )
    return "\n\n".join(filter(None, ("\n".join(section) for section in sections)))


def _table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Names to the left and numbers to the right."""
    if rows:
        first, *rest = (max(map(len, column)) for column in zip(header, *rows, strict=True))
        pattern = "  ".join(["", f"%-{first}s", *(f"%{width}s" for width in rest)])
        yield title
        yield from ((pattern % tuple(row)).rstrip() for row in (header, *rows))


def _millimetres(length: float | None) -> str:
    return "fixed" if length is None else f"{length / MILLIMETRE:.2f}"


def _small_unit(item: Observation, sexagesimal: bool) -> tuple[float, str]:
    if not item.angular:
        return MILLIMETRE, "mm"
    return (ARCSECOND, "″") if sexagesimal else (CC, "cc")


def _heading(result: Adjustment) -> Iterator[str]:
    # Control characters in a file's text must not reach the terminal.
    for line in result.network.description.splitlines():
        if text := "".join(filter(str.isprintable, " ".join(line.split()))):
            yield text


def _positions(result: Adjustment, sexagesimal: bool) -> Iterator[str]:
    unit, name = (3600 * ARCSECOND, "°") if sexagesimal else (GON, "gon")
    rows = []
    for point in result.points.values():
        if point.x is not None and point.y is not None:
            precision = ["fixed", "", "", "", ""]
            if (ellipse := point.ellipse) is not None:
                axes = ellipse.semimajor_axis, ellipse.semiminor_axis
                lengths = map(_millimetres, (point.deviation_x, point.deviation_y, *axes))
                precision = [*lengths, f"{ellipse.angle / unit:.1f}"]
            rows.append((point.name, f"{point.x:z.4f}", f"{point.y:z.4f}", *precision))
    x, y = (_COMPASS[letter] for letter in result.network.axes)
    header = "point", "x m", "y m", "sx mm", "sy mm", "a mm", "b mm", f"a from x {name}"
    return _table(f"Coordinates (x {x}, y {y}) and error ellipses", header, rows)


def _heights(result: Adjustment) -> Iterator[str]:
    rows = [
        (point.name, f"{point.z:z.4f}", _millimetres(point.deviation_z))
        for point in result.points.values()
        if point.z is not None
    ]
    return _table("Heights", ("point", "z m", "sz mm"), rows)


def _observations(result: Adjustment, sexagesimal: bool) -> Iterator[str]:
    rows = []
    for residual in result.residuals:
        item = residual.observation
        value = residual.adjusted if item.value is None else item.value
        unit, name = _small_unit(item, sexagesimal)
        observed = f"{value:.4f} m  "
        if item.angular:
            observed = format_sexagesimal(value, 2) if sexagesimal else f"{value / GON:.5f} gon"
        test = "" if residual.standardized is None else f"{residual.standardized:+z.2f}"
        correction = f"{residual.value / unit:+z.2f} {name:2}"
        rows.append((str(item), observed, correction, f"{residual.redundancy:z.3f}", test))
    header = "observation", "observed", "residual", "redundancy", "standardized"
    return _table("Observations", header, rows)


def _statistics(result: Adjustment, sexagesimal: bool) -> Iterator[str]:
    free = f", datum defect {result.defect}" if result.defect else ""
    yield (
        f"Observations {len(result.network.observations)}, unknowns {result.unknowns}{free}, "
        f"degrees of freedom {result.degrees_of_freedom}, [pvv] {result.sum_pvv:.6g}"
    )
    yield (
        f"m₀ a priori {result.m0_apriori:.5g}, a posteriori {result.m0_aposteriori:.5g}; "
        f"deviations use m₀ a {result.scaled_by[1:]}"
    )
    if (test := result.variance_test) is not None:
        yield (
            f"Test of m₀ at {100 * test.confidence:g} %: {'passed' if test.passed else 'failed'}, "
            f"the ratio {test.ratio:.3f} lies {'within' if test.passed else 'outside'} "
            f"{test.lower:.3f} to {test.upper:.3f}"
        )
    if result.variance_test is not None and result.degrees_of_freedom == 1:
        yield "With one degree of freedom, no observation is more suspect than another"
    elif (suspect := result.most_suspect) is not None:
        worst = suspect.residual
        unit, name = _small_unit(worst.observation, sexagesimal)
        yield (
            f"Most suspect: {worst.observation}, residual {worst.value / unit:+.2f} {name}, "
            f"standardized {worst.standardized:+.2f}; "
            f"{'an outlier' if suspect.significant else 'no outlier'} (limit {suspect.limit:.2f})"
        )
