"""Every name of docs/library.md in release 0.1.0, called by position and by keyword.

Expected values are independent answers, or, where a test says so, those of that release.
"""

from pathlib import Path

import lmoments3
import lmoments3.distr
import numpy as np
import pytest
from invented_inputs import daily, peaks, uniform
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal, stats

import floodmark
from floodmark.clustering.counts import block_sums, yearly_counts
from floodmark.clustering.intervals import fit_weibull, flood_intervals, poisson_test
from floodmark.clustering.kernel import simulate_cell
from floodmark.clustering.model import Model
from floodmark.clustering.rate import fit_sinusoid, kernel_rate, rate_band
from floodmark.io.errors import InputError
from floodmark.io.records import read_daily, read_peaks
from floodmark.io.stores import read_store
from floodmark.stats.distributions import GEV, GLO, GPD, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.lmoments import lmoments
from floodmark.stats.maximum_likelihood import fit_likelihood
from floodmark.stats.memory import autocorrelation, fluctuation, periodogram, semivariogram
from floodmark.stats.pearson import LogPearson3
from floodmark.stats.seasons import Season
from floodmark.updating.result import analyse_update

PEAKS = peaks()["peak"].to_numpy()
SERIES = uniform(64, 7)


@pytest.fixture(params=["position", "keyword"])
def call(request):
    """Call a function with the given keywords, or with their values in that order."""
    if request.param == "keyword":
        return lambda function, **arguments: function(**arguments)
    return lambda function, **arguments: function(*arguments.values())


def test_the_package():
    assert "rule all" in Path(floodmark.SNAKEFILE).read_text(encoding="utf-8")
    assert tuple(map(int, floodmark.__version__.split(".")[:2])) >= (0, 1)


def test_errors(call, tmp_path):
    error = call(InputError, cause="no dates", path="a.csv", line=3)
    assert (str(error), error.cause, error.path, error.line) == (
        "a.csv, line 3: no dates",
        "no dates",
        "a.csv",
        3,
    )
    assert isinstance(error, ValueError)
    assert issubclass(SampleError, ValueError)
    with pytest.raises(InputError):
        read_store(tmp_path / "absent.nc")
    with pytest.raises(SampleError):
        lmoments([1, 2])


def test_read_daily(call, tmp_path):
    (tmp_path / "q.csv").write_text("date,discharge\n2000-01-01,1\n2000-01-03,2\n")
    spec = {"file": str(tmp_path / "q.csv"), "units": "mm/day"}
    series = call(read_daily, spec=spec, quantity="discharge", area_km2=864)
    assert_allclose(series, [10, np.nan, 20])
    assert series.index.day.tolist() == [1, 2, 3]
    assert {"notes", "format", "column", "file_units"} <= set(series.attrs)
    assert (series.attrs["column"], series.attrs["file_units"]) == ("discharge", "mm/day")
    assert isinstance(series.attrs["notes"], list)
    assert "mm/day" in " ".join(series.attrs["notes"])
    assert read_daily(spec | {"units": "l/s"}, "discharge").iloc[0] == pytest.approx(0.001)


def test_read_peaks(call, tmp_path):
    (tmp_path / "p.csv").write_text("date,peak\n2000-10-15,100\n2002-03-01,200\n")
    spec = {"file": str(tmp_path / "p.csv"), "units": "m3/s"}
    table = call(read_peaks, spec=spec, area_km2=None, water_year_start=11)
    expected = {
        "water_year": [2000, 2002],
        "date": ["2000-10-15", "2002-03-01"],
        "peak": [100, 200],
        "status": ["systematic"] * 2,
        "codes": ["", ""],
        "start_year": [1999, 2001],
    }
    assert table[list(expected)].to_dict("list") == expected
    assert table["highest_since"].isna().all()
    assert {"notes", "format", "column", "file_units", "unsized_years"} <= set(table.attrs)
    assert table.attrs["water_year_start"] == 11
    assert read_peaks(spec)["water_year"].tolist() == [2001, 2002]


def test_read_store(call, recorded):
    store = call(read_store, path=recorded / "stores/catchments/gorge/maxima.nc")
    assert_array_equal(store["peak"], PEAKS[:40])
    assert (store["peak"].attrs["units"], store.attrs["format_version"]) == ("m3 s-1", 1)


