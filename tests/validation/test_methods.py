from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

from floodmark.catchment.methods import METHODS
from floodmark.core.variables import columns
from floodmark.feh.analysis import pool_site
from floodmark.floodtypes import bayesian_fits
from floodmark.floodtypes.events import find_events
from floodmark.floodtypes.typed_record import TypedRecord
from floodmark.io.descriptors import descriptors_store
from floodmark.io.national import national_store
from floodmark.io.provenance import Provenance
from floodmark.papers.longfield.standin import stand_in_archive
from floodmark.papers.miniussi.records import read_gauges
from floodmark.pipeline.config import complete
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.schema import load_schema
from floodmark.stats.seasons import water_years
from floodmark.validation import coverage, gauges
from floodmark.validation.folder import gather
from floodmark.validation.methods import SCORED, methods_of
from floodmark.validation.scores import PERIODS, score_table
from floodmark.validation.splits import training_years
from floodmark.validation.training import Training
from floodmark.validation.trials import run_trials

STATIONS, MAXIMA = stand_in_archive()
NATIONAL = national_store(STATIONS, STATIONS, MAXIMA)
UK = gauges.uk_gauges(NATIONAL, 3)[1]


@pytest.fixture(scope="module")
def us():
    raw = RawInput(Provenance("synthetic"), missing=["mopex/03214000.dly"])
    return next(gauges.mopex_gauges(read_gauges(raw, [{"id": "03214000"}])))


def whole(gauge):
    return Training(gauge, np.ones(gauge.maxima.sizes["year"], bool))


def floods_of(rows):
    return rows.set_index("return_period")["discharge"][PERIODS]


def test_every_annual_method_is_scored_as_a_catchment_gets_it():
    annual = {name for method in METHODS.values() if method.annual for name in method.labels}
    assert annual == set(methods_of(""))
    rows = pd.concat(coverage.annual_rows(UK.maxima))
    for name in annual:
        scored = SCORED[name].floods(whole(UK), PERIODS)
        assert_allclose(scored, floods_of(rows[rows["method"] == name]), rtol=0.01, err_msg=name)


def test_the_mixture_is_scored_as_a_catchment_gets_it(us):
    record = TypedRecord.from_stores(find_events(us.daily), us.maxima, for_design=True)
    rows = bayesian_fits.design_floods(
        bayesian_fits.bayesian_curves(record, bayesian_fits.INFORMED)
    )
    assert_allclose(SCORED["tmps_bayes"].floods(whole(us), PERIODS), floods_of(rows), rtol=0.03)


@pytest.mark.parametrize("maxima", [UK.maxima, None], ids=["gauged", "ungauged"])
def test_pooling_is_scored_as_a_catchment_gets_it(maxima):
    number = int(UK.name)
    site = descriptors_store({**STATIONS.loc[number].drop("qmed"), "station": number, "donors": 6})
    pooled = pool_site(site, national_store(STATIONS, STATIONS.drop(number), MAXIMA), maxima)
    scored = SCORED[pooled.attrs["method"]].floods(whole(UK), PERIODS)
    assert_allclose(scored, pooled["discharge"].sel(return_period=PERIODS))


def test_the_settings_are_a_catchments_defaults():
    entry = complete({"catchments": {"a": {"descriptors": {}}}}, load_schema())["catchments"]["a"]
    defaults = entry["water_year_start"], entry["min_completeness"], entry["descriptors"]["donors"]
    assert defaults == (gauges.WATER_YEAR_START, gauges.MIN_COMPLETENESS, gauges.DONORS)


def estimates(gauge, sample, fitted):
    return np.array(
        [each.floods(Training(gauge, fitted), PERIODS) for each in methods_of(sample).values()]
    )


def test_no_uk_station_or_donor_shows_its_held_out_years():
    fitted = training_years(UK.name, 45, 1, 1)[-1]

    def tripled(years):
        maxima = MAXIMA.assign(peak=MAXIMA["peak"] * (1 + 2 * MAXIMA["year"].isin(years)))
        stations = STATIONS.assign(qmed=maxima.groupby("station")["peak"].median())
        gauge = gauges.uk_gauges(national_store(stations, stations, maxima), 3)[1]
        return estimates(gauge, "uk", fitted)

    years = UK.maxima["year"].values
    assert_allclose(tripled(years[~fitted]), tripled([]))
    assert (tripled(years[fitted]) > 1.5 * tripled([])).all()


def test_no_flood_or_flow_of_a_held_out_year_is_fitted(us):
    fitted = training_years(us.name, us.maxima.sizes["year"], 1, 1)[-1]
    years = us.maxima["year"].values[~fitted]
    days = xr.DataArray(np.isin(water_years(us.daily.indexes["time"], 10), years), dims="time")
    other = replace(us, maxima=us.maxima * (3 - 2 * fitted), daily=us.daily * (1 + 2 * days))
    events = us.events.copy()
    events.loc[events["water_year"].isin(years), ["peak", "direct_peak"]] *= 3
    vars(other)["events"] = events
    assert_allclose(estimates(other, "mopex", fitted), estimates(us, "mopex", fitted))
    assert Training(us, fitted).events["coverage"].sum() == pytest.approx(25)


def test_no_score_depends_on_how_gauges_share_jobs():
    sample, methods = gauges.uk_gauges(NATIONAL, 3), methods_of("uk")

    def table(jobs):
        parts = [run_trials(sample[job::jobs], methods, 1, 1) for job in range(jobs)]
        return score_table(gather([part.assign_attrs(Provenance().attrs()) for part in parts]))

    pd.testing.assert_frame_equal(table(1), table(2))


def test_a_sample_with_a_gauge_out_of_reach_is_reduced():
    unread = replace(UK, name="1", climate="", problem="out of reach")
    for sample, scale in ([UK], "full"), ([UK, unread], "reduced"):
        trials = run_trials(sample, {"gev_lmoments": SCORED["gev_lmoments"]}, 0, 1)
        assert gather([trials.assign_attrs(Provenance().attrs())]).attrs["scale"] == scale


def test_coverage_counts_the_limits_that_hold_the_truth():
    fits = pd.DataFrame({"shape": [0.1, 0.1, 0.3, 0.3], "upper": [11, 9, 9, 9], "method": "a"})
    fits = fits.assign(truth=10, lower=5, discharge=8)
    store = xr.Dataset(columns(fits, "fit", dict.fromkeys(fits, ("1", ""))))
    table = coverage.coverage_table([store]).set_index("shape")
    assert table["coverage"].to_dict() == {"0.1": 0.5, "0.3": 0, "all": 0.25}
    assert_allclose(table["median_over_truth"], 0.8)
