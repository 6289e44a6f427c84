"""Does a draft keep every number of an OCR file?

    python -m benchmarks.numbers_kept FOLDER [--show]

The words of each hOCR, ALTO or PAGE file are taken out here in the plainest way, without geodoc's
readers. Each run of digits in a word that is a number must be in the draft, in a value, a cell or a
heading. A number of the draft is merged if it has no doubt, and no line of the file has its text.
"""

import argparse
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import yaml
from lxml import etree, html

from geodoc.draft import draft_case
from geodoc.errors import InputError
from geodoc.scan import read_source

DIGITS = re.compile("[0-9]+")
NUMBER = re.compile(r"\W*[0-9][0-9.,·]*\W*")


class Count(NamedTuple):
    numbers: int
    dropped: list[str]
    merged: list[str]


def plain_lines(path: Path, kind: str) -> list[str]:
    if kind == "hocr":
        root = html.fromstring(path.read_bytes(), parser=html.HTMLParser(encoding="utf-8"))
        etree.strip_elements(root, "del", with_tail=False)
        return [" ".join(line.xpath(".//text()")) for line in root.find_class("ocr_line")]
    lines = etree.parse(path).iter("{*}TextLine")
    if kind == "alto":
        return [" ".join(it.get("CONTENT", "") for it in line.iter("{*}String")) for line in lines]
    holders = list(lines) or etree.parse(path).iter("{*}TextRegion")
    texts = (holder.findtext("{*}TextEquiv/{*}Unicode") or "" for holder in holders)
    return [line for text in texts for line in text.splitlines()]


def drafted(text: str) -> Iterator[tuple[str, bool]]:
    """The draft's texts, each with whether it counts as a number that has no doubt."""
    for section in yaml.load(text, yaml.CBaseLoader)["sections"]:
        for value in section.get("values", {}).values():
            yield value.get("given") or value["printed"], "doubt" not in value
            # A doubt quotes the raised digits that the value leaves out.
            raised = " ".join(
                re.findall("[⁰¹²³⁴-⁹]+", value.get("doubt", "") + value.get("given", ""))
            )
            yield unicodedata.normalize("NFKC", raised), False
        for table in section.get("tables", {}).values():
            columns = table["columns"]
            for name, keys in columns.items():
                yield " ".join([keys.get("label", name), *keys.get("group", [])]), False
            rows = table["rows"]
            rows = [row.split("|") for row in rows.splitlines()] if isinstance(rows, str) else rows
            for footer in table.get("footer", []):
                rows.append(footer["cells"])
                yield footer.get("label", ""), False
            for number, row in enumerate(rows, 1):
                for (name, keys), cell in zip(columns.items(), row, strict=False):
                    own = table.get("cells", {}).get(f"{name}[{number}]", {})
                    is_plain = (
                        not {"text", "unit"} & keys.keys() and not {"doubt", "text"} & own.keys()
                    )
                    yield cell, is_plain
                    yield own.get("note", ""), False


def count(path: Path) -> Count:
    source = read_source(path)
    lines = plain_lines(path, source.format)
    words = [word for line in lines for word in line.split() if NUMBER.fullmatch(word)]
    texts = list(drafted(draft_case([source], path.parent, every_number=True).text))
    kept = Counter(run for text, _ in texts for run in DIGITS.findall(text))
    dropped = Counter(run for word in words for run in DIGITS.findall(word)) - kept
    runs = "|".join(f" {' '.join(DIGITS.findall(line))} " for line in lines)
    merged = [
        text.strip()
        for text, is_plain in texts
        if is_plain
        and len(found := DIGITS.findall(text)) > 1
        and f" {' '.join(found)} " not in runs
    ]
    return Count(len(words), list(dropped.elements()), merged)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--show", action="store_true", help="list the numbers that are not kept")
    arguments = parser.parse_args()
    totals: Counter[str] = Counter()
    for path in sorted(arguments.folder.iterdir()):
        try:
            numbers, dropped, merged = count(path)
        except InputError as error:
            print(f"refused: {error}")
            continue
        totals.update(files=1, numbers=numbers, dropped=len(dropped), merged=len(merged))
        if arguments.show and (dropped or merged):
            print(f"{path.name}: dropped {dropped[:20]}, merged {merged[:20]}")
    print(", ".join(f"{name}: {total}" for name, total in totals.items()))


if __name__ == "__main__":
    main()
