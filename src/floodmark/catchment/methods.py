"""The table of all that a catchment can get, in the order of its page.

Rules import this module, so it names functions as "module:function" and imports none of them.
"""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from floodmark.catchment.entry import DAILY_KEYS, MAXIMA_KEYS, Entry, has_key


@dataclass(frozen=True)
class Method:
    """A section of the page. It runs if the entry has one key of each group in `required_keys`.

    stores    its stores, the result last
    labels    its values of `method` in design_floods.csv, and what figures and pages call them
    fit       (maxima, history or None, **settings) -> result, for a method that needs no more.
              The rule `fit_curves` then makes its one store; any other store needs a rule.
    settings  the keys of the entry that `fit` takes
    rows      result -> its design floods. The default reads a `stats.frequency.curve_result`.
    show      (catchment, *stores) -> its paragraphs, figures and tables
    immune    flags of its inputs that do not concern its design floods
    """

    title: str
    required_keys: tuple[tuple[str, ...], ...]
    stores: tuple[str, ...]
    labels: Mapping[str, str] = field(default_factory=dict)
    fit: str = ""
    settings: tuple[str, ...] = ()
    rows: str = "stats.frequency:design_floods"
    show: str = ""
    immune: tuple[str, ...] = ()

    def lacks(self, entry: Entry) -> str:
        """The keys still wanted, in words; empty if the method can run."""
        wanted = [keys for keys in self.required_keys if not any(has_key(entry, k) for k in keys)]
        return ", and ".join(" or ".join(f"`{key}`" for key in keys) for keys in wanted)


_EVENT_KEYS = (("discharge", "events"), ("precipitation", "events"))

METHODS = {
    "daily": Method("Daily records", (DAILY_KEYS,), ("daily",), show="catchment.sections:daily"),
    "maxima": Method(
        "Annual maxima", (MAXIMA_KEYS,), ("maxima",), show="catchment.sections:maxima"
    ),
    "history": Method(
        "Historical floods", (("historical",),), ("history",), show="catchment.sections:history"
    ),
    "standard": Method(
        "Four distributions by L-moments",
        (MAXIMA_KEYS,),
        ("standard_fits",),
        labels={
            "gev_lmoments": "GEV",
            "glo_lmoments": "GLO",
            "gumbel_lmoments": "Gumbel",
            "lp3_lmoments": "Log-Pearson III",
        },
        fit="design.lmoment_curves:fit_lmoment_curves",
        rows="design.lmoment_curves:design_floods",
        show="catchment.sections:lmoment_curves",
    ),
    "bayes": Method(
        "Bayesian GEV",
        (MAXIMA_KEYS,),
        ("gev_bayes",),
        labels={"gev_bayes": "Bayesian GEV"},
        rows="stats.bayesian_curve:design_floods",
        show="catchment.sections:bayesian_gev",
    ),
    "history_fits": Method(
        "What the historical floods change",
        (MAXIMA_KEYS, ("historical",)),
        ("gev_moments", "gev_bayes_gauged", "gev_bayes"),
        show="catchment.sections:history_fits",
    ),
    "step": Method(
        "Step-change test", (MAXIMA_KEYS,), ("step_change",), show="catchment.sections:step_change"
    ),
    "phev": Method(
        "PHEV",
        (("discharge",), ("precipitation",), ("area_km2",)),
        ("phev",),
        show="catchment.sections:phev",
    ),
    "update": Method(
        "Seasonal update", (("discharge",),), ("update",), show="catchment.sections:seasonal_update"
    ),
    "events": Method(
        "Flood events and types", _EVENT_KEYS, ("events",), show="catchment.sections:events"
    ),
    "types": Method(
        "Type-based statistics",
        _EVENT_KEYS,
        ("types_moments", "types_bayes"),
        labels={"tmps_bayes": "Mixture of types"},
        rows="floodtypes.bayesian_fits:design_floods",
        show="catchment.sections:flood_types",
        immune=("years without events",),
    ),
    "pooled": Method(
        "FEH pooling",
        (("descriptors",),),
        ("pooled",),
        labels={"feh_ungauged": "FEH, ungauged", "feh_enhanced_single_site": "FEH, gauged"},
        show="catchment.sections:pooling",
    ),
    "layers": Method(
        "Flood layers in cores",
        (("sediment.cores",),),
        ("flood_layers",),
        show="catchment.sections:flood_layers",
    ),
    "palaeofloods": Method(
        "Palaeofloods",
        (MAXIMA_KEYS, ("sediment",)),
        ("glo_palaeofloods",),
        labels={"glo_palaeofloods": "GLO, palaeofloods"},
        rows="sediment.palaeofloods:design_floods",
        show="catchment.sections:palaeofloods",
    ),
    "berms": Method(
        "Boulder berms", (("berms",),), ("berm_floods",), show="catchment.sections:berm_floods"
    ),
    "berm_fit": Method(
        "Curve through the berms",
        (("berms",),),
        ("glo_berms",),
        labels={"glo_berms": "GLO, berms"},
        rows="sediment.berms:design_floods",
        show="catchment.sections:berm_curve",
    ),
    "varves": Method(
        "Clustering and cycles in varves",
        (("varves",),),
        ("varves", "clustering"),
        show="catchment.sections:varves",
    ),
}

LABELS = {key: label for method in METHODS.values() for key, label in method.labels.items()}
#: The methods that the rule `fit_curves` runs, by their store.
FITTED = {method.stores[-1]: method for method in METHODS.values() if method.fit}


def function(name: str) -> Callable[..., Any]:
    """The function that the table calls `name`."""
    return pkgutil.resolve_name(f"floodmark.{name}")


def modules(*roles: str) -> tuple[str, ...]:
    """The modules that hold the table's functions in these `roles`, such as "fit"."""
    names = {getattr(method, role) for method in METHODS.values() for role in roles}
    return tuple(sorted({name.partition(":")[0] for name in names if name}))


def store_paths(name: str, entry: Entry) -> list[str]:
    """The stores that a catchment's page shows."""
    stores = [
        each for method in METHODS.values() if not method.lacks(entry) for each in method.stores
    ]
    return [f"results/stores/catchments/{name}/{store}.nc" for store in dict.fromkeys(stores)]
