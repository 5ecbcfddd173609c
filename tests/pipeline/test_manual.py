"""The manual's examples run, its links lead somewhere, and the packaging files agree."""

import importlib
import re
import shutil
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from floodmark import __version__
from floodmark.catchment.analysis import analyse
from floodmark.catchment.methods import with_settings
from floodmark.core.notices import flags, warnings_of
from floodmark.pipeline.config import complete, load_config
from floodmark.pipeline.paths import PAPERS, ROOT
from floodmark.pipeline.schema import load_schema, validate
from floodmark.report.papers import errata
from floodmark.stats.frequency import design_floods

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_configs_are_valid(page):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
    for config in map(yaml.safe_load, blocks(page, "yaml")):
        if set(config) & set(load_schema()["properties"]):
            validate(complete(config, load_schema()))


def test_the_library_example_runs_and_its_public_names_exist(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = ROOT / "docs/library.md"
    exec("".join(blocks(page, "python")), {})
    assert "nan" not in capsys.readouterr().out
    rows = re.findall(
        r"^\| `(floodmark[\w.]*)` \| (.*?) \|", page.read_text(encoding="utf-8"), re.M
    )
    assert len(rows) > 10
    for module, names in rows:
        assert set(re.findall(r"`(\w+)`", names)) <= set(dir(importlib.import_module(module)))


def test_the_tutorials_configs_give_its_numbers_and_warnings(samples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data").mkdir()
    shutil.copyfile(samples / "formats/usgs_peaks_02489000.rdb", "data/pearl.rdb")
    page = ROOT / "docs/tutorial.md"
    stated = re.findall(
        r"(\d+) cfs, with a 95 % interval from (\d+) to (\d+)", page.read_text(encoding="utf-8")
    )
    warnings = "historic flood unused", "peak without discharge"
    for text, numbers, flag in zip(blocks(page, "yaml"), stated, warnings, strict=True):
        config = load_config(yaml.safe_load(text))
        curve = analyse(with_settings(config["catchments"]["pearl"], config))["gev_informed"]
        row = (
            design_floods(curve)
            .set_index("return_period")
            .loc[100, ["discharge", "lower", "upper"]]
        )
        assert list(row / 0.3048**3) == pytest.approx(list(map(float, numbers)), rel=0.005)
        assert flags(warnings_of(curve)) == [flag]


@pytest.mark.parametrize("paper", PAPERS)
def test_each_paper_has_errata_for_the_report(paper):
    assert len(errata(paper)) > 200


def test_the_conda_file_and_the_lock_hold_what_the_package_needs():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    python, _, pip = yaml.safe_load((ROOT / "envs/conda.yaml").read_text())["dependencies"]
    assert python.replace("python=", ">=") == project["requires-python"]
    lock = (ROOT / "envs/requirements.txt").read_text()
    assert pip["pip"] == re.findall(r"^\w.*", lock, re.M)
    pinned = re.findall(r"^([\w.-]+)==(\S+)", lock, re.M)
    for wanted in map(
        Requirement, project["dependencies"] + project["optional-dependencies"]["dev"]
    ):
        versions = [number for name, number in pinned if name == canonicalize_name(wanted.name)]
        assert versions, wanted
        assert all(number in wanted.specifier for number in versions), wanted


def test_the_citation_names_this_version_and_five_papers():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert citation["version"] == __version__
    first_authors = [
        paper["authors"][0]["family-names"].lower() for paper in citation["references"]
    ]
    assert first_authors == list(PAPERS)
