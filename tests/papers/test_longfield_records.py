"""Supplied maxima, cores, berms and descriptors are judged only if they are the paper's."""

import numpy as np
import pandas as pd
import pytest
from in_process import judged, run_script

from floodmark.io.errors import InputError
from floodmark.papers.longfield.claims import claims
from floodmark.papers.longfield.originals import held_berms, montford_years, printed_inputs
from floodmark.papers.longfield.standin import GAUGE

TIE_YEARS, TIE_RATIOS = [1961, 1965, 1966, 1999], np.array([0.32, 0.27, 0.24, 0.21])
FLOODS = printed_inputs()["cwmdu"]["berms"]["floods"]


def tie_peaks(threshold):
    """Peaks whose line on the ties' ratios has an R² of 0.92, and is `threshold` at 0.35."""
    line = threshold + 300 * (TIE_RATIOS - 0.35)
    scatter = np.array([1.0, -1, -1, 1])
    scatter -= np.polyval(np.polyfit(TIE_RATIOS, scatter, 1), TIE_RATIOS)
    return line + scatter / scatter.std() * line.std() * np.sqrt(1 / 0.92 - 1)


def gauge(folder, factor, threshold):
    """The paper's years with its median, and the years that it leaves out."""
    years = montford_years()
    peaks = GAUGE.quantile((np.arange(56) + 0.5) / 56)
    peaks[-5:-1] = tie_peaks(threshold)
    order = [*np.random.default_rng(1).permutation(np.setdiff1d(years, TIE_YEARS))]
    order[-1:-1] = TIE_YEARS
    series = pd.Series(peaks - np.median(peaks) + 308.65, order)
    series = series.reindex(range(1952, 2024), fill_value=250) * factor
    series.rename("peak (m3/s)").to_csv(folder / "maxima.csv", index_label="year")
    return {"file": str(folder / "maxima.csv")}


def cores(folder, base):
    """Two cores with a reading a year, 50 floods before the gauge, and four ties."""
    ratio = pd.Series(0.05, range(2010, base - 1, -1))
    ratio[np.arange(50) * 50 - 600] = 0.5
    ratio[TIE_YEARS] = TIE_RATIOS
    depth = pd.Series(np.arange(ratio.size) / 10, ratio.index)
    scan = {"depth_cm": depth, "Zr": (1e5 * np.exp(ratio)).round(), "Rb": 1e5}
    pd.DataFrame(scan).to_csv(folder / "scan.csv", index=False)
    (folder / "ages.csv").write_text(f"depth_cm,year\n0,2010\n{depth.max()},{base}\n")
    ages = {"file": str(folder / "ages.csv"), "units": "CE"}
    core = {"scan": {"file": str(folder / "scan.csv")}, "ages": ages, "hiatuses_cm": []}
    ties = [{"year": year, "depth_cm": float(depth[year]), "core": 2} for year in TIE_YEARS]
    return {"cores": [core, core], "ties": ties, "ratio_threshold": 0.35, "merge_years": 10}


def survey(folder, factor):
    """29 berms, of which the largest of each event are the floods of Table 2 times `factor`."""
    floods = [*FLOODS.items()]
    berms = [*floods, *((year, peak / 2) for year, peak in (floods * 2)[:17])]
    rows = "".join(f"{year},{factor * peak},flood {year}\n" for year, peak in berms)
    (path := folder / f"berms{factor:.2f}.csv").write_text(f"year,discharge (m3/s),event\n{rows}")
    return {"file": str(path)}


def cwmdu(folder, factor, area):
    """The site's entry. Its BFIHOST makes the published regression give the printed QMED."""
    others = 8.3062 * 0.85**0.851 * 0.1536 ** (1000 / 1862)
    bfihost = float(np.sqrt(np.log(1.676 / others) / np.log(0.046)))
    settings = {"roughness": "jarrett", "shields": 0.045, "merge_years": 0}
    return {
        "berms": {"survey": survey(folder, factor), "start": 1880, "end": 2020, **settings},
        "berms_n007": survey(folder, factor * 12.6 / 6.07),
        "berms_n005": survey(folder, factor * 17.7 / 6.07),
        "descriptors": {"area": area, "saar": 1862, "farl": 1, "fpext": 0.02, "bfihost": bfihost},
    }


