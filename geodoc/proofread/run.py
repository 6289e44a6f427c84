"""Many sources to their results, and with an output folder to kept cases and reports."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from geodoc.errors import InputError
from geodoc.files import read_bytes
from geodoc.files.inputs import Inputs
from geodoc.files.naming import distinct_names
from geodoc.files.output_folder import OutputFolder
from geodoc.files.writing import write_files
from geodoc.proofread.cluster import Cluster
from geodoc.proofread.job import Job, Proofread, not_proofread, proofread
from geodoc.proofread.sources import COPIES_ENDING, REPORT_ENDINGS
from geodoc.proofread.stamp import Kept, kept_at
from geodoc.report.ledger import stamps
from geodoc.report.pdf import PANGO_MISSING, load_weasyprint
from geodoc.scan.formats import MAX_SCAN_BYTES
from geodoc.workers import as_finished


class Run:
    """Each source's files are written as soon as it is done, so that a stopped run loses little."""

    def __init__(self, sources: Sequence[Path], output: Path | None, *, wants_json: bool) -> None:
        if output and output.exists() and not output.is_dir():
            raise InputError("This is a file. Name a folder for the cases and reports.", output)
        self.output, self._inputs = output, Inputs(sources)
        #: What the user should know before the work begins.
        self.messages: list[str] = []
        #: How many sources an earlier run has drafted.
        self.resumed = 0
        self.has_failed_to_write = False
        if output is None:
            names = distinct_names([source.stem for source in sources])
            self.jobs = [
                Job(source, Path(f"{name}.yaml"), Path(), wants_json=wants_json)
                for source, name in zip(sources, names, strict=True)
            ]
            return
        self._formats: tuple[str, ...] = ("html", "pdf") if load_weasyprint() else ("html",)
        if "pdf" not in self._formats:
            self.messages.append(PANGO_MISSING.partition(" '--format")[0])
        folder = OutputFolder(output, sources, Inputs(), kind="sources")
        self.jobs = [
            self._job(source, output / f"{folder.name_of(source)}.yaml", wants_json)
            for source in sources
        ]

    def _job(self, source: Path, case: Path, wants_json: bool) -> Job:
        kept, formats = kept_at(case, source), self._formats
        if kept is Kept.EDITED:
            self.messages.append(
                f"{case}: This case has been edited, so it is kept and checked as it stands. "
                f"To draft {source.name} again, move it away."
            )
        if kept is Kept.CURRENT:
            self.resumed += 1
            formats = tuple(it for it in formats if not _beside(case, REPORT_ENDINGS[it]).exists())
        # A report opens only files in the case's folder, so a source from elsewhere is copied.
        inside, outside = (Path(os.path.realpath(it)) for it in (case.parent, source.parent))
        is_inside = outside.is_relative_to(inside) and not source.is_symlink()
        home = outside.relative_to(inside) if is_inside else Path(case.stem + COPIES_ENDING)
        return Job(source, case, home, kept in (Kept.CURRENT, Kept.EDITED), wants_json, formats)

    def results(
        self, cluster: Cluster | None = None, tell: Callable[[str], None] | None = None
    ) -> Iterator[tuple[Job, Proofread]]:
        """Each job with its result, as they finish. `tell` hears the steps of a lone source."""
        # The longest go first, so that the cores finish together.
        jobs = sorted(self.jobs, key=lambda job: -sum(it[1] for it in stamps([job.source])))
        # A kept case is quickly checked, and may name any file beside it.
        here = [job for job in jobs if job.is_kept or not cluster]
        with TemporaryDirectory(prefix="geodoc-", ignore_cleanup_errors=True) as scratch:
            work = partial(proofread, scratch=scratch, tell=tell if len(jobs) == 1 else None)
            with closing(as_finished(work, here, if_worker_dies=not_proofread)) as results:
                yield from ((job, self._kept(job, done)) for job, done in results)
        if cluster:
            for job, done in cluster.results([job for job in jobs if not job.is_kept]):
                yield job, self._kept(job, done)

    def _kept(self, job: Job, done: Proofread) -> Proofread:
        try:
            if done.files:
                self._write(job, done)
        except InputError as error:
            self.has_failed_to_write = True
            done = done._replace(messages=(*done.messages, str(error)))
        return done._replace(files={})

    def _write(self, job: Job, done: Proofread) -> None:
        if not job.is_kept:
            if kept_at(job.case, job.source) is Kept.EDITED:
                raise InputError("This case was edited meanwhile, and is left as it is.", job.case)
            for name in (job.source.name, *done.images):
                original, copy = job.source.parent / name, job.case.parent / job.home / name
                if os.path.realpath(original) != os.path.realpath(copy):
                    content = read_bytes(original, limit=MAX_SCAN_BYTES)
                    write_files({copy: content}, inputs=self._inputs)
        # The case comes last: once it is there, the source counts as done.
        files = {_beside(job.case, ending): content for ending, content in done.files.items()}
        write_files(files, inputs=self._inputs)


def _beside(case: Path, ending: str) -> Path:
    return case.with_name(case.stem + ending)
