"""The Flask application, and the server that runs it."""

import logging
import mimetypes
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import waitress
from filelock import FileLock, Timeout
from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException

from gpu_vansas import InfeasibleError, InputError
from gpu_vansas.app.body_limits import LARGEST_REQUEST, limit_bodies
from gpu_vansas.app.guard import LOOPBACK, Guard
from gpu_vansas.app.routes import days, plans, runs
from gpu_vansas.app.routes.desk import Desk, desk

POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
POLICY_OF_OUTPUTS = "frame-ancestors 'self'"  # each of those pages has a strict policy of its own


def make_app(root: Path, settings: dict[str, Any]) -> Flask:
    mimetypes.add_type("text/javascript", ".js")  # Windows may say otherwise, and a browser then refuses our modules
    app = Flask(__name__, static_folder="page")
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.extensions["desk"] = Desk(root, settings)
    app.add_url_rule("/", "index", lambda: app.send_static_file("index.html"))
    for module in (days, plans, runs):
        app.register_blueprint(module.routes)
    for kind in (InputError, InfeasibleError, OSError):
        app.register_error_handler(kind, lambda error: ({"error": _without_root(str(error))}, 400))
    app.register_error_handler(HTTPException, lambda error: ({"error": error.description}, error.code))
    app.after_request(_with_headers)
    return app


@contextmanager
def listening(folder: Path, port: int, settings: dict[str, Any]) -> Iterator[tuple[Any, str]]:
    """A server that is ready to `run`, and the address to open. `settings` are for every search."""
    root, token = folder.resolve(), secrets.token_urlsafe(24)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it would warn whenever a request has to wait
    app = make_app(root, settings)
    try:
        root.mkdir(parents=True, exist_ok=True)
        lock = FileLock(root / ".lock").acquire(blocking=False)
        server = waitress.create_server(Guard(app, token), host=LOOPBACK, port=port, threads=8)
        limit_bodies(server, token)
    except Timeout:
        raise InputError(f"{folder}: another gpu-vansas app is working in this folder") from None
    except OSError as error:
        raise InputError(f"cannot use {error.filename or f'port {port}'}: {error.strerror}") from None
    with lock:
        try:
            yield server, f"http://{LOOPBACK}:{server.effective_port}/{token}/"
        finally:
            server.close()


def _without_root(message: str) -> str:
    return message.replace(f"{desk.root}{os.sep}", "")


def _with_headers(response: Response) -> Response:
    is_output = request.endpoint == "plans.fetch_output"
    response.headers["Content-Security-Policy"] = POLICY_OF_OUTPUTS if is_output else POLICY
    response.headers["Referrer-Policy"] = "same-origin"  # the address holds the token
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Cache-Control"] = "no-store"
    return response
