"""Dated flood peaks: a user's typed events, or a gauge's monthly maxima."""

import pandas as pd

from floodmark.io.parse.columns import Spec
from floodmark.io.parse.detect import open_table
from floodmark.io.parse.numbers import NO_LABEL
from floodmark.io.parse.readings import Readings, take_readings

_TYPE_NAMES = ("type", "flood type", "event type", "typ", "class")


def _dated_peaks(readings: Readings, area_km2: float | None) -> pd.DataFrame:
    readings.table.refuse_first(
        readings.dates.day == 0, "a flood peak needs its year, month and day"
    )
    dates = readings.dates.days().astype("datetime64[s]")
    return pd.DataFrame({"date": dates, "peak": readings.converted(readings.values, area_km2)})


def read_dated_peaks(spec: Spec, area_km2: float | None = None) -> pd.Series:
    """Instantaneous peaks in m3/s by day. Rows without one are left out."""
    readings = take_readings(open_table(spec), spec, "discharge", peaks=True)
    peaks = _dated_peaks(readings, area_km2).dropna().groupby("date")["peak"].max()
    return readings.table.noted(peaks)


def read_events(spec: Spec, area_km2: float | None = None) -> pd.DataFrame:
    """The `date`, `peak` (m3/s) and `type` of each event, in order of time.

    Types are the user's own labels, in capitals so that r1 and R1 are one type.
    """
    readings = take_readings(open_table(spec), spec, "discharge", peaks=True)
    table, events = readings.table, _dated_peaks(readings, area_km2)
    names = (spec["type_column"],) if "type_column" in spec else _TYPE_NAMES
    events["type"] = table.labels(*names)
    faults = {
        "this event has no peak above zero": ~(events["peak"] > 0),
        "this event has no type": events["type"].str.casefold().isin(NO_LABEL - {"unknown"}),
        "an earlier row has a peak on the same day": events.duplicated("date"),
    }
    for cause, rows in faults.items():
        table.refuse_first(rows, cause)
    return table.noted(events.sort_values("date", ignore_index=True))
