"""Which methods a catchment's entry in the config unlocks, and what the others lack."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from floodmark.io.errors import InputError

Entry = Mapping[str, Any]

DAILY_KEYS = ("discharge", "precipitation", "temperature")
MAXIMA_KEYS = ("annual_maxima", "discharge", "events")


class Method(NamedTuple):
    """A section of a catchment's page. It `needs` one key of each group, and makes `stores`."""

    title: str
    needs: tuple[tuple[str, ...], ...]
    stores: tuple[str, ...]

    def lacks(self, entry: Entry) -> str:
        """The keys still wanted, in words; empty if the method can run."""
        wanted = [group for group in self.needs if not any(_has(entry, key) for key in group)]
        return ", and ".join(" or ".join(f"`{key}`" for key in group) for group in wanted)


def _has(entry: Entry, key: str) -> bool:
    first, _, rest = key.partition(".")
    return bool(entry.get(first)) and (not rest or _has(entry[first], rest))


METHODS = {
    "daily": Method("Daily records", (DAILY_KEYS,), ("daily",)),
    "maxima": Method("Annual maxima", (MAXIMA_KEYS,), ("maxima",)),
    "history": Method("Historical floods", (("historical",),), ("history",)),
    "standard": Method("Four standard distributions", (MAXIMA_KEYS,), ("standard_fits",)),
    "bayes": Method("Bayesian GEV", (MAXIMA_KEYS,), ("gev_bayes",)),
    "history_fits": Method(
        "What the historical floods change",
        (MAXIMA_KEYS, ("historical",)),
        ("gev_moments", "gev_bayes_gauged", "gev_bayes"),
    ),
    "step": Method("Step-change test", (MAXIMA_KEYS,), ("step_change",)),
    "phev": Method("PHEV", (("discharge",), ("precipitation",), ("area_km2",)), ("phev",)),
    "update": Method("Seasonal update", (("discharge",),), ("update",)),
    "events": Method(
        "Flood events and types",
        (("discharge", "events"), ("precipitation", "events")),
        ("events",),
    ),
    "types": Method(
        "Type-based statistics",
        (("discharge", "events"), ("precipitation", "events")),
        ("types_moments", "types_bayes"),
    ),
    "pooled": Method("FEH pooling", (("descriptors",),), ("pooled",)),
    "layers": Method("Flood layers in cores", (("sediment.cores",),), ("flood_layers",)),
    "palaeofloods": Method("Palaeofloods", (MAXIMA_KEYS, ("sediment",)), ("glo_palaeofloods",)),
    "berms": Method("Boulder berms", (("berms",),), ("berm_floods",)),
    "berm_fit": Method("Curve through the berms", (("berms",),), ("glo_berms",)),
    "varves": Method("Clustering and cycles in varves", (("varves",),), ("varves", "clustering")),
}

# The `method` of design_floods.csv, as figures and pages call it.
METHOD_NAMES = {
    "gev_lmoments": "GEV",
    "glo_lmoments": "GLO",
    "gumbel_lmoments": "Gumbel",
    "lp3_lmoments": "Log-Pearson III",
    "gev_bayes": "Bayesian GEV",
    "tmps_bayes": "Mixture of types",
    "feh_ungauged": "FEH, ungauged",
    "feh_enhanced_single_site": "FEH, gauged",
    "glo_palaeofloods": "GLO, palaeofloods",
    "glo_berms": "GLO, berms",
}


def stores_of(name: str, entry: Entry) -> dict[str, str]:
    """The paths of the stores that a catchment's page shows, by the name of the input."""
    return {
        f"{store}_nc": f"results/stores/catchments/{name}/{store}.nc"
        for method in METHODS.values()
        if not method.lacks(entry)
        for store in method.stores
    }


def maxima_source(name: str, entry: Entry) -> str:
    """The file that a catchment's annual maxima come from."""
    key = next(key for key in MAXIMA_KEYS if key in entry)
    return stores_of(name, entry)["daily_nc"] if key == "discharge" else entry[key]["file"]


def check_names(catchments: Mapping[str, Entry]) -> None:
    """Refuse ids that would share a folder on a file system that ignores letter case."""
    seen: dict[str, str] = {}
    for name in catchments:
        if (other := seen.setdefault(name.casefold(), name)) != name:
            raise InputError(f"catchments {other!r} and {name!r} differ only in case", "config")


def check_for_cluster(names: Collection[str], files: Iterable[str]) -> None:
    """Refuse the ids and paths that Snakemake garbles on a submitted job's command line."""
    garbled = [name for name in names if "," in name or name.endswith("'")]
    garbled += [
        text for text in (*names, *files) if set(text) & set('"$`\\') or not text.isprintable()
    ]
    if garbled:
        raise InputError(
            f"{garbled[0]!r} cannot be passed to a cluster job: there, an id or path may hold no "
            "double quote, $, backtick or backslash, and an id no comma or closing apostrophe",
            "config",
        )