@pytest.mark.parametrize(
    ("family", "shape", "peer"),
    [
        (GEV, 0.2, stats.genextreme(-0.2, 100, 30)),
        (GLO, 0.2, stats.fisk(5, -50, 150)),
        (Gumbel, 0, stats.gumbel_r(100, 30)),
        (GPD, 0.2, stats.genpareto(0.2, 100, 30)),
    ],
)
def test_distributions(call, family, shape, peer):
    law = call(family, location=100, scale=30, shape=shape)
    assert (law.location, law.scale, law.shape, family(100, 30).shape) == (100, 30, shape, 0)
    assert_allclose(call(law.cdf, x=[110, 300]), peer.cdf([110, 300]))
    assert_allclose(call(law.log_pdf, x=[110, 300]), peer.logpdf([110, 300]))
    assert_allclose(call(law.quantile, probability=0.9), peer.ppf(0.9))
    assert_allclose(call(law.return_level, return_period=[2, 100]), peer.isf([0.5, 0.01]))


def test_log_pearson(call):
    law, peer = call(LogPearson3, location=2, scale=0.2, shape=0.4), stats.pearson3(0.4, 2, 0.2)
    assert_allclose(call(law.cdf, x=100), peer.cdf(2))
    assert_allclose(call(law.log_pdf, x=100), peer.logpdf(2) - np.log(100 * np.log(10)))
    assert_allclose(call(law.quantile, probability=0.9), 10 ** peer.ppf(0.9))
    assert_allclose(call(law.return_level, return_period=100), 10 ** peer.isf(0.01))


def test_lmoments_and_their_fits(call):
    moments, expected = call(lmoments, sample=PEAKS), lmoments3.lmom_ratios(PEAKS, 4)
    assert_allclose(moments, expected)
    assert_allclose([moments.l1, moments.l2, moments.t3, moments.t4], expected)
    assert_allclose(moments.t2, expected[1] / expected[0])
    for family, name in {GEV: "gev", GLO: "glo", Gumbel: "gum", GPD: "gpa"}.items():
        peer, fit = getattr(lmoments3.distr, name), call(fit_lmoments, family=family, sample=PEAKS)
        assert isinstance(fit, family)
        assert_allclose(fit.return_level(100), peer.ppf(0.99, **peer.lmom_fit(PEAKS)), rtol=1e-5)


def test_a_history_and_its_fit_are_the_releases(call):
    period = call(Period, start=1700, end=1950, threshold=700, undated=1, type_thresholds={})
    exact = call(Flood, year=1755, peak=1100)
    bounded = call(Flood, year=1803, peak=None, lower=750, upper=950, type="R1")
    record = call(
        FloodRecord, years=range(1970, 2015), peaks=PEAKS, periods=[period], floods=[exact, bounded]
    )
    assert (period.start, period.end, period.threshold, period.undated) == (1700, 1950, 700, 1)
    assert (exact.peak, bounded.lower, bounded.upper, bounded.type) == (1100, 750, 950, "R1")
    assert (record.periods, record.floods, record.years[0]) == ([period], [exact, bounded], 1970)
    assert (record.quiet_years(period), record.bounds(bounded)) == (248, (750, 950))
    assert (record.sample().size, record.warnings()) == (296, [])
    fit = call(fit_likelihood, family=GEV, sample=record.sample(), threshold=None)
    assert fit.warnings == []
    assert_allclose(
        [fit.log_likelihood, fit.distribution.return_level(100)], [-311.26222, 784.6028], rtol=1e-6
    )
    limits = call(fit.interval, return_periods=[10, 100], level=0.9)
    assert_allclose(limits, [[500.158, 717.267], [580.525, 889.99]], rtol=1e-5)
    assert_allclose(fit.interval([100]), [[706.291], [917.966]], rtol=1e-5)


def test_warnings_are_sentences():
    (below,) = FloodRecord([2000], [5], [Period(1700, 1950, 700)], [Flood(1755, 600)]).warnings()
    heavy = GEV(100, 30, 0.7).quantile((np.arange(40) + 0.5) / 40)
    (unusual,) = fit_likelihood(GEV, FloodRecord(range(40), heavy).sample()).warnings
    assert "1755" in "".join(below)
    assert "shape" in "".join(unusual)


