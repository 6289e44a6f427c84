"""Starts the workbench on the loopback address."""

import os
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import uvicorn

from geodoc.errors import InputError
from geodoc.workbench.folder import Folder
from geodoc.workbench.guard import LOOPBACK, Guard
from geodoc.workbench.jobs import Jobs
from geodoc.workbench.routes import application


def serve(
    path: Path,
    *,
    port: int,
    function_sources: tuple[str, ...],
    opens_browser: bool,
    announce: Callable[[str], None],
) -> None:
    """Serve a case, a source or a folder until Ctrl-C. `announce` is told the address."""
    with _listening(port) as listener, closing(Jobs()) as jobs:
        folder = Folder(path, function_sources)
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        config = uvicorn.Config(
            Guard(application(folder, jobs, token), token, port),
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
        )
        address = f"http://{LOOPBACK}:{port}/?token={token}"
        announce(address)
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        # In a thread, the server leaves Ctrl-C to the command line. It closes its own socket.
        server = uvicorn.Server(config)
        thread = threading.Thread(target=server.run, args=([listener.dup()],), daemon=True)
        thread.start()
        try:
            while thread.is_alive():
                thread.join(1)
        finally:
            server.should_exit = server.force_exit = True
            thread.join(0.5)


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise InputError(f"Port {port} cannot be used: {reason}. Leave out --port.") from error
    # Or each short answer would wait 40 ms for the browser's acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
