"""The sweep's kernel beside the usual libraries and the floor, on one core, in CPU time."""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import platform
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import colorednoise
import numpy as np
from MFDFA import MFDFA
from scipy import fft, signal, stats

from floodmark.clustering import kernel
from floodmark.clustering.measures import measure
from floodmark.clustering.model import DFA_ORDER, DFA_SCALES, MEASURES, SHAPE_BIAS, Model

MODEL = Model(beta=0.24, amplitude=0.3)
ROUNDS = 15
BATCH = 16


def baseline(realisations, rng):
    """colorednoise, MFDFA and scipy, with all that does not change taken out of the loop."""
    angle = MODEL.angle(np.arange(1, MODEL.years + 1))
    regression = np.linalg.pinv(np.column_stack([np.sin(angle), np.cos(angle), angle**0]))
    scales, rows = np.array(DFA_SCALES), []
    for _ in range(realisations):
        noise = colorednoise.powerlaw_psd_gaussian(MODEL.beta, MODEL.years, random_state=rng)
        counts = np.searchsorted(
            MODEL.thresholds, (noise - noise.mean()) / noise.std() + MODEL.cycle
        )
        decades = counts.reshape(-1, 10).sum(axis=1)
        frequency, power = signal.periodogram(decades)
        lags, fluctuation = MFDFA(decades, scales, order=DFA_ORDER, q=2)
        rows.append(
            [
                -np.polyfit(np.log(frequency[1:]), np.log(power[1:]), 1)[0],
                2 * np.polyfit(np.log(lags), np.log(fluctuation[:, 0]), 1)[0] - 1,
                stats.weibull_min.fit(np.diff(np.flatnonzero(counts)), floc=0)[0] - SHAPE_BIAS,
                np.hypot(*(regression @ counts)[:2]),
            ]
        )
    return np.array(rows)


def reference(realisations, rng):
    return measure(MODEL.simulate(realisations, rng), MODEL.period)


def compiled(realisations, rng):
    return kernel.simulate_cell(MODEL, realisations, int(rng.integers(2**32)), both_ends=True)


def transform(realisations, rng):
    """NumPy's random bits and SciPy's inverse transform, and nothing else."""
    length, bits = kernel.transform_length(MODEL.years), np.random.SFC64(1)
    coefficients = np.ones((BATCH, length // 2 + 1), np.complex64)
    for _ in range(realisations // BATCH):
        bits.random_raw((BATCH, length // 4))
        fft.irfft(coefficients, length, norm="forward")


def timed(function, *arguments):
    start = time.process_time()
    result = function(*arguments)
    return time.process_time() - start, result


def side_by_side(rng):
    pipelines = {baseline: 20, reference: 50, compiled: 1000, transform: 992}
    seconds, results = {p: [] for p in pipelines}, {p: [] for p in pipelines}
    for _ in range(ROUNDS + 1):
        for pipeline, realisations in pipelines.items():
            took, result = timed(pipeline, realisations, rng)
            seconds[pipeline].append(took / realisations)
            results[pipeline].append(result)
    each = {pipeline: np.median(values[1:]) for pipeline, values in seconds.items()}
    print(f"One realisation of {MODEL.years} years, median of {ROUNDS} rounds; mean {MEASURES}")
    for pipeline, took in each.items():
        means = "" if pipeline is transform else np.concatenate(results[pipeline]).mean(0).round(3)
        print(f"  {pipeline.__name__:10}{took * 1e6:9.1f} µs{each[baseline] / took:7.0f}×  {means}")


def sweep_seconds(folder, realisations):
    """The CPU time of all processes of a sweep of ten cells."""
    grid = "beta: {start: 0.1, step: 0.2}, amplitude: {start: 0.3, step: 0.5}"
    Path(folder, "grid.yaml").write_text(f"sweep: {{{grid}, realisations: {realisations}}}")
    command = [sys.executable, "-m", "floodmark", "run", "sweep", "--configfile", "grid.yaml"]
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run([*command, "--cores", "1"], cwd=folder, check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def through_the_workflow(rng, more=40_000):
    """What further realisations add to a run, with the baseline timed before and after it."""
    with tempfile.TemporaryDirectory() as folder:
        sweep_seconds(folder, 1)  # compiles the kernel
        small = sweep_seconds(folder, 100)
        usual = timed(baseline, 100, rng)[0]
        each = (sweep_seconds(folder, 100 + more) - small) / (10 * more)
        usual = (usual + timed(baseline, 100, rng)[0]) / 200
    print(f"One more realisation through the workflow:{each * 1e6:6.1f} µs,{usual / each:4.0f}×")


def scaling():
    print("Compiled kernel, against cells and realisations")
    for cells, realisations in ((5, 1000), (5, 3000), (5, 10_000), (15, 1000), (50, 1000)):
        models = [Model(beta, 0.3) for beta in np.linspace(0, 1, cells)]
        took = sum(timed(kernel.simulate_cell, model, realisations, 1)[0] for model in models)
        each = took / (cells * realisations) * 1e6
        print(f"  {cells:3} cells × {realisations:6}:{took:6.2f} s,{each:6.1f} µs each")


def main():
    info = Path("/proc/cpuinfo")
    name = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    print(f"{name[1] if name else platform.processor()}, Python {platform.python_version()}")
    side_by_side(np.random.default_rng(1))
    through_the_workflow(np.random.default_rng(2))
    scaling()


if __name__ == "__main__":
    main()
