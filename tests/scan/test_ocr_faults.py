"""The ways in which OCR files lose or merge numbers, each in every format that can have it."""

import random
import re
from collections import Counter

import pytest

from geodoc.draft.doubts import with_doubts
from geodoc.scan import find_numbers, read_source
from tests.scan.test_ocr_files import hocr, page_xml
from tests.scan.test_pdf_and_images import write_pdf

FORMATS = ["hocr", "alto", "page", "pdf"]
LETTER, HEIGHT = 6, 10


def laid_out(text):
    """Rows of (text, level, left, top, has a space before it). `^` raises, `_` lowers, `|` cuts."""
    for number, line in enumerate(text.splitlines()):
        left, row = 10, []
        for gap, mark, piece in re.findall(r"( *)([\^_|]?)([^ ^_|]+)", line):
            left += LETTER * len(gap)
            row.append((piece, {"^": 1, "_": -1}.get(mark, 0), left, 20 + 16 * number, bool(gap)))
            left += LETTER * len(piece)
        yield row


def as_hocr(rows):
    def word(pieces):
        left, top, right = pieces[0][2], pieces[0][3], pieces[-1][2] + LETTER * len(pieces[-1][0])
        tags = (["b", "sup", "sub"][piece[1]] for piece in pieces)
        text = "".join(f"<{tag}>{it[0]}</{tag}>" for tag, it in zip(tags, pieces, strict=True))
        return (
            f"<span class=ocrx_word title='bbox {left} {top} {right} {top + HEIGHT}'>{text}</span>"
        )

    def line(row):
        starts = [at for at, piece in enumerate(row) if piece[4] or not at]
        return "".join(word(row[a:b]) for a, b in zip(starts, [*starts[1:], None], strict=True))

    return hocr("".join(f"<span class=ocr_line>{line(row)}</span>" for row in rows))


def as_alto(rows):
    def string(text, level, left, top, is_spaced):
        box = f'HPOS="{left}" VPOS="{top}" WIDTH="{LETTER * len(text)}" HEIGHT="{HEIGHT}"'
        style = ["", 'STYLEREFS="up"', 'STYLE="bold subscript"'][level]
        return "<SP/>" * is_spaced + f'<String CONTENT="{text}" {box} {style}/>'

    lines = "".join(f"<TextLine>{''.join(string(*it) for it in row)}</TextLine>" for row in rows)
    return (
        "<alto><Description><MeasurementUnit>pixel</MeasurementUnit></Description>"
        f'<Styles><TextStyle ID="up" FONTSTYLE="superscript"/></Styles><Page>{lines}</Page></alto>'
    )


def equiv(text, keys=""):
    return f"<TextEquiv {keys}><Unicode>{text}</Unicode></TextEquiv>"


def page_word(text, level=0, left=0, top=0, *_):
    points = f"{left},{top} {left + LETTER * len(text)},{top + HEIGHT}"
    style = ["", '<TextStyle superscript="true"/>', '<TextStyle subscript="1"/>'][level]
    return f'<Word><Coords points="{points}"/>{equiv(text)}{style}</Word>'


def as_page(rows):
    lines = (
        "".join(page_word(*it) for it in row) + equiv("".join(" " * it[4] + it[0] for it in row))
        for row in rows
    )
    return region("".join(f"<TextLine>{line}</TextLine>" for line in lines))


def as_pdf_line(row):
    """A line for `write_pdf`, in which each piece sets its own size and rise."""
    text, end = "", row[0][2]
    for piece, level, left, *_ in row:
        spaces, end = " " * round((left - end) / LETTER), left + LETTER * len(piece)
        text += f"{spaces}) Tj /F {7 if level else 10} Tf {[0, 4, -2][level]} Ts ({piece}"
    return text, row[0][2], 280 - row[0][3]


def region(content):
    return page_xml(f"<TextRegion>{content}</TextRegion>")


@pytest.fixture
def read(tmp_path):
    def read(content, kind=None):
        path = tmp_path / "page"
        rows = list(laid_out(content)) if isinstance(content, str) else content
        if kind == "pdf":
            write_pdf(path, list(map(as_pdf_line, rows)))
        else:
            writers = {"hocr": as_hocr, "alto": as_alto, "page": as_page}
            path.write_text(writers[kind](rows) if kind else content, encoding="utf-8")
        return with_doubts(read_source(path).pages[0])

    return read


def numbers(page):
    """The numbers outside the tables. A doubted one has a question mark."""
    return [number.text + "?" * bool(number.doubt) for number in find_numbers(page)]


