"""A catchment's design floods: every method's rows, each with the notices that it stands on."""

from collections.abc import Iterable, Mapping

import pandas as pd
import xarray as xr

from floodmark.catchment.entry import Entry
from floodmark.catchment.methods import Method, function, methods_for
from floodmark.core.notices import Notice, flags, note, notices_of
from floodmark.design.estimates import check_estimates
from floodmark.pipeline.job import with_provenance

_NUMBERS = ["method", "return_period", "discharge", "lower", "upper", "n_years"]
#: The columns of design_floods.csv, but for the last, `recommended`.
COLUMNS = [*_NUMBERS, "note", "basis", "scale"]
# Every method shares the notices of these stores, so a row gives only their flags.
_RECORDS = ("daily", "maxima")


def design_table(stores: Mapping[str, xr.Dataset], entry: Entry) -> pd.DataFrame:
    """The `COLUMNS` (flows in m³/s) of each method with a result, and `notices` and `counted`."""
    parts = [
        _rows(method, result)
        for method in methods_for(entry)
        if method.labels and "failed" not in (result := stores[method.result]).attrs
    ]
    if not parts:
        return pd.DataFrame(columns=[*COLUMNS, "notices", "counted"])
    rows = pd.concat(parts, ignore_index=True)
    shared = notices_of(*(stores[name] for name in _RECORDS if name in stores))
    checked = check_estimates(rows, entry.get("area_km2"))
    pairs = list(zip(rows["notices"], checked, strict=True))
    return rows.assign(
        note=[_note([*given, *found], set(given).difference(shared)) for given, found in pairs],
        notices=[[*given, *found] for given, found in pairs],
    )[[*COLUMNS, "notices", "counted"]]


def _rows(method: Method, result: xr.Dataset) -> pd.DataFrame:
    rows = function(method.rows)(result)[_NUMBERS]
    notices = [notice for notice in notices_of(result) if notice.flag not in method.immune]
    for name, periods in rows[rows["discharge"].isna()].groupby("method")["return_period"]:
        years = ", ".join(f"{period:g}" for period in periods)
        text = f"{method.labels[str(name)]}: the curve gives no flood at {years} years."
        notices.append(note("curve incomplete", text).only_for(str(name)))
    rows = rows.dropna(subset="discharge")
    own = [[each for each in notices if each.method in ("", name)] for name in rows["method"]]
    return with_provenance(rows.assign(notices=own, counted=method.counted), result)


def _note(notices: list[Notice], in_full: Iterable[Notice]) -> str:
    """All flags, then the method's own warnings in full."""
    told = " ".join(each for each in notices if each in in_full and each.level == "warning")
    return "; ".join(filter(None, [*flags(notices), told]))
