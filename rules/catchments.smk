"""Users' catchments: their files into stores, and all methods' results onto one page.

The methods themselves are the `{site}` rules of the papers.
"""

from floodmark.pipeline.catchments import (
    DAILY_KEYS,
    MAXIMA_KEYS,
    check_names,
    maxima_source,
    stores_of,
)

CATCHMENTS = config["catchments"]
CATCHMENT_PAGES = [f"results/catchments/{name}/index.html" for name in CATCHMENTS]
or_exit(check_names, CATCHMENTS)


rule catchments:
    input:
        CATCHMENT_PAGES,


rule read_daily:
    input:
        site_files(*DAILY_KEYS),
    output:
        daily="results/stores/catchments/{catchment}/daily.nc",
    log:
        "results/logs/catchments/{catchment}/read_daily.log",
    params:
        code=code_hash("catchments/read_daily"),
        specs=site_settings(*DAILY_KEYS),
        input_hashes=site_checksums(*DAILY_KEYS),
        area_km2=site_setting("area_km2"),
        elevations=site_setting("elevations"),
    resources:
        **job_resources(mem_mb=1500),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/read_daily.py"


rule find_maxima:
    input:
        source=lambda wildcards: maxima_source(wildcards.catchment, CATCHMENTS[wildcards.catchment]),
    output:
        maxima="results/stores/catchments/{catchment}/maxima.nc",
    log:
        "results/logs/catchments/{catchment}/find_maxima.log",
    params:
        code=code_hash("catchments/find_maxima"),
        specs=site_settings(*MAXIMA_KEYS),
        input_hashes=site_checksums(*MAXIMA_KEYS),
        area_km2=site_setting("area_km2"),
        water_year_start=site_setting("water_year_start"),
        min_completeness=site_setting("min_completeness"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/find_maxima.py"


rule read_history:
    input:
        site_files("annual_maxima"),
    output:
        history="results/stores/catchments/{catchment}/history.nc",
    log:
        "results/logs/catchments/{catchment}/read_history.log",
    params:
        code=code_hash("catchments/read_history"),
        entry=site_setting("historical"),
        spec=site_setting("annual_maxima"),
        input_hashes=site_checksums("annual_maxima"),
        area_km2=site_setting("area_km2"),
        start=site_setting("water_year_start"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/read_history.py"


rule read_evidence:
    input:
        lambda wildcards: site_files(wildcards.key)(wildcards),
    output:
        store="results/stores/catchments/{catchment}/{key}.nc",
    log:
        "results/logs/catchments/{catchment}/read_{key}.log",
    wildcard_constraints:
        key="varves|sediment|berms|descriptors",
    params:
        code=code_hash("catchments/read_evidence"),
        entry=lambda wildcards: site_setting(wildcards.key)(wildcards),
        input_hashes=lambda wildcards: site_checksums(wildcards.key)(wildcards),
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/read_evidence.py"


rule fit_standard:
    input:
        maxima="results/stores/{site}/maxima.nc",
        history=site_history,
    output:
        fits="results/stores/{site}/standard_fits.nc",
    log:
        "results/logs/{site}/fit_standard.log",
    params:
        code=code_hash("catchments/fit_standard"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/fit_standard.py"


rule present_catchment:
    input:
        unpack(lambda wildcards: stores_of(wildcards.catchment, CATCHMENTS[wildcards.catchment])),
    output:
        page="results/catchments/{catchment}/index.html",
        design="results/catchments/{catchment}/design_floods.csv",
        figures=directory("results/catchments/{catchment}/figures"),
        tables=directory("results/catchments/{catchment}/tables"),
    log:
        "results/logs/catchments/{catchment}/present.log",
    params:
        code=code_hash("catchments/present"),
        entry=lambda wildcards: CATCHMENTS[wildcards.catchment],
        quick=config["quick"],
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/present.py"
