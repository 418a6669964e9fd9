"""Who may ask: only a page that we served, to a browser on this machine that was given our address."""

import secrets
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.exceptions import Forbidden

LOOPBACK = "127.0.0.1"


class Guard:
    """The token is the first part of every path. So the page's relative addresses carry it, and no cookie does."""

    def __init__(self, app: WSGIApplication, token: str) -> None:
        self._app, self._token = app, token

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        token, slash, rest = environ["PATH_INFO"].removeprefix("/").partition("/")
        host = environ.get("HTTP_HOST")
        is_our_host = host in [f"{name}:{environ['SERVER_PORT']}" for name in (LOOPBACK, "localhost")]
        is_our_origin = environ.get("HTTP_ORIGIN") in (None, f"http://{host}")
        if not (is_our_host and is_our_origin and secrets.compare_digest(token.encode(), self._token.encode())):
            return Forbidden("Open the address that gpu-vansas app printed.")(environ, start_response)
        return self._app(environ | {"SCRIPT_NAME": f"/{token}", "PATH_INFO": slash + rest}, start_response)
