"""A notice reaches every row that stands on it, and no other."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from floodmark.catchment.design import design_table
from floodmark.catchment.methods import METHODS
from floodmark.catchment.records import annual_maxima
from floodmark.catchment.site import Site
from floodmark.core.layouts import maxima_store
from floodmark.core.notices import UNFLAGGED, Notice, attach, flags, note, notices_of
from floodmark.design.lmoment_curves import fit_lmoment_curves
from floodmark.io.provenance import Provenance
from floodmark.io.stores import read_store, write_store
from floodmark.stats.frequency import curve_result

CUT, WET = Notice("cut", "It may be cut off."), Notice("wet", "Too wet.")


def described(notices):
    return [(each.flag, each.level, each.method, each.text) for each in notices]


def test_notices_come_back_from_disk_and_from_a_copy_as_they_were(tmp_path):
    notices = [CUT, WET.only_for("gev_lmoments"), note("read", "Two\nlines.")]
    write_store(attach(xr.Dataset(), [*notices, CUT]), tmp_path / "a.nc", Provenance())
    store = read_store(tmp_path / "a.nc")
    assert store.attrs["warnings"] == "It may be cut off.\nToo wet."
    for again in (notices_of(store), copy.deepcopy(notices), pickle.loads(pickle.dumps(notices))):
        assert described(again) == described(notices)


def test_sentences_that_were_stored_without_flags_are_kept():
    store = xr.Dataset(
        {"peak": ((), 1, {"comment": "C."})}, attrs={"warnings": "A.\nB.", "flags": "a"}
    )
    assert [(each.flag, each.text) for each in notices_of(store)] == [
        (UNFLAGGED, text) for text in ("A.", "B.", "peak: C.")
    ]


@pytest.mark.parametrize(("only", "expected"), [((), ["cut", "wet"]), (("flow",), ["cut"])])
def test_a_result_takes_over_the_notices_and_the_basis_of_what_it_used(only, expected):
    daily = xr.Dataset({"flow": 1, "rain": 1}, attrs=Provenance("substitute").attrs())
    daily = daily.assign(flow=attach(daily["flow"], [CUT]), rain=attach(daily["rain"], [WET]))
    site = Site({}, {"daily": daily, "unused": attach(xr.Dataset(), [Notice("other", "Other.")])})
    site.store("daily", *only)
    result = site.stamp(xr.Dataset())
    assert (flags(notices_of(result)), result.attrs["basis"]) == (expected, "substitute")


def notes(entry, **results):
    failed = xr.Dataset(attrs={"failed": "no reason"})
    stores = {store: failed for each in METHODS.values() for store in each.stores}
    stores |= {name: each.assign_attrs(Provenance().attrs()) for name, each in results.items()}
    table = design_table(stores, entry)
    return table[table["return_period"] == 2].set_index("method")["note"]


def test_a_row_gives_all_flags_and_then_the_methods_own_warnings():
    maxima = attach(maxima_store([1], [1]), [note("read", "Read."), CUT])
    curve = curve_result("feh_ungauged", np.sqrt, np.ones((2, 10)), 500)
    pooled = attach(curve, [*notices_of(maxima), WET])
    assert (
        notes({"descriptors": 1}, pooled=pooled, maxima=maxima).item() == "cut; wet; read; Too wet."
    )


def test_the_warning_of_one_distribution_stays_off_the_others_rows():
    fits = fit_lmoment_curves(maxima_store(range(41), [*np.linspace(90, 110, 40), 200]))
    found = notes({"annual_maxima": 1}, standard_fits=fits)
    assert "The Gumbel fit makes the largest" in found["gumbel_lmoments"]
    assert "Gumbel" not in found["glo_lmoments"]


def test_years_without_events_are_counted_over_the_stated_years(tmp_path):
    dates = [f"{year}-03-01" for year in range(1965, 2015, 2)]
    pd.DataFrame({"date": dates, "peak": range(100, 125), "type": "R1"}).to_csv(
        tmp_path / "e.csv", index=False
    )
    events = {"file": str(tmp_path / "e.csv"), "units": "m3/s", "years": [[1961, 2020]]}
    maxima = annual_maxima({"events": events, "water_year_start": 10})
    (warning,) = (each for each in notices_of(maxima) if each.flag == "years without events")
    assert warning.startswith("35 years have no event")
