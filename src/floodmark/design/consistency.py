"""Signs that a record is faulty, or that its parts contradict each other. Flows are in m³/s.

docs/catchments.md gives the false-alarm rate of each limit.
"""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd
import scipy
import xarray as xr

from floodmark.core.notices import Notice
from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.history import FloodRecord
from floodmark.stats.runs import spans
from floodmark.stats.seasons import Seasons, cut_seasons, water_year, water_years

#: The p-value below which a historical period is said to contradict the gauge.
CONTRADICTION = 0.01
#: A threshold this many times the largest gauged flood may be in another unit.
OTHER_UNIT = 4
#: A peak below this share of its year's highest daily mean is not a matter of rounding.
BELOW_DAILY = 0.9
#: A gap may hide a flood if the flow beside it is above this quantile of the daily flows, or if it
#: lasts so many days, in which that share of the other years have their maximum.
HIGH_FLOW, LONG_GAP_DAYS, IN_SEASON = 0.9, 14, 0.15
#: Maxima this close to one value are tied. So many, and this share of all, are too many.
TIED_WITHIN, TIED_YEARS, TIED_SHARE = 0.005, 5, 0.15
#: One flow cannot last so many days, or so many if it is above the median flow.
FLAT_DAYS, FLAT_HIGH_DAYS = 200, 60
#: One of the largest few maxima is an outlier if it is this many times the next.
OUTLIER, LARGEST_FEW = 3, 3
#: Maxima so few days apart are one flood.
SAME_FLOOD_DAYS = 10

_LISTED = 8


def _listed(items: Iterable[object]) -> str:
    texts = [str(item) for item in items]
    more = f" and {len(texts) - _LISTED} more" if len(texts) > _LISTED else ""
    return ", ".join(texts[:_LISTED]) + more


def check_history(record: FloodRecord) -> Iterator[Notice]:
    """Whether each period passed its threshold as often as the gauge did (Fisher's exact test).

    A period is often chosen to start or end with a flood, so these are no sign of too many.
    """
    for period in record.periods:
        level = period.threshold
        floods = [f for f in record.floods if record.period_of(f) is period]
        large = [flood for flood in floods if record.bounds(flood)[1] >= level]
        listed = period.undated + len(large)
        years = record.quiet_years(period) + period.undated + len(floods)
        gauged, above = record.peaks.size, int((record.peaks > level).sum())
        if not (gauged and years):
            continue
        cause, chosen = "too low, or the list of floods incomplete", 0
        if listed / years > above / gauged:
            cause = "too high for the floods' sizes, or the river has changed"
            chosen = sum(flood.year in (period.start, period.end) for flood in large)
        table = [[above, gauged - above], [listed - chosen, years - listed]]
        if scipy.stats.fisher_exact(table).pvalue >= CONTRADICTION:
            continue
        yield Notice(
            "history contradicts gauge",
            f"From {period.start} to {period.end}, {listed} of {years} years have a listed flood "
            f"above {level:g} m³/s, but the gauge passed that in {above} of {gauged} years, which "
            f"would give about {above / gauged * years:.0f}. The threshold is {cause}: check the "
            "period's years, threshold and units under `historical`.",
        )


def check_history_units(thresholds: Iterable[float], peaks: Floats) -> Iterator[Notice]:
    """Whether perception `thresholds` without a stated unit are too high to be in m³/s."""
    if peaks.size and (least := min(thresholds)) > OTHER_UNIT * peaks.max():
        yield Notice(
            "history contradicts gauge",
            f"`historical` has no `units`, so its lowest threshold is taken as {least:g} cubic "
            f"metres a second, over {OTHER_UNIT} times the largest gauged flood. Set "
            "`historical.units`, even if that unit is the right one.",
        )


def check_against_daily(maxima: xr.Dataset, daily: pd.Series) -> Iterator[Notice]:
    """Whether each annual peak is at least its year's highest daily mean."""
    years = cut_seasons(daily, water_year(int(maxima.attrs["water_year_start"])), 1e-9)
    # A flood that peaks as one year ends may have its highest day in the next.
    inner = np.nanmax(years.values[:, 2:-3], axis=1, initial=0)
    peaks = maxima["peak"].to_series().reindex(years.years)
    if "status" in maxima:
        peaks = peaks.mask(maxima["status"].to_series().reindex(years.years) == "above")
    if (low := (peaks < BELOW_DAILY * inner).to_numpy()).any():
        worst = int(np.nanargmin(np.where(low, peaks / inner, np.nan)))
        yield Notice(
            "peaks below daily flow",
            f"In {low.sum()} of {peaks.count()} years the annual peak lies below a daily mean of "
            f"that year: {_listed(years.years[low])}. In {years.years[worst]} it is "
            f"{peaks.iloc[worst]:.4g} m³/s against {inner[worst]:.4g} m³/s. Check that "
            "`annual_maxima` and `discharge` are of one gauge, and their units and "
            "`water_year_start`.",
        )


