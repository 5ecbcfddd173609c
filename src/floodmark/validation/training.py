"""What a method may see of a gauge: all its evidence, less that of the held-out years."""

from functools import cached_property

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.feh import pooling
from floodmark.feh.descriptors import Site
from floodmark.floodtypes.classification import classify
from floodmark.floodtypes.events import listed_events
from floodmark.stats.arrays import Bools
from floodmark.stats.seasons import water_years
from floodmark.validation.gauges import WATER_YEAR_START, Gauge


class Training:
    """The evidence of the `fitted` years of a gauge's maxima."""

    def __init__(self, gauge: Gauge, fitted: Bools) -> None:
        self._gauge = gauge
        self._held_out = gauge.maxima["year"].values[~fitted]
        self.maxima = gauge.maxima.isel(year=fitted)

    @property
    def events(self) -> xr.Dataset:
        """The floods of these years. They are separated on the whole record, but typed anew."""
        daily, events, years = self._gauge.daily, self._gauge.events, self.maxima["year"].values
        assert daily is not None
        events = events[events["water_year"].isin(years)]
        types = classify(*events[["direct_peak", "direct_volume", "rain", "melt"]].to_numpy().T)
        days = np.isin(water_years(daily.indexes["time"], WATER_YEAR_START), years)
        return listed_events(events.assign(type=types), WATER_YEAR_START, daily.isel(time=days))

    @cached_property
    def pool(self) -> tuple[Site, pd.DataFrame, pd.DataFrame]:
        """The site's descriptors, the other stations with their ratios, and the donors.

        None of them has the held-out years, in which neighbours had the same floods. So a donor's
        QMED is computed anew, and a station whose maxima the archive lacks is no donor.
        """
        assert self._gauge.archive is not None
        stations, donors, records = self._gauge.archive
        number = int(self._gauge.name)
        seen = records[(records["station"] != number) & ~np.isin(records["year"], self._held_out)]
        ratios = pooling.station_ratios(seen)
        medians = seen.groupby("station")["peak"].median().reindex(ratios["number"])
        donors = donors.assign(qmed=medians.reindex(donors["number"]).to_numpy())
        return self._gauge.site, stations.merge(ratios, on="number"), donors
