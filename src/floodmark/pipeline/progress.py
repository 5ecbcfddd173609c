"""A run's progress in place of Snakemake's job blocks: a bar on a terminal, else a few lines."""

import logging
import re
import sys
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from tqdm import tqdm

#: Away from a terminal, a line is printed for each such share of the steps.
LINES = 20

_BAR = "{percentage:3.0f}% |{bar:24}| {n}/{total} steps, {elapsed}  {desc}"
_TOLD = re.compile(r"Nothing to be done|Terminating|Will exit|Unlocked")


class LogHandler(LogHandlerBase):
    """Warnings and errors pass whole. Snakemake's log file has all the rest."""

    writes_to_stream, writes_to_file = True, False
    has_filter, has_formatter, needs_rulegraph = True, False, False

    def __post_init__(self) -> None:
        self._running: dict[Any, str] = {}
        self._bar: tqdm | None = None
        self._done = self._total = self._lines = 0

    def emit(self, record: logging.LogRecord) -> None:
        event, about = getattr(record, "event", None), vars(record)
        if event == LogEvent.RUN_INFO and "total" in about.get("stats", {}):
            self._total = about["stats"]["total"]
        elif event == LogEvent.JOB_INFO:
            self._running[about["jobid"]] = _step(about["rule_name"], about.get("wildcards") or {})
            self._show()
        elif event == LogEvent.PROGRESS:
            self._done, self._total = about["done"], about["total"]
            self._show()
        elif event in (LogEvent.JOB_FINISHED, LogEvent.JOB_ERROR):
            self._running.pop(about.get("job_id", about.get("jobid")), None)
        if record.levelno >= logging.WARNING or _TOLD.match(record.getMessage()):
            tqdm.write(self.format(record), sys.stderr)

    def _show(self) -> None:
        steps = ", ".join(dict.fromkeys(list(self._running.values())[-2:]))
        if sys.stderr.isatty():
            if self._bar is None:
                self._bar = tqdm(
                    total=self._total, bar_format=_BAR, dynamic_ncols=True, leave=False
                )
            self._bar.n, self._bar.total = self._done, self._total
            self._bar.set_description_str(steps)
            if self._done == self._total:
                self._bar.close()
        elif self._done * LINES >= self._lines * self._total and (
            steps or self._done == self._total
        ):
            self._lines = self._done * LINES // max(self._total, 1) + 1
            print(
                f"{self._done} of {self._total} steps done{steps and '; running '}{steps}",
                file=sys.stderr,
                flush=True,
            )

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        super().close()


def _step(rule: str, wildcards: dict[str, str]) -> str:
    """Such as "analyse catchment my_river"."""
    words = re.sub(r"_[0-9a-f]{8}$", "", rule).replace("_", " ")
    names = (wildcards[key] for key in ("catchment", "dataset", "site") if key in wildcards)
    return " ".join([words, *names])
