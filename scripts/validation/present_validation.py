"""Write the validation's tables, figures and page."""

from pathlib import Path

from floodmark.pipeline.job import Job
from floodmark.validation.folder import SAMPLES, write_folder

with Job() as job:
    trials = {sample: job.load_all(sample) for sample in SAMPLES}
    write_folder(Path(job.output.page).parent, trials, job.load_all("generated"), job.params.quick)
