"""The report's first page, and a page for each paper."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup

from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.paths import PAPERS, PUBLISHED
from floodmark.pipeline.scorecard import count
from floodmark.report.findings import example, outcome
from floodmark.report.manual import section
from floodmark.report.pages import Listing, Picture, read_rows, write_page
from floodmark.report.provenance import describe_run

HEADLINE_PERIOD = 100


def errata(paper: str) -> Markup:
    """The section "Errata" of the paper's page in the manual."""
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    return Markup(markdown.render(section(paper, "Errata")))


def label(name: str) -> str:
    """ "Fig. 3" for fig03_counts, "Table 2" for table2_model, and "Our addition" for extra_…."""
    if found := re.match(r"(fig|table)([A-Z]?)0*(\d+[a-z]?)_", name):
        return f"{'Fig.' if found[1] == 'fig' else 'Table'} {found[2]}{found[3]}"
    return "Our addition" if name.startswith("extra_") else name.replace("_", " ").capitalize()


def _paper(results: Path, paper: str, claims: list[dict[str, str]], quick: bool) -> dict[str, Any]:
    exhibits = read_yaml(PUBLISHED / paper / "exhibits.yaml")
    figures = [Picture.read(results / paper, *item) for item in exhibits["figures"].items()]
    tables = [Listing.read(results / paper, *item) for item in exhibits["tables"].items()]
    shown: list[Picture | Listing] = [*figures, *tables]
    bases = Counter(claim["basis"] for claim in claims)
    warnings: dict[str, list[Picture]] = {}
    for figure in figures:
        for warning in dict.fromkeys(figure.warnings):
            warnings.setdefault(warning, []).append(figure)
    lead, by_id = read_yaml(PUBLISHED / "findings.yaml")[paper], {c["id"]: c for c in claims}
    main = [by_id[f"{paper}.{name}"] for name in lead["main"]]
    others = [claim for claim in claims if claim not in main]
    return {
        "paper": paper,
        "thesis": lead["thesis"],
        "key_figure": next(figure for figure in figures if figure.name == lead["figure"]),
        "outcome": outcome(main, others),
        "example": example(main),
        "main": main,
        "differing": [claim for claim in others if claim["verdict"] == "differs"],
        "remaining": [claim for claim in others if claim["verdict"] != "differs"],
        "warnings": warnings,
        **read_yaml(PUBLISHED / "papers.yaml")[paper],
        "figures": figures,
        "tables": tables,
        "labels": {item.name: label(item.name) for item in shown},
        "scores": count(claims),
        "bases": bases.most_common(),
        "errata": errata(paper),
        "synthetic": "synthetic" in bases or any("synthetic" in item.bases for item in shown),
        "reduced": any(item.reduced for item in shown),
        "quick": quick,
    }


def _catchment(results: Path, name: str) -> dict[str, Any]:
    folder = results / "catchments" / name
    floods = (
        row for row in read_rows(folder / "design_floods.csv") if row["recommended"] == "true"
    )
    notices = read_rows(folder / "tables" / "notices.csv")
    return {
        "name": name,
        "flood": next((r for r in floods if float(r["return_period"]) == HEADLINE_PERIOD), None),
        "flags": list(dict.fromkeys(row["flag"] for row in notices if row["level"] == "warning")),
    }


def write_report(results: Path, config: Mapping[str, Any], manifests: Iterable[str]) -> None:
    """Write index.html, provenance.html and <paper>/index.html into `results`."""
    claims = read_rows(results / "claims.csv")
    papers = [
        _paper(results, name, [c for c in claims if c["paper"] == name], config["quick"])
        for name in PAPERS
    ]
    for paper in papers:
        write_page(results / paper["paper"] / "index.html", "paper.html", **paper)
    flags = {key: any(paper[key] for paper in papers) for key in ("synthetic", "reduced", "quick")}
    run = describe_run(config, manifests)
    write_page(results / "provenance.html", "provenance.html", title="Provenance", **run, **flags)
    catchments = [_catchment(results, name) for name in config["catchments"]]
    values = {"papers": papers, "catchments": catchments, "missing": run["missing"]}
    write_page(results / "index.html", "index.html", title="floodmark", **values, **flags)
