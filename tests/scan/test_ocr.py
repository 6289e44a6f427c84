import csv
import hashlib
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont, ImageOps

from geodoc.errors import InputError
from geodoc.scan import Box, Selection, find_numbers, read_source
from geodoc.scan.images import render
from geodoc.scan.ocr.recogniser import model_path
from tests.scan.pages import TIMES_LIKE, Look, print_table, random_rows, texts

needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is absent")
HEADER = ["No.", "North", "East", "Height"]
ROWS = random_rows(3, 8, 3, signed=True)


@pytest.fixture
def read(tmp_path):
    if not shutil.which("tesseract"):
        pytest.skip("Tesseract is absent")

    def read(image, name="page.png", language="eng", **selection):
        image.save(tmp_path / name, resolution=200)
        return read_source(tmp_path / name, Selection(language=language, **selection)).pages[0]

    return read


@pytest.mark.parametrize(
    ("look", "mark"),
    [
        (Look(), ","),
        (Look(font=TIMES_LIKE, rules=True, gap=0.6, leading=1.15, noise=5, blur=0.6), "·"),
        (Look(rules=True, leading=1.6, skew=-3, noise=8, blur=0.6), "."),
    ],
    ids=["clean", "tight and ruled", "grid and skew"],
)
def test_generated_tables(read, look, mark):
    rows = random_rows(5, 8, 3, mark=mark, signed=True)
    page = read(print_table(rows, look, HEADER).image)
    (table,) = page.tables
    assert texts(table) == rows
    assert [cell.text for cell in table.header[0]][1:] == HEADER[1:]
    assert "readings of the second day" in " ".join(word.text for word in page.words)


@pytest.mark.parametrize("turn", [2.5, 90, 180])
def test_boxes_refer_to_the_image_as_it_was_given(read, turn):
    printed = print_table(ROWS, Look(prose=False), HEADER)
    (table,) = read(
        printed.image.rotate(turn, Image.Resampling.BICUBIC, True, fillcolor=255)
    ).tables
    assert texts(table) == ROWS
    marker = Image.new("L", printed.image.size)
    ImageDraw.Draw(marker).rectangle(printed.boxes[7][3], 255)
    assert table.rows[7][3].box == pytest.approx(marker.rotate(turn, expand=True).getbbox(), abs=5)


def test_region_of_an_image_only_pdf(read, tmp_path):
    printed = print_table(ROWS)
    points = 72 / 200
    region = Box(0, printed.boxes[4][0][1] - 8, *printed.image.size).scaled(points)
    page = read(printed.image, "scan.pdf", region=region)
    assert texts(page.tables[0]) == ROWS[4:]
    box = page.tables[0].rows[0][1].box
    assert box == pytest.approx(Box(*printed.boxes[4][1]).scaled(points), abs=1.5)
    assert ImageOps.invert(render(tmp_path / "scan.pdf", 1, box)).getextrema()[0][1] > 200


def test_angles_groups_and_labels_with_leaders(read):
    rows = [
        ["Mill . . . . . . .", "26°", "34′", "9.897 6927"],
        ["Church . . . . .", "119°", "11′", "9.912 0486"],
        ["Ferry . . . . . .", "84°", "43′", "8.705 3312"],
        ["Tower . . . . . .", "61°", "41′", "9.250 7754"],
    ]
    (table,) = read(print_table(rows, Look(gap=1.0)).image).tables
    assert [[cell.text.rstrip(".") for cell in row] for row in table.rows] == [
        [row[0].rstrip(" ."), *row[1:]] for row in rows
    ]


def test_an_angle_keeps_its_marks(read):
    rows = [[f"{n}5° {n}0′ 0{n}.6″", f"{n}.25"] for n in range(1, 5)]
    (table,) = read(print_table(rows, Look(prose=False)).image).tables
    assert list(map("".join, texts(table))) == ["".join(row).replace(" ", "") for row in rows]


def test_a_minus_too_faint_for_ink_is_doubted(read):
    rows = [[f"{n}1.5", f"{n}7.2"] for n in range(2, 8)]
    printed = print_table(rows, Look(prose=False, gap=3))
    left, top, _, bottom = printed.boxes[2][1]
    middle = (top + bottom) / 2
    ImageDraw.Draw(printed.image).line((left - 24, middle, left - 5, middle), 205, 2)
    (table,) = read(printed.image).tables
    assert [cell.text for cell in table.cells if "minus" in (cell.doubt or "")] == ["47.2"]


def test_signs_and_raised_points_in_prose(read):
    lines = ("The first error was − 0·35 and the", "second one was −12·5 in the end.")
    page = read(print_table([[""]], Look(font=TIMES_LIKE), above=lines).image)
    found = [number.text.replace(" ", "") for number in find_numbers(page)]
    assert [(text[0] in "-−–—", text[1:]) for text in found] == [(True, "0·35"), (True, "12·5")]


