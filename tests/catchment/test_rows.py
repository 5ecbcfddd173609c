"""Each method's 2- and 100-year row of design_floods.csv, against an answer found another way."""

import lmoments3.distr
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy import optimize, stats

from floodmark.bulletin17c.result import bulletin17c_curve
from floodmark.catchment.design import design_table
from floodmark.catchment.methods import LABELS, METHODS, function
from floodmark.core.layouts import maxima_store
from floodmark.design.bayesian_gev import fit_gev_flat, fit_gev_informed
from floodmark.design.lmoment_curves import fit_lmoment_curves
from floodmark.design.maxima import maxima_of_events
from floodmark.feh.analysis import pool_site
from floodmark.floodtypes.bayesian_fits import INFORMED, bayesian_curves
from floodmark.floodtypes.events import listed_events
from floodmark.floodtypes.typed_record import TypedRecord
from floodmark.io.descriptors import descriptors_store
from floodmark.io.national import national_store
from floodmark.io.provenance import Provenance
from floodmark.io.sediment_stores import sediment_store
from floodmark.papers.longfield.standin import stand_in_archive
from floodmark.pipeline.config import complete
from floodmark.pipeline.schema import load_schema
from floodmark.sediment.berm_floods import floods_store
from floodmark.sediment.berms import berm_curves
from floodmark.sediment.palaeofloods import palaeoflood_curves

PEAKS = stats.genextreme(-0.1, 300, 80).rvs(60, random_state=1)
MAXIMA = maxima_store(range(1961, 2021), PEAKS)
BELOW = np.array([0.5, 0.99])
EVERYTHING = {
    key.split(".")[0]: {"cores": 1} for m in METHODS.values() for key, *_ in m.required_keys
}
SITE = {"area": 100, "saar": 1000, "farl": 0.9, "fpext": 0.05, "bfihost": 0.5, "donors": 0}


def rows(method, **results):
    """The two rows of `method` for a catchment on which all other methods have failed."""
    failed = xr.Dataset(attrs={"failed": "no reason"})
    stores = {store: failed for each in METHODS.values() for store in each.stores}
    stores |= {name: each.assign_attrs(Provenance().attrs()) for name, each in results.items()}
    table = design_table(stores, EVERYTHING | {"area_km2": 1000})
    return table[(table["method"] == method) & table["return_period"].isin([2, 100])]


def glo_levels(median, scale, shape):
    return median + scale / shape * ((BELOW / (1 - BELOW)) ** shape - 1)


def test_every_function_of_the_table_exists_and_every_method_is_held_here(request):
    for method in METHODS.values():
        assert all(
            callable(function(name))
            for name in (*method.stores.values(), method.rows, method.show)
            if name
        )
    tests = " ".join(path.read_text() for path in request.path.parent.glob("test_*rows.py"))
    assert [method for method in LABELS if f'"{method}"' not in tests] == []


@pytest.mark.parametrize(
    ("method", "peer"),
    [
        ("gev_lmoments", "gev"),
        ("glo_lmoments", "glo"),
        ("gumbel_lmoments", "gum"),
        ("lp3_lmoments", "pe3"),
    ],
)
def test_lmoment_rows_are_those_of_a_peer_library(method, peer, lmoment_fits):
    law, logs = getattr(lmoments3.distr, peer), peer == "pe3"
    levels = law.ppf(BELOW, **law.lmom_fit(np.log(PEAKS) if logs else PEAKS))
    found = rows(method, standard_fits=lmoment_fits)
    assert found["discharge"].values == pytest.approx(np.exp(levels) if logs else levels, rel=1e-4)
    assert set(found["n_years"]) == {60}


@pytest.fixture(scope="module")
def lmoment_fits():
    return fit_lmoment_curves(MAXIMA)


@pytest.mark.parametrize(
    ("method", "fit"), [("gev_bayes", fit_gev_flat), ("gev_informed", fit_gev_informed)]
)
def test_bayesian_rows_are_those_of_the_posterior_on_a_plain_grid(method, fit):
    axes = np.linspace(240, 350, 56), np.linspace(45, 135, 46), np.linspace(-0.495, 0.695, 60)
    location, scale, shape = (axis.ravel() for axis in np.meshgrid(*axes))
    law = stats.genextreme(-shape, location, scale)
    weight = np.exp(sum(law.logpdf(peak) for peak in PEAKS))
    if method == "gev_informed":
        weight *= stats.norm(0.1, 0.2).pdf(shape) / scale
    levels = [law.ppf(below) for below in BELOW]
    expected = np.quantile(
        levels, [0.5, 0.025, 0.975], axis=1, weights=weight, method="inverted_cdf"
    )
    found = rows(method, **{method: fit(MAXIMA)})
    assert found["discharge"].values == pytest.approx(expected[0], rel=0.003)
    assert found["lower"].values == pytest.approx(expected[1], rel=0.005)
    assert found["upper"].values == pytest.approx(expected[2], rel=0.01)


