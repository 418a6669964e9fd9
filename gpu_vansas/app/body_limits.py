"""How large a request may be. Waitress takes in a whole body before it calls the app, so it has to know."""

import copy
from pathlib import PurePosixPath
from typing import Any

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from gpu_vansas import LARGEST_FILES
from gpu_vansas.app.guard import after_token

LARGEST_REQUEST = 16 << 20  # bytes, of any but an upload
WITHOUT_TOKEN = 1 << 16  # enough for the guard to refuse an ordinary request in its own words


def largest_body(path: str, token: str) -> int:
    if after_token(path, token) is None:
        return WITHOUT_TOKEN
    return LARGEST_FILES.get(PurePosixPath(path).suffix.lower(), LARGEST_REQUEST)


def limit_bodies(server: Any, token: str) -> None:
    class Parser(HTTPRequestParser):
        adj: Any

        def parse_header(self, header_plus: bytes) -> None:
            super().parse_header(header_plus)
            self.adj = copy.copy(self.adj)
            self.adj.max_request_body_size = largest_body(self.path, token) + 1

    class Channel(HTTPChannel):
        parser_class = Parser

    server.channel_class = Channel
