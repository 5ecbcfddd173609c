"""The table of all that a catchment can get, in the order of its page.

Rules import this module, so it names functions as "module:function" and imports none of them.
"""

import pkgutil
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from floodmark.catchment.entry import DAILY_KEYS, MAXIMA_KEYS, Entry, has_key

#: In place of a function: a rule of its own makes the store, after the catchment's job.
OWN_RULE = ""


@dataclass(frozen=True)
class Method:
    """A section of the page. It runs if the entry has one key of each group in `required_keys`.

    stores    each of its stores, the result last, and the function of a `Site` that makes it
    annual    whether that function takes (maxima, history or None, **settings) instead
    settings  the keys of the entry that an annual method takes
    labels    its values of `method` in design_floods.csv, and what figures and pages call them
    rows      result -> its design floods. The default reads a `stats.frequency.curve_result`.
    show      (catchment, *stores) -> its paragraphs, figures and tables
    evidence  whether it is a record, which the page shows, or a cross-check, which it folds away
    immune    flags of its inputs that do not concern its design floods
    counted   what the `n_years` of its rows are: "years" of this river, or "station-years"
    """

    title: str
    required_keys: tuple[tuple[str, ...], ...]
    stores: Mapping[str, str]
    annual: bool = False
    settings: tuple[str, ...] = ()
    labels: Mapping[str, str] = field(default_factory=dict)
    rows: str = "stats.frequency:design_floods"
    show: str = ""
    evidence: bool = False
    immune: tuple[str, ...] = ()
    counted: str = "years"

    @property
    def result(self) -> str:
        """The name of its last store."""
        return list(self.stores)[-1]

    def lacks(self, entry: Entry) -> str:
        """The keys still wanted, in words; empty if the method can run."""
        wanted = [keys for keys in self.required_keys if not any(has_key(entry, k) for k in keys)]
        for key in wanted[0] if len(wanted) > 1 else ():
            if all(key in keys for keys in wanted):  # this one alone would do
                return f"`{key}`, or {' and '.join(f'`{keys[0]}`' for keys in wanted)}"
        return ", and ".join(" or ".join(f"`{key}`" for key in keys) for keys in wanted)


_EVENT_KEYS = (("discharge", "events"), ("precipitation", "events"))

