import ast
import re
import tomllib
from importlib import import_module
from inspect import signature
from itertools import product

import pandas as pd
import pytest

from floodmark.pipeline.code import imported_files
from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.paths import PACKAGE, PAPERS, PUBLISHED, ROOT

PAPER_MODULES = ("records", "claims", "figures")
FOLDERS = sorted(path.parent.name for path in PACKAGE.glob("*/__init__.py"))
SCRIPTS = sorted(ROOT.glob("scripts/**/*.py"))
ALLOWED = {
    "core": set(),
    "io": set(),
    "stats": set(),
    "plots": {"stats"},
    "pipeline": {"io", "stats", "plots"},
    "report": {"io", "pipeline"},
}
METHODS = set(FOLDERS) - {*ALLOWED, "papers", "catchment", "validation"}
ALLOWED |= {method: {"stats"} for method in METHODS}
# These two join the others, and nothing imports them but scripts and rules.
ALLOWED |= {"papers": {*ALLOWED, "catchment"}, "catchment": set(ALLOWED)}
# It scores what a catchment gets.
ALLOWED["validation"] = ALLOWED["papers"]


@pytest.mark.parametrize("folder", FOLDERS)
def test_imports_point_one_way(folder):
    for path in (PACKAGE / folder).rglob("*.py"):
        used = {file.relative_to(PACKAGE).parts[0] for file in imported_files(path)}
        assert used <= ALLOWED[folder] | {"core", folder}, path


def test_each_script_is_named_as_its_rule_which_watches_its_code():
    scripts = {"sweep/simulate_cells"}  # a plain command
    for path in (ROOT / "rules").glob("*.smk"):
        for rule in re.split(
            r'^rule |^    rule:\s+name:\s+f"', path.read_text(encoding="utf-8"), flags=re.MULTILINE
        ):
            for script in re.findall(r'"\.\./scripts/(.+)\.py"', rule):
                scripts.add(script)
                assert script == "fetch" or f'code_hash("{script}"' in rule, script
                if module := {"compare": "claims", "draw": "figures"}.get(script):
                    assert rule.startswith(f"{script}_{path.stem}"), rule
                    assert f'"papers.{path.stem}.{module}"' in rule, rule
                    assert f'paper="{path.stem}"' in rule, rule
                else:
                    assert re.match(rf"{script.rpartition('/')[2]}(:|_{{)", rule), script
    assert set(SCRIPTS) == {ROOT / "scripts" / f"{script}.py" for script in scripts}


def test_scripts_define_nothing_and_are_type_checked():
    for path in SCRIPTS:
        for node in ast.walk(ast.parse(path.read_bytes())):
            assert not isinstance(node, ast.FunctionDef | ast.Lambda | ast.ClassDef), path
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    assert "scripts" in settings["tool"]["mypy"]["files"]


def published_ids(paper, but=""):
    claims = pd.read_csv(PUBLISHED / paper / "claims.csv", dtype=str)
    return set(claims["id"][claims["status"] != but])


@pytest.mark.parametrize("folder", sorted(set(FOLDERS) - {"papers"}))
def test_only_the_papers_know_their_rivers_and_claims(folder):
    rivers = (
        r"pi[aà]nico|keokuk|bristlecone|\bpo\b|danube|wechselburg|mulde|hundersingen|ard[eè]che|"
        r"montford|severn|cwm-?du|roundabout|lago.pato|tug.fork"
    )
    ids = {claim for paper in PAPERS for claim in published_ids(paper)}
    for path in (PACKAGE / folder).rglob("*.py"):
        text = path.read_text(encoding="utf-8")
        assert not re.findall(rivers, text, re.IGNORECASE), path
        assert not ids & set(re.findall(r"\w+\.\w+", text)), path
        assert folder == "pipeline" or "Claim(" not in text, path


@pytest.mark.parametrize("paper", PAPERS)
def test_each_paper_has_the_same_modules_and_entry_points(paper):
    package = f"floodmark.papers.{paper}"
    records, claims, figures = (import_module(f"{package}.{x}") for x in PAPER_MODULES)
    for function in (claims.claims, claims.tables, figures.figures):
        assert list(signature(function).parameters) == ["stores"]
    readers = [
        function
        for name, function in vars(records).items()
        if name.startswith("read_") and function.__module__ == records.__name__
    ]
    assert {next(iter(signature(function).parameters)) for function in readers} == {"raw"}


def words(paper, module):
    """The strings in a paper's module, and what the patterns such as a_{b,c} in them stand for."""
    tree = ast.parse((PACKAGE / "papers" / paper / f"{module}.py").read_bytes())
    texts = {str(node.value) for node in ast.walk(tree) if isinstance(node, ast.Constant)}
    patterns = [word for text in texts for word in text.split() if re.search(r"{\w+,", word)]
    choices = ([part.split(",") for part in re.split("[{}]", word)] for word in patterns)
    return texts, {"".join(parts) for choice in choices for parts in product(*choice)}


@pytest.mark.parametrize("paper", PAPERS)
def test_a_search_finds_the_code_of_each_claim_table_and_figure(paper):
    written, patterned = ({f"{paper}.{x}" for x in part} for part in words(paper, "claims"))
    assert not published_ids(paper, but="untestable") - written - patterned
    assert not patterned - published_ids(paper)
    exhibits = read_yaml(PUBLISHED / paper / "exhibits.yaml")
    assert not set(exhibits["tables"]) - words(paper, "claims")[0]
    assert not set(exhibits["figures"]) - words(paper, "figures")[0]


def test_the_fingerprint_sees_every_import_that_python_does():
    for path in [*PACKAGE.rglob("*.py"), *SCRIPTS]:
        names = []
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
            elif isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
        files = {PACKAGE.parent / f"{name.replace('.', '/')}.py" for name in names}
        assert imported_files(path) == {file for file in files if file.is_file()}, path
