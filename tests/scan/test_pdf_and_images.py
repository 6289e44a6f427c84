import struct
import zlib

import numpy as np
import pydyf
import pypdfium2 as pdfium
import pytest
from PIL import Image, ImageOps

from geodoc.errors import InputError
from geodoc.scan import Box, Selection, find_numbers, read_source
from geodoc.scan.images import render

ROWS = [["1", "-12.5", "300"], ["2", "7.25", "410"], ["3", "-0.75", "520"]]


def set_word(word, x, y, size=10, turn="1 0 0 1"):
    return f"BT /F {size} Tf {turn} {x} {y} Tm ({word}) Tj ET"


def write_pdf(path, words, trailer=b"", **page_keys):
    """A page of 400 by 300 points with words in Helvetica, each at (x, y) from bottom left."""
    document = pydyf.PDF()
    font = {"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica"}
    text = " ".join(set_word(*word) for word in words)
    document.add_object(content := pydyf.Stream([text]))
    page = {
        "Type": "/Page",
        "Parent": document.pages.reference,
        "MediaBox": "[0 0 400 300]",
        "Contents": content.reference,
        "Resources": pydyf.Dictionary({"Font": pydyf.Dictionary({"F": pydyf.Dictionary(font)})}),
    }
    document.add_page(pydyf.Dictionary(page | page_keys))
    with path.open("wb") as file:
        document.write(file)
    path.write_bytes(path.read_bytes().replace(b"/Root", trailer + b"/Root"))
    return path


def test_text_layer_table_and_region(tmp_path):
    cells = [
        (t, 50 + 60 * x, 200 - 14 * y) for y, row in enumerate(ROWS) for x, t in enumerate(row)
    ]
    path = write_pdf(tmp_path / "a.pdf", [("H = 4.5 m", 50, 280), *cells])
    (page,) = read_source(path).pages
    assert [[cell.text for cell in row] for row in page.tables[0].rows] == ROWS
    assert [word.text for word in page.words] == ["H", "=", "4.5", "m"]
    # Helvetica's H spans 79 to 646 across and 0 to 718 up, in thousandths of the type size.
    assert page.words[0].box == pytest.approx((50.79, 12.82, 56.46, 20), abs=0.2)
    assert not read_source(path, Selection(region=Box(0, 0, 400, 50))).pages[0].tables


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_boxes_are_where_the_page_shows_the_ink(tmp_path, rotation):
    keys = {"Rotate": rotation, "CropBox": "[20 30 380 290]"}
    path = write_pdf(tmp_path / "a.pdf", [("408", 100, 220)], **keys)
    (word,) = read_source(path).pages[0].words
    ink = ImageOps.invert(render(path, resolution=288)).getbbox()
    assert word.box == pytest.approx(Box(*ink).scaled(1 / 4), abs=0.6)
    crop = ImageOps.invert(render(path, 1, word.box.widened(5), resolution=288))
    assert crop.getbbox() == pytest.approx((20, 20, crop.width - 20, crop.height - 20), abs=3)


@pytest.mark.parametrize(
    ("base", "width", "script", "rise", "text", "is_doubted"),
    [
        ("10", 11.2, "3", 4, "10³", True),
        ("3,2 x 10", 35.6, "-5", 4, "3,2 x 10⁻⁵", False),
        ("3,2 x 10", 35.6, "12", 6, "3,2 x 10¹²", False),
        ("48,25", 25.1, "1", 4, "48,25", True),
        ("0.039", 25.1, "1", -2, "0.039₁", False),
        ("12", 11.2, "g", 4, "12ᵍ", False),
        ("12,", 13.9, "75", 0, "12,75", False),
    ],
)
def test_raised_and_lowered_digits(tmp_path, base, width, script, rise, text, is_doubted):
    words = [(base, 50, 200), (script, 50 + width, 200 + rise, 7), ("und 6,5", 66 + width, 200)]
    (page,) = read_source(write_pdf(tmp_path / "a.pdf", words)).pages
    found = [(number.text, bool(number.doubt)) for number in find_numbers(page)]
    assert found == [(text, is_doubted), ("6,5", False)]
    assert len(page.lines) == 1


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize(("cosine", "sine"), [(1, 0), (0, 1), (-1, 0), (0, -1)])
def test_a_table_is_read_in_its_own_direction(tmp_path, rotation, cosine, sine):
    rows = [["1", "- 12.5", "1 300"], ["2", "+ 7.25", "2 410"], ["3", "- 0.75", "1 520"]]
    turn = f"{cosine} {sine} {-sine} {cosine}"
    cells = [
        (text, 200 + u * cosine - v * sine, 150 + u * sine + v * cosine, 10, turn)
        for row, v in zip(rows, (14, 0, -14), strict=True)
        for text, u in zip(row, (-80, -20, 40), strict=True)
    ]
    path = write_pdf(tmp_path / "a.pdf", [("Anhang", 20, 280), *cells], Rotate=rotation)
    (page,) = read_source(path).pages
    assert [[cell.text for cell in row] for row in page.tables[0].rows] == rows
    assert [word.text for word in page.words] == ["Anhang"]
    box = page.tables[0].rows[1][1].box.widened(2)
    crop = ImageOps.invert(render(path, 1, box, resolution=288))
    assert crop.getbbox() == pytest.approx((8, 8, crop.width - 8, crop.height - 8), abs=3)
    chosen = read_source(path, Selection(region=box)).pages[0]
    assert [word.text for word in chosen.words] == ["+", "7.25"]


