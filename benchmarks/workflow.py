"""Time and memory of whole runs on two cores, each in a new folder.

The part `catchments` needs the real records in FLOODMARK_DATA_MIRROR.
"""

import argparse
import os
import re
import resource
import subprocess
import sys
import sysconfig
import tempfile
import time
import venv
from collections import defaultdict
from pathlib import Path

import numpy as np
import psutil
import yaml

from floodmark.io.formats.mopex import read_gauge_list
from floodmark.pipeline.paths import ROOT

PARTS = ("plan", "quick", "full", "one-more", "catchments")
ENVIRONMENT = dict(os.environ)
if MIRROR := os.environ.get("FLOODMARK_DATA_MIRROR"):
    MIRROR = ENVIRONMENT["FLOODMARK_DATA_MIRROR"] = Path(MIRROR).resolve()


def sample(process, usage):
    """Note the resident memory and CPU time of each job, by the name of its script."""
    for child in process.children(recursive=True):
        try:
            name = re.search(r"(\w+)\.py\b", " ".join(child.cmdline()))
            if name and "python" in child.name():
                memory = max(child.memory_info().rss, usage[name[1]].get(child.pid, (0,))[0])
                usage[name[1]][child.pid] = memory, sum(child.cpu_times()[:2])
        except psutil.Error:
            continue


def spent():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def run(label, *arguments, files=None, jobs=False, python=sys.executable):
    """Print a run's times, and return its wall and CPU seconds."""
    usage = defaultdict(dict)
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as output:
        Path(folder, "config").mkdir()
        for name, text in (files or {}).items():
            Path(folder, name).write_text(text)
        began, start, before = time.time(), time.perf_counter(), spent()
        command = [python, "-m", "floodmark", "run", "--cores", "2", *arguments]
        process = psutil.Popen(command, cwd=folder, env=ENVIRONMENT, stdout=output, stderr=output)
        while process.poll() is None:
            if jobs:
                sample(process, usage)
            time.sleep(0.2)
        wall, cpu = time.perf_counter() - start, spent() - before
        drawn = [path.stat().st_mtime - began for path in Path(folder).rglob("*.png")]
        output.seek(0)
        text = output.read()
    if process.returncode:
        sys.exit(text[-3000:])
    remarks = f", first figure after {min(drawn):.0f} s" if drawn else ""
    remarks += ", on stand-ins" if "STAND-INS" in text else ""
    print(f"{label:40}{wall:7.1f} s{cpu:8.1f} s CPU{remarks}", flush=True)
    for name, found in sorted(usage.items()):
        memory, seconds = np.array(list(found.values())).T
        print(f"    {name:26}{len(found):4}×{seconds.sum():7.1f} s CPU{memory.max() / 1e6:7.0f} MB")
    return wall, cpu


def environment_of(commit, folder):
    """The Python of an environment that has floodmark at `commit`, and our dependencies."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    venv.create(folder / "environment")
    (packages,) = folder.glob("environment/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(f"{folder / 'src'}\n{sysconfig.get_path('purelib')}\n")
    return folder / "environment/bin/python"


def full_run(version, python):
    """The wall time of all five papers."""
    return run(f"Full run, {version}", jobs=True, python=python)[0]


def one_more_catchment(version, python):
    """The CPU time that another copy of the example with flow, rain and temperature adds."""
    entry = yaml.safe_load((ROOT / "config/examples.yaml").read_text())["catchments"]
    cpu = {}
    for count in (1, 3):
        copies = {f"copy {n}": entry["hundersingen"] for n in range(count)}
        files = {"config/config.yaml": yaml.safe_dump({"catchments": copies})}
        label = f"Catchments: {count}, {version}"
        cpu[count] = run(label, "catchments", files=files, python=python)[1]
    print(f"{f'One more catchment, {version}':49}{(cpu[3] - cpu[1]) / 2:8.1f} s CPU")
    return (cpu[3] - cpu[1]) / 2


def sheet_of(count):
    """A sheet of the mirror's MOPEX gauges, which are repeated if there are too few."""
    areas = read_gauge_list(MIRROR / "mopex/allrfc438.gls")["area_km2"]
    paths = sorted(MIRROR.glob("mopex/*.dly*"))
    rows = ["id,area_km2,discharge.file,precipitation.file,temperature.file,temperature.missing"]
    for n in range(count):  # one gauge has a day of 93 °C
        path = paths[n * len(paths) // count]
        rows.append(f"river {n},{areas[path.name[:8]]:.1f},{path},{path},{path},[93.4889]")
    return {"rivers.csv": "\n".join(rows), "config/config.yaml": "catchment_table: rivers.csv"}


def main(parts, against):
    if "plan" in parts:
        run("Dry run", "--dry-run")
        run("Dry run, one job for each cell", "--profile", ROOT / "profiles/slurm", "--dry-run")
    if "quick" in parts:
        run("Quick run", "--quick")
    for part, measure in {"full": full_run, "one-more": one_more_catchment}.items():
        if part in parts:
            now = measure("this version", sys.executable)
            if against:
                with tempfile.TemporaryDirectory() as folder:
                    then = measure(against, environment_of(against, Path(folder)))
                print(f"This version is {then / now:.2f} times as fast as {against}.")
    if "catchments" in parts:
        for count in (8, 82):
            run(f"{count} real catchments", "catchments", files=sheet_of(count), jobs=True)
        for count in (82, 820):
            run(f"Dry run of {count} catchments", "catchments", "-n", files=sheet_of(count))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default the first two")
    parser.add_argument("--against", metavar="COMMIT", help="run full and one-more there too")
    options = parser.parse_args()
    if set(options.parts) - set(PARTS) or ("catchments" in options.parts and not MIRROR):
        parser.error(f"the parts are {', '.join(PARTS)}, and the last needs FLOODMARK_DATA_MIRROR")
    main(options.parts or PARTS[:2], options.against)
