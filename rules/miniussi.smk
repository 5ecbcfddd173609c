"""Step changes in flood frequency curves, and PHEV (Miniussi et al.)."""

from floodmark.papers.miniussi import gauges as gauge_lists

TUG_FORK = gauge_lists.TUG_FORK
TUG_FORK_STEPS = {
    "whole": "results/stores/miniussi/tug_fork/autumn.nc",
    "shortened": "results/stores/miniussi/tug_fork/autumn_below5.nc",
}
KINNING = config["miniussi"]["kinning"] or {}
KINNING_STEP = {"kinning": "results/stores/miniussi/kinning/summer.nc"}
NAMED_STEPS = TUG_FORK_STEPS | (KINNING_STEP if KINNING else {})
GAUGES = or_exit(gauge_lists.choose_gauges, config["miniussi"]["gauges"], DATASETS.entries)
GAUGE_JOBS = gauge_lists.gauge_jobs(GAUGES)
GAUGE_FILES = {number: gauge_lists.own_files(part) for number, part in GAUGE_JOBS.items()}
MOPEX_FILES = gauge_lists.registered_files(GAUGES, DATASETS.entries)
STEP_SETTINGS = {
    key: config["miniussi"][key]
    for key in "min_completeness wet_day_mm significance min_effect smooth_records seed".split()
}
CASE_SELECTION = {
    key: config["miniussi"][key]
    for key in ("min_seasons", "max_snow_share", "max_recession_trend", "max_rmse")
}


rule miniussi:
    input:
        paper_outputs("miniussi"),


# The outlines of the maps are read here too, which saves a job.
rule read_tug_fork:
    input:
        raw=public_files("tug_fork", gauge_lists.daily_file(TUG_FORK), gauge_lists.GAUGE_LIST),
        states=public_files("us_states", "natural_earth/ne_110m_admin_1_states_provinces.json"),
        countries=public_files("countries", "natural_earth/ne_110m_admin_0_countries.json"),
    output:
        daily="results/stores/miniussi/tug_fork/daily.nc",
        land="results/stores/miniussi/land.nc",
    log:
        "results/logs/miniussi/read_tug_fork.log",
    params:
        code=code_hash("miniussi/read_tug_fork"),
        gauge=TUG_FORK,
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/read_tug_fork.py"


rule shorten_tug_fork:
    input:
        daily="results/stores/miniussi/tug_fork/daily.nc",
    output:
        **TUG_FORK_STEPS,
    log:
        "results/logs/miniussi/shorten_tug_fork.log",
    params:
        code=code_hash("miniussi/shorten_tug_fork"),
        settings=STEP_SETTINGS,
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/shorten_tug_fork.py"


rule analyse_kinning:
    input:
        [spec["file"] for spec in KINNING.values()],
    output:
        **KINNING_STEP,
    log:
        "results/logs/miniussi/analyse_kinning.log",
    params:
        code=code_hash("miniussi/analyse_kinning"),
        site=KINNING,
        settings=STEP_SETTINGS,
        input_hashes=checksums(*KINNING.values()),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/analyse_kinning.py"


rule read_gauges:
    input:
        mopex=public_files("mopex", *MOPEX_FILES, partial=True) if MOPEX_FILES else [],
        own=lambda wildcards: [spec["file"] for spec in GAUGE_FILES[wildcards.part]],
    output:
        gauges="results/stores/miniussi/gauges/daily_{part}.nc",
    log:
        "results/logs/miniussi/read_gauges_{part}.log",
    params:
        code=code_hash("miniussi/read_gauges"),
        gauges=lambda wildcards: GAUGE_JOBS[wildcards.part],
        paper_gauges=config["miniussi"]["paper_gauges"],
        input_hashes=lambda wildcards: checksums(*GAUGE_FILES[wildcards.part])(wildcards),
    priority: SLOW
    resources:
        **job_resources(mem_mb=1500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/read_gauges.py"


rule survey_gauges:
    input:
        gauges="results/stores/miniussi/gauges/daily_{part}.nc",
    output:
        cases="results/stores/miniussi/gauges/cases_{part}.nc",
    log:
        "results/logs/miniussi/survey_gauges_{part}.log",
    params:
        code=code_hash("miniussi/survey_gauges"),
        settings=STEP_SETTINGS,
        selection=CASE_SELECTION,
        reduced=config["quick"],
    priority: SLOW
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/survey_gauges.py"


rule validate_phev:
    input:
        cases=expand("results/stores/miniussi/gauges/cases_{part}.nc", part=GAUGE_JOBS),
    output:
        survey="results/stores/miniussi/survey.nc",
    log:
        "results/logs/miniussi/validate_phev.log",
    params:
        code=code_hash("miniussi/validate_phev"),
    priority: SLOW
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/miniussi/validate_phev.py"


rule draw_miniussi:
    input:
        **NAMED_STEPS,
        survey="results/stores/miniussi/survey.nc",
        land="results/stores/miniussi/land.nc",
        printed=printed_files("miniussi"),
    output:
        **figures("miniussi"),
    log:
        "results/logs/miniussi/draw_figures.log",
    params:
        code=code_hash("draw", "papers.miniussi.figures"),
        paper="miniussi",
    resources:
        **job_resources(mem_mb=700),
    conda:
        CONDA_ENV
    script:
        "../scripts/draw.py"


rule compare_miniussi:
    input:
        **NAMED_STEPS,
        survey="results/stores/miniussi/survey.nc",
        printed=printed_files("miniussi"),
    output:
        **tables("miniussi"),
        claims="results/miniussi/claims.csv",
    log:
        "results/logs/miniussi/compare_claims.log",
    params:
        code=code_hash("compare", "papers.miniussi.claims"),
        paper="miniussi",
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/compare.py"
