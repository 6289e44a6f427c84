"""Binds finished reports into one PDF, without laying their pages out again."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    ByteStringObject,
    DictionaryObject,
    Fit,
    IndirectObject,
    NameObject,
    NumberObject,
    TextStringObject,
)


class Volume:
    """`reports` are each a name, a title and a PDF."""

    def __init__(self, reports: Sequence[tuple[str, str, bytes]]) -> None:
        self._parts = [(name, title, PdfReader(io.BytesIO(pdf))) for name, title, pdf in reports]
        self.page_counts = [len(report.pages) for *_, report in self._parts]

    def bound(self, front: bytes) -> bytes:
        """Put the reports on the last pages of `front`, which bear only their numbers."""
        volume = PdfWriter(clone_from=PdfReader(io.BytesIO(front)), keep_initial_header=True)
        start = len(volume.pages) - sum(self.page_counts)
        files: dict[str, Any] = {}
        for name, title, report in self._parts:
            binder = _Binder(volume, report, start)
            binder.copy_pages()
            binder.copy_tags()
            binder.copy_bookmarks(
                report.outline,
                volume.add_outline_item(title=title, page_number=start, is_open=False),
            )
            files |= binder.attachments(name)
            start += len(report.pages)
        names = (
            it for name in sorted(files) for it in (ByteStringObject(name.encode()), files[name])
        )
        root: Any = volume.root_object
        root["/Names"][NameObject("/EmbeddedFiles")] = _dictionary(Names=ArrayObject(names))
        root[NameObject("/AF")] = ArrayObject(files.values())
        content = io.BytesIO()
        volume.write(content)
        return content.getvalue()


def _dictionary(**entries: Any) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


class _Binder:
    """Copies one report into the volume, from the page `start` on."""

    def __init__(self, volume: PdfWriter, report: PdfReader, start: int) -> None:
        self.volume, self.report = volume, report
        self.pairs: list[tuple[Any, Any]] = [
            (page, volume.pages[at]) for at, page in enumerate(report.pages, start)
        ]
        self._sheets = {page.indirect_reference.idnum: sheet for page, sheet in self.pairs}
        self._targets = self._named("/Dests")
        root: Any = volume.root_object["/StructTreeRoot"]
        self._document, self._parents = root["/K"][0].get_object(), root["/ParentTree"]["/Nums"]
        # Pages and links find their tags by a key, and those of this report follow the last one.
        self._first_key = self._parents[-2] + 1

    def _named(self, kind: str) -> dict[str, Any]:
        """WeasyPrint's name trees are flat."""
        root: Any = self.report.root_object
        tree = root.get("/Names", {}).get(kind)
        names = tree.get_object()["/Names"] if tree else []
        return dict(zip(names[::2], names[1::2], strict=True))

    def _sheet(self, page: IndirectObject) -> Any:
        return self._sheets[page.idnum]

    def copy_pages(self) -> None:
        """The sheet's own content, its number, becomes a form that is drawn over the page."""
        volume = self.volume
        for page, sheet in self.pairs:
            folio = sheet["/Contents"]
            kind = _dictionary(Type=NameObject("/XObject"), Subtype=NameObject("/Form"))
            folio.update(
                kind | _dictionary(BBox=sheet["/MediaBox"], Resources=sheet.raw_get("/Resources"))
            )
            content = page["/Contents"].clone(volume)
            content.set_data(b"/Artifact BMC /Folio Do EMC\n" + content.get_data())
            # WeasyPrint's pages share one dictionary of resources.
            resources = page["/Resources"].clone(volume)
            forms = DictionaryObject(
                resources["/XObject"] | _dictionary(Folio=folio.indirect_reference)
            )
            links = ArrayObject(self._link(link.get_object()) for link in page.get("/Annots", ()))
            sheet.update(
                _dictionary(
                    Contents=content.indirect_reference,
                    Resources=DictionaryObject(resources | _dictionary(XObject=forms)),
                    Annots=links,
                    StructParents=NumberObject(self._first_key + page["/StructParents"]),
                )
            )

    def copy_tags(self) -> None:
        """The report's tags become a part of the volume's."""
        root: Any = self.report.root_object["/StructTreeRoot"]
        part = root["/K"][0].get_object()
        part.update(_dictionary(S=NameObject("/Part"), P=self._document.indirect_reference))
        elements = [part]
        for element in elements:
            if "/Pg" in element:
                element.update(
                    _dictionary(Pg=self._sheet(element.raw_get("/Pg")).indirect_reference)
                )
            elements += [it.get_object() for it in element.get("/K", ()) if not isinstance(it, int)]
        self._document["/K"].append(part.clone(self.volume).indirect_reference)
        parents = root["/ParentTree"]["/Nums"]
        for key, parent in zip(parents[::2], parents[1::2], strict=True):
            self._parents += [NumberObject(self._first_key + key), parent.clone(self.volume)]

    def _link(self, link: Any) -> IndirectObject | None:
        """The reports use the same names for their anchors, so the copy names its page."""
        copy = link.clone(self.volume)
        if "/StructParent" in link:
            copy.update(
                _dictionary(StructParent=NumberObject(self._first_key + link["/StructParent"]))
            )
        if "/Dest" in link:
            page, *position = self._targets[link["/Dest"]]
            target = ArrayObject([self._sheet(page).indirect_reference, *position])
            copy.update(_dictionary(Dest=target))
        reference: IndirectObject | None = copy.indirect_reference
        return reference

    def attachments(self, name: str) -> dict[str, Any]:
        files = {}
        for reference in self._named("/EmbeddedFiles").values():
            copy = reference.get_object().clone(self.volume)
            own = str(copy["/UF"])
            unique = own if Path(own).stem == name else f"{name}.{own}"
            copy.update(_dictionary(F=TextStringObject(unique), UF=TextStringObject(unique)))
            files[unique] = copy.indirect_reference
        return files

    def copy_bookmarks(self, items: list[Any], parent: IndirectObject) -> None:
        last = parent
        for item in items:
            if isinstance(item, list):
                self.copy_bookmarks(item, last)
            else:
                sheet, fit = self._sheet(item.page), Fit.xyz(item.left, item.top)
                last = self.volume.add_outline_item(
                    title=item.title, page_number=sheet, parent=parent, fit=fit
                )
