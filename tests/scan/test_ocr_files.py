"""hOCR, ALTO and PAGE. The expected boxes follow from each format's definition of its units."""

import pytest
from PIL import Image

from geodoc.errors import InputError
from geodoc.scan import Box, Selection, read_source


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **selection):
        (tmp_path / "page.xml").write_bytes(text.encode(encoding))
        return read_source(tmp_path / "page.xml", Selection(**selection))

    return read


def facts(page):
    return [(word.text, word.box, word.confidence) for word in page.words]


def hocr(body):
    return (
        "<html><head><title/></head><body>"
        f"""<div class='ocr_page' title='image "a;b.png"; bbox 0 0 800 600'>{body}</div></html>"""
    )


def alto(strings, unit="pixel", version=4):
    unit = unit and f"<MeasurementUnit>{unit}</MeasurementUnit>"
    return (
        f'<alto xmlns="http://www.loc.gov/standards/alto/ns-v{version}#">'
        f'<Description>{unit}</Description><Layout><Page WIDTH="2540" HEIGHT="1200">'
        f"<TextLine>{strings}</TextLine></Page></Layout></alto>"
    )


def page_xml(body, year=2019):
    return (
        f'<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/{year}-07-15">'
        f'<Page imageFilename="x.png" imageWidth="900" imageHeight="700">{body}</Page></PcGts>'
    )


def text_line(text, points="0,0 50,0 50,10 0,10"):
    return (
        f'<TextLine><Coords points="{points}"/>'
        f"<TextEquiv><Unicode>{text}</Unicode></TextEquiv></TextLine>"
    )


STRING = '<String CONTENT="Höhe" HPOS="254" VPOS="600" WIDTH="1016" HEIGHT="60.0" WC="0.25"/>'


def test_hocr_words_lines_and_alternatives(read, tmp_path):
    (tmp_path / "a;b.png").touch()
    (page,) = read(
        hocr(
            "<span class='ocr_line'><span class='ocrx_word x' title='x_wconf 87;bbox 1 2 30 40'>"
            "<b>&minus;1</b><span class=alternatives><ins>2</ins><del>Z</del></span></span></span>"
            "<br><span class='ocr_line' title='bbox 0 50 50 60'>ab 34</span>"
        )
    ).pages
    assert facts(page) == [
        ("−12", (1, 2, 30, 40), 0.87),
        ("ab", (0, 50, 20, 60), None),
        ("34", (30, 50, 50, 60), None),
    ]
    assert (page.size, page.unit, page.image.name, len(page.lines)) == (
        (800, 600),
        "pixel",
        "a;b.png",
        2,
    )


def test_hocr_table_and_region(read):
    words = "".join(
        f"<span class='ocrx_word' title='bbox {x} {y} {x + 30} {y + 10}'>{x}.{y}</span>"
        for y in (20, 40, 60)
        for x in (100, 200, 300)
    )
    (table,) = read(hocr(words), region=Box(150, 35, 800, 600)).pages[0].tables
    assert [[cell.text for cell in row] for row in table.rows] == [
        ["200.40", "300.40"],
        ["200.60", "300.60"],
    ]


@pytest.mark.parametrize(
    ("version", "unit", "box", "page_unit"),
    [
        (4, "pixel", (254, 600, 1270, 660), "pixel"),
        (3, "mm10", (72, 170.079, 360, 187.087), "point"),
        (2, "", (72, 170.079, 360, 187.087), "point"),
        (2, "inch1200", (15.24, 36, 76.2, 39.6), "point"),
    ],
)
def test_alto_units(read, version, unit, box, page_unit):
    (page,) = read(alto(STRING, unit, version)).pages
    assert facts(page) == [("Höhe", pytest.approx(box, abs=5e-4), 0.25)]
    assert page.unit == page_unit


def test_alto_is_scaled_to_the_image_beside_it(read, tmp_path):
    Image.new("L", (1270, 600)).save(tmp_path / "page.png")
    (page,) = read(alto(STRING, "mm10")).pages
    assert (page.words[0].box, page.unit) == ((127, 300, 635, 330), "pixel")


