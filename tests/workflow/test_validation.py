import pandas as pd
import pytest

from floodmark.validation.methods import SCORED

pytestmark = pytest.mark.workflow

CONFIG = """
validation:
  gauges: ["01574000", "99999999", "03214000"]
  max_stations: 3
  splits: 0
  generated_records: 1
  jobs: 2
"""


def test_validation_is_a_target_of_its_own_and_runs_on_stand_ins(folder):
    folder.write("config/config.yaml", CONFIG)
    assert not [name for name in folder.planned("--quick") if "validation" in name]
    assert "SYNTHETIC STAND-INS" in folder.run("validation", cores=1)
    scores = pd.read_csv(folder / "results/validation/tables/scores.csv")
    assert set(scores["method"]) == set(SCORED)
    assert set(scores["basis"] + " " + scores["scale"]) == {"synthetic reduced"}
    assert (scores["score_ratio"] > 0).all()
    page = (folder / "results/validation/index.html").read_text(encoding="utf-8")
    assert "Synthetic data" in page
    assert "Scored: 2 of 3" in page
    assert "no MOPEX gauge has this id" in page
    assert ">nan" not in page
