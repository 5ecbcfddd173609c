import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from floodmark.pipeline.layout import PACKAGE, ROOT

WORKFLOW_FILES = ("Snakefile", "config", "docs", "envs", "profiles", "rules", "scripts")


class Folder:
    """A user's working folder, with a space in its path. It has no mirror unless given one."""

    def __init__(self, parent):
        self.path = Path(parent) / "my floods"
        self.path.mkdir()
        self.python = sys.executable
        self.environment = dict(os.environ)
        self.environment.pop("FLOODMARK_DATA_MIRROR", None)

    def __truediv__(self, name):
        return self.path / name

    def write(self, name, text):
        (self / name).parent.mkdir(parents=True, exist_ok=True)
        (self / name).write_text(text, encoding="utf-8")

    def start(self, *arguments, cores=2):
        """Start `floodmark run` in a process group of its own."""
        command = [self.python, "-m", "floodmark", "run", *arguments]
        with (self.path.parent / "output.txt").open("w") as output:
            return subprocess.Popen(
                command + (["--cores", str(cores)] if cores else []),
                cwd=self.path,
                env=self.environment,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )

    def finish(self, process, fails=False):
        """Wait for a run, and return what it printed."""
        try:
            process.wait(2400)
        finally:
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)
        output = (self.path.parent / "output.txt").read_text(encoding="utf-8")
        assert (process.returncode != 0) == fails, output[-6000:]
        return output

    def run(self, *arguments, cores=2, fails=False):
        return self.finish(self.start(*arguments, cores=cores), fails)

    def planned(self, *arguments):
        """The outputs that a run would make."""
        lines = re.findall(r"^    output: (.*)$", self.run(*arguments, "--dry-run"), re.MULTILINE)
        return {name for line in lines for name in line.split(", ")}

    def use_own_code(self):
        """Run from a copy of the checkout, which the test may edit. Returns the copy."""
        copy = self.path.parent / "checkout"
        shutil.copytree(PACKAGE, copy / "src/floodmark")
        shutil.copytree(
            ROOT / "resources", copy / "resources", ignore=shutil.ignore_patterns("raw")
        )
        for name in WORKFLOW_FILES:
            (shutil.copytree if (ROOT / name).is_dir() else shutil.copy2)(ROOT / name, copy / name)
        self.environment["PYTHONPATH"] = str(copy / "src")
        return copy


@pytest.fixture(scope="session")
def new_folder(tmp_path_factory):
    """Make a folder. All share one compiled kernel."""
    kernel = tmp_path_factory.mktemp("kernel")

    def make():
        folder = Folder(tmp_path_factory.mktemp("run"))
        folder.environment["NUMBA_CACHE_DIR"] = str(kernel)
        return folder

    return make


@pytest.fixture
def folder(new_folder):
    return new_folder()