def test_bulletin_17c_rows_of_a_plain_record_are_those_of_the_moments_of_its_logarithms():
    logs = np.log10(PEAKS)
    law = stats.pearson3(stats.skew(logs, bias=False), logs.mean(), logs.std(ddof=1))
    found = rows("lp3_ema", lp3_ema=bulletin17c_curve(MAXIMA, None, {"low_outliers": "none"}))
    assert found["discharge"].values == pytest.approx(10 ** law.ppf(BELOW))


def test_mixture_rows_are_those_of_the_types_at_their_own_rates():
    laws = {"R1": (stats.genpareto(0.1, 75, 80), 4), "S1": (stats.expon(75, 60), 2)}
    events = pd.concat(
        pd.DataFrame({"type": kind, "peak": law.ppf((np.arange(200 * rate) + 0.5) / (200 * rate))})
        for kind, (law, rate) in laws.items()
    )
    days = pd.date_range("1800-01-01", "1999-12-31").to_numpy()
    events["date"] = np.random.default_rng(1).choice(days, len(events), replace=False)
    listed = listed_events(events, 1, years=[[1800, 1999]], mean_discharge=25)
    record = TypedRecord.from_stores(
        listed, maxima_of_events(events.reset_index(), 1), for_design=True
    )
    found = rows("tmps_bayes", types_bayes=bayesian_curves(record, INFORMED))

    def excess(flow, below):
        return sum(rate * law.sf(flow) for law, rate in laws.values()) + np.log(below)

    expected = [optimize.brentq(excess, 75, 5e3, args=below) for below in BELOW]
    assert found["discharge"].values == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("method", ["feh_ungauged", "feh_enhanced_single_site"])
def test_pooled_rows_are_qmed_times_the_growth_curve_that_all_stations_share(method):
    stations, maxima = stand_in_archive()
    maxima["peak"] = np.resize(PEAKS[:45], len(maxima))
    gauge = None if method == "feh_ungauged" else maxima_store(range(45), 2 * PEAKS[:45])
    pooled = pool_site(descriptors_store(SITE), national_store(stations, stations, maxima), gauge)
    # 8.3062 × 100^0.851 × 0.1536 × 0.9^3.4451 × 0.046^0.25, worked on a calculator
    qmed = 20.694 if gauge is None else 2 * np.median(PEAKS[:45])
    peer = lmoments3.distr.glo
    levels = peer.ppf(BELOW, **peer.lmom_fit(PEAKS[:45]))
    found = rows(method, pooled=pooled)
    assert found["discharge"].values == pytest.approx(qmed * levels / levels[0], rel=1e-4)


def test_palaeoflood_rows_maximise_the_censored_likelihood_with_the_highest_count():
    entry = {"count": [4, 20], "start": 961, "threshold": 650}
    curves = palaeoflood_curves(
        sediment_store(complete(entry, load_schema("sediment.yaml"))), MAXIMA
    )

    def misfit(values):
        median, scale, shape = values
        law = stats.fisk(1 / shape, median - scale / shape, scale / shape)
        return -(law.logpdf(PEAKS).sum() + 20 * law.logsf(650) + 980 * law.logcdf(650))

    best = optimize.minimize(misfit, [320, 60, 0.1], method="Nelder-Mead").x
    found = rows("glo_palaeofloods", glo_palaeofloods=curves)
    assert found["discharge"].values == pytest.approx(glo_levels(*best), rel=1e-3)
    assert set(found["n_years"]) == {1060}


def test_berm_rows_recover_the_curve_on_which_the_floods_lie():
    risks = 6 / 120 * (np.arange(1, 7) - 0.44) / (6 + 0.12)
    peaks = 40 + 9 / 0.2 * ((1 / risks - 1) ** 0.2 - 1)
    floods = floods_store(dict(zip(range(1890, 2000, 20), peaks, strict=True)), 1881, 2000)
    found = rows("glo_berms", glo_berms=berm_curves(floods.assign(l_skewness=0.2)))
    assert found["discharge"].values == pytest.approx(glo_levels(40, 9, 0.2))