def test_plus_minus_and_powers_in_prose_are_doubted(read):
    image = Image.new("L", (1300, 260), 255)
    pen, font = ImageDraw.Draw(image), ImageFont.truetype(TIMES_LIKE, 50)
    pen.text((60, 100), "The mean error is ± 0.05 at an angle of 45° here,", 0, font, "ls")
    pen.text((60, 180), start := "and the second factor is 10", 0, font, "ls")
    pen.text((62 + font.getlength(start), 160), "3", 0, font.font_variant(size=38), "ls")
    error, angle, power = find_numbers(read(image))
    assert error.text.replace(" ", "") == "±0.05" and "power" in power.doubt
    assert (angle.text, angle.doubt) == ("45°", None)


def test_a_stout_comma_is_no_point(read):
    rows = [[f"{n}1 5", f"{n}7 2"] for n in range(2, 8)]
    printed = print_table(rows, Look(prose=False, gap=3))
    pen = ImageDraw.Draw(printed.image)
    for _, _, right, foot in (box for row in printed.boxes for box in row):
        pen.ellipse((right - 26, foot - 5, right - 20, foot + 1), 0)
        pen.line((right - 21, foot, right - 25, foot + 5), 0, 2)
    (table,) = read(printed.image).tables
    assert texts(table) == [[text.replace(" ", ",") for text in row] for row in rows]


def test_rules_part_cells_that_all_but_touch(read):
    rows = [[f"{n}{m}4·{m}" for m in range(2, 8)] for n in range(2, 10)]
    (table,) = read(print_table(rows, Look(font=TIMES_LIKE, rules=True, gap=0.25)).image).tables
    assert texts(table) == rows


def test_raised_points_before_the_digits_are_kept(read):
    rows = [["29·95", "·249"], ["·58", "·182"], ["·51", "·251"], ["30·53", "·207"], ["·60", "·218"]]
    (table,) = read(print_table(rows, Look(font=TIMES_LIKE, noise=5, blur=0.7)).image).tables
    assert texts(table) == rows


def test_fractions_are_no_digits(read):
    rows = [["5", "6½"], ["31½", "18"], ["9", "22¼"], ["26", "3¾"], ["4⅜", "12"]]
    (table,) = read(print_table(rows, Look(font=TIMES_LIKE, size=44)).image).tables
    assert texts(table) == rows


def test_a_word_under_numbers_stays_a_word(read):
    rows = [*([str(1850 + 7 * n), f"{n}4"] for n in range(1, 7)), ["Total", "234"]]
    assert texts(read(print_table(rows).image).tables[0]) == rows


def test_headings_that_run_upwards_are_read(read):
    names = ["Nitrogen", "Potash", "Moisture"]
    printed = print_table([row[1:] for row in ROWS], above=("",) * 4)
    for name, (_, top, right, _) in zip(names, printed.boxes[0], strict=True):
        label = Image.new("L", (170, 44), 255)
        ImageDraw.Draw(label).text((2, 0), name, 0, ImageFont.truetype(TIMES_LIKE, 36))
        printed.image.paste(label.rotate(90, expand=True), (int(right) - 55, int(top) - 200))
    (table,) = read(printed.image).tables
    assert ["".join(it.text for it in each) for each in zip(*table.header, strict=True)] == names


def test_a_curved_leaf_keeps_its_rows(read):
    rows = random_rows(8, 14, 9)
    flat = np.asarray(print_table(rows, Look(prose=False)).image)
    drops = (45 * np.linspace(-1, 1, flat.shape[1]) ** 2).astype(int)
    curved = np.stack([np.roll(line, drop) for line, drop in zip(flat.T, drops, strict=True)], 1)
    (table,) = read(Image.fromarray(curved)).tables
    assert texts(table) == rows


def test_only_a_spoilt_digit_has_other_readings(read):
    rows = [["148", "652"], ["270", "915"], ["384", "726"], ["590", "461"]]
    printed = print_table(rows, Look(prose=False))
    _, top, right, bottom = printed.boxes[0][0]
    ImageDraw.Draw(printed.image).ellipse((right - 17, top + 2, right - 1, bottom - 2), 0)
    spoilt, *clear = read(printed.image).tables[0].cells
    assert spoilt.readings and spoilt.confidence < min(cell.confidence for cell in clear)
    assert not [other for cell in clear for other in cell.readings if other.support > 0.01]


def test_a_blotted_cell_is_not_left_empty(read):
    printed = print_table(random_rows(2, 6, 3), Look(prose=False, leading=2.2))
    left, top, right, bottom = printed.boxes[3][2]
    ImageDraw.Draw(printed.image).ellipse((left - 4, top - 19, right + 4, bottom + 19), 0)
    assert read(printed.image).tables[0].rows[3][2].doubt


