"""The sweep as jobs: its numbers do not depend on their size, and faults lose nothing."""

import os
import shutil
import signal

import numpy as np
import pandas as pd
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
            assert (found == simulate_cell(Model(beta, amplitude), 20, 1, both_ends=True)).all()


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


def test_a_users_varves_get_their_own_sweep_optimum_and_forecast(folder):
    truth = Model(0.4, 0.5, 5200, period=400, phase=100, rate=0.2)
    counts = truth.simulate(1, np.random.default_rng(1))[0]
    for name, size in (("long", 5200), ("short", 200)):
        rows = "".join(f"{year},{floods:g}\n" for year, floods in enumerate(counts[:size]))
        folder.write(f"{name}.csv", f"year,floods\n{rows}")
    folder.write(
        "config/config.yaml",
        """sweep:
  beta: {start: 0.1, stop: 0.7, step: 0.2}
  amplitude: {start: 0.2, stop: 0.8, step: 0.3}
  realisations: 200
witt: {forecast: {years: 2000000, block_years: 250000}}
catchments:
  Lac d'Été: {varves: {file: long.csv, model: true, periods: {start: 300, stop: 500, step: 5}}}
  short: {varves: {file: short.csv, model: true}}
""",
    )
    folder.run("catchments")
    results = folder / "results"
    sweep = xr.load_dataset(results / "stores/catchments/Lac d'Été/sweep.nc")
    assert [sweep.attrs[key] for key in ("years", "period", "basis")] == [5200, 400, "original"]
    assert sweep.attrs["rate"] == pytest.approx(counts.mean())
    found = pd.read_csv(results / "catchments/Lac d'Été/tables/varve_optimum.csv")
    assert (abs(found["mean"] - [truth.beta, truth.amplitude]) < 3 * found["sd"]).all()
    assert (found["sd"] < 0.06).all()
    forecast = pd.read_csv(results / "catchments/Lac d'Été/tables/varve_forecast.csv")
    assert forecast["floods_before"].median() == pytest.approx(20, abs=6)
    assert "the model needs the counts" in (results / "catchments/short/index.html").read_text(
        "utf-8"
    )
    arguments = "catchments", "--config", "sweep={cells_per_job: 1}"
    assert sum(name.endswith(".npz") for name in folder.planned(*arguments, "--forceall")) == 24
