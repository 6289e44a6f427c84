import csv
import io
import shutil
import subprocess

import pytest
from lxml import etree
from markdown_it import MarkdownIt
from PIL import Image

from geodoc.adjustment import read_gkf
from geodoc.case import bundled_cases

SHEET = r"""
    text: Sums & <differences>.
    values:
      a: {given: "− 312,936", unit: m, symbol: '\alpha', label: "=1+1 \a"}
      ϕ: {given: "+ 0,13", scan: {box: [1, 2, 30, 14]}}
      part: {given: "22/3", label: "@home"}
      angle: {given: "119° 11′ 29,0″", doubt: Faint.}
      misread: {given: "7", erratum: {read: "1"}}
      b:
        printed: "0,62"
        formula: 2 * ϕ
        page: 7
        erratum: {read: "0,26", note: "Twice | *that* <b>."}
      c: {printed: "1,62", formula: b + misread}
    tables:
      t:
        columns:
          name: {text: true}
          n: {group: [Readings, Left]}
          twice: {formula: 2 * n, group: Readings}
        rows: [[A, "1", "2"], [B, "21", "24"], [C, "", {equation: square}]]
        footer: [{formula: sum(above), cells: "Sum | 22 | "}]
        scan: {columns: [0, 10, 20, 30], rows: [20, 30, 40, 50, 60]}
      turned:
        row_wise: {k: {cells: "1 | 2"}, half: {formula: k / 2, cells: "0,5 | 1"}}
    equations:
      square: {printed: 2 * x, reference: x^2, over: {x: [1, 3]}, erratum: {read: x * x}}
    second_opinions:
      again: {of: b, formula: 2 * ϕ, method: By eye.}
    claims:
      big: {text: It is large., condition: b > 100, erratum: {note: It is not.}}
    """
TOP = 'notation: {decimal: ","}\nwitness: {kind: scan, file: page one.png}'
NETWORK = """
    networks:
      net:
        points: {A: {x: 0, y: 0, fixed: true}, B: {x: 0, y: 80, fixed: true}, P: {x: 31, y: 41}}
        observations:
          - {at: A, to: P, distance: side}
          - {at: B, to: P, distance: side}
          - {at: A, from: P, to: B, angle: "atan2(3, 4)"}
    values: {side: {given: "50.000"}}
    """
ANGLES = """
    values:
      rho: {given: "206265", inferred: true}
      found: {given: "7", inferred: true, line: 3}
      twice: {printed: "14", formula: 2 * found, inferred: true}
      minutes: {given: "3′ 20″"}
      mended: {given: "26″", erratum: {read: "1′ 02″"}}
      gons: {given: "12.5", unit: gon}
      money: {given: "2s. 6d."}
    tables: {t: {columns: {a: {unit: dms}}, rows: [["34 28 24"]]}}
    """
TEI = {"t": "http://www.tei-c.org/ns/1.0"}


@pytest.fixture
def export(geodoc, write_case, tmp_path):
    def run(kind, ending, body=SHEET, top=TOP):
        Image.new("L", (40, 70)).save(tmp_path / "page one.png")
        done = geodoc("export", write_case(body, top=top), "--format", kind, "-o", tmp_path / "out")
        assert done.status == 0, done.err
        assert done.out == f"{tmp_path / 'out' / 'case'}{ending}\n"
        return tmp_path / "out" / f"case{ending}"

    return run


