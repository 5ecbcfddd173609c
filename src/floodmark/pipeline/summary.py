"""The few lines with which a run starts and ends."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path

from floodmark.pipeline.inputs import PublicDatasets
from floodmark.pipeline.paths import PAPERS
from floodmark.pipeline.scorecard import as_text, count, read_claims


def notices(datasets: PublicDatasets, quick: bool) -> list[str]:
    """What a reader must know before trusting the run's numbers."""
    lines, places, stand_ins = [], datasets.places, datasets.stand_ins
    if places.mirror and not places.mirror.is_dir():
        lines.append(f"FLOODMARK_DATA_MIRROR names {places.mirror}, which is not a folder.")
    if stand_ins:
        lines += [
            f"SYNTHETIC STAND-INS replace records out of reach: {', '.join(sorted(stand_ins))}.",
            *(f"The cause: {cause}." for cause in dict.fromkeys(stand_ins.values())),
            "Their results say nothing about real rivers. Rerun with a network, or with "
            "FLOODMARK_DATA_MIRROR set, to replace them.",
        ]
    lines += [f"PARTIAL SAMPLE of {name}: {why}." for name, why in datasets.partial.items()]
    if quick:
        lines.append("QUICK RUN: ensembles are small, and claims that need them are not tested.")
    return lines


def scorecard(outputs: Collection[str]) -> list[str]:
    """Claims per paper, kind and verdict, and where to look, for a run with these outputs."""
    claims, places = [], []
    for paper in PAPERS:
        if (path := f"results/{paper}/claims.csv") in outputs:
            claims += read_claims(path)
            places.append(f"results/{paper}/")
    pages = sorted(name for name in outputs if re.fullmatch(r"results/catchments/.+\.html", name))
    places += pages if len(pages) <= 3 else ["results/catchments/<id>/index.html"]
    if "results/index.html" in outputs:
        places = ["results/index.html (the report)", "results/claims.csv"]
    if (validation := "results/validation/index.html") in outputs:
        places.append(validation)
    table = as_text(count(claims)) if claims else []
    return [*table, f"Look in {', '.join(places or ['results/'])}"]


def _last_errors(logs: Collection[str]) -> Iterator[tuple[Path, str]]:
    for path in filter(Path.is_file, map(Path, sorted(logs))):
        causes = re.findall(r"^\S+ \S+ ERROR (.+)", path.read_text(encoding="utf-8"), re.M)
        yield from ((path, cause) for cause in causes[-1:])


def stopped_catchments(logs: Collection[str]) -> list[str]:
    """Why catchments stopped, from their jobs' `logs`. In a long run, that has scrolled away."""
    lines = (f"Catchment {path.parent.name!r} stopped: {why}" for path, why in _last_errors(logs))
    return list(dict.fromkeys(lines))


def failed_downloads(logs: Collection[str]) -> list[str]:
    """Why data sets did not arrive, from their jobs' `logs`."""
    return [f"The records {path.stem!r} did not arrive: {why}." for path, why in _last_errors(logs)]
