"""The old import paths of modules that have moved."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

#: Where each module went, below `floodmark`. One that was split names all its heirs.
MOVED: dict[str, str | tuple[str, ...]] = {
    # into core
    "stats.results": "core.variables",
    "stats.store_tables": "core.variables",
    "stats.units": "core.units",
    # within io
    "io.column_units": "io.parse.column_units",
    "io.columns": "io.parse.columns",
    "io.dates": "io.parse.dates",
    "io.dating": "io.parse.date_columns",
    "io.download": "io.fetch.download",
    "io.grid": "io.parse.table",
    "io.layout": "io.parse.header",
    "io.measures": "io.parse.measures",
    "io.numbers": "io.parse.numbers",
    "io.readings": "io.parse.readings",
    "io.registry": "io.fetch.registry",
    "io.sources": "io.fetch.sources",
    "io.splitting": "io.parse.splitting",
    "io.tables": "io.parse.detect",
    "io.text": "io.parse.text",
    "io.units": "io.parse.units",
    "pipeline.daily": "io.daily_store",
    "pipeline.evidence": ("io.descriptors", "io.sediment_stores"),
    "pipeline.national": "io.national",
    # into papers
    "clustering.findings": "papers.witt.claims",
    "pipeline.sweep": "papers.witt.sweep",
    "updating.findings": "papers.aguilar.claims",
    "floodtypes.findings": "papers.fischer.claims",
    "floodtypes.printed": "papers.fischer.printed",
    "sediment.findings": "papers.longfield.claims",
    "sediment.tables": "papers.longfield.claims",
    "stepchange.findings": "papers.miniussi.claims",
    "clustering.pianico": ("papers.witt.records", "papers.witt.standin"),
    "updating.standin": "papers.aguilar.standin",
    "floodtypes.standin": "papers.fischer.standin",
    "pipeline.wechselburg": "papers.fischer.records",
    "pipeline.public_records": ("papers.aguilar.records", "papers.fischer.records"),
    "sediment.standin": "papers.longfield.standin",
    "feh.standin": "papers.longfield.standin",
    "stepchange.standin": "papers.miniussi.standin",
    "pipeline.gauges": "papers.miniussi.gauges",
    "pipeline.gauge_store": "papers.miniussi.records",
    # into catchment
    "pipeline.catchments": "catchment.methods",
    "pipeline.catchment_job": "catchment.exhibits",
    # within the methods
    "design.fits": "design.lmoment_curves",
    "floodtypes.evidence": "floodtypes.typed_record",
    "stepchange.result": "stepchange.case",
    "stepchange.splits": "stepchange.slope_tests",
    "updating.cautions": "updating.notices",
    "clustering.needs": "clustering.min_length",
    "clustering.confrontation": "clustering.comparison",
    # within pipeline
    "pipeline.layout": "pipeline.paths",
}


class MovedModules:
    """Python's last resort for an import: an old path gives the names of its heirs."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "floodmark" or old not in MOVED:
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        new = MOVED[module.__name__.partition(".")[2]]
        if isinstance(new, str):
            sys.modules[module.__name__] = importlib.import_module(f"floodmark.{new}")
            return
        for heir in new:
            names = vars(importlib.import_module(f"floodmark.{heir}"))
            vars(module).update({key: names[key] for key in names if not key.startswith("__")})
