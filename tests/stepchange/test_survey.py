import io

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy import stats

from floodmark.io.daily_store import daily_store
from floodmark.io.errors import InputError
from floodmark.io.fetch.registry import read_registry
from floodmark.io.formats.mopex import read_gauge_list
from floodmark.io.outlines import outline_store
from floodmark.io.provenance import Provenance
from floodmark.io.stores import read_store, write_store
from floodmark.papers.miniussi import claims, figures, gauges, standin
from floodmark.papers.miniussi.records import read_gauges
from floodmark.pipeline.claims import judge
from floodmark.pipeline.config import defaults, read_yaml
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.paths import PUBLISHED, REGISTRY
from floodmark.plots.stepchange import curves
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange import site, validation
from floodmark.stepchange.case import Settings, analyse_case, case_of
from floodmark.stepchange.detector import Criteria
from floodmark.stepchange.quantities import QUANTITIES
from floodmark.stepchange.selection import Selection, snow_share
from floodmark.stepchange.shortening import analyse_shortened
from floodmark.stepchange.survey import cases_of, join_surveys, survey_gauges

FAST = Settings(smooth_records=100)
LENIENT = Selection(max_rmse=9)


def stand_ins(*ids):
    source = RawInput(Provenance("synthetic"), missing=[gauges.daily_file(x) for x in ids])
    return read_gauges(source, [{"id": x} for x in ids])


def own_gauge(file, name="own"):
    spec = {"file": str(file)}
    return {"id": name, "area_km2": 3077, "discharge": spec, "precipitation": spec}


def stored(dataset, folder):
    write_store(dataset, folder / "store.nc", Provenance())
    return read_store(folder / "store.nc")


@pytest.fixture(scope="module")
def store():
    """A sound gauge, then one with snow, one with a short record, and one that never falls."""
    store = stand_ins("00000001", "00000002", "00000003", "00000004")
    store["temperature"][1] = np.where(store["time"].dt.month < 4, -5, 10)
    store["flow"][2, 3000:] = np.nan
    store["flow"][3] = 1.0
    return store


@pytest.fixture(scope="module")
def survey(store):
    return validation.validate(join_surveys([survey_gauges(store, FAST, LENIENT)]))


@pytest.fixture(scope="module")
def daily():
    return daily_store(standin.AREA_KM2, **standin.simulate_record(1951, 2000, seed=1))


def test_each_case_is_selected_or_has_its_reason(survey):
    cases = cases_of(survey)
    assert cases["left_out_by"].tolist() == np.repeat(["", "snow", "length", "fit"], 4).tolist()
    assert "8 seasons are complete enough; 30 are needed" in cases["reason"][9]
    assert "0 recessions" in cases["reason"][12]
    # The record starts in January, so its first winter lacks December.
    assert cases["n_years"][:4].tolist() == [55, 56, 56, 56]
    assert validation.selection_counts(cases)["cases_kept"].tolist() == [16, 16, 12, 8, 4, 4, 4]


def test_a_case_does_not_depend_on_the_gauges_beside_it(store, survey):
    others = survey_gauges(store.isel(gauge=[2, 0]), FAST, LENIENT)
    pd.testing.assert_frame_equal(cases_of(others)[4:].reset_index(drop=True), cases_of(survey)[:4])


def test_each_significance_level_counts_what_a_survey_at_that_level_finds(store, survey):
    table = validation.significance_table(cases_of(survey)).set_index("significance")
    for level in (0.1, 0.001):
        settings = Settings(smooth_records=100, criteria=Criteria(level))
        cases = cases_of(survey_gauges(store.isel(gauge=[0]), settings, LENIENT))
        counts = validation.outcomes(cases).value_counts()
        assert table.loc[level, counts.index].tolist() == counts.tolist()
    assert table.loc[0.1, "true_positive"] > table.loc[0.001, "true_positive"]


def test_a_shortened_record_is_ranked_anew_or_keeps_its_positions(daily):
    result = analyse_shortened(case_of(daily, QUARTERS["autumn"], 1), 5, FAST).sortby("maximum")
    # 40 of 50 maxima have a Weibull return period below 5 years.
    ranks = np.arange(1, 41)
    assert result["observed_period"].values == pytest.approx(41 / (41 - ranks))
    assert result["kept_period"].values == pytest.approx(51 / (51 - ranks))


def test_criteria_on_recessions_and_fit():
    selection = Selection()
    trends = [(-0.7, 0.001), (0.7, 0.2), (0.4, 0.001)]
    found = [selection.recession({"recession_trend": r, "recession_trend_p": p}) for r, p in trends]
    assert list(map(bool, found)) == [True, False, False]
    assert [bool(selection.rmse({"rmse": x})) for x in (0.29, 0.3, np.nan)] == [False, True, True]


