"""A run against a host that rations its requests."""

import gzip

import pytest
from rationed_host import serving

from floodmark.pipeline.paths import REGISTRY

pytestmark = pytest.mark.workflow


def test_a_run_that_is_told_to_wait_says_until_when_and_makes_no_stand_in(folder, tmp_path):
    package = folder.install_wheel()
    with serving(tmp_path) as host:
        rows = [line.split("\t") for line in REGISTRY.read_text(encoding="utf-8").splitlines()]
        (entry,) = host.publish("data", {"a.RData": gzip.compress(b"never read")})
        for row in rows[1:]:
            row[3] = entry.url  # every URL, so that nothing can leave this machine
        (package / "workflow/resources/registry.tsv").write_text(
            "".join("\t".join(row) + "\n" for row in rows)
        )
        host.refuse = lambda number, path: (429, {"Retry-After": "1800"})
        folder.environment |= {"FLOODMARK_OFFLINE": "0", "no_proxy": "127.0.0.1"}
        wanted = (
            "results/stores/fischer/printed/curves.nc",
            "results/stores/fischer/ardeche/maxima.nc",
        )
        output = folder.run(*wanted, "--quick", fails=True)
    assert "The records 'ardeche' did not arrive: " in output
    assert "run again after" in output
    assert "STAND-IN" not in output
    assert [(folder / name).exists() for name in wanted] == [True, False]
    assert len(host.asked) == 2
