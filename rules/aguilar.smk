"""Updating the flood frequency curve from earlier flows (Aguilar et al.)."""

RIVER_SUBSTITUTES = {"po": "po/ARPAE_Q_month.csv", "danube": "danube/danube.rda"}
RIVER_UPDATES = {
    river: f"results/stores/aguilar/{river}/update.nc" for river in RIVER_SUBSTITUTES
}


rule aguilar:
    input:
        paper_outputs("aguilar"),


for river, substitute in RIVER_SUBSTITUTES.items():

    rule:
        name:
            f"read_{river}"
        input:
            raw=raw(river, substitute, user=config["aguilar"][river]["discharge"]),
            printed=published("aguilar", "table1_discharge.csv"),
        output:
            store=f"results/stores/aguilar/{river}/daily.nc",
        log:
            f"results/logs/aguilar/read_{river}.log",
        params:
            code=code("aguilar/read_river"),
            river=river,
            spec=config["aguilar"][river]["discharge"],
            content=checksums(config["aguilar"][river]["discharge"]),
        resources:
            **needs(mem_mb=700),
        conda:
            CONDA_ENV
        script:
            "../scripts/aguilar/read_river.py"


rule update_curve:
    input:
        daily="results/stores/{site}/daily.nc",
    output:
        result="results/stores/{site}/update.nc",
    log:
        "results/logs/{site}/update.log",
    params:
        code=code("aguilar/update_curve"),
        flood_season=site_setting("flood_season"),
        first_year=site_setting("first_year"),
        last_year=site_setting("last_year"),
        min_completeness=config["aguilar"]["min_completeness"],
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/aguilar/update_curve.py"


rule draw_aguilar:
    input:
        **RIVER_UPDATES,
    output:
        **figures("aguilar", "fig07_updated_curves"),
    log:
        "results/logs/aguilar/draw.log",
    params:
        code=code("aguilar/draw"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/aguilar/draw.py"


rule compare_aguilar:
    input:
        **RIVER_UPDATES,
        published=published("aguilar", "claims.csv"),
        table1=published("aguilar", "table1_discharge.csv"),
        table3=published("aguilar", "table3_correlations.csv"),
    output:
        **tables("aguilar", "table3_correlations", "extra_updated_floods"),
        claims="results/aguilar/claims.csv",
    log:
        "results/logs/aguilar/compare.log",
    params:
        code=code("aguilar/compare"),
    resources:
        **needs(mem_mb=500),
    conda:
        CONDA_ENV
    script:
        "../scripts/aguilar/compare.py"
