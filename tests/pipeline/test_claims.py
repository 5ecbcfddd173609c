import csv

import pytest
import xarray as xr

from floodmark.io.provenance import Provenance
from floodmark.pipeline.claims import agrees, judge
from floodmark.pipeline.exhibits import Claim
from floodmark.pipeline.inputs import PRINTED
from floodmark.pipeline.paths import PAPERS, PUBLISHED
from floodmark.pipeline.scorecard import KINDS


@pytest.mark.parametrize(
    ("printed", "tolerance", "inside", "outside"),
    [
        ("0.79", "0.015", [0.805], [0.806]),
        ("500", "1%", [495], [505.1]),
        ("< 0.002", "", [0.001], [0.002]),
        ("1900..2100", "0", [2100], [1899]),
        ("true", "", [True], [False]),
        ("1; 2", "0; 0.5", [1, 2.5], [1.1, 2]),
        ("1; 2", "0", [1, 2], [1]),
        ("1", "9", [1], [float("nan")]),
    ],
)
def test_tolerances(printed, tolerance, inside, outside):
    assert agrees(printed, tolerance, inside)
    assert not agrees(printed, tolerance, outside)


def published(folder, status=""):
    (folder / "p").mkdir()
    (folder / "p/claims.csv").write_text(
        "id,where,description,printed,tolerance,reading_chosen,status,kind,if_differs,note\n"
        f"p.q,Fig. 1,Flood,10,1,,{status},arithmetic,because,\n"
    )
    return folder / "p/claims.csv"


@pytest.mark.parametrize(
    ("value", "provenance", "status", "verdict"),
    [
        (10, Provenance("original"), "", "reproduced"),
        (10, Provenance("printed"), "", "reproduced"),
        (12, Provenance("original"), "", "differs"),
        (10, Provenance("original"), "slip", "differs"),
        (10, Provenance("original"), "untestable", "not_tested"),
        (10, Provenance("original", reduced=True), "", "not_tested"),
        (10, Provenance("substitute"), "", "not_tested"),
        (10, Provenance("synthetic"), "", "not_tested"),
    ],
)
def test_verdicts(tmp_path, value, provenance, status, verdict):
    claim = Claim("q", value, on=xr.Dataset(attrs=provenance.attrs()))
    row = judge(published(tmp_path, status), [claim]).iloc[0]
    assert (row["verdict"], row["computed"]) == (verdict, str(value))
    assert (row["note"] == "because") == (verdict == "differs")
    assert row["kind"] == ("arithmetic" if provenance.basis == "printed" else "records")


@pytest.mark.parametrize(
    ("names", "cause"),
    [(["other"], "not a published claim"), ([], "nothing was computed"), (["q", "q"], "twice")],
)
def test_a_claim_cannot_be_invented_forgotten_or_repeated(tmp_path, names, cause):
    with pytest.raises(KeyError, match=cause):
        judge(published(tmp_path), [Claim(name, 10, on=PRINTED) for name in names])


@pytest.mark.parametrize("paper", PAPERS)
def test_published_claims_are_well_formed(paper):
    with (PUBLISHED / paper / "claims.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len({row["id"] for row in rows}) == len(rows) > 0
    for row in rows:
        assert None not in row, f"{row['id']} has a stray comma"
        assert row["id"].startswith(f"{paper}.")
        assert row["status"] in ("", "slip", "untestable", "needs_record", None)
        assert row["reading_chosen"] in ("", "true", "false", None)
        assert row["kind"] in KINDS
        assert row["repeats"] in ("", *(other["id"] for other in rows if not other["repeats"]))
