"""A host on loopback that serves single files, archives and git's protocol, and rations them."""

import hashlib
import os
import subprocess
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from floodmark.io.fetch.registry import Entry


def git(folder, *arguments):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    return subprocess.run(
        ["git", *author, *arguments], cwd=folder, capture_output=True, check=True
    ).stdout


class Handler(BaseHTTPRequestHandler):
    def answer(self, status, body=b"", headers=()):
        self.send_response(status)
        for header in (*headers, ("Content-Length", str(len(body)))):
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self):
        host, (path, _, query) = self.server, self.path.partition("?")
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        host.asked.append(path)
        _, owner, name, first, *rest = path.split("/")
        folder = host.root / owner / name
        route = {"info": "git", "git-upload-pack": "git", "archive": "archive"}.get(first, "single")
        if refusal := host.refuse(len(host.asked), path):
            return self.answer(refusal[0], headers=refusal[1].items())
        if route not in host.routes:
            return self.answer(404)
        if route == "archive":
            return self.answer(
                200, git(folder, "archive", "--format=tar.gz", "--prefix=x/", "HEAD")
            )
        if route == "single":
            file = folder.joinpath(*rest)
            return self.answer(200, file.read_bytes()) if file.exists() else self.answer(404)
        request = {
            "GIT_PROJECT_ROOT": str(host.root),
            "GIT_HTTP_EXPORT_ALL": "1",
            "GIT_PROTOCOL": self.headers.get("Git-Protocol", ""),
            "PATH_INFO": path,
            "QUERY_STRING": query,
            "REQUEST_METHOD": self.command,
            "CONTENT_TYPE": self.headers.get("Content-Type", ""),
            "HTTP_CONTENT_ENCODING": self.headers.get("Content-Encoding", ""),
        }
        reply = subprocess.run(
            ["git", "http-backend"], input=body, env=os.environ | request, capture_output=True
        )
        head, _, content = reply.stdout.partition(b"\r\n\r\n")
        return self.answer(
            200, content, [line.split(": ", 1) for line in head.decode().splitlines()]
        )

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


class Host(ThreadingHTTPServer):
    """`refuse(number, path)` may give the status and headers with which to refuse a request."""

    def __init__(self, root):
        super().__init__(("127.0.0.1", 0), Handler)
        self.root, self.asked, self.routes = root, [], {"git", "archive", "single"}
        self.refuse = lambda number, path: None

    def publish(self, repository, files):
        """Commit `files`, which are contents by name, and return their entries."""
        folder = self.root / "owner" / repository
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        git(folder, "init")
        git(folder, "config", "uploadpack.allowFilter", "true")
        git(folder, "add", ".")
        git(folder, "commit", "--no-gpg-sign", "--message", "Files")
        commit = git(folder, "rev-parse", "HEAD").decode().strip()
        start = f"http://127.0.0.1:{self.server_port}/owner/{repository}/{commit}"
        return [
            Entry(name, hashlib.sha256(content).hexdigest(), f"{start}/{name}", "test")
            for name, content in files.items()
        ]


@contextmanager
def serving(root):
    with Host(root) as host:
        threading.Thread(target=host.serve_forever, args=[0.01], daemon=True).start()
        yield host
        host.shutdown()
