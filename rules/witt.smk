"""Clustering, long memory and cycles in a varve record (Witt et al.)."""

from floodmark.papers.witt.sweep import forecast_jobs

WITT = config["witt"]
WITT_RECORD = {
    "varves": "results/stores/witt/pianico/varves.nc",
    "record": "results/stores/witt/pianico/clustering.nc",
}
WITT_MODEL = {
    "grid": "results/stores/witt/sweep_acceptance.nc",
    "fine": "results/stores/witt/refinement_acceptance.nc",
    "optimum": "results/stores/witt/optimum.nc",
    "model": "results/stores/witt/confrontation.nc",
    "forecast": "results/stores/witt/forecast.nc",
}
WITT_PEAKS = "results/stores/witt/keokuk/peaks.nc"
SWEEP_FIGURES = "fig1[456]"
FORECAST_JOBS = forecast_jobs(**WITT["forecast"])


rule witt:
    input:
        paper_outputs("witt"),


rule read_witt_records:
    input:
        pianico=public_files("pianico", "pianico/floods_per_year_2018.txt", user=WITT["pianico"]),
        keokuk=public_files("keokuk", "keokuk/eListMiss.RData"),
        rings=public_files("bristlecone", "bristlecone/ca506.dat"),
    output:
        pianico=WITT_RECORD["varves"],
        keokuk="results/stores/witt/keokuk/daily.nc",
        rings="results/stores/witt/bristlecone/rings.nc",
    log:
        "results/logs/witt/read.log",
    params:
        code=code_hash("witt/read_witt_records"),
        spec=WITT["pianico"],
        input_hashes=checksums(WITT["pianico"]),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/witt/read_witt_records.py"


rule analyse_varves:
    input:
        varves="results/stores/{site}/varves.nc",
    output:
        result="results/stores/{site}/clustering.nc",
    log:
        "results/logs/{site}/clustering.log",
    params:
        code=code_hash("witt/analyse_varves"),
        settings={key: WITT[key] for key in ("dfa_scales", "bandwidth", "periods", "seed") if key in WITT},
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/witt/analyse_varves.py"


rule make_witt_examples:
    input:
        keokuk=rules.read_witt_records.output.keokuk,
    output:
        peaks=WITT_PEAKS,
        examples="results/stores/witt/examples.nc",
    log:
        "results/logs/witt/examples.log",
    params:
        code=code_hash("witt/make_witt_examples"),
        seed=WITT["seed"],
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/witt/make_witt_examples.py"


rule estimate_optimum:
    input:
        record=WITT_RECORD["record"],
        sweep="results/stores/sweep.nc",
        fine="results/stores/refinement.nc",
        model=WITT_MODEL["model"],
    output:
        result=WITT_MODEL["optimum"],
    log:
        "results/logs/witt/optimum.log",
    params:
        code=code_hash("witt/estimate_optimum"),
    resources:
        **job_resources(mem_mb=500 + sum(grid.realisations for grid in GRIDS.values()) // 20_000),
    conda:
        CONDA_ENV
    script:
        "../scripts/witt/estimate_optimum.py"


rule compare_model_with_record:
    input:
        record=WITT_RECORD["record"],
    output:
        result=WITT_MODEL["model"],
    log:
        "results/logs/witt/confront.log",
    params:
        code=code_hash("witt/compare_model_with_record"),
        optimum=WITT["optimum"],
        seed=WITT["seed"],
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/witt/compare_model_with_record.py"


rule simulate_centuries:
    output:
        tally="results/cells/forecast/{part}.nc",
    log:
        "results/logs/witt/forecast_{part}.log",
    params:
        code=code_hash("witt/simulate_centuries"),
        optimum=WITT["optimum"],
        blocks=lambda wildcards: FORECAST_JOBS[wildcards.part],
        seed=WITT["seed"],
    resources:
        **job_resources(mem_mb=lambda wildcards: 400 + FORECAST_JOBS[wildcards.part][0] // 14_000),
    priority: LAST
    conda:
        CONDA_ENV
    script:
        "../scripts/witt/simulate_centuries.py"


rule gather_forecast:
    input:
        tallies=expand("results/cells/forecast/{part}.nc", part=FORECAST_JOBS),
    output:
        result=WITT_MODEL["forecast"],
    log:
        "results/logs/witt/forecast.log",
    params:
        code=code_hash("witt/gather_forecast"),
        reduced=FORECAST_REDUCED,
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/witt/gather_forecast.py"


rule draw_witt_record:
    input:
        **WITT_RECORD,
        **rules.make_witt_examples.output,
        rings=rules.read_witt_records.output.rings,
    output:
        **figures("witt", f"(?!{SWEEP_FIGURES})"),
    log:
        "results/logs/witt/draw_record.log",
    params:
        code=code_hash("draw", "papers.witt.figures"),
        paper="witt",
    priority: EARLY
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/draw.py"


rule draw_witt_model:
    input:
        **WITT_MODEL,
        record=WITT_RECORD["record"],
    output:
        **figures("witt", SWEEP_FIGURES),
    log:
        "results/logs/witt/draw_model.log",
    params:
        code=code_hash("draw", "papers.witt.figures"),
        paper="witt",
    resources:
        **job_resources(mem_mb=700),
    conda:
        CONDA_ENV
    script:
        "../scripts/draw.py"


rule compare_witt:
    input:
        **WITT_RECORD,
        **WITT_MODEL,
        peaks=WITT_PEAKS,
        printed=printed_files("witt"),
    output:
        **tables("witt"),
        claims="results/witt/claims.csv",
    log:
        "results/logs/witt/compare.log",
    params:
        code=code_hash("compare", "papers.witt.claims"),
        paper="witt",
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/compare.py"