def test_fractions_and_initials_are_no_powers(tmp_path):
    words = [("6", 50, 200), ("1", 55.6, 204, 7), ("/", 59.5, 200), ("2", 62.3, 198, 7)]
    words += [("A", 50, 138, 28), ("m 12 Mai", 70, 150)]
    (page,) = read_source(write_pdf(tmp_path / "a.pdf", words)).pages
    assert [number.text for number in find_numbers(page)] == ["6 1/2", "12"]


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_numbers_far_apart_on_a_turned_line_stay_apart(tmp_path, rotation):
    path = write_pdf(tmp_path / "a.pdf", [("1 250", 50, 200), ("300", 120, 200)], Rotate=rotation)
    assert [it.text for it in find_numbers(read_source(path).pages[0])] == ["1 250", "300"]


def test_crops_of_images(tmp_path):
    levels = np.arange(200, dtype=np.uint8).reshape(10, 20)
    pages = [Image.fromarray(levels), Image.fromarray(255 - levels)]
    pages[0].save(path := tmp_path / "a.tif", save_all=True, append_images=pages[1:])
    assert np.array_equal(render(path, 2, Box(5, -3, 30, 4)), 255 - levels[:4, 5:])
    with pytest.raises(InputError, match="20 wide and 10 high"):
        render(path, 1, Box(25, 0, 30, 4))
    with pytest.raises(InputError, match="no page 3"):
        render(path, 3)


def test_deep_transparent_and_turned_images(tmp_path):
    Image.fromarray(np.array([[0, 13107, 65535]], np.uint16)).save(tmp_path / "deep.png")
    assert np.asarray(render(tmp_path / "deep.png"))[0] == pytest.approx([0, 51, 255], abs=1)
    Image.new("RGBA", (2, 2)).save(tmp_path / "clear.png")
    assert render(tmp_path / "clear.png").getpixel((0, 0)) == (255, 255, 255)
    (exif := Image.Exif())[0x0112] = 6
    Image.new("L", (30, 10)).save(tmp_path / "photo.jpg", exif=exif)
    assert render(tmp_path / "photo.jpg").size == (10, 30)


def png_of_size(width, height):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    head = chunk(b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT" + zlib.compress(bytes(9))[:-6])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", b"", "empty"),
        ("a.txt", b" \n", "empty"),
        ("a.txt", b"1 " * 2_600_000, "limit of 5 MB"),
        ("a.bin", bytes(range(256)), "not text"),
        ("a.docx", b"PK\x03\x04", "cannot be read"),
        ("a.pdf", b"%PDF-1.4\nnothing", "PDF is damaged"),
        ("a.jpg", b"<html>Not found</html>", "damaged, or no .jpg"),
        ("a.png", png_of_size(50, 50), "damaged or incomplete"),
        ("a.png", png_of_size(12_000, 12_000), "120 million pixels"),
        ("a.png", png_of_size(90_000, 90_000), "120 million pixels"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_sources(tmp_path, monkeypatch, name, content, message):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=f"{name}: .*{message}"):
        read_source(tmp_path / name)


def test_encrypted_pdf(tmp_path):
    keys = f"/O <{'11' * 32}> /U <{'22' * 32}>"
    lock = f"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 {keys} >> /ID [<00> <00>] "
    with pytest.raises(InputError, match="encrypted"):
        read_source(write_pdf(tmp_path / "a.pdf", [], lock.encode()))


def test_pdf_without_pages(tmp_path):
    pdfium.PdfDocument.new().save(tmp_path / "a.pdf")
    with pytest.raises(InputError, match="no pages"):
        read_source(tmp_path / "a.pdf")
