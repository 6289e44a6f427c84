"""A figure's own words, and its numbers, in the report's language."""

import math

from geodoc.notation import Unit
from geodoc.notation.units import TO_SUPERSCRIPT

_WORDS = {
    "failed": ("This figure cannot be drawn: {}.", "Diese Figur lässt sich nicht zeichnen: {}."),
    "enlarged": ("Ellipses enlarged {} times", "Ellipsen {}-fach vergrößert"),
    "reduced": ("Ellipses at {} of their size", "Ellipsen im {}-Fachen ihrer Größe"),
    "true size": ("Ellipses not enlarged", "Ellipsen nicht vergrößert"),
    "scale": ("Scale {}, when printed at full size", "Maßstab {} bei Druck in voller Größe"),
    "fixed": ("Fixed point", "Festpunkt"),
    "new": ("Adjusted point", "Neupunkt"),
    "sight": ("Sight", "Visur"),
    "distance": ("Measured distance", "Gemessene Strecke"),
    "levelled": ("Height difference", "Höhenunterschied"),
    "ellipse": ("Standard error ellipse", "Mittlere Fehlerellipse"),
    "schematic": ("Schematic: positions are not known", "Schema: die Lage ist nicht bekannt"),
    "left out": ("Points without a position, not shown: {}", "Punkte ohne Lage, nicht gezeigt: {}"),
    "sample": (
        "Of {} points, the least precise in each part is marked",
        "Von {} Punkten ist je Teilfläche der ungenaueste markiert",
    ),
    "some lines": ("One line in {} is drawn", "Jede {}. Linie ist gezeichnet"),
    "network": ("Plan of the network", "Netzbild"),
}
MARKS = {"deg": "°", "dms": "°", "arcmin": "′", "arcsec": "″"}


class Wording:
    """English, or German for `de`."""

    def __init__(self, language: str) -> None:
        self.is_german = language.lower().startswith("de")

    def __call__(self, key: str, filling: str = "") -> str:
        return _WORDS[key][self.is_german].format(filling)

    def number(self, value: float, places: int | None = None) -> str:
        """With so many decimal places, or else to four digits without trailing zeros.

        >>> Wording("de").number(-12.9099), Wording("en").number(2e-7)
        ('−12,91', '2 × 10⁻⁷')
        """
        power = math.floor(math.log10(abs(value))) if value else 0
        if power > 11 or (places is None and not -6 < power < 8):
            return self.power(value)
        text = f"{value:z{',' * (power > 3)}.{max(3 - power, 0) if places is None else places}f}"
        if places is None and "." in text:
            text = text.rstrip("0").rstrip(".")
        text = text.replace(",", "\u202f").replace("-", "−")
        return text.replace(".", ",") if self.is_german else text

    def power(self, value: float) -> str:
        """With a power of ten."""
        digits, _, exponent = f"{value:.3e}".partition("e")
        ten = "10" + str(int(exponent)).translate(TO_SUPERSCRIPT)
        return ten if digits == "1.000" else f"{self.number(float(digits))} × {ten}"

    def amount(self, value: float, unit: Unit, places: int | None = None) -> str:
        """A value in radians or metres, in `unit`."""
        suffix = MARKS.get(unit.name) or ("\xa0" + unit.name if unit.name else "")
        return self.number(value / unit.factor, places) + suffix
