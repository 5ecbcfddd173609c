"""The claims of all papers in one table."""


rule gather_claims:
    localrule: True
    input:
        claims=expand("results/{paper}/claims.csv", paper=PAPERS),
    output:
        claims="results/claims.csv",
    log:
        "results/logs/gather_claims.log",
    params:
        code=code("gather_claims"),
    resources:
        **needs(mem_mb=300),
    conda:
        CONDA_ENV
    script:
        "../scripts/gather_claims.py"
