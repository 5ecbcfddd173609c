import os
import re
import signal
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from floodmark.pipeline.paths import ROOT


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

    def install_wheel(self):
        """Run from a wheel in a new environment, which borrows only our dependencies.

        Returns the installed package, which a test may edit.
        """
        home = self.path.parent / "environment"
        venv.create(home)
        self.python = home / "bin/python"
        self.environment.pop("PYTHONPATH", None)
        pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
        offline = ["--no-deps", "--no-index"]
        subprocess.run(
            [*pip, "wheel", *offline, "--no-build-isolation", "-w", home, ROOT], check=True
        )
        install = [*pip, "--python", self.python, "install", *offline, *home.glob("*.whl")]
        subprocess.run(install, check=True, env=self.environment)
        (packages,) = home.glob("lib/*/site-packages")
        (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
        subprocess.run(
            [home / "bin/floodmark", "init", self.path], check=True, env=self.environment
        )
        return packages / "floodmark"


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