def test_tei_has_corrections_tables_and_zones(export):
    find = etree.XPathEvaluator(etree.parse(export("tei", ".xml")), namespaces=TEI)
    assert find("//*[@n='b']/t:choice/t:sic/t:num/@value") == ["0.62"]
    assert find("//*[@n='b']//t:corr[@resp='#case'][@cert='high']/t:num/text()") == ["0,26"]
    assert find("//t:cell//t:corr[@resp='#geodoc'][@cert!='high']/t:num/@value") == ["42"]
    assert find("//*[@n='misread']//t:corr/t:num/@value") == ["1"]
    assert find("//*[@n='square']//t:corr/t:formula/text()") == ["x * x"]
    assert not find("//*[@n='c']//t:corr")
    degrees = float(*find("//*[@n='angle']/t:unclear/t:num/@value"))
    assert degrees == pytest.approx(119 + 11 / 60 + 29 / 3600, abs=1e-12)

    for table in find("//t:table"):
        widths = {sum(int(cell.get("cols", 1)) for cell in row) for row in table[1:]}
        assert widths == {3}
    assert find("//t:row[@role='total']//t:num/text()") == ["22"]
    assert find("//t:surface[@lrx=40][@lry=70]/t:graphic/@url") == ["../page%20one.png"]
    (zone,) = find("//t:zone[concat('#', @xml:id) = //*[@n='t.twice[2]']/@facs]")
    assert [zone.get(edge) for edge in ("ulx", "uly", "lrx", "lry")] == ["20", "30", "30", "40"]
    pointers = find("//@resp | //@ana | //@facs | //@corresp")
    assert {it.removeprefix("#") for it in pointers} <= set(find("//@xml:id"))


def test_tei_marks_what_is_supplied_and_names_the_unit_of_an_angle(export):
    find = etree.XPathEvaluator(etree.parse(export("tei", ".xml", ANGLES, "")), namespaces=TEI)
    assert find("//t:supplied[@resp='#case']/t:num/text()") == ["206265"]
    values = {
        item.get("n"): ([float(it) for it in item.xpath(".//@value")], *item.xpath(".//@unit"))
        for item in find("//*[t:unit/@unit]")
    }
    assert values == {
        "minutes": ([pytest.approx(3 + 20 / 60)], "arcmin"),
        "mended": ([26, pytest.approx(62)], "arcsec"),
        "gons": ([12.5], "gon"),
        "money": ([0.125], "£"),
        "t.a[1]": ([pytest.approx(34 + 28 / 60 + 24 / 3600)], "deg"),
    }


def test_tei_is_valid(export, geodoc, shared, tmp_path):
    schema = etree.RelaxNG(etree.parse(shared / "tei" / "tei_all.rng"))
    schema.assertValid(etree.parse(export("tei", ".xml", ANGLES, "")))
    schema.assertValid(etree.parse(export("tei", ".xml", "text: ''", "")))
    export("tei", ".xml")
    names = ("britannica-1911", "ruempler-1882", "todhunter-1886", "vose-1857", "long-numbers")
    samples = [shared / "samples" / f"{name}.yaml" for name in names]
    run = geodoc("export", *bundled_cases(), *samples, "-f", "tei", "-o", tmp_path / "out")
    assert run.status == 0, run.err
    for path in (tmp_path / "out").glob("[!.]*"):
        schema.assertValid(etree.parse(path))


def test_csv_has_every_value_and_no_formula(export):
    content = export("csv", ".csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbfid,") and content.endswith(b"\r\n")
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig")))}
    assert len(rows) == 7 + 5 + 4
    printed = [rows[name]["printed"] for name in ("a", "ϕ", "part", "b")]
    assert printed == ["'− 312,936", "'+ 0,13", "'22/3", "'0,62"]
    assert (rows["a"]["number"], rows["a"]["last_place"]) == ("-312.9360", "0.0010")
    assert [rows["c"][key] for key in ("verdict", "read", "roots")] == ["inherited", "'1,26", "b"]
    risky = {
        cell for row in rows.values() for cell in row.values() if cell.startswith(tuple("=+-@"))
    }
    assert risky == {"-312.9360"}


