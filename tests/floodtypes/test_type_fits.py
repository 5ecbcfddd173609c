import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from floodmark.design.maxima import maxima_of_events
from floodmark.floodtypes import tables
from floodmark.floodtypes.bayesian_fits import bayesian_curves, design_floods
from floodmark.floodtypes.events import listed_events
from floodmark.floodtypes.experiment import hide_early_years
from floodmark.floodtypes.moment_fits import moment_curves
from floodmark.floodtypes.typed_record import TypedRecord
from floodmark.papers.fischer.claims import printed_claims
from floodmark.papers.fischer.printed import estimator_errors, printed_curves
from floodmark.pipeline.paths import PUBLISHED
from floodmark.plots.floodtypes.curves import bayesian_figure, curves_figure
from floodmark.stats.distributions import GPD, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.likelihood import log_likelihood
from floodmark.stats.posterior import Sampling
from floodmark.stats.record_stores import history_from_entry

LAWS = {"R1": stats.genpareto(0.15, 75, 80), "S1": stats.genpareto(-0.2, 75, 60)}
PERIOD = {"start": 1500, "end": 1799, "threshold": 600, "type_thresholds": {"R1": 450, "S1": 250}}


def spread(law, size):
    return law.ppf((np.arange(size) + 0.5) / size)


def stores(**counts):
    """200 years in which each type's peaks follow its law closely, over a threshold of 75."""
    rng = np.random.default_rng(1)
    days = pd.date_range("1800-01-01", "1999-12-31").to_numpy()
    peaks = [spread(LAWS.get(kind, LAWS["S1"]), size) for kind, size in counts.items()]
    table = pd.DataFrame(
        {"peak": np.concatenate(peaks), "type": np.repeat(list(counts), list(counts.values()))}
    )
    table["date"] = rng.choice(days, len(table), replace=False)
    return listed_events(table, 1, years=[[1800, 1999]], mean_discharge=25), maxima_of_events(
        table, 1
    )


def history(*floods):
    return history_from_entry({"periods": [PERIOD], "floods": list(floods)})


@pytest.fixture(scope="module")
def site():
    floods = [
        {"year": 1500 + 7 * index, "peak": peak, "type": kind.lower()}
        for kind, law in LAWS.items()
        for index, peak in enumerate(spread(law, 450)[::-1])
        if peak > PERIOD["type_thresholds"][kind]
    ]
    return TypedRecord.from_stores(*stores(R1=300, S1=300), history(*floods))


def assert_recovered(fit):
    assert_allclose(fit["gpd_shape"].sel(row=list(LAWS)), [0.15, -0.2], atol=0.03)
    assert_allclose(fit["gpd_scale"].sel(row=list(LAWS)), [80, 60], rtol=0.03)
    risk = -np.log(0.99)
    truth = optimize.brentq(lambda x: 1.5 * sum(law.sf(x) for law in LAWS.values()) - risk, 75, 5e3)
    found = fit["discharge"].sel(model="tmps_rates", return_period=100)
    assert float(found) == pytest.approx(truth, rel=0.04)


@pytest.mark.parametrize("fit", ["pwm", "ppwm", "ppwm_wang", "ppwm_common"])
def test_moments_recover_the_types(site, fit):
    assert_recovered(moment_curves(site).sel(fit=fit))


def test_mcmc_recovers_the_types_and_history_narrows_the_limits(site):
    curves = bayesian_curves(site, Sampling())
    for fit in ("mcmc", "mcmc_hist"):
        assert_recovered(curves.sel(fit=fit))
    limits = tables.quantile_table(curves).query("model == 'tmps_rates' and return_period == 100")
    gauged, with_history = limits["upper"] - limits["lower"]
    assert with_history < 0.8 * gauged
    design = design_floods(curves)
    assert curves["converged"].all()
    assert "too high" not in curves.attrs["warnings"]
    assert set(design["n_years"]) == {500}


def test_an_unconverged_fit_is_flagged_wherever_it_appears():
    curves = bayesian_curves(TypedRecord.from_stores(*stores(R1=40)), Sampling(max_steps=20))
    for table in (tables.parameter_table, tables.quantile_table):
        assert not table(curves)["converged"].any()
    assert "GPD of R1 has NOT CONVERGED" in curves.attrs["warnings"]
    assert all(
        "NOT CONVERGED" in axes.texts[0].get_text() for axes in bayesian_figure(curves, "").axes
    )


def test_many_vague_types_are_said_to_lift_the_median():
    events, maxima = stores(R1=8, R2=8, R3=8, S1=8, S2=8)
    site = TypedRecord.from_stores(events.isel(year=slice(10)), maxima)  # all of them in ten years
    assert "likely too high" in bayesian_curves(site, Sampling(max_steps=40)).attrs["warnings"]


