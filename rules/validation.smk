"""Scoring the design-flood methods on years that they have not seen."""

from floodmark.catchment import methods
from floodmark.papers.miniussi import gauges as gauge_lists

VALIDATION = config["validation"]
VALIDATION_GAUGES = gauge_lists.choose_gauges(VALIDATION["gauges"], DATASETS.entries)
VALIDATION_FILES = gauge_lists.registered_files(VALIDATION_GAUGES, DATASETS.entries)
VALIDATION_SIZES = {
    "mopex": len(VALIDATION_GAUGES),
    "uk": VALIDATION["max_stations"] or VALIDATION["jobs"],
    "generated": VALIDATION["generated_records"],
}
VALIDATION_JOBS = {sample: min(size, VALIDATION["jobs"]) for sample, size in VALIDATION_SIZES.items()}
VALIDATION_SPLITS = {key: VALIDATION[key] for key in ("splits", "seed")}
FEWER_SPLITS = VALIDATION["splits"] < DEFAULTS["validation"]["splits"]
FEWER_GAUGES = len(VALIDATION_GAUGES) < len(gauge_lists.choose_gauges("default", ()))
VALIDATION_PARTS = {
    sample: expand("results/stores/validation/{sample}_{part}.nc", sample=sample, part=range(jobs))
    for sample, jobs in VALIDATION_JOBS.items()
}
# The splits of each gauge, over the jobs that share the gauges.
VALIDATION_LOAD = (VALIDATION["splits"] + 2) / VALIDATION["jobs"]


rule validation:
    input:
        "results/validation/index.html",


rule read_validation_gauges:
    input:
        mopex=public_files("validation_gauges", *VALIDATION_FILES, partial=True),
    output:
        gauges="results/stores/validation/daily_{part}.nc",
    log:
        "results/logs/validation/read_gauges_{part}.log",
    params:
        code=code_hash("validation/read_validation_gauges"),
        gauges=lambda wildcards: VALIDATION_GAUGES[int(wildcards.part) :: VALIDATION_JOBS["mopex"]],
    resources:
        **job_resources(mem_mb=1500),
    conda:
        CONDA_ENV
    script:
        "../scripts/validation/read_validation_gauges.py"


rule score_mopex:
    input:
        gauges="results/stores/validation/daily_{part}.nc",
    output:
        trials="results/stores/validation/mopex_{part}.nc",
    log:
        "results/logs/validation/score_mopex_{part}.log",
    params:
        code=code_hash("validation/score_mopex"),
        splits=VALIDATION_SPLITS,
        reduced=FEWER_SPLITS or FEWER_GAUGES,
    resources:
        **job_resources(minutes=10 + int(0.01 * len(VALIDATION_GAUGES) * VALIDATION_LOAD)),
    conda:
        CONDA_ENV
    script:
        "../scripts/validation/score_mopex.py"


rule score_uk:
    input:
        national=NATIONAL_STORE,
    output:
        trials="results/stores/validation/uk_{part}.nc",
    log:
        "results/logs/validation/score_uk_{part}.log",
    params:
        code=code_hash("validation/score_uk"),
        most=VALIDATION["max_stations"],
        share=lambda wildcards: [int(wildcards.part), None, VALIDATION_JOBS["uk"]],
        splits=VALIDATION_SPLITS,
        reduced=FEWER_SPLITS or bool(VALIDATION["max_stations"]),
    resources:
        **job_resources(minutes=10 + int(2 * VALIDATION_LOAD)),
    conda:
        CONDA_ENV
    script:
        "../scripts/validation/score_uk.py"


rule fit_generated:
    output:
        fits="results/stores/validation/generated_{part}.nc",
    log:
        "results/logs/validation/fit_generated_{part}.log",
    params:
        code=code_hash("validation/fit_generated", *methods.modules("stores", "rows")),
        records=VALIDATION["generated_records"],
        share=lambda wildcards: [int(wildcards.part), None, VALIDATION_JOBS["generated"]],
        seed=VALIDATION["seed"],
        reduced=VALIDATION["generated_records"] < DEFAULTS["validation"]["generated_records"],
    resources:
        **job_resources(minutes=10 + VALIDATION["generated_records"] // (5 * VALIDATION["jobs"])),
    conda:
        CONDA_ENV
    script:
        "../scripts/validation/fit_generated.py"


rule present_validation:
    input:
        **VALIDATION_PARTS,
    output:
        expand("results/validation/tables/{name}.csv", name=["scores", "coverage", "gauges", "refusals"]),
        expand("results/validation/figures/{name}.{kind}", name=["scores", "shares_above"], kind=["png", "pdf"]),
        page="results/validation/index.html",
    log:
        "results/logs/validation/present_validation.log",
    params:
        code=code_hash("validation/present_validation"),
        quick=config["quick"],
    resources:
        **job_resources(),
    conda:
        CONDA_ENV
    script:
        "../scripts/validation/present_validation.py"
