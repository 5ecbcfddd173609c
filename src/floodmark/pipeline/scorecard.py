"""The count of verdicts that the README, the report and a run's last lines share.

`python -m floodmark.pipeline.scorecard results/claims.csv` prints the README's table.
"""

import csv
import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

#: What a claim is checked from, by the word in its column `kind`. The strongest evidence is first.
KINDS = {
    "records": "The paper's records",
    "model": "The paper's model, simulated",
    "arithmetic": "Arithmetic on printed values",
    "benchmark": "An outside benchmark",
}
OUTCOMES = {
    "reproduced": "Reproduced",
    "chosen": "Reproduced with a chosen reading",
    "differs": "Differs",
    "not_tested": "Not tested",
}


class Score(NamedTuple):
    """A paper's claims of one kind. Each is in exactly one of the four counts."""

    paper: str
    kind: str
    reproduced: int
    chosen: int
    differs: int
    not_tested: int

    @property
    def label(self) -> str:
        """The kind in words."""
        return KINDS[self.kind]

    @property
    def counts(self) -> tuple[int, ...]:
        """The counts in the order of OUTCOMES."""
        return self[2:]


def read_claims(path: str | Path) -> list[dict[str, str]]:
    """The rows of a claims.csv, published or judged."""
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, restval=""))


def count(claims: Iterable[Mapping[str, str]]) -> list[Score]:
    """A score for each paper and kind. A claim that `repeats` another's number is left out."""
    papers: dict[str, dict[str, Counter[str]]] = {}
    for claim in claims:
        if not claim["repeats"]:
            kinds = papers.setdefault(claim["paper"], {kind: Counter() for kind in KINDS})
            chosen = (claim["verdict"], claim["reading_chosen"]) == ("reproduced", "true")
            kinds[claim["kind"]]["chosen" if chosen else claim["verdict"]] += 1
    return [
        Score(paper, kind, *(counts[outcome] for outcome in OUTCOMES))
        for paper, kinds in papers.items()
        for kind, counts in kinds.items()
        if counts
    ]


def as_text(scores: Iterable[Score]) -> list[str]:
    """The lines of a table for the terminal."""
    rows = [("claims", "from", *OUTCOMES), *scores]
    return [f"{row[0]:<11}{row[1]:<11}" + "".join(f"{x:>12}" for x in row[2:]) for row in rows]


def as_markdown(scores: Iterable[Score]) -> list[str]:
    """The lines of the README's table."""
    heading = ["Paper", "Checked from", *OUTCOMES.values()]
    rows = [[f"[{x.paper}](docs/{x.paper}.md)", x.label, *map(str, x.counts)] for x in scores]
    return [f"| {' | '.join(row)} |" for row in (heading, ["---"] * len(heading), *rows)]


if __name__ == "__main__":
    sys.stdout.writelines(f"{line}\n" for line in as_markdown(count(read_claims(sys.argv[1]))))
