import csv

import numpy as np
import pytest
from lmoments3 import distr
from numpy.testing import assert_allclose
from scipy import optimize, stats

from floodmark.core.layouts import maxima_store
from floodmark.io.errors import InputError
from floodmark.pipeline.paths import PUBLISHED
from floodmark.plots.sediment.cores import regression_figure
from floodmark.plots.sediment.palaeofloods import palaeoflood_figure, sensitivity_figure
from floodmark.sediment.exceedances import exceedances
from floodmark.sediment.palaeofloods import (
    PalaeofloodSample,
    design_floods,
    design_limits,
    palaeoflood_curves,
)
from floodmark.sediment.threshold import threshold_regression
from floodmark.stats.distributions import GLO
from floodmark.stats.errors import SampleError

TRUTH = GLO(300, 40, 0.05)
PEAKS = TRUTH.quantile(np.random.default_rng(1).random(60))
MAXIMA = maxima_store(range(1951, 2011), PEAKS)


def ratio_of(peaks):
    """The ln(Zr/Rb) that a flood leaves: 0.35 for 520 m3/s."""
    return 0.35 + (peaks - 520) / 800


@pytest.fixture
def core(file):
    """A core with a reading for each of the years 11 to 2010, and the flood of each."""
    rng = np.random.default_rng(2)
    peaks = np.concatenate([PEAKS[::-1], TRUTH.quantile(rng.random(1940))])
    zirconium = 1e4 * np.exp(ratio_of(peaks) + rng.normal(0, 0.005, 2000))
    rows = (f"{row},{zr:.0f},10000,{2010 - row}\n" for row, zr in enumerate(zirconium))
    return {"scan": file("depth_cm,Zr,Rb,year\n" + "".join(rows))}, peaks


def ties(years):
    return [{"year": year, "depth_cm": 2010 - year} for year in years]


def test_without_history_the_fit_is_the_ordinary_one():
    best = optimize.minimize(
        lambda p: -distr.glo.logpdf(PEAKS, -p[2], loc=p[0], scale=p[1]).sum(),
        [300, 40, 0.05],
        method="Nelder-Mead",
    )
    model = PalaeofloodSample(PEAKS, 470, 0, 0).fit().distribution
    assert_allclose([model.location, model.scale, model.shape], best.x, rtol=1e-4, atol=1e-4)


def test_a_long_count_pins_the_curve_at_its_threshold(store_of):
    threshold = float(TRUTH.return_level(100))
    sediment = store_of("sediment", start=-8049, threshold=threshold, count=[100, 90])
    curves = palaeoflood_curves(sediment, MAXIMA)
    q100 = curves.sel(events=100, return_period=100, design_period=100)
    assert q100["n_years"] == 10_060
    assert "as unchanged over 10000 years" in curves.attrs["warnings"]
    assert q100["discharge"] == pytest.approx(threshold, rel=0.005)
    assert_allclose(q100["by_threshold"] / threshold, [0.8, 0.9, 1, 1.1, 1.2], rtol=0.02)
    assert (np.diff(q100["q100_by_count"]) > 0).all()
    assert (np.diff(q100["q100_by_span"]) < 0).all()
    assert "take the threshold as exact" in curves.attrs["warnings"]
    row = design_floods(curves).set_index("return_period").loc[100]
    assert row["lower"] < q100["lower"] < threshold < row["upper"] == q100["upper"]


def test_a_core_and_a_gauge_recover_the_river(core, store_of, stored):
    entry, peaks = core
    sediment = store_of("sediment", cores=[entry], merge_years=0, ties=ties(range(1960, 1972)))
    curves = stored(palaeoflood_curves(sediment, MAXIMA))
    assert curves["span"] == 1940
    assert curves["events"] == pytest.approx((peaks[60:] > 520).sum(), abs=2)
    assert curves["threshold_lower"] < 520 < curves["threshold_upper"]
    table = design_floods(curves)
    true = TRUTH.return_level(table["return_period"])
    assert ((table["lower"] < true) & (true < table["upper"])).all()
    drawn = [draw(curves) for draw in (regression_figure, palaeoflood_figure, sensitivity_figure)]
    assert [len(figure.axes) for figure in drawn] == [1, 4, 4]


