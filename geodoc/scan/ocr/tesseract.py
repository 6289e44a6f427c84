"""Running Tesseract."""

import os
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from geodoc.errors import InputError
from geodoc.scan.model import Box, Line, Word, join

TIME_LIMIT = 900  # seconds for one run
_AUTOMATIC_LAYOUT, _SINGLE_LINE = 3, 7


def _run(*arguments: str) -> str:
    program = shutil.which("tesseract")
    if program is None:
        raise InputError(
            "Reading a page image needs Tesseract, which is not installed. On Debian or Ubuntu: "
            "apt install tesseract-ocr tesseract-ocr-deu tesseract-ocr-frk"
        )
    try:
        process = subprocess.Popen(
            [program, *arguments],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            # Its own threads make it slower, and far slower on a busy machine.
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
        )
    except OSError as error:
        raise InputError(f"Tesseract cannot be started: {error.strerror}. Reinstall it.") from error
    with process:
        try:
            output, complaints = process.communicate(timeout=TIME_LIMIT)
        except subprocess.TimeoutExpired as error:
            raise InputError("Tesseract took too long. Choose a smaller --region.") from error
        finally:
            process.kill()
    if process.returncode:
        reason = complaints.strip().rpartition("\n")[2] or f"status {process.returncode}"
        raise InputError(f"Tesseract failed ({reason}). Check its installation.")
    return output


def installed_languages() -> tuple[str, ...]:
    """The names of the installed models."""
    return _languages(shutil.which("tesseract"))


@cache
def _languages(program: str | None) -> tuple[str, ...]:
    return tuple(name for name in _run("--list-langs").splitlines()[1:] if name != "osd")


def _recognise(images: Sequence[Image.Image], language: str, layout: int) -> list[list[Line]]:
    """The lines of each image. One run reads them all, as the pages of one TIFF."""
    with TemporaryDirectory(prefix="geodoc-") as folder:
        path = Path(folder, "pages.tif")
        images[0].save(path, save_all=True, append_images=images[1:], dpi=(300, 300))
        options = ("-c", "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0")
        output = _run(str(path), "-", "-l", language, "--psm", str(layout), *options)
    records = (line.split("\t") for line in output.split("\n")[1:])
    words = (record for record in records if len(record) == 12 and record[11].strip())
    pages: list[list[Line]] = [[] for _ in images]
    for (page, *_), line in groupby(words, key=lambda record: record[1:5]):
        pages[int(page) - 1].append(tuple(map(_word, line)))
    return pages


def _word(record: list[str]) -> Word:
    left, top, width, height, confidence = map(float, record[6:11])
    box = Box(left, top, left + width, top + height)
    return Word(record[11].strip(), box, max(confidence, 0) / 100)


def read_page(image: Image.Image, language: str) -> list[Line]:
    """The lines of a page, in reading order."""
    return _recognise([image], language, _AUTOMATIC_LAYOUT)[0]


def read_lines(images: Sequence[Image.Image], language: str) -> list[Word]:
    """The text of images that each show one line."""
    pages = _recognise(images, language, _SINGLE_LINE) if images else []
    return [join(word for line in lines for word in line) for lines in pages]
