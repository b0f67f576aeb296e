"""The server answers only its own page, and keeps to the project's folder."""

import http.client
import io
import os

import psutil
import pytest
from PIL import Image


def status(studio, path, method="GET", **headers):
    """The path and the headers go as they are given, where a tidy client would mend them."""
    connection = http.client.HTTPConnection(studio.origin.removeprefix("http://"))
    connection.request(method, path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    code = connection.getresponse().status
    connection.close()
    return code


def png():
    Image.new("RGB", (4, 4), "teal").save(stream := io.BytesIO(), "png")
    return stream.getvalue()


@pytest.mark.sockets
def test_it_listens_on_loopback_alone(box):
    listening = [each for each in psutil.Process(box.process.pid).net_connections() if each.status == "LISTEN"]
    assert [each.laddr.ip for each in listening] == ["127.0.0.1"]


def test_nothing_is_served_without_the_token(box):
    for path in "/", "/studio.js", "/api/state", "/api/result":
        assert status(box, f"{path}?token={box.token}") == 200
        for query in "", "?token=", f"?token={box.token[:-1]}", "?token=%C3%A9":
            assert status(box, path + query) == 403
    assert status(box, "/api/live/again", "POST") == 403


def test_a_foreign_origin_or_host_is_refused_even_with_the_token(box):
    assert status(box, "/api/live/stop", "POST", x_token=box.token, origin=box.origin) == 200
    for origin in "http://example.test", "null", "http://127.0.0.1:1", f"{box.origin}.example.test":
        assert status(box, "/api/live/stop", "POST", x_token=box.token, origin=origin) == 403
    for host in "example.test", "127.0.0.1.example.test", "localhost@example.test":
        assert status(box, "/api/state", x_token=box.token, host=host, origin=f"http://{host}") == 403


def test_a_path_outside_the_folder_is_refused(box):
    outside = box.folder.parent / "outside.png"
    for path in outside, box.folder / "inside.png", box.folder / ".hidden.png":
        path.write_bytes(png())
    if os.name == "posix":  # on Windows, a link needs a privilege
        (box.folder / "link.png").symlink_to(outside)
    assert status(box, "/api/pictures/inside.png", x_token=box.token) == 200
    names = "../outside.png", "%2e%2e%2foutside.png", "..%5coutside.png", outside, "link.png", ".hidden.png", "%00"
    for name in (*names, "box.step"):
        assert status(box, f"/api/pictures/{name}", x_token=box.token) == 404
    assert status(box, "/../outside.png", x_token=box.token) == 404


def test_an_upload_cannot_leave_the_folder_or_replace_a_file(box):
    def upload(data):
        return box.client.post("/api/rules/picture", params={"name": "../../up.html"}, content=data)

    assert upload(png()).json() == upload(png()).json() == {"picture": "pictures/up.png"}
    assert upload(png() + b"more").json() == {"picture": "pictures/up-2.png"}
    assert "not a PNG" in upload(b"<p>text</p>").json()["error"]
    assert sorted(path.name for path in box.folder.parent.rglob("up*")) == ["up-2.png", "up.png"]


def test_an_uploaded_script_is_neither_kept_nor_run(box):
    answer = box.client.post("/api/open/upload", params={"name": "model.PY"}, content=b"open('ran', 'w')")
    assert answer.status_code == 400 and "never runs an uploaded script" in answer.json()["error"]
    assert box.get("state")["model"] == "box.step" and not list(box.folder.glob("model*"))


@pytest.mark.parametrize(("path", "limit"), [("open/upload", 200), ("rules/picture", 10), ("rules/note", 2)])
def test_a_body_over_the_limit_is_refused_unread(box, path, limit):
    address = f"/api/{path}?name=big.step&token={box.token}"
    assert status(box, address, "POST", content_length=str(limit * 10**6 + 1)) == 413
    assert status(box, address, "POST", transfer_encoding="chunked") == 411


def test_a_file_changed_elsewhere_is_not_overwritten_by_an_edit_or_an_undo(box):
    rules = box.folder / "box.constraints.toml"
    seen = {role: file["stamp"] for role, file in box.get("state")["files"].items()}
    rules.write_text("# mine\n")
    assert box.post("rules/base", {"parts": ["lid"]}, seen=seen).status_code == 409
    assert rules.read_text() == "# mine\n"

    assert box.post("rules/base", {"parts": ["lid"]}).status_code == 200
    rules.write_text(theirs := rules.read_text() + "# and more\n")
    assert box.post("history/undo").status_code == 409
    assert rules.read_text() == theirs and theirs.startswith("# mine\n")
