"""How often the calibrated test finds a step that is there. The paper has no such figure."""

import numpy as np

from floodmark.stats.arrays import Floats
from floodmark.stepchange import false_alarms
from floodmark.stepchange.detector import Criteria

#: A calibrated p below this is a clear step.
CLEAR = 0.05
#: In the step that is tried, floods beyond this return period (years) grow so many times as fast.
STEP_PERIOD, STEEPER = 10, 3


def power_among_rare_floods(
    maxima: Floats, criteria: Criteria, n_samples: int, rng: np.random.Generator
) -> float:
    """The share of records like `maxima`, but with that step, in which the step is clear."""
    smooth = false_alarms.smooth_laws(maxima)
    nulls = [
        false_alarms.null_p_values(law.quantile, maxima.size, criteria, n_samples, rng)[0]
        for law in (*smooth.values(), false_alarms.skewed_law(maxima))
    ]
    law = smooth[false_alarms.REFERENCE_LAW]
    bend = law.return_level(STEP_PERIOD)

    def stepped(probability: Floats) -> Floats:
        floods = law.quantile(probability)
        return floods + (STEEPER - 1) * np.maximum(floods - bend, 0)

    found = false_alarms.null_p_values(stepped, maxima.size, criteria, n_samples, rng)[0]
    calibrated = [max(false_alarms.calibrated_p(p, null) for null in nulls) for p in found]
    return float(np.mean(np.array(calibrated) < CLEAR))
