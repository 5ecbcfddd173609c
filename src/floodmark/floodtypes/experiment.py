"""Two tests of the historical methods: a gauged record made historical, and simulated records."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.stats.distributions import GEV, Distribution
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, Period
from floodmark.stats.lmoment_fits import from_lmoments
from floodmark.stats.lmoments import LMoments, pwm_weights, pwms
from floodmark.stats.partial_pwms import PerceivedSample, rescaled_pwms, wang_pwms
from floodmark.stats.record_stores import history_store

#: The floods of the whole record above each threshold, as many as at the paper's gauge.
LARGE_FLOODS = 7
FEWEST_YEARS, FEWEST_GAUGED = 30, 20


def _threshold(peaks: np.ndarray) -> float:
    ranked = np.sort(peaks)[::-1]
    return float(ranked[: LARGE_FLOODS + 1][-2:].mean())


def hide_early_years(
    events: xr.Dataset, maxima: xr.Dataset
) -> tuple[xr.Dataset, xr.Dataset, xr.Dataset]:
    """The events, maxima and history if only the largest floods of the early years were known.

    The early years are the first half, or fewer if that leaves less than `FEWEST_GAUGED`. Each
    type has its own threshold, at most the annual one.
    """
    years = maxima["year"].values
    if years.size < FEWEST_YEARS:
        raise SampleError(
            f"hiding years needs {FEWEST_YEARS} complete ones; there are {years.size}"
        )
    hidden = min(years.size // 2, years.size - FEWEST_GAUGED)
    first, last = int(years[0]), int(years[hidden - 1])
    year, peak, kind = (events[key].values for key in ("water_year", "peak", "flood_type"))
    annual = _threshold(maxima["peak"].values)
    own = {str(name): min(_threshold(peak[kind == name]), annual) for name in np.unique(kind)}
    floods = [
        Flood(int(when), float(size), type=str(name))
        for when, size, name in zip(year, peak, kind, strict=True)
        if first <= when <= last and size >= own[name]
    ]
    later = slice(last + 1, None)
    history = history_store([Period(first, last, annual, type_thresholds=own)], floods)
    history.attrs["title"] = f"Experiment: {first}–{last} treated as a historical period"
    return events.isel(event=year > last).sel(year=later), maxima.sel(year=later), history


def printed_form_pwms(sample: PerceivedSample, orders: int) -> np.ndarray:
    """The estimator that gives the paper's Table 2, for one threshold. It is biased.

    The upper sum starts one rank too high. In the lower one the large peaks become zeros, which
    sort to the bottom and lift every other rank.
    """
    (large, below, _), (small, _, above) = sample.bands()
    weights = pwm_weights(below + np.arange(2, large.size + 1), sample.size, orders)
    return pwms(np.pad(small, (above, 0)), orders) + large[1:] @ weights


def simulated_errors(
    truth: Distribution, gauged: int, historical: int, threshold: float, runs: int, seed: int
) -> pd.DataFrame:
    """The bias and root mean square error (m3/s) of each estimator's 100-year flood."""
    estimators = {
        "pwm": lambda sample, orders: pwms(sample.gauged, orders),
        "ppwm": rescaled_pwms,
        "ppwm_wang": wang_pwms,
        "ppwm_as_printed": printed_form_pwms,
    }
    samples = []
    for peaks in truth.quantile(np.random.default_rng(seed).random((runs, gauged + historical))):
        floods = [(peak, threshold) for peak in peaks[gauged:][peaks[gauged:] >= threshold]]
        samples.append(
            PerceivedSample(peaks[:gauged], floods, [(threshold, historical - len(floods))])
        )
    errors = pd.DataFrame(
        {
            name: from_lmoments(
                GEV, LMoments.from_pwms([estimator(sample, 3) for sample in samples])
            ).return_level(100)
            for name, estimator in estimators.items()
        }
    ) - float(truth.return_level(100))
    table = {"bias": errors.mean(), "rmse": (errors**2).mean() ** 0.5, "runs": errors.count()}
    return pd.DataFrame(table).rename_axis("estimator")
