"""What of its source a case does not set out to transcribe."""

from geodoc.case.schema.entry import Entry


class CoverageEntry(Entry):
    """The parts of the source that are out of scope."""
