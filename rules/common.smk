"""Helpers that the rule files share."""

import os
import re
import shutil
import sys
from pathlib import Path

from floodmark.io.errors import InputError
from floodmark.io.fetch.registry import sha256
from floodmark.io.fetch.sources import SearchPath
from floodmark.pipeline import summary
from floodmark.catchment.entry import check_for_cluster
from floodmark.catchment.outdated import PARTIAL, left_over
from floodmark.pipeline.code import fingerprint
from floodmark.pipeline.config import defaults, load_config, named_files, read_yaml
from floodmark.pipeline.inputs import MANIFEST, PublicDatasets
from floodmark.pipeline.paths import PACKAGE, PAPERS, PUBLISHED, ROOT

# Every store is written once and moved into place, and locks fail on many shared file systems.
os.environ.setdefault("HDF5_USE_FILE_LOCKING", "FALSE")
# For plain commands. As parameters, these paths would rerun the sweep when the folder moves.
os.environ.update(FLOODMARK_PYTHON=sys.executable, FLOODMARK_SCRIPTS=str(ROOT / "scripts"))
os.environ.update(FLOODMARK_LIBRARY=str(PACKAGE.parent))  # for envs/conda.post-deploy.sh

CONDA_ENV = str(ROOT / "envs" / "conda.yaml")
DEFAULTS = defaults()
EXHIBITS = {paper: read_yaml(PUBLISHED / paper / "exhibits.yaml") for paper in PAPERS}
DATASETS = PublicDatasets(SearchPath.from_environment())
# Priorities. The quick branches go first, so that their figures appear early. The sweep starts with its
# longest jobs, and the forecast comes last, to use the cores that the sweep's last steps leave idle.
EARLY, SLOW, LONG, SWEEP, LAST = 1, -1, -2, -3, -4


wildcard_constraints:
    catchment=r"[^/]+",
    dataset=r"\w+",
    paper="|".join(PAPERS),
    site=f"(?:{'|'.join(PAPERS)})/[^/]+",


def refuse(error):
    """End the run with one line. Snakemake would wrap an exception in a traceback."""
    print(f"floodmark: {error}", file=sys.stderr, flush=True)
    sys.exit(1)


def or_exit(function, *arguments):
    try:
        return function(*arguments)
    except InputError as error:
        refuse(error)


def fetch_plan(wildcards):
    return or_exit(DATASETS.plan, wildcards.dataset)


def code_hash(script, *modules):
    """A parameter that changes with scripts/<script>.py and the library code that it imports."""
    return lambda wildcards: fingerprint(ROOT / "scripts" / f"{script}.py", *modules)


def public_files(dataset, *names, user=None, partial=False):
    """The input of a reading rule: the `user`'s file if there is one, else registered files."""
    if user:
        return lambda wildcards: user["file"]
    return DATASETS.declare(dataset, names, partial)


def checksums(*specs):
    """A parameter that changes with the content of users' files, whatever their dates say."""
    return lambda wildcards: [sha256(spec["file"]) for spec in specs if spec]


def site_files(wildcards):
    """An input: the files that a catchment names."""
    return list(dict.fromkeys(spec["file"] for _, spec in named_files(config["catchments"][wildcards.catchment])))


def site_checksums(wildcards):
    return {file: sha256(file) for file in site_files(wildcards)}


def of_own_record(path):
    """An input that only the grid of a catchment has."""
    return lambda wildcards: [path.format(OWN_GRIDS[wildcards.grid])] if wildcards.grid in OWN_GRIDS else []


def published(paper, name):
    return str(PUBLISHED / paper / name)


def printed_files(paper):
    """The paper's claims and printed tables, as the input `printed` of comparing or drawing."""
    return sorted(str(file) for file in (PUBLISHED / paper).iterdir() if file.name != "exhibits.yaml")


def figures(paper, pattern=""):
    """Named outputs: the figures of the paper's exhibits.yaml whose names start with `pattern`."""
    stems = {name: f"results/{paper}/figures/{name}" for name in EXHIBITS[paper]["figures"]}
    return {
        name: [report(f"{stem}.png", category=paper, labels={"figure": name}), f"{stem}.pdf"]
        for name, stem in stems.items()
        if re.match(pattern, name)
    }


def tables(paper):
    """Named outputs: the tables of the paper's exhibits.yaml."""
    return {name: f"results/{paper}/tables/{name}.csv" for name in EXHIBITS[paper]["tables"]}


def paper_outputs(paper):
    """A paper's claims, figures and tables."""
    drawn = (str(file) for files in figures(paper).values() for file in files)
    return [f"results/{paper}/claims.csv", *drawn, *tables(paper).values()]


def job_resources(mem_mb=1000, minutes=10):
    """Memory and run time of a job: numbers, or functions of its wildcards. Retries get more."""

    def growing(first, extra=0):
        def amount(wildcards, attempt):
            return attempt * ((first(wildcards) if callable(first) else first) + extra)

        return amount

    # On SLURM, two Snakemake processes share each job's memory.
    return {"mem_mb": growing(mem_mb, extra=300), "runtime": growing(minutes)}


def announce(lines):
    if lines:
        logger.warning("\n".join(["", *lines, ""]))


def run_notices():
    return summary.notices(DATASETS, config["quick"])


def check_executor():
    """Refuse what a cluster cannot take. Without sbatch, the SLURM plugin would wait for ever."""
    if not workflow.executor_plugin.common_settings.local_exec:
        files = [entry["file"] for _, entry in named_files(config)]
        or_exit(check_for_cluster, config["catchments"], files)
    if workflow.executor_plugin.name == "slurm" and not shutil.which("sbatch"):
        refuse(
            "sbatch is not on the PATH, so nothing can be submitted. Run on a login node with "
            "SLURM loaded, or leave out --profile to run on this machine."
        )


def announce_start():
    announce(run_notices())


def announce_end():
    outputs = {str(file) for job in workflow.dag.jobs for file in job.output}
    if not outputs and not config["catchments"]:
        return announce(["No catchment is configured. Add one under `catchments:` in config/config.yaml."])
    announce(summary.scorecard(outputs) + left_over(config["catchments"]) + run_notices())


def gather_finished():
    """If some catchments stopped, put the others into a table that cannot pass for the whole."""
    waiting = list(workflow.dag.needrun_jobs())
    stopped = {job.wildcards.get("catchment") for job in waiting}
    names = [name for name in config["catchments"] if name not in stopped]
    if not (names and any("results/catchments.csv" in job.output for job in waiting)):
        return []
    from floodmark.catchment.gathered import gather

    gather(names, PARTIAL)
    return [f"{PARTIAL} has the catchments that finished: {len(names)} of {len(config['catchments'])}."]


def announce_failure():
    def logs(wildcard):
        jobs = (job for job in workflow.dag.needrun_jobs() if job.wildcards.get(wildcard))
        return [str(log) for job in jobs for log in job.log]

    causes = summary.stopped_catchments(logs("catchment")) + summary.failed_downloads(logs("dataset"))
    announce(causes + gather_finished() + run_notices())