def check_gaps(daily: pd.Series, years: Seasons) -> Iterator[Notice]:
    """Whether a gap in one of the counted `years` may hide that year's flood."""
    flows = daily[daily.first_valid_index() : daily.last_valid_index()].asfreq("D")
    high, values = flows.quantile(HIGH_FLOW), flows.to_numpy()
    flood_days = pd.DatetimeIndex(years.dates_of_maxima()).day_of_year
    suspects = []
    for first, last in spans(np.isnan(values)):
        days = pd.DatetimeIndex(flows.index[first : last + 1])
        numbers = water_years(days, years.season.first_month)
        for year in np.intersect1d(numbers, years.years):
            missed = days[numbers == year]
            at_edge = days.size == missed.size or missed.size < LONG_GAP_DAYS
            in_flood = at_edge and max(values[first - 1], values[last + 1]) > high
            in_season = flood_days.isin(missed.day_of_year).mean() >= IN_SEASON
            if in_flood or (missed.size >= LONG_GAP_DAYS and in_season):
                suspects.append(f"{year} ({missed.size} days from {missed[0]:%Y-%m-%d})")
    if suspects:
        yield Notice(
            "gap in a flood",
            "These years count, but have a gap at a high flow or in the flood season: "
            f"{_listed(suspects)}. If the gauge missed their floods, the design floods are too "
            "low. Fill the gaps, give `annual_maxima`, or raise `min_completeness`.",
        )


def check_flat(daily: pd.Series) -> Iterator[Notice]:
    """Whether one flow above zero stands for so long that it must be filled in."""
    flows, median = daily.to_numpy(), daily.median()
    runs = [
        f"{flows[first]:.4g} m³/s from {daily.index[first]:%Y-%m-%d} to "
        f"{daily.index[last + 1]:%Y-%m-%d}"
        for first, last in spans((np.diff(flows) == 0) & (flows[1:] > 0))
        if last - first + 2 >= (FLAT_HIGH_DAYS if flows[first] > median else FLAT_DAYS)
    ]
    if runs:
        yield Notice(
            "flat record",
            f"The flow does not change for months: {_listed(runs)}. If these days were filled in, "
            "their floods are missing and the design floods too low. Leave them empty in the "
            "file, or list the value under `missing`.",
        )


def check_ties(years: Ints, peaks: Floats) -> Iterator[Notice]:
    """Whether many of the larger maxima are one value, as below a reservoir."""
    wet = peaks[peaks > 0]
    levels = wet[wet >= np.median(wet)] if wet.size else wet
    tied = np.abs(peaks / levels[:, None] - 1) <= TIED_WITHIN
    if (counts := tied.sum(axis=1)).max(initial=0) >= max(TIED_YEARS, TIED_SHARE * peaks.size):
        most = counts.argmax()
        yield Notice(
            "tied maxima",
            f"{counts[most]} of {peaks.size} maxima are {levels[most]:.4g} m³/s: "
            f"{_listed(years[tied[most]])}. A reservoir, or the top of the gauge's range, caps "
            "them, so no fitted curve says anything about rarer floods. Use natural flows.",
        )


def check_outliers(years: Ints, peaks: Floats) -> Iterator[Notice]:
    """Whether the largest maxima stand far above the rest."""
    order = np.argsort(-peaks, kind="stable")[: min(LARGEST_FEW, (peaks > 0).sum() // 5) + 1]
    if (steps := np.flatnonzero(peaks[order[:-1]] > OUTLIER * peaks[order[1:]])).size:
        large, next_one = order[: steps[-1] + 1], peaks[order[steps[-1] + 1]]
        yield Notice(
            "outlier",
            f"The peak of {_listed(f'{years[at]} ({peaks[at]:.4g} m³/s)' for at in large)} is "
            f"over {OUTLIER} times the next largest, {next_one:.4g} m³/s, and sways every curve. "
            "Check it against its source. If it is right, keep it, and say under `historical` "
            "since when no flood was as large.",
        )


def check_neighbours(years: Ints, dates: pd.DatetimeIndex) -> Iterator[Notice]:
    """Whether a flood at the turn of the water year is the maximum of both years."""
    close = np.flatnonzero((dates[1:] - dates[:-1]).days <= SAME_FLOOD_DAYS)
    pairs = [f"{years[at]} and {years[at + 1]} ({dates[at]:%Y-%m-%d})" for at in close]
    if pairs:
        yield Notice(
            "one flood in two years",
            f"The maxima of {_listed(pairs)} lie within {SAME_FLOOD_DAYS} days, so one flood "
            "counts twice. Set `water_year_start` to a month with few floods.",
        )
