"""Files of made-up catchments, and a config that gives every method its inputs."""

import numpy as np
import pandas as pd
import yaml
from scipy import stats

from floodmark.papers.fischer.standin import AREA_KM2, simulate_daily

ODD_NAME = '=Rivière d\'été, "haute" <img src=x>&#1'
PEAKS = stats.genextreme(-0.1, 300, 80).rvs(45, random_state=1).round(1)


def peaks_file(peaks, first=1970):
    return "year,peak\n" + "".join(f"{first + k},{peak}\n" for k, peak in enumerate(peaks))


def events_file():
    """Floods at 0.9 a year, so that many of the years 1961 to 2020 have none."""
    rng = np.random.default_rng(1)
    days = rng.choice(pd.date_range("1960-10-01", "2020-09-30"), 54, replace=False)
    events = pd.DataFrame(
        {"date": days, "type": "R1", "peak": 100 + rng.exponential(60, 54).round()}
    )
    return events.to_csv(index=False)


def write_rivers(folder):
    daily = pd.DataFrame(simulate_daily(1971, 2010, 1))
    daily.loc["1990-01-01":"1990-04-30", "discharge"] = np.nan
    folder.write("my data/daily.csv", daily.to_csv(index_label="date", float_format="%.3f"))
    folder.write("my data/peaks.csv", peaks_file(PEAKS))
    folder.write("my data/dry.csv", peaks_file([0, 3, 0, 9, 14, 0, 2, 30, 5, 7, 1, 11]))
    floods = np.random.default_rng(1).poisson(0.15, 700)
    folder.write(
        "my data/varves.csv", "year,floods\n" + "".join(f"{y},{n}\n" for y, n in enumerate(floods))
    )
    berms = [(1890, 610), (1912, 720), (1931, 560), (1947, 650), (1960, 590)]
    # These two lack their last line end.
    folder.write(
        "my data/berms.csv", "year,discharge (m3/s)" + "".join(f"\n{y},{q}" for y, q in berms)
    )
    folder.write("my data/events.csv", events_file().rstrip())
    units = {"discharge": "m3/s", "precipitation": "mm/day", "temperature": "degC"}
    catchments = {
        "01022500": {
            "area_km2": AREA_KM2,
            **{
                key: {"file": "my data/daily.csv", "column": key, "units": u}
                for key, u in units.items()
            },
        },
        ODD_NAME: {
            "annual_maxima": {"file": "my data/peaks.csv", "units": "m3/s"},
            "historical": {
                "periods": [{"start": 1700, "end": 1950, "threshold": 700}],
                "floods": [
                    {"year": 1755, "peak": 1100},
                    {"year": 1803, "lower": 750, "upper": 950},
                ],
            },
            "descriptors": {
                "area": 900,
                "saar": 1200,
                "farl": 0.98,
                "fpext": 0.05,
                "bfihost": 0.45,
            },
            "sediment": {"count": 9, "start": 1000, "threshold": 700},
            "berms": {
                "survey": {"file": "my data/berms.csv"},
                "start": 1880,
                "end": 1969,
                "l_skewness": 0.2,
            },
            "varves": {"file": "my data/varves.csv"},
            "display_units": "cfs",
        },
        "dry": {"area_km2": 0.005, "annual_maxima": {"file": "my data/dry.csv", "units": "m3/s"}},
        "listed": {
            "events": {
                "file": "my data/events.csv",
                "units": "m3/s",
                "years": [[1961, 2020]],
                "mean_discharge": 33,
            }
        },
        "empty": None,
    }
    config = {"catchments": catchments, "miniussi": {"min_seasons": 42, "max_rmse": 0.011}}
    folder.write("config/config.yaml", yaml.safe_dump(config, allow_unicode=True))
    return catchments
