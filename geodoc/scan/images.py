"""Pictures of pages, and of parts of them."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import ExifTags, Image, ImageFile, ImageOps

from geodoc.errors import InputError
from geodoc.scan.formats import check_page, clip, identify
from geodoc.scan.model import Box

MAX_PIXELS = 120_000_000
_DECODERS = ("PNG", "JPEG", "TIFF", "JPEG2000", "BMP", "GIF", "WEBP", "PPM")


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    # Importing WeasyPrint makes Pillow accept half a file, in the whole process.
    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about sizes and tags; what matters is checked here
            with Image.open(path, formats=_DECODERS) as image:
                yield image
    except Image.DecompressionBombError as error:
        raise _oversized(path) from error
    except (OSError, ValueError, SyntaxError, EOFError, TypeError) as error:
        raise InputError("The image is damaged or incomplete. Get a new copy.", path) from error
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient


def _oversized(path: Path) -> InputError:
    return InputError(
        f"The image has more than {MAX_PIXELS // 10**6} million pixels. "
        "Scale it down; 300 to 400 dots to the inch are enough.",
        path,
    )


def count_frames(path: Path) -> int:
    """The number of pages in an image file. Only a TIFF has several."""
    with _opened(path) as image:
        return int(getattr(image, "n_frames", 1)) if image.format == "TIFF" else 1


def image_size(path: Path, page: int = 1) -> tuple[int, int]:
    """The width and height of an image as it is shown. One that is too large is refused."""
    with _opened(path) as image:
        image.seek(page - 1)
        if image.width * image.height > MAX_PIXELS:
            raise _oversized(path)
        sideways = image.getexif().get(ExifTags.Base.Orientation, 1) > 4 and image.format != "TIFF"
        return (image.height, image.width) if sideways else image.size


def render(
    path: Path, page: int = 1, box: Box | None = None, *, resolution: float | None = 300
) -> Image.Image:
    """A page of an image or PDF, or the part of it in `box`, in grey or RGB.

    An image keeps its own pixels. A PDF is drawn at `resolution` dots to the inch, or with
    None at those of the scan that it holds.
    """
    kind = identify(path)
    if kind == "pdf":
        from geodoc.scan import pdf

        with pdf.opened(path) as document:
            check_page(page, len(document), path)
            sheet = document[page - 1]
            size = sheet.get_size()
            return pdf.render(
                sheet,
                clip(box or Box(0, 0, *size), size, path),
                resolution or pdf.own_resolution(sheet),
            )
    if kind != "image":
        raise InputError("This is neither an image nor a PDF, so it has no picture to show.", path)
    check_page(page, count_frames(path), path)
    with _opened(path) as file:
        file.seek(page - 1)
        if file.width * file.height > MAX_PIXELS:
            raise _oversized(path)
        image = ImageOps.exif_transpose(file)
        return _flat(image.crop(clip(box, image.size, path)) if box else image)


def _flat(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I") or image.mode == "F":
        # Converting would clip sixteen bits instead of scaling them.
        wide = image.convert("F")
        brightest = wide.getextrema()[1]
        assert isinstance(brightest, int | float)
        return wide.point(lambda level: level * (255 / (brightest or 1))).convert("L")
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        image = Image.alpha_composite(paper, image.convert("RGBA"))
    return image.convert("L" if image.mode in ("1", "L") else "RGB")
