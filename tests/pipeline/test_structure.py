import ast
import re

import pytest

from floodmark.pipeline.code import imported_files
from floodmark.pipeline.paths import PACKAGE, ROOT

METHODS = {"clustering", "updating", "floodtypes", "feh", "sediment", "stepchange", "design"}
ALLOWED = {
    "core": set(),
    "io": set(),
    "stats": set(),
    "plots": {"stats"},
    "pipeline": {"io", "stats", "plots"},
    "report": {"io", "pipeline"},
} | {method: {"stats"} for method in METHODS}
# These two join the others, and nothing imports them but scripts and rules.
ALLOWED |= {"papers": {*ALLOWED, "catchment"}, "catchment": set(ALLOWED)}


@pytest.mark.parametrize(
    "folder", sorted({path.parent.name for path in PACKAGE.glob("*/__init__.py")})
)
def test_imports_point_one_way(folder):
    for path in (PACKAGE / folder).rglob("*.py"):
        used = {file.relative_to(PACKAGE).parts[0] for file in imported_files(path)}
        assert used <= ALLOWED[folder] | {"core", folder}, path


def test_each_rule_watches_the_code_of_its_own_script():
    scripts = set()
    for path in (ROOT / "rules").glob("*.smk"):
        for rule in re.split(r"^\s*rule\b", path.read_text(encoding="utf-8"), flags=re.MULTILINE):
            for script in re.findall(r'"\.\./scripts/(.+)\.py"', rule):
                scripts.add(script)
                assert script == "fetch" or f'code_hash("{script}"' in rule, script
    files = {path.relative_to(ROOT / "scripts").as_posix() for path in ROOT.glob("scripts/**/*.py")}
    assert files == {f"{script}.py" for script in scripts} | {"sweep/simulate_cells.py"}


def test_the_fingerprint_sees_every_import_that_python_does():
    for path in [*PACKAGE.rglob("*.py"), *ROOT.glob("scripts/**/*.py")]:
        names = []
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
            elif isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
        files = {PACKAGE.parent / f"{name.replace('.', '/')}.py" for name in names}
        assert imported_files(path) == {file for file in files if file.is_file()}, path