def test_a_types_likelihood_is_the_direct_one():
    floods = [{"peak": 700}, {"lower": 500, "upper": 650}, {}, {"peak": 300}]
    old = history(*({"year": 1600 + i, "type": "R1"} | flood for i, flood in enumerate(floods)))
    site = TypedRecord.from_stores(*stores(R1=100, S1=50), old)
    law = stats.genpareto(0.1, 75, 90)
    direct = law.logpdf([*spread(LAWS["R1"], 100), 700, 300]).sum() + law.logsf(450)
    direct += np.log(law.cdf(650) - law.cdf(500)) + (300 * 0.5 - 4) * law.logcdf(450)
    assert log_likelihood(
        GPD, [75, 90, 0.1], site.type_thresholds.types[0].censored()
    ) == pytest.approx(direct)
    curves = moment_curves(site)
    assert "flood of 1603 is below its threshold of 450" in curves.attrs["warnings"]
    assert "ppwm is left out: the historical flood of 1602" in curves.attrs["warnings"]
    assert "Not fitted" in curves_figure(curves, "", ["pwm", "ppwm"]).axes[1].texts[0].get_text()


def test_the_threshold_weights_the_months_of_the_types_floods():
    events, maxima = stores(R1=100)
    events["mean_discharge"][:] = np.arange(1.0, 13)
    (sample,) = TypedRecord.from_stores(events, maxima).gauged.types
    assert sample.threshold == pytest.approx(3 * float(events["date"].dt.month.mean()))


def test_a_rare_type_is_named_and_pooled_with_its_kin():
    site = TypedRecord.from_stores(*stores(R1=20, S1=3, S2=30))
    assert [(s.name, s.peaks.size) for s in site.gauged.types] == [("R1", 20), ("S1+S2", 33)]
    assert any(line.startswith("Flood type S1 has 3 ") for line in site.warnings)
    with pytest.raises(SampleError, match=r"R1\+S1 has 7 .* needs 8"):
        TypedRecord.from_stores(*stores(R1=4, S1=3))


def test_a_list_that_lacks_its_small_floods_is_pointed_out():
    events, maxima = stores(R1=40)
    assert not any(
        "No event is below" in line for line in TypedRecord.from_stores(events, maxima).warnings
    )
    large = TypedRecord.from_stores(events.isel(event=events["peak"] > 150), maxima)
    assert any("No event is below 15" in line for line in large.warnings)


def test_a_flood_without_a_type_keeps_history_out_of_the_type_fits():
    site = TypedRecord.from_stores(*stores(R1=40, S1=40), history({"year": 1600, "peak": 900}))
    assert site.type_thresholds is None
    assert "no history, since the historical flood of 1600" in site.warnings[-1]


def test_a_fit_that_rules_out_a_flood_says_so():
    old = history({"year": 1600, "peak": 900, "type": "S1"})
    warnings = moment_curves(TypedRecord.from_stores(*stores(R1=40, S1=40), old)).attrs["warnings"]
    assert any(
        w.startswith("pwm: The GPD of S1") and "1600 (900 m³/s)" in w for w in warnings.split("\n")
    )


def test_the_experiment_hides_years_and_keeps_their_large_floods():
    events, maxima = stores(R1=600, S1=300)
    later, later_maxima, old = hide_early_years(events, maxima)
    end = int(old["period_end"][0])
    assert later["water_year"].min() == later_maxima["year"].min() == end + 1
    threshold = old["type_threshold"].sel(type=events["flood_type"]).values[0]
    kept = events["peak"].values[(events["water_year"] <= end) & (events["peak"] > threshold)]
    assert sorted(old["flood_peak"].values) == sorted(kept)
    assert TypedRecord.from_stores(later, later_maxima, old).type_thresholds.n_years == 200


def test_the_printed_numbers_and_the_choice_of_estimator():
    def read(name, **options):
        return pd.read_csv(PUBLISHED / "fischer" / f"{name}.csv", comment="#", **options)

    parameters = read("parameters", index_col=["fit", "type"])
    curves = printed_curves(parameters, read("historical_floods"), read("gauged_floods"))
    claims = {claim.name: claim.content for claim in printed_claims(curves)}
    printed = {"q100_tmps_syst": 975, "q100_tmps_hist": 899, "q100_ams_syst": 914}
    for name, value in (printed | {"ppwm_ams_as_published": 764}).items():
        assert float(claims[name]) == pytest.approx(value, abs=3)
    assert curves.attrs["warnings"].startswith("ppwm: The GPD of R2 ends at 758")
    assert curves.attrs["warnings"].endswith("1771 (900 m³/s), 1858 (870 m³/s).")
    errors = estimator_errors(parameters, 500)
    assert errors["rmse"].idxmin() == "ppwm"
    assert errors["bias"].idxmax() == "ppwm_as_printed"


def test_bell_shaped_events_without_a_mean_flow_keep_their_tail():
    peaks = Gumbel(100, 30).quantile((np.arange(400) + 0.5) / 400)
    dates = pd.date_range("1800-01-10", "1999-12-20", periods=400).normalize()
    table = pd.DataFrame({"date": dates, "peak": peaks, "type": "R1"})
    curves = moment_curves(
        TypedRecord.from_stores(listed_events(table, 1), maxima_of_events(table, 1))
    )
    found = curves["discharge"].isel(fit=0).sel(model="tmps_rates", return_period=1000)
    assert float(found) == pytest.approx(Gumbel(100, 30).return_level(2000), rel=0.08)