def test_limits_cover_when_the_threshold_comes_from_four_ties():
    rng, trials, covered = np.random.default_rng(3), 16, 0
    for _ in range(trials):
        ratios = rng.uniform(0.15, 0.3, 4)
        line = threshold_regression(ratios, 240 + 800 * ratios + rng.normal(0, 6, 4), 0.35)
        count = rng.binomial(3000, TRUTH.exceedance(520))
        evidence = PalaeofloodSample(
            TRUTH.quantile(rng.random(50)), float(line["threshold"]), count, 3000
        )
        ends = [float(line[f"threshold_{end}"]) for end in ("lower", "upper")]
        (lower,), (upper,) = design_limits(evidence, ends, [100])
        covered += lower < TRUTH.return_level(100) < upper
    assert covered >= stats.binom.ppf(0.005, trials, 0.95)


def test_the_thresholds_own_limits_cover():
    rng, ratios, covered = np.random.default_rng(4), np.array([0.2, 0.24, 0.27, 0.33]), 0
    for _ in range(400):
        line = threshold_regression(ratios, 240 + 800 * ratios + rng.normal(0, 10, 4), 0.35)
        covered += line["threshold_lower"].item() < 520 < line["threshold_upper"].item()
    least, most = stats.binom.interval(0.99, 400, 0.95)
    assert least <= covered <= most


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "need `threshold` or `ties`"),
        ({"ties": ties([1960, 1961, 1940])}, "tie of 1940 needs a gauged maximum"),
        ({"ties": ties([1960, 1961, 1961])}, "1961 has two ties"),
        ({"ties": ties([1960, 1961, 2020])}, "no usable reading at the tie at -10 cm"),
        ({"threshold": 500, "start": 1960}, "covers 0 ungauged years"),
        ({"threshold": 500, "ratio_threshold": -1}, "100% of a core"),
    ],
)
def test_cores_that_give_no_discharges_say_why(core, store_of, keys, message):
    with pytest.raises(SampleError, match=message):
        exceedances(store_of("sediment", cores=[core[0]], **keys), MAXIMA)


def test_ties_that_fall_with_grain_size_are_refused():
    with pytest.raises(SampleError, match="slope of -1e"):
        threshold_regression(np.array([0.1, 0.2, 0.3]), np.array([500, 400, 300]), 0.35)


def test_gauged_years_count_once_and_can_contradict_the_sediment(store_of):
    found = exceedances(store_of("sediment", start=961, end=1960, threshold=330, count=5), MAXIMA)
    assert found["span"] == 990
    assert "10 gauged years" in found.attrs["warnings"]
    assert "contradict" in found.attrs["warnings"]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"threshold": 9}, "either `cores` or `count`"),
        ({"count": 3, "threshold": 9}, "needs `start`"),
        ({"count": 3, "threshold": 9, "start": 9, "end": 1}, "before its start"),
        ({"count": 3, "threshold": 9, "start": 1, "threshold_range": [2, 5]}, "inside"),
    ],
)
def test_an_incomplete_entry_is_refused(store_of, entry, message):
    with pytest.raises(InputError, match=message):
        store_of("sediment", **entry)


def test_a_threshold_too_uncertain_to_fit_is_refused():
    with pytest.raises(SampleError, match="too uncertain, at 480 to 5e"):
        design_limits(PalaeofloodSample(PEAKS, 500, 50, 3000), [480, 5e6], [100])


def test_the_count_of_the_years_that_were_asked_for_is_not_scored():
    with (PUBLISHED / "longfield" / "claims.csv").open(encoding="utf-8", newline="") as file:
        statuses = {row["id"]: row["status"] for row in csv.DictReader(file)}
    assert statuses["longfield.montford_years"] == "untestable"
