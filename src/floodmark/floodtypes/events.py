"""A site's typed flood events, `events.nc`: found in its daily record, or listed by a user."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import FLOW, variable
from floodmark.floodtypes.classification import classify
from floodmark.floodtypes.separation import Wave, separate
from floodmark.floodtypes.weather import event_weather, rain_and_melt
from floodmark.stats.arrays import Floats
from floodmark.stats.circular import date_angles, mean_direction
from floodmark.stats.errors import SampleError
from floodmark.stats.positions import WEIBULL, plotting_positions
from floodmark.stats.record_stores import DAILY_MEANS
from floodmark.stats.seasons import water_year, water_years

_M3_PER_MM_KM2 = 1000
# S2 is described as nearly rainless; beyond this share of rain that is pointed out.
_RAINY_S2 = 1 / 3
_COLUMNS = {
    "peak": (FLOW, "Peak discharge"),
    "direct_peak": (FLOW, "Peak above the baseflow"),
    "direct_volume": ("m3", "Volume above the baseflow"),
    "rain": ("mm", "Rainfall sum"),
    "melt": ("mm", "Snowmelt sum"),
    "rain_days": ("day", "Rainfall duration"),
    "runoff_coefficient": ("1", "Runoff coefficient"),
    "relative_intensity": ("1", "Relative intensity"),
}


def _coverage(discharge: pd.Series, start: int) -> pd.Series:
    """The share of each water year that has a flow."""
    days = discharge.groupby(water_years(discharge.index, start)).count()
    first, after = water_year(start).bounds(days.index.to_numpy())
    return (days / (after - first).astype(int))[days > 0]


def _monthly_means(discharge: pd.Series) -> Floats:
    means = discharge.groupby(pd.DatetimeIndex(discharge.index).month).mean()
    return means.reindex(range(1, 13)).to_numpy()


def _store(
    table: pd.DataFrame, coverage: pd.Series, means: Floats, start: int, warnings: Sequence[Notice]
) -> xr.Dataset:
    numbers = table.reindex(columns=list(_COLUMNS)).astype(float)
    years = water_years(table["date"], start)
    events = xr.Dataset(
        {
            **{
                key: ("event", table[key].to_numpy())
                for key in ("start", "date", "end")
                if key in table
            },
            "water_year": variable("event", years, "year", "water year of the peak"),
            "flood_type": variable("event", table["type"].to_numpy(str), "1", "flood type"),
            **{key: variable("event", numbers[key].to_numpy(), *_COLUMNS[key]) for key in numbers},
            "coverage": variable("year", coverage.to_numpy(float), "1", "share of the year gauged"),
            "mean_discharge": variable("month", means, FLOW, "long-term mean of the month"),
        },
        {
            "year": variable("year", coverage.index.to_numpy(), "year", "Water year"),
            "month": variable("month", np.arange(1, 13), "1", "month"),
        },
    )
    return attach(events, warnings)


def _series(daily: xr.Dataset, name: str) -> Floats:
    return daily[name].values if name in daily else np.full(daily.sizes["time"], np.nan)


def _peak_gains(daily: xr.Dataset, waves: Sequence[Wave]) -> Floats:
    """What instantaneous peaks add to the daily ones. Each serves one flood, within a day of it."""
    days = np.array([wave.peak_day for wave in waves])
    flow, instants = daily["discharge"].values[days], _series(daily, "instantaneous_peak")
    gains = np.zeros(days.size)
    for day in np.flatnonzero(np.isfinite(instants)):
        if (near := np.flatnonzero(np.abs(days - day) <= 1)).size:
            event = near[flow[near].argmax()]
            gains[event] = max(gains[event], instants[day] - flow[event])
    return gains


def _event_table(daily: xr.Dataset, waves: Sequence[Wave]) -> pd.DataFrame:
    dates, precipitation = daily["time"].values, _series(daily, "precipitation")
    water = rain_and_melt(
        precipitation, _series(daily, "temperature"), daily.attrs.get("elevations_m")
    )
    flow = daily["discharge"].values
    table = pd.DataFrame(
        {
            "start": dates[wave.start],
            "date": dates[wave.peak_day],
            "end": dates[wave.end],
            "peak": flow[wave.peak_day] + gain,
            "direct_peak": wave.direct_peak + gain,
            "direct_volume": wave.direct_volume,
            **event_weather(precipitation, *water, wave),
        }
        for wave, gain in zip(waves, _peak_gains(daily, waves), strict=True)
    )
    depth = table["rain"] + table["melt"].fillna(0)
    supplied = depth.where(depth > 0) * daily.attrs.get("area_km2", np.nan) * _M3_PER_MM_KM2
    return table.assign(
        runoff_coefficient=table["direct_volume"] / supplied,
        type=classify(*table[["direct_peak", "direct_volume", "rain", "melt"]].to_numpy().T),
    )


def _warnings(table: pd.DataFrame, discharge: pd.Series) -> list[Notice]:
    found = []
    if blind := int(table[["rain", "melt"]].isna().any(axis=1).sum()):
        found.append(
            Notice(
                "floods without weather",
                f"{blind} of {len(table)} floods lack precipitation or temperature, and are typed "
                "as rain floods by their shape alone.",
            )
        )
    rain, melt = table.loc[table["type"] == "S2", ["rain", "melt"]].sum()
    if rain > _RAINY_S2 * (rain + melt):
        found.append(
            note(
                "rainy melt floods",
                f"Rain is {rain / (rain + melt):.0%} of the water of the S2 floods, so here they "
                "are floods with much melt and not floods without rain.",
            )
        )
    outside = discharge.where(discharge.shift(1).isna() | discharge.shift(-1).isna())
    for start, end in zip(table["start"], table["end"], strict=True):
        outside[start:end] = np.nan
    if outside.max() > table["peak"].median():
        found.append(
            Notice(
                "flood cut off",
                f"Flows up to {outside.max():g} m³/s ({outside.idxmax():%Y-%m-%d}) belong to no "
                "event, since a gap or an end of the record cuts them off. Type-based fits do "
                "not see them.",
            )
        )
    return found


def find_events(daily: xr.Dataset, water_year_start: int = 10) -> xr.Dataset:
    """Separate and type the floods of a `daily.nc`. Only `discharge` has to be there.

    It may also hold `instantaneous_peak` (m3/s, NaN on most days), and the attributes `area_km2`
    and `elevations_m` (see `weather.AREA_SHARES`).
    """
    discharge = daily["discharge"].to_series()
    if not (waves := separate(discharge.to_numpy())):
        raise SampleError("the daily flow has no flood events; flood types need at least 3")
    table = _event_table(daily, waves)
    coverage, means = _coverage(discharge, water_year_start), _monthly_means(discharge)
    daily_means = [] if "instantaneous_peak" in daily else [DAILY_MEANS]
    notices = [*daily_means, *_warnings(table, discharge)]
    return _store(table, coverage, means, water_year_start, notices)


def listed_events(
    table: pd.DataFrame,
    water_year_start: int = 10,
    daily: xr.Dataset | None = None,
    years: Sequence[Sequence[int]] | None = None,
    mean_discharge: float | None = None,
) -> xr.Dataset:
    """A user's events (`date`, `peak`, `type`), complete in the spans of water `years`.

    The `daily` record gives the years and the mean discharge (m3/s) where they are not given.
    """
    dated, warnings = water_years(table["date"], water_year_start), []
    discharge = None if daily is None else daily["discharge"].to_series()
    if years is None and discharge is not None:
        coverage = _coverage(discharge, water_year_start)
    else:
        spans = years or [(dated.min(), dated.max())]
        coverage = pd.Series(1.0, sorted({y for a, b in spans for y in range(a, b + 1)}))
    if years is None:
        warnings.append(
            Notice(
                "years assumed",
                f"The events are taken as complete for {coverage.sum():.0f} years from "
                f"{coverage.index.min()} to {coverage.index.max()}; set `years` if they are not.",
            )
        )
    if (outside := ~np.isin(dated, coverage.index)).any():
        date = table["date"][outside].iloc[0]
        raise SampleError(f"the event of {date:%Y-%m-%d} is outside the gauged years; set `years`")
    means = np.full(12, mean_discharge or np.nan)
    if mean_discharge is None and discharge is not None:
        means = _monthly_means(discharge)
    notices = [*table.attrs.get("notes", []), *warnings]
    return _store(table, coverage, means, water_year_start, notices)


def with_seasons(events: xr.Dataset) -> xr.Dataset:
    """Add what Fig. 4 shows: each peak's angle and rank, and each type's mean direction."""
    angles, kinds = date_angles(events["date"].values), np.unique(events["flood_type"])
    means = [mean_direction(angles[events["flood_type"].values == kind]) for kind in kinds]
    rank = 1 - plotting_positions(events["peak"], WEIBULL)
    return events.assign(
        angle=variable("event", angles, "radian", "day of the peak on the circle of the year"),
        non_exceedance=variable("event", rank, "1", "empirical probability of the peak"),
        events=variable("type", [mean.n for mean in means], "1", "number of events"),
        mean_angle=variable("type", [mean.angle for mean in means], "radian", "mean direction"),
        mean_day=variable("type", [mean.day for mean in means], "1", "mean day of the year"),
        regularity=variable("type", [mean.regularity for mean in means], "1", "mean vector length"),
    ).assign_coords(type=kinds)
