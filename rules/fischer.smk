"""The fischer branch."""

FISCHER_RESULTS = {
    "curves": "results/stores/fischer/wechselburg/printed_curves.nc",
    "gauged": "results/stores/fischer/ardeche/gev_ml_gauged.nc",
    "historical": "results/stores/fischer/ardeche/gev_ml_historical.nc",
}


rule fischer:
    input:
        paper_outputs("fischer"),


rule fischer_printed_curves:
    input:
        parameters=published("fischer", "parameters.csv"),
        floods=published("fischer", "historical_floods.csv"),
    output:
        curves=FISCHER_RESULTS["curves"],
    log:
        "results/logs/fischer/printed_curves.log",
    params:
        code=code("fischer/printed_curves"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/printed_curves.py"


rule read_ardeche:
    input:
        raw=raw("ardeche", "ardeche/Ardechedata.RData"),
    output:
        maxima="results/stores/fischer/ardeche/maxima.nc",
        history="results/stores/fischer/ardeche/history.nc",
    log:
        "results/logs/fischer/read_ardeche.log",
    params:
        code=code("fischer/read_ardeche"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/read_ardeche.py"


rule fit_history:
    input:
        maxima="results/stores/{site}/maxima.nc",
        history="results/stores/{site}/history.nc",
    output:
        gauged="results/stores/{site}/gev_ml_gauged.nc",
        historical="results/stores/{site}/gev_ml_historical.nc",
    log:
        "results/logs/{site}/fit_history.log",
    params:
        code=code("fischer/fit_history"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/fit_history.py"


rule sample_gev:
    input:
        maxima="results/stores/{site}/maxima.nc",
        history=site_history,
    output:
        fit="results/stores/{site}/gev_bayes.nc",
    log:
        "results/logs/{site}/sample_gev.log",
    params:
        code=code("fischer/sample_gev"),
        mcmc=config["fischer"]["mcmc"],
    resources:
        **needs(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/sample_gev.py"


rule fischer_figures:
    input:
        **FISCHER_RESULTS,
    output:
        **figures("fischer", "fig06_frequency_curves", "extra_ardeche_history"),
    log:
        "results/logs/fischer/figures.log",
    params:
        code=code("fischer/figures"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/figures.py"


rule fischer_tables:
    input:
        **FISCHER_RESULTS,
        published=published("fischer", "claims.csv"),
    output:
        **tables("fischer", "extra_wechselburg_quantiles", "extra_ardeche_quantiles"),
        claims="results/fischer/claims.csv",
    log:
        "results/logs/fischer/tabulate_results.log",
    params:
        code=code("fischer/tabulate_results"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/tabulate_results.py"
