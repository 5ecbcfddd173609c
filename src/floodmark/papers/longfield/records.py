"""The Severn at Montford, the cores of Fig. 6, and the national peak-flow data."""

import xarray as xr

from floodmark.catchment.records import annual_maxima
from floodmark.core.layouts import maxima_store
from floodmark.io import national
from floodmark.io.sediment_stores import cores_store, sediment_store
from floodmark.papers.longfield import standin
from floodmark.papers.longfield.originals import held_maxima, montford_years, printed_inputs
from floodmark.pipeline.inputs import RawInput


def read_montford(raw: RawInput) -> xr.Dataset:
    """The `maxima.nc` of the paper's years, or of all years of a file that is not Montford's."""
    montford = printed_inputs()["montford"]
    if raw.spec:
        site = {"area_km2": montford["descriptors"]["area"], "water_year_start": 10}
        return held_maxima(annual_maxima(site | {"annual_maxima": raw.spec}))
    years = montford_years()
    if raw.stand_in:
        return maxima_store(years, standin.stand_in_peaks(years), national.WATER_YEAR)
    files = raw.path("nrfa/AMSP.RData"), raw.path("nrfa/54005.AM")
    return national.station_maxima(*files, montford["descriptors"]["station"], years)


def read_national(raw: RawInput) -> xr.Dataset:
    """The stations suitable for pooling, the donors, and their maxima."""
    if raw.stand_in:
        stations, maxima = standin.stand_in_archive()
        return national.national_store(stations, stations, maxima)
    return national.national_store(
        national.read_stations(raw.path("nrfa/NRFAData.RData")),
        national.read_donors(raw.path("nrfa/QMEDData.RData"), raw.path("nrfa/QMEDData_1.0.2.rda")),
        national.read_station_maxima(raw.path("nrfa/AMSP.RData")),
    )


def read_substitute_cores(raw: RawInput) -> xr.Dataset:
    """The `sediment.nc` of two cores from a lake, in place of those of the Roundabout."""
    entry = printed_inputs()["substitute_cores"]
    if raw.stand_in:
        cores = standin.stand_in_cores(entry["start"], entry["end"])
        return cores_store(*cores, entry | {"cores": []})
    for spec in (core[part] for core in entry["cores"] for part in ("scan", "ages")):
        spec["file"] = raw.path(spec["file"])
    return sediment_store(entry)
