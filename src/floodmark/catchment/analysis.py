"""Making all stores of one catchment, in one process."""

import xarray as xr

from floodmark.catchment.entry import Entry
from floodmark.catchment.methods import OWN_RULE, Method, function, methods_for
from floodmark.catchment.site import Site
from floodmark.io.errors import InputError
from floodmark.pipeline.job import log
from floodmark.stats.errors import SampleError

#: The reason given for a failure that is not the record's.
OUR_FAULT = "an error in floodmark: see the catchment's folder in results/logs"


def analyse(entry: Entry, **shared: xr.Dataset) -> dict[str, xr.Dataset]:
    """The stores of each method that `entry` unlocks. `shared` stores belong to no catchment.

    A file that cannot be read stops all. A method that fails does not: its store holds only the
    reason, as the attribute `failed`.
    """
    stores = dict(shared)
    for method in methods_for(entry):
        for name, make in method.stores.items():
            if name not in stores and make != OWN_RULE:
                site = Site(entry, stores)
                stores[name] = site.stamp(_attempt(method, name, site))
    return {name: store for name, store in stores.items() if name not in shared}


def _attempt(method: Method, name: str, site: Site) -> xr.Dataset:
    make = function(method.stores[name])
    try:
        if not method.annual:
            return make(site)
        settings = {key: site.entry[key] for key in method.settings if key in site.entry}
        return make(site.store("maxima"), site.optional("history"), **settings)
    except SampleError as error:
        return xr.Dataset(attrs={"failed": str(error)})
    except (InputError, OSError, MemoryError):
        raise
    except Exception:
        log.exception("%s failed", name)
        return xr.Dataset(attrs={"failed": OUR_FAULT})
