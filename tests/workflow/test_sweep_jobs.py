"""The sweep as jobs: its numbers do not depend on their size, and faults lose nothing."""

import os
import shutil
import signal

import pytest
import xarray as xr
from slurm_node import wait_for

from floodmark.clustering.kernel import simulate_cell
from floodmark.clustering.model import MEASURES, Model
from floodmark.pipeline.paths import ROOT

pytestmark = pytest.mark.workflow

CONFIG = """sweep:
  beta: {start: 0.2, stop: 0.6, step: 0.2}
  amplitude: {start: 0, stop: 0.3, step: 0.3}
  realisations: 20
  cells_per_job: %d
"""


def assert_each_cell_is_its_own_stream(folder):
    store = xr.load_dataset(folder / "results/stores/sweep.nc")
    assert (store.attrs["basis"], store.attrs["scale"]) == ("printed", "reduced")
    assert store["beta_ps"].dims == ("beta", "amplitude", "realisation")
    for beta in (0.2, 0.4, 0.6):
        for amplitude in (0, 0.3):
            found = store.sel(beta=beta, amplitude=amplitude)[list(MEASURES)].to_array().T
            assert (found == simulate_cell(Model(beta, amplitude), 20, 1)).all()


def cell_times(folder):
    return {path: path.stat().st_mtime_ns for path in folder.path.glob("results/cells/*/b*.npz")}


def test_damaged_and_foreign_cell_files_are_never_gathered(folder):
    folder.write("config/config.yaml", CONFIG % 2)
    folder.run("sweep", cores=1)
    assert_each_cell_is_its_own_stream(folder)
    whole, foreign, cut = sorted(cell_times(folder))
    kept = cell_times(folder)[whole]
    cut.write_bytes(cut.read_bytes()[:-40])
    shutil.copyfile(whole, foreign)
    assert "cut off or damaged. Cell files removed: 2" in folder.run("sweep", fails=True)
    assert not (folder / "results/stores/sweep.nc").exists()
    folder.run("sweep")
    assert cell_times(folder)[whole] == kept
    assert_each_cell_is_its_own_stream(folder)


def test_a_killed_run_goes_on_where_it_stopped(folder):
    folder.write("config/config.yaml", CONFIG % 1)
    process = folder.start("sweep", cores=1)
    wait_for(lambda: len(cell_times(folder)) >= 3, "three cells", 600)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    finished = dict(sorted(cell_times(folder).items(), key=lambda item: item[1])[:2])
    folder.run("--unlock")
    folder.run("sweep")
    assert finished.items() <= cell_times(folder).items()
    assert_each_cell_is_its_own_stream(folder)


def test_the_slurm_profile_plans_a_job_for_each_cell(folder):
    planned = folder.run("sweep", "--quick", "--profile", ROOT / "profiles/slurm", "-n", cores=None)
    assert ["simulate_cells", "36"] in [line.split() for line in planned.splitlines()]


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ("catchments: {L'Isère: {}}", "sbatch is not on the PATH"),
        ("catchments: {'a, b': {}}", "'a, b' cannot be passed to a cluster job"),
    ],
)
def test_what_cannot_be_submitted_is_named(folder, config, message):
    folder.write("config/config.yaml", config)
    (folder / "bin").mkdir()
    for name in ("bash", "which"):
        (folder / "bin" / name).symlink_to(shutil.which(name))
    folder.environment["PATH"] = str(folder / "bin")
    arguments = "sweep", "--quick", "--profile", ROOT / "profiles/slurm"
    assert message in folder.run(*arguments, cores=None, fails=True)
