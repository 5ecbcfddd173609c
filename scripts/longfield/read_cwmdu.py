"""Nant Cwm-du: its berms and descriptors as supplied, or else what the paper prints of them."""

from floodmark.feh.analysis import pooled_curve
from floodmark.io.descriptors import descriptors_store
from floodmark.io.provenance import Provenance
from floodmark.papers.longfield.originals import held_berms, held_descriptors, printed_inputs
from floodmark.pipeline.inputs import PRINTED, RawInput
from floodmark.pipeline.job import Job
from floodmark.sediment.berm_floods import floods_store

with Job() as job:
    printed, site = printed_inputs()["cwmdu"], job.params.site
    for key in job.params.surveys:
        job.save(f"pooled_{key}", pooled_curve(**printed["pooled"]), PRINTED)
        if site[key]:
            survey = RawInput.from_user(site[key].get("survey", site[key]))
            job.save(key, held_berms(site, key), survey)
        else:
            job.save(key, floods_store(**printed["berms"]), PRINTED)
    if entry := site["descriptors"]:
        typed = RawInput(Provenance("original", ("descriptors (from the config)",)))
        source = RawInput.from_user(entry) if "file" in entry else typed
        job.save("descriptors", held_descriptors(entry), source)
    else:
        assumed = RawInput(Provenance("substitute", ("assumed FARL and FPEXT",)))
        job.save("descriptors", descriptors_store(printed["descriptors"]), assumed)
