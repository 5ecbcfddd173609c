"""The fischer branch. The site fischer/study is the record with its history, real or made."""

WECHSELBURG = config["fischer"]["wechselburg"]
WECHSELBURG_FILES = [spec for _, spec in named_files(WECHSELBURG)]
# A user who lists events need not hold the daily record.
WECHSELBURG_STORES = ["maxima"] + ["daily"] * bool(
    WECHSELBURG["discharge"] or not WECHSELBURG["events"]
)
CAMELS_DE_FILES = (
    "camels_de/CAMELS_DE_hydromet_timeseries_DE110020.csv",
    "camels_de/CAMELS_DE_topographic_attributes.csv",
)
FISCHER_STORES = {
    name: f"results/stores/fischer/{store}.nc"
    for name, store in {
        "printed_curves": "printed/curves",
        "printed_history": "printed/history",
        "errors": "printed/errors",
        "events": "wechselburg/events",
        "whole": "wechselburg/types_whole",
        "study_events": "study/events",
        "study_maxima": "study/maxima",
        "study_history": "study/history",
        "moments": "study/types_moments",
        "sampled": "study/types_bayes",
        "ardeche_maxima": "ardeche/maxima",
        "ardeche_history": "ardeche/history",
        "ardeche_moments": "ardeche/gev_moments",
        "ardeche_gauged": "ardeche/gev_bayes_gauged",
        "ardeche_bayes": "ardeche/gev_bayes",
    }.items()
}
PAPER_STEPS = config["fischer"]["paper_steps"]
# The parameters of a rule that samples.
CHAINS = {
    "mcmc": config["fischer"]["mcmc"] | ({"max_steps": PAPER_STEPS} if PAPER_STEPS else {}),
    "reduced": bool(PAPER_STEPS),
}


rule fischer:
    input:
        paper_outputs("fischer"),


rule rebuild_fischer:
    input:
        parameters=published("fischer", "parameters.csv"),
        old=published("fischer", "historical_floods.csv"),
        gauged=published("fischer", "gauged_floods.csv"),
    output:
        curves=FISCHER_STORES["printed_curves"],
        history=FISCHER_STORES["printed_history"],
        errors=FISCHER_STORES["errors"],
    log:
        "results/logs/fischer/rebuild_printed.log",
    params:
        code=code_hash("fischer/rebuild_fischer"),
        records=config["fischer"]["simulated_records"],
        few_records=config["fischer"]["simulated_records"] < DEFAULTS["fischer"]["simulated_records"],
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/rebuild_fischer.py"


rule read_ardeche:
    input:
        raw=public_files("ardeche", "ardeche/Ardechedata.RData"),
    output:
        maxima=FISCHER_STORES["ardeche_maxima"],
        history=FISCHER_STORES["ardeche_history"],
    log:
        "results/logs/fischer/read_ardeche.log",
    params:
        code=code_hash("fischer/read_ardeche"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/read_ardeche.py"


rule read_wechselburg:
    input:
        raw=public_files("camels_de", *CAMELS_DE_FILES, user=WECHSELBURG["discharge"] or WECHSELBURG["events"]),
        files=[spec["file"] for spec in WECHSELBURG_FILES],
    output:
        **{name: f"results/stores/fischer/wechselburg/{name}.nc" for name in WECHSELBURG_STORES},
    log:
        "results/logs/fischer/read_wechselburg.log",
    params:
        code=code_hash("fischer/read_wechselburg"),
        site=WECHSELBURG,
        input_hashes=checksums(*WECHSELBURG_FILES),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/read_wechselburg.py"


rule find_events:
    input:
        daily=["results/stores/fischer/wechselburg/daily.nc"] * ("daily" in WECHSELBURG_STORES),
        maxima="results/stores/fischer/wechselburg/maxima.nc",
        listed=[spec["file"] for spec in [WECHSELBURG["events"]] if spec],
    output:
        events=FISCHER_STORES["events"],
    log:
        "results/logs/fischer/find_events.log",
    params:
        code=code_hash("fischer/find_events"),
        site=WECHSELBURG,
        input_hashes=checksums(WECHSELBURG["events"]),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/find_events.py"


rule build_history_experiment:
    input:
        events=FISCHER_STORES["events"],
        maxima="results/stores/fischer/wechselburg/maxima.nc",
        printed=FISCHER_STORES["printed_history"],
    output:
        whole=FISCHER_STORES["whole"],
        events=FISCHER_STORES["study_events"],
        maxima=FISCHER_STORES["study_maxima"],
        history=FISCHER_STORES["study_history"],
    log:
        "results/logs/fischer/arrange_study.log",
    params:
        code=code_hash("fischer/build_history_experiment"),
        historical=WECHSELBURG["historical"],
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/build_history_experiment.py"


rule fit_types:
    input:
        events="results/stores/{site}/events.nc",
        maxima="results/stores/{site}/maxima.nc",
        history="results/stores/{site}/history.nc",
    output:
        moments="results/stores/{site}/types_moments.nc",
        sampled="results/stores/{site}/types_bayes.nc",
    log:
        "results/logs/{site}/fit_types.log",
    params:
        code=code_hash("fischer/fit_types"),
        **CHAINS,
    priority: SLOW
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/fit_types.py"


rule sample_gev:
    input:
        maxima="results/stores/{site}/maxima.nc",
        history="results/stores/{site}/history.nc",
    output:
        fit="results/stores/{site}/gev_bayes.nc",
    log:
        "results/logs/{site}/sample_gev.log",
    params:
        code=code_hash("fischer/sample_gev"),
        **CHAINS,
    priority: SLOW
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/sample_gev.py"


rule fit_history:
    input:
        maxima="results/stores/{site}/maxima.nc",
        history="results/stores/{site}/history.nc",
    output:
        moments="results/stores/{site}/gev_moments.nc",
        gauged="results/stores/{site}/gev_bayes_gauged.nc",
    log:
        "results/logs/{site}/fit_history.log",
    params:
        code=code_hash("fischer/fit_history"),
        **CHAINS,
    priority: SLOW
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/fischer/fit_history.py"


rule draw_fischer:
    input:
        **FISCHER_STORES,
    output:
        **figures("fischer"),
    log:
        "results/logs/fischer/draw.log",
    params:
        code=code_hash("draw", "papers.fischer.figures"),
        paper="fischer",
    resources:
        **job_resources(mem_mb=1000),
    conda:
        CONDA_ENV
    script:
        "../scripts/draw.py"


rule compare_fischer:
    input:
        **FISCHER_STORES,
        printed=printed_files("fischer"),
    output:
        **tables("fischer"),
        claims="results/fischer/claims.csv",
    log:
        "results/logs/fischer/compare.log",
    params:
        code=code_hash("compare", "papers.fischer.claims"),
        paper="fischer",
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/compare.py"
