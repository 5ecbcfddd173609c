"""What became of a paper's main claims, in sentences that are made from this run's verdicts."""

from collections import Counter
from collections.abc import Mapping, Sequence

from floodmark.report.pages import rounded

Claims = Sequence[Mapping[str, str]]

_VERDICTS = {
    "reproduced": ("is reproduced", "are reproduced"),
    "differs": ("differs", "differ"),
    "not_tested": ("is not tested", "are not tested"),
}
_BASES = {
    "original": "the paper's own records",
    "printed": "values printed in the paper",
    "substitute": "records other than the paper's",
    "synthetic": "synthetic stand-ins",
}


def _listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def outcome(main: Claims, others: Claims = ()) -> str:
    """How many of the `main` claims held, on what data, and how many of the `others` did not."""
    counts = Counter(claim["verdict"] for claim in main)
    told = {name: f"{counts[name]} {words[counts[name] > 1]}" for name, words in _VERDICTS.items()}
    if chosen := sum(c["verdict"] == "reproduced" and c["reading_chosen"] == "true" for c in main):
        told["reproduced"] += f" ({chosen} with a reading that we chose)"
    verdicts = _listed([text for name, text in told.items() if counts[name]])
    bases = [text for basis, text in _BASES.items() if any(c["basis"] == basis for c in main)]
    text = f"Of its {len(main)} main claims, {verdicts}. This stands on {_listed(bases)}."
    if differing := sum(c["verdict"] == "differs" and not c["repeats"] for c in others):
        text += f" Of its other claims, {differing} {_VERDICTS['differs'][differing > 1]}."
    return text


def example(main: Claims) -> str:
    """The first of the `main` claims that was judged and is a number, printed beside computed."""
    for claim in main:
        if claim["verdict"] != "not_tested" and claim["computed"][-1:].isdigit():
            printed, computed = claim["printed"].lstrip("'"), rounded(claim["computed"], 3)
            return f"{claim['description']}: {printed} in the paper, and {computed} here."
    return ""
