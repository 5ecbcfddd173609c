"""The mixture as a catchment gets it, on events whose true floods are known."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from floodmark.design.maxima import maxima_of_events
from floodmark.floodtypes.arrivals import Arrivals
from floodmark.floodtypes.bayesian_fits import INFORMED, bayesian_curves, design_floods
from floodmark.floodtypes.events import listed_events
from floodmark.floodtypes.typed_record import TypedRecord


def spread(law, size):
    return law.ppf((np.arange(size) + 0.5) / size)


def listed(years, peaks, kinds, mean_discharge=33.3):
    table = pd.DataFrame(
        {"date": pd.to_datetime([f"{1950 + y}-06-01" for y in years]), "peak": peaks, "type": kinds}
    )
    return listed_events(
        table, 1, years=[[1950, 2003]], mean_discharge=mean_discharge
    ), maxima_of_events(table, 1)


def floods(stores):
    curves = bayesian_curves(TypedRecord.from_stores(*stores, for_design=True), INFORMED)
    return design_floods(curves).set_index("return_period")


def test_five_types_of_one_law_do_not_lift_the_mixture():
    counts = {"R1": 90, "R2": 45, "R3": 25, "S1": 20, "S2": 10}
    peaks = np.concatenate([spread(stats.expon(100, 50), size) for size in counts.values()])
    row = floods(
        listed(np.arange(190) % 54, peaks, np.repeat(list(counts), list(counts.values())))
    ).loc[100]
    true = 100 + 50 * np.log(190 / 54 / -np.log(0.99))
    assert row["discharge"] == pytest.approx(true, rel=0.1)
    assert row["lower"] < true < row["upper"]


def test_a_snow_river_whose_floods_lie_below_three_mean_flows_gets_every_row():
    law = stats.gumbel_r(200, 50)
    rows = floods(listed(range(54), spread(law, 54), ["S1", "S2"] * 27, mean_discharge=130))
    assert rows.notna().all(axis=None)
    assert rows["discharge"][2] == pytest.approx(law.median(), rel=0.03)
    assert rows["discharge"][100] == pytest.approx(law.ppf(0.99), rel=0.12)


@pytest.mark.parametrize(
    ("each", "index", "regularity"), [(1, 1, 1), (2, np.log(2), 0), (3, np.log(2) / 1.5, 0)]
)
def test_floods_that_come_together_or_one_a_year_are_measured(each, index, regularity):
    arrivals = Arrivals.of(
        listed(np.repeat(range(54), each), np.repeat(100.0 + np.arange(54), each), "R1")[0]
    )
    assert (arrivals.extremal_index, arrivals.regularity) == pytest.approx((index, regularity))
    # The median flood is passed `each` times in every other year.
    assert -np.log1p(-1 / arrivals.poisson_periods(np.array(2.0))) == pytest.approx(each / 2)
