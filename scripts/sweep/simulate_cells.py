"""Simulate a batch of cells: simulate_cells.py SETTINGS OUTPUT.

A plain command, since Snakemake's script preamble would cost more than a cell.
"""

import hashlib
import json
import os
import sys
from pathlib import Path

import numpy as np
from llvmlite import binding

# Numba numbers its cache files as they come, so two kinds of processor that compile at once could
# swap machine code. In a folder of their own, all writers write the same bytes, and atomically.
processor = binding.get_host_cpu_name() + binding.get_host_cpu_features().flatten()
cache = Path(os.environ.get("NUMBA_CACHE_DIR", ".snakemake/kernel"))
os.environ["NUMBA_CACHE_DIR"] = str(cache / hashlib.sha256(processor.encode()).hexdigest()[:12])

from floodmark.clustering.kernel import simulate_cell  # noqa: E402
from floodmark.clustering.model import Model  # noqa: E402
from floodmark.io.cells import write_cells  # noqa: E402

text, output = sys.argv[1:]
settings = json.loads(text)
cells = [
    simulate_cell(Model(beta, amplitude), settings["realisations"], settings["seed"])
    for beta, amplitude in settings["cells"]
]
write_cells(np.stack(cells), text, output)
print(f"wrote {len(cells)} cells of {settings['realisations']} realisations to {output}")
