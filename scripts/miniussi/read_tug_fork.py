"""Store the daily rain and flow of Tug Fork, and the outlines of countries and US states."""

from floodmark.io.daily_store import daily_store
from floodmark.io.formats.mopex import read_gauge_list
from floodmark.io.outlines import outline_store, read_outlines
from floodmark.io.records import read_daily
from floodmark.pipeline.gauges import GAUGE_LIST, daily_file
from floodmark.pipeline.job import Job
from floodmark.stepchange import standin

with Job() as job:
    gauge = job.params.gauge
    raw = job.source("raw", f"MOPEX gauge {gauge}", "original")
    if raw.stand_in:
        area, series = standin.AREA_KM2, standin.simulate_record(1948, 1984, seed=int(gauge))
    else:
        area = read_gauge_list(raw.path(GAUGE_LIST)).loc[gauge, "area_km2"]
        spec = {"file": raw.path(daily_file(gauge))}
        series = {name: read_daily(spec, name, area) for name in ("discharge", "precipitation")}
    job.save("daily", daily_store(area, **series), raw)

    layers = [job.source(name, "Natural Earth", "original") for name in ("countries", "states")]
    real = [layer for layer in layers if not layer.stand_in]
    areas = [area for layer in real for area in read_outlines(layer.path())]
    job.save("land", outline_store(areas), *(real or layers))
