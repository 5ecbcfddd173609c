"""Store a catchment's historical floods, with those that its file of peaks marks as historic."""

from floodmark.design.maxima import add_historic_peaks, unsized_warnings
from floodmark.io.records import read_peaks
from floodmark.pipeline.job import Job
from floodmark.stats.record_stores import history_from_entry

with Job() as job:
    entry = job.user_values(job.params.entry, "historical floods")
    warnings = []
    if job.params.spec:
        spec = job.user_file(job.params.spec)
        peaks = read_peaks(spec, job.params.area_km2, job.params.start)
        entry = add_historic_peaks(entry, peaks)
        warnings = unsized_warnings(entry, peaks)
    history = history_from_entry(entry)
    warnings += history.attrs["warnings"].splitlines()
    job.save("history", history.assign_attrs(warnings="\n".join(warnings)))
