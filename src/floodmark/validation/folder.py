"""Writing the validation's folder: its tables, figures and page."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd
import xarray as xr

from floodmark.catchment.methods import LABELS
from floodmark.io.export import write_csv
from floodmark.io.provenance import Provenance
from floodmark.pipeline.drawing import write_figure
from floodmark.pipeline.job import provenance_of, with_provenance
from floodmark.plots import validation as plots
from floodmark.report.pages import Listing, Picture, write_page
from floodmark.stats.frequency import COMPARED_PERIOD
from floodmark.validation import coverage, scores
from floodmark.validation.splits import BLOCKS, TRAINING_YEARS

#: What figures and the page call each `sample`.
SAMPLES = {"mopex": "US gauges (MOPEX)", "uk": "UK stations"}
#: The return period with which the page leads. Few held-out floods are rarer.
LEADING_PERIOD = 50

_TABLES = {
    "scores": scores.score_table,
    "gauges": scores.gauge_table,
    "refusals": scores.refusal_table,
}
_CAPTIONS = {
    "scores": "Every score, by sample, climate, kind of split and return period.",
    "coverage": "The limits on generated rivers, by the true shape.",
    "gauges": "The gauges. One with a problem is left out.",
    "refusals": "Each fit that lacks a flood.",
}
_FIGURES = {
    "scores": (
        plots.score_changes,
        f"The quantile score against that of the {LABELS[scores.REFERENCE]} by L-moments, with "
        "95 % limits. Left is better, and filled points are the first tier.",
    ),
    "shares_above": (
        plots.shares_above,
        "The share of held-out maxima above each estimate, with 95 % limits. The line is the "
        "share above the true flood.",
    ),
}


def gather(parts: Sequence[xr.Dataset]) -> xr.Dataset:
    """The trials of all jobs, in an order that does not depend on the jobs.

    A sample with gauges that could not be read, and so have no climate, counts as reduced.
    """
    trials = xr.concat(parts, "gauge").sortby("gauge")
    unread = Provenance(reduced=bool((trials["climate"] == "").any()))
    return trials.assign_attrs(Provenance.combine([provenance_of(*parts), unread]).attrs())


def _tables(samples: Mapping[str, xr.Dataset]) -> dict[str, pd.DataFrame]:
    return {
        name: pd.concat(
            {sample: with_provenance(table(trials), trials) for sample, trials in samples.items()},
            names=["sample"],
        ).reset_index("sample")
        for name, table in _TABLES.items()
    }


def write_folder(
    folder: Path,
    parts: Mapping[str, Sequence[xr.Dataset]],
    generated: Sequence[xr.Dataset],
    quick: bool = False,
) -> None:
    """Write what the trials of each sample, and the fits to `generated` records, show."""
    samples = {sample: gather(parts[sample]) for sample in SAMPLES}
    tables = _tables(samples)
    tables["coverage"] = held = with_provenance(coverage.coverage_table(generated), *generated)
    for name, table in tables.items():
        write_csv(table, folder / "tables" / f"{name}.csv")
    rows = tables["scores"].astype({"tier": float})
    rows = rows.assign(name=rows["method"].map(LABELS), title=rows["sample"].map(SAMPLES))
    overall = rows[(rows["climate"] == "all") & (rows["splits"] == "all")]
    for name, (plot, _) in _FIGURES.items():
        paths = [folder / "figures" / f"{name}.{kind}" for kind in ("png", "pdf")]
        write_figure(plot(overall, LEADING_PERIOD), paths, *samples.values())
    provenance = provenance_of(*samples.values())
    keys = ["sample", "climate", "splits", "return_period"]
    write_page(
        folder / "index.html",
        "validation.html",
        title="Validation of the design floods",
        samples=SAMPLES,
        scores={
            key: {row["method"]: row for row in group.to_dict("records")}
            for key, group in rows.groupby(keys, sort=False)
        },
        gauges=tables["gauges"].to_dict("records"),
        coverage={row["method"]: row for row in held[held["shape"] == "all"].to_dict("records")},
        figures=[Picture.read(folder, name, caption) for name, (_, caption) in _FIGURES.items()],
        tables=[Listing.read(folder, *item) for item in _CAPTIONS.items()],
        leading=LEADING_PERIOD,
        compared=COMPARED_PERIOD,
        training=TRAINING_YEARS,
        generated_years=coverage.YEARS,
        random=samples["uk"].sizes["split"] - len(BLOCKS),
        sources=provenance.sources,
        synthetic=provenance.basis == "synthetic",
        reduced=provenance_of(*samples.values(), *generated).reduced,
        quick=quick,
    )
