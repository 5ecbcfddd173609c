from floodmark.pipeline.summary import stopped_catchments


def test_a_failed_run_ends_with_the_cause_of_each_stop(tmp_path):
    (folder := tmp_path / "my river").mkdir()
    (folder / "a.log").write_text("2020-01-01 10:00:00,000 ERROR q.csv, line 9: no date\n")
    (folder / "b.log").write_text("2020-01-01 10:00:00,000 INFO wrote b.nc\n")
    logs = [str(folder / f"{name}.log") for name in "abc"]
    assert stopped_catchments(logs) == ["Catchment 'my river' stopped: q.csv, line 9: no date"]
