import re
from collections import Counter

from floodmark.pipeline.paths import PAPERS, PUBLISHED, ROOT
from floodmark.pipeline.scorecard import KINDS, count, read_claims
from floodmark.pipeline.summary import scorecard

CLAIMS = """paper,verdict,reading_chosen,kind,repeats
witt,reproduced,false,benchmark,
witt,reproduced,false,arithmetic,witt.a
witt,reproduced,true,records,
witt,differs,true,records,
witt,not_tested,false,records,
witt,not_tested,false,records,
"""


def test_kinds_are_counted_apart_and_no_number_twice(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results/witt").mkdir(parents=True)
    (path := tmp_path / "results/witt/claims.csv").write_text(CLAIMS)
    expected = [("witt", "records", 0, 1, 1, 2), ("witt", "benchmark", 1, 0, 0, 0)]
    assert count(read_claims(path)) == expected
    lines = scorecard(["results/witt/claims.csv"])
    assert [line.split() for line in lines[1:-1]] == [list(map(str, row)) for row in expected]


def test_the_readme_counts_each_published_number_once():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| \[(\w+)\]\S+ \| ([^|]+) \|((?: \d+ \|){4})$", readme, re.M)
    shown = {(paper, kind): sum(map(int, re.findall(r"\d+", row))) for paper, kind, row in rows}
    assert shown == Counter(
        (paper, KINDS[claim["kind"]])
        for paper in PAPERS
        for claim in read_claims(PUBLISHED / paper / "claims.csv")
        if not claim["repeats"]
    )
