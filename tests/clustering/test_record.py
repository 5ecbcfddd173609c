import numpy as np
import pytest

from floodmark.clustering import persistence
from floodmark.clustering.counts import block_sums
from floodmark.clustering.intervals import flood_intervals
from floodmark.clustering.model import DFA_SCALES, Model, fractional_noise
from floodmark.clustering.rate import fit_sinusoid, kernel_rate
from floodmark.clustering.record import analyse_record
from floodmark.io.varves import read_varves, varve_store
from floodmark.papers.witt.records import restore_chronology
from floodmark.stats.errors import SampleError
from floodmark.stats.memory import autocorrelation, beta_fluctuation, beta_spectrum, fit_power_law


@pytest.fixture(autouse=True)
def few_surrogates(monkeypatch):
    monkeypatch.setattr(persistence, "SURROGATES", 100)
    monkeypatch.setattr(persistence, "_BENCHMARKS", 40)


def counts_of(values):
    return varve_store(np.arange(len(values)) - 500, np.asarray(values, float), "Year")["count"]


def test_a_generated_period_is_recovered():
    counts = Model(0.1, 0.6, years=5000, period=700, phase=20).simulate(
        1, np.random.default_rng(3)
    )[0]
    counts[1200:1290] = np.nan
    result = analyse_record(counts_of(counts))
    assert float(result["best_period"]) == pytest.approx(700, abs=10)
    assert float(result["phase"]) == pytest.approx(20, abs=20)
    assert float(result["poisson_p"]) < 0.01
    assert result["scale"].values.tolist() == [8, 16, 32, 64]
    assert "only at [8, 16, 32, 64] decades" in result.attrs["warnings"]


def test_calibration_undoes_the_bias_of_skewed_counts():
    rng = np.random.default_rng(4)
    series = as_counts(fractional_noise(0.7, (12, 900), rng))
    found = np.array([persistence.calibrate(row, beta_spectrum, rng) for row in series])
    assert beta_spectrum(series).mean() < 0.62
    assert found[:, 0].mean() == pytest.approx(0.7, abs=0.05)
    assert ((found[:, 1] < 0.7) & (found[:, 2] > 0.7)).sum() >= 10


def as_counts(noise):
    return Model(0, 0, years=noise.shape[-1], rate=0.5).counts(noise)


@pytest.mark.parametrize(
    "values",
    [[0] * 5000, [1] * 5000, [0, 1] * 20, [np.nan] * 900, [0] * 4990 + [1] * 5],
    ids=["no floods", "always", "short", "all gap", "few floods"],
)
def test_a_poor_record_gets_reasons_and_no_numbers(values):
    result = analyse_record(counts_of(values))
    assert list(result.data_vars) == ["count"]
    assert result.attrs["warnings"].count(" need") == 7


def test_a_short_record_says_how_much_is_needed():
    result = analyse_record(counts_of(np.random.default_rng(0).poisson(0.2, 500)))
    assert result.attrs["parts"] == "counts intervals cycle"
    assert "the spectrum needs 640 years, 50 of them with floods" in result.attrs["warnings"]
    assert "1280 years" in result.attrs["warnings"]


def test_a_strictly_regular_record_has_no_exponents():
    result = analyse_record(counts_of([1, 0, 0, 0, 0] * 600))
    assert not {"beta_ps", "beta_dfa", "weibull_shape"} & set(result)


def test_the_pianico_record_is_as_printed(mirror):
    spec = {"file": mirror("pianico/floods_per_year_2018.txt"), "blank": "no_flood"}
    counts = restore_chronology(read_varves(spec))["count"].values
    assert (len(counts), np.isnan(counts).sum(), np.nansum(counts)) == (9336, 65, 771)
    assert [(block_sums(counts, 10) == n).sum() for n in range(4)] == [453, 283, 123, 43]
    decades = block_sums(counts, 10)
    assert beta_fluctuation(decades, DFA_SCALES, 3, both_ends=True) == pytest.approx(
        0.25, abs=0.005
    )
    # The reasons given for claims that differ.
    assert block_sums(np.delete(counts, range(4018, 4082)), 100)[[45, 44]].tolist() == [7, 25]
    law = fit_power_law(np.arange(2, 22), autocorrelation(1.0 * flood_intervals(counts)[1], 20)[1:])
    assert -law.exponent == pytest.approx(0.45, abs=0.005)
    assert fit_sinusoid(counts, 1980).phase == pytest.approx(39, abs=1)
    assert kernel_rate(counts, 350)[4000:4600].max() == pytest.approx(0.16, abs=0.006)


def test_another_record_is_not_given_the_pianico_gap():
    with pytest.raises(SampleError, match="under `catchments`"):
        restore_chronology(counts_of([0] * 9000).to_dataset())
