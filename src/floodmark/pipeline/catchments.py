"""Which methods a catchment's entry in the config unlocks, and what the others lack."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from floodmark.io.errors import InputError

Entry = Mapping[str, Any]

DAILY_KEYS = ("discharge", "precipitation", "temperature")
_MAXIMA = ("discharge", "annual_maxima")


class Method(NamedTuple):
    """A section of a catchment's page. It `needs` one key of each group, and makes `stores`."""

    title: str
    needs: tuple[tuple[str, ...], ...]
    stores: tuple[str, ...]

    def lacks(self, entry: Entry) -> str:
        """The keys still wanted, in words; empty if the method can run."""
        wanted = [group for group in self.needs if not any(entry.get(key) for key in group)]
        return ", and ".join(" or ".join(f"`{key}`" for key in group) for group in wanted)


METHODS = {
    "daily": Method("Daily records", (DAILY_KEYS,), ("daily",)),
    "maxima": Method("Annual maxima", (_MAXIMA,), ("maxima",)),
    "history": Method("Historical floods", (("historical",),), ("history",)),
    "standard": Method("GEV, GLO, Gumbel and log-Pearson III", (_MAXIMA,), ("standard_fits",)),
    "bayes": Method("Bayesian GEV", (_MAXIMA,), ("gev_bayes",)),
    "varves": Method("Clustering and cycles in varves", (("varves",),), ("varves", "clustering")),
}


def stores_of(name: str, entry: Entry) -> dict[str, str]:
    """The paths of the stores that a catchment's page shows, by subject."""
    return {
        store: f"results/stores/catchments/{name}/{store}.nc"
        for method in METHODS.values()
        if not method.lacks(entry)
        for store in method.stores
    }


def check_names(catchments: Mapping[str, Entry]) -> None:
    """Refuse ids that would share a folder on a file system that ignores letter case."""
    seen: dict[str, str] = {}
    for name in catchments:
        if (other := seen.setdefault(name.casefold(), name)) != name:
            raise InputError(f"catchments {other!r} and {name!r} differ only in case", "config")
