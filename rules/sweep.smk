"""The grid of the witt model and its refinement, through one cell rule."""

from functools import cache

from floodmark.pipeline import sweep

# A `script:` job costs more than a cell, so the cell job is a plain command. Its paths come
# through the environment, since parameters would rerun the sweep when the folder moves.
os.environ["FLOODMARK_PYTHON"] = sys.executable
os.environ["FLOODMARK_SCRIPTS"] = str(ROOT / "scripts")

GRIDS = {name: checked(sweep.grid, config["sweep"], name) for name in ("sweep", "refinement")}
FULL_GRIDS = {name: sweep.grid(DEFAULTS["sweep"], name) for name in GRIDS}


wildcard_constraints:
    grid="|".join(GRIDS),


@cache
def cell_jobs(grid):
    source = fingerprint(ROOT / "scripts" / "sweep" / "simulate_cells.py")
    return sweep.batches(GRIDS[grid], config["sweep"]["cells_per_job"], source)


def realisations_in_job(wildcards):
    grid = GRIDS[wildcards.grid]
    cells = min(config["sweep"]["cells_per_job"], len(grid["beta"]) * len(grid["amplitude"]))
    return cells * grid["realisations"]


def realisations_in_grid(wildcards):
    grid = GRIDS[wildcards.grid]
    return len(grid["beta"]) * len(grid["amplitude"]) * grid["realisations"]


def grid_is_reduced(wildcards):
    grid, full = GRIDS[wildcards.grid], FULL_GRIDS[wildcards.grid]
    return grid["realisations"] < full["realisations"] or any(
        not set(full[axis]) <= set(grid[axis]) for axis in ("beta", "amplitude")
    )


rule simulate_cells:
    output:
        cells="results/cells/{grid}/{batch}.npz",
    log:
        "results/logs/{grid}/{batch}.log",
    params:
        settings=lambda wildcards: cell_jobs(wildcards.grid)[wildcards.batch],
    resources:
        **needs(
            mem_mb=lambda wildcards: 400 + realisations_in_job(wildcards) // 20_000,
            minutes=lambda wildcards: 1 + realisations_in_job(wildcards) // 200_000,
        ),
    conda:
        CONDA_ENV
    shell:
        '"$FLOODMARK_PYTHON" "$FLOODMARK_SCRIPTS/sweep/simulate_cells.py" '
        "{params.settings:q} {output.cells:q} > {log:q} 2>&1"


rule gather_cells:
    input:
        cells=lambda wildcards: [
            f"results/cells/{wildcards.grid}/{batch}.npz" for batch in cell_jobs(wildcards.grid)
        ],
    output:
        store="results/stores/{grid}.nc",
    log:
        "results/logs/{grid}/gather.log",
    params:
        code=code("sweep/gather_cells"),
        grid=lambda wildcards: GRIDS[wildcards.grid],
        settings=lambda wildcards: list(cell_jobs(wildcards.grid).values()),
        reduced=grid_is_reduced,
    resources:
        **needs(mem_mb=lambda wildcards: 400 + realisations_in_grid(wildcards) // 20_000),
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
        code=code("sweep/accept_realisations"),
    resources:
        **needs(mem_mb=lambda wildcards: 400 + realisations_in_grid(wildcards) // 20_000),
    conda:
        CONDA_ENV
    script:
        "../scripts/sweep/accept_realisations.py"


rule sweep:
    input:
        "results/stores/sweep.nc",
