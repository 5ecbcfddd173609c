"""Simulate a batch of cells: simulate_cells.py SETTINGS OUTPUT [MODEL].

MODEL is a file with a record's own length, rate and period. Without it they are the paper's.
A plain command, since Snakemake's script preamble would cost more than a cell.
"""

import gc
import json
import os
import sys
from pathlib import Path

# Starting takes longer than ten cells. A third of it would go to looking for garbage, and a quarter
# to SciPy's linear algebra, which Numba imports if it can and the kernel does not use.
gc.disable()
sys.modules["scipy.linalg"] = None  # type: ignore[assignment]

import numpy as np  # noqa: E402

from floodmark.io.cells import write_cells  # noqa: E402

text, output, *files = sys.argv[1:]
own_text = "".join(Path(file).read_text(encoding="utf-8") for file in files)
settings, own = json.loads(text), json.loads(own_text or "{}")
cells = []
if "failed" not in own:
    from floodmark.clustering.kernel import simulate_cell
    from floodmark.clustering.model import Model

    fixed, size, seed = own.pop("model", {}), settings["realisations"], settings["seed"]
    for beta, amplitude in settings["cells"]:
        model = Model(beta, amplitude, **fixed)
        cells.append(simulate_cell(model, size, seed, both_ends=True, **own))
write_cells(np.array(cells), text + own_text, output)
print(f"wrote {len(cells)} cells to {output}", flush=True)
# All is written, so the interpreter need not take itself apart.
os._exit(0)
