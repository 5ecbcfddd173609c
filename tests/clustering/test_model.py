import numpy as np
import pytest
from scipy import fft, signal, stats

from floodmark.clustering import forecast, fourier, lanes, loops
from floodmark.clustering.acceptance import WINDOWS, accept, sweep_store
from floodmark.clustering.counts import block_sums
from floodmark.clustering.kernel import Meter, noises, random_state, simulate_cell
from floodmark.clustering.measures import measure
from floodmark.clustering.model import DFA_SCALES, SHAPE_BIAS, Model
from floodmark.clustering.tables import next_century
from floodmark.stats.memory import ROUNDING, beta_fluctuation, beta_spectrum, without_line

CELLS = [(0, 0), (0.24, 0.3), (1, 0), (1, 1)]


@pytest.mark.parametrize(("amplitude", "rate"), [(0, 0.083), (1, 0.083), (2, 0.083), (0.5, 2.5)])
def test_yearly_counts_are_poisson(amplitude, rate):
    counts = Model(0.2, amplitude, rate=rate).simulate(40, np.random.default_rng(0))
    shares = np.bincount(counts.astype(int).ravel())[:3] / counts.size
    assert shares == pytest.approx(stats.poisson.pmf(range(3), rate), abs=0.002)


def test_a_record_of_flood_years_gets_at_most_one_flood_a_year():
    counts = Model(0.2, 0.5, rate=0.3, at_most_one=True).simulate(20, np.random.default_rng(0))
    assert (counts.max(), counts.mean()) == pytest.approx((1, 0.3), abs=0.003)


def test_the_random_words_are_numpys():
    seed, words = np.random.SeedSequence(7), np.empty((2, 50), np.uint64)
    state = random_state(seed)
    for part in words:
        loops.fill_random(state, part)
    assert np.array_equal(words, np.random.SFC64(seed).random_raw((2, 50)))


@pytest.mark.parametrize("length", [8, 240, 1000, 2048, 9600, 27_000])
def test_the_synthesis_is_scipys_inverse_transform(length):
    rng = np.random.default_rng(length)
    table, weights = (rng.standard_normal(n, np.float32) for n in (1 << 16, length // 2 + 1))
    keys = rng.integers(1 << 16, size=(lanes.WIDTH, length), dtype=np.uint16)
    coefficients = np.pad(table[keys].astype(float).view(complex), [(0, 0), (1, 0)]) * weights
    coefficients[:, -1] = coefficients[:, -1].real * np.sqrt(2)
    expected = fft.irfft(coefficients, norm="forward")
    found = fourier.Synthesis(length)(table, keys, weights).T
    assert abs(found - expected).max() < 1e-5 * expected.std()


@pytest.mark.parametrize("length", [24, 131, 361, 927, 928])
def test_the_periodogram_is_scipys_at_any_length(length):
    series = np.random.default_rng(length).poisson(1, (length, lanes.WIDTH))
    expected = abs(fft.rfft(series, axis=0)[1 : (length + 1) // 2]) ** 2
    found = fourier.Periodogram(length)(series.astype(np.float32))
    assert abs(found - expected).max() < 1e-5 * expected.max()


@pytest.mark.parametrize(
    "model",
    [
        *(Model(*cell) for cell in CELLS),
        Model(0.5, 0.4, 3610, period=703.5, phase=-100, rate=0.3, at_most_one=True),
        Model(0.3, 0.6, 1310, period=200, rate=1.5),
    ],
)
def test_the_kernel_measures_a_series_as_the_reference_does(model):
    noise = next(noises(model, np.random.SeedSequence(5)))
    counts = model.counts(stats.zscore(noise[: model.years].T.astype(float), axis=1))
    expected = measure(counts, model.period) + np.array([0, 0, SHAPE_BIAS, 0])
    assert pytest.approx(expected, abs=2e-5) == Meter(model, DFA_SCALES, True).measure(noise).T
    one_end = beta_fluctuation(block_sums(counts, 10), [6, 11, 30], 3)
    assert Meter(model, [6, 11, 30], False).measure(noise)[1] == pytest.approx(one_end, abs=2e-5)


def test_a_realisation_with_too_few_floods_has_no_exponents():
    found = simulate_cell(Model(0, 0, 1280, rate=1e-3), 200, 1)
    empty = found[:, 3] == 0
    assert empty.mean() == pytest.approx(np.exp(-1.28), abs=0.1)
    assert np.isnan(found[empty, :3]).all()
    assert np.isfinite(found[~empty, :2]).all()


@pytest.mark.parametrize("cell", [(0.06, 0.42), (0.24, 0.3), (0.34, 0.16), (0.5, 0.5)])
def test_removing_a_line_moves_the_models_spectral_exponent_by_under_a_hundredth(cell):
    decades = block_sums(Model(*cell).simulate(200, np.random.default_rng(2)), 10)
    assert abs(np.mean(beta_spectrum(without_line(decades)) - beta_spectrum(decades))) < 0.01


@pytest.mark.parametrize("cell", CELLS)
def test_the_kernel_and_the_reference_draw_from_one_distribution(cell):
    model = Model(*cell)
    reference = measure(model.simulate(500, np.random.default_rng(1)), model.period)
    compiled = simulate_cell(model, 4000, 1, both_ends=True)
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
    decades, out = lanes.rows(927), np.empty(lanes.WIDTH, np.float32)
    decades[:] = block_sums(counts, 10)[:, None]
    logs = np.log(frequency[1:]) - np.log(frequency[1:]).mean()
    loops.fit_spectrum(fourier.Periodogram(927)(decades), logs.astype(np.float32), ROUNDING, out)
    assert out == pytest.approx(-line.slope, abs=1e-5)


def test_realisations_and_cells_are_independent():
    one, beside = (simulate_cell(Model(beta, 0.3), 2000, 1) for beta in (0.5, 0.52))
    assert len(np.unique(one, axis=0)) == 2000
    for other in (beside, *(np.roll(one, lag, axis=0) for lag in (1, 2, 8))):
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


@pytest.mark.parametrize("rate", [0.083, 1.2])
def test_without_memory_or_cycle_the_forecast_is_poisson(rate):
    tally = forecast.tally_blocks(Model(0, 0, rate=rate), 999_900, range(9), seed=1)
    result, law = forecast.gather_forecast([tally]), stats.poisson(100 * rate)
    assert result["marginal"].values == pytest.approx(law.pmf(result["after"]), abs=0.004)
    row = next_century(result).set_index("floods_before").loc[round(100 * rate)]
    assert row["mean"] == pytest.approx(100 * rate, rel=0.015)
    assert row[["lower", "upper"]].tolist() == pytest.approx(law.interval(0.95), abs=1.01)


def test_the_forecast_does_not_depend_on_how_blocks_are_shared_out():
    whole, *parts = (
        forecast.tally_blocks(Model(0.24, 0.3), 100_000, blocks, 1)
        for blocks in (range(10), [0], range(1, 10))
    )
    result = forecast.gather_forecast(parts)
    assert result.identical(forecast.gather_forecast([whole]))
    means = result["value"].sel(statistic=["mean_after_0", "mean_after_16"]).values[0]
    assert means[0] < 6 < 10 < means[1]