def test_memory(call):
    anomaly = SERIES - SERIES.mean()
    sums = np.correlate(anomaly, anomaly, "full")[63:67]
    assert_allclose(call(autocorrelation, series=SERIES, max_lag=3), sums / sums[0])
    halves = call(semivariogram, series=SERIES, max_lag=3)
    assert_allclose(halves[1], np.mean(np.diff(SERIES) ** 2) / 2)
    frequency, power = signal.periodogram(SERIES)
    assert_allclose(call(periodogram, series=SERIES), [frequency[1:-1], power[1:-1] / 2])
    squares = np.polyfit(range(16), SERIES.cumsum().reshape(4, 16).T, 2, full=True)[1]
    found = call(fluctuation, series=SERIES, scales=[16], order=2)
    assert_allclose(found, [np.sqrt(squares.sum() / 64)])


def test_counts_and_intervals(call):
    counts = call(yearly_counts, event_years=[1, 3, 3, 7, 8], first=1, last=8, gaps=[(5, 5)])
    assert_array_equal(counts, [1, 0, 2, 0, np.nan, 0, 1, 1])
    assert_array_equal(yearly_counts([2], 1, 2), [0, 1])
    assert_array_equal(call(block_sums, counts=counts, years=2), [1, 2, np.nan, 2])
    assert_array_equal(call(flood_intervals, counts=counts), [[0, 6], [2, 1]])
    lengths = np.ceil(10 * np.log(SERIES) ** 2).astype(int)
    expected = stats.weibull_min.fit(lengths, floc=0)[::2]
    assert_allclose(call(fit_weibull, intervals=lengths), expected, rtol=1e-4)
    tested = call(poisson_test, intervals=lengths, samples=19, rng=np.random.default_rng(1))
    assert_allclose(tested, [16.69065, 1 / 20], rtol=1e-6)  # the release's statistic


def test_rates(call):
    steady, time = np.full(400, 0.5), np.arange(1, 401)
    assert_allclose(call(kernel_rate, counts=steady, bandwidth=20), steady)
    lower, upper = call(rate_band, counts=steady, bandwidth=20)
    assert_allclose([lower[200], upper[200]], stats.chi2.ppf([0.025, 0.975], [20, 22]) / 40, 2e-3)
    wave = 0.5 + 0.2 * np.sin(2 * np.pi * time / 100 + np.pi / 6)
    fit = call(fit_sinusoid, counts=wave, period=100)
    assert_allclose(fit, [0.5, 0.2, 100, 30, 0], atol=1e-9)
    assert fit[:5] == (fit.mean, fit.amplitude, fit.period, fit.phase, fit.residual_variance)
    assert_allclose(fit.at(time), wave)


def test_the_model_and_its_measures(call):
    model = call(Model, beta=0.25, amplitude=0.3, years=9270, period=2030, phase=39, rate=0.083)
    assert model == Model(0.25, 0.3)
    counts = call(model.simulate, realisations=10, rng=np.random.default_rng(1))
    assert counts.shape == (10, 9270)
    assert counts.mean() == pytest.approx(0.083, rel=0.05)
    measures = call(simulate_cell, model=model, realisations=200, seed=1)
    assert measures.shape == (200, 4)
    assert_allclose(
        measures.mean(axis=0), [0.22359, 0.21374, 0.78083, 0.04629], rtol=2e-3
    )  # the release's


def test_the_update_is_the_releases(call, recorded):
    result = call(
        analyse_update,
        discharge=daily()["discharge"],
        min_completeness=0.85,
        season=Season(12, 3),
        pre_season_flow=12,
        years=(None, None),
    ).head(40)
    then = read_store(recorded / "stores/catchments/river/update.nc")
    assert set(then.variables) <= set(result.variables)
    for name in then.filter_by_attrs(units="m3 s-1"):
        assert_allclose(result[name], then[name], rtol=1e-6, err_msg=name)
    assert_allclose(result["rho"], then["rho"], atol=1e-9)
    for key in ("season", "season_months", "season_source", "skill_statement"):
        assert result.attrs[key] == then.attrs[key]
    assert isinstance(result.attrs["warnings"], str)


def test_the_update_finds_the_releases_season():
    assert analyse_update(daily()["discharge"], 0.9).attrs["season"] == "Dec–Mar"
