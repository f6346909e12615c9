"""The workbench's guards, files and jobs, over HTTP. tests/browser/test_workbench.py goes through its page."""

import json
import pathlib
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import pytest


@pytest.fixture
def server(serve):
    server = serve()
    server.ask("example", name="wind")
    return server


def version_of(server, name):
    return {file["name"]: file["version"] for file in server.ask("status")["files"]}.get(name, "")


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def test_it_listens_on_loopback_only_and_shares_its_port_with_nobody(server, milkrun):
    sockets = [line.split() for name in ("tcp", "tcp6") if (table := pathlib.Path("/proc/net", name)).exists()
               for line in table.read_text().splitlines()[1:]]
    assert [row[1] for row in sockets if row[1].endswith(f":{server.port:04X}") and row[3] == "0A"] == \
        [f"0100007F:{server.port:04X}"]
    assert "cannot be listened on" in milkrun("serve", "other", "--port", server.port, "--no-browser", code=2).stderr


@pytest.mark.parametrize("method, path", [
    ("GET", "/"), ("GET", "/main.js"), ("GET", "/get/file"), ("POST", "/do/status"), ("PUT", "/file"), ("GET", "/x/y")])
def test_every_request_needs_the_token(server, method, path):
    for headers in ({}, {"Cookie": f"milkrun-{server.port}={'0' * 32}"}, {"Cookie": f"milkrun-{server.port}="}):
        assert server.request(method, path, "", headers, token=False, name="instance.json").status == 403


def test_the_cookie_serves_for_the_token_but_not_for_another_site(server, serve):
    cookie = server.request("GET", "/").getheader("Set-Cookie")
    assert "HttpOnly" in cookie and "SameSite=Strict" in cookie
    own = {"Cookie": "other=1; " + cookie.split(";")[0]}
    assert server.request("POST", "/do/status", "{}", own, token=False).status == 200
    assert server.request("GET", "/main.js", None, {**own, "Sec-Fetch-Site": "same-site"}, token=False).status == 403
    assert serve().token != server.token


@pytest.mark.parametrize("header, value", [
    ("Host", "example.org:{port}"), ("Host", "127.0.0.1.example.org:{port}"), ("Host", "127.0.0.1:1"),
    ("Origin", "http://example.org"), ("Origin", "null"), ("Origin", "http://127.0.0.1:1")])
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(server, header, value):
    response = server.request("PUT", "/file", "x", {header: value.format(port=server.port)}, name="new.csv", version="")
    assert response.status == 403 and not (server.folder / "new.csv").exists()


@pytest.mark.parametrize("name", [
    "../outside.csv", "{tmp}/outside.csv", "..\\outside.csv", "link.csv", "dangling.csv", "up/outside.csv",
    ".hidden.csv", "a.csv\0.json", "run.sh", "page.html", "", "x" * 300 + ".csv"])
def test_no_name_or_link_leads_out_of_the_folder(server, save, tmp_path, name):
    outside = save("outside.csv", "id,secret\nA,4711\n")
    for link, target in [("link.csv", outside), ("dangling.csv", tmp_path / "absent.csv"), ("up", tmp_path)]:
        (server.folder / link).symlink_to(target)
    name = name.format(tmp=tmp_path)
    assert server.request("GET", "/get/file", name=name).status == 400
    assert server.request("PUT", "/file", "x", name=name, version="").status == 400
    server.ask("table", 400, file=name)
    server.ask("remove", 400, name=name, version="")
    server.ask("price", 400, plan=name)
    assert version_of(server, name) == ""
    assert sorted(file.name for file in tmp_path.iterdir()) == ["network", "outside.csv"]
    assert "4711" in outside.read_text()


@pytest.mark.parametrize("path", ["../outside.csv", "../absent.csv", "{tmp}/outside.csv", "link.csv", "up/outside.csv"])
def test_an_instance_cannot_read_outside_the_folder(server, save, toy, tmp_path, path):
    (server.folder / "link.csv").symlink_to(save("outside.csv", "id,secret\nA,4711\n"))
    (server.folder / "up").symlink_to(tmp_path)
    save("network/instance.json", {**toy, "customers": path.format(tmp=tmp_path)})
    described = server.ask("case")
    assert "leads out" in described["errors"][0]["message"] and "secret" not in json.dumps(described)


