"""The workflow on a real one-node SLURM. Run by `make test-slurm` alone."""

import os
import re
import shlex
import signal
import subprocess

import pytest
import slurm_node
import xarray as xr
from slurm_node import ask, jobs, wait_for

from floodmark.cli import main

pytestmark = pytest.mark.slurm

SLURM = ("--profile", "profiles/slurm", "--slurm-init-seconds-before-status-checks", "2")
SWEEP = "results/stores/sweep.nc"
# Six cells in three submissions.
SMALL = "sweep: {beta: {step: 0.5}, amplitude: {step: 1}, realisations: 3000}"
IN_PAIRS = ("--group-components", "cells=2")
RIVER = """catchments:
  "=Rivière d'été (haute); #1":
    annual_maxima: {file: my peaks.csv, units: m3/s}
"""


@pytest.fixture(scope="module", autouse=True)
def cluster():
    if reason := slurm_node.obstacle():
        pytest.fail(reason, pytrace=False)
    with slurm_node.running():
        yield


def prepared(new_folder, config):
    folder = new_folder()
    main(["init", str(folder.path)])
    folder.write("config/config.yaml", config)
    return folder


def submitted(output):
    return [jobs()[int(number)] for number in re.findall(r"with SLURM jobid (\d+)", output)]


def cell_times(folder):
    return {path: path.stat().st_mtime_ns for path in folder.path.glob("results/cells/*/b*.npz")}


def running_cells(since):
    found = [job for number, job in jobs().items() if number > since and "cells" in job["comment"]]
    return [job["id"] for job in found if job["state"] == "RUNNING"]


@pytest.fixture(scope="module")
def local_sweep(new_folder):
    folder = prepared(new_folder, SMALL)
    folder.run("sweep")
    return xr.load_dataset(folder / SWEEP)


def test_a_cancelled_job_is_retried_with_more_and_others_are_not(new_folder, local_sweep):
    folder, before = prepared(new_folder, SMALL), max(jobs(), default=0)
    profile = (folder / "profiles/slurm/config.yaml").read_text()
    profile = profile.replace("# slurm_partition: normal", "slurm_partition: other")
    folder.write("profiles/slurm/config.yaml", profile.replace("# slurm_account", "slurm_account"))
    process = folder.start(
        "sweep", "--verbose", *SLURM, *IN_PAIRS, "--slurm-no-account", cores=None
    )
    victim = wait_for(lambda: running_cells(before), "a running job")[0]
    ask("scancel", victim)
    found = submitted(folder.finish(process))
    print(f"\nCancelled SLURM job {victim}; the run went on as:", *found, sep="\n")
    cells = [job for job in found if "simulate_cells" in job["comment"]]
    assert sorted((job["state"], job["time"], job["memory"]) for job in cells) == [
        ("CANCELLED", "2:00", "700M"),
        ("COMPLETED", "2:00", "700M"),
        ("COMPLETED", "2:00", "700M"),
        ("COMPLETED", "4:00", "1400M"),
    ]
    assert {(job["partition"], job["cpus"]) for job in found} == {("other", "1")}
    assert xr.load_dataset(folder / SWEEP).identical(local_sweep)


def test_after_snakemake_is_killed_a_rerun_repeats_only_unfinished_jobs(new_folder, local_sweep):
    folder = prepared(new_folder, SMALL)
    process = folder.start("sweep", "--verbose", *SLURM, *IN_PAIRS, "--jobs", "1", cores=None)
    wait_for(lambda: len(cell_times(folder)) >= 3, "the second submission", 600)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    finished = dict(sorted(cell_times(folder).items(), key=lambda item: item[1])[:2])
    ask("scancel", "--user=root")
    wait_for(lambda: not ask("squeue", "--noheader"), "the queue to empty")
    folder.run("--unlock")
    found = submitted(folder.run("sweep", "--verbose", *SLURM, *IN_PAIRS, cores=None))
    print("\nAfter Snakemake was killed, the rerun submitted:", *found, sep="\n")
    assert finished.items() <= cell_times(folder).items()
    assert xr.load_dataset(folder / SWEEP).identical(local_sweep)


def test_a_run_inside_one_allocation_needs_no_polling(new_folder, local_sweep):
    folder = prepared(new_folder, SMALL)
    wrapped = shlex.join([folder.python, "-m", "floodmark", "run", "sweep", "--cores", "2"])
    command = ["sbatch", "--wait", "--cpus-per-task", "2", "--mem", "4G", "--wrap", wrapped]
    subprocess.run(command, cwd=folder.path, env=folder.environment, check=True, timeout=600)
    assert xr.load_dataset(folder / SWEEP).identical(local_sweep)


def test_the_quick_workflow_gives_the_same_numbers_as_a_local_run(new_folder):
    local, remote = prepared(new_folder, RIVER), prepared(new_folder, RIVER)
    for folder in (local, remote):
        peaks = "".join(f"{1980 + k},{50 + k * 37 % 41 + k * k % 29}\n" for k in range(40))
        folder.write("my peaks.csv", f"year,peak\n{peaks}")
        if mirror := os.environ.get("FLOODMARK_DATA_MIRROR"):
            folder.environment["FLOODMARK_DATA_MIRROR"] = os.path.realpath(mirror)
    local.run("--quick")
    found = submitted(remote.run("--quick", "--verbose", *SLURM, cores=None))
    print("\nSLURM job ids of the quick workflow:", *(job["id"] for job in found))
    assert {job["state"] for job in found} == {"COMPLETED"}
    assert not [job for job in found if "fetch" in job["comment"]]
    assert xr.load_dataset(remote / SWEEP).identical(xr.load_dataset(local / SWEEP))
    print("sweep.nc equals the local run's.")
    tables = [path.relative_to(local.path) for path in local.path.glob("results/**/*.csv")]
    assert [n for n in tables if (local / n).read_bytes() != (remote / n).read_bytes()] == []
    print(f"So do all {len(tables)} tables.")
