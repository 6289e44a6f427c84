"""Binds finished reports into one PDF, without laying their pages out again."""

import io
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from pikepdf import (
    Array,
    AttachedFileSpec,
    Dictionary,
    Name,
    NameTree,
    Object,
    ObjectStreamMode,
    OutlineItem,
    Pdf,
    Stream,
)


def page_count(content: bytes) -> int:
    with Pdf.open(io.BytesIO(content)) as document:
        return len(document.pages)


def bind(front: bytes, reports: Sequence[tuple[str, str, bytes]]) -> bytes:
    """Put each report, given as name, title and content, under the last pages of `front`.

    Those pages are blank but for the volume's page numbers.
    """
    with ExitStack() as files:
        volume, *parts = (
            files.enter_context(Pdf.open(io.BytesIO(content)))
            for content in (front, *(content for *_, content in reports))
        )
        start = len(volume.pages) - sum(len(part.pages) for part in parts)
        volume.Root.AF = Array()
        with volume.open_outline() as outline:
            for (name, title, _), part in zip(reports, parts, strict=True):
                binder = _Binder(volume, part, start)
                binder.copy_pages()
                binder.copy_attachments(name)
                outline.root.append(binder.bookmark(title))
                start += len(part.pages)
        content = io.BytesIO()
        volume.save(
            content,
            deterministic_id=True,
            fix_metadata_version=False,
            object_stream_mode=ObjectStreamMode.generate,
        )
    return content.getvalue()


class _Binder:
    """Copies one report into the volume, from the page `start` on."""

    def __init__(self, volume: Pdf, report: Pdf, start: int) -> None:
        self.volume, self.report = volume, report
        self.pairs = list(zip(report.pages, volume.pages[start:], strict=False))
        self._sheets = {page.obj.objgen: sheet.obj for page, sheet in self.pairs}
        named = report.Root.Names.get("/Dests")
        self._named = dict(NameTree(report.make_indirect(named)).items()) if named else {}

    def copy_pages(self) -> None:
        volume = self.volume
        draw = Stream(volume, b"q /Report Do Q\n")
        for page, sheet in self.pairs:
            form = volume.copy_foreign(page.as_form_xobject())
            # WeasyPrint's pages share one dictionary of resources.
            sheet.obj.Resources = Dictionary(sheet.obj.Resources)
            sheet.obj.Resources.XObject = Dictionary(Report=form)
            sheet.contents_add(draw, prepend=True)
            for box in (Name.MediaBox, Name.TrimBox, Name.BleedBox):
                sheet.obj[box] = Array(list(page.MediaBox))
            links = [self._link(link) for link in page.obj.get("/Annots", Array())]
            sheet.obj.Annots = Array(links)

    def _link(self, link: Object) -> Object:
        copy = self.volume.copy_foreign(link)
        if "/Dest" in link:
            copy.Dest = self._destination(self._named[str(link.Dest)])
        return copy

    def _destination(self, target: Object) -> Array:
        page, *position = target.as_list()
        return Array([self._sheets[page.objgen], *position])

    def copy_attachments(self, name: str) -> None:
        for file_name, file in self.report.attachments.items():
            unique = file_name if Path(file_name).stem == name else f"{name}.{file_name}"
            copy = self.volume.copy_foreign(file.obj)
            copy.F = copy.UF = unique
            self.volume.attachments[unique] = AttachedFileSpec(copy)
            self.volume.Root.AF.append(copy)

    def bookmark(self, title: str) -> OutlineItem:
        top = Array([self.pairs[0][1].obj, Name.Fit])
        item = OutlineItem(title, top)
        item.children.extend(self._bookmarks(self.report.open_outline().root))
        item.is_closed = True
        return item

    def _bookmarks(self, items: list[OutlineItem]) -> Iterator[OutlineItem]:
        for item in items:
            assert isinstance(item.destination, Array)
            copy = OutlineItem(item.title, self._destination(item.destination))
            copy.children.extend(self._bookmarks(item.children))
            yield copy
