"""Sources to their errors, with no case written by hand.

- `sources` finds the files, and `run` deals them out to the cores or to a `cluster`.
- A `job` reads one source, and `drafting` makes of it a case that can be audited.
- `stamp` tells whether a kept case is still that draft, so that a run can be resumed.
- `listing` turns the audit into what the terminal shows.
"""
