import numpy as np
import pytest
from scipy import stats

from floodmark.clustering import occurrence, persistence
from floodmark.clustering.acceptance import WINDOWS, sweep_store
from floodmark.clustering.kernel import simulate_cell
from floodmark.clustering.model import Model
from floodmark.clustering.optimum import SyntheticLikelihood, credibility, estimate_optimum
from floodmark.clustering.own_model import chance_of_cycle, fit_model, specify_model
from floodmark.clustering.readings import compare_readings
from floodmark.clustering.record import analyse_record
from floodmark.core.notices import flags, notices_of
from floodmark.io.varves import varve_store

SLOPES = np.array([[1, 0.3], [0.8, 0], [-0.5, -0.5], [0, 0.2]])
COVARIANCE = 0.03**2 * (np.eye(4) + 0.5)
STEPS = np.linspace(0, 1, 6)


@pytest.fixture(autouse=True)
def few_surrogates(monkeypatch):
    monkeypatch.setattr(persistence, "SURROGATES", 50)
    monkeypatch.setattr(persistence, "_BENCHMARKS", 5)
    for name in ("TEST_SAMPLES", "BIAS_SAMPLES", "SHUFFLES"):
        monkeypatch.setattr(occurrence, name, 10)


def linear_law(realisations=4000):
    noise = np.random.default_rng(1).multivariate_normal([0] * 4, COVARIANCE, (36, realisations))
    means = np.array([SLOPES @ [beta, level] for level in STEPS for beta in STEPS])
    return SyntheticLikelihood(sweep_store([noise + means[:, None]], STEPS, STEPS, realisations, 1))


def sweep_of(betas, amplitudes, realisations, model=None, **estimators):
    cells = [
        simulate_cell(Model(beta, a, **model or {}), realisations, 1, both_ends=True, **estimators)
        for a in amplitudes
        for beta in betas
    ]
    return sweep_store([np.array(cells)], betas, amplitudes, realisations, 1, model, **estimators)


def record_of(counts, **settings):
    return analyse_record(varve_store(np.arange(len(counts)), counts, "Year")["count"], **settings)


def test_linear_measures_give_generalised_least_squares():
    observed = SLOPES @ [0.45, 0.55] + [0.03, -0.02, 0.01, 0.04]
    weights = np.linalg.inv(COVARIANCE)
    variance = np.linalg.inv(SLOPES.T @ weights @ SLOPES)
    best = variance @ SLOPES.T @ weights @ observed
    misfit = (observed - SLOPES @ best) @ weights @ (observed - SLOPES @ best)
    fit = estimate_optimum(linear_law(), observed)
    for axis, mean, sd in zip(("beta", "amplitude"), best, variance.diagonal() ** 0.5, strict=True):
        assert float(fit[f"{axis}_mean"]) == pytest.approx(mean, abs=0.004)
        assert float(fit[f"{axis}_sd"]) == pytest.approx(sd, rel=0.05)
        assert fit[f"{axis}_band"].values == pytest.approx(
            stats.norm.interval(0.95, mean, sd), 0.02
        )
    assert float(fit["fit_p"]) == pytest.approx(stats.chi2.sf(misfit, 2), rel=0.15)
    assert not notices_of(fit)


@pytest.mark.parametrize(
    ("realisations", "observed", "flag"),
    [
        (200, SLOPES @ [0.5, 0.5] + [0.15, -0.15, 0, 0], "poor fit"),
        (200, SLOPES @ [0.99, 0.5], "optimum at the edge"),
        (5, SLOPES @ [0.5, 0.5], "no optimum"),
    ],
)
def test_a_doubtful_optimum_says_so(realisations, observed, flag):
    assert flags(notices_of(estimate_optimum(linear_law(realisations), observed))) == [flag]


def test_the_regions_and_the_test_of_fit_hold_their_levels(monkeypatch):
    """Truths are drawn from the prior, between the cells, and simulated with another seed."""
    monkeypatch.setattr("floodmark.clustering.optimum._POINTS", 61)
    fixed, rng = {"years": 5120, "period": 1000}, np.random.default_rng(3)
    law = SyntheticLikelihood(sweep_of(np.linspace(0, 0.6, 7), np.linspace(0, 0.6, 7), 400, fixed))
    levels, rejected = [], []
    for j in rng.choice(61, 15, replace=False):
        for i in rng.integers(61, size=40):
            model = Model(law.axes[0][i], law.axes[1][j], **fixed)
            observed = simulate_cell(model, 1, len(levels) + 2, both_ends=True)[0]
            posterior = law.posterior(observed)
            levels.append(credibility(posterior)[i, j])
            rejected.append(
                law.distance(observed).flat[posterior.argmax()] > stats.chi2.isf(0.05, 2)
            )
    # Three binomial deviations.
    assert np.mean(np.array(levels) < 0.5) == pytest.approx(0.5, abs=0.062)
    assert np.mean(np.array(levels) < 0.95) == pytest.approx(0.95, abs=0.027)
    assert np.mean(rejected) == pytest.approx(0.05, abs=0.027)


def test_each_reading_counts_in_its_own_window():
    counts = np.random.default_rng(0).poisson(np.linspace(0.2, 0.01, 9270)).astype(float)
    record = record_of(counts, periods={"start": 2000, "stop": 2100, "step": 50})
    assert record["beta_ps_detrended"] < record["beta_ps"] - 0.02
    cells = np.tile(np.mean(list(WINDOWS.values()), axis=1), (1, 10, 1))
    cells[0, :7, 0] = float(record["beta_ps_detrended"]) + np.linspace(-0.027, 0.027, 7)
    sweep = sweep_store([cells], [0.2], [0.3], 10, 1)
    assert compare_readings(record, sweep, sweep, 0)["accepted"].values.tolist() == [3, 5]
    assert compare_readings(record, sweep, sweep, -0.004)["accepted"].values.tolist() == [3, 4]


def test_a_records_parameters_are_recovered():
    truth = Model(0.5, 0.4, 12_000, period=500, phase=120, rate=0.25, at_most_one=True)
    counts = truth.simulate(1, np.random.default_rng(1))[0]
    counts[3000:3800] = np.nan
    record = record_of(counts, periods={"start": 300, "stop": 700, "step": 5})
    spec = specify_model(record)
    assert (spec["model"]["years"], spec["model"]["period"]) == (11_200, 500)
    sweep = sweep_of(np.linspace(0.2, 0.8, 5), np.linspace(0.1, 0.7, 5), 100, **spec)
    fit, forecast = fit_model(record, sweep, 1_000_000, 100_000, 1)
    for axis in ("beta", "amplitude"):
        assert abs(fit[f"{axis}_mean"] - getattr(truth, axis)) < 3 * fit[f"{axis}_sd"] < 0.15
    assert flags(notices_of(fit)) == ["gaps not modelled"]
    assert float(forecast["marginal"] @ forecast["after"]) == pytest.approx(25, rel=0.05)


def test_the_best_period_of_noise_is_seldom_taken_for_a_cycle():
    model, rng = Model(0.2, 0, 1500, rate=0.2), np.random.default_rng(2)
    records = [record_of(counts) for counts in model.simulate(6, rng)]
    assert np.median([chance_of_cycle(record, model, 1) for record in records]) > 0.2


def test_a_short_record_has_no_model():
    record = record_of(np.random.default_rng(0).poisson(0.2, 700).astype(float))
    assert specify_model(record) == {"failed": "the model needs DFA, which the record cannot carry"}
