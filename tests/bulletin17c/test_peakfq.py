"""Ten records against PeakFQ 7.5.1, from a catchment's entry in the config to its tables."""

import numpy as np
import pandas as pd
import pytest
import yaml

from floodmark.bulletin17c import result as tables
from floodmark.catchment import records
from floodmark.catchment.site import Site
from floodmark.pipeline.config import load_config

CFS = 0.3048**3
CASES = [
    *("american_river", "arkansas_river", "back_creek", "bear_creek", "big_sandy_river"),
    *("horse_creek_little_bear", "moose_river", "orestimba_creek", "santa_cruz_river"),
    "st_charles_vineland",
]


def entry_of(folder):
    """A case as a user would write it. An interval among gauged years gets its own period."""
    case = yaml.safe_load((folder / "case.yaml").read_text())
    levels = {
        y: row["lower"] for row in case["thresholds"] for y in range(row["from"], row["to"] + 1)
    }
    floods = [flood for flood in case["intervals"] if flood["lower"]]
    levels |= {flood["year"]: 1 for flood in floods if not levels[flood["year"]]}
    series = pd.Series(levels).sort_index()
    runs = series[series > 0].groupby((series.diff() != 0).cumsum())
    periods = [
        {"start": int(x.index[0]), "end": int(x.index[-1]), "threshold": float(x.iloc[0])}
        for _, x in runs
    ]
    entry = {
        "annual_maxima": {"file": str(folder / case["peaks"]), "units": "cfs"},
        "bulletin17c": {
            key: case[key] for key in ("regional_skew", "regional_skew_mse") if key in case
        },
    }
    return entry | (
        {"historical": {"units": "cfs", "periods": periods, "floods": floods}} if periods else {}
    )


def fitted(entry):
    entry = load_config({"catchments": {"a": entry}})["catchments"]["a"]
    site = Site(entry, {})
    history = records.history(site) if "historical" in entry else None
    return tables.bulletin17c_curve(records.maxima(site), history, entry["bulletin17c"])


@pytest.mark.parametrize("case", CASES)
def test_quantiles_limits_moments_and_low_outliers_are_peakfqs(
    case, samples, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    folder = samples / "reference/bulletin17c" / case
    result = fitted(entry_of(folder))
    found, expected = tables.frequency_table(result), pd.read_csv(folder / "expected.csv")
    assert found["aep"].tolist() == expected["aep"].tolist()
    found, expected = found[found["aep"] <= 0.5] / CFS, expected[expected["aep"] <= 0.5]
    assert found["discharge"].values == pytest.approx(expected["discharge_cfs"].values, rel=1e-3)
    for limit in ("lower", "upper"):
        assert found[limit].values == pytest.approx(expected[limit].values, rel=0.02)
    row = tables.moments_table(result).iloc[0]
    stated = yaml.safe_load((folder / "expected.yaml").read_text())
    for key in ("years", "sd", "skew", "station_skew", "station_skew_mse", "low_outliers", "zeros"):
        assert row[key] == pytest.approx(stated[key], abs=1e-3), key
    assert row["low_outlier_threshold"] / CFS == pytest.approx(
        stated.get("low_outlier_threshold_cfs") or 0
    )
    positions = pd.read_csv(folder / "positions.csv").query("lower_cfs > 0")["aep"]
    ours = tables.record_table(result).query("lower > 0")["aep"]
    assert np.sort(ours) == pytest.approx(np.sort(positions), abs=2e-6)


def test_the_bulletins_own_weighting_gives_the_flood_of_older_peakfq(
    samples, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    entry = entry_of(samples / "reference/bulletin17c/st_charles_vineland")
    entry["bulletin17c"]["weighting"] = "inv"
    flood = fitted(entry)["discharge"].sel(return_period=100) / CFS
    assert float(flood) == pytest.approx(26560, rel=1e-3)
