import struct
import zlib

import numpy as np
import pydyf
import pypdfium2 as pdfium
import pytest
from PIL import Image, ImageOps

from geodoc.errors import InputError
from geodoc.scan import Box, Selection, read_source
from geodoc.scan.images import render

ROWS = [["1", "-12.5", "300"], ["2", "7.25", "410"], ["3", "-0.75", "520"]]


def write_pdf(path, words, trailer=b"", **page_keys):
    """A page of 400 by 300 points with words in Helvetica 10, each at (x, y) from bottom left."""
    document = pydyf.PDF()
    font = {"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica"}
    text = " ".join(f"BT /F 10 Tf {x} {y} Td ({word}) Tj ET" for word, x, y in words)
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
