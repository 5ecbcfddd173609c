"""The parts of the manual that the pages repeat."""

import re

from markupsafe import Markup

from floodmark.pipeline.paths import ROOT


def section(page: str, title: str) -> str:
    """The Markdown under a second-level heading of a page."""
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    return text.partition(f"\n## {title}\n")[2].partition("\n## ")[0]


def abbreviations_in(html: str) -> dict[str, str]:
    """The glossary's abbreviations that the text of `html` uses, with their meanings."""
    used = set(re.findall(r"\b([A-Z]+)\d?\b", Markup(html.replace("<", " <")).striptags()))
    rows = re.findall(r"^\| ([A-Z]+) \| (.+) \|$", section("glossary", "Abbreviations"), re.M)
    return {short: meaning for short, meaning in rows if short in used}
