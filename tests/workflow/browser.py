"""Open pages in headless Chromium, with no network, and say what is wrong with them."""

import html
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest

PHONE_WIDTH = 375

# Frames give an exact width, where a headless window has a minimum.
HARNESS = """<!doctype html><pre id="found"></pre>%s<script>
const all = [...document.querySelectorAll("iframe")];
onload = () => found.textContent = JSON.stringify(all.map(frame => {
  const page = frame.contentDocument;
  page.querySelectorAll("details").forEach(part => part.open = true);
  return {
    url: frame.src,
    title: page.querySelector("h1")?.textContent,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    images: [...page.images].filter(image => !image.naturalWidth).map(image => image.src),
    links: [...page.links].map(link => link.href),
    ids: [...page.querySelectorAll("[id]")].map(part => part.id),
    scripts: page.scripts.length,
  };
}));
</script>"""


def open_pages(pages):
    """What the browser saw of each page, and its console messages."""
    if not (chromium := shutil.which("chromium")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Debian's chromium")
    frames = "".join(f'<iframe width="{PHONE_WIDTH}" src="{p.as_uri()}"></iframe>' for p in pages)
    with tempfile.TemporaryDirectory() as folder:
        harness = Path(folder, "harness.html")
        harness.write_text(HARNESS % frames)
        options = "--headless --no-sandbox --disable-gpu --disable-background-networking "
        options += "--no-proxy-server --allow-file-access-from-files --enable-logging=stderr"
        command = [chromium, *options.split(), "--host-resolver-rules=MAP * ~NOTFOUND"]
        command += [f"--user-data-dir={folder}/profile", "--dump-dom", harness.as_uri()]
        done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True)
    seen = json.loads(html.unescape(re.search(r'id="found">(.*?)</pre>', done.stdout, re.S)[1]))
    return seen, [line for line in done.stderr.splitlines() if ":CONSOLE" in line]


def faults_of(root, pages):
    """Console messages, broken images, sideways scrolling, and links that leave `root` or fail."""
    seen, faults = open_pages(list(pages))
    assert seen
    anchors = {urlsplit(page["url"]).path: page["ids"] for page in seen}
    for page in seen:
        faults += [f"broken image {source}" for source in page["images"]]
        if page["overflow"] > 0 or page["scripts"] or not page["title"]:
            faults.append(f"{page['url']} is too wide, has a script, or has no heading")
        for link in map(urlsplit, page["links"]):
            path = Path(url2pathname(link.path))
            if not (link.scheme == "file" and path.is_relative_to(root) and path.is_file()):
                faults.append(f"broken link {link.geturl()}")
            elif link.fragment and link.fragment not in anchors.get(link.path, ()):
                faults.append(f"no anchor {link.geturl()}")
    return faults
