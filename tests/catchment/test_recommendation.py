"""From an entry and its files to the recommended row and the page, in one process."""

import re

import numpy as np
import pandas as pd
import pytest
from floodmark.feh.standin import stand_in_archive
from scipy import stats

from floodmark.catchment import methods
from floodmark.catchment.analysis import analyse
from floodmark.catchment.design import design_table
from floodmark.catchment.exhibits import Catchment
from floodmark.catchment.folder import write_folder
from floodmark.catchment.recommendation import recommend
from floodmark.core.display import FLOW_UNITS
from floodmark.core.layouts import maxima_store
from floodmark.core.notices import flags, notices_of
from floodmark.design.bayesian_gev import fit_gev_flat, fit_gev_informed
from floodmark.design.lmoment_curves import design_floods, fit_lmoment_curves
from floodmark.io.errors import InputError
from floodmark.io.national import national_store
from floodmark.io.provenance import Provenance
from floodmark.pipeline.config import load_config
from floodmark.plots.display import in_unit
from floodmark.plots.frequency import maxima_figure
from floodmark.stats import lmoment_limits

CFS = 0.3048**3
PEAKS = np.random.default_rng(1).permutation(
    stats.gumbel_r(100, 35).ppf((np.arange(50) + 0.5) / 50)
)
HISTORY = {
    "periods": [{"start": 1800, "end": 1970, "threshold": 250}],
    "floods": [{"year": 1852, "peak": 328}],
}
UK = {"area": 300, "saar": 1200, "farl": 0.98, "fpext": 0.05, "bfihost": 0.45}


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lmoment_limits, "DRAWS", 100)
    stations, records = stand_in_archive()
    national = national_store(stations, stations, records).assign_attrs(
        Provenance("original").attrs()
    )

    def analysed(peaks=None, codes="", **entry):
        if peaks is not None:
            table = {"year": 1971 + np.arange(len(peaks)), "peak (m3/s)": peaks, "peak_cd": codes}
            pd.DataFrame(table).to_csv("peaks.csv", index=False)
            entry["annual_maxima"] = {"file": "peaks.csv"}
        config = load_config({"catchments": {"a": entry}, "miniussi": {"smooth_records": 100}})
        entry = methods.with_settings(config["catchments"]["a"], config)
        stores = analyse(entry, national=national)
        rows = design_table(stores, entry)
        return Catchment("a", entry), stores, rows, recommend(stores, rows)

    return analysed


@pytest.mark.parametrize(
    ("given", "method"),
    [
        ({"peaks": PEAKS}, "gev_informed"),
        ({"peaks": PEAKS, "historical": HISTORY, "descriptors": UK}, "gev_informed"),
        ({"peaks": PEAKS, "descriptors": UK}, "feh_enhanced_single_site"),
        ({"descriptors": UK}, "feh_ungauged"),
        ({"peaks": PEAKS[:9]}, ""),
        ({}, ""),
    ],
)
def test_the_evidence_picks_the_method(run, given, method):
    assert run(**given)[3].method == method


@pytest.mark.parametrize(
    ("given", "flag"),
    [
        (
            {"historical": HISTORY | {"periods": [{"start": 1700, "end": 1970, "threshold": 150}]}},
            "history contradicts gauge",
        ),
        ({"peaks": PEAKS.clip(max=110)}, "tied maxima"),
        ({"codes": "6"}, "regulated"),
        ({"area_km2": 0.5}, "above world records"),
    ],
)
def test_an_unfit_record_gets_no_recommendation_but_what_to_mend(run, given, flag):
    *_, rows, answer = run(**{"peaks": PEAKS} | given)
    assert (answer.method, flags(answer.obstacles)) == ("", [flag])
    assert rows.query("method == 'gev_bayes'")["note"].str.contains(flag).all()


def test_a_history_in_cfs_that_does_not_say_so_gets_no_recommendation(run):
    history = {
        "periods": [{"start": 1900, "end": 1970, "threshold": 250 / CFS}],
        "floods": [{"year": 1927, "peak": 328 / CFS}],
    }
    answer = run(PEAKS, historical=history)[3]
    assert answer.method == ""
    assert "Set `historical.units`" in answer.obstacles[0]
    assert run(PEAKS, historical=history | {"units": "m3/s"})[3].method == "gev_informed"


def test_station_years_do_not_pass_for_a_long_record(run, tmp_path):
    site, stores, rows, _ = run(descriptors=UK)
    assert 500 <= rows["n_years"].min() < 1000
    far = rows["return_period"][rows["note"].str.contains("far extrapolation")]
    assert list(far) == [500, 1000]
    write_folder(tmp_path, site, stores, {})
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert f"on {rows['n_years'][0]}&nbsp;station-years" in page


