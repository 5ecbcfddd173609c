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


def share_of(sample):
    """A parameter: the slice of a sample that is one job's."""
    return lambda wildcards: [int(wildcards.part), None, VALIDATION_JOBS[sample]]


def validation_parts(sample):
    return expand(f"results/stores/validation/{sample}_{{part}}.nc", part=range(VALIDATION_JOBS[sample]))


def validation_minutes(items, minutes_each):
    return 10 + int(items * minutes_each / VALIDATION["jobs"])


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
        **job_resources(minutes=validation_minutes(len(VALIDATION_GAUGES) * (VALIDATION["splits"] + 2), 0.01)),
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
        share=share_of("uk"),
        splits=VALIDATION_SPLITS,
        reduced=FEWER_SPLITS or bool(VALIDATION["max_stations"]),
    resources:
        **job_resources(minutes=validation_minutes(VALIDATION["splits"] + 2, 2)),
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
        share=share_of("generated"),
        seed=VALIDATION["seed"],
        reduced=VALIDATION["generated_records"] < DEFAULTS["validation"]["generated_records"],
    resources:
        **job_resources(minutes=validation_minutes(VALIDATION["generated_records"], 0.2)),
    conda:
        CONDA_ENV
    script:
        "../scripts/validation/fit_generated.py"


rule present_validation:
    input:
        **{sample: validation_parts(sample) for sample in VALIDATION_JOBS},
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
