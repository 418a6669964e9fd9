"""Who may ask: only a page that we served, to a browser on this machine that was given our address."""

import secrets
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.exceptions import Forbidden

LOOPBACK = "127.0.0.1"


def after_token(path: str, token: str) -> str | None:
    """The rest of a path, or None unless it begins with the token."""
    given, slash, rest = path.removeprefix("/").partition("/")
    return slash + rest if secrets.compare_digest(given.encode(), token.encode()) else None


class Guard:
    """The token is the first part of every path. So the page's relative addresses carry it, and no cookie does."""

    def __init__(self, app: WSGIApplication, token: str) -> None:
        self._app, self._token = app, token

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = after_token(environ["PATH_INFO"], self._token)
        host = environ.get("HTTP_HOST")
        is_our_host = host in [f"{name}:{environ['SERVER_PORT']}" for name in (LOOPBACK, "localhost")]
        is_our_origin = environ.get("HTTP_ORIGIN") in (None, f"http://{host}")
        if not (is_our_host and is_our_origin and path is not None):
            return Forbidden("Open the address that gpu-vansas app printed.")(environ, start_response)
        return self._app(environ | {"SCRIPT_NAME": f"/{self._token}", "PATH_INFO": path}, start_response)
