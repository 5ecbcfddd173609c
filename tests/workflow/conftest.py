import os
import re
import shutil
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
        self.environment = dict(os.environ)
        self.environment.pop("FLOODMARK_DATA_MIRROR", None)

    def __truediv__(self, name):
        return self.path / name

    def write(self, name, text):
        (self / name).parent.mkdir(parents=True, exist_ok=True)
        (self / name).write_text(text, encoding="utf-8")

    def run(self, *arguments, cores=2, fails=False):
        command = [sys.executable, "-m", "floodmark", "run", *arguments, "--cores", str(cores)]
        done = subprocess.run(
            command, cwd=self.path, env=self.environment, text=True, capture_output=True
        )
        output = done.stdout + done.stderr
        assert (done.returncode != 0) == fails, output[-6000:]
        return output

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


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)


@pytest.fixture(scope="module")
def module_folder(tmp_path_factory):
    return Folder(tmp_path_factory.mktemp("run"))
