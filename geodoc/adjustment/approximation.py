"""Approximate coordinates for the points that have none."""

import numpy as np

from geodoc.adjustment.equations import Floats
from geodoc.adjustment.model import Model
from geodoc.adjustment.network import NetworkError, the_points


def approximate(model: Model, given: Floats) -> Floats:
    """The parameters, with every coordinate that the observations need filled in."""
    parameters = given.copy()
    heights = parameters[model.layout.first_height :]
    heights[np.isnan(heights)] = 0
    if names := model.layout.names_at(np.flatnonzero(model.used & np.isnan(parameters))):
        raise NetworkError(f"Give approximate coordinates for {the_points(names)}.", names)
    return parameters
