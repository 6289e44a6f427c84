"""Tidies the tags that WeasyPrint writes for screen readers."""

from typing import Any

# These say nothing to a listener, and are four in five of all tags.
_MUTE = ("/NonStruct", "/Span", "/TBody", "/THead")


def _tidy_attributes(element: Any) -> None:
    """A heading holds for its column. WeasyPrint lists a cell's headings, but gives no index."""
    attributes = element.pop("A", {})
    element.pop("ID", None)
    attributes.pop("Headers", None)
    if element["S"] == "/TH":
        attributes["Scope"] = "/Column"
    # The box that it gives a figure is not in the coordinates of the page.
    if len(attributes) > 1 and "BBox" not in attributes:
        element["A"] = attributes


def tidy_tags(pdf: Any) -> None:
    """Text goes straight under its paragraph or cell, and running heads become artifacts."""

    def resolved(reference: bytes) -> Any:
        return pdf.objects[int(reference.split()[0])]

    root = resolved(pdf.catalog["StructTreeRoot"])
    # Numbered entries: for a page, the element of each piece of content; for a link, its element.
    nums = resolved(root["ParentTree"])["Nums"]
    parents = nums[1::2]
    pages = {page: number for number, page in enumerate(pdf.page_references)}
    for pieces in parents[: len(pages)]:
        pieces[:] = [b"null"] * len(pieces)

    dropped: set[int] = set()

    def adopted(element: Any, parent: Any) -> list[Any]:
        """The element's children, which now belong to `parent`."""
        children = []
        for child in element["K"]:
            if isinstance(child, int):
                parents[pages[element["Pg"]]][child] = parent.reference
            elif (inner := resolved(child)).get("S") in _MUTE and "Pg" in parent:
                children += adopted(inner, parent)
                dropped.add(inner.number)
                continue
            elif "S" in inner:
                _tidy_attributes(inner)
                inner["P"], inner["K"][:] = parent.reference, adopted(inner, inner)
            else:
                nums[2 * resolved(inner["Obj"])["StructParent"] + 1] = parent.reference
                dropped.add(inner.number)
                children.append(inner)  # A reference to a link need not be an object of its own.
                continue
            children.append(child)
        return children

    adopted(root, root)
    for page, number in pages.items():
        content = resolved(resolved(page)["Contents"]).stream
        for at, part in enumerate(content):
            if (
                isinstance(part, dict)
                and "MCID" in part
                and parents[number][part["MCID"]] == b"null"
            ):
                content[at - 1 : at + 2] = b"/Artifact", b"", b"BMC"
    _renumber(pdf, dropped)


def _renumber(pdf: Any, dropped: set[int]) -> None:
    """Take these objects out. Only tags, and what was added after them, get other numbers."""
    pdf.objects[:] = [it for it in pdf.objects if it.number not in dropped]
    references = {}
    for number, kept in enumerate(pdf.objects):
        before, kept.number = kept.reference, number
        references[before] = kept.reference

    def update(holder: Any) -> None:
        for key, entry in holder.items() if isinstance(holder, dict) else enumerate(holder):
            if isinstance(entry, bytes):
                holder[key] = references.get(entry, entry)
            elif isinstance(entry, dict | list):
                update(entry)

    for kept in pdf.objects:
        update(kept if isinstance(kept, dict | list) else getattr(kept, "extra", ()))