def test_a_table_is_read_between_given_edges(read):
    printed = print_table([["12", "3.5", "Mill"], ["", "−4.25", "Ferry"], ["7", "6.0", "Tower"]])
    last, middle = printed.boxes[2], printed.boxes[1][1]
    columns = [40, last[0][2] + 15, middle[2] + 15]
    rows = [printed.boxes[0][0][1] - 8, middle[1] - 8, last[0][1] - 8]
    page = read(printed.image, columns=columns, rows=rows)
    assert (page.lines, texts(*page.tables)) == ((), [["12", "3.5"], ["", "−4.25"]])
    with pytest.raises(InputError, match="rising edges"):
        read(printed.image, columns=columns[::-1], rows=rows)


@needs_tesseract
def test_pages_come_in_order_and_with_progress(tmp_path):
    tables = [random_rows(seed, 4, 2) for seed in range(3)]
    first, *rest = (print_table(rows, Look(prose=False)).image for rows in tables)
    first.save(tmp_path / "book.pdf", save_all=True, append_images=rest, resolution=200)
    steps = []
    pages = read_source(tmp_path / "book.pdf", report=steps.append).pages
    assert [texts(*page.tables) for page in pages] == tables
    assert steps[-1] == "page 3: read, 3/3"


@pytest.mark.parametrize("name", ["book.tif", "book.pdf"])
def test_an_oversized_page_is_refused_before_any_is_read(tmp_path, name):
    pages = [Image.new("1", size, 1) for size in ((300, 300), (11_000, 11_000))]
    pages[0].save(tmp_path / name, save_all=True, append_images=pages[1:], compression="group4")
    steps = []
    with pytest.raises(InputError, match="more than 120 million pixels"):
        read_source(tmp_path / name, report=steps.append)
    assert not steps


def test_the_network_is_the_one_that_rapidocr_publishes():
    """The sum is that of PP-OCRv6_rec_small.onnx in the wheel of rapidocr 3.10.0."""
    digest = hashlib.sha256(Path(model_path()).read_bytes()).hexdigest()
    assert digest == "6f327246b50388f3c176ae304bd95767ea6dc0c9ae92153ef8cbe210b3c14884"


@needs_tesseract
def test_the_threes_of_a_heavy_type_are_no_eights(shared):
    scan = shared / "ocr" / "pages" / "soap1908.png"
    truth = list(csv.reader(scan.with_suffix(".csv").read_text().splitlines()))
    (table,) = read_source(scan).pages[0].tables
    rows = zip(table.rows, truth, strict=False)
    cells = [pair for row, true in rows for pair in zip(row[1:], true, strict=True)]
    wrong = [cell for cell, true in cells if cell.text != true]
    assert len(cells) == 60 and len(wrong) <= 2 and all(cell.doubt for cell in wrong)
    labels = [row[0].text.rstrip(" .") for row in table.rows]
    assert "China (exclusive of Hong-Kong and Macao)" in labels


@pytest.mark.parametrize("kind", ["white", "black", "one pixel", "noise"])
def test_pages_without_print(read, kind):
    noise = np.random.default_rng(0).integers(200, 256, (200, 200), np.uint8)
    image = {
        "white": Image.new("L", (300, 300), 255),
        "black": Image.new("L", (300, 300)),
        "one pixel": Image.new("L", (1, 1)),
        "noise": Image.fromarray(noise),
    }[kind]
    assert not read(image).tables


def test_unknown_language(read):
    with pytest.raises(InputError, match=r"no language 'xyz'; it has .*eng"):
        read(Image.new("L", (9, 9)), language="xyz")


def test_without_tesseract(tmp_path, monkeypatch):
    Image.new("L", (9, 9)).save(tmp_path / "page.png")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="apt install tesseract-ocr"):
        read_source(tmp_path / "page.png")


@needs_tesseract
def test_fort_william(shared):
    scan = shared / "ocr" / "fortwilliam_1898-01.jpg"
    days = list(csv.reader(scan.with_suffix(".csv").read_text().splitlines(), quotechar="'"))[1:32]
    (table,) = read_source(scan).pages[0].tables
    right = sum(
        row[hour].replace("·", ".") == day[hour]
        for row, day in zip(texts(table), days, strict=False)
        for hour in range(1, 25)
    )
    assert right >= 0.97 * 744


@needs_tesseract
def test_ruempler_keeps_every_sign(shared):
    scan = shared / "ocr" / "ruempler_gartenbau_1882_1156.jpg"
    (table,) = read_source(scan, Selection(region=Box(1766, 1407, 2554, 2254))).pages[0].tables
    assert len(table.rows) == 23
    assert texts(table)[16:] == [
        ["−5", "−4", "+23"],
        ["−10", "−8", "+12"],
        ["−15", "−12", "+5"],
        ["−17,8", "−14,6", "+−0"],
        ["−20", "−16", "−4"],
        ["−30", "−24", "−22"],
        ["−40", "−32", "−40"],
    ]
