"""Writing a catchment's folder: its design floods, notices, figures, tables and page."""

import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path

import pandas as pd
import xarray as xr

from floodmark.catchment.analysis import OUR_FAULT
from floodmark.catchment.design import COLUMNS, design_table
from floodmark.catchment.exhibits import Catchment, Plot, Table
from floodmark.catchment.methods import LABELS, METHODS, Method, function
from floodmark.catchment.recommendation import Recommendation, recommend
from floodmark.core.notices import Notice, notices_of
from floodmark.design.observed import largest_ungauged, observed_floods
from floodmark.io.export import csv_text, write_csv
from floodmark.pipeline.drawing import write_figure
from floodmark.pipeline.inputs import PRINTED, RawInput
from floodmark.pipeline.job import log, provenance_of, with_provenance
from floodmark.plots.design import all_curves, recommended_curve
from floodmark.plots.display import in_unit
from floodmark.report.catchment import Section, write_catchment_page
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import COMPARED_PERIOD, FAR_EXTRAPOLATION
from floodmark.stats.record_stores import DAILY_MEANS, flood_record

Stores = Mapping[str, xr.Dataset]


def write_folder(
    folder: Path,
    site: Catchment,
    stores: Stores,
    checksums: Mapping[str, str],
    quick: bool = False,
) -> None:
    """Write all that the `stores` of a catchment show. `checksums` are those of its files."""
    for name in ("figures", "tables"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    rows = design_table(stores, site.entry)
    answer = recommend(stores, rows)
    rows = rows.assign(recommended=rows["method"] == answer.method, name=rows["method"].map(LABELS))
    sections = {
        "summary": Section("Design flood", notices=_beside(answer, rows)),
        **{key: _section(folder, site, method, stores) for key, method in METHODS.items()},
        "comparison": Section("All methods", notices=[*chain(*rows["notices"])]),
    }
    on: list[RawInput | xr.Dataset] = [
        PRINTED,
        *(each for each in stores.values() if "failed" not in each.attrs),
    ]
    write_csv(with_provenance(_tell_once(sections.values()), *on), folder / "tables/notices.csv")
    words = rows["recommended"].map({True: "true", False: "false"})
    write_csv(rows[COLUMNS].assign(recommended=words), folder / "design_floods.csv")
    for key, exhibit, drawn in _overviews(site, rows, stores):
        _show(folder, site, sections[key], [exhibit], _behind(drawn, stores))
    write_catchment_page(
        folder,
        sections,
        rows,
        provenance_of(*on),
        COMPARED_PERIOD,
        title=site.name,
        answer=answer._asdict() | {"name": LABELS.get(answer.method)},
        unit=site.unit,
        far=FAR_EXTRAPOLATION,
        checksums={Path(file).name: checksum for file, checksum in checksums.items()},
        quick=quick,
    )


def _beside(answer: Recommendation, rows: pd.DataFrame) -> list[Notice]:
    """What must be read with the recommended floods, or mended before there are any."""
    found = chain(answer.obstacles, *rows["notices"][rows["recommended"]])
    return [each for each in found if each.level == "warning" or each == DAILY_MEANS]


def _tell_once(sections: Collection[Section]) -> pd.DataFrame:
    """Leave each notice in the first section that has it, and list them all, warnings first."""
    told: dict[Notice, None] = {}
    for section in sections:
        section.notices = [each for each in dict.fromkeys(section.notices) if each not in told]
        told |= dict.fromkeys(section.notices)
    failures = [section.failure() for section in sections if section.failed]
    ordered = sorted([*told, *failures], key=lambda notice: notice.level != "warning")
    rows = [(notice.flag, notice.level, notice.text) for notice in ordered]
    return pd.DataFrame(rows, columns=["flag", "level", "text"])


def _section(folder: Path, site: Catchment, method: Method, stores: Stores) -> Section:
    section = Section(method.title, method.lacks(site.entry), method.evidence)
    if section.lacks:
        return section
    own = [stores[name] for name in method.stores]
    section.notices = notices_of(*own)
    section.failed = next((store.attrs["failed"] for store in own if "failed" in store.attrs), "")
    try:
        if method.show and not section.failed:
            _show(folder, site, section, function(method.show)(site, *own), own)
    except SampleError as error:
        section.failed = str(error)
    except (ArithmeticError, LookupError, TypeError, ValueError):
        log.exception("showing %r failed", method.title)
        section.failed = OUR_FAULT
    if section.failed:
        print(f"floodmark: {site.name}: {section.failure()}", file=sys.stderr)
    return section


def _show(
    folder: Path,
    site: Catchment,
    section: Section,
    exhibits: Iterable[Plot | Table | str],
    on: list[xr.Dataset],
) -> None:
    for item in exhibits:
        if isinstance(item, Plot):
            paths = [folder / "figures" / f"{item.name}.{kind}" for kind in ("png", "pdf")]
            write_figure(in_unit(item.figure, site.unit), paths, *on)
            section.figures[item.name] = item.caption
        elif not isinstance(item, Table):
            section.paragraphs.append(item)
        elif len(item.rows):
            write_csv(with_provenance(item.rows, *on), folder / "tables" / f"{item.name}.csv")
            shown = item.in_unit(site.unit)
            section.tables[item.name] = shown.caption, csv_text(with_provenance(shown.rows, *on))


def _behind(rows: pd.DataFrame, stores: Stores) -> list[xr.Dataset]:
    """The stores of the observed floods, and of the methods that have `rows`."""
    drawn = [each.result for each in METHODS.values() if rows["method"].isin(each.labels).any()]
    return [stores[name] for name in ("maxima", "history", *drawn) if name in stores]


def _overviews(
    site: Catchment, rows: pd.DataFrame, stores: Stores
) -> Iterator[tuple[str, Plot, pd.DataFrame]]:
    if rows.empty:
        return
    floods, largest = None, 0.0
    if (maxima := stores.get("maxima")) is not None and "peak" in maxima:
        largest = largest_ungauged(maxima, stores.get("history"))
        try:
            floods = observed_floods(flood_record(maxima, stores.get("history")))
        except SampleError:
            floods = observed_floods(flood_record(maxima))
    over = "" if floods is None else " over the observed floods, at Gringorten plotting positions"
    if len(chosen := rows[rows["recommended"]]):
        figure = recommended_curve(chosen, floods, site.name, largest)
        yield "summary", Plot("recommended_curve", figure, f"The recommended curve{over}."), chosen
    figure = all_curves(rows, floods, site.name, largest)
    yield "comparison", Plot("all_curves", figure, f"All methods{over}."), rows
