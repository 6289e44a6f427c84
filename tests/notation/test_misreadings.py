import pytest

from geodoc.notation import Notation, misreadings, mistake_between, parse


@pytest.mark.parametrize(
    ("printed", "right", "mistake"),
    [
        ("822.0", "882.0", "one digit"),
        ("12,19", "12,91", "transposed digits"),
        ("− 0,107", "+ 0,107", "sign"),
        ("5005", "50053", "dropped digit"),
        ("500537", "50053", "added digit"),
        ("19⁻¹", "10⁻¹", "one digit"),
        ("113.70", "115.47", None),
        ("123", "321", None),
    ],
)
def test_mistakes_are_named(printed, right, mistake):
    assert mistake_between(parse(printed), right) == mistake


def test_misreadings_cover_each_kind():
    found = {other.text: mistake for mistake, other in misreadings(parse("274042"))}
    assert found["27404.2"] == "decimal point"
    assert found["−274042"] == "sign"
    assert found["247042"] == "transposed digits"
    assert found["274842"] == "one digit"
    assert found["27442"] == "added digit"
    assert found["2741042"] == "dropped digit"
    assert "274042" not in found


def test_misreadings_keep_the_notation():
    grouped = {other.text for _, other in misreadings(parse("11,480", Notation(".", ",")))}
    assert {"114,800", "1,148.0", "11,840"} <= grouped
    angles = {other.text for _, other in misreadings(parse("31° 14′"))}
    assert {"37° 14′", "31° 41′", "31° 04′"} <= angles
    assert "31° 74′" not in angles
