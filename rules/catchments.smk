"""Users' catchments: their files into stores, and all methods' results onto one page.

The methods are `fit_curves` and the `{site}` rules of the papers.
"""

from floodmark.catchment import methods
from floodmark.catchment.entry import DAILY_KEYS, MAXIMA_KEYS, check_names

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
        entry=site_settings(*DAILY_KEYS, "area_km2", "elevations"),
        input_hashes=site_checksums(*DAILY_KEYS),
    resources:
        **job_resources(mem_mb=1500),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/read_daily.py"


rule find_maxima:
    input:
        source=maxima_source,
    output:
        maxima="results/stores/catchments/{catchment}/maxima.nc",
    log:
        "results/logs/catchments/{catchment}/find_maxima.log",
    params:
        code=code_hash("catchments/find_maxima"),
        entry=site_settings(*MAXIMA_KEYS, "area_km2", "water_year_start", "min_completeness", "historical"),
        input_hashes=site_checksums(*MAXIMA_KEYS),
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
        entry=site_settings("historical", "annual_maxima", "area_km2", "water_year_start"),
        input_hashes=site_checksums("annual_maxima"),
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


rule fit_curves:
    input:
        maxima="results/stores/{site}/maxima.nc",
        history=site_history,
    output:
        **{store: f"results/stores/{{site}}/{store}.nc" for store in methods.FITTED},
    log:
        "results/logs/{site}/fit_curves.log",
    params:
        code=code_hash("catchments/fit_curves", *methods.modules("fit")),
        entry=site_settings(*(key for method in methods.FITTED.values() for key in method.settings)),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/fit_curves.py"


rule present_catchment:
    input:
        lambda wildcards: methods.store_paths(wildcards.catchment, CATCHMENTS[wildcards.catchment]),
    output:
        page="results/catchments/{catchment}/index.html",
        design="results/catchments/{catchment}/design_floods.csv",
        figures=directory("results/catchments/{catchment}/figures"),
        tables=directory("results/catchments/{catchment}/tables"),
    log:
        "results/logs/catchments/{catchment}/present_catchment.log",
    params:
        code=code_hash("catchments/present_catchment", *methods.modules("rows", "show")),
        entry=lambda wildcards: CATCHMENTS[wildcards.catchment],
        quick=config["quick"],
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/present_catchment.py"