def test_a_period_that_ends_in_the_future_is_refused(run):
    with pytest.raises(InputError, match="ends in 19700, which is in the future"):
        run(PEAKS, historical={"periods": [{"start": 1800, "end": 19700, "threshold": 250}]})


def test_a_history_in_cfs_gives_the_same_floods_and_a_page_in_cfs(run, tmp_path):
    history = {
        "units": "cfs",
        "periods": [{"start": 1800, "end": 1970, "threshold": 250 / CFS}],
        "floods": [{"year": 1852, "peak": 328 / CFS}],
    }
    site, stores, rows, _ = run(PEAKS, historical=history, display_units="cfs")
    assert rows["upper"].values == pytest.approx(
        run(PEAKS, historical=HISTORY)[2]["upper"].values, rel=1e-4
    )
    write_folder(tmp_path / "a", site, stores, {"peaks.csv": "c0ffee"})
    table = pd.read_csv(tmp_path / "a/design_floods.csv", dtype={"recommended": str})
    assert list(table)[-1] == "recommended"
    assert set(table["method"][table["recommended"] == "true"]) == {"gev_informed"}
    assert set(table["recommended"]) == {"true", "false"}
    row = table.query("method == 'gev_informed' and return_period == 100").iloc[0]
    page = " ".join((tmp_path / "a/index.html").read_text(encoding="utf-8").split())
    stated = re.search(r"flood is <b>(\d+)&nbsp;cfs.*? from (\d+) to (\d+)&nbsp;cfs", page).groups()
    assert list(map(float, stated)) == [
        float(f"{x / CFS:.3g}") for x in row[["discharge", "lower", "upper"]]
    ]
    assert f">{328 / CFS:.0f}<" in page
    assert not re.search(r"\d\s?m³/s", page)
    assert pd.read_csv(tmp_path / "a/tables/historical_floods.csv")["peak"].item() == 328
    assert list(pd.read_csv(tmp_path / "a/tables/bulletin17c.csv"))[:4] == [
        "aep",
        "discharge",
        "lower",
        "upper",
    ]


def test_a_figure_and_a_sentence_in_cfs():
    cfs = FLOW_UNITS["cfs"]
    axes = in_unit(maxima_figure(maxima_store([1, 2], [100, 200]), "Up to 200 m³/s"), cfs).axes[0]
    ticks = {axes.yaxis.get_major_formatter()(tick): tick for tick in axes.get_yticks()}
    assert ticks["2,000"] == pytest.approx(2000 * CFS)
    assert (axes.get_ylabel()[-5:], axes.get_title("left")) == ("(cfs)", "Up to 7,060 cfs")
    assert cfs.text("In 1990, 1 to 2e+03 m³/s, in m³/s") == "In 1990, 35.3 to 70,600 cfs, in m³/s"


def hundred_years(curve):
    return float(curve["discharge"].sel(return_period=100))


def test_the_prior_is_flagged_where_it_matters_and_a_key_sets_it():
    dry, wet = maxima_store(range(54), np.geomspace(2, 80, 54)), maxima_store(range(50), PEAKS)
    assert "prior matters" in flags(notices_of(fit_gev_flat(dry)))
    assert "prior matters" not in flags(notices_of(fit_gev_flat(wet)))
    assert fit_gev_informed(wet, None, {"mean": 0.3, "sd": 0.01})["shape"] == pytest.approx(
        0.3, abs=0.01
    )


def test_bounded_peaks_count_as_bounds():
    capped = maxima_store(range(50), PEAKS.clip(80, 160))
    status = np.select([PEAKS < 80, PEAKS > 160], ["below", "above"], "systematic")
    whole = hundred_years(fit_gev_informed(maxima_store(range(50), PEAKS)))
    assert hundred_years(fit_gev_informed(capped.assign(status=("year", status)))) == pytest.approx(
        whole, rel=0.1
    )
    assert hundred_years(fit_gev_informed(capped)) < 0.9 * whole


def test_a_river_that_is_dry_in_most_years_has_no_two_year_flood():
    rows = design_floods(fit_lmoment_curves(maxima_store(range(125), [*np.zeros(75), *PEAKS])))
    floods = rows.set_index(["method", "return_period"])["discharge"]
    assert (floods[:, 2] == 0).all()
    assert floods["gumbel_lmoments", 100] == pytest.approx(
        stats.gumbel_r(100, 35).isf(0.01 / 0.4), rel=0.02
    )
