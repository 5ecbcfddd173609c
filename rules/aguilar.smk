"""Updating the flood frequency curve from earlier flows (Aguilar et al.)."""

RIVER_SUBSTITUTES = {"po": "po/ARPAE_Q_month.csv", "danube": "danube/danube.rda"}
RIVER_FILES = {river: config["aguilar"][river]["discharge"] for river in RIVER_SUBSTITUTES}
RIVER_MANIFESTS = {
    river: public_files(river, file) for river, file in RIVER_SUBSTITUTES.items() if not RIVER_FILES[river]
}
RIVER_STORES = {
    subject: {
        f"{river}_{subject}": f"results/stores/aguilar/{river}/{subject}.nc"
        for river in RIVER_SUBSTITUTES
    }
    for subject in ("daily", "outline", "update", "flow", "weather", "subsets", "anomalies")
}
RIVER_DESCRIPTIONS = RIVER_STORES["flow"] | RIVER_STORES["weather"] | RIVER_STORES["subsets"]
ALL_STATIONS = "results/stores/aguilar/stations.nc"
STATION_FILES = {river: specs for river in RIVER_SUBSTITUTES if (specs := config["aguilar"][river]["stations"])}
STATION_SPECS = [spec for specs in STATION_FILES.values() for spec in specs]
OWN_STATIONS = {f"{river}_stations": f"results/stores/aguilar/{river}/stations.nc" for river in STATION_FILES}
DANUBE_OUTLINE = config["aguilar"]["danube"]["outline"]


rule aguilar:
    input:
        paper_outputs("aguilar"),


rule read_river:
    input:
        raw=lambda wildcards: RIVER_MANIFESTS.get(wildcards.river) or RIVER_FILES[wildcards.river]["file"],
        printed=published("aguilar", "rivers.csv"),
    output:
        store="results/stores/aguilar/{river}/daily.nc",
    log:
        "results/logs/aguilar/read_{river}.log",
    wildcard_constraints:
        river="|".join(RIVER_SUBSTITUTES),
    params:
        code=code_hash("aguilar/read_river"),
        spec=lambda wildcards: RIVER_FILES[wildcards.river],
        settings=lambda wildcards: {
            key: config["aguilar"][wildcards.river][key] for key in ("first_year", "last_year", "flood_season")
        },
        input_hashes=lambda wildcards: checksums(RIVER_FILES[wildcards.river])(wildcards),
    priority: EARLY
    resources:
        **job_resources(mem_mb=700),
    conda:
        CONDA_ENV
    script:
        "../scripts/aguilar/read_river.py"


rule update_curve:
    input:
        daily="results/stores/aguilar/{river}/daily.nc",
    output:
        result="results/stores/aguilar/{river}/update.nc",
    log:
        "results/logs/aguilar/{river}/update.log",
    params:
        code=code_hash("aguilar/update_curve"),
        river=lambda wildcards: config["aguilar"][wildcards.river],
        min_completeness=config["aguilar"]["min_completeness"],
    priority: EARLY
    resources:
        **job_resources(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/aguilar/update_curve.py"


rule read_basins:
    input:
        stations=public_files("histalp", *(name for name in DATASETS.entries if name.startswith("histalp/"))),
        po=public_files("po_basin", "po/bacino_pontelagoscuro.shp", "po/bacino_pontelagoscuro.prj"),
        danube=[DANUBE_OUTLINE["file"]] if DANUBE_OUTLINE else [],
        own_stations=[spec["file"] for spec in STATION_SPECS],
        land=public_files("countries", "natural_earth/ne_110m_admin_0_countries.json"),
        printed=published("aguilar", "rivers.csv"),
    output:
        **OWN_STATIONS,
        stations=ALL_STATIONS,
        po=RIVER_STORES["outline"]["po_outline"],
        danube=RIVER_STORES["outline"]["danube_outline"],
        land="results/stores/aguilar/countries.nc",
    log:
        "results/logs/aguilar/read_basins.log",
    params:
        code=code_hash("aguilar/read_basins"),
        danube_outline=DANUBE_OUTLINE,
        own_stations=STATION_FILES,
        input_hashes=checksums(DANUBE_OUTLINE, *STATION_SPECS),
    priority: EARLY
    resources:
        **job_resources(mem_mb=700),
    conda:
        CONDA_ENV
    script:
        "../scripts/aguilar/read_basins.py"


rule describe_rivers:
    input:
        **RIVER_STORES["daily"],
        **RIVER_STORES["outline"],
        **RIVER_STORES["update"],
        **({f"{river}_stations": ALL_STATIONS for river in RIVER_SUBSTITUTES} | OWN_STATIONS),
        rivers=published("aguilar", "rivers.csv"),
        table3=published("aguilar", "table3_correlations.csv"),
    output:
        **RIVER_DESCRIPTIONS,
        **RIVER_STORES["anomalies"],
        printed="results/stores/aguilar/printed_densities.nc",
    log:
        "results/logs/aguilar/describe_rivers.log",
    params:
        code=code_hash("aguilar/describe_rivers"),
        min_completeness=config["aguilar"]["min_completeness"],
        years={
            river: [config["aguilar"][river][key] for key in ("first_year", "last_year")]
            for river in RIVER_SUBSTITUTES
        },
    priority: EARLY
    resources:
        **job_resources(mem_mb=700),
    conda:
        CONDA_ENV
    script:
        "../scripts/aguilar/describe_rivers.py"


rule draw_aguilar:
    input:
        **RIVER_STORES["update"],
        **RIVER_DESCRIPTIONS,
        land="results/stores/aguilar/countries.nc",
        densities="results/stores/aguilar/printed_densities.nc",
    output:
        **figures("aguilar"),
    log:
        "results/logs/aguilar/draw_figures.log",
    params:
        code=code_hash("draw", "papers.aguilar.figures"),
        paper="aguilar",
    priority: EARLY
    resources:
        **job_resources(mem_mb=700),
    conda:
        CONDA_ENV
    script:
        "../scripts/draw.py"


rule compare_aguilar:
    input:
        **RIVER_STORES["update"],
        **RIVER_DESCRIPTIONS,
        **RIVER_STORES["anomalies"],
        printed=printed_files("aguilar"),
    output:
        **tables("aguilar"),
        claims="results/aguilar/claims.csv",
    log:
        "results/logs/aguilar/compare_results.log",
    params:
        code=code_hash("compare", "papers.aguilar.claims"),
        paper="aguilar",
    resources:
        **job_resources(mem_mb=700),
    conda:
        CONDA_ENV
    script:
        "../scripts/compare.py"
