"""Writing a catchment's folder: its design floods, notices, figures, tables and page."""

import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd
import xarray as xr

from floodmark.catchment.analysis import OUR_FAULT
from floodmark.catchment.design import COLUMNS, design_table
from floodmark.catchment.exhibits import Catchment, Exhibits, Plot, Table
from floodmark.catchment.methods import LABELS, METHODS, Method, function
from floodmark.core.notices import Notice, notices_of
from floodmark.design.observed import largest_ungauged, observed_floods
from floodmark.io.export import write_csv
from floodmark.pipeline.drawing import write_figure
from floodmark.pipeline.inputs import PRINTED, RawInput
from floodmark.pipeline.job import log, provenance_of, with_provenance
from floodmark.plots.design import all_curves
from floodmark.report.catchment import Section, write_catchment_page
from floodmark.stats.errors import SampleError
from floodmark.stats.record_stores import flood_record

Stores = Mapping[str, xr.Dataset]


def write_folder(folder: Path, site: Catchment, stores: Stores, quick: bool = False) -> None:
    """Write all that the `stores` of a catchment show. A notice is told once, where it arose."""
    for name in ("figures", "tables"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    sections = {key: _section(folder, site, method, stores) for key, method in METHODS.items()}
    rows = design_table(stores, site.entry)
    summary = Section("Design floods", notices=[each for row in rows["notices"] for each in row])
    told: dict[Notice, None] = {}
    for section in (*sections.values(), summary):
        section.notices = [each for each in dict.fromkeys(section.notices) if each not in told]
        told |= dict.fromkeys(section.notices)
    failures = [section.failure() for section in sections.values() if section.failed]
    write_csv(rows[COLUMNS], folder / "design_floods.csv")
    inputs: list[RawInput | xr.Dataset] = [*stores.values()] or [PRINTED]
    notices = with_provenance(_notice_table([*told, *failures]), *inputs)
    write_csv(notices, folder / "tables" / "notices.csv")
    rows = rows.assign(name=rows["method"].map(LABELS))
    _show(folder, summary, _overview(site, rows, stores), list(stores.values()))
    provenance = provenance_of(*inputs)
    write_catchment_page(folder, site.name, summary, sections, rows, provenance, quick)


def _notice_table(notices: Iterable[Notice]) -> pd.DataFrame:
    ordered = sorted(notices, key=lambda notice: notice.level != "warning")
    rows = [(notice.flag, notice.level, notice.text) for notice in ordered]
    return pd.DataFrame(rows, columns=["flag", "level", "text"])


def _section(folder: Path, site: Catchment, method: Method, stores: Stores) -> Section:
    section = Section(method.title, method.lacks(site.entry))
    if section.lacks:
        return section
    own = [stores[name] for name in method.stores]
    section.notices = notices_of(*own)
    section.failed = next((store.attrs["failed"] for store in own if "failed" in store.attrs), "")
    try:
        if method.show and not section.failed:
            _show(folder, section, function(method.show)(site, *own), own)
    except SampleError as error:
        section.failed = str(error)
    except (ArithmeticError, LookupError, TypeError, ValueError):
        log.exception("showing %r failed", method.title)
        section.failed = OUR_FAULT
    if section.failed:
        print(f"floodmark: {site.name}: {section.failure()}", file=sys.stderr)
    return section


def _show(folder: Path, section: Section, exhibits: Exhibits, on: list[xr.Dataset]) -> None:
    for item in exhibits:
        if isinstance(item, Plot):
            paths = [folder / "figures" / f"{item.name}.{kind}" for kind in ("png", "pdf")]
            write_figure(item.figure, paths, *on)
            section.figures[item.name] = item.caption
        elif not isinstance(item, Table):
            section.paragraphs.append(item)
        elif len(item.rows):
            write_csv(with_provenance(item.rows, *on), folder / "tables" / f"{item.name}.csv")
            section.tables[item.name] = item.caption


def _overview(site: Catchment, rows: pd.DataFrame, stores: Stores) -> Exhibits:
    if rows.empty:
        return
    floods, largest = None, 0.0
    if (maxima := stores.get("maxima")) is not None:
        largest = largest_ungauged(maxima, stores.get("history"))
        try:
            floods = observed_floods(flood_record(maxima, stores.get("history")))
        except SampleError:
            floods = observed_floods(flood_record(maxima))
    caption = "All methods over the observed floods, at Gringorten plotting positions."
    yield Plot("all_curves", all_curves(rows, floods, site.name, largest), caption)
