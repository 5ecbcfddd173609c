"""The claims of all papers in one table, and the report."""

import json


rule gather_claims:
    localrule: True
    input:
        claims=expand("results/{paper}/claims.csv", paper=PAPERS),
    output:
        claims="results/claims.csv",
    log:
        "results/logs/gather_claims.log",
    params:
        code=code_hash("gather_claims"),
    resources:
        **job_resources(mem_mb=300),
    conda:
        CONDA_ENV
    script:
        "../scripts/gather_claims.py"


rule write_report:
    localrule: True
    input:
        [paper_outputs(paper) for paper in PAPERS],
        [published(paper, "exhibits.yaml") for paper in PAPERS],
        [str(PUBLISHED / name) for name in ("papers.yaml", "findings.yaml")],
        [str(ROOT / "docs" / f"{paper}.md") for paper in (*PAPERS, "glossary")],
        CATCHMENT_PAGES,
        claims="results/claims.csv",
        manifests=DATASETS.manifests(),
    output:
        expand("results/{paper}/index.html", paper=PAPERS),
        "results/provenance.html",
        index="results/index.html",
    log:
        "results/logs/write_report.log",
    params:
        code=code_hash("write_report"),
        settings=json.dumps(config),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/write_report.py"