def test_snow_share_counts_only_days_with_a_temperature():
    rain = pd.Series([1.0, 3, 50, np.nan])
    assert snow_share(rain, pd.Series([-1, 0, np.nan, -9])) == 0.25
    assert np.isnan(snow_share(rain, rain * np.nan))


def validated(cases, like):
    """A survey `like` another, of cases that are given by some of their columns."""
    cases = cases.reindex(columns=cases_of(like).columns)
    return validation.validate(xr.Dataset({name: ("case", cases[name]) for name in cases}))


def test_each_claim_reads_the_test_and_the_season_that_the_paper_means(survey):
    # Of 4 summers and 5 autumns, the rank test finds 3 and 2 steps; the effect size leaves 1 and 0.
    cases = pd.DataFrame(
        {
            "left_out_by": [""] * 9 + ["rmse"],
            "season": ["summer"] * 4 + ["autumn"] * 6,
            "observed_step_rank": [1, 1, 1, 0, 1, 1, 0, 0, 0, 1],
            "observed_step": [1, 0, 0, 0, 0, 0, 0, 0, 0, 1],
            "model_step_rank": [1, 1, 1, 1, 1, 1, 1, 0, 0, 1],
            "model_step": [1, 1, 1, 1, 1, 1, 1, 0, 0, 1],
        }
    )
    found = {x.name: x.content for x in claims.survey_claims(validated(cases, survey))}
    assert (float(found["tp_summer"]), float(found["tp_autumn"])) == pytest.approx((75, 40))
    counts = [found[name] for name in ("n_true_positives", "true_negatives", "false_negatives")]
    assert counts == [1, 2, 0]
    assert found["effect_size_lowers_tp"]


def test_counts_shares_and_the_ks_test_on_known_cases(survey):
    cases = pd.DataFrame(
        {
            "left_out_by": [""] * 6 + ["rmse"],
            "season": ["summer"] * 7,
            "rmse": 0.1,
            "observed_step": [1, 1, 0, 0, 0, 1, 1],
            "model_step": [1, 1, 1, 1, 0, 0, 1],
            "gev_rate": 0.25,
            "persistency": [0.5, 0.7, 2, 3, 9, 9, 9],
            "below5_model": [1, np.nan, 0, 0, 0, 0, 0],
            "below5_observed": [0, np.nan, 1, 1, 1, 1, 1],
        }
    )
    cases = cases.reindex(columns=["left_out_by", "season", *QUANTITIES])
    table = validation.detection_table(validated(cases, survey))
    table = table.set_index(["sample", "test", "season"])
    row = table.loc["selected", "rank test and effect size", "summer"]
    assert row[list(validation.OUTCOMES)].tolist() == [2, 1, 2, 1]
    assert row["excess_z"] == pytest.approx(
        (3 - stats.binom.mean(6, 0.25)) / stats.binom.std(6, 0.25)
    )
    assert table.loc[("fitted", "rank test and effect size", "all"), "true_positive"] == 3
    below5 = validation.shortening_table(cases).iloc[1]
    assert below5[["refitted", "model_percent", "observed_percent"]].tolist() == [1, 100, 0]
    # Two of the six orders of two pairs keep them apart.
    assert validation.persistency_table(cases)["ks_p"][0] == pytest.approx(2 / 6)


@pytest.mark.parametrize("readable", [True, False])
def test_every_table_claim_and_figure_is_made_even_of_no_cases(readable, survey, daily, tmp_path):
    if not readable:
        (tmp_path / "q.csv").write_text("no record")
        unread = stored(read_gauges(None, [own_gauge(tmp_path / "q.csv")]), tmp_path)
        survey = validation.validate(join_surveys([survey_gauges(unread, FAST, LENIENT)]))
        assert "Gauge own is left out" in survey.attrs["warnings"]
    case = case_of(daily, QUARTERS["autumn"], 1)
    example = stored(analyse_case(case, FAST), tmp_path)
    stores = {"survey": stored(survey, tmp_path), "land": outline_store([])}
    stores |= {"whole": example, "shortened": stored(analyse_shortened(case, 5, FAST), tmp_path)}
    listed = read_yaml(PUBLISHED / "miniussi" / "exhibits.yaml")
    assert {table.name for table in claims.tables(stores)} == set(listed["tables"])
    assert len(judge(PUBLISHED / "miniussi" / "claims.csv", claims.claims(stores))) == 19
    drawn = {figure.name: figure.content for figure in figures.figures(stores)}
    assert set(drawn) == set(listed["figures"])
    for figure in drawn.values():
        figure.savefig(io.BytesIO(), dpi=20)


