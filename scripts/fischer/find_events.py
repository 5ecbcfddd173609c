"""A site's typed flood events: the user's own list, or else those of its daily record."""

from floodmark.floodtypes.events import find_events, listed_events, with_seasons
from floodmark.io.events import read_events
from floodmark.pipeline.job import Job

with Job() as job:
    dailies, start = job.load_all("daily"), job.params.water_year_start
    if spec := job.params.spec:
        table = read_events(job.user_file(spec), job.params.area_km2)
        daily = next(iter(dailies), None)
        events = listed_events(table, start, daily, spec.get("years"), spec.get("mean_discharge"))
    else:
        events = find_events(dailies[0], start)
    job.save("events", with_seasons(events))
