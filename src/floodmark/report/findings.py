"""What became of a paper's main claims, in sentences that are made from this run's verdicts."""

from collections.abc import Mapping, Sequence

from floodmark.report.pages import rounded

Claims = Sequence[Mapping[str, str]]

_JUDGED_ON = {"original": "the paper's own records", "printed": "values printed in the paper"}
_UNTESTED_ON = {
    "substitute": ", for want of the paper's records",
    "synthetic": ", since this run has only synthetic stand-ins",
}


def _counted(count: int, one: str, several: str) -> str:
    return f"{count} {several if count > 1 else one}" if count else ""


def _judged(claims: Claims) -> str:
    held = [claim for claim in claims if claim["verdict"] == "reproduced"]
    text = _counted(len(held), "is reproduced", "are reproduced")
    if chosen := sum(claim["reading_chosen"] == "true" for claim in held):
        text += f" ({chosen} with a reading that we chose)"
    verdicts = filter(None, [text, _counted(len(claims) - len(held), "differs", "differ")])
    bases = (text for basis, text in _JUDGED_ON.items() if any(c["basis"] == basis for c in claims))
    return f"{' and '.join(verdicts)}, on {' and '.join(bases)}"


def outcome(main: Claims, others: Claims = ()) -> str:
    """How many of the `main` claims held, on what data, and how many of the `others` did not."""
    judged = [claim for claim in main if claim["verdict"] != "not_tested"]
    untested = [claim["basis"] for claim in main if claim not in judged]
    why = _UNTESTED_ON.get(untested[0], "") if len(set(untested)) == 1 else ""
    if not judged:
        text = f"None of its {len(main)} main claims is tested{why}."
    else:
        text = f"Of its {len(main)} main claims, {_judged(judged)}."
        if untested:
            rest = "one is" if len(untested) == 1 else f"{len(untested)} are"
            text += f" The remaining {rest} not tested{why}."
    if differing := sum(c["verdict"] == "differs" and not c["repeats"] for c in others):
        text += f" Among its lesser claims, {_counted(differing, 'differs', 'differ')}."
    return text


def example(main: Claims) -> str:
    """The first of the `main` claims that was judged and is a number, printed beside computed."""
    for claim in main:
        if claim["verdict"] != "not_tested" and claim["computed"][-1:].isdigit():
            printed, computed = claim["printed"].lstrip("'"), rounded(claim["computed"], 3)
            return f"{claim['description']}: {printed} in the paper, and {computed} here."
    return ""