def test_earlier_versions_are_not_written_through_a_link(server, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (server.folder / "earlier-versions").symlink_to(tmp_path / "elsewhere")
    assert server.request("PUT", "/file", "x", name="tanks.csv", version=version_of(server, "tanks.csv")).status == 400
    assert list((tmp_path / "elsewhere").iterdir()) == [] and "Harbour" in (server.folder / "tanks.csv").read_text()


@pytest.mark.parametrize("header, status", [
    (f"Content-Length: {257 << 20}", 413), ("Transfer-Encoding: chunked", 400),
    ("Content-Length: 9\r\nContent-Encoding: gzip", 400)])
def test_an_upload_that_is_too_large_or_hides_its_size_is_refused_before_its_body(server, header, status):
    with socket.create_connection(("127.0.0.1", server.port), timeout=3) as connection:
        connection.sendall(f"PUT /file?name=big.csv&token={server.token} HTTP/1.1\r\n"
                           f"Host: 127.0.0.1:{server.port}\r\n{header}\r\n\r\n".encode())
        assert connection.recv(12) == f"HTTP/1.1 {status}".encode()


def test_a_write_keeps_the_earlier_version_and_never_replaces_one_that_it_has_not_seen(server):
    file = server.folder / "tanks.csv"
    first, seen = file.read_text(), version_of(server, "tanks.csv")
    assert server.request("PUT", "/file", "mine", name="tanks.csv", version=seen).status == 200
    assert [kept.read_text() for kept in (server.folder / "earlier-versions").iterdir()] == [first]
    seen = version_of(server, "tanks.csv")
    file.write_text("them")
    for version in (seen, ""):
        assert server.request("PUT", "/file", "mine again", name="tanks.csv", version=version).status == 409
    server.ask("remove", 409, name="tanks.csv", version=seen)
    server.ask("example", 409, name="wind")
    assert file.read_text() == "them"


def test_of_writes_at_once_over_the_same_version_just_one_is_taken(server):
    seen = version_of(server, "tanks.csv")
    with ThreadPoolExecutor(8) as tabs:
        statuses = list(tabs.map(
            lambda tab: server.request("PUT", "/file", f"tab {tab}", name="tanks.csv", version=seen).status, range(8)))
    assert sorted(statuses) == [200] + 7 * [409]
    assert (server.folder / "tanks.csv").read_text() == f"tab {statuses.index(200)}"


def test_tabs_that_ask_at_once_get_the_figures_of_the_command_line(server, milkrun):
    expected = milkrun.json("evaluate", "network/instance.json", "network/plan.json")["cost"]

    def ask(tab):
        server.ask("status")
        if tab == 4:  # The others may still be using the case that the server now reads afresh.
            (server.folder / "instance.json").touch()
        return server.ask("price", plan="plan.json", purchasing=True)["cost"]

    with ThreadPoolExecutor(4) as tabs:
        assert list(tabs.map(ask, range(8))) == 8 * [expected]


def test_a_malformed_request_is_refused_and_the_server_goes_on(server):
    for body in ("{", "[" * 100000, "3", '{"instance": 3}', '{"instance": "instance.json", "routes": [{"stops": []}]}'):
        assert server.request("POST", "/do/price", body, {"Content-Type": "application/json"}).status == 400
    assert server.ask("price", plan="plan.json")["violations"] == []


def test_a_long_job_blocks_nothing_and_keeps_its_plan_when_the_server_ends(server, milkrun):
    server.ask("start", kind="solve", seconds=1e6)
    wait_for(lambda: server.ask("status")["running"].get("best_cost"))
    server.ask("start", 409, kind="solve")
    priced = server.ask("price", plan="plan.json", purchasing=True)
    assert server.stop() == 0
    assert priced["cost"] == milkrun.json("evaluate", "network/instance.json", "network/plan.json")["cost"]
    saved = json.loads((server.folder / "solved 1.plan.json").read_text())
    assert saved["outcome"] == "interrupted"
    assert saved["cost"] == milkrun.json("evaluate", "network/instance.json", "network/solved 1.plan.json")["cost"]
