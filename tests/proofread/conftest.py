import pytest

HARVEST = """\
The harvest of the parishes, in bushels.

| Parish | Wheat | Barley | Total |
| --- | --- | --- | --- |
| Alton | 1204 | 377 | 1581 |
| Bentley | 866 | 459 | 1325 |
| Crondall | 2310 | 1128 | 3438 |
| Dippenhall | 745 | 291 | {total} |
| Elvetham | 1532 | 608 | 2140 |
| Froyle | 977 | 512 | 1489 |
| Greywell | 1650 | 833 | 2483 |
| Holybourne | 419 | 276 | 695 |

The mean price was 4.25 shillings.
"""


@pytest.fixture
def harvest(tmp_path, monkeypatch):
    """Write a table whose fourth total, on line 8, should be 745 + 291 = 1036."""
    monkeypatch.chdir(tmp_path)

    def write(name="shelf/harvest.txt", total="1063"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(HARVEST.format(total=total))
        return path.relative_to(tmp_path)

    return write


@pytest.fixture
def scanned(harvest, tmp_path):
    """Write the same table as hOCR beside its page image. `unsure` has a low confidence."""
    from PIL import Image

    def write(name="shelf/page", unsure=""):
        rows = [line.strip("| ").split(" | ") for line in HARVEST.splitlines() if "|" in line]
        del rows[1]
        lines = []
        for down, row in enumerate(rows):
            top, words = 100 + 50 * down, []
            for across, text in enumerate(cell.format(total="1063") for cell in row):
                right = 300 + 200 * across
                box = f"bbox {right - 18 * len(text)} {top} {right} {top + 30}"
                confidence = 30 if text == unsure else 96
                words.append(f'<span class="ocrx_word" title="{box}; x_wconf {confidence}">{text}')
            line = f'<span class="ocr_line" title="bbox 100 {top} 900 {top + 30}">'
            lines.append(line + "</span> ".join(words) + "</span></span>")
        path = tmp_path / f"{name}.hocr"
        (path.parent / ".images").mkdir(parents=True, exist_ok=True)
        Image.new("L", (1000, 700), 230).save(path.parent / ".images" / "p1.png")
        page = """<div class="ocr_page" title='image ".images/p1.png"; bbox 0 0 1000 700'>"""
        path.write_text(f"<html><body>{page}{''.join(lines)}</div></body></html>")
        return path.relative_to(tmp_path)

    return write
