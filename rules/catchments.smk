"""Users' catchments: one job reads the files and runs the methods, and one writes the page."""

from floodmark.catchment import methods
from floodmark.catchment.entry import check_names

CATCHMENTS = config["catchments"]
CATCHMENT_PAGES = [
    f"results/catchments/{name}/{file}" for name in CATCHMENTS for file in ("index.html", "design_floods.csv")
] + ["results/catchments.csv"] * bool(CATCHMENTS)
or_exit(check_names, CATCHMENTS)


rule catchments:
    input:
        CATCHMENT_PAGES,


# A rule's outputs are fixed, so each kind of catchment, by the stores that it gets, has its own.
for kind, (stores, names) in methods.kinds_of(CATCHMENTS).items():

    rule:
        name:
            f"analyse_catchment_{kind}"
        input:
            files=site_files,
            national=[NATIONAL_STORE] * ("pooled" in stores),
        output:
            **{f"{store}.nc": f"results/stores/catchments/{{catchment}}/{store}.nc" for store in stores},
        log:
            "results/logs/catchments/{catchment}/analyse_catchment.log",
        wildcard_constraints:
            catchment="|".join(map(re.escape, names)),
        params:
            code=code_hash("catchments/analyse_catchment", *methods.modules("stores")),
            entry=lambda wildcards: methods.with_settings(CATCHMENTS[wildcards.catchment], config),
            input_hashes=site_checksums,
        resources:
            **job_resources(mem_mb=1500),
        conda:
            CONDA_ENV
        script:
            "../scripts/catchments/analyse_catchment.py"


rule present_catchment:
    input:
        lambda wildcards: [
            f"results/stores/catchments/{wildcards.catchment}/{store}.nc"
            for store in methods.stores_for(CATCHMENTS[wildcards.catchment])
        ],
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
        checksums=site_checksums,
        quick=config["quick"],
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/present_catchment.py"


rule gather_catchments:
    localrule: True
    input:
        [f"results/catchments/{name}/design_floods.csv" for name in CATCHMENTS],
    output:
        table="results/catchments.csv",
    log:
        "results/logs/gather_catchments.log",
    params:
        code=code_hash("catchments/gather_catchments"),
        ids=list(CATCHMENTS),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/catchments/gather_catchments.py"
