import numpy as np
import pytest
from scipy import fft, signal, stats

from floodmark.clustering import forecast, loops
from floodmark.clustering.acceptance import WINDOWS, accept, sweep_store
from floodmark.clustering.kernel import Meter, noises, simulate_cell
from floodmark.clustering.measures import measure
from floodmark.clustering.model import Model
from floodmark.clustering.rate import fit_sinusoid
from floodmark.stats.memory import ROUNDING

CELLS = [(0, 0), (0.24, 0.3), (1, 0), (1, 1)]


@pytest.mark.parametrize(("amplitude", "rate"), [(0, 0.083), (1, 0.083), (2, 0.083), (0.5, 2.5)])
def test_yearly_counts_are_poisson(amplitude, rate):
    counts = Model(0.2, amplitude, rate=rate).simulate(40, np.random.default_rng(0))
    shares = np.bincount(counts.astype(int).ravel())[:3] / counts.size
    assert shares == pytest.approx(stats.poisson.pmf(range(3), rate), abs=0.002)


def test_thresholds_that_ignore_the_cycle_give_the_printed_amplitude_but_too_many_floods():
    chance = stats.norm.cdf(Model(0, 0.3).cycle - Model(0, 0).thresholds[:, None]).sum(axis=0)
    assert fit_sinusoid(chance, 2030).amplitude == pytest.approx(0.050, abs=0.002)
    assert chance.mean() / 0.083 == pytest.approx(1.08, abs=0.01)


@pytest.mark.parametrize("cell", CELLS)
def test_the_kernel_measures_a_series_as_the_reference_does(cell):
    model = Model(*cell)
    noise = next(noises(model, np.random.SFC64(5)))
    cut = noise[:, : model.years].astype(float)
    expected = measure(model.counts(stats.zscore(cut, axis=1)), model.period)
    assert Meter(model).measure(noise) == pytest.approx(expected, abs=2e-5)


@pytest.mark.parametrize("cell", CELLS)
def test_the_kernel_and_the_reference_draw_from_one_distribution(cell):
    model = Model(*cell)
    reference = measure(model.simulate(500, np.random.default_rng(1)), model.period)
    compiled = simulate_cell(model, 4000, 1)
    assert np.isfinite(compiled).all()
    assert stats.ks_2samp(compiled, reference).pvalue.min() > 0.001


def test_a_frequency_without_power_is_left_out_of_the_spectral_fit():
    model = Model(0.24, 0)
    counts = model.simulate(1, np.random.default_rng(0))[0]
    # With equal sums over every third decade, there is exactly no power at 1/3.
    thirds = counts.reshape(-1, 3, 10)
    for part in thirds.swapaxes(0, 1):
        missing = int(thirds.sum(axis=(0, 2)).max() - part.sum())
        part[np.flatnonzero(part[:, 0] == 0)[:missing], 0] = 1
    frequency, power = signal.periodogram(counts.reshape(-1, 10).sum(axis=1))
    assert power[309] < 1e-20
    line = stats.linregress(*(np.log(np.delete(x, [0, 309])) for x in (frequency, power)))
    assert measure(counts[None], 2030)[0, 0] == pytest.approx(-line.slope)
    out = np.empty((1, 4))
    transform = fft.rfft(counts.reshape(1, -1, 10).sum(axis=2).astype(np.float32))
    loops.fit_spectrum(transform.view(np.float32), np.log(frequency[1:]), ROUNDING, out)
    assert out[0, 0] == pytest.approx(-line.slope, abs=1e-5)


def test_realisations_and_cells_are_independent():
    one, beside = (simulate_cell(Model(beta, 0.3), 2000, 1) for beta in (0.5, 0.52))
    assert len(np.unique(one, axis=0)) == 2000
    for other in (beside, *(np.roll(one, lag, axis=0) for lag in (1, 2, 16))):
        assert np.abs(stats.pearsonr(one, other).statistic).max() < 0.08


def test_a_cell_depends_on_its_seed_and_not_on_the_ensemble_size():
    model = Model(0.5, 0.3)
    assert np.array_equal(simulate_cell(model, 50, 1)[:7], simulate_cell(model, 7, 1))
    assert not np.array_equal(simulate_cell(model, 7, 1), simulate_cell(model, 7, 2))


def test_acceptance_finds_a_planted_optimum():
    inside = np.mean(list(WINDOWS.values()), axis=1)
    cells = np.zeros((2, 3, 40, 4), np.float32)  # amplitude, beta, realisation, measure
    cells[1, 2, :30] = cells[1, 0, :10] = inside
    cells[0, 0, :5, 0] = inside[0]
    found = accept(sweep_store([cells.reshape(6, 40, 4)], [0, 0.1, 0.2], [0.3, 0.4], 40, seed=1))
    assert found["joint"].values.tolist() == [[0, 10], [0, 0], [0, 30]]
    assert found["in_beta_ps"].sum() == 45
    names = ("beta_mode", "amplitude_mode", "beta_mean", "half_box")
    assert [float(found[name]) for name in names] == pytest.approx([0.2, 0.4, 0.15, 0])


def test_too_few_accepted_give_no_optimum():
    found = accept(sweep_store([np.zeros((1, 5, 4), np.float32)], [0], [0], 5, seed=1))
    assert found["beta_mode"].isnull()
    assert "needs 20 accepted" in found.attrs["warnings"]


def test_without_memory_or_cycle_the_forecast_is_poisson():
    result = forecast.gather_forecast([forecast.tally_blocks(0, 0, 1_000_000, range(4), seed=1)])
    assert result["marginal"].values == pytest.approx(stats.poisson.pmf(range(101), 8.3), abs=0.006)
    assert result["value"].sel(statistic="mean_after_8").item() == pytest.approx(8.3, abs=0.15)


def test_the_forecast_does_not_depend_on_how_blocks_are_shared_out():
    whole, *parts = (forecast.tally_blocks(0.24, 0.3, 100_000, b, 1) for b in ([0, 1], [0], [1]))
    result = forecast.gather_forecast(parts)
    assert result.identical(forecast.gather_forecast([whole]))
    means = result["value"].sel(statistic=["mean_after_0", "mean_after_16"]).values[0]
    assert means[0] < 6 < 10 < means[1]
