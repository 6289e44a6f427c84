"""An adjustment as plain data and as JSON, in surveyors' units."""

import json
import math
from typing import Any

import numpy as np

from geodoc.adjustment.gkf.units import ARCSECOND, CC, GON, MILLIMETRE
from geodoc.adjustment.network import Coordinate
from geodoc.adjustment.result import AdjustedPoint, Adjustment


def summarize(result: Adjustment, *, sexagesimal: bool = False) -> dict[str, Any]:
    """The result in metres and mm, and in gon and cc or in decimal degrees and arcseconds."""
    network, test, suspect = result.network, result.variance_test, result.most_suspect
    large, small = (math.pi / 180, ARCSECOND) if sexagesimal else (GON, CC)
    residuals = _residuals(result, large, small, "arcsec" if sexagesimal else "cc")
    summary: dict[str, Any] = {
        "format": 1,
        "description": network.description,
        "axes_xy": network.axes,
        "angles": "left-handed" if network.clockwise else "right-handed",
        "angle_unit": "deg" if sexagesimal else "gon",
        "observations": len(network.observations),
        "unknowns": result.unknowns,
        "defect": result.defect,
        "degrees_of_freedom": result.degrees_of_freedom,
        "sum_pvv": result.sum_pvv,
        "m0_apriori": result.m0_apriori,
        "m0_aposteriori": result.m0_aposteriori,
        "stdev_scaled_by": result.scaled_by,
        "m0_test": None,
        "most_suspect": None,
        "notes": list(result.notes),
    }
    if test is not None:
        summary["m0_test"] = {
            "ratio": test.ratio,
            "lower": test.lower,
            "upper": test.upper,
            "confidence": test.confidence,
            "passed": test.passed,
        }
    if suspect is not None:
        verdict = {"limit": suspect.limit, "significant": suspect.significant}
        summary["most_suspect"] = {"index": suspect.index, **residuals[suspect.index], **verdict}
    for key, adjusted in ("points", True), ("fixed_points", False):
        entries = ((name, _point(point, adjusted, large)) for name, point in result.points.items())
        summary[key] = {name: entry for name, entry in entries if entry}
    return summary | {"residuals": residuals}


def _point(point: AdjustedPoint, adjusted: bool, angle_unit: float) -> dict[str, float]:
    """The point's adjusted coordinates, or its fixed ones."""
    entry = {}
    for axis, value, deviation in (
        ("x", point.x, point.deviation_x),
        ("y", point.y, point.deviation_y),
        ("z", point.z, point.deviation_z),
    ):
        if value is not None and (deviation is not None) == adjusted:
            entry[axis] = value
            if deviation is not None:
                entry[f"s{axis}_mm"] = deviation / MILLIMETRE
    if adjusted and point.ellipse is not None:
        entry["ellipse_a_mm"] = point.ellipse.semimajor_axis / MILLIMETRE
        entry["ellipse_b_mm"] = point.ellipse.semiminor_axis / MILLIMETRE
        entry["ellipse_angle"] = point.ellipse.angle / angle_unit
    return entry


def _residuals(result: Adjustment, large: float, small: float, name: str) -> list[dict[str, Any]]:
    items, columns = result.network.observations, result.residual_columns
    angular = np.array([item.angular for item in items])
    large_units, small_units = np.where(angular, large, 1), np.where(angular, small, MILLIMETRE)
    observed = np.array([item.value for item in items], dtype=float)
    observed = np.where(np.isnan(observed), columns.adjusted, observed)
    # Rounding far below any measurement hides conversion noise, and halves the time to print.
    rounded = (
        (observed / large_units).round(9),
        (columns.adjusted / large_units).round(9),
        (columns.value / small_units).round(5),
        (columns.deviation / small_units).round(5),
        columns.redundancy.round(7),
        columns.standardized.round(4),
    )
    return [
        {
            "kind": item.axis if isinstance(item, Coordinate) else item.kind,
            "points": item.points,
            "observed": value,
            "adjusted": adjusted,
            "residual": residual,
            "stdev": deviation,
            "unit": name if item.angular else "mm",
            "redundancy": redundancy,
            "standardized": None if math.isnan(test) else test,
        }
        for item, value, adjusted, residual, deviation, redundancy, test in zip(
            items, *((column + 0.0).tolist() for column in rounded), strict=True
        )
    ]


def to_json(summary: dict[str, Any]) -> str:
    """JSON with a line for each point and each residual.

    >>> print(to_json({"defect": 0, "points": {"A": {"z": 1.5}, "B": {"z": 2.0}}}))
    {
     "defect": 0,
     "points": {
      "A": {"z": 1.5},
      "B": {"z": 2.0}
     }
    }
    """
    encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode
    members = []
    for key, value in summary.items():
        if key.endswith("points") and value:
            rows = (f"{encode(name)}: {encode(entry)}" for name, entry in value.items())
            text = "{\n  " + ",\n  ".join(rows) + "\n }"
        elif key == "residuals":
            # One call is much faster than one for each. A string cannot hold a bare quotation mark.
            text = "[\n  " + encode(value)[1:-1].replace(', {"kind"', ',\n  {"kind"') + "\n ]"
        else:
            text = encode(value)
        members.append(f" {encode(key)}: {text}")
    return "{\n" + ",\n".join(members) + "\n}"