def ledger(folder, *, flows=1, threshold=470, base=-1735, berms=1, area=0.85):
    def run(name, outputs, inputs=(), at="", **params):
        return run_script(f"longfield/{name}", folder / at, outputs.split(), inputs, **params)

    (folder / "none.json").write_text('{"files": [], "missing": []}')
    national = run("read_national", "national", {"raw": folder / "none.json"})
    sediment = run("read_cores", "sediment", entry=cores(folder, base))
    montford = run(
        "read_longfield_sites",
        "maxima descriptors sediment ties",
        {"cores": [sediment.sediment]},
        spec=gauge(folder, flows, threshold),
    )
    keys = ["berms", "berms_n007", "berms_n005"]
    outputs = " ".join(["descriptors", *keys, *(f"pooled_{key}" for key in keys)])
    upland = run("read_cwmdu", outputs, site=cwmdu(folder, berms, area), surveys=keys)
    paths = {
        **montford,
        **run("find_flood_layers", "layers", sediment),
        "evidence": montford.sediment,
        "palaeo": run("fit_palaeofloods", "curves", montford).curves,
        "floods": upland.berms,
    }
    for name, site, maxima in (
        ("montford_pooled", montford, [montford.maxima]),
        ("cwmdu_repooled", upland, []),
    ):
        paths[name] = run("pool_site", "pooled", site | national | {"maxima": maxima}, name).pooled
    for key in keys:
        inputs = {"floods": upland[key], "pooled": upland[f"pooled_{key}"]}
        paths[key] = run("fit_berms", "curves", inputs, key).curves
    return judged("longfield", claims, paths)


@pytest.fixture(scope="module")
def right(tmp_path_factory):
    return ledger(tmp_path_factory.mktemp("right"))


def test_records_with_the_papers_statistics_are_cut_and_judged(right):
    built = ["montford_qmed", "k_events", "x0", "r2", "cwmdu_floods", "cwmdu_variate_rank1"]
    built += ["cwmdu_mu", "cwmdu_q100_berm", "cwmdu_q100_n007", "cwmdu_q100_n005"]
    table = right.loc[built]
    assert set(table["basis"] + " " + table["verdict"]) == {"original reproduced"}
    assert right.loc[["montford_years", "k_events"], "computed"].tolist() == ["56", "50"]
    assert float(right.loc["cwmdu_qmed", "computed"]) == pytest.approx(1.676, abs=5e-4)
    assert not right["note"].str.contains("not published|assumed|printed one|older file").any()


def test_the_ties_set_the_threshold_of_table_1(right, tmp_path):
    table = ledger(tmp_path, threshold=500)
    assert table.loc["x0", "verdict"] == "differs"
    higher, lower = (float(x.loc["q100_k54", "computed"]) for x in (table, right))
    assert higher / lower == pytest.approx(500 / 470, abs=0.02)


def test_other_records_test_no_claim_and_say_why(tmp_path):
    table = ledger(tmp_path, flows=1.2, base=-700, berms=1.5, area=2)
    for name, reason in {
        "q100_k45": "against 308.65",
        "k_events": "its base dates from the year -700",
        "x0": "its base dates",
        "cwmdu_mu": "against 4.58",
        "cwmdu_q100_n007": "against 9.15",
        "cwmdu_qmed": "its AREA is 2, against 0.85",
    }.items():
        assert table["note"].str.contains(reason)[name]
    assert set(table.query("basis != 'printed'")["verdict"]) == {"not_tested"}
    assert table.loc["cwmdu_mu", "basis"] == "substitute"
    assert "are the printed ones" in table.loc["q100_k45", "note"]


def test_a_further_roughness_needs_the_berms():
    with pytest.raises(InputError, match="berms_n007' needs `berms`"):
        held_berms({"berms": None, "berms_n007": {"file": "x.csv"}}, "berms_n007")
