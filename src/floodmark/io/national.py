"""The UK's national peak-flow data, as the three R data frames in which they are registered."""

from pathlib import Path

import pandas as pd

from floodmark.io.rfiles import read_r_objects

_MISSING = -9999
_OCTOBER = 10


def _frame(path: str | Path) -> pd.DataFrame:
    (frame,) = read_r_objects(path).values()
    return frame.rename(columns=str)


def read_stations(path: str | Path) -> pd.DataFrame:
    """Descriptors and statistics by station number; NaN where one is missing."""
    stations = _frame(path).astype(float)
    return stations.mask(stations == _MISSING).set_axis(stations.index.astype(int))


def read_station_maxima(path: str | Path) -> pd.DataFrame:
    """`station`, `year` (the one in which the October water year ends) and `peak` (m3/s).

    The archive's day starts at 09:00. Where a water year has two peaks and one is dated 1 October,
    that one closes the year before.
    """
    rows = _frame(path)
    dates = pd.DatetimeIndex(pd.to_datetime(rows["Date"], unit="D"))
    maxima = pd.DataFrame(
        {
            "station": rows["id"].to_numpy(int),
            "year": dates.year + (dates.month >= _OCTOBER),
            "peak": rows["Flow"].to_numpy(float),
        }
    )
    first_day = (dates.month == _OCTOBER) & (dates.day == 1)
    maxima["year"] -= maxima.duplicated(["station", "year"], keep=False) & first_day
    return maxima
