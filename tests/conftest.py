"""Fixtures for the end-to-end tests, which drive the program named by $MILKRUN (default build/milkrun)."""

import http.client
import json
import os
import pathlib
import re
import subprocess
import urllib.parse

import openpyxl
import pytest

ROOT = pathlib.Path(__file__).resolve().parents[1]


class Program:
    """Runs milkrun in a folder of the test's own."""

    def __init__(self, folder):
        self.path = pathlib.Path(os.environ.get("MILKRUN", ROOT / "build" / "milkrun")).resolve()
        self.folder = folder

    def start(self, *words, **options):
        """The running process, with text pipes unless `options` say otherwise."""
        defaults = dict(cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8")
        return subprocess.Popen([self.path, *map(str, words)], **{**defaults, **options})

    def __call__(self, *words, code=0, timeout=120, **options):
        """The finished process, which must have exited with `code`."""
        with self.start(*words, **options) as process:
            try:
                out, err = process.communicate(timeout=timeout)
            finally:
                process.kill()
        assert process.returncode == code, f"exit code {process.returncode}\n{err}"
        return subprocess.CompletedProcess(words, code, out, err)

    def json(self, *words, **options):
        """The document that the command prints with --json."""
        return json.loads(self(*words, "--json", **options).stdout)

    def commands(self):
        """The names in the overview."""
        return re.findall(r"^  ([a-z-]+)  ", self("--help").stdout, re.MULTILINE)


@pytest.fixture
def milkrun(tmp_path):
    """`milkrun("solve", file, code=0)` and `milkrun.json("solve", file)`, run in `tmp_path`."""
    return Program(tmp_path)


class Server:
    """`milkrun serve` on a free port of loopback, and requests to it."""

    def __init__(self, milkrun, folder):
        self.folder = folder
        self.process = milkrun.start("serve", folder, "--port", 0, "--no-browser")
        self.address = self.process.stdout.readline().strip()
        port, self.token = re.fullmatch(r"http://127\.0\.0\.1:(\d+)/\?token=(\w{32})", self.address).groups()
        self.port = int(port)

    def request(self, method, path, body=None, headers=(), token=True, **query):
        """The response, with its bytes as `body`."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)
        query = urllib.parse.urlencode({**query, "token": self.token} if token else query)
        connection.request(method, f"{path}?{query}", body, dict(headers))
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def ask(self, action, status=200, **request):
        response = self.request("POST", f"/do/{action}", json.dumps({"instance": "instance.json", **request}))
        assert response.status == status, response.body
        return json.loads(response.body)

    def stop(self):
        """The exit code after a request to end."""
        self.process.terminate()
        try:
            print(self.process.communicate(timeout=30)[1])  # A failed test then shows a sanitizer's report.
        finally:
            self.process.kill()
        return self.process.returncode


@pytest.fixture
def serve(milkrun, tmp_path):
    """`serve()` starts a workbench on the folder "network"."""
    servers = []

    def start():
        servers.append(Server(milkrun, tmp_path / "network"))
        return servers[-1]

    yield start
    assert {server.stop() for server in servers if server.process.returncode is None} <= {0}


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture
def toy(examples):
    """The paper's worked example as a dict, to edit and pass to `save`."""
    return json.loads((examples / "toy.json").read_text())


@pytest.fixture
def save(tmp_path):
    """`save(name, content)` writes text, bytes or a JSON value into `tmp_path` and returns the path."""

    def write(name, content):
        if not isinstance(content, (str, bytes)):
            content = json.dumps(content)
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def workbook(tmp_path):
    """`workbook(name, sheet=rows, ...)` writes an xlsx file. A cell may be a (value, number format) pair."""

    def write(name, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row, cells in enumerate(rows, 1):
                for column, cell in enumerate(cells, 1):
                    value, shown = cell if isinstance(cell, tuple) else (cell, None)
                    written = sheet.cell(row, column, value)
                    written.number_format = shown or written.number_format
        book.save(tmp_path / name)
        return tmp_path / name

    return write


@pytest.fixture
def network(toy):
    """`network(customers, periods)` is an instance dict of small customers on a grid."""

    def build(count, periods=7):
        customers = [
            {"id": f"site-{i}", "x": i % 17 - 8, "y": i // 17 + 1, "capacity": 1200,
             "demand": {"mean": 20 + 7 * (i % 5), "sd": 4}}
            for i in range(count)
        ]
        producer = {**toy["producer"], "supply": {"mean": 34 * count, "sd": 5 * count}, "capacity": 50 * count}
        return {**toy, "periods": periods, "customers": customers, "producer": producer, "stock_step": count}

    return build
