"""Store the weather stations, the outlines of the two basins, and the countries around them."""

import pandas as pd
import shapely

from floodmark.io.formats.histalp import Station, read_histalp, station_store
from floodmark.io.outlines import outline_store, read_outlines
from floodmark.pipeline.job import Job
from floodmark.updating.standin import simulate_stations

# The country and the box (west, south, east, north) of each river's stand-in stations.
STAND_INS = {"po": ("IT", (7.0, 44.4, 11.0, 46.3)), "danube": ("AT", (9.5, 47.0, 17.0, 49.5))}
DANUBE_COUNTRIES = ("AT", "CZ", "DE", "SK")


def stand_in_stations(printed):
    for river, (country, box) in STAND_INS.items():
        row = printed.astype(object).loc[river]
        for east, north, quantity, values in simulate_stations(box, row, seed=row["first_year"]):
            yield Station("stand-in", country, east, north, quantity, values)


def outline(areas, kind):
    return outline_store(areas).assign_attrs(outline_kind=kind)


with Job() as job:
    weather = job.source("stations", "HISTALP stations of our choice", "substitute")
    if weather.stand_in:
        stations = list(stand_in_stations(pd.read_csv(job.input.printed, index_col="river")))
    else:
        stations = [read_histalp(weather.path(name)) for name in weather.entries]
    job.save("stations", station_store(stations), weather)

    po = job.source("po", "Po basin at Pontelagoscuro", "substitute")
    if po.stand_in:
        job.save("po", outline([shapely.box(*STAND_INS["po"][1])], "stand-in outline"), po)
    else:
        paths = {name[-3:]: po.path(name) for name in po.entries}
        job.save("po", outline(read_outlines(paths["shp"]), "basin at Pontelagoscuro"), po)

    if spec := job.params.danube_outline:
        danube = job.source("danube", "Danube basin", "original", spec)
        job.save("danube", outline(read_outlines(spec["file"]), "basin as configured"), danube)
    else:
        places = [(s.longitude, s.latitude) for s in stations if s.country in DANUBE_COUNTRIES]
        hull = shapely.MultiPoint(places).convex_hull
        job.save("danube", outline([hull], "no outline published; hull of stations"), weather)

    land = job.source("land", "Natural Earth", "original")
    job.save("land", outline_store([] if land.stand_in else read_outlines(land.path())), land)
