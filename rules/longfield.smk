"""The longfield branch: FEH pooling, floodplain cores and boulder berms."""

MONTFORD_FILE = config["longfield"]["montford"]["annual_maxima"]
LONGFIELD_CORES = config["longfield"]["cores"]["sediment"]
LONGFIELD_CORE_FILES = [spec for _, spec in named_files(LONGFIELD_CORES)]
CWMDU = config["longfield"]["cwmdu"]
CWMDU_FILES = [spec for _, spec in named_files(CWMDU)]
# The folder of each set of berm discharges. Only the first is in print.
CWMDU_SURVEYS = {
    key: f"results/stores/longfield/{key.replace('berms', 'cwmdu')}"
    for key in ("berms", "berms_n007", "berms_n005")
    if key == "berms" or CWMDU[key]
}
LONGFIELD_INPUTS = published("longfield", "inputs.yaml")
LONGFIELD_RESULTS = {
    "maxima": "results/stores/longfield/montford/maxima.nc",
    "montford_pooled": "results/stores/longfield/montford/pooled.nc",
    "palaeo": "results/stores/longfield/montford/glo_palaeofloods.nc",
    "evidence": "results/stores/longfield/montford/sediment.nc",
    "ties": "results/stores/longfield/montford/ties.nc",
    "layers": "results/stores/longfield/cores/flood_layers.nc",
    "cwmdu_repooled": "results/stores/longfield/cwmdu_assumed/pooled.nc",
    "cwmdu_printed": "results/stores/longfield/cwmdu/pooled.nc",
    "floods": "results/stores/longfield/cwmdu/berm_floods.nc",
    **{key: f"{folder}/glo_berms.nc" for key, folder in CWMDU_SURVEYS.items()},
}
NATIONAL_STORE = "results/stores/national_peak_flows.nc"


rule longfield:
    input:
        paper_outputs("longfield"),


rule read_longfield_sites:
    input:
        raw=public_files("montford", "nrfa/AMSP.RData", "nrfa/54005.AM", user=MONTFORD_FILE),
        cores=["results/stores/longfield/cores/sediment.nc"] * bool(LONGFIELD_CORES),
        printed=LONGFIELD_INPUTS,
    output:
        maxima=LONGFIELD_RESULTS["maxima"],
        descriptors="results/stores/longfield/montford/descriptors.nc",
        sediment=LONGFIELD_RESULTS["evidence"],
        ties=LONGFIELD_RESULTS["ties"],
    log:
        "results/logs/longfield/read_sites.log",
    params:
        code=code_hash("longfield/read_longfield_sites"),
        spec=MONTFORD_FILE,
        input_hashes=checksums(MONTFORD_FILE),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/read_longfield_sites.py"


rule read_cwmdu:
    input:
        files=[spec["file"] for spec in CWMDU_FILES],
        printed=LONGFIELD_INPUTS,
    output:
        **{key: f"{folder}/berm_floods.nc" for key, folder in CWMDU_SURVEYS.items()},
        **{f"pooled_{key}": f"{folder}/pooled.nc" for key, folder in CWMDU_SURVEYS.items()},
        descriptors="results/stores/longfield/cwmdu_assumed/descriptors.nc",
    log:
        "results/logs/longfield/read_cwmdu.log",
    params:
        code=code_hash("longfield/read_cwmdu"),
        site=CWMDU,
        surveys=list(CWMDU_SURVEYS),
        input_hashes=checksums(*CWMDU_FILES),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/read_cwmdu.py"


rule read_national:
    input:
        raw=public_files(
            "nrfa", "nrfa/AMSP.RData", "nrfa/NRFAData.RData", "nrfa/QMEDData.RData", "nrfa/QMEDData_1.0.2.rda"
        ),
    output:
        national=NATIONAL_STORE,
    log:
        "results/logs/longfield/read_national.log",
    params:
        code=code_hash("longfield/read_national"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/read_national.py"


rule read_cores:
    input:
        raw=[spec["file"] for spec in LONGFIELD_CORE_FILES]
        or public_files(
            "lago_pato",
            "lago_pato/LP08_ITRAX_COMP_2mm_SH20.csv",
            "lago_pato/LP08_SH20M1H_BACON_output.csv",
            "lago_pato/LP016_ITRAX_COMP_2mm_SH20.csv",
            "lago_pato/LP16_SH20M1H_BACON_output.csv",
        ),
        printed=LONGFIELD_INPUTS,
    output:
        sediment="results/stores/longfield/cores/sediment.nc",
    log:
        "results/logs/longfield/read_cores.log",
    params:
        code=code_hash("longfield/read_cores"),
        entry=LONGFIELD_CORES,
        input_hashes=checksums(*LONGFIELD_CORE_FILES),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/read_cores.py"


rule pool_site:
    input:
        descriptors="results/stores/{site}/descriptors.nc",
        national=NATIONAL_STORE,
        maxima=lambda wildcards: [LONGFIELD_RESULTS["maxima"]] * (wildcards.site == "longfield/montford"),
    output:
        pooled="results/stores/{site}/pooled.nc",
    log:
        "results/logs/{site}/pool_site.log",
    params:
        code=code_hash("longfield/pool_site"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/pool_site.py"


rule find_flood_layers:
    input:
        sediment="results/stores/{site}/sediment.nc",
    output:
        layers="results/stores/{site}/flood_layers.nc",
    log:
        "results/logs/{site}/find_flood_layers.log",
    params:
        code=code_hash("longfield/find_flood_layers"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/find_flood_layers.py"


rule fit_palaeofloods:
    input:
        sediment="results/stores/{site}/sediment.nc",
        maxima="results/stores/{site}/maxima.nc",
    output:
        curves="results/stores/{site}/glo_palaeofloods.nc",
    log:
        "results/logs/{site}/fit_palaeofloods.log",
    params:
        code=code_hash("longfield/fit_palaeofloods"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/fit_palaeofloods.py"


rule fit_berms:
    input:
        floods="results/stores/{site}/berm_floods.nc",
        pooled="results/stores/{site}/pooled.nc",
    output:
        curves="results/stores/{site}/glo_berms.nc",
    log:
        "results/logs/{site}/fit_berms.log",
    params:
        code=code_hash("longfield/fit_berms"),
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/longfield/fit_berms.py"


rule draw_longfield:
    input:
        **LONGFIELD_RESULTS,
        printed=printed_files("longfield"),
    output:
        **figures("longfield"),
    log:
        "results/logs/longfield/draw_figures.log",
    params:
        code=code_hash("draw", "papers.longfield.figures"),
        paper="longfield",
    priority: EARLY
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/draw.py"


rule compare_longfield:
    input:
        **LONGFIELD_RESULTS,
        printed=printed_files("longfield"),
    output:
        **tables("longfield"),
        claims="results/longfield/claims.csv",
    log:
        "results/logs/longfield/compare_results.log",
    params:
        code=code_hash("compare", "papers.longfield.claims"),
        paper="longfield",
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/compare.py"
