"""CPU time to read 100 years of daily values, and ten times as many rows, beside pandas.

With --limit, also the time and memory of a file at the row limit, which takes minutes.
"""

import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from floodmark.io.parse.text import MAX_ROWS
from floodmark.io.records import read_daily

CENTURY_DAYS = 36_525
REPEATS = 3
# Date format, separator, decimal mark and encoding.
STYLES = {
    "ISO dates, commas": ("%Y-%m-%d", ",", ".", "utf-8"),
    "dotted dates, semicolons, UTF-16": ("%d.%m.%Y", ";", ",", "utf-16"),
}


def _seconds(work: Callable[[], object]) -> float:
    """The best of a few runs."""
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def _measure(path: Path, style: str, per_day: int) -> tuple[float, float]:
    """Our time for a century at this many rows a day, and that of pandas told the layout."""
    dates, separator, mark, encoding = STYLES[style]
    dates += " %H:%M" * (per_day > 1)
    times = pd.date_range(
        "1920-01-01", periods=CENTURY_DAYS * per_day, freq=f"{1440 // per_day}min"
    )
    flow = np.random.default_rng(1).lognormal(3, 1, len(times)).round(3)
    frame = pd.DataFrame({"date": times.strftime(dates), "flow (m3/s)": flow})
    frame.to_csv(path, sep=separator, decimal=mark, encoding=encoding, index=False)
    read = read_daily({"file": path}, "discharge")
    np.testing.assert_allclose(read, flow.reshape(-1, per_day).mean(axis=1))

    def with_pandas() -> object:
        table = pd.read_csv(path, sep=separator, decimal=mark, encoding=encoding)
        return pd.to_datetime(table["date"], format=dates)

    return _seconds(lambda: read_daily({"file": path}, "discharge")), _seconds(with_pandas)


def _at_row_limit(path: Path) -> None:
    """Readings every 15 minutes, hardly two of them equal, read in a process of their own."""
    rng, step = np.random.default_rng(1), np.timedelta64(15, "m")
    with path.open("w", encoding="utf-8") as file:
        file.write("time,flow (m3/s)\n")
        for rows in np.array_split(np.arange(MAX_ROWS - 1), 100):
            times = (np.datetime64("1880-01-01T00:00:00") + rows * step).astype(str)
            file.writelines(map("{},{:.7f}\n".format, times, rng.lognormal(3, 1, len(rows))))
    read = "import sys, floodmark.io.records as r; r.read_daily({'file': sys.argv[1]}, 'discharge')"
    subprocess.run([sys.executable, "-c", read, path], check=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{MAX_ROWS:,} rows in {used.ru_utime + used.ru_stime:.0f} s and {megabytes:.0f} MB")


def main() -> None:
    """Print the figures. The longer file has ten rows a day, which are averaged."""
    with tempfile.TemporaryDirectory() as folder:
        for style in STYLES:
            (short, peer), (long, _) = (_measure(Path(folder, "q.csv"), style, n) for n in (1, 10))
            print(
                f"{style}: {CENTURY_DAYS:,} rows in {short:.2f} s ({short / peer:.0f} x pandas); "
                f"ten times the rows in {long:.2f} s ({long / short:.1f} x)"
            )
        if "--limit" in sys.argv:
            _at_row_limit(Path(folder, "q.csv"))


if __name__ == "__main__":
    main()
