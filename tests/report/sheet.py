"""A small case with one of everything, and ways to read its reports."""

import io
import re
import unicodedata

import lxml.html
import pypdfium2

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.report import render_html

# 90 + 5100 / 96 is 143.125, so `up` is a slip; 1.52 should be 1.25; 2/3 rounds to 0.67.
SHEET = r"""
format: 1
source:
  title: A line and its levels
  authors: [G. L. Vose]
  year: 1857
  journal: Railroad Notes
  volume: 3
  pages: 39–43
  doi: 10.1000/182
witness: {kind: ocr, note: Made up for the tests.}
summary: The length of a line, with an allowance m_k for its grades.
sections:
  - title: Equated length
    values:
      length: {given: "90", unit: miles, label: Length}
      climb: {given: "5100", unit: ft, label: Climb}
      up:
        printed: "142.13"
        formula: length + climb / 96
        label: Upwards
        symbol: L_u
        ref: (4)
        page: 41
        erratum: {read: "143.13", note: The sum below has the same figure.}
      both: {printed: "232.13", formula: up + length, label: Both ways}
      half: {printed: "116.07", formula: both / 2, label: Mean}
      third: {formula: length / 135}
      share: {printed: "0.68", formula: third, label: Share, inferred: true}
      guess: {printed: "7", unverifiable: it was read from a lost map}
      slid: {printed: "8110", formula: length * length, precision: slide rule}
    claims:
      short: {text: The mean is under 116.1 miles., condition: half < 116.1}
      long: {text: The line is over 80 miles long., condition: length > 80}
  - title: Levels
    tables:
      levels:
        label: A line of levels
        columns:
          station: {text: true}
          back: {group: Staff readings}
          fore: {group: Staff readings}
          rise: {formula: back - fore}
          height: {formula: "previous(height, 100) + rise"}
        rows: |
          A | 1.52 | 0.47 |  1.05 | 101.05
          B | 2.10 | 0.85 |  1.52 | 102.30
          C | 0.64 | 1.91 | −1.27 | 101.03
        footer:
          - {formula: sum(above), cells: "Sum | 4.26 | 3.23 | 1.03 | "}
      squares:
        row_wise:
          n: {cells: ["2", "3", {text: any}], label: Side}
          area: {formula: n ^ 2, cells: ["4", "9", {equation: square}], label: Area}
    equations:
      square:
        symbol: A
        ref: (9)
        printed: (x + 1) * (x + 1) - 2 * x + 1
        reference: x ^ 2
        over: {x: [2, 3]}
        erratum: {read: (x + 1) * (x + 1) - 2 * x - 1}
  - title: An intersection
    values:
      base: {given: "100.00", unit: m}
      alpha: {given: "45° 00′ 00″"}
      x_p: {printed: "50.00", formula: base / 2 * tan(alpha), unit: m, label: Abscissa}
    networks:
      net:
        points: {A: {x: 0, y: 0, fixed: true}, B: {x: 0, y: base, fixed: true}, P: {}}
        deviations: {angle: 5″, distance: 0.005}
        observations:
          - {at: A, from: P, to: B, angle: alpha}
          - {at: B, from: A, to: P, angle: alpha}
          - {at: A, to: P, distance: "70.71"}
    second_opinions:
      rigorous: {of: x_p, formula: net.P.x, method: Least squares.}
"""
SMALL = """
format: 1
source: {title: Doubling}
sections:
  - title: Twice
    values:
      a: {given: "21"}
      b: {printed: "24", formula: 2 * a}
"""


def written(folder, text=SHEET, name="sheet"):
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{name}.yaml"
    path.write_text(text, "utf-8")
    return path


def audited(path):
    return audit_case(load_case(path))


def page_of(path, **options):
    return lxml.html.fromstring(render_html(audited(path), **options))


def find(element, name):
    return element.find_class(name)


def text_of(element):
    """Its words with plain letters and spaces. Formulas come out without their spaces."""
    return plain(element.text_content())


def plain(text):
    text = unicodedata.normalize("NFKC", text.replace("″", '"').replace("\u200b", ""))
    return re.sub(r"\s+", " ", text).strip()


def pages_of(pdf):
    document = pypdfium2.PdfDocument(io.BytesIO(pdf))
    return [plain(page.get_textpage().get_text_bounded()) for page in document]
