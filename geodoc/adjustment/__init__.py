"""Least squares for survey networks. Lengths are metres and angles radians throughout.

Describe a `Network`, then `adjust` it, or `design` it to get the precision from its geometry
alone. `adjust_conditions` solves condition equations. The manual is docs/adjustment.md.
"""

from geodoc.adjustment.conditions import ConditionAdjustment, adjust_conditions
from geodoc.adjustment.engine import adjust, design
from geodoc.adjustment.gkf.reader import NetworkFile, read_gkf
from geodoc.adjustment.gkf.writer import to_gkf
from geodoc.adjustment.network import (
    Angle,
    Azimuth,
    Coordinate,
    Correlation,
    Direction,
    Distance,
    HeightDifference,
    Network,
    NetworkError,
    Observation,
    Point,
)
from geodoc.adjustment.result import AdjustedPoint, Adjustment, Ellipse, Residual

__all__ = [
    "AdjustedPoint",
    "Adjustment",
    "Angle",
    "Azimuth",
    "ConditionAdjustment",
    "Coordinate",
    "Correlation",
    "Direction",
    "Distance",
    "Ellipse",
    "HeightDifference",
    "Network",
    "NetworkError",
    "NetworkFile",
    "Observation",
    "Point",
    "Residual",
    "adjust",
    "adjust_conditions",
    "design",
    "read_gkf",
    "to_gkf",
]
