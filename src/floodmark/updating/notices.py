"""What a reader of an updated curve has to be told."""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from floodmark.core.notices import Notice, note
from floodmark.updating.curves import Curves
from floodmark.updating.timing import MIN_DATES

SHORT_RECORD_YEARS = 30
UNLIKELY = 0.05
MANY_TIES = 0.2


def update_notices(result: xr.Dataset, curves: Curves) -> list[Notice]:
    """The warnings and notes of an update."""
    return [*_season(result), *_peaks(result["peak"].to_numpy(), curves), *_link(result)]


def _season(result: xr.Dataset) -> Iterator[Notice]:
    season, share = result.attrs["season"], float(result["share_in_season"])
    maxima = result.sel(sample="maxima")
    if maxima["n_dates"] >= MIN_DATES and not result["clear_season"].any():
        yield (
            Notice(
                "no clear season",
                f"The river has no clear flood season (r = {maxima['regularity']:.2f} for the "
                f"annual maxima; two seasons can cancel). {season} is used: "
                f"{result.attrs['season_source']}.",
            )
        )
    if result.attrs["season_months"] < 12:
        held = "" if np.isnan(share) else f", which holds {share:.0%} of the annual maxima"
        yield note(
            "seasonal floods",
            f"These floods are seasonal, for {season}{held}. They are not annual design floods.",
        )


def _peaks(peaks: np.ndarray, curves: Curves) -> Iterator[Notice]:
    chance = 1 - float(curves.gumbel.cdf(peaks.max())) ** peaks.size
    if chance < UNLIKELY:
        yield (
            Notice(
                "largest flood unlikely",
                f"The Gumbel fit gives the largest flood, {peaks.max():.5g} m³/s, a chance of "
                f"{chance:.1%} in {peaks.size} years: the curves may understate rare floods.",
            )
        )
    if dry := np.count_nonzero(peaks <= 0):
        yield Notice(
            "dry seasons",
            f"{dry} of {peaks.size} seasons had no flow, which the Gumbel law does not allow for.",
        )


def _link(result: xr.Dataset) -> Iterator[Notice]:
    link = result.sel(lag=1, response="peak")
    month, n_years = link["month"].item(), int(link["n_years"])
    if n_years < SHORT_RECORD_YEARS:
        yield Notice("few seasons", f"The update rests on only {n_years} years.")
    if link["rho_lower"] <= 0 <= link["rho_upper"]:
        yield (
            note(
                "no correlation",
                f"The 95 % interval of the correlation, {link['rho_lower']:.2f} to "
                f"{link['rho_upper']:.2f}, includes zero: the record does not show that the flow "
                f"of {month} changes the flood.",
            )
        )
    yield note("skill" if link["has_skill"] else "no skill", result.attrs["skill_statement"])
    if (tied := link["earlier_flow"].to_series().value_counts().max()) > MANY_TIES * n_years:
        yield Notice(
            "tied flows",
            f"{month} had one and the same flow in {tied} of {n_years} years, so ρ is rough.",
        )
    for test, fault in (("p_normal", "are not normal"), ("p_even_spread", "fan out")):
        if link[test] < UNLIKELY:
            yield note(
                "residuals",
                f"The residuals {fault} (p = {link[test]:.2g}), against the model's assumption.",
            )
    if months := result["month"][result["rho"].isnull().any("response")].values.tolist():
        yield (
            Notice(
                "correlations missing",
                f"Correlations are left empty for {', '.join(months)}: too few years, or flows "
                "that do not vary. The update of the peak does not need them.",
            )
        )