def cells(page):
    return [[cell.text + "?" * bool(cell.doubt) for cell in row] for row in page.tables[0].rows]


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("k = 3,2 x 10^-5 und", ["3,2 x 10⁻⁵"]),
        ("s = 48,25^1 und", ["48,25?"]),
        ("t = 0,039_4 und", ["0,039₄"]),
        ("um 3^h und", ["3ʰ"]),
        ("v = -\n4,46 und", ["- 4,46"]),
        ("es ist -\n4,46 und", ["4,46?"]),
        ("es ist 12-\n345 und", ["12?", "345?"]),
        ("es ist 12,\n91 und", ["12?", "91?"]),
        ("sind 125\n250 und", ["125", "250"]),
        ("Die Werte sind 125 250 und", ["125?", "250?"]),
        ("Die Werte sind 12 250 und", ["12 250?"]),
        ("Es sind 125 250 von 300 000 und", ["125 250", "300 000"]),
    ],
)
def test_raised_digits_line_ends_and_spaces(read, kind, text, expected):
    assert numbers(read(text, kind)) == expected


@pytest.mark.parametrize("kind", ["hocr", "alto", "page"])
def test_a_change_of_style_parts_no_number_and_raised_digits_alone_are_kept(read, kind):
    assert numbers(read("s = 12|,|91 und ^47,5 Meter", kind)) == ["12,91", "47,5?"]


@pytest.mark.parametrize("kind", FORMATS)
def test_overprinted_text_is_read_once(read, kind):
    rows = list(laid_out("\n".join(f"{n}.25    1{n}.35    {n}" for n in range(1, 7))))
    again = [[(text, up, x + 0.4, y, gap) for text, up, x, y, gap in row] for row in rows]
    page = read(rows + again, kind)
    assert cells(page) == [[f"{n}.25", f"1{n}.35", f"{n}"] for n in range(1, 7)]
    assert not page.words


@pytest.mark.parametrize("kind", FORMATS)
def test_two_numbers_in_one_place_are_doubted(read, kind):
    page = read([*laid_out("a = 1250"), *laid_out("a = 1260")], kind)
    # PDFium keeps of the second only the digit that differs.
    assert numbers(page) == ["1250?", "6?" if kind == "pdf" else "1260?"]


def test_leaders_and_specks_are_no_markup(read):
    line = "<span class=ocr_line title='bbox 0 0 900 20'>{}</span>"
    text = "2×10^5 or ^75 at $1.50, now_ _57 and $2.25"
    assert numbers(read(hocr(line.format(text)))) == ["2×10⁵", "75", "$1.50", "57", "$2.25"]


def test_a_box_alone_shows_a_power(read):
    words = [("k", 0, 20, 6), ("=", 12, 20, 18), ("2×10", 24, 20, 48), ("5", 49, 16, 53)]
    spans = (
        f"<span class=ocrx_word title='bbox {left} {top} {right} {2 * top - 10}'>{text}</span> "
        for text, left, top, right in words
    )
    assert numbers(read(hocr("".join(spans)))) == ["2×10⁵"]


@pytest.mark.parametrize(
    "content",
    [
        hocr(
            "<span class=ocrx_word>1<span class=alternatives> <ins title='nlp 0.2231436'>7</ins>\n"
            "<del title='nlp 1.6094379'>1</del> </span></span>"
        ),
        hocr(
            "<span class=ocrx_word>17\n <span class=ocrx_cinfo id=lstm_choices_1>"
            "<span class=ocrx_cinfo title='x_confs 99'>1</span></span>\n"
            "<span class=ocrx_cinfo id=lstm_choices_2><span class=ocrx_cinfo title='x_confs 80'>7"
            "</span><span class=ocrx_cinfo title='x_confs 73.068528'>1</span></span>\n</span>"
        ),
        '<alto><Page><TextLine><String CONTENT="17"><Glyph CONTENT="1"/><Glyph CONTENT="7" GC=".8">'
        '<Variant CONTENT="1" VC=".2"/></Glyph></String></TextLine></Page></alto>',
        region(f"""<TextLine>{equiv("11", 'conf=".2"')}{equiv("17", 'conf=".8"')}</TextLine>"""),
        region(
            f"""<TextLine><Word><Glyph>{equiv("1")}</Glyph><Glyph>{equiv("1", 'conf=".2"')}"""
            f"""{equiv("7", 'index="3" conf=".8"')}</Glyph>{equiv("17")}</Word></TextLine>"""
        ),
    ],
)
def test_alternatives_are_readings(read, content):
    (word,) = read(content).words
    assert (word.text, dict(word.readings)) == ("17", {"11": pytest.approx(0.25)})


@pytest.mark.parametrize(
    ("words", "line", "expected"),
    [
        ("a = 12,31 m", "a = 12,91 m", ["12,91?"]),
        ("a = 12,31 rn", "a = 12,31 m", ["12,31"]),
        ("a = 10^5 und rn", "a = 105 und m", ["105?", "5?"]),
        ("a = 5 m", "a = −5 m", ["−5?"]),
        ("a = 5 m", "a = 5 m und 7,5", ["5", "7,5?"]),
        ("a = 5 m und 7,5", "a = 5 m", ["5", "7,5?"]),
    ],
)
def test_a_corrected_line_beats_its_words(read, words, line, expected):
    parts = "".join(page_word(*piece) for piece in next(laid_out(words)))
    assert numbers(read(region(f"<TextLine>{parts}{equiv(line)}</TextLine>"))) == expected


