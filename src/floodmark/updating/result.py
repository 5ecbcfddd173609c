"""All that one site's daily flow gives: its season, correlations, curves, outlook and skill."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from floodmark.core.notices import attach
from floodmark.core.variables import FLOW, variable
from floodmark.stats.frequency import CURVE_PERIODS, period_coordinates
from floodmark.stats.positions import WEIBULL, plotting_positions
from floodmark.stats.seasons import Season
from floodmark.updating.curves import Curves, period_scores
from floodmark.updating.dependence import LEVEL, LEVELS, correlations, densities
from floodmark.updating.metagaussian import conditional_scores
from floodmark.updating.notices import update_notices
from floodmark.updating.nqt import inverse_nqt
from floodmark.updating.outlook import given_observation, latest_observation, outlook
from floodmark.updating.timing import flood_timing, timing_result
from floodmark.updating.validation import skill_result, wettest_year
from floodmark.updating.yearly import RESPONSES, YearlyFlows, calendar_years, yearly_flows

MONTHS_BEFORE = 9
#: The return periods at which both responses are also given by the inverse NQT.
NQT_PERIODS = np.array([20 / 19, 2, 20, 200])


def analyse_update(
    discharge: pd.Series,
    min_completeness: float,
    season: Season | None = None,
    pre_season_flow: float | None = None,
    years: tuple[int | None, int | None] = (None, None),
) -> xr.Dataset:
    """Analyse a daily series (m3/s). Without a `season`, one is found from the dates of floods.

    `years` limit the fit. The outlook is for `pre_season_flow` or else for the latest pre-season
    month of the whole record.
    """
    timing = flood_timing(calendar_years(discharge, *years), min_completeness)
    season, source = (season, "set in the config") if season else timing.find_season()
    flows = yearly_flows(discharge, season, MONTHS_BEFORE, min_completeness, *years)
    curves = Curves.fit(
        correlation=flows.correlation(1, "peak"), peaks=flows.responses["peak"].to_numpy()
    )
    if pre_season_flow is None:
        observed = latest_observation(discharge, season, min_completeness)
    else:
        observed = given_observation(pre_season_flow, season)
    links = correlations(flows)
    parts = (
        *(timing_result(timing), _yearly(flows), links, densities(links["rho"])),
        *(updated_curves(flows, curves), wettest_year(flows), skill_result(flows)),
        outlook(flows, curves, observed),
    )
    result = xr.merge(parts, compat="equals", join="exact", combine_attrs="drop_conflicts")
    result["share_in_season"] = variable(
        (), timing.share_within(season), "1", "share of annual maxima in the flood season"
    )
    result.attrs |= {"season": season.label, "season_months": season.n_months}
    result.attrs["season_source"] = source
    result.attrs |= {
        "season_first_month": season.first_month,
        "season_last_month": season.last_month,
    }
    return attach(result, update_notices(result, curves))


def _yearly(flows: YearlyFlows) -> xr.Dataset:
    peaks, means = (flows.responses[name].to_numpy() for name in RESPONSES)
    dropped, periods = flows.dropped, 1 / plotting_positions(peaks, WEIBULL)
    return xr.Dataset(
        {
            "peak": variable("year", peaks, FLOW, "largest daily flow of the flood season"),
            "mean_flow": variable("year", means, FLOW, "mean flow of the flood season"),
            "earlier_flow": variable(
                ("year", "lag"), flows.earlier.to_numpy(), FLOW, "mean flow of an earlier month"
            ),
            "observed_period": variable("year", periods, "year", "the peak's Weibull period"),
            "dropped_year": variable("dropped", dropped["year"].to_numpy(int), "1", "year"),
            "dropped_period": ("dropped", dropped["period"].to_numpy(str)),
            "dropped_reason": ("dropped", dropped["reason"].to_numpy(str)),
        },
        {"year": variable("year", flows.responses.index, "1", "year in which the season ends")},
    )


def updated_curves(flows: YearlyFlows, curves: Curves) -> xr.Dataset:
    """Fig. 7's Gumbel curves, and the distribution-free quantiles of both responses."""
    zs, links = ndtri(LEVELS), flows.links()
    earlier = np.nanquantile(flows.earlier[1], LEVELS, method="weibull")
    scores, samples = period_scores(NQT_PERIODS), flows.responses
    usual = np.full((len(RESPONSES), scores.size), np.nan)
    updated = np.full((len(RESPONSES), LEVELS.size, scores.size), np.nan)
    for row, response in enumerate(RESPONSES):
        if link := links.get((1, response)):
            moved = conditional_scores(scores, link.rho, zs[:, None])
            usual[row], updated[row] = (
                inverse_nqt(each, samples[response].to_numpy()) for each in (scores, moved)
            )
    by_level, given = ("level", "return_period"), "given the last month's flow"
    return xr.Dataset(
        {
            "usual": variable(
                "return_period", curves.unconditional(CURVE_PERIODS), FLOW, "Gumbel flood"
            ),
            "updated": variable(
                by_level, [curves.updated(CURVE_PERIODS, z) for z in zs], FLOW, f"flood, {given}"
            ),
            "band": variable(
                ("level", "limit", "return_period"),
                [curves.band(CURVE_PERIODS, z) for z in zs],
                FLOW,
                "95 % band from rho alone",
            ),
            "level_flow": variable("level", earlier, FLOW, "last month's mean flow at the level"),
            "usual_nqt": variable(("response", "chance"), usual, FLOW, "flow by the inverse NQT"),
            "updated_nqt": variable(
                ("response", "level", "chance"), updated, FLOW, f"flow by the inverse NQT, {given}"
            ),
        },
        period_coordinates()
        | {
            "level": LEVEL,
            "limit": ["lower", "upper"],
            "chance": variable("chance", np.round(1 / NQT_PERIODS, 3), "1", "chance of exceedance"),
        },
    )