METHODS = {
    "daily": Method(
        "Daily records",
        (DAILY_KEYS,),
        {"daily": "catchment.records:daily"},
        show="catchment.sections:daily",
        evidence=True,
    ),
    "maxima": Method(
        "Annual maxima",
        (MAXIMA_KEYS,),
        {"maxima": "catchment.records:maxima"},
        show="catchment.sections:maxima",
        evidence=True,
    ),
    "history": Method(
        "Historical floods",
        (("historical",),),
        {"history": "catchment.records:history"},
        show="catchment.sections:history",
        evidence=True,
    ),
    "informed": Method(
        "Informed GEV",
        (MAXIMA_KEYS,),
        {"gev_informed": "design.bayesian_gev:fit_gev_informed"},
        annual=True,
        settings=("shape_prior",),
        labels={"gev_informed": "Informed GEV"},
        show="catchment.sections:informed_gev",
        immune=("bounded peaks",),
    ),
    "standard": Method(
        "Four distributions by L-moments",
        (MAXIMA_KEYS,),
        {"standard_fits": "design.lmoment_curves:fit_lmoment_curves"},
        labels={
            "gev_lmoments": "GEV",
            "glo_lmoments": "GLO",
            "gumbel_lmoments": "Gumbel",
            "lp3_lmoments": "Log-Pearson III",
        },
        annual=True,
        rows="design.lmoment_curves:design_floods",
        show="catchment.sections:lmoment_curves",
    ),
    "bayes": Method(
        "Bayesian GEV with flat priors",
        (MAXIMA_KEYS,),
        {"gev_bayes": "design.bayesian_gev:fit_gev_flat"},
        annual=True,
        settings=("shape_prior",),
        labels={"gev_bayes": "Bayesian GEV, flat priors"},
        show="catchment.sections:bayesian_gev",
    ),
    "bulletin17c": Method(
        "Bulletin 17C",
        (MAXIMA_KEYS,),
        {"lp3_ema": "bulletin17c.result:bulletin17c_curve"},
        annual=True,
        settings=("bulletin17c",),
        labels={"lp3_ema": "Bulletin 17C"},
        show="catchment.sections:bulletin17c",
        immune=("bounded peaks",),
    ),
    "history_fits": Method(
        "What the historical floods change",
        (MAXIMA_KEYS, ("historical",)),
        {
            "gev_moments": "catchment.results:gev_moments",
            "gev_bayes_gauged": "catchment.results:gev_bayes_gauged",
            "gev_bayes": "design.bayesian_gev:fit_gev_flat",
        },
        show="catchment.sections:history_fits",
    ),
    "step": Method(
        "Step-change test",
        (MAXIMA_KEYS,),
        {"step_change": "catchment.results:step_change"},
        show="catchment.sections:step_change",
    ),
    "phev": Method(
        "PHEV",
        (("discharge",), ("precipitation",), ("area_km2",)),
        {"phev": "catchment.results:phev"},
        show="catchment.sections:phev",
    ),
    "update": Method(
        "Seasonal update",
        (("discharge",),),
        {"update": "catchment.results:seasonal_update"},
        show="catchment.sections:seasonal_update",
    ),
    "events": Method(
        "Flood events and types",
        _EVENT_KEYS,
        {"events": "catchment.records:events"},
        show="catchment.sections:events",
    ),
    "types": Method(
        "Type-based statistics",
        _EVENT_KEYS,
        {
            "types_moments": "catchment.results:types_moments",
            "types_bayes": "catchment.results:types_bayes",
        },
        labels={"tmps_bayes": "Mixture of types"},
        rows="floodtypes.bayesian_fits:design_floods",
        show="catchment.sections:flood_types",
        immune=("years without events",),
    ),
    "pooled": Method(
        "FEH pooling",
        (("descriptors",),),
        {"descriptors": "catchment.records:descriptors", "pooled": "catchment.results:pooled"},
        labels={"feh_ungauged": "FEH, ungauged", "feh_enhanced_single_site": "FEH, gauged"},
        show="catchment.sections:pooling",
        counted="station-years",
    ),
    "layers": Method(
        "Flood layers in cores",
        (("sediment.cores",),),
        {
            "sediment": "catchment.records:sediment",
            "flood_layers": "catchment.results:flood_layers",
        },
        show="catchment.sections:flood_layers",
        evidence=True,
    ),
    "palaeofloods": Method(
        "Palaeofloods",
        (MAXIMA_KEYS, ("sediment",)),
        {
            "sediment": "catchment.records:sediment",
            "glo_palaeofloods": "catchment.results:palaeofloods",
        },
        labels={"glo_palaeofloods": "GLO, palaeofloods"},
        rows="sediment.palaeofloods:design_floods",
        show="catchment.sections:palaeofloods",
    ),
    "berms": Method(
        "Boulder berms",
        (("berms",),),
        {"berms": "catchment.records:berms", "berm_floods": "catchment.results:berm_floods"},
        show="catchment.sections:berm_floods",
        evidence=True,
    ),
    "berm_fit": Method(
        "Curve through the berms",
        (("berms",),),
        {"glo_berms": "catchment.results:berm_curve"},
        labels={"glo_berms": "GLO, berms"},
        rows="sediment.berms:design_floods",
        show="catchment.sections:berm_curve",
    ),
    "varves": Method(
        "Clustering and cycles in varves",
        (("varves",),),
        {"varves": "catchment.records:varves", "clustering": "catchment.results:clustering"},
        show="catchment.sections:varves",
    ),
    "varve_model": Method(
        "Model and forecast of the varves' floods",
        (("varves.model",),),
        {"varve_optimum": OWN_RULE, "varve_forecast": OWN_RULE},
        show="catchment.sections:varve_model",
    ),
}

LABELS = {key: label for method in METHODS.values() for key, label in method.labels.items()}


def function(name: str) -> Callable[..., Any]:
    """The function that the table calls `name`."""
    return pkgutil.resolve_name(f"floodmark.{name}")


def modules(*roles: str) -> list[str]:
    """The modules that hold the table's functions in these `roles`: "stores", "rows" or "show"."""
    found = (getattr(method, role) for method in METHODS.values() for role in roles)
    names = [
        name for each in found for name in ([each] if isinstance(each, str) else each.values())
    ]
    return sorted({name.partition(":")[0] for name in names if name})


def methods_for(entry: Entry) -> list[Method]:
    """The methods that `entry` unlocks."""
    return [method for method in METHODS.values() if not method.lacks(entry)]


def stores_for(entry: Entry) -> dict[str, str]:
    """The names of their stores, each with its function or `OWN_RULE`."""
    return {name: make for method in methods_for(entry) for name, make in method.stores.items()}


def kinds_of(catchments: Mapping[str, Entry]) -> dict[str, tuple[list[str], list[str]]]:
    """Each set of stores that a job makes, and the ids that get it, under a lasting short name."""
    kinds: dict[str, tuple[list[str], list[str]]] = {}
    for name, entry in catchments.items():
        if stores := [store for store, make in stores_for(entry).items() if make != OWN_RULE]:
            kind = f"{zlib.crc32(' '.join(stores).encode()):08x}"
            kinds.setdefault(kind, (stores, []))[1].append(name)
    return kinds


def with_settings(entry: Entry, config: Mapping[str, Any]) -> Entry:
    """`entry` with those of the papers' settings that hold for a catchment too."""
    step_test = {key: value for key, value in config["miniussi"].items() if key != "gauges"}
    return {**entry, "miniussi": step_test}
