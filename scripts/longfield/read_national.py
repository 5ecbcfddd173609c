"""The UK's national peak-flow data, from which every site is pooled."""

from floodmark.feh.standin import stand_in_archive
from floodmark.io.national import national_store, read_station_maxima, read_stations
from floodmark.pipeline.job import Job

with Job() as job:
    raw = job.source("raw", "NRFA Peak Flow Dataset, version 9", "original")
    if raw.stand_in:
        pooling, maxima = stand_in_archive()
        donors = pooling
    else:
        pooling = read_stations(raw.path("nrfa/NRFAData.RData"))
        donors = read_stations(raw.path("nrfa/QMEDData.RData"))
        maxima = read_station_maxima(raw.path("nrfa/AMSP.RData"))
    job.save("national", national_store(pooling, donors, maxima))
