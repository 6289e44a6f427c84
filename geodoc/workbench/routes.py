"""The addresses that the page calls. They are internal, and may change with any release."""

import gc
from collections.abc import Awaitable, Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import get_args

from jinja2 import Environment, FileSystemLoader
from pydantic import TypeAdapter, ValidationError
from starlette.applications import Starlette
from starlette.background import BackgroundTask
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, Response
from starlette.routing import Mount, Route

from geodoc.case.editing import set_text
from geodoc.case.editing.document import prepare_edit
from geodoc.case.rows import file_beside
from geodoc.errors import InputError
from geodoc.files import MAX_TEXT_BYTES, MEGABYTE
from geodoc.formula.built_in import BUILT_IN
from geodoc.formula.functions import SPECIAL_FORMS
from geodoc.notation.systems import SYSTEMS
from geodoc.notation.units import unit_named, unit_of
from geodoc.report.fonts import ITALIC, ROMAN, SYMBOLS
from geodoc.report.view.context import MARKS
from geodoc.report.view.crops import scan_files
from geodoc.wording import LANGUAGES, Words
from geodoc.wording.catalogue import whole_catalogue
from geodoc.workbench import sources, tasks
from geodoc.workbench.changes import NOTATIONS, Change, edited
from geodoc.workbench.details import Details
from geodoc.workbench.folder import MAX_UPLOAD, SOURCE_ENDINGS, Folder
from geodoc.workbench.jobs import Jobs, problem_of
from geodoc.workbench.open_case import AUDITING, OpenCase, Outdated, State
from geodoc.workbench.overview import Json, overview

PAGE = Path(__file__).parent / "page"
_MEDIA = {".js": "text/javascript", ".css": "text/css"}
_FONTS = {"roman.ttf": ROMAN, "italic.ttf": ITALIC, "symbols.ttf": SYMBOLS}
_SINGLE_UNITS = ("mm", "cm", "m", "km", "%", "deg", "arcmin", "arcsec", "gon", "rad")
_TABLE = "workbench."
_KEEP = {"Cache-Control": "private, max-age=86400"}


class _Call:
    """One request of the page. Each public method is a route."""

    def __init__(self, folder: Folder, jobs: Jobs, request: Request, body: bytes) -> None:
        self.folder, self.jobs, self.body = folder, jobs, body
        self.query = {**request.query_params, **request.path_params}
        wishes = f"{self.query.get('lang', '')},{request.headers.get('accept-language', '')}"
        codes = (it.strip()[:2] for it in wishes.split(","))
        self.words = Words(next((it for it in codes if it in LANGUAGES), "en"))

    @property
    def _opened(self) -> OpenCase:
        return self.folder.open(self.query.get("case", ""))

    def index(self) -> Response:
        catalogue = whole_catalogue(self.words.language).items()
        phrases = {key.removeprefix(_TABLE): it for key, it in catalogue if key.startswith(_TABLE)}
        runs = (unit_of(it, it.usual).name for it in SYSTEMS)
        setup = {
            "language": self.words.language,
            "case": self.query.get("case", self.folder.first),
            "phrases": phrases,
            "marks": MARKS,
            "functions": sorted({*BUILT_IN, *SPECIAL_FORMS}),
            "units": [*_SINGLE_UNITS, *dict.fromkeys(it for it in runs if unit_named(it).system)],
            "uploadLimit": MAX_UPLOAD // MEGABYTE,
            "notations": list(NOTATIONS),
        }
        templates = Environment(loader=FileSystemLoader(PAGE), autoescape=True)
        page = templates.get_template("index.html").render(
            setup=setup,
            say=phrases,
            token=self.query["token"],
            languages=LANGUAGES,
            products=get_args(tasks.Product),
            endings=",".join(SOURCE_ENDINGS),
        )
        return HTMLResponse(page)

    def asset(self) -> Response:
        name = self.query["name"]
        if (face := _FONTS.get(name)) and (package := find_spec(face.file[0])) and package.origin:
            return FileResponse(Path(package.origin).parent / face.file[1], headers=_KEEP)
        files = {it.name: it for it in PAGE.iterdir() if it.suffix in _MEDIA}
        if name not in files:
            return Response(status_code=404)
        return FileResponse(files[name], media_type=_MEDIA[files[name].suffix])

    def files(self) -> Json:
        folder = self.folder
        return {"folder": str(folder.path), "cases": folder.cases(), "sources": folder.sources()}

    def upload(self) -> Json:
        return {"file": self.folder.take_upload(self.query.get("name", ""), self.body)}

    def begin(self) -> Json:
        return {"case": self.folder.case_for(self._source(None).name)}

    def state(self) -> Json:
        return self._overview(self._opened.current())

    def _overview(self, state: State) -> Json:
        steps = {"canUndo": bool(self._opened.earlier), "canRedo": bool(self._opened.undone)}
        with AUDITING:
            return overview(state, self.words) | steps

    def news(self) -> Json:
        # The jobs come first: one that is done has then left its mark on the version.
        shown = ("kind", "status", "step", "problem", "outcome")
        jobs = [{key: getattr(job, key) for key in shown} for job in self.jobs]
        return {"jobs": jobs, "version": self._opened.current().version}

    def text(self) -> Json:
        state = self._opened.current()
        return {"text": state.text, "version": state.version}

    def details(self) -> Response:
        with AUDITING:
            details = Details(self._opened.current(), self.words)
            shown = details.of(self.query.get("name", ""))
        # What has been selected is often edited next.
        return JSONResponse(shown, background=BackgroundTask(prepare_edit, details.case))

    def preview(self) -> Json:
        change, opened = Change.model_validate_json(self.body), self._opened
        with AUDITING:
            state = opened.tried(edited(change, opened.current().need_audit(), opened, []))
            return Details(state, self.words).of(change.name)

    def change(self) -> Json:
        change, opened, warnings = Change.model_validate_json(self.body), self._opened, list[str]()
        if change.action in ("undo", "redo"):
            state = opened.step(change.version, back=change.action == "undo")
        elif change.action == "text":
            state = opened.change(
                change.version,
                lambda state: set_text(state.path, state.content, change.text),
                allows_faults=True,
            )
        else:
            state = opened.change(
                change.version, lambda state: edited(change, state.need_audit(), opened, warnings)
            )
        return self._overview(state) | {"messages": warnings}

    def _source(self, opened: OpenCase | None, name: str = "") -> Path:
        """A source in the folder, or one below it that the case names."""
        name = name or self.query.get("file", "")
        if name in self.folder.sources():
            return self.folder.path / name
        case = opened.current().case if opened else None
        if case and case.path.parent / name.replace("\\", "/") in scan_files(case):
            return file_beside(case.path, name, 0)
        raise InputError(f"The folder has no source '{name}'. Put it there.")

    def page(self) -> Json:
        path, number = self._source(self._opened), self._number("page")
        return sources.describe_page(path, number, self._opened.current().case)

    def picture(self) -> Response:
        path = self._source(self._opened)
        content, kind = sources.picture(path, self._number("page"), path.stat().st_mtime_ns)
        return Response(content, media_type=kind, headers=_KEEP)

    def _number(self, key: str) -> int:
        return TypeAdapter(int).validate_python(self.query.get(key))

    def read(self) -> Json:
        reading, opened = tasks.Reading.model_validate_json(self.body), self._opened
        task = tasks.reading_task(reading, self._source(opened, reading.file), opened)
        return {"job": self.jobs.start("reading", *task)}

    def propose(self) -> Json:
        task = tasks.proposing_task(self._opened, self.folder.function_sources)
        return {"job": self.jobs.start("proposing", *task)}

    def make(self) -> Json:
        product: tasks.Product = TypeAdapter(tasks.Product).validate_python(
            self.query.get("product")
        )
        choices = self.words.language, self.folder.function_sources
        work = partial(tasks.make, product, self._opened.path, self.folder.output(), *choices)
        return {"job": self.jobs.start("building", work, dict)}

    def cancel(self) -> Json:
        for job in self.jobs[self._number("job") :][:1]:
            job.cancel()
        return {}

    def download(self) -> Response:
        for job in self.jobs[self._number("job") :][:1]:
            path = self.folder.output() / (job.outcome or {}).get("file", "")
            if self.folder.holds_file(path):
                return FileResponse(path, filename=path.name)
        return Response(status_code=404)