def test_a_region_that_differs_from_its_lines(read):
    content = f"<TextLine>{equiv('a = 12,91')}</TextLine>" + equiv("a = 12,31\nund b = 7,5")
    assert numbers(read(region(content))) == ["12,91?", "7,5?"]


def test_the_styles_of_transkribus(read):
    style = "readingOrder {index:0;} textStyle {offset:12; length:1;superscript:true;}"
    line = f'<TextLine custom="{style}">{equiv("k = 3,2 × 105 m")}</TextLine>'
    assert numbers(read(region(line))) == ["3,2 × 10⁵"]


@pytest.mark.parametrize(
    "content",
    [
        hocr("<p>a = 1,5</p><span class=ocr_line><span class=ocrx_word>b</span> = 2,5</span>"),
        hocr("a = 1,5<br>b = 2,5"),
        hocr("<div class=ocr_carea>a = 1,5</div>").replace("</html>", "<p>b = 2,5</p></html>"),
        page_xml(
            f"<TableRegion><TextLine>{equiv('a = 1,5')}</TextLine></TableRegion>"
            f"<TableRegion><TableCell>{equiv('b = 2,5')}</TableCell></TableRegion>"
        ),
    ],
)
def test_text_outside_the_usual_elements(read, content):
    assert numbers(read(content)) == ["1,5", "2,5"]


@pytest.mark.parametrize("kind", ["hocr", "page"])
def test_numbers_on_several_lines_of_a_cell_make_rows(read, kind):
    rows = [["A", "12\n14", "125\n250"], ["B", "16\n18", "375"], ["C\nD", "20", "500"]]
    if kind == "hocr":
        table = "".join("<tr><td>" + "<td>".join(row).replace("\n", "<br>") for row in rows)
        content = hocr(f"<table>{table}</table>")
    else:
        table = "".join(
            f'<TableCell row="{y}" col="{x}">{equiv(text)}</TableCell>'
            for y, row in enumerate(rows)
            for x, text in enumerate(row)
        )
        content = page_xml(f"<TableRegion>{table}</TableRegion>")
    assert cells(read(content)) == [
        ["A?", "12", "125"],
        ["", "14", "250"],
        ["B?", "16", "375?"],
        ["", "18", ""],
        ["C D", "20", "500"],
    ]


def test_spans_in_an_html_table(read):
    page = read(
        hocr(
            "<table><tr><th rowspan=2>Punkt<th colspan=2>Länge<th>Rest<tr><th>hin<th>her<th>m"
            "<tr><td rowspan=2>A<td>1<td>2<td>3<tr><td>4<td>5<td>6</table>"
        )
    )
    header = [[cell.text for cell in row] for row in page.tables[0].header]
    assert header == [["Punkt", "Länge", "", "Rest"], ["", "hin", "her", "m"]]
    assert cells(page) == [["A", "1", "2", "3"], ["", "4", "5", "6"]]


@pytest.mark.parametrize(
    ("stated", "confidence"), [("0.99 0.5", 0.5), ("99 1", 0.01), ("0.9, x_font a", 0.9)]
)
def test_confidences_in_per_cent_or_not(read, stated, confidence):
    page = read(hocr(f"<span class=ocrx_word title='x_confs {stated}'>12</span>"))
    assert page.words[0].confidence == confidence


@pytest.mark.parametrize("kind", FORMATS)
def test_no_number_is_dropped_or_merged_without_a_doubt(read, kind):
    dice = random.Random(kind)

    def number():
        return dice.choice(["{:.0f}", "{:.2f}", "-{:.1f}"]).format(dice.uniform(101, 999))

    for _ in range(25):
        lines = [
            dice.choice([" ", "    "]).join(
                number() if dice.random() < share else "und" for _ in range(dice.randint(1, 6))
            )
            for share in dice.choices([0.4, 1], k=8)
        ]
        page = read("\n".join(lines), kind)
        found = [*find_numbers(page), *(cell for it in page.tables for cell in it.cells)]
        kept = Counter()
        for it in found:
            is_one = len(re.findall(r"[\d.]+", it.text)) == 1
            is_in_sight = is_one or it.doubt or not re.fullmatch(r"-?\d{3}( \d{3})+[.\d]*", it.text)
            kept.update(re.findall(r"-?[\d.]+", it.text) if is_in_sight else ())
        assert kept == Counter(re.findall(r"-?[\d.]+", " ".join(lines))), lines
