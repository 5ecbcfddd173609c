"""The invented files that `release_0_1/every_key.yaml` names.

The stores of `release_0_1/recorded.tar.xz` were made from them, so they must stay as they are.
"""

import numpy as np
import pandas as pd


def uniform(size, seed):
    """The legacy generator, since only its stream is the same in every NumPy."""
    return np.random.RandomState(seed).random_sample(size)


def daily():
    """Thirty years of a river that is wettest in winter."""
    days = pd.date_range("1981-01-01", "2010-12-31", name="day")
    winter = np.cos(2 * np.pi * (days.day_of_year.to_numpy() - 20) / 365.25)
    rain = -7 * np.log(uniform(days.size, 1)) * (uniform(days.size, 2) < 0.35)
    runoff = pd.Series(rain**1.5 * (1.2 + winter), days)
    flow = runoff.ewm(alpha=0.4).mean() + runoff.ewm(alpha=0.02).mean()
    warmth = 3 - 9 * winter + 10 * uniform(days.size, 3)
    return pd.DataFrame({"discharge": flow, "precipitation": rain, "temperature": warmth}).round(1)


def peaks():
    flows = 300 - 90 * np.log(-np.log(uniform(45, 4)))
    table = pd.DataFrame({"year": range(1970, 2015), "peak": flows.round()})
    table.loc[table["year"].isin([1985, 1995, 2005]), "peak"] = 600, 651, 700
    return table


def write_inputs(folder):
    folder.mkdir()
    daily().to_csv(folder / "daily.csv", sep=";", decimal=",", date_format="%d/%m/%y")
    with pd.ExcelWriter(folder / "peaks.xlsx") as workbook:
        peaks().head().to_excel(workbook, sheet_name="draft", index=False)
        peaks().to_excel(workbook, sheet_name="peaks", index=False)
    ratios = np.zeros(200)
    ratios[[2, 4, 6, 40, 75, 110, 150]] = 0.9, 0.7, 0.5, 0.8, 0.6, 1.0, 0.5
    zirconium = (100 * np.exp(ratios)).round()
    tables = {
        "stations": pd.concat([peaks().assign(station="007"), peaks().head().assign(station="8")]),
        "scan": {"depth_cm": np.arange(200) / 2, "Zr": zirconium, "Rb": 100},
        "ages": {"depth_cm": [0, 50, 89, 91, 100], "age": [2015, 1515, 1125, 1000, 910]},
        "berms": {"year": [1890, 1912, 1931, 1947], "discharge (m3/s)": [610, 720, 560, 650]},
        "events": {
            "date": pd.date_range("1961-01-10", periods=150, freq="145D"),
            "peak": (95 - np.tile([70, 40], 75) * np.log(uniform(150, 5))).round(1),
            "cause": ["R1", "S1"] * 75,
        },
        "varves": {"year": range(1, 1501), "thickness": (1 - np.log(uniform(1500, 6))).round(2)},
    }
    for name, table in tables.items():
        pd.DataFrame(table).to_csv(folder / f"{name}.csv", index=False)
    descriptors = "DTM AREA,120\nSAAR,1000\nFARL,0.95\nFPEXT,0.04\nBFIHOST,0.5\nURBEXT2000,0.01"
    (folder / "site.cd3").write_text(f"[DESCRIPTORS]\n{descriptors}\n[END]\n")