def test_alto_character_confidence_runs_the_other_way(read):
    (page,) = read(
        alto('<String CONTENT="12" CC="0 9"/><String CONTENT="ab" CC="00"/><HYP/>')
    ).pages
    assert facts(page) == [("12", None, 0), ("ab-", None, 1)]


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("UTF-8", "utf-8-sig"), ("UTF-8", "utf-16"), ("ISO-8859-1", "latin-1"), ("UTF-8", "cp1252")],
)
def test_encodings(read, declared, encoding):
    source = read(f'<?xml version="1.0" encoding="{declared}"?>{alto(STRING)}', encoding)
    assert source.pages[0].words[0].text == "Höhe"


def test_page_reading_order_outline_and_main_reading(read):
    (page,) = read(
        page_xml(
            '<ReadingOrder><OrderedGroup><RegionRefIndexed index="1" regionRef="a"/>'
            '<RegionRefIndexed index="0" regionRef="b"/></OrderedGroup></ReadingOrder>'
            f'<TextRegion id="a">{text_line("last")}</TextRegion>'
            '<TextRegion id="b"><TextLine><Word><Coords points="5,22 40,20 42,30 7,33"/>'
            '<TextEquiv index="2" conf="0.1"><Unicode>18</Unicode></TextEquiv>'
            '<TextEquiv index="1" conf="0.6"><Unicode>13</Unicode></TextEquiv>'
            "</Word></TextLine></TextRegion>"
        )
    ).pages
    assert facts(page) == [("13", (5, 20, 42, 33), 0.6), ("last", (0, 0, 50, 10), None)]


@pytest.mark.parametrize(
    ("year", "cell"),
    [
        (2013, '<TableCell row="{}" col="{}">{}</TableCell>'),
        (
            2019,
            '<TextRegion><Roles><TableCellRole rowIndex="{}" columnIndex="{}"/></Roles>{}'
            "</TextRegion>",
        ),
    ],
)
def test_page_table_cells(read, year, cell):
    cells = [(2, 1, "4"), (0, 0, "Ort"), (0, 1, "Zahl"), (1, 0, "Ulm"), (1, 1, "3")]
    body = "".join(cell.format(row, column, text_line(text)) for row, column, text in cells)
    (page,) = read(page_xml(f"<TableRegion>{body}</TableRegion>", year)).pages
    (table,) = page.tables
    assert [[cell.text for cell in row] for row in table.rows] == [["Ulm", "3"], ["", "4"]]
    assert [cell.text for cell in table.header[0]] == ["Ort", "Zahl"]
    assert not page.words


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (alto(STRING)[:-20], r"page.xml:1: The XML is damaged"),
        (alto(STRING, "cm"), "pixel, mm10 and inch1200"),
        (alto(STRING.replace("254", "2,5")), "HPOS must be a number, not '2,5'"),
        (alto(STRING.replace("254", "NaN")), "HPOS must be a number"),
        ('<!DOCTYPE alto [<!ENTITY n "12">]>' + alto('<String CONTENT="&n;"/>'), "entities"),
        ("<alto/>", "no pages"),
        ("<TEI/>", "not hOCR, ALTO or PAGE"),
        (hocr("<span class='ocrx_word' title='bbox 1 2'>a</span>"), "four numbers"),
        (hocr("<span class='ocrx_word'>a</span>")[:-20], "breaks off"),
        (hocr("<span class='ocrx_word'>1.5 " * 300), "nested over 150 deep"),
    ],
)
def test_bad_files(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("name", ["417576986_0012", "wetzel_reisebegleiter_1901_0021"])
def test_the_same_page_in_hocr_and_alto(shared, name):
    first, second = (
        [
            (word.text, word.box)
            for word in read_source(shared / "ocr" / (name + ending)).pages[0].words
        ]
        for ending in (".hocr", ".alto")
    )
    assert len(first) > 100
    assert first == second


def test_real_page_files(shared):
    newspaper = read_source(shared / "ocr" / "reichsanzeiger_1857_132_0507.xml").pages[0]
    assert [len(table.header + table.rows) for table in newspaper.tables] == [6, 5, 19]
    euler = read_source(shared / "ocr" / "euler_rechenkunst01_1738_0041.xml").pages[0]
    assert facts(euler)[0] == ("25", (951, 184, 1000, 225), None)
