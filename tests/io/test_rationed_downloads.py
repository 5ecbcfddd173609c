import re
import time
from collections import Counter
from dataclasses import replace
from email.utils import formatdate

import pytest
from rationed_host import serving

from floodmark.io.errors import InputError
from floodmark.io.fetch import download, repositories, waiting
from floodmark.io.fetch.registry import find, read_registry
from floodmark.io.fetch.sources import SearchPath
from floodmark.pipeline import summary
from floodmark.pipeline.inputs import PublicDatasets, RawInput, fetch
from floodmark.pipeline.paths import REGISTRY


@pytest.fixture
def host(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving(tmp_path / "host") as host:
        host.slept = []
        clock = type("Clock", (), {**vars(time), "sleep": host.slept.append})
        for module in (waiting, download):
            monkeypatch.setattr(module, "time", clock)
        yield host


@pytest.fixture
def places(tmp_path):
    return SearchPath(tmp_path / "raw")


def files(count, folder="river"):
    return {f"{folder}/{n}.csv": f"year,peak\n1950,{n}\n".encode() for n in range(count)}


def arrived(entries, places):
    return sum(find(entry, places.raw) is not None for entry in entries)


@pytest.mark.parametrize(("routes", "most"), [({"git"}, 6), ({"archive"}, 2), ({"single"}, 102)])
def test_many_files_take_few_requests_and_single_ones_are_the_fallback(host, places, routes, most):
    entries, host.routes = host.publish("many", files(130)), routes
    assert set(places.obtain_all(entries[:100]).values()) == {"download"}
    assert (arrived(entries, places), len(host.asked) <= most) == (100, True)
    assert (places.raw / "river/7.csv").read_bytes() == files(8)["river/7.csv"]


def test_the_whole_registry_takes_fewer_than_sixty_requests():
    groups = Counter(entry.repository()[:2] for entry in read_registry(REGISTRY).values())
    bulk = sum(count >= repositories.FEWEST_FILES for count in groups.values())
    singles = sum(count for count in groups.values() if count < repositories.FEWEST_FILES)
    assert 6 * bulk + singles + 5 < 60  # five for the probe, and for files that two jobs want


@pytest.mark.parametrize("route", ["git", "archive"])
def test_a_file_from_a_bulk_transfer_is_held_to_its_checksum(host, places, route):
    entries, host.routes = host.publish("many", files(10)), {route, "single"}
    entries[3] = replace(entries[3], sha256="0" * 64)
    with pytest.raises(InputError, match=r"3\.csv: checksum mismatch"):
        places.obtain_all(entries)
    assert arrived(entries, places) == 9


@pytest.mark.parametrize(
    ("headers", "pauses"),
    [({"Retry-After": "7"}, [7, 7, 7]), ({}, [1, 2, 4])],
)
def test_a_short_wait_is_sat_out_as_asked_or_with_growing_pauses(host, places, headers, pauses):
    entries = host.publish("few", files(2))
    host.refuse = lambda number, path: (429, headers) if number <= 3 else None
    places.obtain_all(entries)
    assert arrived(entries, places) == 2
    assert all(pause - 5 < slept <= pause for slept, pause in zip(host.slept, pauses, strict=True))
    assert headers or host.slept == sorted(host.slept)


@pytest.mark.parametrize(
    ("status", "headers", "minutes"),
    [
        (429, lambda: {"Retry-After": "1800"}, 30),
        (403, lambda: {"Retry-After": formatdate(time.time() + 1790, usegmt=True)}, 30),
        (503, dict, 10),
    ],
)
def test_a_long_wait_keeps_what_came_and_never_leads_to_a_stand_in(
    host, places, status, headers, minutes
):
    entries = host.publish("few", files(6))
    host.refuse = lambda number, path: (status, headers()) if number > 3 else None
    with pytest.raises(InputError, match=rf"run again after \d\d:\d\d, in {minutes} minutes"):
        places.obtain_all(entries)
    assert arrived(entries, places) == 3
    asked, again = len(host.asked), SearchPath(places.raw)
    assert again.unreachable(entries) == {}
    with pytest.raises(waiting.ComeBackLater):
        again.obtain_all(entries)
    assert len(host.asked) == asked + 1
    host.refuse = lambda number, path: None
    waiting.postpone(entries[0].url, places.raw, 0)
    assert Counter(again.obtain_all(entries).values()) == {"resources/raw": 3, "download": 3}


def test_one_bad_url_does_not_condemn_the_others(host, places):
    banned, entries = host.publish("banned", files(1, "lake")), host.publish("few", files(4))
    host.refuse = lambda number, path: (451, {}) if re.search(r"banned|river/1", path) else None
    (cause,) = places.unreachable(banned + entries).values()
    assert "answered 451 for lake/0.csv" in cause
    with pytest.raises(InputError, match="answered 451"):
        places.obtain_all(entries)
    assert arrived(entries, places) == 3


def test_stand_ins_and_partial_samples_are_told_with_their_cause(host, places, tmp_path):
    entries = host.publish("few", files(3))
    places.obtain_all(entries[:1])
    datasets = PublicDatasets(SearchPath(places.raw, offline=True))
    datasets.entries = {entry.name: entry for entry in entries}
    for name, partial in (("whole", False), ("sample", True)):
        datasets.declare(name, list(datasets.entries), partial)
        fetch(datasets.plan(name), places, tmp_path / "manifest")
    assert (
        RawInput.from_manifest(tmp_path / "manifest", "", "original").provenance.scale == "reduced"
    )
    text = "\n".join(summary.notices(datasets, quick=False))
    assert "out of reach: whole.\nThe cause: FLOODMARK_OFFLINE is set" in text
    assert "PARTIAL SAMPLE of sample: 2 of 3 files are left out: FLOODMARK_OFFLINE" in text
