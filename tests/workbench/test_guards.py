"""What the server refuses. Every request goes to the server that the test has started."""

import socket

import pytest

from geodoc.workbench.folder import MAX_UPLOAD
from geodoc.workbench.server import _listening
from tests.workbench.running import Server

SECRET = "Not for the workbench: 4711"
CASE = """\
format: 1
source: {title: A sheet}
witness: {kind: ocr, file: ../secret.txt}
sections:
  - values:
      a: {given: "2"}
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    outer = tmp_path_factory.mktemp("guards")
    (outer / "secret.txt").write_text(SECRET)
    (outer / "other.yaml").write_text(CASE)
    (outer / "elsewhere").mkdir()
    (folder := outer / "cases").mkdir()
    (folder / "sheet.yaml").write_text(CASE)
    (folder / "link.txt").symlink_to(outer / "secret.txt")
    (folder / "link.yaml").symlink_to(outer / "other.yaml")
    (folder / "output").symlink_to(outer / "elsewhere")
    return folder


@pytest.fixture(scope="module")
def server(folder):
    with Server(folder / "sheet.yaml") as server:
        yield server


def test_the_first_line_is_an_address_on_the_loopback_with_a_token(server):
    assert server.address.startswith("http://127.0.0.1:") and len(server.token) >= 32
    status, page, headers = server.request("GET", f"/?token={server.token}")
    assert status == 200 and b"<title>" in page
    assert "default-src 'none'" in headers["Content-Security-Policy"]


@pytest.mark.parametrize("path", ["/", "/?token=wrong", "/state", "/wrong/state", "/%C3%A4/state"])
def test_nothing_is_answered_without_the_token(server, path):
    status, answer, _ = server.request("GET", path)
    assert status == 403 and server.token.encode() not in answer


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "https://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_despite_the_token(server, folder, headers):
    path = f"/{server.token}/upload?name=new.txt"
    assert server.request("POST", path, b"1 2 3", headers)[0] == 403
    assert not (folder / "new.txt").exists()
    own = {"Origin": f"http://{server.host}"}
    assert server.request("GET", f"/{server.token}/files", headers=own)[0] == 200


@pytest.mark.parametrize("name", ["../secret.txt", "..\\secret.txt", "link.txt", "", "\0"])
def test_no_source_outside_the_folder_is_read(server, name):
    for status, answer in (
        server.ask("page", file=name, page=1),
        server.ask("picture", file=name, page=1),
        server.ask("read", {"file": name}),
        server.ask("begin", {}, file=name),
    ):
        assert status == 422 and "4711" not in str(answer)


@pytest.mark.parametrize("name", ["../other.yaml", "link.yaml"])
def test_no_case_outside_the_folder_is_opened(server, name):
    assert server.ask("text", case=name)[0] == 422


@pytest.mark.parametrize("name", ["..%2Froutes.py", "%2E%2E", "index.html"])
def test_only_the_pages_own_files_are_served(server, name):
    assert server.request("GET", f"/{server.token}/assets/{name}")[0] == 404


def test_nothing_is_built_through_a_link(server, folder):
    assert server.ask("make", {}, product="tei")[0] == 422
    assert list((folder.parent / "elsewhere").iterdir()) == []


@pytest.mark.parametrize("name", ["../up.txt", "a/b.txt", ".hidden.txt", "code.py", "broken.png"])
def test_an_upload_must_be_a_source_with_a_plain_name(server, folder, name):
    before = set(folder.parent.rglob("*"))
    assert server.ask("upload", b"1 2 3", name=name)[0] == 422
    assert set(folder.parent.rglob("*")) == before


def test_an_upload_replaces_nothing_and_follows_no_link(server, folder):
    assert server.ask("upload", b"1 2 3", name="link.txt") == (200, {"file": "link-2.txt"})
    assert server.ask("upload", b"1 2 3", name="link.txt") == (200, {"file": "link-2.txt"})
    assert server.ask("upload", b"4 5 6", name="link.txt") == (200, {"file": "link-3.txt"})
    assert (folder.parent / "secret.txt").read_text() == SECRET


def test_an_upload_over_the_limit_is_refused_whether_it_says_so_or_not(server, folder):
    path = f"/{server.token}/upload?name=large.txt"
    assert server.request("POST", path, headers={"Content-Length": MAX_UPLOAD + 1})[0] == 413
    pieces = [b"1" * (MAX_UPLOAD // 100)] * 100 + [b"1"]
    assert server.request("POST", path, iter(pieces))[0] == 413
    assert not (folder / "large.txt").exists()


@pytest.mark.parametrize("body", [b"{", {"action": "run"}, {"action": "type", "fields": [1]}])
def test_a_request_that_makes_no_sense_changes_nothing(server, folder, body):
    assert server.ask("change", body)[0] == 400
    assert (folder / "sheet.yaml").read_text() == CASE


def test_it_listens_on_the_loopback_address_alone():
    with _listening(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_bad_arguments_get_a_message(geodoc, tmp_path):
    assert "no such file" in geodoc("edit", tmp_path / "none.yaml", "--no-browser").err
    assert "bundled case is not changed" in geodoc("edit", "smetana-1960", "--no-browser").err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = geodoc("edit", tmp_path, "--no-browser", "--port", taken.getsockname()[1])
    assert run.status == 2 and "Leave out --port" in run.err
