"""Store the weather stations, the outlines of the two basins, and the countries around them."""

from floodmark.io.formats.histalp import station_store
from floodmark.io.outlines import outline_store, read_outlines
from floodmark.papers.aguilar import records
from floodmark.pipeline.job import Job

with Job() as job:
    weather = job.source("stations", "HISTALP stations of our choice", "substitute")
    stations = records.read_stations(weather)
    job.save("stations", station_store(stations), weather)
    for river, specs in job.params.own_stations.items():
        files = [job.source("own_stations", "HISTALP", "original", spec) for spec in specs]
        own = records.own_stations([spec["file"] for spec in specs], river)
        job.save(f"{river}_stations", own, *files)
    po = job.source("po", "Po basin at Pontelagoscuro", "original")
    job.save("po", records.read_po_basin(po), po)
    spec = job.params.danube_outline
    danube = job.source("danube", "Danube basin", "original", spec) if spec else weather
    job.save("danube", records.read_danube_basin(danube, stations), danube)
    land = job.source("land", "Natural Earth", "original")
    job.save("land", outline_store([] if land.stand_in else read_outlines(land.path())), land)
