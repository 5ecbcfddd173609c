"""The papers' methods on a catchment. `methods.METHODS` names these functions."""

import xarray as xr

from floodmark.catchment.site import Site
from floodmark.clustering.record import analyse_record
from floodmark.core.notices import flags, notices_of
from floodmark.feh.analysis import pool_site
from floodmark.floodtypes.bayesian_fits import INFORMED, bayesian_curves
from floodmark.floodtypes.moment_fits import annual_moment_curves, moment_curves
from floodmark.floodtypes.typed_record import TypedRecord
from floodmark.sediment import berm_floods as berm_dating
from floodmark.sediment import berms, layers
from floodmark.sediment.palaeofloods import palaeoflood_curves
from floodmark.stats.bayesian_curve import bayesian_curve
from floodmark.stats.errors import SampleError
from floodmark.stats.quadrature import Quadrature
from floodmark.stats.record_stores import flood_record
from floodmark.stats.seasons import Season
from floodmark.stepchange.case import Settings
from floodmark.stepchange.selection import Selection
from floodmark.stepchange.site import find_step, fit_seasons
from floodmark.updating.result import analyse_update


def gev_moments(site: Site) -> xr.Dataset:
    maxima, history = site.store("maxima"), site.store("history")
    try:
        return annual_moment_curves(flood_record(maxima, history))
    except SampleError as error:
        if "history contradicts gauge" not in flags(notices_of(history)):
            raise
        raise SampleError("the historical floods contradict the gauge") from error


def gev_bayes_gauged(site: Site) -> xr.Dataset:
    return bayesian_curve(flood_record(site.store("maxima")), Quadrature())


def step_change(site: Site) -> xr.Dataset:
    section = site.entry["miniussi"]
    settings, selection = Settings.from_config(section), Selection.from_config(section)
    return find_step(site.store("maxima"), settings, selection)


def phev(site: Site) -> xr.Dataset:
    section = site.entry["miniussi"] | {"min_completeness": site.entry["min_completeness"]}
    settings, selection = Settings.from_config(section), Selection.from_config(section)
    return fit_seasons(site.store("daily"), settings, selection)


def seasonal_update(site: Site) -> xr.Dataset:
    entry, flows = site.entry, site.store("daily", "discharge")["discharge"].to_series()
    season = Season(*entry["flood_season"]) if entry["flood_season"] else None
    return analyse_update(flows, entry["min_completeness"], season, entry["pre_season_flow_m3s"])


def _typed_record(site: Site) -> TypedRecord:
    return TypedRecord.from_stores(
        site.store("events"), site.store("maxima"), site.optional("history"), for_design=True
    )


def types_moments(site: Site) -> xr.Dataset:
    return moment_curves(_typed_record(site))


def types_bayes(site: Site) -> xr.Dataset:
    return bayesian_curves(_typed_record(site), INFORMED)


def pooled(site: Site) -> xr.Dataset:
    return pool_site(site.store("descriptors"), site.store("national"), site.optional("maxima"))


def flood_layers(site: Site) -> xr.Dataset:
    return layers.flood_layers(site.store("sediment"))


def palaeofloods(site: Site) -> xr.Dataset:
    return palaeoflood_curves(site.store("sediment"), site.store("maxima"))


def berm_floods(site: Site) -> xr.Dataset:
    return berm_dating.berm_floods(site.store("berms"))


def berm_curve(site: Site) -> xr.Dataset:
    """Berms that bring their own shape do without a pooled curve that has failed."""
    floods = site.store("berm_floods")
    spared = berms.has_own_shape(floods) and "failed" in site.stores.get("pooled", floods).attrs
    curve = None if spared else site.optional("pooled")
    return berms.berm_curves(floods, curve, site.optional("maxima"))


def clustering(site: Site) -> xr.Dataset:
    given = site.entry["varves"]
    settings = {key: given[key] for key in ("dfa_scales", "bandwidth", "periods") if key in given}
    return analyse_record(site.store("varves")["count"], **settings)
