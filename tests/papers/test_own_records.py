"""A user's copy of a paper's record is read as a catchment's is."""

import pandas as pd
import pytest

from floodmark.core.notices import flags, notices_of
from floodmark.io.errors import InputError
from floodmark.papers.fischer.records import read_wechselburg
from floodmark.pipeline.config import defaults


@pytest.fixture
def site(tmp_path):
    """Two water years of 20 m3/s, with a day of 100 in the first and one of 200 in the second."""
    flow = pd.Series(20, pd.date_range("2000-11-01", "2002-10-31", name="date"), name="q (m3/s)")
    flow[["2001-03-01", "2001-12-01"]] = 100, 200
    flow.to_csv(tmp_path / "q.csv")
    return defaults()["fischer"]["wechselburg"] | {"discharge": {"file": tmp_path / "q.csv"}}


def test_instantaneous_peaks_replace_daily_means_and_their_warning(site, tmp_path):
    maxima = read_wechselburg(None, site)["maxima"]
    assert maxima["peak"].to_series().to_dict() == {2001: 100, 2002: 200}
    before = flags(notices_of(maxima))
    (tmp_path / "peaks.csv").write_text("date,peak (m3/s)\n2001-03-01,130\n2002-01-05,150\n")
    stores = read_wechselburg(None, site | {"monthly_maxima": {"file": tmp_path / "peaks.csv"}})
    assert stores["maxima"]["peak"].values.tolist() == [130, 200]
    assert stores["daily"]["discharge"].max() == 200
    assert set(before) - set(flags(notices_of(stores["maxima"]))) == {"daily means"}


def test_a_users_maxima_are_not_joined_to_the_substitutes_flows(site):
    with pytest.raises(InputError, match="annual_maxima' needs discharge or events"):
        read_wechselburg(None, site | {"discharge": None, "annual_maxima": site["discharge"]})
