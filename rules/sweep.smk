"""The grid of the witt model, its refinement, and the grid of a user's varves: one cell rule."""

from floodmark.catchment.entry import has_key
from floodmark.papers.witt.sweep import Grid

GRIDS = {name: or_exit(Grid, config["sweep"], name) for name in ("sweep", "refinement")}
# The catchment of each grid that is simulated for a record's own length, rate and period.
OWN_GRIDS = {
    f"catchments/{name}/sweep": name for name, entry in config["catchments"].items() if has_key(entry, "varves.model")
}
ALL_GRIDS = GRIDS | dict.fromkeys(OWN_GRIDS, GRIDS["sweep"])
FORECAST_REDUCED = any(value < DEFAULTS["witt"]["forecast"][key] for key, value in config["witt"]["forecast"].items())

# The compiled kernel is kept in the working folder, which every node can write to.
os.environ.setdefault("NUMBA_CACHE_DIR", ".snakemake/kernel")


wildcard_constraints:
    grid="|".join([*GRIDS, "catchments/[^/]+/sweep"]),


rule specify_varve_model:
    input:
        record="results/stores/catchments/{catchment}/clustering.nc",
    output:
        model="results/cells/catchments/{catchment}/model.json",
    log:
        "results/logs/catchments/{catchment}/specify_varve_model.log",
    params:
        code=code_hash("sweep/specify_varve_model"),
    resources:
        **job_resources(mem_mb=400),
    conda:
        CONDA_ENV
    script:
        "../scripts/sweep/specify_varve_model.py"


# A `script:` job costs more than a cell, so this is a plain command.
rule simulate_cells:
    input:
        model=of_own_record("results/cells/catchments/{}/model.json"),
    output:
        cells="results/cells/{grid}/{batch}.npz",
    log:
        "results/logs/{grid}/{batch}.log",
    params:
        settings=lambda wildcards: ALL_GRIDS[wildcards.grid].jobs[wildcards.batch],
    resources:
        **job_resources(
            mem_mb=lambda wildcards: 400 + ALL_GRIDS[wildcards.grid].realisations_per_job // 20_000,
            # A user's record may be twenty times as long as the paper's.
            minutes=lambda wildcards: 1
            + ALL_GRIDS[wildcards.grid].realisations_per_job // (10_000 if wildcards.grid in OWN_GRIDS else 200_000),
        ),
    priority: lambda wildcards: LONG if wildcards.grid == "refinement" else SWEEP
    conda:
        CONDA_ENV
    shell:
        '"$FLOODMARK_PYTHON" "$FLOODMARK_SCRIPTS/sweep/simulate_cells.py" '
        "{params.settings:q} {output.cells:q} {input.model:q} > {log:q} 2>&1"


rule gather_cells:
    input:
        cells=lambda wildcards: [
            f"results/cells/{wildcards.grid}/{batch}.npz" for batch in ALL_GRIDS[wildcards.grid].jobs
        ],
        model=of_own_record("results/cells/catchments/{}/model.json"),
        record=of_own_record("results/stores/catchments/{}/clustering.nc"),
    output:
        store="results/stores/{grid}.nc",
    log:
        "results/logs/{grid}/gather.log",
    params:
        code=code_hash("sweep/gather_cells"),
        grid=lambda wildcards: ALL_GRIDS[wildcards.grid].layout,
        settings=lambda wildcards: list(ALL_GRIDS[wildcards.grid].jobs.values()),
        reduced=lambda wildcards: ALL_GRIDS[wildcards.grid].reduced,
    resources:
        **job_resources(mem_mb=lambda wildcards: 400 + ALL_GRIDS[wildcards.grid].realisations // 20_000),
    conda:
        CONDA_ENV
    script:
        "../scripts/sweep/gather_cells.py"


rule accept_realisations:
    input:
        store="results/stores/{grid}.nc",
    output:
        result="results/stores/witt/{grid}_acceptance.nc",
    log:
        "results/logs/{grid}/accept.log",
    params:
        code=code_hash("sweep/accept_realisations"),
    resources:
        **job_resources(mem_mb=lambda wildcards: 400 + ALL_GRIDS[wildcards.grid].realisations // 20_000),
    conda:
        CONDA_ENV
    script:
        "../scripts/sweep/accept_realisations.py"


rule fit_varve_model:
    input:
        record="results/stores/catchments/{catchment}/clustering.nc",
        sweep="results/stores/catchments/{catchment}/sweep.nc",
    output:
        optimum="results/stores/catchments/{catchment}/varve_optimum.nc",
        forecast="results/stores/catchments/{catchment}/varve_forecast.nc",
    log:
        "results/logs/catchments/{catchment}/fit_varve_model.log",
    params:
        code=code_hash("sweep/fit_varve_model"),
        forecast=config["witt"]["forecast"],
        seed=config["witt"]["seed"],
        reduced=FORECAST_REDUCED,
    resources:
        **job_resources(
            mem_mb=700 + GRIDS["sweep"].realisations // 20_000 + config["witt"]["forecast"]["block_years"] // 14_000
        ),
    conda:
        CONDA_ENV
    script:
        "../scripts/sweep/fit_varve_model.py"


rule sweep:
    input:
        "results/stores/sweep.nc",
