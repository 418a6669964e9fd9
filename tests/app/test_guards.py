"""The server refuses all but its own page, and keeps to its folder."""

import functools
import http.server
import socket
import threading
from urllib.parse import urlsplit

import pytest

from gpu_vansas import InputError
from gpu_vansas.app.body_limits import largest_body
from gpu_vansas.app.server import listening
from tests.app.conftest import Server

FARMS = "id,lat,lon,quantity_kg\na,7,100,500\nb,7.1,100,700\n"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("home") / "work")
    assert server.ask("POST", "days", {"example": "thai-95"})[0] == 200
    (server.folder.parent / "private.csv").write_text("from,to,distance_km\nsecret,other,1\n")
    yield server
    server.kill()


def test_every_request_needs_the_token(server, page):
    origin = f"http://{urlsplit(server.address).netloc}"
    for path in ("", "page/main.js", "folder"):
        assert page.goto(server.address + path).status == 200
        assert page.goto(f"{origin}/{path}").status == 403
        assert page.goto(f"{server.address[:-2]}/{path}").status == 403


def test_a_foreign_host_is_refused(server):
    port = urlsplit(server.address).port
    assert server.ask("GET", "folder", headers={"Host": f"localhost:{port}"})[0] == 200
    assert server.ask("GET", "folder", headers={"Host": f"elsewhere.invalid:{port}"})[0] == 403


def test_a_page_from_elsewhere_is_refused_even_with_the_token(server, page, tmp_path):
    files = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), files) as elsewhere:
        threading.Thread(target=elsewhere.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{elsewhere.server_port}/")
        with page.expect_response(f"{server.address}days") as reply:
            page.evaluate("url => fetch(url, {method: 'POST', mode: 'no-cors', body: '{}'})", f"{server.address}days")
        elsewhere.shutdown()
    assert reply.value.status == 403


def test_it_listens_on_loopback_only_and_alone_in_its_folder(tmp_path):
    with listening(tmp_path, 0, {}) as (server, _):
        assert (server.socket.family, server.socket.getsockname()[0]) == (socket.AF_INET, "127.0.0.1")
        with pytest.raises(InputError, match="another gpu-vansas app"), listening(tmp_path, 0, {}):
            pass


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("PUT", "days/thai-95/files/..%2F..%2Fprivate.csv", FARMS),
        ("PUT", "days/thai-95/files/..%5C..%5Cprivate.csv", FARMS),
        ("PUT", "days/../files/private.csv", FARMS),
        ("DELETE", "days/thai-95/files/..%2F..%2Fprivate.csv", None),
        ("GET", "days/thai-95/outputs/../../../private.csv", None),
        ("POST", "days/thai-95/answers", {"option": "roads", "value": "../../private.csv"}),
        ("POST", "days/thai-95/answers", {"option": "trucks", "value": "../../private.csv"}),
        ("POST", "days/thai-95/plans", {"seconds": 1, "start": "../../../private"}),
        ("POST", "days", {"example": "../.."}),
        ("PUT", "days/thai-95/files/mine.py", "print()"),
    ],
)
def test_no_path_leads_outside_the_folder_and_no_code_comes_in(server, method, path, body):
    def files():
        return {file: file.read_bytes() for file in server.folder.parent.rglob("*") if file.is_file()}

    before = files()
    status, reply = server.ask(method, path, body)
    assert status in (400, 404, 405) and "secret" not in reply
    assert files() == before


def test_uploaded_settings_cannot_name_a_file_outside(server):
    assert server.ask("POST", "days", {"example": "thai-factory"})[0] == 200
    server.ask("PUT", "days/thai-factory/files/instance.toml", 'roads = "../../private.csv"')
    _, reply = server.ask("GET", "days/thai-factory")
    assert "give only its name" in reply and "secret" not in reply


def test_a_file_past_the_limit_is_neither_sent_nor_kept(server, page):
    large, sent = b"#" * (2**20 + 1), []
    page.on("request", lambda request: request.method == "PUT" and sent.append(request))
    page.get_by_role("button", name="New").click()
    page.set_input_files("input[type=file]", {"name": "large.toml", "mimeType": "text/plain", "buffer": large})
    assert "The limit is 1 MB" in page.get_by_role("alert").inner_text() and not sent
    # No body follows, so only the stated length can have been the reason.
    for name, size in (("large.toml", len(large)), ("large.csv", 2**32)):
        assert server.ask("PUT", f"days/thai-95/files/{name}", headers={"Content-Length": str(size)})[0] == 413
    assert not list(server.folder.rglob("*large*"))


def test_a_request_with_no_token_may_send_next_to_nothing():
    assert (
        largest_body("/wrong/days/a/files/map.pbf", "token")
        < 2**20
        < largest_body("/token/days/a/files/map.pbf", "token")
    )
