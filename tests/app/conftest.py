import http.client
import json
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import gpu_vansas
from tests.reports.conftest import browser  # noqa: F401


class Server:
    """`gpu-vansas app` in a process of its own."""

    def __init__(self, folder):
        self.folder = folder
        self.start()

    def start(self):
        command = [sys.executable, "-m", "gpu_vansas", "app", self.folder, "--no-browser", "--threads", "1"]
        self._process = subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(gpu_vansas.__file__).parents[1])
        self.address = self._process.stdout.readline().decode().strip()

    def kill(self):
        self._process.kill()
        self._process.stdout.close()
        self._process.wait()

    def ask(self, method, path, body=None, headers=()):
        """The status and the text of the reply. A path that begins with / has no token."""
        address = urlsplit(self.address)
        connection = http.client.HTTPConnection(address.netloc, timeout=60)
        if isinstance(body, dict):
            body, headers = json.dumps(body), {"Content-Type": "application/json", **dict(headers)}
        connection.request(method, path if path.startswith("/") else address.path + path, body, dict(headers))
        reply = connection.getresponse()
        try:
            return reply.status, reply.read().decode()
        finally:
            connection.close()


@pytest.fixture
def server(tmp_path):
    server = Server(tmp_path / "work")
    yield server
    server.kill()


@pytest.fixture
def page(browser, server):  # noqa: F811
    """At a tablet's width. It fails the test if it asks any other server for anything, or its script throws."""
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    with browser.new_context(viewport={"width": 768, "height": 1024}) as context:
        page, trouble = context.new_page(), []
        context.on("request", lambda request: request.url.startswith("http://127.0.0.1:") or trouble.append(request))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda said: "Content Security Policy" in said.text and trouble.append(said.text))
        page.goto(server.address)
        yield page
        assert trouble == []
