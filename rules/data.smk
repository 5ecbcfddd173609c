"""Bringing public records into resources/raw."""


# The manifest is the output, not the files: Snakemake deletes a job's outputs before a rerun.
rule fetch:
    localrule: True
    output:
        manifest=MANIFEST,
    log:
        "results/logs/fetch/{dataset}.log",
    params:
        plan=fetch_plan,
    priority: EARLY
    resources:
        **job_resources(mem_mb=300, minutes=30),
    conda:
        CONDA_ENV
    script:
        "../scripts/fetch.py"
