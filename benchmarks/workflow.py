"""Wall time and memory of whole runs on two cores, each in a new folder.

Name the parts to run: plan, quick, full, catchments. By default the first two.
"""

import os
import re
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import yaml

from floodmark.pipeline.paths import ROOT

ENVIRONMENT = dict(os.environ)
if mirror := os.environ.get("FLOODMARK_DATA_MIRROR"):
    ENVIRONMENT["FLOODMARK_DATA_MIRROR"] = str(Path(mirror).resolve())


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


def run(label, *arguments, prepare=None, jobs=False):
    usage = defaultdict(dict)
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as output:
        if prepare:
            prepare(Path(folder))
        start = time.perf_counter()
        command = [sys.executable, "-m", "floodmark", "run", *map(str, arguments)]
        process = psutil.Popen(command, cwd=folder, env=ENVIRONMENT, stdout=output, stderr=output)
        while process.poll() is None:
            if jobs:
                sample(process, usage)
            time.sleep(0.1)
        took = time.perf_counter() - start
        output.seek(0)
        text = output.read()
    if process.returncode:
        sys.exit(text[-3000:])
    print(f"{label:45}{took:7.1f} s{', on stand-ins' if 'STAND-INS' in text else ''}", flush=True)
    for name, found in sorted(usage.items()):
        memory, seconds = np.array(list(found.values())).T
        print(f"    {name:26}{len(found):4}×{seconds.sum():7.1f} s CPU{memory.max() / 1e6:7.0f} MB")


def rivers(count):
    def prepare(folder):
        days, entries = pd.date_range("1960-10-01", "2010-09-30"), {}
        for number in range(count):
            pulses = pd.Series(np.random.default_rng(number).gamma(0.1, 200, len(days)), days)
            pulses.ewm(span=8).mean().rename("flow").to_csv(
                folder / f"{number}.csv", index_label="date"
            )
            entries[f"river {number}"] = {"discharge": {"file": f"{number}.csv", "units": "m3/s"}}
        (folder / "rivers.yaml").write_text(yaml.safe_dump({"catchments": entries}))

    return prepare


def main(parts):
    if "plan" in parts:
        run("Dry run", "--cores", 2, "--dry-run")
        run("Dry run, one job for each cell", "--profile", ROOT / "profiles/slurm", "--dry-run")
    if "quick" in parts:
        run("Quick run", "--cores", 2, "--quick")
    if "full" in parts:
        run("Full run", "--cores", 2, jobs=True)
    if "catchments" in parts:
        arguments = "catchments", "--cores", 2, "--configfile", "rivers.yaml"
        for count in (2, 10):
            run(f"{count} catchments of 50 years", *arguments, prepare=rivers(count))
        for count in (20, 200):
            run(f"Dry run of {count} catchments", *arguments, "--dry-run", prepare=rivers(count))


if __name__ == "__main__":
    main(sys.argv[1:] or ["plan", "quick"])
