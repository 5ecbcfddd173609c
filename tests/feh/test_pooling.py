import numpy as np
import pandas as pd
import pytest
from lmoments3 import distr
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.feh import descriptors, homogeneity, index_flood, limits, pooling
from floodmark.feh.growth import growth_curves
from floodmark.stats.errors import SampleError

SITE = {"area": 140.38, "saar": 579, "farl": 0.994, "fpext": 0.0688}


def ratios_of(records):
    return pd.DataFrame(map(pooling.record_ratios, records))[pooling.RATIOS].to_numpy()


def test_distance_and_weights_give_the_worked_example_of_the_2008_report():
    other = pd.DataFrame([{"area": 132.96, "saar": 588, "farl": 0.982, "fpext": 0.0659}])
    assert descriptors.similarity_distance(SITE, other) == pytest.approx(0.1159, abs=5e-5)
    worked = np.array([[515.30, 247.06], [116.66, 47.34]])
    weights = pooling.pooling_weights([0, 0.2010], [34, 34], gauged=False)
    assert_allclose(weights, worked / worked.sum(axis=1, keepdims=True), rtol=3e-4)


def test_a_gauged_site_weighs_more_the_longer_its_record():
    short, long = (pooling.pooling_weights([0, 0.3, 0.5], [n, 40, 40], True) for n in (10, 100))
    assert_allclose([*short.sum(axis=1), *long.sum(axis=1)], 1)
    assert (long[:, 0] > short[:, 0]).all()
    assert long[0, 0] > pooling.pooling_weights([0, 0.3, 0.5], [100, 40, 40], False)[0, 0]


def test_the_station_that_reaches_500_years_is_the_last():
    candidates = pd.DataFrame({"distance": [4, 1, 3, 2], "years": [50, 300, 100, 100]})
    assert pooling.pooling_group(candidates)["distance"].tolist() == [1, 2, 3]
    with pytest.raises(SampleError, match="500 station-years; there are 450"):
        pooling.pooling_group(candidates[:3])


def test_donors_pass_on_their_error_by_distance():
    site = SITE | {"bfihost": 0.5, "easting": 4e5, "northing": 3e5, "urbext2000": 0}
    site["qmed"] = 2 * float(index_flood.rural_qmed(site))
    far, urban = site | {"easting": 4.5e5}, site | {"urbext2000": 0.2}

    def factor(*stations):
        return index_flood.donor_factor(index_flood.nearest_donors(site, pd.DataFrame(stations), 6))

    assert factor(site, far) == pytest.approx(2)
    assert factor(far) == pytest.approx(2 ** (0.4598 / np.e))
    assert factor(far, far, urban) == pytest.approx(factor(far))


def test_discordancy_is_a_scaled_mahalanobis_distance():
    ratios = np.random.default_rng(1).normal(0.2, 0.03, (12, 3))
    centred = ratios - ratios.mean(axis=0)
    squared = np.diag(centred @ np.linalg.inv(np.cov(ratios.T)) @ centred.T)
    assert_allclose(homogeneity.discordancy(ratios), squared * 12 / (3 * 11))
    assert np.isnan(homogeneity.discordancy(ratios[:4])).all()


def test_critical_values_are_those_of_hosking_and_wallis():
    found = [homogeneity.critical_discordancy(n) for n in (5, 10, 14, 30)]
    assert_allclose(found, [1.333, 2.491, 2.971, 3], atol=1e-3)


@pytest.mark.parametrize("ratios", [(0.2, 0.2, 0.17), (0.15, 0.05, 0.1), (0.3, 0.4, 0.25)])
def test_the_kappa_is_that_of_lmoments3(ratios):
    peer = distr.kap.lmom_fit(lmom_ratios=[1, *ratios])
    expected = [peer[name] for name in ("loc", "scale", "k", "h")]
    assert_allclose(homogeneity.fit_kappa(*ratios), expected, atol=1e-4)


def test_above_the_glo_line_the_kappa_is_the_glo():
    peer = distr.glo.lmom_fit(lmom_ratios=[1, 0.2, 0.2])
    expected = [peer["loc"], peer["scale"], peer["k"], -1]
    assert_allclose(homogeneity.fit_kappa(0.2, 0.2, 0.3), expected, atol=1e-6)


def test_heterogeneity_is_standard_in_one_population_and_high_in_two():
    rng = np.random.default_rng(2)

    def measures(l_cv):
        records = growth_curves(l_cv, 0.1).quantile(rng.random((40, 10))).T
        return homogeneity.heterogeneity(ratios_of(records), [40] * 10, rng)

    alike = np.array([measures(0.2) for _ in range(25)])
    assert (abs(alike.mean(axis=0)) < 0.6).all()
    assert_allclose(alike.std(axis=0), 1, atol=0.45)
    assert measures(np.repeat([0.1, 0.3], 5))[0] > 4


def test_single_site_limits_cover_in_heterogeneous_groups(monkeypatch):
    monkeypatch.setattr(limits, "SIMULATIONS", 300)
    rng, trials, covered = np.random.default_rng(3), 120, 0
    distance, years = np.linspace(0, 0.7, 10), [30, *[52] * 9]
    weights = pooling.pooling_weights(distance, years, True)
    for _ in range(trials):
        true = rng.normal([[0.2], [0.15]], np.sqrt(pooling.model_variances(distance)))
        curves = [growth_curves(*member) for member in true.T]
        records = [curve.quantile(rng.random(n)) for curve, n in zip(curves, years, strict=True)]
        pooled = (weights * ratios_of(records)[:, :2].T).sum(axis=1)
        estimate = np.median(records[0]) * growth_curves(*pooled).return_level(100)
        lower, upper = estimate * limits.gauged_factors(pooled, distance, years, [100], rng)[:, 0]
        covered += lower < curves[0].return_level(100) < upper
    least, most = stats.binom.interval(0.99, trials, 0.95)
    assert least <= covered <= most
