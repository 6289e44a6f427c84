"""Lets only the workbench's own page through.

The page is at /?token=TOKEN, and all else under /TOKEN/. No cookie is used, since a browser would
send it to every other server on this computer.
"""

from secrets import compare_digest

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LOOPBACK = "127.0.0.1"

_HEADERS = {
    # Typeset formulas have their sizes in style attributes.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "style-src-attr 'unsafe-inline'; img-src 'self' data:; font-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, inner: ASGIApp, token: str, port: int) -> None:
        self.inner, self.token = inner, token
        names = (LOOPBACK, "localhost")
        self.hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        objection = self._objection(Request(scope))
        answer = PlainTextResponse(objection, 403) if objection else self.inner
        await answer(scope, receive, send_with_headers)

    def _objection(self, request: Request) -> str:
        host, path = request.headers.get("host"), request.scope["path"]
        if host not in self.hosts:
            return "The workbench does not answer under this host name."
        if request.headers.get("origin") not in (None, f"http://{host}"):
            return "The workbench answers only its own page."
        token = path.lstrip("/").partition("/")[0] or request.query_params.get("token", "")
        if not compare_digest(token.encode(errors="replace"), self.token.encode()):
            return "Open the whole address that geodoc edit has printed, with its token."
        return ""
