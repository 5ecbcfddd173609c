"""The longfield branch."""

MONTFORD_FILE = config["longfield"]["montford"]["annual_maxima"]
LONGFIELD_RESULTS = {
    "maxima": "results/stores/longfield/montford/maxima.nc",
    "gauged": "results/stores/longfield/montford/glo_ml_gauged.nc",
    "palaeo": "results/stores/longfield/montford/glo_ml_palaeofloods.nc",
    "berms": "results/stores/longfield/cwmdu/glo_berms.nc",
}


rule longfield:
    input:
        paper_outputs("longfield"),


rule read_montford:
    input:
        raw=raw("montford", "nrfa/AMSP.RData", "nrfa/54005.AM", user=MONTFORD_FILE),
    output:
        maxima=LONGFIELD_RESULTS["maxima"],
    log:
        "results/logs/longfield/read_montford.log",
    params:
        code=code("longfield/read_montford"),
        spec=MONTFORD_FILE,
        content=checksums(MONTFORD_FILE),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/read_montford.py"


rule longfield_printed:
    input:
        printed=published("longfield", "inputs.yaml"),
    output:
        evidence="results/stores/longfield/montford/palaeofloods.nc",
        berms="results/stores/longfield/cwmdu/berm_floods.nc",
        pooled="results/stores/longfield/cwmdu/pooled.nc",
    log:
        "results/logs/longfield/read_printed.log",
    params:
        code=code("longfield/read_printed"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/read_printed.py"


rule fit_palaeofloods:
    input:
        maxima="results/stores/{site}/maxima.nc",
        evidence="results/stores/{site}/palaeofloods.nc",
    output:
        gauged="results/stores/{site}/glo_ml_gauged.nc",
        palaeo="results/stores/{site}/glo_ml_palaeofloods.nc",
    log:
        "results/logs/{site}/fit_palaeofloods.log",
    params:
        code=code("longfield/fit_palaeofloods"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/fit_palaeofloods.py"


rule fit_berms:
    input:
        berms="results/stores/{site}/berm_floods.nc",
        pooled="results/stores/{site}/pooled.nc",
    output:
        curves="results/stores/{site}/glo_berms.nc",
    log:
        "results/logs/{site}/fit_berms.log",
    params:
        code=code("longfield/fit_berms"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/fit_berms.py"


rule longfield_figures:
    input:
        **LONGFIELD_RESULTS,
    output:
        **figures(
            "longfield",
            "fig04_montford_maxima",
            "fig08_montford_curves",
            "fig12_cwmdu_least_squares",
        ),
    log:
        "results/logs/longfield/figures.log",
    params:
        code=code("longfield/figures"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/figures.py"


rule longfield_tables:
    input:
        **LONGFIELD_RESULTS,
        published=published("longfield", "claims.csv"),
    output:
        **tables("longfield", "table1_montford_floods", "table2_cwmdu_least_squares"),
        claims="results/longfield/claims.csv",
    log:
        "results/logs/longfield/tabulate_results.log",
    params:
        code=code("longfield/tabulate_results"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/tabulate_results.py"
