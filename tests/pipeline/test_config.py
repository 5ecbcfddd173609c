from pathlib import Path

import pytest
import yaml

from floodmark.cli import main, snakemake_arguments
from floodmark.io.errors import InputError
from floodmark.pipeline.config import complete, defaults, load_config, read_yaml
from floodmark.pipeline.config_text import default_config, quick_config, reference
from floodmark.pipeline.paths import ROOT
from floodmark.pipeline.schema import load_schema, validate


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"swep": {}}, "unknown key 'swep'; did you mean 'sweep'?"),
        ({"sweep": {"realizations": 5}}, "did you mean 'sweep.realisations'?"),
        ({"sweep": {"beta": {"stpe": 1}}}, "did you mean 'sweep.beta.step'?"),
        ({"sweep": {"seed": "one"}}, "'sweep.seed' must be a whole number, not 'one'"),
        ({"sweep": {"realisations": 2.5}}, "'sweep.realisations' must be a whole number"),
        ({"sweep": {"realisations": 0}}, "'sweep.realisations': 0 is less than"),
        ({"sweep": {"beta": {"stop": float("nan")}}}, "'sweep.beta.stop' must be a number"),
        ({"sweep": 3}, "'sweep' must be a mapping"),
        ({"witt": {"pianico": {"file": "no.txt"}}}, "'witt.pianico.file' names no.txt"),
    ],
)
def test_a_fault_gets_one_line_that_names_the_key(config, message):
    with pytest.raises(InputError) as error:
        load_config(config)
    assert message in str(error.value)
    assert "\n" not in str(error.value)


def test_layers_fall_in_order():
    Path("config").mkdir()
    Path("config/config.yaml").write_text("sweep: {seed: 7, realisations: 3, beta: {stop: 0.5}}")
    assert load_config({})["sweep"]["beta"] == {"start": 0, "stop": 0.5, "step": 0.02}
    quick = load_config({"quick": "true"})["sweep"]
    assert (quick["seed"], quick["realisations"]) == (7, 200)
    assert load_config({"quick": True, "sweep": {"realisations": 9}})["sweep"]["realisations"] == 9


def test_broken_yaml_is_named_with_its_line():
    Path("a.yaml").write_text("sweep:\n  seed: 1\n seed: 2\n")
    with pytest.raises(InputError, match=r"a\.yaml, line 3: not valid YAML"):
        read_yaml(Path("a.yaml"))


def without_catchments(text):
    return yaml.safe_load(text) | {"catchments": {}}


def test_the_shipped_files_agree_with_the_schema():
    shipped = (ROOT / "config/config.yaml").read_text(encoding="utf-8")
    assert without_catchments(shipped) == without_catchments(default_config())
    assert (ROOT / "config/quick.yaml").read_text(encoding="utf-8") == quick_config()
    assert (ROOT / "docs/config.md").read_text(encoding="utf-8").endswith(reference())
    assert load_config(without_catchments(shipped)) == defaults()


@pytest.mark.parametrize("first", [False, True])
def test_rewriting_the_config_keeps_a_users_catchments_with_their_comments(first):
    own = "catchments:  # mine\n  '007': {area_km2: 5}\n\n# the next one\n  b:\n    area_km2: 6\n"
    others = default_config().replace("catchments: {}\n", "")
    rewritten = default_config(own + others if first else others + own)
    assert rewritten.endswith(own)
    assert without_catchments(rewritten) == without_catchments(default_config())
    assert default_config(rewritten) == rewritten


def test_init_gives_the_defaults_and_never_overwrites():
    assert main(["init", "."]) == 0
    assert load_config({}) == defaults()
    Path("config/config.yaml").write_text("quick: true")
    assert main(["init", "."]) == 1
    assert Path("config/config.yaml").read_text() == "quick: true"


def test_the_starter_is_short_and_valid_once_its_catchment_is_uncommented():
    lines = (ROOT / "config/starter.yaml").read_text(encoding="utf-8").splitlines()
    assert len(lines) <= 30
    entry = "\n".join(x.replace("# ", "", 2) for x in lines if x.startswith(("# catch", "#   ")))
    config = complete(yaml.safe_load(entry), load_schema())
    validate(config)
    assert config["catchments"]["my_river"]["historical"]["floods"][0]["peak"] == 640


