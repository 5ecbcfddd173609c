"""A supplied record is judged only if it is the paper's."""

from types import SimpleNamespace

import pandas as pd
import pytest

from floodmark.core.layouts import maxima_store
from floodmark.io.daily_store import daily_store
from floodmark.io.stores import read_store
from floodmark.pipeline.claims import judge
from floodmark.pipeline.exhibits import Claim
from floodmark.pipeline.job import Job
from floodmark.pipeline.originals import Original, Statistic, mismatches

ALDER = Original("the Alder", 2001, 2010, [Statistic("mean flow (m³/s)", 100)], start_month=11)


def flows(first, last, value):
    return pd.Series(float(value), pd.date_range(first, last))


def test_a_longer_record_is_cut_and_only_the_papers_years_are_compared():
    flow = flows("1990", "2024", 500)
    flow["2000-11-01":"2010-10-31"] = 101
    held = ALDER.hold(daily_store(discharge=flow), "discharge")
    assert not mismatches(held)
    assert held["discharge"].values.tolist() == [101] * 3652


def test_annual_maxima_are_held_by_their_years_and_any_statistic():
    paper = Original("the Alder", 2001, 2003, [Statistic("median", 3, compute=pd.Series.median)])
    maxima = maxima_store(range(2000, 2005), [9, 1, 3, 8, 9])
    assert paper.hold(maxima, "peak")["peak"].values.tolist() == [1, 3, 8]
    assert paper.faults(maxima.assign(peak=2 * maxima["peak"]), "peak") == [
        "its median is 6, against 3"
    ]


@pytest.mark.parametrize(
    ("flow", "verdict", "why"),
    [
        (flows("1990", "2024", 100), "reproduced", ""),
        (flows("1990", "2024", 102), "differs", "Outside the tolerance"),
        (flows("1990", "2024", 65), "not_tested", "its mean flow (m³/s) is 65, against 100"),
        (flows("2005-11", "2024", 100), "not_tested", "2005 to 2024 and covers 50 % of 2001–2010"),
        (flows("2015", "2024", 100), "not_tested", "covers 0 %"),
    ],
)
def test_the_verdict_two_jobs_later_says_why(tmp_path, flow, verdict, why):
    paths = {name: tmp_path / f"{name}.nc" for name in ("daily", "mean")}
    rule = SimpleNamespace(input=paths, output=paths, params={}, wildcards={}, log=["unused"])
    reading, analysis = Job(rule), Job(rule)
    reading.user_values(None, "flows")
    reading.save("daily", ALDER.hold(daily_store(discharge=flow), "discharge"))
    mean = analysis.load("daily")["discharge"].mean().assign_attrs(units="m3 s-1")
    analysis.save("mean", mean.to_dataset())
    result = read_store(paths["mean"])
    (ledger := tmp_path / "claims.csv").write_text(
        f"id,printed,tolerance,reading_chosen,status,if_differs,note\n{tmp_path.name}.q,100,1\n"
    )
    row = judge(ledger, [Claim("q", result["discharge"], on=result)]).iloc[0]
    assert row["verdict"] == verdict
    assert row["basis"] == ("substitute" if verdict == "not_tested" else "original")
    assert why in row["note"]
