import pandas as pd
import pytest

from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.paths import PAPERS, PUBLISHED
from floodmark.report.findings import example, outcome
from floodmark.report.manual import abbreviations_in


def claim(verdict, basis, chosen="false"):
    numbers = {"description": "Shape", "printed": "0.79", "computed": "0.788656"}
    return {"verdict": verdict, "basis": basis, "reading_chosen": chosen, "repeats": ""} | numbers


@pytest.mark.parametrize("paper", PAPERS)
def test_the_report_leads_with_claims_and_a_figure_that_exist(paper):
    lead = read_yaml(PUBLISHED / "findings.yaml")[paper]
    ids = set(pd.read_csv(PUBLISHED / paper / "claims.csv")["id"])
    assert 1 <= len(lead["main"]) <= 5
    assert {f"{paper}.{name}" for name in lead["main"]} <= ids
    assert lead["figure"] in read_yaml(PUBLISHED / paper / "exhibits.yaml")["figures"]


def test_the_sentences_follow_the_verdicts():
    main = [
        claim("reproduced", "original"),
        claim("reproduced", "original", "true"),
        claim("differs", "printed"),
        claim("not_tested", "substitute"),
    ]
    assert outcome(main) == (
        "Of its 4 main claims, 2 are reproduced (1 with a reading that we chose) and 1 differs, "
        "on the paper's own records and values printed in the paper. "
        "The remaining one is not tested, for want of the paper's records."
    )
    assert example(main) == "Shape: 0.79 in the paper, and 0.789 here."


def test_a_run_on_stand_ins_claims_nothing():
    main = [claim("not_tested", "synthetic", "true")] * 2
    assert outcome(main) == (
        "None of its 2 main claims is tested, since this run has only synthetic stand-ins."
    )
    assert example(main) == ""


def test_main_claims_that_hold_do_not_hide_others_that_differ():
    held, differs = claim("reproduced", "original"), claim("differs", "original")
    others = [held, differs, differs, differs | {"repeats": "another"}]
    assert outcome([held], others).endswith("Among its lesser claims, 2 differ.")


def test_a_page_spells_out_the_abbreviations_that_it_shows():
    page = '<p title="MCMC">The GEV, DFA3 and <b>PPWM</b>70 of GLOUCESTER</p>'
    found = abbreviations_in(page)
    assert list(found) == ["DFA", "GEV", "PPWM"]
    assert found["DFA"] == "Detrended fluctuation analysis"