def test_the_example_is_labelled_synthetic_and_overwrites_nothing():
    assert main(["init", "--example", "."]) == 0
    (entry,) = load_config({})["catchments"].values()
    keys = "discharge", "precipitation", "temperature", "historical"
    assert {entry[key]["basis"] for key in keys} == {"synthetic"}
    assert len(entry["historical"]["floods"]) >= 3
    Path("config/config.yaml").unlink()
    assert main(["init", "--example", "."]) == 1
    assert not Path("config/config.yaml").exists()


@pytest.mark.parametrize(
    ("given", "bar"),
    [("witt -c1 -k", True), ("-np", False), ("--dry-run", False), ("--list", False)],
)
def test_progress_replaces_snakemakes_output_only_where_jobs_run(given, bar):
    assert ("--logger" in snakemake_arguments(given.split(), False, verbose=False)) == bar


@pytest.mark.parametrize(
    "name", ["../up", "..", "a/b", "a\\b", "", " a", "a\n", "{x}", "$(x)", "`x`", "<b>", 1022500]
)
def test_an_id_that_is_not_safe_text_is_refused(name):
    with pytest.raises(InputError, match="an id is text"):
        load_config({"catchments": {name: {}}})


def test_the_examples_are_valid_and_their_files_are_fetched(mirror, monkeypatch):
    monkeypatch.setenv("FLOODMARK_DATA_MIRROR", str(mirror("pianico").parent))
    lake = load_config(read_yaml(ROOT / "config/examples.yaml"))["catchments"]["kuninkaisenlampi"]
    assert Path(lake["varves"]["file"]).is_file()


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("witt", "--cores all --snakefile Snakefile witt --configfile quick.yaml"),
        ("-c1 --configfile=a.yaml", "--snakefile Snakefile -c1 --configfile quick.yaml a.yaml"),
        (
            "--profile p -- witt",
            "--snakefile Snakefile --profile p --configfile quick.yaml -- witt",
        ),
    ],
)
def test_quick_joins_the_users_own_options(given, expected):
    words = snakemake_arguments(given.split(), quick=True)
    assert [Path(word).name for word in words] == expected.split()


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ("a: {area_km2: 1}\n  a: {area_km2: 2}", "line 3: 'a' is given twice, first on line 2"),
        ("a: {historical: {floods: [{year: 1, year: 2}]}}", "'year' is given twice"),
        ("a: {discharge: q.csv}", "write discharge: {file: q.csv}"),
        ("a: {area_km2: }", "'catchments.a.area_km2' is empty"),
        ("a: {discharge: }", "'catchments.a.discharge' needs the key 'file'. Path of"),
        ("a: {area_km2: 2,640}", "a stray 640; write numbers without commas"),
        ("01022500: {}", "put it in quotes"),
    ],
)
def test_slips_in_a_catchment_say_how_to_mend_them(entries, message):
    Path("config").mkdir()
    Path("config/config.yaml").write_text(f"catchments:\n  {entries}\n")
    with pytest.raises(InputError) as refusal:
        load_config({})
    assert message in str(refusal.value)


def test_a_configfile_may_merge_anchors_but_not_repeat_a_key():
    Path("more.yaml").write_text("a: &a {x: 1}\nb: {<<: *a, x: 2}\n")
    assert read_yaml(Path("more.yaml"))["b"] == {"x": 2}
    Path("more.yaml").write_text("catchments: {a: {}}\ncatchments: {b: {}}\n")
    with pytest.raises(InputError, match="'catchments' is given twice"):
        load_config({}, ["more.yaml"])


def test_a_number_that_yaml_reads_as_octal_is_refused(tmp_path):
    path = tmp_path / "config.yaml"
    path.write_text("month: 07\nid: '0700'\n")
    assert read_yaml(path) == {"month": 7, "id": "0700"}
    path.write_text("periods:\n  - start: 0700\n")
    with pytest.raises(InputError, match="line 2: YAML does not read 0700 as a decimal"):
        read_yaml(path)


def test_a_file_name_that_snakemake_takes_for_a_variable_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a<b>.csv").write_text("")
    with pytest.raises(InputError, match="takes <b> for a variable"):
        load_config({"catchments": {"a": {"discharge": {"file": "a<b>.csv"}}}})
