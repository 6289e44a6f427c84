"""Canvases set beside and below one another."""

from collections.abc import Sequence
from typing import NamedTuple

from geodoc.report.figures.canvas import Canvas


class Block(NamedTuple):
    """Canvases, each with the place of its origin from the block's top left corner."""

    width: float
    height: float
    members: tuple[tuple[complex, Canvas], ...]

    @classmethod
    def of(cls, canvas: Canvas) -> "Block":
        box = canvas.box
        return cls(box.width, box.height, ((-complex(box.left, box.top), canvas),))

    def moved(self, by: complex) -> list[tuple[complex, Canvas]]:
        return [(origin + by, canvas) for origin, canvas in self.members]

    def padded(self, width: float, height: float, share_above: float = 0.5) -> "Block":
        """In the middle of a larger block."""
        shift = complex((width - self.width) / 2, (height - self.height) * share_above)
        return Block(width, height, tuple(self.moved(shift)))


def in_row(blocks: Sequence[Block], gap: float) -> Block:
    """Side by side, with their middles level."""
    height, x = max(block.height for block in blocks), 0.0
    members = []
    for block in blocks:
        members += block.moved(complex(x, (height - block.height) / 2))
        x += block.width + gap
    return Block(x - gap, height, tuple(members))


def in_column(blocks: Sequence[Block], gap: float) -> Block:
    """Centred below one another. Empty blocks take no room."""
    width, y = max((block.width for block in blocks), default=0), 0.0
    members = []
    for block in blocks:
        members += block.moved(complex((width - block.width) / 2, y))
        y += block.height + gap if block.members else 0
    return Block(width, max(y - gap, 0), tuple(members))


def flowing(blocks: Sequence[Block], width: float, gap: float = 15) -> Block:
    """In as few centred rows as fit, of about equal length."""

    def broken(limit: float) -> list[list[Block]]:
        rows: list[list[Block]] = []
        for block in blocks:
            if not rows or sum(it.width + gap for it in rows[-1]) + block.width > limit:
                rows.append([])
            rows[-1].append(block)
        return rows

    fewest = len(broken(width))
    rows = next(it for tenth in range(5, 11) if len(it := broken(width * tenth / 10)) <= fewest)
    return in_column([in_row(row, gap) for row in rows], 3)
