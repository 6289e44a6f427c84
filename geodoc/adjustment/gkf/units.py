"""Gama's units: metres and mm, and gon and cc or degrees-minutes-seconds and arcseconds."""

import math
import re

MILLIMETRE = 1e-3
GON = math.pi / 200
CC = GON / 10_000
ARCSECOND = math.pi / 648_000

_SEXAGESIMAL = re.compile(r"\s*([+-]?)(\d{1,9})-(\d{1,9})-(\d{1,9}(?:\.\d*)?(?:[eE]-\d+)?)\s*")


def parse_sexagesimal(text: str) -> float | None:
    """The radians of a text such as 57-32-28.4, or None if it has another form.

    >>> round(math.degrees(parse_sexagesimal("-0-30-00")), 9)
    -0.5
    """
    match = _SEXAGESIMAL.fullmatch(text)
    if match is None:
        return None
    sign, degrees, minutes, seconds = match.groups()
    angle = (int(degrees) * 3600 + int(minutes) * 60 + float(seconds)) * ARCSECOND
    return -angle if sign == "-" else angle


def format_sexagesimal(angle: float, decimals: int) -> str:
    """Radians as degrees-minutes-seconds from 0° to 360°; rounded first, so never 60″.

    >>> format_sexagesimal(math.radians(29.9999999), 2)
    '30-00-00.00'
    """
    scale = 10**decimals
    seconds, fraction = divmod(round(angle / ARCSECOND * scale) % (1_296_000 * scale), scale)
    minutes, seconds = divmod(seconds, 60)
    return f"{minutes // 60}-{minutes % 60:02}-{seconds:02}.{fraction:0{decimals}}"
