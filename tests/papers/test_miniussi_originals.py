"""A generated Kinning and a generated list of gauges get the claims of Miniussi et al. judged."""

import pytest

from floodmark.io.daily_store import daily_store
from floodmark.io.outlines import outline_store
from floodmark.io.provenance import Provenance
from floodmark.papers.miniussi import claims, standin
from floodmark.papers.miniussi.originals import detector_example, hold_kinning, hold_sample
from floodmark.papers.miniussi.records import kinning_store, read_gauges
from floodmark.pipeline.claims import judge
from floodmark.pipeline.originals import mismatches
from floodmark.pipeline.paths import PUBLISHED
from floodmark.plots.stepchange.maps import gauges_figure
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.case import Settings, analyse_case, case_of
from floodmark.stepchange.selection import Selection
from floodmark.stepchange.shortening import analyse_shortened
from floodmark.stepchange.survey import join_surveys, survey_gauges
from floodmark.stepchange.validation import validate

FAST = Settings(smooth_records=100)
ORIGINAL = Provenance("original").attrs()
PLACES = {"03214000": (-82.4, 37.8), "18801005": (12.5, 48.4)}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Rain, and flows with the Rott's mean of 0.82 m³/s."""
    folder, record = tmp_path_factory.mktemp("rott"), standin.simulate_record(1974, 2013, seed=1)
    record["discharge"] *= 0.82 / record["discharge"].mean()
    for name, values in record.items():
        values.rename_axis("date").rename(name).to_csv(folder / f"{name}.csv")
    units = {"discharge": "m3/s", "precipitation": "mm/day"}
    return {name: {"file": folder / f"{name}.csv", "units": units[name]} for name in record}


@pytest.fixture(scope="module")
def survey(files):
    gauges = [
        {"id": name, "area_km2": 110, "longitude": east, "latitude": north, **files}
        for name, (east, north) in PLACES.items()
    ]
    cases = survey_gauges(read_gauges(None, gauges), FAST, Selection(max_rmse=9))
    copies = [cases.assign(gauge=cases["gauge"].str.cat(f"-{n}")) for n in range(3)]
    return validate(join_surveys([cases, *copies]))


def test_with_the_papers_list_and_kinning_every_claim_is_judged(files, survey):
    rott = hold_kinning(kinning_store(files))
    tug = daily_store(standin.AREA_KM2, **standin.simulate_record(1948, 1984, seed=2))
    autumn = case_of(tug, QUARTERS["autumn"], 1)
    stores = {
        "survey": hold_sample(survey),
        "kinning": analyse_case(case_of(rott, QUARTERS["summer"], 1), FAST),
        "whole": analyse_case(autumn, FAST),
        "shortened": analyse_shortened(autumn, 5, FAST),
    }
    assert not mismatches(rott, stores["survey"])
    stores = {name: store.assign_attrs(ORIGINAL) for name, store in stores.items()}
    table = judge(PUBLISHED / "miniussi" / "claims.csv", claims.claims(stores)).set_index("id")
    assert "not_tested" not in set(table["verdict"])
    assert "From the Rott at Kinning, Jun–Aug" in table.loc["miniussi.kinning_step", "note"]
    del stores["kinning"]
    assert detector_example(stores)[1].attrs["basis"] == "substitute"


def test_another_river_or_list_is_a_substitute(files, survey):
    daily = kinning_store(files)
    (why,) = mismatches(hold_kinning(daily.assign(discharge=2 * daily["discharge"])))
    assert "its mean flow (m³/s) is 1.64, against 0.82" in why
    (why,) = mismatches(hold_sample(survey.isel(case=slice(4))))
    assert "it lacks the Rott at Kinning (18801005)" in why
    assert "its 4 selected cases cannot hold 27 true positives" in why
    (why,) = mismatches(hold_sample(survey.assign(mean_flow=2 * survey["mean_flow"])))
    assert "at Kinning its mean flow (m³/s) is 1.6" in why
    unread = survey.assign(left_out_by=("case", ["record"] * 4 + [""] * 28))
    assert "1 of its gauges could not be read" in mismatches(hold_sample(unread))[0]


def test_each_side_of_the_atlantic_has_its_own_map(survey):
    maps = gauges_figure(survey, outline_store([])).axes[:2]
    for axes, (east, _) in zip(maps, PLACES.values(), strict=True):
        assert axes.get_xlim() == pytest.approx((east - 3, east + 3))
