import numpy as np
import pikepdf
import pypdfium2 as pdfium
import pytest
from pikepdf import Name
from PIL import Image

SHEET = """
    values:
      a: {given: "21"}
      b: {printed: "24", formula: 2 * a%s}
    """


@pytest.fixture
def annotate(geodoc, write_case, tmp_path):
    def run(body, *options, witness=""):
        case = write_case(body, top=f"witness: {{kind: scan, file: {witness} }}")
        done = geodoc("export", case, "-f", "annotated-pdf", "-o", tmp_path / "out", *options)
        assert done.status == 0, done.err
        return tmp_path / "out" / "case.annotated.pdf"

    return run


def annotations(path, page=0):
    with pikepdf.open(path, attempt_recovery=False) as document:
        notes = document.pages[page].get("/Annots", ())
        return [
            {key: str(it[key]) for key in ("/Subtype", "/Contents", "/NM") if key in it}
            | {"/Rect": [float(edge) for edge in it.Rect]}
            for it in notes
        ]


def red_frame(path, width, page=0):
    """Where a viewer draws the annotation, on a page of that width."""
    sheet = pdfium.PdfDocument(path)[page]
    pixels = np.asarray(sheet.render(4 * width / sheet.get_width()).to_pil().convert("RGB"), int)
    rows, columns = np.nonzero(pixels[..., 0] - pixels[..., 2] > 100)
    return np.array([columns.min(), rows.min(), columns.max(), rows.max()]) / 4


def text_pdf(path, lines, **saving):
    document = pikepdf.new()
    page = document.add_blank_page(page_size=(300, 400))
    font = {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}
    page.Resources = {"/Font": {"/F": font}}
    shown = " ".join(f"({line}) Tj 0 -30 Td" for line in lines)
    page.Contents = document.make_stream(f"BT /F 12 Tf 50 350 Td {shown} ET".encode())
    document.save(path, **saving)


@pytest.mark.parametrize("name", ["page.png", "page.jpg", "turned.jpg", "page.tif"])
def test_a_frame_on_an_image(name, annotate, tmp_path):
    image, exif = Image.new("L", (600, 800), 255), Image.Exif()
    if name == "turned.jpg":
        image, exif[0x0112] = image.rotate(90, expand=True), 6
    image.save(tmp_path / name, exif=exif)
    result = annotate(SHEET % ", scan: {box: [100, 200, 180, 240]}", witness=name)
    (note,) = annotations(result)
    assert note["/Subtype"] == "/Square" and "for 24 read 42" in note["/Contents"]
    assert red_frame(result, 600) == pytest.approx([100, 200, 180, 240], abs=8)
    if name == "page.jpg":
        assert (tmp_path / name).read_bytes() in result.read_bytes()


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_frame_on_a_cropped_and_turned_pdf(rotation, annotate, tmp_path):
    document = pikepdf.new()
    own = {"/Subtype": Name.Text, "/Rect": [0, 0, 9, 9], "/Contents": "The library's own"}
    document.add_blank_page().Annots = [own]
    page = document.add_blank_page(page_size=(400, 500))
    page.Rotate, page.CropBox = rotation, [20, 50, 320, 450]
    document.save(tmp_path / "scan.pdf")
    body = SHEET % ", scan: {page: 2, box: [30, 60, 90, 80]}"
    result = annotate(body, "--source", tmp_path / "scan.pdf")
    width = 400 if rotation % 180 else 300
    assert red_frame(result, width, page=1) == pytest.approx([30, 60, 90, 80], abs=2)
    assert [it["/Contents"] for it in annotations(result)] == ["The library's own"]


def test_scans_in_several_files_become_one_document(annotate, tmp_path):
    for name in ("one.png", "two.png"):
        Image.new("L", (600, 800), 255).save(tmp_path / name)
    body = (SHEET % ", scan: {file: two.png, box: [1, 2, 30, 40]}").replace(
        '"21"', '"21", scan: {box: [1, 2, 30, 40]}'
    )
    result = annotate(body, witness="one.png")
    assert [len(annotations(result, page)) for page in (0, 1)] == [0, 1]


def test_a_protected_pdf_that_allows_annotations_stays_protected(annotate, tmp_path):
    text_pdf(tmp_path / "scan.pdf", [], encryption=pikepdf.Encryption(owner="owner"))
    result = annotate(SHEET % ", scan: {box: [30, 60, 90, 80]}", witness="scan.pdf")
    assert len(annotations(result)) == 1 and pikepdf.open(result).is_encrypted


def test_without_boxes_the_scan_is_read(annotate, tmp_path):
    text_pdf(tmp_path / "paper.pdf", ["Twice 21 makes", "24 in all."])
    body = SHEET % "" + "claims: {big: {text: It is large., condition: a > 100}}"
    frame, note = annotations(annotate(body, "--source", tmp_path / "paper.pdf"))
    # Two digits of Helvetica at 12 points are 13 wide and 8.5 high.
    assert frame["/Rect"] == pytest.approx([50, 320, 63, 328.5], abs=2.5)
    assert (note["/Subtype"], note["/NM"]) == ("/Text", "big")


@pytest.mark.parametrize(
    ("name", "keys", "message"),
    [
        ("locked.pdf", "", "encrypted"),
        ("protected.pdf", "", "encrypted"),
        ("broken.pdf", "", "damaged"),
        ("page.png", "page: 2,", "no page 2"),
        ("small.png", "", "covers nothing"),
        ("../page.png", "", "--source"),
    ],
)
def test_a_scan_that_cannot_be_annotated(name, keys, message, geodoc, write_case, tmp_path):
    for file, password in (("locked.pdf", "user"), ("protected.pdf", "")):
        allow = pikepdf.Permissions(modify_annotation=False)
        lock = pikepdf.Encryption(owner="owner", user=password, allow=allow)
        text_pdf(tmp_path / file, [], encryption=lock)
    (tmp_path / "broken.pdf").write_bytes(b"%PDF-1.4\n1 0 obj")
    Image.new("L", (99, 99)).save(tmp_path / "page.png")
    Image.new("L", (9, 9)).save(tmp_path / "small.png")
    body = SHEET % f", scan: {{{keys} box: [20, 20, 50, 30]}}"
    case = write_case(body, top=f"witness: {{file: {name}}}")
    run = geodoc("export", case, "-f", "annotated-pdf", "-o", tmp_path / "out")
    assert run.status == 2 and message in run.err
    assert not (tmp_path / "out").exists()
