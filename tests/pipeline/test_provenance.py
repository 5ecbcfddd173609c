"""No output is called printed, or original, because a script forgot to say what it stands on."""

from types import SimpleNamespace

import pandas as pd
import pytest
import xarray as xr
from matplotlib.figure import Figure

from floodmark.io.provenance import Provenance
from floodmark.io.stores import read_store, write_store
from floodmark.pipeline.claims import judge
from floodmark.pipeline.drawing import write_figure
from floodmark.pipeline.exhibits import Claim, Exhibit
from floodmark.pipeline.inputs import PRINTED
from floodmark.pipeline.job import Job
from floodmark.pipeline.paths import PUBLISHED


@pytest.fixture
def job(tmp_path):
    write_store(xr.Dataset(), tmp_path / "in.nc", Provenance("synthetic", ("a stand-in",)))
    files = {"input": {"record": tmp_path / "in.nc"}, "output": {"result": tmp_path / "out"}}
    return Job(SimpleNamespace(**files, params={}, wildcards={}, log=[tmp_path / "log"]))


@pytest.mark.parametrize("kind", [Claim, Exhibit])
def test_on_is_required(kind):
    with pytest.raises(TypeError, match="'on'"):
        kind("weibull_shape", 0.79)


def test_nothing_is_judged_or_written_that_stands_on_nothing(job, tmp_path):
    with pytest.raises(TypeError, match="what it stands on"):
        judge(PUBLISHED / "witt/claims.csv", [Claim("n_floods", 771, on=[])])
    with pytest.raises(TypeError, match="what it stands on"):
        job.table("result", pd.DataFrame({"q": [1]}))
    with pytest.raises(TypeError, match="what it stands on"):
        write_figure(Figure(), [tmp_path / "out.png"])
    assert not list(tmp_path.glob("out*"))


def test_a_store_is_printed_only_if_the_script_says_so(job):
    job.load("record")
    job.save("result", xr.Dataset(), PRINTED)
    assert read_store(job.output["result"]).attrs["basis"] == "printed"
    job.save("result", xr.Dataset())
    assert read_store(job.output["result"]).attrs["basis"] == "synthetic"


def test_saving_before_reading_cannot_improve_a_basis(job):
    job.save("result", xr.Dataset())
    with pytest.raises(RuntimeError, match="saved before this input"):
        job.load("record")