def test_a_damaged_file_does_not_stop_the_other_gauges(tmp_path):
    rows = [f"1950 1{day:2d}{2:10.4f}{1:10.4f}{q:10.4f}{9:10.4f}{1:10.4f}" for day, q in
            enumerate([0, -99, 1.5], 1)]  # fmt: skip
    (tmp_path / "good.dly").write_text("\n".join(rows))
    (tmp_path / "cut.dly").write_text("\n".join(rows)[:-7])
    asked = [own_gauge(tmp_path / f"{name}.dly", name) for name in ("cut", "good")]
    asked += [{"id": "01048000"}, {"id": "99999999"}]
    mopex = RawInput(Provenance("substitute"), missing=["mopex/01048000.dly"])
    store = read_gauges(mopex, asked)
    assert store["flow"][1].to_numpy() == pytest.approx([0, np.nan, 1.5], nan_ok=True)
    cut, good, absent, unknown = store["problem"].to_numpy()
    assert "cut off" in cut and good == ""
    assert "cannot be downloaded" in absent and "no MOPEX gauge" in unknown


def test_lists_of_gauges():
    registered = read_registry(REGISTRY)
    default, every = (gauges.choose_gauges(word, registered) for word in ("default", "all"))
    assert (len(default), len(every), default[0]) == (82, 438, {"id": "01574000"})
    assert len(gauges.registered_files([*default, {"id": "99999999"}], registered)) == 83
    assert gauges.registered_files([own_gauge("q.csv")], registered) == []
    assert [x for part in gauges.gauge_jobs(every).values() for x in part] == every
    with pytest.raises(InputError, match="'01574000' twice"):
        gauges.choose_gauges(["01574000", "01574000"], registered)


def test_the_gauge_list_keeps_leading_zeros(tmp_path):
    path = tmp_path / "list.gls"
    path.write_text("01048000  -69.9  44.7  100.  5.2\r\n")
    assert read_gauge_list(path).loc["01048000"].tolist() == pytest.approx([-69.9, 44.7, 258.9988])
    path.write_text("01048000  -69.9  44.7  100.\n01055500  -70.2")
    with pytest.raises(InputError, match="not an id"):
        read_gauge_list(path)


def test_the_library_has_the_defaults_of_the_config():
    section = defaults()["miniussi"]
    assert Settings.from_config(section) == Settings()
    assert vars(Selection()).items() <= section.items()


def test_a_season_that_fails_is_reported_and_the_others_finish(daily, tmp_path):
    dry = daily.assign(discharge=daily["discharge"].where(daily["time"].dt.season != "JJA", 0))
    result = stored(site.fit_seasons(dry, FAST, Selection()), tmp_path)
    assert "Jun–Aug is not fitted: 0 seasons" in result.attrs["warnings"]
    exponents = site.seasons_table(result).set_index("quantity").loc["exponent"]
    assert np.isnan(exponents["Jun–Aug"])
    fitted = exponents[["Dec–Feb", "Mar–May", "Sep–Nov"]].tolist()
    assert fitted == pytest.approx([standin.EXPONENT] * 3, abs=0.03)
    assert "Not fitted" in curves.seasons_figure(result, "A").axes[2].texts[0].get_text()


def test_a_site_without_any_season_says_why(daily):
    with pytest.raises(SampleError, match=r"Dec–Feb: 4 seasons.*Sep–Nov: 5 seasons"):
        site.fit_seasons(daily.sel(time=slice("1955")), FAST, Selection())
    with pytest.raises(SampleError, match=r"^PHEV needs the catchment's area_km2$"):
        site.fit_seasons(daily.drop_attrs(), FAST, Selection())


def test_snow_is_warned_of(daily):
    frozen = daily.assign(temperature=xr.full_like(daily["discharge"], -1))
    assert "PHEV has no snow" in site.fit_seasons(frozen, FAST, Selection()).attrs["warnings"]


def test_tug_fork_is_selected_in_autumn_as_in_the_paper(mirror):
    store = read_gauges(None, [own_gauge(mirror("mopex/03214000.dly"))])
    autumn = cases_of(survey_gauges(store, FAST, Selection())).iloc[3]
    assert autumn["left_out_by"] == ""
    found = autumn[["observed_step", "model_step", "below5_observed", "below5_model"]]
    assert [*found, autumn["below5_observed_kept"]] == [1, 1, 1, 1, 1]
