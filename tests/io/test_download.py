import gzip
import hashlib
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from floodmark.io.errors import InputError
from floodmark.io.fetch import download as downloading
from floodmark.io.fetch.download import download
from floodmark.io.fetch.registry import Entry
from floodmark.io.fetch.sources import SearchPath

BODY = b"year,peak\n" + b"1950,12.5\n" * 20_000
CHECKSUM = hashlib.sha256(BODY).hexdigest()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        asked = self.server.asked
        asked.append(self.path)
        if self.path == "/absent":
            return self.send_error(404)
        if self.path == "/slow":
            return self.server.done.wait(5)
        body = BODY.replace(b"12.5", b"99.9") if self.path == "/other" else BODY
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        cut = self.path == "/cut" or (self.path == "/flaky" and len(asked) == 1)
        return self.wfile.write(body[:1000] if cut else body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(downloading, "PAUSE_S", 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.done = [], threading.Event()
        server.entry = lambda path, name="river/q.csv": Entry(
            name, CHECKSUM, f"http://127.0.0.1:{server.server_port}/{path}", "test"
        )
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.done.set()
        server.shutdown()


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


@pytest.mark.parametrize(("path", "requests"), [("whole", 1), ("flaky", 2)])
def test_a_download_arrives_whole(server, tmp_path, path, requests):
    assert download(server.entry(path), tmp_path).read_bytes() == BODY
    assert len(server.asked) == requests
    assert files_in(tmp_path) == [tmp_path / "river/q.csv"]


@pytest.mark.parametrize(
    ("path", "cause", "requests"),
    [
        ("absent", "answered 404", 1),
        ("cut", "connection failed 3 times", 3),
        ("slow", "connection failed 3 times", 3),
        ("other", "checksum mismatch", 1),
    ],
)
def test_a_failed_download_says_why_and_leaves_nothing(server, tmp_path, path, cause, requests):
    with pytest.raises(InputError, match=cause):
        download(server.entry(path), tmp_path, timeout_s=0.5 if path == "slow" else 15)
    assert len(server.asked) == requests
    assert files_in(tmp_path) == []


def test_a_server_that_refuses_or_hangs_is_out_of_reach(server, tmp_path, monkeypatch):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        entry = Entry("a", CHECKSUM, f"http://127.0.0.1:{ours.getsockname()[1]}/", "test")
        monkeypatch.setattr(downloading, "PROBES_S", (5, 5))
        assert "cannot be reached" in SearchPath(tmp_path).unreachable([entry])["a"]
    assert not SearchPath(tmp_path).unreachable([server.entry("absent")])
    monkeypatch.setattr(downloading, "PROBES_S", (0.1, 0.2))
    causes = SearchPath(tmp_path).unreachable([server.entry("slow")])
    assert "gave no answer in 0.2 seconds" in causes["river/q.csv"]


def test_a_server_is_probed_once_for_all_its_files(server, tmp_path):
    entries = [server.entry("whole", f"{number}.csv") for number in range(20)]
    assert SearchPath(tmp_path).unreachable(entries) == {}
    assert len(server.asked) == 1


def test_an_offline_run_asks_no_server(server, tmp_path):
    assert list(SearchPath(tmp_path, offline=True).unreachable([server.entry("whole")])) == [
        "river/q.csv"
    ]
    assert server.asked == []


def test_the_raw_folder_comes_before_the_mirror_and_both_before_the_server(server, tmp_path):
    (tmp_path / "mirror/river").mkdir(parents=True)
    (tmp_path / "mirror/river/q.csv.gz").write_bytes(gzip.compress(BODY))
    places = SearchPath(tmp_path / "raw", tmp_path / "mirror")
    assert places.obtain(server.entry("whole"))[1] == "mirror"
    assert places.obtain(server.entry("whole"))[1] == "resources/raw"
    assert server.asked == []
    assert places.obtain(server.entry("whole", "new.csv"))[1] == "download"


def test_a_mirrored_file_with_another_checksum_is_an_error(server, tmp_path):
    (tmp_path / "q.csv").write_bytes(BODY + b"1951,3\n")
    with pytest.raises(InputError, match=r"q\.csv: checksum mismatch"):
        SearchPath(tmp_path / "raw", tmp_path).obtain(server.entry("whole", "q.csv"))
    assert not (tmp_path / "raw").exists()
