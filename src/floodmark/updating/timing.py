"""When floods come, and the flood season that follows (Aguilar et al., section 3.2.1)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.variables import variable
from floodmark.stats.arrays import Floats
from floodmark.stats.circular import FULL_TURN, MeanDirection, date_angles, mean_direction
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import Days, Season, cut_seasons, water_year

EVENT_QUANTILE, EVENT_DAYS = 0.95, 15
SAMPLES = {"maxima": "annual maxima", "events": "high-flow events"}
# A season is clear if this many dates reject an even spread and lie within ± 3 months (1 SD).
MIN_DATES, SIGNIFICANCE, MAX_SPREAD_MONTHS = 10, 0.05, 3
FALLBACK_MONTHS = 3
_MONTH, _HALF_A_DAY = FULL_TURN / 12, FULL_TURN / 730


@dataclass(frozen=True)
class Timing:
    """The dates of each of SAMPLES. Either may be empty."""

    dates: dict[str, Days]

    def direction(self, sample: str) -> MeanDirection:
        """All NaN for a sample without dates."""
        angles = date_angles(self.dates[sample])
        return mean_direction(angles) if angles.size else MeanDirection(np.nan, np.nan, 0)

    def is_clear(self, sample: str) -> bool:
        found = self.direction(sample)
        narrow = found.spread <= MAX_SPREAD_MONTHS * _MONTH
        return found.n >= MIN_DATES and found.p_uniform < SIGNIFICANCE and narrow

    def share_within(self, season: Season) -> float:
        """The share of the annual maxima that fall in `season`; NaN if there are none."""
        months = pd.DatetimeIndex(self.dates["maxima"]).month.to_series()
        return float(((months - season.first_month) % 12 < season.n_months).mean())

    def find_season(self) -> tuple[Season, str]:
        """The flood season, and how it was found."""
        for sample, words in SAMPLES.items():
            if self.is_clear(sample):
                return _months_within(self.direction(sample)), f"from the dates of the {words}"
        if (count := self.dates["maxima"].size) < MIN_DATES:
            raise SampleError(
                f"{count} calendar years are complete enough and have a flow; at least {MIN_DATES} "
                "are needed to find the flood season, unless flood_season is set"
            )
        runs = (Season(first + 1, (first + FALLBACK_MONTHS - 1) % 12 + 1) for first in range(12))
        how = f"the {FALLBACK_MONTHS} months with the most annual maxima"
        return max(runs, key=self.share_within), how


def flood_timing(discharge: pd.Series, min_completeness: float) -> Timing:
    """Date each calendar year's maximum, dry years apart, and each high-flow event."""
    years = cut_seasons(discharge, water_year(1), min_completeness)
    maxima = years.dates_of_maxima()[years.maxima() > 0]
    return Timing({"maxima": maxima, "events": event_dates(discharge)})


def event_dates(discharge: pd.Series) -> Days:
    """The peak day of each run of more than 15 days above the 95th percentile. A gap ends a run."""
    days = discharge.sort_index().asfreq("D")
    flow = days.to_numpy(float)
    high = flow > np.nanquantile(flow, EVENT_QUANTILE)
    runs = np.flatnonzero(np.diff(high, prepend=False, append=False)).reshape(-1, 2)
    peaks = [start + flow[start:end].argmax() for start, end in runs if end - start > EVENT_DAYS]
    return days.index.to_numpy()[np.array(peaks, int)].astype("datetime64[D]")


def _months_within(direction: MeanDirection) -> Season:
    """Every month that the mean date ± 1 SD reaches into. A date stands at its noon."""
    middle, spread = (direction.angle - _HALF_A_DAY) / _MONTH, direction.spread / _MONTH
    first, last = (int(np.floor(middle + side * spread)) % 12 + 1 for side in (-1, 1))
    return Season(first, last)


def timing_result(timing: Timing) -> xr.Dataset:
    """The numbers of Fig. 3."""
    found = [timing.direction(sample) for sample in SAMPLES]

    def each(name: str) -> Floats:
        return np.array([getattr(direction, name) for direction in found])

    angles = {
        f"{sample}_angle": variable(
            sample, date_angles(dates), "radian", f"date of {SAMPLES[sample]}"
        )
        for sample, dates in timing.dates.items()
    }
    return xr.Dataset(
        angles
        | {
            "n_dates": variable("sample", each("n"), "1", "number of dates"),
            "mean_angle": variable("sample", each("angle"), "radian", "mean date (Eq. 9)"),
            "mean_day": variable("sample", each("day"), "1", "mean day of the year"),
            "regularity": variable("sample", each("regularity"), "1", "r (Eq. 10)"),
            "spread_months": variable("sample", each("spread") / _MONTH, "month", "SD (Eq. 11)"),
            "p_uniform": variable("sample", each("p_uniform"), "1", "p of Rayleigh's test"),
            "clear_season": ("sample", [timing.is_clear(sample) for sample in SAMPLES]),
        },
        {"sample": list(SAMPLES)},
    )