def test_markdown_lists_errata_apart_from_open_findings(export):
    html = MarkdownIt().enable("table").render(export("markdown", ".md").read_text("utf-8"))
    parts = {}
    for element in etree.fromstring(f"<div>{html}</div>"):
        if element.tag == "table":
            rows = element.iterfind("tbody/tr")
            parts[element.getprevious().text] = [["".join(it.itertext()) for it in r] for r in rows]
    assert [row[:4] for row in parts["Corrections"]] == [
        ["", "misread", "7", "1"],
        ["p. 7", "b", "0,62", "0,26"],
        ["", "square", "2 * x", "x * x"],
    ]
    assert parts["Corrections"][1][4].endswith("Twice | *that* <b>.")
    assert [row[0] for row in parts["Findings not yet decided"]] == ["t.twice[2]", "again"]
    assert parts["Values that inherit an error"][0][:3] == ["c", "1,62", "1,26"]
    assert "It is not." in parts["Methods and conclusions"][0][-1]


def test_gkf_holds_the_network(export):
    point = read_gkf(export("gkf", ".gkf", NETWORK, "")).adjust().points["P"]
    assert (point.x, point.y) == pytest.approx((30, 40), abs=1e-6)


@pytest.mark.skipif(not shutil.which("gama-local"), reason="GNU Gama is absent")
def test_gama_reads_the_gkf(export):
    command = ["gama-local", export("gkf", ".gkf", NETWORK, ""), "--xml", "-"]
    result = etree.fromstring(subprocess.run(command, capture_output=True, check=True).stdout)
    point = result.find(".//{*}adjusted/{*}point")
    assert [float(point.findtext(f"{{*}}{axis}")) for axis in "xy"] == pytest.approx([30, 40])


def test_a_network_that_cannot_be_adjusted_is_bad_input(geodoc, write_case, tmp_path):
    case = write_case(NETWORK.replace("P: {x: 31, y: 41}", "P: {}").replace("50.000", "0"))
    run = geodoc("export", case, "-f", "gkf", "-o", tmp_path / "out")
    assert run.status == 2 and "'net' cannot be written" in run.err


def test_equal_ids_and_bad_cases_lose_nothing(geodoc, write_case, tmp_path):
    for folder, name, number in (("a", "x", 1), ("b", "X", 2), ("c", "x-2", 3)):
        (tmp_path / folder).mkdir()
        write_case(f'values: {{v: {{given: "{number}"}}}}', name=f"{folder}/{name}")
    write_case("values: {v: {formula: nothing}}", name="a/bad")
    run = geodoc("export", tmp_path / "gone.yaml", tmp_path, "-f", "csv", "-o", tmp_path / "out")
    assert run.status == 2 and "bad.yaml" in run.err and "gone.yaml" in run.err
    exports = (tmp_path / "out").glob("[!.]*")
    rows = {it.name: it.read_text("utf-8").splitlines()[1] for it in exports}
    assert {name: row.split(",")[5] for name, row in rows.items()} == {
        "x.csv": "1",
        "X-3.csv": "2",
        "x-2.csv": "3",
    }


def test_no_source_of_any_case_is_overwritten(geodoc, write_case, tmp_path):
    (tmp_path / "a.csv").write_text("n\n1\n")
    write_case('values: {v: {given: "1"}}', name="a")
    write_case("tables: {t: {columns: {n: {}}, rows: {file: a.csv}}}", name="b")
    run = geodoc("export", tmp_path, "-f", "csv", "-o", tmp_path)
    assert run.status == 2 and "Choose another folder" in run.err
    assert (tmp_path / "a.csv").read_text() == "n\n1\n"
    assert (tmp_path / "b.csv").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-f", "word"], "annotated-pdf"),
        (["-f", "csv", "--source", "case.yaml"], "needs no source"),
        (["-f", "csv", "-o", "case.yaml"], "Name a folder"),
        (["-f", "corrected"], "--source"),
        (["-f", "corrected", "--source", "lost.txt"], "no such file"),
        (["-f", "corrected", "--source", "."], "no source such as case.txt"),
        (["-f", "annotated-pdf", "--source", "case.yaml"], "neither an image nor a PDF"),
    ],
)
def test_bad_options(options, message, geodoc, write_case, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = geodoc("export", write_case(NETWORK), *options)
    assert run.status == 2 and message in run.err
    assert not (tmp_path / "output").exists()
