import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.core.layouts import maxima_store
from floodmark.io.provenance import Provenance
from floodmark.io.stores import read_store, write_store
from floodmark.stats.bayesian_curve import bayesian_curve, design_floods
from floodmark.stats.distributions import GEV
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.posterior import Sampling, diagnose
from floodmark.stats.quadrature import GEV_PRIOR, Quadrature
from floodmark.stats.record_stores import (
    flood_record,
    history_from_entry,
    stored_history,
)

PERIOD = {"start": 1600, "end": 1950, "threshold": 300}


def gauged(size, unit=1.0):
    peaks = stats.genextreme(-0.15, 100, 35).rvs(size, random_state=size)
    return FloodRecord(np.arange(size) + 1951, peaks * unit)


def q100(curve):
    row = design_floods(curve).set_index("return_period").loc[100]
    return row[["lower", "discharge", "upper"]].to_numpy(float)


def q100_on_a_grid(log_likelihood, locations, scales, shapes):
    axes = (np.linspace(*ends, 57) for ends in (locations, scales, shapes))
    location, scale, shape = (
        grid.ravel() for grid in np.meshgrid(*((edge[1:] + edge[:-1]) / 2 for edge in axes))
    )
    law = stats.genextreme(-shape, location, scale)
    with np.errstate(all="ignore"):
        height = np.nan_to_num(log_likelihood(law), nan=-np.inf)
    weights = np.exp(height - height.max())
    return np.quantile(law.isf(0.01), [0.025, 0.5, 0.975], weights=weights, method="inverted_cdf")


@pytest.mark.parametrize("unit", [1e-4, 1e3])
def test_a_short_record_gives_the_integrated_posterior_at_any_magnitude(unit):
    peaks = gauged(15).peaks
    exact = q100_on_a_grid(
        lambda law: law.logpdf(peaks[:, None]).sum(0), (30, 190), (5, 190), (-1, 1)
    )
    curve = bayesian_curve(gauged(15, unit), Sampling())
    assert curve["converged"]
    # Between chains these scatter by 0.3, 1.4 and 6.4 %. Four times that holds for any seed.
    assert (abs(q100(curve) / unit / exact - 1) < [0.03, 0.06, 0.26]).all()


def test_every_kind_of_historical_flood_gives_the_integrated_posterior():
    record = gauged(20)
    periods = [Period(1700, 1849, 350), Period(1850, 1950, 260)]
    floods = [Flood(1750, 420), Flood(1800), Flood(1860, lower=270, upper=330), Flood(1900, 240)]

    def direct(law):
        known = law.logpdf(np.append(record.peaks, [420, 240])[:, None]).sum(0)
        quiet = 148 * law.logcdf(350) + 99 * law.logcdf(260)
        return known + quiet + law.logsf(350) + np.log(law.cdf(330) - law.cdf(270))

    curve = bayesian_curve(FloodRecord(record.years, record.peaks, periods, floods), Sampling())
    assert_allclose(q100(curve), q100_on_a_grid(direct, (50, 150), (8, 80), (-0.3, 0.6)), rtol=0.02)
    stored = curve[["lower", "upper"]].sel(design_period=100).to_array()
    assert_allclose(stored, q100(curve)[::2])
    assert curve["n_years"] == 271
    assert "flood of 1900 is below" in curve.attrs["warnings"]


def test_a_long_record_recovers_its_parameters():
    peaks = stats.genextreme(-0.15, 100, 35).ppf((np.arange(150) + 0.5) / 150)
    curve = bayesian_curve(FloodRecord(np.arange(150), peaks), Sampling())
    assert (
        abs(curve[["location", "scale", "shape"]].to_array() - [100, 35, 0.15]) < [1, 1, 0.02]
    ).all()
    lower, _, upper = q100(curve)
    assert lower < stats.genextreme.isf(0.01, -0.15, 100, 35) < upper
    assert curve.attrs["warnings"] == ""


@pytest.mark.parametrize("case", [1, 2, 3, 4])
def test_the_published_kamp_posteriors(samples, case):
    folder = samples / "reference" / "fischer"
    published = pd.read_csv(folder / "kamp_posteriors.csv", index_col="case").loc[case]
    maxima = pd.read_csv(folder / "kamp_annual_maxima.csv").query("year <= @published.last_year")
    old = pd.read_csv(folder / "kamp_historical_floods.csv")
    floods = [
        {"year": f.year, "lower": f.lower_m3s, "upper": f.upper_m3s} for f in old.itertuples()
    ]
    history = history_from_entry({"periods": [PERIOD], "floods": floods})
    store = maxima_store(maxima["year"], maxima["peak_m3s"])
    record = flood_record(store, history if published["historical"] else None)
    fit = bayesian_curve(record, Sampling()).sel(return_period=100)
    found = [fit["mode"], *fit["posterior"].sel(probability=[0.05, 0.95])]
    expected = published[["q100_mode", "q100_p05", "q100_p95"]].to_numpy(float)
    # The upper limit scatters by up to 1.4 % between chains about a mean that is up to 1 % off.
    assert (abs(np.divide(found, expected) - 1) < [0.01, 0.03, 0.07]).all()


