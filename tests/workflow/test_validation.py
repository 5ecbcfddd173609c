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
  jobs: {}
"""


def test_validation_runs_on_stand_ins_and_does_not_depend_on_its_jobs(folder):
    assert not [name for name in folder.planned() if "validation" in name]
    tables = []
    for jobs in (1, 2):
        folder.write("config/config.yaml", CONFIG.format(jobs))
        assert "SYNTHETIC STAND-INS" in folder.run("validation")
        files = sorted((folder / "results/validation/tables").iterdir())
        tables.append({file.stem: file.read_text(encoding="utf-8") for file in files})
    assert tables[0] == tables[1]
    assert "no MOPEX gauge has this id" in tables[0]["gauges"]
    scores = pd.read_csv(folder / "results/validation/tables/scores.csv")
    assert set(scores["method"]) == set(SCORED)
    assert set(scores["basis"] + " " + scores["scale"]) == {"synthetic reduced"}
    assert (scores["score_ratio"] > 0).all()
    page = (folder / "results/validation/index.html").read_text(encoding="utf-8")
    assert "Synthetic data" in page
    assert "Scored: 2 of 3" in page
    assert ">nan" not in page
