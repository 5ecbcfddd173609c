"""A user's daily record or annual maxima, from the file's entry in the config."""

import pandas as pd

from floodmark.io.daily import daily_values
from floodmark.io.parse.columns import Spec
from floodmark.io.parse.detect import open_table
from floodmark.io.parse.readings import Readings, take_readings
from floodmark.io.peaks import annual_peaks


def read_daily(spec: Spec, quantity: str, area_km2: float | None = None) -> pd.Series:
    """Daily "discharge" (m3/s), "precipitation" (mm/day) or "temperature" (degC).

    The index holds every day from the first row to the last, with NaN in the gaps. `attrs["notes"]`
    has a Notice for each repair, conversion and doubt; `format`, `column` and `file_units` say what
    was read.
    """
    return daily_series(take_readings(open_table(spec), spec, quantity), area_km2)


def daily_series(readings: Readings, area_km2: float | None) -> pd.Series:
    """Readings as the series that `read_daily` returns."""
    raw = daily_values(readings)
    series = pd.Series(readings.converted(raw.to_numpy(), area_km2), raw.index, name=raw.name)
    series.attrs = readings.attrs()
    return series


def read_peaks(
    spec: Spec, area_km2: float | None = None, water_year_start: int = 10
) -> pd.DataFrame:
    """Annual maxima, one row for each peak that has a discharge, in order of time.

    water_year     named by the calendar year in which it ends; a bare year is taken as written
    date           ISO text, cut short where the day or month is not known
    peak           m3/s
    status         systematic; below or above (a gauged year whose peak is only bounded by `peak`);
                   historic, opportunistic, dam_failure or rejected (outside the gauged series)
    bound          below or above if the flood was less or more than `peak`, whatever its status;
                   otherwise empty
    codes          USGS qualification codes, with commas between them. A qualifier of the Water
                   Data API becomes its code, or stays a word if it has none
    highest_since  the year since which this peak is the highest, or NaN
    start_year     the calendar year in which the water year starts: the NRFA's name for it

    USGS and NRFA files keep their own water year: `attrs["water_year_start"]` is the month used.
    `attrs["unsized_years"]` has the water years of the rows without a discharge.
    The other `attrs` are those of `read_daily`.
    """
    readings = take_readings(open_table(spec), spec, "discharge", peaks=True)
    return annual_peaks(readings, area_km2, water_year_start)
