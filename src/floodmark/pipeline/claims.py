"""Holding computed numbers against printed ones. docs/adding-a-paper.md gives the notation."""

import operator
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from floodmark.io.provenance import Provenance
from floodmark.pipeline.exhibits import Claim
from floodmark.pipeline.inputs import PRINTED, RawInput
from floodmark.pipeline.job import provenance_of
from floodmark.pipeline.originals import mismatches
from floodmark.pipeline.scorecard import read_claims

COLUMNS = (
    "id",
    "paper",
    "where",
    "description",
    "printed",
    "computed",
    "tolerance",
    "basis",
    "verdict",
    "reading_chosen",
    "note",
    "kind",
    "repeats",
)

_BOUNDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_ROUNDING = 1e-9
_UNTESTED = {
    "synthetic": "Computed on a synthetic stand-in, so it says nothing about the paper.",
    "substitute": "Computed on a substitute record, not the paper's.",
}


def _parts(text: str) -> list[str]:
    return [part.strip() for part in text.split(";")]


def _agrees(printed: str, tolerance: str, value: Any) -> bool:
    if isinstance(value, bool | str):
        return _show(value) == printed
    if bound := re.fullmatch(r"([<>]=?) *(.+)", printed):
        return _BOUNDS[bound[1]](value, float(bound[2]))
    low, _, high = printed.partition("..")
    lower, upper = float(low), float(high or low)
    allowed = float(tolerance.removesuffix("%"))
    if tolerance.endswith("%"):
        allowed *= max(abs(lower), abs(upper)) / 100
    return lower - allowed - _ROUNDING <= value <= upper + allowed + _ROUNDING


def agrees(printed: str, tolerance: str, values: list[Any]) -> bool:
    """Whether each value is within tolerance of its printed counterpart. NaN never is."""
    expected, tolerances = _parts(printed), _parts(tolerance)
    if len(tolerances) == 1:
        tolerances *= len(expected)
    return len(values) == len(expected) and all(
        _agrees(*item) for item in zip(expected, tolerances, values, strict=True)
    )


def _show(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _as_list(value: Any) -> list[Any]:
    """Plain Python values from a scalar, an array or a list of either."""
    if isinstance(value, list | tuple):
        return [item for part in value for item in _as_list(part)]
    return np.asarray(value).ravel().tolist()


def _verdict(claim: Mapping[str, str], values: list[Any], on: Provenance) -> tuple[str, str]:
    """The verdict, and the sentence that explains it."""
    if on.basis in _UNTESTED:
        return "not_tested", _UNTESTED[on.basis]
    if claim["status"] == "untestable" or (claim["status"] == "needs_record" and not values):
        return "not_tested", ""
    if on.reduced:
        return "not_tested", "Computed at reduced scale (quick run or small ensemble)."
    if claim["status"] != "slip" and agrees(claim["printed"], claim["tolerance"], values):
        return "reproduced", ""
    unexplained = "" if claim["status"] == "slip" else "Outside the tolerance; cause not known."
    return "differs", claim["if_differs"] or unexplained


def _kind(claim: Mapping[str, str], on: Provenance) -> str:
    """The published kind, unless a supplied record has taken the place of the printed values."""
    kind = claim.get("kind") or "records"
    return "records" if kind == "arithmetic" and on.basis != "printed" else kind


def judge(published: Path, claims: Iterable[Claim]) -> pd.DataFrame:
    """A row for each `published` claim of a paper. Only an untestable one may lack a value."""
    paper = published.parent.name
    rows = {row["id"]: row for row in read_claims(published)}
    computed: dict[str, Claim] = {}
    for claim in claims:
        if (claim_id := f"{paper}.{claim.name}") not in rows:
            raise KeyError(f"{claim_id} is not a published claim")
        if computed.setdefault(claim_id, claim) is not claim:
            raise KeyError(f"{claim_id} is computed twice")
    for claim_id, row in rows.items():
        if claim_id not in computed and row["status"] != "untestable":
            raise KeyError(f"nothing was computed for {claim_id}")
        claim = computed.get(claim_id, Claim(claim_id, [], on=PRINTED))
        values, provenance = _as_list(claim.content), provenance_of(*claim.inputs)
        verdict, reason = _verdict(row, values, provenance)
        why = mismatches(*(item for item in claim.inputs if not isinstance(item, RawInput)))
        row |= {
            "paper": paper,
            "computed": "; ".join(map(_show, values)),
            "basis": provenance.basis,
            "verdict": verdict,
            "reading_chosen": row["reading_chosen"] or "false",
            "note": " ".join(filter(None, (reason, *why, row["note"], claim.remark))),
            "kind": _kind(row, provenance),
            "repeats": row.get("repeats", ""),
        }
    return pd.DataFrame(rows.values(), columns=list(COLUMNS))