def test_a_short_chain_is_flagged_and_the_seed_decides():
    first, again, other = (bayesian_curve(gauged(40), Sampling(seed, 30)) for seed in (1, 1, 2))
    assert first.identical(again)
    assert not first.equals(other)
    assert "NOT CONVERGED" in first.attrs["warnings"]
    assert not first["converged"]


def test_diagnostics_know_independent_draws_from_walkers_that_stay_apart():
    chain = np.random.default_rng(1).normal(size=(400, 20, 2))
    assert diagnose(chain).reached
    assert diagnose(chain).effective_draws == pytest.approx(8000, rel=0.15)
    chain[:, :5, 1] += 3
    assert not diagnose(chain).reached


@pytest.mark.parametrize("dry", [6, 30])
@pytest.mark.parametrize("history", [False, True])
def test_dry_years_are_a_share_of_their_own(dry, history):
    parent, wet = stats.genextreme(-0.1, 100, 35), 1 - dry / 100
    peaks = [*np.zeros(dry), *parent.ppf((np.arange(100 - dry) + 0.5) / (100 - dry))]
    # 1000 earlier years, of which 20 passed the true 50-year flood.
    periods = [Period(-1000, -1, parent.isf(0.02 / wet), undated=20)] * history
    curve = bayesian_curve(
        FloodRecord(np.arange(100), peaks, periods), Quadrature({GEV: GEV_PRIOR})
    )
    for period in (2, 50, 1000):
        flood = curve["discharge"].sel(return_period=period).item()
        assert flood == pytest.approx(parent.isf(1 / period / wet), rel=0.03)
    assert curve["n_years"] == 100 + 1000 * history


def test_dry_years_do_not_collapse_the_fit():
    peaks = np.maximum(stats.gumbel_r(-5, 30).ppf((np.arange(60) + 0.5) / 60), 0)
    curve = bayesian_curve(FloodRecord(np.arange(60), peaks), Sampling())
    lower, _, upper = q100(curve)
    assert lower < stats.gumbel_r(-5, 30).isf(0.01) < upper
    assert curve["discharge"].sel(return_period=5).item() == pytest.approx(40, rel=0.1)
    assert curve["posterior"].min() == 0
    assert "Years without flow: 26" in curve.attrs["notes"]


def test_too_few_peaks_are_refused():
    with pytest.raises(SampleError, match="at least 5"):
        bayesian_curve(gauged(4), Sampling())


def test_an_entry_survives_its_store(tmp_path):
    period = PERIOD | {"type_thresholds": {"R2": 200}}
    floods = [{"year": 1655, "peak": 480}, {"year": 1803, "upper": 600, "type": "R2"}]
    store = history_from_entry({"periods": [period], "floods": floods})
    write_store(store, tmp_path / "history.nc", Provenance())
    found = stored_history(read_store(tmp_path / "history.nc"))
    assert found == ([Period(**period)], [Flood(**flood) for flood in floods])


def test_typed_floods_count_once_a_year_and_only_above_the_annual_threshold():
    floods = [(1700, 500, "R1"), (1700, 350, "R2"), (1800, 250, "R2"), (1900, 250, "R1")]
    entry = {
        "periods": [PERIOD | {"type_thresholds": {"R2": 200}}],
        "floods": [dict(zip(("year", "peak", "type"), flood, strict=True)) for flood in floods],
    }
    record = flood_record(maxima_store([], []), history_from_entry(entry))
    assert [(flood.year, flood.peak) for flood in record.floods] == [(1700, 500), (1900, 250)]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"periods": [PERIOD], "floods": [{"year": 1500}]}, "flood of 1500 lies outside"),
        ({"periods": [PERIOD, PERIOD | {"start": 1900}]}, "1600 to 1950 overlaps .* 1900 to 1950"),
        (
            {"periods": [PERIOD], "floods": [{"year": 1700, "peak": 4, "lower": 3}]},
            "1700 has a peak",
        ),
        ({"periods": [PERIOD], "floods": [{"year": 1700, "upper": 200}]}, "1700 has a lower bound"),
    ],
)
def test_a_faulty_entry_is_named(entry, message):
    with pytest.raises(SampleError, match=message):
        history_from_entry(entry)