def application(folder: Folder, jobs: Jobs, token: str) -> Starlette:
    def endpoint(
        method: Callable[[_Call], Json | Response],
    ) -> Callable[[Request], Awaitable[Response]]:
        def answer(call: _Call) -> Response:
            try:
                result = method(call)
            except Outdated:
                return JSONResponse({"problem": call.words("workbench.outdated")}, 409)
            except ValidationError:
                return JSONResponse({"problem": "The request is not understood."}, 400)
            except Exception as error:
                status = 422 if isinstance(error, InputError) else 500
                return JSONResponse({"problem": problem_of(error)}, status)
            return result if isinstance(result, Response) else JSONResponse(result)

        async def receive(request: Request) -> Response:
            limit = MAX_UPLOAD if method is _Call.upload else MAX_TEXT_BYTES
            body = await _body(request, limit)
            call = _Call(folder, jobs, request, body or b"")
            if body is None:
                problem = call.words("workbench.too large", limit=limit // MEGABYTE)
                return JSONResponse({"problem": problem}, 413)
            if method is not _Call.change:
                return await run_in_threadpool(answer, call)
            # The garbage of an edit is collected after the editor has the answer.
            gc.disable()
            response = await run_in_threadpool(answer, call)
            response.background = BackgroundTask(gc.enable)
            return response

        return receive

    reading = ("files", "state", "news", "text", "details", "page", "picture", "download")
    acting = ("upload", "begin", "preview", "change", "read", "propose", "make", "cancel")
    routes = [
        Route(f"/{name}", endpoint(getattr(_Call, name)), methods=[verb])
        for verb, names in (("GET", reading), ("POST", acting))
        for name in names
    ]
    routes.append(Route("/assets/{name}", endpoint(_Call.asset)))
    return Starlette(routes=[Route("/", endpoint(_Call.index)), Mount(f"/{token}", routes=routes)])


async def _body(request: Request, limit: int) -> bytes | None:
    """None if it is longer than the limit, or says that it will be."""
    if int(request.headers.get("content-length", 0)) > limit:
        return None
    body = bytearray()
    async for piece in request.stream():
        body += piece
        if len(body) > limit:
            return None
    return bytes(body)
