import pytest
from pytest import approx
from scipy import stats

from geodoc.adjustment.quantiles import m0_bounds, outlier_limit


@pytest.mark.parametrize("freedom", [2, 37, 1_999, 2_000, 70_000])
@pytest.mark.parametrize("confidence", [0.9, 0.99])
def test_against_the_distributions(freedom, confidence):
    lower, upper = stats.chi2.interval(confidence, freedom)
    expected = (lower / freedom) ** 0.5, (upper / freedom) ** 0.5
    assert m0_bounds(freedom, confidence) == approx(expected, rel=2e-6)
    tests = 2 * freedom
    each = confidence ** (1 / tests)
    # τ²/f has a beta distribution.
    tau = (freedom * stats.beta.ppf(each, 0.5, (freedom - 1) / 2)) ** 0.5
    assert outlier_limit(freedom, tests, confidence, studentized=True) == approx(tau, rel=2e-6)
    normal = stats.norm.interval(each)[1]
    assert outlier_limit(freedom, tests, confidence, studentized=False) == approx(normal)
