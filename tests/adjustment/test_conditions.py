import math

import numpy as np
import pytest
from pytest import approx

from geodoc.adjustment import (
    HeightDifference,
    Network,
    NetworkError,
    Point,
    adjust,
    adjust_conditions,
)


def test_a_misclosure_is_shared_in_inverse_proportion_to_the_weights():
    result = adjust_conditions([[1, 1, 1]], [7], weights=[1, 2, 4])
    assert result.corrections == approx([-4, -2, -1])
    assert result.correlates == approx([-4])
    assert result.normal_matrix == approx(np.array([[1.75]]))
    assert (result.sum_pvv, result.degrees_of_freedom, result.m0) == approx((28, 1, 28**0.5))
    assert result.cofactor([1, 1, 1]) == approx(0, abs=1e-20)


def test_loops_give_what_the_network_of_heights_gives():
    lines = {
        "AB": (1.003, 1),
        "BC": (2.001, 2),
        "CA": (-3.009, 1),
        "CD": (0.5, 3),
        "DB": (-2.49, 2),
    }
    loops = np.array([[1, 1, 1, 0, 0], [0, 1, 0, 1, 1]])
    rises, weights = np.array(list(lines.values())).T
    by_conditions = adjust_conditions(loops, loops @ rises, weights=weights)
    by_heights = adjust(
        Network(
            [Point("A", z=0, role="fixed"), *map(Point, "BCD")],
            [HeightDifference(*ends, rise, weight**-0.5) for ends, (rise, weight) in lines.items()],
        )
    )
    assert by_conditions.corrections == approx([item.value for item in by_heights.residuals])
    assert by_conditions.m0 == approx(by_heights.m0_aposteriori)
    assert by_conditions.cofactor([1, 1, 0, 1, 0]) == approx(
        by_heights.cofactor(HeightDifference("A", "D"))
    )


@pytest.mark.parametrize("among_unknowns_alone", [False, True])
def test_conditions_with_unknowns_against_lagranges_equations(among_unknowns_alone):
    chance = np.random.default_rng(1)
    b, a, w, root = (chance.normal(size=size) for size in ((5, 8), (5, 2), 5, (8, 8)))
    if among_unknowns_alone:
        b[4] = 0
    p = root @ root.T + np.eye(8)
    system = np.block(
        [[p, np.zeros((8, 2)), -b.T], [np.zeros((2, 10)), -a.T], [-b, -a, np.zeros((5, 5))]]
    )
    inverse = np.linalg.inv(system)
    solution = inverse[:, 10:] @ w
    result = adjust_conditions(b, w, weights=p, unknowns=a)
    assert [*result.corrections, *result.unknowns, *result.correlates] == approx(solution)
    assert result.sum_pvv == approx(solution[:8] @ p @ solution[:8])
    assert result.degrees_of_freedom == 3
    f = chance.normal(size=10)
    assert result.cofactor(f[:8], f[8:]) == approx(f @ inverse[:10, :10] @ f)
    assert result.cofactor(unknowns=[0, 1]) == approx(inverse[9, 9])


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        (([[1, 1, 0], [0, 1, 1], [1, 2, 1]], [1, 2, 3]), {}, "Condition 3 follows"),
        (([[1], [2]], [1, 2]), {}, "Condition 2 follows"),
        (([[0, 0]], [1]), {}, "Condition 1"),
        (([[1, 0], [0, 1]], [1, 2]), {"unknowns": [[1, 2], [2, 4]]}, "unknown 2"),
        (([[1, 1]], [1]), {"unknowns": [[1, 2]]}, "unknown 2"),
        (([[1, 1], [1]], [1, 2]), {}, "equally long rows"),
        (([[1, 1]], [1, 2]), {}, "misclosures must be a list of 1 number"),
        (([[1, math.nan]], [1]), {}, "finite"),
        (([[1, 1]], [1]), {"weights": [1, 0]}, "positive"),
    ],
)
def test_faults(arguments, options, words):
    with pytest.raises(NetworkError, match=words):
        adjust_conditions(*arguments, **options)
