"""The grid of the witt model and its refinement, through one cell rule."""

from floodmark.papers.witt.sweep import Grid

GRIDS = {name: or_exit(Grid, config["sweep"], name) for name in ("sweep", "refinement")}


wildcard_constraints:
    grid="|".join(GRIDS),


# A `script:` job costs more than a cell, so this is a plain command.
rule simulate_cells:
    output:
        cells="results/cells/{grid}/{batch}.npz",
    log:
        "results/logs/{grid}/{batch}.log",
    params:
        settings=lambda wildcards: GRIDS[wildcards.grid].jobs[wildcards.batch],
    resources:
        **job_resources(
            mem_mb=lambda wildcards: 400 + GRIDS[wildcards.grid].realisations_per_job // 20_000,
            minutes=lambda wildcards: 1 + GRIDS[wildcards.grid].realisations_per_job // 200_000,
        ),
    conda:
        CONDA_ENV
    shell:
        '"$FLOODMARK_PYTHON" "$FLOODMARK_SCRIPTS/sweep/simulate_cells.py" '
        "{params.settings:q} {output.cells:q} > {log:q} 2>&1"


rule gather_cells:
    input:
        cells=lambda wildcards: [
            f"results/cells/{wildcards.grid}/{batch}.npz" for batch in GRIDS[wildcards.grid].jobs
        ],
    output:
        store="results/stores/{grid}.nc",
    log:
        "results/logs/{grid}/gather.log",
    params:
        code=code_hash("sweep/gather_cells"),
        grid=lambda wildcards: GRIDS[wildcards.grid].layout,
        settings=lambda wildcards: list(GRIDS[wildcards.grid].jobs.values()),
        reduced=lambda wildcards: GRIDS[wildcards.grid].reduced,
    resources:
        **job_resources(mem_mb=lambda wildcards: 400 + GRIDS[wildcards.grid].realisations // 20_000),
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
        **job_resources(mem_mb=lambda wildcards: 400 + GRIDS[wildcards.grid].realisations // 20_000),
    conda:
        CONDA_ENV
    script:
        "../scripts/sweep/accept_realisations.py"


rule sweep:
    input:
        "results/stores/sweep.nc",
