"""Run a rule's script in this process, which saves the start of Snakemake and of each job."""

import runpy
from types import SimpleNamespace

from floodmark.io.stores import read_store
from floodmark.pipeline.claims import judge
from floodmark.pipeline.paths import PUBLISHED, ROOT


class Named(dict):
    __getattr__ = dict.__getitem__


def run_script(name, folder, outputs, inputs=(), **params):
    """The paths of the script's `outputs`, by name."""
    paths = Named({key: folder / name / f"{key}.nc" for key in outputs})
    (folder / name).mkdir(parents=True, exist_ok=True)
    job = SimpleNamespace(
        input=Named(inputs),
        output=paths,
        params=Named(params),
        wildcards={},
        log=[folder / "job.log"],
    )
    runpy.run_path(str(ROOT / "scripts" / f"{name}.py"), {"snakemake": job}, "__main__")
    return paths


def judged(paper, claims, paths):
    """The paper's ledger for the stores at `paths`, by the claims' short names."""
    stores = {name: read_store(path) for name, path in paths.items()}
    table = judge(PUBLISHED / paper / "claims.csv", claims(stores))
    return table.set_index(table["id"].str.removeprefix(f"{paper}."))
