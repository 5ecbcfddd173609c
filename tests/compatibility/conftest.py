import tarfile
from pathlib import Path

import pytest
from invented_inputs import write_inputs


@pytest.fixture(scope="session")
def release():
    """The folder of the files that release 0.1.0 wrote."""
    return Path(__file__).parent / "release_0_1"


@pytest.fixture(scope="session")
def recorded(release, tmp_path_factory):
    """The folder of its stores, and of what it read from them and from its configs."""
    folder = tmp_path_factory.mktemp("recorded")
    with tarfile.open(release / "recorded.tar.xz") as archive:
        for member in archive:
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture(scope="session")
def working_folder(tmp_path_factory):
    """A user's folder with the invented files in data/."""
    folder = tmp_path_factory.mktemp("user")
    write_inputs(folder / "data")
    return folder
