"""Step changes in flood frequency curves, and PHEV (Miniussi et al.)."""

TUG_FORK = "03214000"
TUG_FORK_STEPS = {
    "whole": "results/stores/miniussi/tug_fork/step_autumn.nc",
    "shortened": "results/stores/miniussi/tug_fork/step_autumn_below5.nc",
}


rule miniussi:
    input:
        paper_outputs("miniussi"),


rule read_tug_fork:
    input:
        raw=raw("tug_fork", f"mopex/{TUG_FORK}.dly", "mopex/allrfc438.gls"),
    output:
        store="results/stores/miniussi/tug_fork/daily.nc",
    log:
        "results/logs/miniussi/read_tug_fork.log",
    params:
        code=code("miniussi/read_mopex"),
        gauge=TUG_FORK,
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/read_mopex.py"


# A name that ends in _below5 keeps only the years whose maximum has a return period below 5 years.
rule find_step_change:
    input:
        daily="results/stores/{site}/daily.nc",
    output:
        result="results/stores/{site}/step_{season}{below}.nc",
    log:
        "results/logs/{site}/step_{season}{below}.log",
    wildcard_constraints:
        season="winter|spring|summer|autumn",
        below=r"(_below\d+)?",
    params:
        code=code("miniussi/find_step_change"),
        min_completeness=config["miniussi"]["min_completeness"],
        wet_day_mm=config["miniussi"]["wet_day_mm"],
        significance=config["miniussi"]["significance"],
        min_effect=config["miniussi"]["min_effect"],
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/find_step_change.py"


rule draw_miniussi:
    input:
        **TUG_FORK_STEPS,
    output:
        **figures("miniussi", "fig02_detector", "fig04_shortened_record"),
    log:
        "results/logs/miniussi/draw.log",
    params:
        code=code("miniussi/draw"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/draw.py"


rule compare_miniussi:
    input:
        **TUG_FORK_STEPS,
        published=published("miniussi", "claims.csv"),
    output:
        **tables("miniussi", "extra_tug_fork"),
        claims="results/miniussi/claims.csv",
    log:
        "results/logs/miniussi/compare.log",
    params:
        code=code("miniussi/compare"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/compare.py"
